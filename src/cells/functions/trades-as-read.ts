/** NET_TRADES: each trade as it was read, so that the user can check it before trusting a result. */
import { mayExerciseEarly } from "../../engine/products/american/exercise";
import { tradeValueToday } from "../../engine/products/value";
import type { Arguments } from "../requests/arguments";
import { readBooks } from "../requests/set-books";
import { fittedForValue } from "../requests/value-market";
import { commaIn } from "../tables/column-values";
import { columnsMeaning } from "../tables/meanings";
import { cellsOf, readColumn, type Table } from "../tables/table";
import type { TradeTable } from "../tables/trade-table";
import { multipleOf } from "../tables/units";
import { type CellValue, isFilled, unwrap } from "../values/grid";
import { readNumber } from "../values/number";

const HEADER = [
  "Id",
  "Underlying",
  "Type",
  "Strike",
  "Years",
  "Quantity",
  "V",
  "Mark",
  "Difference",
  "Note",
];

/** The table's own value of each position. A mark that cannot be read is left out, and is no error. */
function readMarks({ table, rows }: TradeTable): (number | undefined)[] {
  const isVague = ({ key }: { key: string }): number => Number(key === "mark" || key === "value");
  const [total] = columnsMeaning(table, "mark").sort((a, b) => isVague(a) - isVague(b));
  const heading = total ?? columnsMeaning(table, "markPrice")[0];
  if (!heading) return [];
  table.used.add(heading);
  const [comma, multiple] = [commaIn(table, heading), multipleOf(heading) ?? 1];
  const lenient = { ...table, excused: rows.map(() => true) };
  return readColumn<number | undefined>(
    lenient,
    heading,
    undefined,
    (cell, i) => readNumber(cell, "mark", undefined, comma) * (total ? multiple : rows[i].quantity),
  );
}

function ignoredColumns(table: Table): string[] {
  const names = [...table.extras.filter((heading) => !table.used.has(heading)), ...table.ignored]
    .sort((a, b) => a.index - b.index)
    .map(({ text }) => text);
  return names.length > 0 ? [`ignored in ${table.name}: ${names.join(", ")}`] : [];
}

export function tradesAsRead(args: Arguments): CellValue[][] {
  const { books, set } = readBooks(args);
  const [{ table, rows, trades, ids }] = books;
  const { market, notes: ofCorrelation } = fittedForValue(set, trades, unwrap(args.correlation));
  const marks = readMarks(books[0]);
  const [base, ...foreign] = set.curves.currencies;
  const general = [
    ...(foreign.length > 0 ? [`V is in ${base}`] : []),
    ...ignoredColumns(table),
    ...ignoredColumns(set.listing.table),
    ...ofCorrelation,
  ];
  const names = cellsOf(table, "underlying");
  const lines = rows.map(({ underlying, type, strike, maturity, quantity }, i): CellValue[] => {
    const counts = !table.excused[i];
    const value = counts ? tradeValueToday(trades[i], market) : 0;
    const typed = isFilled(names[i]) ? String(names[i]) : "";
    const name = underlying ? underlying.name || (base ?? "") : typed;
    const notes = [
      ...(table.notes.get(i) ?? []),
      ...((counts && set.listing.table.notes.get(underlying?.row ?? -1)) || []),
      ...(i === 0 ? general : []),
    ];
    const mark = marks[i];
    const against = mark === undefined ? ["", ""] : [mark, value - mark];
    const rate = type === "floating leg" ? "" : strike;
    const style = mayExerciseEarly(trades[i], market) ? "american " : "";
    return [
      ids[i],
      name,
      style + type,
      rate,
      maturity,
      quantity,
      value,
      ...against,
      notes.join("; "),
    ];
  });
  return [[...HEADER], ...lines];
}
