/** Dates, as whole days from 30 December 1899, which are Excel's serial numbers. */

export const DAYS_IN_YEAR = 365;

const DAY = 86_400_000;
const UNIX_EPOCH = 25_569;

function dateOf(serial: number): Date {
  return new Date((serial - UNIX_EPOCH) * DAY);
}

/** So many whole months on, clipped to the month's last day. */
export function addMonths(serial: number, months: number): number {
  const date = dateOf(serial);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + months];
  const time = Math.min(Date.UTC(year, month, date.getUTCDate()), Date.UTC(year, month + 1, 0));
  return time / DAY + UNIX_EPOCH;
}

/** Off a weekend to the Monday, or to the Friday if the Monday is in the next month. */
export function modifiedFollowing(serial: number): number {
  // Day 0 was a Saturday.
  const sinceSaturday = serial % 7;
  if (sinceSaturday > 1) return serial;
  const monday = serial + 2 - sinceSaturday;
  return dateOf(monday).getUTCMonth() === dateOf(serial).getUTCMonth() ? monday : monday - 3;
}

/** The days between two dates under 30/360, bond basis (2006 ISDA Definitions, 4.16(f)). */
export function bondBasisDays(from: number, to: number): number {
  const [start, end] = [dateOf(from), dateOf(to)];
  const startDay = Math.min(start.getUTCDate(), 30);
  const endDay = startDay === 30 ? Math.min(end.getUTCDate(), 30) : end.getUTCDate();
  const years = end.getUTCFullYear() - start.getUTCFullYear();
  return 360 * years + 30 * (end.getUTCMonth() - start.getUTCMonth()) + endDay - startDay;
}
