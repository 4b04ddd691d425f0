/** Yield curves by name, and their order for the engine. */
import { type Curve, flatCurve } from "../../engine/market/curve";
import type { YieldCurve } from "../../engine/market/swap";
import { CellError, listed, show } from "./cell-error";
import { nameKey } from "./choices";
import { currencyIn } from "./currency";
import { tidy } from "./grid";

export interface CurveName {
  /** "EUR" or "EUR 6M". It is empty for the one curve of an `r` that names none. */
  name: string;
  currency?: string;
  /** It projects a floating rate, and discounts nothing. */
  isIndex: boolean;
}

export interface NamedCurve extends CurveName {
  forwards: Curve;
  /** For each piece: the time of its row, such as "5Y". A number as `r` has none. */
  pillars: string[];
}

/** Curves in the engine's order: the base's discount curve, the other currencies', then the index curves. */
export interface CurveSet {
  /** The code of each of the engine's currencies. The base may have none. */
  currencies: (string | undefined)[];
  curves: YieldCurve[];
  /** In the same order as `curves`. */
  named: NamedCurve[];
}

export const UNNAMED: CurveName = { name: "", isIndex: false };

export function flatYieldCurve(rate: number): NamedCurve {
  return { name: "", isIndex: false, forwards: flatCurve(rate), pillars: [] };
}

/** A currency's code names its discount curve, and a longer name that starts with it an index curve. */
export function curveNameIn(cell: unknown): CurveName | undefined {
  const text = typeof cell === "string" ? tidy(cell).replace(/[ .,:;*]+$/, "") : "";
  const currency = text.slice(0, 3).toUpperCase();
  if (currencyIn(currency) !== currency || /^.{3}\p{L}/u.test(text)) return undefined;
  return { name: currency + text.slice(3), currency, isIndex: text.length > 3 };
}

/** The currencies that the curves name. */
export function currenciesOf(curves: readonly CurveName[]): string[] {
  return [...new Set(curves.flatMap(({ currency }) => currency ?? []))];
}

/** The option `currency`, or else the one currency that `r` names, or else that the trades use. */
export function baseCurrency(
  curves: readonly CurveName[],
  option: string | undefined,
  inUse: readonly string[] = [],
): string | undefined {
  if (option !== undefined) return option;
  const named = currenciesOf(curves);
  const codes = named.length > 0 ? named : [...new Set(inUse)];
  if (codes.length < 2) return codes[0];
  const holder = named.length > 0 ? "r has curves" : "The trades are";
  const cure = `Name the currency of the results in options, as "currency=${codes[0]}".`;
  throw new CellError(`${holder} in ${listed(codes.slice(0, 8), "and")}. ${cure}`, "currency");
}

export function noCurveFor(currency: string | undefined): CellError {
  const cure = `Add one named ${show(currency)}: a longer name is an index curve.`;
  return new CellError(`r has no discount curve for ${currency}. ${cure}`, "r");
}

/** The curves of the base and of the `foreign` currencies. An unnamed curve is the base's. */
export function arrangeCurves(
  all: readonly NamedCurve[],
  base: string | undefined,
  foreign: readonly string[] = [],
): CurveSet {
  const currencies = [...new Set([base, ...foreign])];
  const discounts = currencies.map((code) => {
    const found = all.find(({ currency = base, isIndex }) => currency === code && !isIndex);
    if (found) return found;
    throw noCurveFor(code);
  });
  const indices = all.filter(({ currency, isIndex }) => isIndex && currencies.includes(currency));
  const named = [...discounts, ...indices];
  const curves = named.map(({ currency = base, forwards }) => ({
    currency: currencies.indexOf(currency),
    forwards,
  }));
  return { currencies, curves, named };
}

/** The place of the curve with a name, or −1. */
export function findCurve(curves: readonly CurveName[], name: string): number {
  return curves.findIndex((curve) => nameKey(curve.name) === nameKey(name));
}

/** What a table of greeks calls one row of a curve: "5Y", or "EUR 6M 5Y". */
export function bucketLabel({ name, pillars }: NamedCurve, piece: number): string {
  return `${name} ${pillars[piece] ?? ""}`.trim();
}
