/** What a heading says of its column's unit: "Qty (x100)", "Tenor (business days)", "Spot (GBp)". */
import { BUSINESS_DAY } from "../../engine/collateral/agreement";
import { anyOf, anyWord, wordsOf } from "../values/choices";
import { currencyIn } from "../values/currency";
import { isTenorUnit, yearsOf } from "../values/maturity";
import type { Heading } from "./header";

const BUSINESS_DAYS = anyWord("(business|trading|working|bus|biz) ?days?|b ?days|bds?");
const TIME_REMARKS = anyWord(
  "t|τ|tau|ttm|yf|frac(tion)?|decimal|act(ual)?|36[05]f?|dates?|serial|iso|tenor|time|expiry|maturity",
  "p a|remaining|left|today|[dmy]*yy[dmy]*|utc|local|optional|required|input",
);
const QUANTITY_REMARKS = anyWord(
  "units?|pcs|pieces|held|owned|traded|shares?|shs|options?|signed|net|total|open|current|number|no|n|q|qty|quantity|count|amount|notional",
  "long|short|buy|sell|sold|negative|positive|ve|abs(olute)?|base|foreign|ccy1?|input|required|underlying",
  "oz|ounces|bbls?|barrels|tonnes?|tons?|mt|mwh|mmbtu|bushels?|kg|lbs?",
);
const MULTIPLES: [RegExp, number][] = [
  [anyWord("hundreds?|00s"), 100],
  [anyWord("k|thousands?|000s?"), 1e3],
  [anyWord("m|mm|mn|mio|mln|millions?"), 1e6],
  [anyWord("bn|billions?"), 1e9],
];
/** Units that no price or rate is read in. Anything else in brackets, as "(close)", is a remark. */
const ODD_UNITS = anyWord(
  "x ?\\d+|\\d+ ?x|10+s?|per \\d+|lots|lakhs?|crores?|pips?|ticks?|\\d+(nd|th)s|per ?mille|log|ln|moneyness|delta",
);
const NOT_A_YEARLY_RATE = anyOf(
  "(per |a |1 ?)?(day|week|month|quarter)|(daily|weekly|monthly|quarterly)( vol| rate)?|variance|var|squared|normal|bachelier|abs(olute)?",
);

function timeUnitIn(words: string): string | undefined {
  if (BUSINESS_DAYS.test(words)) return "business days";
  if (/\b(dte|dtm)\b/.test(words)) return "days";
  return /\b(days|weeks|months|quarters)\b/.exec(words)?.[0];
}

/** The unit of a bare number of time, in the plural, or nothing if it is not known. */
export function timeUnitOf({ text, unit }: Pick<Heading, "text" | "unit">): string | undefined {
  const outside = timeUnitIn(wordsOf(text.replace(/[([].*/, "")));
  const words = wordsOf(unit).replace(/^in /, "");
  if (BUSINESS_DAYS.test(words)) return "business days";
  if (outside) return outside;
  if (words === "" || /\b(years?|yrs?|days (36[05]|252))\b/.test(words)) return "years";
  const letter = words.split(" ").find((word, _, all) => all.length < 3 && isTenorUnit(word))?.[0];
  const spelt = { d: "days", w: "weeks", m: "months", y: "years" }[letter ?? ""];
  return timeUnitIn(words) ?? spelt ?? (TIME_REMARKS.test(words) ? "years" : undefined);
}

/** A count of what `timeUnitOf` gave, in years. */
export function inYears(count: number, unit: string): number {
  if (unit === "business days") return count * BUSINESS_DAY;
  return unit === "quarters" ? count / 4 : yearsOf(count, unit);
}

/** What a rate's unit divides a bare number by. */
export function divisorIn(unit: string): number {
  return /\bbps?\b|basis point/.test(unit) ? 1e4 : /%|percent|pct/.test(unit) ? 100 : 1;
}

function multipleIn(words: string): number | undefined {
  const figure = /(?:^|x ?| of |^in )([1-9]\d*(?: 000)*)(?:s| ?x| shares| units)?$/.exec(words);
  if (figure) return Number(figure[1].replaceAll(" ", ""));
  if (/\b000 000s?\b/.test(words)) return 1e6;
  return MULTIPLES.find(([pattern]) => pattern.test(words))?.[1];
}

/** What a bare quantity is multiplied by, or nothing if its unit is not known. */
export function multipleOf({ text, unit }: Pick<Heading, "text" | "unit">): number | undefined {
  const said = unit || (/[x×] ?\d+$|000s?$/i.exec(text)?.[0] ?? "");
  const words = wordsOf(said.replace(/[×*]/, "x"));
  if (divisorIn(unit) !== 1) return undefined;
  const isRemark = words === "" || QUANTITY_REMARKS.test(words) || /contract|\blots?\b/.test(words);
  const multiple = multipleIn(words.replace(/^1 (contract |lot )?(?=\d)/, ""));
  return multiple ?? (isRemark || currencyIn(words) ? 1 : undefined);
}

/** Whether a column of prices or of rates is in a unit that it cannot be read in. */
export function hasOddUnit({ unit }: Heading, isRate: boolean): boolean {
  const words = wordsOf(unit.replace(/[×*]/, "x").replace("‰", "per mille"));
  if (ODD_UNITS.test(words)) return true;
  if (isRate) return NOT_A_YEARLY_RATE.test(words.replace(/\b(bps?|in|percent|pct)\b/g, "").trim());
  return divisorIn(unit) !== 1 || MULTIPLES.some(([pattern]) => pattern.test(words));
}

/** The currency in a heading such as "Strike (GBP)" or "Spot in pence". */
export function currencyOfHeading({ text }: Heading): string | undefined {
  const words = text.split(/[ _,/()[\]]+/).slice(1);
  return words.map((word) => (word === "p" ? "GBp" : currencyIn(word))).find(Boolean);
}
