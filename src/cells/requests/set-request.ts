/** The arguments of a NET_ function, as a problem for the engine. */
import { underlyingsInUse } from "../../engine/model/problem";
import type { Arguments } from "./arguments";
import { CellError } from "../values/cell-error";
import { readCorrelation } from "../tables/correlation";
import { checkSize } from "../values/limits";
import { type MarketTable, readMarket } from "../tables/market-table";
import { readNumber } from "../values/number";
import { parseOptions, type ParsedOptions } from "../values/options";
import { RATE } from "../values/bounds";
import { completeRequest, type Request } from "./terms";
import { readTrades, type TradeTable } from "../tables/trade-table";
import { isBlankRange } from "../values/grid";

export interface SetRequest extends Request {
  /** For each trade of the problem. Any new trades come last. */
  ids: (string | number)[];
  /** How many of the trades were there before the new ones. */
  existing: number;
  /** For each underlying of the problem: its name, and its place in the market table. */
  labels: { name: string | number; row: number }[];
}

const NO_TRADES: TradeTable = { trades: [], ids: [] };

function refuseMarketOptions(options: ParsedOptions): void {
  const dividend = options.dividend !== undefined && !options.zeros?.includes("dividend");
  if (!dividend && options.repo === undefined) return;
  const [key, column] = dividend ? ["dividend", '"dividend"'] : ["repo", '"borrow" (r - repo)'];
  const cure = `It belongs in market, as the column ${column}.`;
  throw new CellError(`${key} is not an option of a netting set. ${cure}`, key);
}

function readBook(args: Arguments, market: MarketTable, asOf: number | undefined): TradeTable[] {
  const required = (name: "trades" | "newTrades"): TradeTable => {
    const table = readTrades(args[name], name, market, asOf);
    if (table.trades.length > 0) return table;
    throw new CellError(`${name} has no rows under its header. Select the trades too.`, name);
  };
  if (!("newTrades" in args)) return [required("trades"), NO_TRADES];
  const added = required("newTrades");
  // The first trade with a counterparty is added to an empty book.
  if (isBlankRange(args.trades, "trades")) return [NO_TRADES, added];
  return [readTrades(args.trades, "trades", market, asOf), added];
}

export function readSetRequest(args: Arguments): SetRequest {
  const options = parseOptions(args.options);
  refuseMarketOptions(options);
  const rate = readNumber(args.r, "r", RATE);
  const market = readMarket(args.market, rate);
  const [existing, added] = readBook(args, market, options.asOf);
  const trades = existing.trades.concat(added.trades);
  const inUse = underlyingsInUse({ trades });
  // In the order of their names, so that sorting the tables does not change a simulation's digits.
  const named = new Set(trades.map(({ underlying }) => underlying));
  const rows = [...market.rowOf]
    .filter(([, row]) => named.has(row))
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, row]) => row);
  checkSize("underlyings", rows.length, "trades");
  const correlationOf = readCorrelation(args.correlation, market, inUse);
  const used = new Set(inUse);
  const correlation = rows.map((i) =>
    rows.map((j) => (i === j ? 1 : used.has(i) && used.has(j) ? correlationOf(i, j) : 0)),
  );
  const indexOf = new Map(rows.map((row, index) => [row, index]));
  for (const trade of trades) trade.underlying = indexOf.get(trade.underlying)!;
  const underlyings = rows.map((row) => market.underlyings[row]);
  return {
    ...completeRequest(trades, { rate, underlyings, correlation }, args, options),
    ids: existing.ids.concat(added.ids),
    existing: existing.trades.length,
    labels: rows.map((row) => ({ name: market.names[row], row })),
  };
}
