/** A leg's periods. They run back from its end, so only the first may be short. */
import { addMonths, bondBasisDays, DAYS_IN_YEAR, modifiedFollowing } from "./calendar";

export type DayCount = "Act/360" | "Act/365F" | "30/360";

/** When interest runs, in years from today. */
export interface Term {
  /** Negative once it has begun. */
  start: number;
  /** Before it is moved off a weekend. */
  end: number;
  /** Today's date. With it the periods follow the calendar, and without it they are even. */
  today?: number;
}

export interface Period {
  start: number;
  end: number;
  accrual: number;
}

/** A first period shorter than this joins the next. */
const SHORTEST_STUB = 7 / DAYS_IN_YEAR;
/** Times that differ by less are one date. */
export const SAME_DATE = 1e-12;

/** The accrual over so many years of 365 days. 30/360 differs only between real dates. */
export function accrualOver(years: number, dayCount: DayCount): number {
  return dayCount === "Act/360" ? (years * DAYS_IN_YEAR) / 360 : years;
}

function dateAt(today: number, years: number): number {
  return today + Math.round(years * DAYS_IN_YEAR);
}

/** The end of a period so many months before the last, as counted and then as paid. */
function periodEnd({ end, today }: Term, months: number): [counted: number, paid: number] {
  if (today === undefined) {
    const time = Math.abs(end - months / 12) < SAME_DATE ? 0 : end - months / 12;
    return [time, time];
  }
  const date = addMonths(dateAt(today, end), -months);
  return [(date - today) / DAYS_IN_YEAR, (modifiedFollowing(date) - today) / DAYS_IN_YEAR];
}

export function lastPayment(term: Term): number {
  return periodEnd(term, 0)[1];
}

/** The periods that end after today, in order. */
export function periodsOf(term: Term, months: number, dayCount: DayCount): Period[] {
  const { today } = term;
  const periods: Period[] = [];
  for (let back = months, end = lastPayment(term); end > Math.max(term.start, 0); back += months) {
    const [counted, paid] = periodEnd(term, back);
    const start = counted - term.start < SHORTEST_STUB - SAME_DATE ? term.start : paid;
    const accrual =
      today !== undefined && dayCount === "30/360"
        ? bondBasisDays(dateAt(today, start), dateAt(today, end)) / 360
        : accrualOver(end - start, dayCount);
    periods.push({ start, end, accrual });
    end = start;
  }
  return periods.reverse();
}
