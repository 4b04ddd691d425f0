/** NET_TRADES: each trade as it was read, so that the user can check it before trusting a result. */
import type { Market } from "../../engine/market/market";
import { forwardNoise } from "../../engine/model/prices";
import { factorsInUse, isLive, type Trade } from "../../engine/products/trade";
import { tradeValueToday } from "../../engine/products/value";
import type { Arguments } from "../requests/arguments";
import { readBooks } from "../requests/set-books";
import { fitted, type SetMarket } from "../requests/set-market";
import { commaIn } from "../tables/column-values";
import { columnsMeaning } from "../tables/meanings";
import { cellsOf, readColumn, type Table } from "../tables/table";
import type { TradeTable } from "../tables/trade-table";
import { multipleOf } from "../tables/units";
import { type CellValue, isBlankRange, isFilled, unwrap } from "../values/grid";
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

/** The factors whose correlations an option's V depends on. A quote at its own expiry fixes its variance. */
function correlatedIn(trade: Trade, market: Market): number[] {
  if (trade.kind !== "price" || trade.payoff === "forward" || !isLive(trade)) return [];
  const factors = forwardNoise(market, trade, 0).map(({ factor }) => factor);
  const prices = factors.map((i) => market.factors[i]).filter(({ kind }) => kind !== "rates");
  const isQuoted =
    prices.length === 1 && prices[0].quotes?.some(({ expiry }) => expiry === trade.maturity);
  return factors.length > 1 && !isQuoted ? factors : [];
}

/** Without a correlation, only what V needs is fitted. */
function marketOf(
  set: SetMarket,
  trades: Trade[],
  correlation: unknown,
): ReturnType<typeof fitted> {
  const { market } = set;
  if (correlation === 0 || !isBlankRange(correlation, "correlation"))
    return fitted(set, correlation, factorsInUse({ trades, market }));
  const correlated = new Set(trades.flatMap((trade) => correlatedIn(trade, market)));
  if (correlated.size > 0) return fitted(set, correlation, [...correlated]);
  const options = trades.filter((trade) => trade.kind === "price" && trade.payoff !== "forward");
  const needed = factorsInUse({ trades: options, market });
  const factors = market.factors.map((factor, i) =>
    factor.kind === "rates" || needed.includes(i) ? factor : { ...factor, quotes: undefined },
  );
  return fitted({ ...set, market: { ...market, factors } }, null, []);
}

export function tradesAsRead(args: Arguments): CellValue[][] {
  const { books, set } = readBooks(args);
  const [{ table, rows, trades, ids }] = books;
  const { market, notes: ofCorrelation } = marketOf(set, trades, unwrap(args.correlation));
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
    return [ids[i], name, type, rate, maturity, quantity, value, ...against, notes.join("; ")];
  });
  return [[...HEADER], ...lines];
}
