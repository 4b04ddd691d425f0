/** The arguments of a NET_ function, as a problem for the engine. */
import { isLive } from "../../engine/products/trade";
import { resolveHoldings } from "../../engine/released/resolve";
import type { Arguments } from "./arguments";
import { CellError } from "../values/cell-error";
import { readCorrelation } from "../tables/correlation";
import { checkSize } from "../values/limits";
import { type MarketTable, readMarket, readUnderlyings } from "../tables/market-table";
import { readNumber } from "../values/number";
import { parseOptions, type ParsedOptions } from "../values/options";
import { RATE, RECOVERY } from "../values/bounds";
import { completeRequest, type Request } from "./terms";
import { readTrades, type TradeTable } from "../tables/trade-table";
import { checkBooks, type PricedMarket } from "../tables/book-checks";
import { checkRecovery } from "../tables/judge";
import { countedRows, only } from "../tables/table";
import { isBlankRange } from "../values/grid";

export interface SetRequest extends Request {
  /** For each trade of the problem. Any new trades come last. */
  ids: (string | number)[];
  /** How many of the trades were there before the new ones. */
  existing: number;
  /** For each underlying of the problem: its name, and its place in the market table. */
  labels: { name: string | number; row: number }[];
}

export interface Books {
  /** The trades, and then any new ones. An empty book is left out. */
  books: TradeTable[];
  market: PricedMarket;
  /** The rows of the market on which the exposure depends. */
  inUse: number[];
  options: ParsedOptions;
}

function refuseMarketOptions(options: ParsedOptions): void {
  const dividend = options.dividend !== undefined && !options.zeros?.includes("dividend");
  if (!dividend && options.repo === undefined) return;
  const [key, column] = dividend ? ["dividend", '"dividend"'] : ["repo", '"borrow" (r - repo)'];
  const cure = `It belongs in market, as the column ${column}.`;
  throw new CellError(`${key} is not an option of a netting set. ${cure}`, key);
}

function readTradeTables(
  args: Arguments,
  market: MarketTable,
  options: ParsedOptions,
): TradeTable[] {
  const required = (name: "trades" | "newTrades"): TradeTable => {
    const table = readTrades(args[name], name, market, options);
    if (table.trades.length > 0) return table;
    throw new CellError(`${name} has no rows under its header. Select the trades too.`, name);
  };
  if (!("newTrades" in args)) return [required("trades")];
  const added = required("newTrades");
  // The first trade with a counterparty is added to an empty book.
  if (isBlankRange(args.trades, "trades")) return [added];
  return [readTrades(args.trades, "trades", market, options), added];
}

/** The trades and their market, each judged on the rows that live trades use. */
export function readBooks(args: Arguments): Books {
  const options = parseOptions(args.options);
  refuseMarketOptions(options);
  const rate = readNumber(args.r, "r", RATE);
  const listed = readMarket(args.market, options.ignore);
  const books = readTradeTables(args, listed, options);
  const live = new Set(
    books.flatMap(({ table, trades }) => countedRows(table).map((i) => trades[i].underlying)),
  );
  const table = only(listed.table, (row) => live.has(row));
  const market = { ...listed, table, rate, underlyings: readUnderlyings(table, rate) };
  checkBooks(books, market);
  const inUse = [
    ...new Set(
      books.flatMap(({ trades }) => trades.filter(isLive).map(({ underlying }) => underlying)),
    ),
  ].sort((a, b) => a - b);
  return { books, market, inUse, options };
}

export function readSetRequest(args: Arguments): SetRequest {
  const { books, market, inUse, options } = readBooks(args);
  const trades = books.flatMap((book) => book.trades);
  // In the order of their names, so that sorting the tables does not change a simulation's digits.
  const named = new Set(trades.map(({ underlying }) => underlying));
  const rows = [...market.rowOf]
    .filter(([, row]) => named.has(row))
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, row]) => row);
  checkSize("underlyings", rows.length, "trades");
  const correlationOf = readCorrelation(args.correlation, market, inUse).between;
  const used = new Set(inUse);
  const correlation = rows.map((i) =>
    rows.map((j) => (i === j ? 1 : used.has(i) && used.has(j) ? correlationOf(i, j) : 0)),
  );
  const indexOf = new Map(rows.map((row, index) => [row, index]));
  for (const trade of trades) trade.underlying = indexOf.get(trade.underlying)!;
  const underlyings = rows.map((row) => market.underlyings[row]);
  const request = completeRequest(
    resolveHoldings({ trades, market: { rate: market.rate, underlyings, correlation } }),
    args,
    options,
  );
  if ("RC" in args) {
    for (const { table } of books) checkRecovery(table, readNumber(args.RC, "RC", RECOVERY), "RC");
  }
  return {
    ...request,
    ids: books.flatMap((book) => book.ids),
    existing: trades.length - ("newTrades" in args ? books.at(-1)!.trades.length : 0),
    labels: rows.map((row) => ({ name: market.names[row], row })),
  };
}
