/** What Excel passes to a function, and what it takes back. */
import { CellError } from "./cell-error";
import { checkSize } from "./limits";

export type CellValue = number | string | boolean;
export type CellResult = number | CellValue[][];

/** A range as rows. From Node the rows may differ in length, and a cell may hold anything. */
export type Grid = readonly (readonly unknown[])[];

/** Text as it looks: one kind of space, dash and apostrophe, and nothing invisible. */
export function tidy(text: string): string {
  if (!/[^ -~]|^ | $| {2}/.test(text)) return text;
  return text
    .normalize("NFC")
    .replace(/\p{Cf}/gu, "")
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/[\u2018\u2019]/g, "'")
    .replace(/\s+/g, " ")
    .trim();
}

/** Certainly blank. */
export function isEmpty(cell: unknown): boolean {
  if (typeof cell !== "string") return cell === null || cell === undefined;
  const startsVisibly = cell.charCodeAt(0) > 0x20 && cell.charCodeAt(0) < 0x7f;
  return !startsVisibly && tidy(cell) === "";
}

/** Possibly blank: Excel on the desktop passes a blank cell as 0. */
export function isBlankOrZero(cell: unknown): boolean {
  return cell === 0 || isEmpty(cell);
}

export function isFilled(cell: unknown): boolean {
  return !isBlankOrZero(cell);
}

/** Any argument as rows. A lone value is one cell, and a flat array is one column. */
export function gridOf(value: unknown, name: string): Grid {
  if (!Array.isArray(value)) return [[value]];
  checkSize("inputCells", value.length, name);
  const grid = Array.from(value, (row: unknown) => (Array.isArray(row) ? row : [row]));
  checkSize("inputCells", grid.length * widthOf(grid), name);
  return grid;
}

export function isBlankRange(value: unknown, name: string): boolean {
  return gridOf(value, name).every((row) => row.every(isBlankOrZero));
}

export function widthOf(grid: Grid): number {
  return grid.reduce((widest, row) => Math.max(widest, row.length), 0);
}

export function transpose(grid: Grid): Grid {
  return Array.from({ length: widthOf(grid) }, (_, column) => grid.map((row) => row[column]));
}

/** The indices of the columns that hold something. */
export function filledColumns(grid: Grid): number[] {
  const columns = Array.from({ length: widthOf(grid) }, (_, column) => column);
  return columns.filter((column) => grid.some((row) => isFilled(row[column])));
}

/** A range of one cell becomes that cell. Anything else is left as it is. */
export function unwrap(value: unknown): unknown {
  if (!Array.isArray(value) || value.length > 1) return value;
  const row: unknown = value[0];
  if (!Array.isArray(row)) return row;
  return row.length > 1 ? value : row[0];
}

/** An argument that takes one value. */
export function single(value: unknown, name: string): unknown {
  if (typeof value !== "object") return value;
  const cell = unwrap(value);
  if (!Array.isArray(cell)) return cell;
  throw new CellError(`${name} is a range, but it takes one value. Point it at one cell.`, name);
}
