/** From a swap's terms to the engine's trade: the defaults, the schedule and what is refused. */
import { addMonths, DAYS_IN_YEAR } from "../../engine/market/calendar";
import { lastPayment, type Term } from "../../engine/market/schedule";
import { needsFixing, type Swap, takesFixing } from "../../engine/market/swap";
import { type Swaption, swaption, type SwapTrade, swapTrade } from "../../engine/products/trade";
import { remembered } from "../tables/remembered";
import { once } from "../tables/table";
import { YEARS } from "../values/bounds";
import { badValue, CellError, listed, show, showRounded } from "../values/cell-error";
import { EARLIEST, showDate } from "../values/date";
import { isDateLike, isTenor, readYears, SPOT_LAG } from "../values/maturity";
import { type CurveSet, findCurve, noCurveFor } from "../values/named-curves";
import type { LegType, SwapType } from "../values/names";
import type { ParsedOptions } from "../values/options";
import {
  type Benchmark,
  benchmarkIn,
  floatDayCountOf,
  SWAP_TERM_NAMES,
  type SwapTerms,
  tenorEnding,
} from "../values/swap-terms";

/** What a swap's legs depend on, apart from their dates. */
export interface Conventions {
  terms: SwapTerms;
  /** Its code. The base, if it is left out. */
  currency?: string;
  curves: CurveSet;
}

export interface SwapTicket extends Conventions {
  type: SwapType | LegType;
  /** The fixed rate. */
  rate: number;
  quantity: number;
  /** Years to the last payment, or to a swaption's expiry. */
  maturity: number;
  /** The cell that gave it. A date makes the schedule follow the calendar. */
  maturityCell: unknown;
  asOf?: number;
}

type Legs = Pick<Swap, "currency" | "fixed" | "floating" | "exchange">;

const OVERNIGHT_CURVE = /^.{3}\W*(ois|o\/?n|overnight|1d)$/i;

/** The swap terms among the options. A numeric 0 from a range is a blank. */
export function swapTermsIn(options: ParsedOptions): SwapTerms {
  const given = Object.entries(options).filter(
    ([key, value]) =>
      value !== undefined &&
      SWAP_TERM_NAMES.some((name) => name === key) &&
      !options.zeros?.some((name) => name === key),
  );
  return Object.fromEntries(given);
}

/** The curve of `r` that a benchmark projects on, or −1. */
function curveOfBenchmark({ named }: CurveSet, { currency, floating }: Benchmark): number {
  const plain = findCurve(named, `${currency} ${floating}`);
  if (plain >= 0) return plain;
  return named.findIndex(
    ({ name, currency: own }) =>
      own === currency &&
      (benchmarkIn(name)?.floating === floating ||
        (floating === "overnight" && OVERNIGHT_CURVE.test(name))),
  );
}

/** A blotter names a few indices on thousands of rows. */
const lookUpIndex = remembered((curves: CurveSet, index: string) => ({
  curve: findCurve(curves.named, index),
  benchmark: benchmarkIn(index),
  forRate: once((floating) =>
    curveOfBenchmark(curves, {
      ...benchmarkIn(index)!,
      floating: floating as Benchmark["floating"],
    }),
  ),
}));

