/** A time from today: years, a tenor such as 18M, or a date. */
import { DAYS_IN_YEAR } from "../../engine/market/calendar";
import { badValue, showRounded } from "./cell-error";
import { type DateOrder, dateIn, EARLIEST, isDateText, showDate } from "./date";
import { type Comma, isNumeric, readNumber } from "./number";
import { YEARS } from "./bounds";
import { isEmpty, single, tidy } from "./grid";

/** What the rest of a column shows about a spelling with two readings. */
export interface ColumnStyle {
  comma?: Comma;
  dateOrder?: DateOrder;
}

/** A trade that starts this soon differs from one that starts at once by its settlement alone. */
export const SPOT_LAG = 7 / DAYS_IN_YEAR;

const UNIT = "y(?:ears?|rs?)?|m(?:onths?|ths?|os?)?|w(?:eeks?|ks?)?|d(?:ays?)?";
const TENOR_PART = new RegExp(`([\\d.,]+)[ -]?(${UNIT}) ?`, "gi");
const TENOR_UNIT = new RegExp(`^(${UNIT})$`);
const ONLY_DIGITS = /^[\d./-]*$/;
const LONGEST_TENOR = 32;
const FORMS = "Give years (1.5), a tenor (18M), or a date with the option asOf.";

export function isTenorUnit(word: string): boolean {
  return TENOR_UNIT.test(word);
}

/** A count of the unit that `isTenorUnit` accepted, in years. */
export function yearsOf(count: number, unit: string): number {
  const letter = unit[0].toLowerCase();
  if (letter === "y") return count;
  return letter === "m" ? count / 12 : (count * (letter === "w" ? 7 : 1)) / DAYS_IN_YEAR;
}

/** The counts and units of a tenor such as "1Y 6M", or ISO 8601's "P1Y6M". */
function tenorParts(cell: unknown): RegExpExecArray[] | undefined {
  if (typeof cell !== "string" || cell.length > LONGEST_TENOR || ONLY_DIGITS.test(cell))
    return undefined;
  const text = tidy(cell).replace(/^p(?=\d)/i, "");
  const parts = [...text.matchAll(TENOR_PART)];
  const complete = parts.length > 0 && parts.map(([part]) => part).join("") === text;
  return complete && parts.every(([, count]) => isNumeric(count)) ? parts : undefined;
}

export function isTenor(cell: unknown): boolean {
  return tenorParts(cell) !== undefined;
}

/** Whether a cell would be read as a date. */
export function isDateLike(cell: unknown): boolean {
  return isDateText(cell) || (typeof cell !== "boolean" && Number(cell) >= EARLIEST);
}

/** Whether a cell has the form of a time, whatever its value. */
export function isTimeLike(cell: unknown): boolean {
  return isNumeric(cell) || isTenor(cell) || isDateText(cell);
}

/** A time as a label: whole years or months, or else its date. */
export function yearsLabel(years: number, asOf?: number): string {
  const [months, days] = [12 * years, DAYS_IN_YEAR * years];
  const isWhole = (count: number): boolean => Math.abs(count - Math.round(count)) < 1e-9;
  if (!isWhole(years) && isWhole(months)) return `${Math.round(months)}M`;
  if (isWhole(years) || !isWhole(days)) return `${showRounded(years, 5)}Y`;
  return asOf === undefined ? `${Math.round(days)}D` : showDate(asOf + Math.round(days));
}

/** The same for a row of a table, which keeps its tenor or its date. */
export function timeLabel(cell: unknown, years: number, asOf: number | undefined): string {
  if (isTenor(cell)) return tidy(cell as string);
  if (asOf === undefined || !isDateLike(cell)) return yearsLabel(years);
  return showDate(asOf + Math.round(years * DAYS_IN_YEAR));
}

function yearsIn(
  cell: unknown,
  name: string,
  asOf: number | undefined,
  style: ColumnStyle,
): number {
  const parts = tenorParts(cell);
  if (parts) {
    return parts.reduce(
      (sum, [, count, unit]) =>
        sum + yearsOf(readNumber(count, name, undefined, style.comma), unit),
      0,
    );
  }
  const number = isNumeric(cell) ? readNumber(cell, name, undefined, style.comma) : undefined;
  if (number !== undefined && number <= YEARS.max) return number;
  if (number === undefined && !isDateText(cell)) {
    throw badValue(name, cell, `${isEmpty(cell) ? "" : ", which is not a time"}. ${FORMS}`);
  }
  if (asOf === undefined) {
    const cure = 'Give the valuation date in the option asOf, as "asOf=2027-03-15", or give years.';
    throw badValue(name, cell, `, which looks like a date. ${cure}`);
  }
  const date = dateIn(number ?? cell, name, style.dateOrder);
  if (date !== undefined) return (date - asOf) / DAYS_IN_YEAR;
  throw badValue(name, cell, `, which is neither a date nor at most ${YEARS.max} years. ${FORMS}`);
}

/** Years from today, Act/365F. They are negative for a time that has passed. */
export function readYears(
  typed: unknown,
  name: string,
  asOf: number | undefined,
  style: ColumnStyle = {},
): number {
  if (typeof typed === "number" && Math.abs(typed) <= YEARS.max) return typed + 0;
  const cell = single(typed, name);
  const years = yearsIn(cell, name, asOf, style);
  if (Math.abs(years) <= YEARS.max) return years;
  throw badValue(name, cell, `, but it must be within ${YEARS.max} years of today.`);
}
