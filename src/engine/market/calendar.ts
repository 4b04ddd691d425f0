/** Dates, as whole days from 30 December 1899, which are Excel's serial numbers. */

export const DAYS_IN_YEAR = 365;

/** The days from 1 March of the year 0 to day 0. */
const MARCH_OF_YEAR_0 = 693_899;

/** The first day of a month, counted from March of the year 0, so that a leap day ends its year. */
function firstDayOf(month: number): number {
  const year = Math.floor(month / 12);
  const leapDays = Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
  return 365 * year + leapDays + Math.floor((153 * (month - 12 * year) + 2) / 5) - MARCH_OF_YEAR_0;
}

function monthOf(serial: number): number {
  // The average month leads to this one or to the one before.
  const month = Math.floor(((serial + MARCH_OF_YEAR_0 - 10) * 12) / 365.2425);
  return firstDayOf(month + 1) <= serial ? month + 1 : month;
}

function dayOfMonth(serial: number): number {
  return serial - firstDayOf(monthOf(serial)) + 1;
}

/** So many whole months on, clipped to the month's last day. */
export function addMonths(serial: number, months: number): number {
  const month = monthOf(serial) + months;
  return Math.min(firstDayOf(month) + dayOfMonth(serial), firstDayOf(month + 1)) - 1;
}

/** Off a weekend to the Monday, or to the Friday if the Monday is in the next month. */
export function modifiedFollowing(serial: number): number {
  // Day 0 was a Saturday.
  const sinceSaturday = serial % 7;
  if (sinceSaturday > 1) return serial;
  const monday = serial + 2 - sinceSaturday;
  return monthOf(monday) === monthOf(serial) ? monday : monday - 3;
}

/** The days between two dates under 30/360, bond basis (2006 ISDA Definitions, 4.16(f)). */
export function bondBasisDays(from: number, to: number): number {
  const startDay = Math.min(dayOfMonth(from), 30);
  const endDay = startDay === 30 ? Math.min(dayOfMonth(to), 30) : dayOfMonth(to);
  return 30 * (monthOf(to) - monthOf(from)) + endDay - startDay;
}