/** The curve that projects the floating leg, and the rate that the name of its index implies. */
function projectionOf(
  { terms: { index, floating }, curves }: Conventions,
  currency: number,
  assumed: string[],
): { curve: number; floating: SwapTerms["floating"] } {
  if (index === undefined) return { curve: currency, floating };
  const code = curves.currencies[currency];
  const { curve: named, benchmark, forRate } = lookUpIndex(curves, index);
  let curve = named;
  if (curve < 0 && !benchmark) {
    const names = curves.named.flatMap(({ name }) => (name === "" ? [] : show(name))).slice(0, 3);
    const cure = `Use ${listed([...names, "a benchmark such as SOFR or Euribor 6M"])}.`;
    throw badValue("index", index, `, which is no curve of r in the swap's currency. ${cure}`);
  }
  const own = benchmark?.currency ?? curves.named[curve].currency;
  if (own !== code) {
    throw badValue("index", index, `, a rate in ${own}, but the swap is in ${code}. Correct one.`);
  }
  if (!benchmark) return { curve, floating: floating ?? tenorEnding(index) };
  const rate = benchmark.floating ?? (floating === "overnight" ? undefined : floating);
  if (!rate) throw badValue("index", index, `, a term rate. Add its tenor, as "${index} 6M".`);
  if (rate !== (floating ?? rate)) {
    throw badValue("floating", floating, `, but index is ${show(index)}. Remove one of them.`);
  }
  if (curve < 0) curve = forRate(rate);
  if (curve < 0) assumed.push(`${index} is projected on the discount curve`);
  return { curve: curve < 0 ? currency : curve, floating: rate };
}

/** The legs that a type has, with each default that was taken added to `assumed`. */
function legsOf(given: Conventions, type: string, rate: number, assumed: string[]): Legs {
  const { terms, curves } = given;
  const code = given.currency ?? curves.currencies[0];
  const currency = curves.currencies.indexOf(code);
  if (currency < 0) throw noCurveFor(code);
  const [hasFixed, hasFloating] = [type !== "floating leg", type !== "fixed leg"];
  const taken = <Value extends string>(name: string, value: Value): Value => {
    assumed.push(`${name} ${value}`);
    return value;
  };
  const floatDayCount = (): NonNullable<SwapTerms["floatDayCount"]> => {
    const found = terms.floatDayCount ?? floatDayCountOf(code);
    if (found) return found;
    const name = hasFloating ? "floatDayCount" : "dayCount";
    throw badValue(name, null, `, and ${code} has no default. Give Act/360 or Act/365F.`);
  };
  const { curve, floating } = hasFloating
    ? projectionOf(given, currency, assumed)
    : { curve: currency, floating: terms.floating };
  const overnight = (floating ?? "overnight") === "overnight";
  const payments = hasFixed || overnight ? (terms.payments ?? taken("payments", "12M")) : "";
  const legs: Legs = { currency, exchange: terms.exchange };
  if (hasFloating) {
    if (!floating) taken("floating", "overnight");
    legs.floating = {
      overnight,
      months: parseInt(overnight ? payments : floating!),
      dayCount: terms.floatDayCount ?? taken("floatDayCount", floatDayCount()),
      spread: terms.spread ?? 0,
      index: curve,
    };
  }
  if (hasFixed) {
    const dayCount =
      terms.dayCount ??
      taken("dayCount", !overnight && floatDayCount() === "Act/360" ? "30/360" : floatDayCount());
    legs.fixed = { rate, months: parseInt(payments), dayCount };
  }
  return legs;
}

/** The swap under a quote: a payer's, with even periods, no spread and no fixing. */
export function quotedSwap(given: Conventions, start: number, end: number, rate = 0): Swap {
  const terms = { ...given.terms, spread: 0, exchange: false };
  return { ...legsOf({ ...given, terms }, "payer swap", rate, []), payer: true, start, end };
}

function startOf({ terms: { start }, asOf }: SwapTicket): number | undefined {
  if (start === undefined || start < EARLIEST) return start;
  const years = (start - (asOf ?? NaN)) / DAYS_IN_YEAR;
  // The reader has the message for a date that is too far off, or that has no asOf.
  return Math.abs(years) <= YEARS.max ? years : readYears(showDate(start), "start", asOf);
}

function todayOf({ maturityCell, asOf }: SwapTicket): number | undefined {
  return isDateLike(maturityCell) ? asOf : undefined;
}

