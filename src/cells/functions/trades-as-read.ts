/** NET_TRADES: each trade as it was read, so that the user can check it before trusting a result. */
import { valueToday } from "../../engine/index";
import type { Arguments } from "../requests/arguments";
import { readBooks } from "../requests/set-request";
import { commaIn } from "../tables/column-values";
import { readCorrelation } from "../tables/correlation";
import { findUnderlying } from "../tables/market-table";
import { columnsMeaning } from "../tables/meanings";
import { cellsOf, readColumn, type Table } from "../tables/table";
import type { TradeTable } from "../tables/trade-table";
import { multipleOf } from "../tables/units";
import { type CellValue, isBlankRange, isFilled } from "../values/grid";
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
function readMarks({ table, trades }: TradeTable): (number | undefined)[] {
  const isVague = ({ key }: { key: string }): number => Number(key === "mark" || key === "value");
  const [total] = columnsMeaning(table, "mark").sort((a, b) => isVague(a) - isVague(b));
  const heading = total ?? columnsMeaning(table, "markPrice")[0];
  if (!heading) return [];
  table.used.add(heading);
  const [comma, multiple] = [commaIn(table, heading), multipleOf(heading) ?? 1];
  const lenient = { ...table, excused: trades.map(() => true) };
  return readColumn<number | undefined>(
    lenient,
    heading,
    undefined,
    (cell, i) =>
      readNumber(cell, "mark", undefined, comma) * (total ? multiple : trades[i].quantity),
  );
}

function ignoredColumns(table: Table): string[] {
  const names = [...table.extras.filter((heading) => !table.used.has(heading)), ...table.ignored]
    .sort((a, b) => a.index - b.index)
    .map(({ text }) => text);
  return names.length > 0 ? [`ignored in ${table.name}: ${names.join(", ")}`] : [];
}

export function tradesAsRead(args: Arguments): CellValue[][] {
  const { books, market, inUse } = readBooks(args);
  const [{ table, trades, ids }] = books;
  const marks = readMarks(books[0]);
  const general = [...ignoredColumns(table), ...ignoredColumns(market.table)];
  if (!isBlankRange(args.correlation, "correlation")) {
    general.push(...readCorrelation(args.correlation, market, inUse).notes);
  }
  const names = cellsOf(table, "underlying");
  const rows = trades.map((trade, i): CellValue[] => {
    const { underlying, payoff, strike, maturity, quantity } = trade;
    const isLive = !table.excused[i];
    const alone = {
      rate: market.rate,
      underlyings: [market.underlyings[underlying]],
      correlation: [[1]],
    };
    const value = isLive ? valueToday({ trades: [{ ...trade, underlying: 0 }], market: alone }) : 0;
    const isListed = isLive || findUnderlying(names[i], market) !== undefined;
    const name = isListed ? market.names[underlying] : isFilled(names[i]) ? String(names[i]) : "";
    const notes = [
      ...(table.notes.get(i) ?? []),
      ...((isLive && market.table.notes.get(underlying)) || []),
      ...(i === 0 ? general : []),
    ];
    const mark = marks[i];
    const against = mark === undefined ? ["", ""] : [mark, value - mark];
    return [ids[i], name, payoff, strike, maturity, quantity, value, ...against, notes.join("; ")];
  });
  return [[...HEADER], ...rows];
}
