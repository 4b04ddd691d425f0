/** A table of trades that holds many netting sets. */
import { unnamedBase } from "../requests/set-needs";
import type { MarketTable } from "../tables/market-table";
import { countedRows, type Table } from "../tables/table";
import type { TradeTable } from "../tables/trade-table";
import { CellError, listed } from "../values/cell-error";
import { pairIn } from "../values/currency";

/** Some of its trades, which keep their row numbers. Their notes are left behind. */
export function rowsOf(blotter: TradeTable, indices: number[]): TradeTable {
  const pick = <Item>(list: readonly Item[]): Item[] => indices.map((i) => list[i]);
  const [rows, rowNumbers] = [pick(blotter.table.rows), pick(blotter.table.rowNumbers)];
  const cut = (view: Table): Table => ({
    ...view,
    rows,
    rowNumbers,
    excused: pick(view.excused),
    notes: new Map(),
  });
  const { early } = blotter;
  return {
    rows: pick(blotter.rows),
    ids: pick(blotter.ids),
    table: cut(blotter.table),
    prices: cut(blotter.prices),
    swaps: cut(blotter.swaps),
    sizedBy: pick(blotter.sizedBy),
    early: new Map(indices.flatMap((i, k) => (early.has(i) ? [[k, early.get(i)!]] : []))),
  };
}

/** Where no argument names the base, each set would find its own, and the total would add currencies. */
export function commonBase(blotter: TradeTable, listing: MarketTable): string | undefined {
  const used = [...new Set(countedRows(blotter.table).map((i) => blotter.rows[i].underlying!))];
  const paidIn = [...new Set(used.flatMap(({ name }) => pairIn(name)?.[1] ?? []))];
  if (paidIn.length < 2) return unnamedBase([blotter], listing, used);
  const cure = "Give r a curve for each currency, and name the base in the option currency.";
  throw new CellError(
    `trades are paid in ${listed(paidIn.slice(0, 8), "and")}, which cannot be added. ${cure}`,
    "r",
  );
}
