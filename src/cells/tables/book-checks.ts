/** Whether the rows of the trades, and of any new ones, are one netting set with each trade once. */
import type { Heading } from "./header";
import { judge, moreThanOne, namesAmong, statedRows } from "./judge";
import { columnsMeaning } from "./meanings";
import type { TradeTable } from "./trade-table";

/** Names that differ between trades on one underlying are not that underlying's. */
function checkNames({ table, rows, ids }: TradeTable): void {
  const clash = (heading: Heading, groupOf: (i: number) => unknown): unknown[] | undefined => {
    const seen = new Map<unknown, unknown>();
    for (const i of statedRows(table, heading)) {
      const cell = table.rows[i][heading.index];
      const earlier = seen.get(groupOf(i)) ?? cell;
      if (earlier !== cell && namesAmong([earlier, cell]).length > 1) return [earlier, cell];
      seen.set(groupOf(i), cell);
    }
    return undefined;
  };
  for (const heading of [...columnsMeaning(table, "issuer"), ...columnsMeaning(table, "bank")]) {
    if (/broker|description|comment|note|custodian|agent/.test(heading.words)) continue;
    const two = clash(heading, (i) => (rows[i].terms ? "" : rows[i].underlying?.name));
    if (two) throw moreThanOne(table, heading, "counterparty", two, "Price each on its own rows");
  }
  for (const heading of columnsMeaning(table, "version")) {
    const two = clash(heading, (i) => ids[i]);
    if (two) throw moreThanOne(table, heading, "version of a trade", two, "Keep the latest");
  }
}

export function checkBooks(books: TradeTable[]): void {
  judge("trades", ...books.map(({ table }) => table));
  books.forEach(checkNames);
}
