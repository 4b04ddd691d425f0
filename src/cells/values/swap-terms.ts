/** The terms of a swap, which are options of one trade and columns of a table, as people write them. */
import type { DayCount } from "../../engine/market/schedule";
import { RATE, YEARS } from "./bounds";
import { badValue, show } from "./cell-error";
import { type Choices, choicesOf, findChoice, nameKey, requireChoice, wordsOf } from "./choices";
import { dateIn } from "./date";
import { single, tidy } from "./grid";
import { type ColumnStyle, isDateLike, isTenor, readYears } from "./maturity";
import { FLAGS } from "./names";
import { type Bounds, type Comma, hasUnit, RATES_ARE_DECIMALS, readNumber } from "./number";

// prettier-ignore
const PERIOD_NAMES = {
  "12M": ["1Y", "annual", "annually", "yearly", "A", "ann", "12 months", "1 year", "P1Y", "P12M"],
  "6M": ["semi-annual", "semi-annually", "semi", "half-yearly", "S", "SA", "S/A", "6 months", "P6M"],
  "3M": ["quarterly", "quarter", "Q", "qtr", "3 months", "P3M"],
  "1M": ["monthly", "month", "M", "1 month", "P1M"],
};
// prettier-ignore
const ACTUAL_NAMES = {
  "Act/360": ["Actual/360", "A/360", "A360", "Act360", "Actual360", "money market"],
  "Act/365F": ["Act/365", "Act/365 Fixed", "Act/365.Fixed", "Act/365 (Fixed)", "Actual/365", "Actual/365F", "Actual/365 Fixed", "Actual/365 (Fixed)", "A/365", "A/365F", "A365", "A365F", "Act365", "Act365F", "Actual365Fixed"],
};

export const PERIODS = choicesOf(PERIOD_NAMES);
export const FLOATING_RATES = choicesOf({
  overnight: ["ON", "O/N", "OIS", "1D", "compounded", "RFR"],
  ...PERIOD_NAMES,
});
export const FLOAT_DAY_COUNTS = choicesOf(ACTUAL_NAMES);
export const DAY_COUNTS = choicesOf<DayCount>({
  ...ACTUAL_NAMES,
  "30/360": ["bond basis", "30/360 bond basis", "30/360 (bond basis)", "30/360 ISDA", "30A/360"],
});
export const SETTLEMENTS = choicesOf({
  physical: ["physically", "physically settled", "physical delivery", "delivery", "swap", "phys"],
  cash: ["cash settled", "cash settlement"],
});

export type PeriodName = keyof typeof PERIOD_NAMES;

/** The terms that were given. */
export interface SwapTerms {
  /** Years from today, or a serial date. */
  start?: number;
  payments?: PeriodName;
  floating?: PeriodName | "overnight";
  floatDayCount?: keyof typeof ACTUAL_NAMES;
  dayCount?: DayCount;
  fixing?: number | "curve";
  /** The name of a benchmark or of a curve. */
  index?: string;
  swapTerm?: number;
  settlement?: "physical" | "cash";
  spread?: number;
  exchange?: boolean;
}

export type SwapTermName = keyof SwapTerms;

/** A larger rate of interest must carry its unit, since 0.5 is more often meant as 0.5% than as 50%. */
export const LARGEST_BARE_RATE = 0.2;

export function checkDecimal(rate: number, cell: unknown, name: string): number {
  if (Math.abs(rate) <= LARGEST_BARE_RATE || hasUnit(cell)) return rate;
  const percent = `${show(100 * rate)}%`;
  const cure = `Write ${show(rate)}% or ${show(rate / 100)}. If ${percent} is meant, type it as text: "${percent}".`;
  throw badValue(
    name,
    cell,
    `, or ${percent} a year. ${Math.abs(rate) > 1 ? RATES_ARE_DECIMALS : cure}`,
  );
}

/** A cell that is read as this rate, however high it is. */
export function withUnit(rate: number): number | string {
  return Math.abs(rate) > LARGEST_BARE_RATE ? `${rate}e2%` : rate;
}

export const NORMAL_VOLATILITY: Bounds = { min: 0, max: 0.05, rate: true };

export function checkNormalVolatility(volatility: number, cell: unknown, name: string): number {
  if (volatility <= NORMAL_VOLATILITY.max) return volatility;
  const cure =
    'Rates take a normal volatility of at most 5%, such as 0.9% or "90bp": about the lognormal one times the rate.';
  throw badValue(name, cell, `, which looks like a lognormal volatility. ${cure}`);
}

/** A fixed rate, a par rate, a fixing or a spread. It may be negative. */
export function readInterestRate(typed: unknown, name: string, comma?: Comma): number {
  return checkDecimal(readNumber(typed, name, RATE, comma), single(typed, name), name);
}

