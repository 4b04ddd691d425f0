/** The engine's market, from the rows of the `market` table that are in use. */
import { flatCurve } from "../../engine/market/curve";
import { type Factor, type Market, marketOf, type Quote } from "../../engine/market/market";
import { calibrate } from "../../engine/model/calibration";
import { Refusal } from "../../engine/refusal";
import { readCorrelation } from "../tables/correlation";
import { readFigures } from "../tables/market-figures";
import {
  expiryColumn,
  labelKey,
  type MarketTable,
  pairRows,
  ratesRow,
} from "../tables/market-table";
import { readVolatilities, type VolatilityRow } from "../tables/market-volatility";
import { withDefaults } from "../tables/swap-columns";
import { atRow, only } from "../tables/table";
import { unfitted } from "../tables/volatilities";
import { badValue, CellError, show } from "../values/cell-error";
import { codeIn, pairIn } from "../values/currency";
import { checkSize } from "../values/limits";
import { arrangeCurves, type CurveSet, type NamedCurve } from "../values/named-curves";
import type { ParsedOptions } from "../values/options";
import { quotedSwap, swapTermsIn } from "./swap";

/** What a factor is called, and where it came from. */
export interface FactorLabel {
  name: string | number;
  /** Its place among the underlyings of the market table. */
  row: number;
}

export interface SetMarket {
  listing: MarketTable;
  /** Its factors are independent and its quotes are not yet fitted: `fitted` does both. */
  market: Market;
  curves: CurveSet;
  /** For each factor. */
  labels: FactorLabel[];
  volatilities: VolatilityRow[][];
}

/** What the market must hold. */
export interface Needs {
  base: string | undefined;
  /** The other currencies. */
  foreign: string[];
  /** The underlyings whose figures are used, by their rows. */
  rows: Set<number>;
  /** Others that keep a factor, so that a table keeps its size when a trade matures. */
  idle: Set<number>;
  /** An asset's currency. */
  currencyOf(row: number): string | undefined;
}

/** The one row that quotes a currency against the base. */
export function pairWithBase(listing: MarketTable, currency: string, base: string): number {
  const [row, other] = pairRows(listing, currency, base);
  if (row !== undefined && other === undefined) return row;
  const complaint =
    row === undefined
      ? `has no pair for ${currency} against the base, ${base}. Add a row "${currency}${base}" or "${base}${currency}", with its spot and vol.`
      : `has both ${show(listing.names[row])} and ${show(listing.names[other])}. Keep one.`;
  throw new CellError(`market ${complaint}`, "market");
}

export function readSetMarket(
  listing: MarketTable,
  given: NamedCurve[],
  needs: Needs,
  options: ParsedOptions,
): SetMarket {
  const { names, kinds, quotes: table } = listing;
  checkSize("currencies", needs.foreign.length + 1, "trades");
  const curves = arrangeCurves(given, needs.base, needs.foreign);
  // In the order of their names, so that sorting the tables does not change a simulation's digits.
  const rows = [...new Set([...needs.rows, ...needs.idle])].sort((a, b) =>
    labelKey(names[a])! < labelKey(names[b])! ? -1 : 1,
  );
  checkSize("underlyings", rows.length, "trades");
  const inUse = only(listing.table, (row) => needs.rows.has(row));
  const figures = readFigures(listing, inUse, curves.curves[0].forwards[0].rate);
  const hasFixedRates = (row: number): boolean =>
    ratesRow(listing, needs.currencyOf(row)) === undefined;
  const volatilities = readVolatilities(listing, inUse, hasFixedRates, options.asOf);
  const defaults = swapTermsIn(options);
  const placeOf = (code: unknown): number => curves.currencies.indexOf(codeIn(code));

  const quoteOf = (row: number, { expiry, volatility, terms: own }: VolatilityRow): Quote => {
    if (kinds[row] !== "rates") return { expiry: expiry!, volatility };
    const terms = withDefaults(own, defaults);
    if (terms.swapTerm === undefined)
      throw badValue("swapTerm", null, ", but a swaption's quote needs the length of its swap.");
    const conventions = { terms, currency: curves.currencies[placeOf(names[row])], curves };
    const swap = quotedSwap(conventions, expiry!, expiry! + terms.swapTerm);
    return { expiry: expiry!, volatility, swap };
  };
  const volatilityOf = (row: number): Pick<Factor, "sigma" | "quotes"> => {
    const sigma = flatCurve(volatilities[row][0].volatility);
    if (volatilities[row][0].expiry === undefined) return { sigma };
    const quotes = volatilities[row].map((quote) => {
      try {
        return quoteOf(row, quote);
      } catch (error) {
        throw atRow(table, quote.row, error);
      }
    });
    return { sigma, quotes };
  };
  const factors = rows.map((row): Factor => {
    const { spot, yield: ownYield, reversion = options.reversion ?? 0 } = figures[row];
    if (kinds[row] === "rates")
      return { kind: "rates", currency: placeOf(names[row]), reversion, ...volatilityOf(row) };
    if (kinds[row] === "pair") {
      const [first, second] = pairIn(names[row])!.map(placeOf);
      return { kind: "pair", first, second, spot, ...volatilityOf(row) };
    }
    const currency = needs.rows.has(row) ? curves.currencies.indexOf(needs.currencyOf(row)) : 0;
    return {
      kind: "asset",
      currency,
      spot,
      funding: currency,
      yield: ownYield,
      ...volatilityOf(row),
    };
  });

  const independent = rows.map((i) => rows.map((j) => Number(i === j)));
  return {
    listing,
    market: marketOf(curves.curves, factors, independent),
    curves,
    labels: rows.map((row) => ({ name: names[row], row })),
    volatilities: rows.map((row) => volatilities[row]),
  };
}

/** The market with the `correlation` of the factors that need one, and each σ fitted to its quotes. */
export function fitted(
  { listing, market, labels, volatilities }: SetMarket,
  correlation: unknown,
  correlated: number[],
): { market: Market; notes: string[] } {
  const rows = correlated.map((factor) => labels[factor].row).sort((a, b) => a - b);
  const { between, notes } = readCorrelation(correlation, listing, rows);
  const matrix = market.correlation.map((line) => [...line]);
  for (const i of correlated)
    for (const j of correlated) if (i !== j) matrix[i][j] = between(labels[i].row, labels[j].row);
  try {
    return { market: calibrate({ ...market, correlation: matrix }), notes };
  } catch (error) {
    if (!(error instanceof Refusal) || error.reason.kind !== "quote") throw error;
    const { factor, quote, bound } = error.reason;
    const quotes = market.factors[factor].quotes!.map((one, k) => ({
      ...one,
      row: volatilities[factor][k].row,
    }));
    const columns = new Map([["expiry", expiryColumn(listing.quotes)!]]);
    throw unfitted({ ...listing.quotes, columns }, quotes, quote, bound, labels[factor].name);
  }
}