function termOfSwap(ticket: SwapTicket): Term {
  const { terms, maturity, maturityCell } = ticket;
  const term = { start: startOf(ticket) ?? 0, end: maturity, today: todayOf(ticket) };
  const isDated = (terms.start ?? 0) >= EARLIEST;
  if (isDated && isTenor(maturityCell)) {
    const doubt = `the maturity ${show(maturityCell)} could run from it or from today`;
    throw new CellError(`start is a date, so ${doubt}. Give the maturity as a date.`, "start");
  }
  const hasMatured = terms.start === undefined && maturity <= 0;
  if (hasMatured || term.start < Math.min(maturity, lastPayment(term))) return term;
  const last = `the last payment, ${showRounded(lastPayment(term), 4)} years from today`;
  const cure = "The maturity counts from today, not from the start.";
  const start = isDated ? showDate(terms.start!) : (terms.start ?? "today");
  throw badValue("start", start, `, which leaves no period before ${last}. ${cure}`);
}

function termOfSwaption(ticket: SwapTicket, assumed: string[]): Term {
  const { terms, maturity: expiry } = ticket;
  const { swapTerm, settlement } = terms;
  if (swapTerm === undefined) {
    throw badValue("swapTerm", null, ", but a swaption needs the length of its swap, such as 5Y.");
  }
  if (expiry < 0 && settlement !== "cash") {
    const cure = "If it was exercised, enter the swap. Otherwise remove it.";
    throw new CellError(`This swaption has expired, and is settled physically. ${cure}`, "T");
  }
  const start = startOf(ticket) ?? expiry;
  // A start that has passed is the day on which the option was bought.
  if (start > 0 && (start < expiry || start > expiry + SPOT_LAG)) {
    throw new CellError("A swaption's swap starts at its expiry. Remove start.", "start");
  }
  if (start !== expiry) assumed.push("the swap starts at the expiry");
  const today = todayOf(ticket);
  if (today === undefined) return { start: expiry, end: expiry + swapTerm };
  const months = Math.round(12 * swapTerm);
  if (months < 1 || Math.abs(12 * swapTerm - months) > 0.01) {
    throw badValue("swapTerm", swapTerm, " years, but after a date it must be whole months.");
  }
  const end = addMonths(today + Math.round(expiry * DAYS_IN_YEAR), months);
  return { start: expiry, end: (end - today) / DAYS_IN_YEAR, today };
}

function withFixing(swap: Swap, fixing: SwapTerms["fixing"], assumed: string[]): Swap {
  if (fixing === undefined) {
    if (!needsFixing(swap)) return swap;
    const rate = swap.floating!.overnight ? "the rate compounded so far" : "its rate";
    const cure = `Give ${rate} as fixing (the text "0" for zero), or use fixing=curve to take it from the curve.`;
    throw badValue("fixing", null, `, but a floating period began before today. ${cure}`);
  }
  if (takesFixing(swap)) swap.floating!.fixing = fixing;
  else if (swap.floating && fixing !== "curve")
    assumed.push("fixing is not used: no period is under way");
  return swap;
}

/** The trade, and the conventions that were assumed for it, such as "payments 12M". */
export function buildSwapTrade(ticket: SwapTicket): {
  trade: SwapTrade | Swaption;
  assumed: string[];
} {
  const { type, terms, rate, quantity } = ticket;
  const assumed: string[] = [];
  // To receive a floating leg alone is a payer's side of it.
  const payer = type.startsWith("payer") || type === "floating leg";
  const { currency, fixed, floating, exchange } = legsOf(ticket, type, rate, assumed);
  const over = ({ start, end, today }: Term): Swap => ({
    currency,
    payer,
    fixed,
    floating,
    exchange,
    start,
    end,
    today,
  });
  if (!type.endsWith("swaption")) {
    if (terms.start === undefined) assumed.push("start today");
    const swap = withFixing(over(termOfSwap(ticket)), terms.fixing, assumed);
    return { trade: swapTrade(swap, quantity), assumed };
  }
  if (terms.settlement === undefined) assumed.push("settlement physical");
  const swap = over(termOfSwaption(ticket, assumed));
  return { trade: swaption(swap, quantity, terms.settlement !== "cash"), assumed };
}