function readStart(cell: unknown, name: string, style: ColumnStyle): number {
  if (isDateLike(cell)) {
    const date = dateIn(cell, name, style.dateOrder);
    if (date !== undefined) return date;
    throw badValue(name, cell, ", which is not a date. Write it as 2027-03-15.");
  }
  const text = typeof cell === "string" ? tidy(cell) : "";
  if (/^(today|spot)$/i.test(text)) return 0;
  const isPast = text.startsWith("-") && isTenor(text.slice(1));
  return (isPast ? -1 : 1) * readYears(isPast ? text.slice(1) : cell, name, undefined, style);
}

function readSwapLength(cell: unknown, name: string, style: ColumnStyle): number {
  const years = isDateLike(cell) ? NaN : readYears(cell, name, undefined, style);
  if (years > 0) return years;
  const forms = `in years up to ${YEARS.max} or as a tenor such as 5Y`;
  throw badValue(name, cell, `, but it is the length of the swap, ${forms}.`);
}

function readIndexName(cell: unknown, name: string): string {
  if (typeof cell === "string") return tidy(cell);
  throw badValue(name, cell, ", but it names a benchmark, such as SOFR, or a curve of r.");
}

function oneOf<Name extends string>(choices: Choices<Name>) {
  return (cell: unknown, name: string): Name => requireChoice(cell, name, choices);
}

type Readers = {
  [Name in SwapTermName]-?: (
    cell: unknown,
    name: string,
    style: ColumnStyle,
  ) => NonNullable<SwapTerms[Name]>;
};

/** Each reads a cell that is filled. A numeric 0 from a range is a blank in every one of them. */
export const SWAP_TERM_READERS: Readers = {
  start: readStart,
  payments: oneOf(PERIODS),
  floating: oneOf(FLOATING_RATES),
  floatDayCount: oneOf(FLOAT_DAY_COUNTS),
  dayCount: oneOf(DAY_COUNTS),
  fixing: (cell, name, { comma }) =>
    typeof cell === "string" && nameKey(cell) === "curve"
      ? "curve"
      : readInterestRate(cell, name, comma),
  index: readIndexName,
  swapTerm: readSwapLength,
  settlement: oneOf(SETTLEMENTS),
  spread: (cell, name, { comma }) => readInterestRate(cell, name, comma),
  exchange: (cell, name) =>
    typeof cell === "boolean" ? cell : requireChoice(cell, name, FLAGS) === "true",
};

export const SWAP_TERM_NAMES = Object.keys(SWAP_TERM_READERS) as SwapTermName[];

/** The day count of a currency's floating rates, where the market has one. */
export function floatDayCountOf(currency: string | undefined): SwapTerms["floatDayCount"] {
  if (currency === undefined || /^(GBP|JPY|CAD|AUD|NZD)$/.test(currency)) return "Act/365F";
  return /^(USD|EUR|CHF)$/.test(currency) ? "Act/360" : undefined;
}

export interface Benchmark {
  currency: string;
  /** A term rate that is named without its tenor has none. */
  floating?: SwapTerms["floating"];
}

// prettier-ignore
const OVERNIGHT_BENCHMARKS = new Map(Object.entries({
  sofr: "USD", sofrrate: "USD", estr: "EUR", ester: "EUR", eurostr: "EUR", sonia: "GBP", saron: "CHF",
  tona: "JPY", tonar: "JPY", corra: "CAD", aonia: "AUD",
}));
const TERM_BENCHMARKS = new Map(Object.entries({ euribor: "EUR", termsofr: "USD", bbsw: "AUD" }));
const TENOR_IN_NAME = /0*(\d+) ?(m(?:onths?)?|y(?:ear)?)/;

/** The period with which a name such as "EUR 6M" ends. */
export function tenorEnding(name: string): PeriodName | undefined {
  const [, count, unit] = new RegExp(`${TENOR_IN_NAME.source}$`).exec(name.toLowerCase()) ?? [];
  return count === undefined ? undefined : findChoice(count + unit[0], PERIODS);
}

/** The benchmark in a name such as "SOFR", "USD-SOFR-OIS Compound", "6M Euribor" or "EUR006M". */
export function benchmarkIn(name: string): Benchmark | undefined {
  const words = wordsOf(
    name
      .toUpperCase()
      .replace(/€(?=STR)/, "E")
      .replace(/^EUR(?=0\d\dM)/, "EURIBOR"),
  );
  const tenor = TENOR_IN_NAME.exec(words)?.[0];
  const rest = words
    .replace(TENOR_IN_NAME, "")
    .replace(/\b(ois|compound(ed)?|index|reuters|cme|on|overnight)\b| /g, "");
  const [code, bare] = [rest.slice(0, 3).toUpperCase(), rest.slice(3)];
  const among = (known: Map<string, string>): string | undefined =>
    known.get(rest) ?? (known.get(bare) === code ? code : undefined);
  const [overnight, term] = [among(OVERNIGHT_BENCHMARKS), among(TERM_BENCHMARKS)];
  // "SOFR 3M" could be the term rate, or the overnight one paid quarterly.
  if (overnight) return tenor ? undefined : { currency: overnight, floating: "overnight" };
  const floating = tenor === undefined ? undefined : tenorEnding(tenor);
  return term && (floating || !tenor) ? { currency: term, floating } : undefined;
}
