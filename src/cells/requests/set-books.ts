/** The tables of a netting set, as the engine's trades and market. */
import { BASE, type Price } from "../../engine/market/market";
import type { Payoff } from "../../engine/products/claim";
import type { PriceTrade, Trade } from "../../engine/products/trade";
import { checkBooks } from "../tables/book-checks";
import { type MarketTable, readMarket } from "../tables/market-table";
import { checkPrices } from "../tables/price-checks";
import { checkSwaps } from "../tables/swap-checks";
import { atRow, cellsOf, note } from "../tables/table";
import { readTrades, type TradeContext, type TradeTable } from "../tables/trade-table";
import type { Underlying } from "../tables/trade-underlying";
import { readYieldCurves } from "../tables/yield-curves";
import { CellError } from "../values/cell-error";
import { isBlankRange } from "../values/grid";
import { baseCurrency, type NamedCurve } from "../values/named-curves";
import { type LegType, PAYOFFS, type SwapType } from "../values/names";
import { parseOptions, type ParsedOptions } from "../values/options";
import type { Arguments } from "./arguments";
import { readSetMarket, type SetMarket } from "./set-market";
import { needsOf } from "./set-needs";
import { buildSwapTrade, swapTermsIn } from "./swap";

export interface Book extends TradeTable {
  /** One for each row. */
  trades: Trade[];
}

export interface Books {
  /** The trades, and then any new ones. An empty book is left out. */
  books: Book[];
  set: SetMarket;
  options: ParsedOptions;
}

export interface MarketInputs {
  options: ParsedOptions;
  curves: NamedCurve[];
  /** The base, if `r` or the options name it. */
  base: string | undefined;
  listing: MarketTable;
}

function refuseMarketOptions(options: ParsedOptions): void {
  const dividend = options.dividend !== undefined && !options.zeros?.includes("dividend");
  if (!dividend && options.repo === undefined) return;
  const [key, column] = dividend ? ["dividend", '"dividend"'] : ["repo", '"borrow" (r - repo)'];
  const cure = `It belongs in market, as the column ${column}.`;
  throw new CellError(`${key} is not an option of a netting set. ${cure}`, key);
}

export function readMarketInputs(args: Arguments): MarketInputs {
  const options = parseOptions(args.options);
  refuseMarketOptions(options);
  const curves = readYieldCurves(args.r, { asOf: options.asOf, ignore: options.ignore });
  const base = baseCurrency(curves, options.currency);
  return { options, curves, base, listing: readMarket(args.market, !!base, options.ignore) };
}

export function readTradeTables(
  args: Arguments,
  { listing, options, base }: MarketInputs,
): TradeTable[] {
  const context: TradeContext = { market: listing, options, defaults: swapTermsIn(options), base };
  const required = (name: "trades" | "newTrades"): TradeTable => {
    const table = readTrades(args[name], name, context);
    if (table.rows.length > 0) return table;
    throw new CellError(`${name} has no rows under its header. Select the trades too.`, name);
  };
  if (!("newTrades" in args)) return [required("trades")];
  const added = required("newTrades");
  // The first trade with a counterparty is added to an empty book.
  if (isBlankRange(args.trades, "trades")) return [added];
  return [readTrades(args.trades, "trades", context), added];
}

function tradesOf(
  { rows, table, early }: TradeTable,
  set: SetMarket,
  asOf: number | undefined,
): Trade[] {
  const { curves, labels, market } = set;
  const prices = new Map<number | Underlying | undefined, Price>();
  labels.forEach(({ row }, asset) => {
    const factor = market.factors[asset];
    if (factor.kind !== "asset") return;
    prices.set(row, {
      underlying: { currency: factor.currency, asset },
      currency: factor.currency,
    });
  });
  // A row that counts for nothing, and names no asset, is on the base currency itself.
  const nothing: Price = { underlying: { currency: BASE }, currency: BASE };
  const priceOf = (named: Underlying | undefined, isLive: boolean): Price => {
    if (named?.kind === "asset") return prices.get(named.row)!;
    if (named?.kind !== "pair" || !isLive) return nothing;
    const [first, second] = [named.first, named.second].map((code) =>
      curves.currencies.indexOf(code),
    );
    return { underlying: { currency: first }, currency: second };
  };
  const maturityCells = cellsOf(table, "maturity");
  return rows.map(({ type, underlying: named, strike, maturity, quantity, terms }, i): Trade => {
    if (!terms) {
      const { underlying, currency } = priceOf(named, !table.excused[i]);
      const payoff = PAYOFFS.spellings.has(type) ? (type as Payoff) : "forward";
      const american = early.get(i)?.american || undefined;
      return { kind: "price", underlying, currency, payoff, american, strike, maturity, quantity };
    }
    try {
      const { trade, assumed } = buildSwapTrade({
        type: type as SwapType | LegType,
        terms,
        currency: named?.kind === "rates" ? named.currency : undefined,
        curves,
        rate: strike,
        quantity,
        maturity,
        maturityCell: maturityCells[i],
        asOf,
      });
      if (assumed.length > 0) note(table, i, `assumed: ${assumed.join(", ")}`);
      return trade;
    } catch (error) {
      throw atRow(table, i, error);
    }
  });
}

export function readBooks(args: Arguments): Books {
  const inputs = readMarketInputs(args);
  return booksOf(readTradeTables(args, inputs), inputs);
}

/** One set's trades and their market, each judged on the rows that live trades use. */
export function booksOf(
  tables: TradeTable[],
  { options, curves, base, listing }: MarketInputs,
): Books {
  checkBooks(tables);
  const set = readSetMarket(
    listing,
    curves,
    needsOf(tables, listing, curves, base, options),
    options,
  );
  const books = tables.map((book) => {
    const { asOf } = options;
    const trades = tradesOf(book, set, asOf);
    checkPrices({ book, trades: trades as PriceTrade[], market: set.market, asOf });
    checkSwaps(book, trades);
    return { ...book, trades };
  });
  return { books, set, options };
}
