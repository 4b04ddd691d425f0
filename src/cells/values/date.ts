/** Dates, as Excel's serial numbers: whole days from 30 December 1899. */
import { badValue, listed } from "./cell-error";
import { single, tidy } from "./grid";

/** The order of the parts in a date that is all digits. */
export type DateOrder = "dmy" | "mdy" | "ymd";

interface Reading {
  serial: number;
  order?: DateOrder;
}

const MONTHS =
  "january february march april may june july august september october november december".split(
    " ",
  );
const DAY = 86_400_000;
const UNIX_EPOCH = 25_569;
/** 1 January 1950. A smaller number is more likely a year or a count of days than a date. */
export const EARLIEST = 18_264;
/** 31 December 9999. */
const LATEST = 2_958_465;
const LONGEST_DATE = 48;
const TIME_OF_DAY = /[t ]\d\d?:\d\d(:\d\d(\.\d+)?)? ?([ap]m|z|[+-]\d\d:?\d\d)?$/;

function serialOf(year: string, month: number | string, day: string): number | undefined {
  if (day.length > 2 || (year.length !== 2 && year.length !== 4)) return undefined;
  const fullYear = Number(year) + (year.length === 2 ? 2000 : 0);
  const date = new Date(Date.UTC(fullYear, Number(month) - 1, Number(day)));
  const serial = date.getTime() / DAY + UNIX_EPOCH;
  const exists = date.getUTCFullYear() === fullYear && date.getUTCMonth() === Number(month) - 1;
  return exists && serial >= EARLIEST ? serial : undefined;
}

function withMonthName(text: string): number | undefined {
  const parts = text.replace(/(\d)(st|nd|rd|th)\b/, "$1").match(/[a-z]+|\d+|[^ ,./-]/g) ?? [];
  const [first, second] = parts.filter((part) => /^\d/.test(part));
  const word = parts.find((part) => /^[a-z]{3}/.test(part));
  if (parts.length !== 3 || second === undefined || word === undefined) return undefined;
  const month = MONTHS.findIndex((name) => name.startsWith(word)) + 1;
  return first.length === 4 ? serialOf(first, month, second) : serialOf(second, month, first);
}

/** Every date that a text could mean. */
function readingsOf(typed: string): Reading[] {
  if (typed.length > LONGEST_DATE) return [];
  const text = tidy(typed).toLowerCase().replace(TIME_OF_DAY, "");
  const [, a, separator, b, c] = /^(\d{1,4})([./-]) ?(\d\d?)\2 ?(\d{1,4})$/.exec(text) ?? [];
  let readings: Partial<Reading>[];
  if (a === undefined) readings = [{ serial: withMonthName(text) }];
  else if (a.length === 4) readings = [{ serial: serialOf(a, b, c) }];
  else {
    readings = [
      { serial: serialOf(c, b, a), order: "dmy" },
      { serial: serialOf(c, a, b), order: "mdy" },
      { serial: separator === "-" ? serialOf(a, b, c) : undefined, order: "ymd" },
    ];
  }
  return readings.filter((reading): reading is Reading => reading.serial !== undefined);
}

export function isDateText(cell: unknown): boolean {
  return typeof cell === "string" && readingsOf(cell).length > 0;
}

/** Whether a cell may be a date that is all digits, and does not start with a year of four. */
export function needsOrder(cell: unknown): cell is string {
  return typeof cell === "string" && /^\D*\d\d?[./-] ?\d+[./-]/.test(cell);
}

/** The one order in which every all-digit date of a column can be read, if there is just one. */
export function dateOrderOf(cells: readonly unknown[]): DateOrder | undefined {
  let orders: DateOrder[] = ["dmy", "mdy", "ymd"];
  for (const cell of cells) {
    if (!needsOrder(cell)) continue;
    const readings = readingsOf(cell);
    if (readings[0]?.order === undefined) continue;
    orders = orders.filter((order) => readings.some((reading) => reading.order === order));
  }
  return orders.length === 1 ? orders[0] : undefined;
}

export function showDate(serial: number): string {
  return new Date((serial - UNIX_EPOCH) * DAY).toISOString().slice(0, 10);
}

/** A serial number, whose time of day is dropped, or eight digits such as 20270315. */
function fromNumber(value: number): number | undefined {
  if (value >= EARLIEST && value < LATEST + 1) return Math.floor(value);
  const [, year, month, day] = /^(\d{4})(\d\d)(\d\d)$/.exec(String(value)) ?? [];
  return year === undefined ? undefined : serialOf(year, month, day);
}

/** The date in a cell, if it holds one. A spelling with two readings is an error. */
export function dateIn(cell: unknown, name: string, order?: DateOrder): number | undefined {
  if (typeof cell === "number") return fromNumber(cell);
  if (typeof cell !== "string") return undefined;
  const digits = /^\d+([.,]\d*)?$/.exec(tidy(cell));
  if (digits) return fromNumber(Number(digits[0].replace(",", ".")));
  const readings = readingsOf(cell);
  const settled = readings.find((reading) => reading.order === order);
  const serials = settled ? [settled.serial] : [...new Set(readings.map(({ serial }) => serial))];
  if (serials.length < 2) return serials[0];
  const inWords = serials.map((serial) => {
    const [year, month, day] = showDate(serial).split("-");
    const monthName = MONTHS[Number(month) - 1].replace(/./, (first) => first.toUpperCase());
    return `${Number(day)} ${monthName} ${year}`;
  });
  const cure = `Write ${listed(serials.map(showDate))}.`;
  throw badValue(name, cell, `, which could be ${listed(inWords)}. ${cure}`);
}

export function readDate(typed: unknown, name: string): number {
  const cell = single(typed, name);
  const serial = dateIn(cell, name);
  if (serial !== undefined) return serial;
  throw badValue(name, cell, ", which is not a date. Use a date cell, or write it as 2027-03-15.");
}
