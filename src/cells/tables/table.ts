/** A table as people keep it: a title, a header in any order, blank rows and extra columns. */
import { badValue, CellError, listed, locate, show } from "../values/cell-error";
import { dateOrderOf } from "../values/date";
import { type ColumnSpec, findHeader, type Header, type Heading } from "./header";
import { checkSize, type LIMITS } from "../values/limits";
import { isTenorUnit, isTimeLike, readYears, yearsOf } from "../values/maturity";
import {
  checkBounds,
  commaOf,
  hasUnit,
  isNumeric,
  type Bounds,
  readNumber,
} from "../values/number";
import { YEARS } from "../values/bounds";
import {
  filledColumns,
  type Grid,
  gridOf,
  isBlankOrZero,
  isEmpty,
  isFilled,
  tidy,
} from "../values/grid";

export interface TableSpec {
  columns: readonly ColumnSpec[];
  limit: keyof typeof LIMITS;
}

export interface Table extends Omit<Header, "row"> {
  /** The argument that holds it. */
  name: string;
  /** The rows that are not blank. */
  rows: Grid;
  /** The number of each of those rows in the range, counting from 1. */
  rowNumbers: number[];
}

const UNIT_CELL = /^[([]?(%|bps?|basis points|years?|yrs|months|weeks|days)[)\]]?$/i;
const MULTIPLE = /^(in )?([$€£]|[a-z]{3} )?('?0,?00s?|k|m|mm|mn|bn|thousands?|millions?|lots)$/;

function isRule(cell: unknown): boolean {
  return isBlankOrZero(cell) || (typeof cell === "string" && /^[-=_]{3,}$/.test(cell));
}

function bodyOf(grid: Grid, header: Header, name: string, spec: TableSpec): Table {
  const headings = [...header.columns.values()];
  const table = { ...header, name, rows: [] as (readonly unknown[])[], rowNumbers: [] as number[] };
  for (let at = header.row + 1; at < grid.length; at++) {
    const row = grid[at];
    if (headings.every(({ index }) => isRule(row[index]))) continue;
    if (headings.every(({ index }) => row[index] === grid[header.row]?.[index])) continue;
    const unitOf = ({ index }: Heading): string | undefined =>
      typeof row[index] === "string" ? UNIT_CELL.exec(tidy(row[index]))?.[1] : undefined;
    if (at === header.row + 1 && headings.every((h) => unitOf(h) ?? isBlankOrZero(row[h.index]))) {
      for (const heading of headings) heading.unit = unitOf(heading)?.toLowerCase() ?? heading.unit;
      continue;
    }
    table.rows.push(row);
    table.rowNumbers.push(at + 1);
  }
  checkSize(spec.limit, table.rows.length, name);
  return table;
}

/** A title is skipped, so a row of data must not pass for one, as it could after a sort. */
function checkTitle(grid: Grid, header: Header, name: string, spec: TableSpec): void {
  const indices = spec.columns.flatMap((column) =>
    column.optional ? [] : [header.columns.get(column.name)!.index],
  );
  const stray = grid.slice(0, header.row).findIndex((row) => {
    const cells = indices.map((index) => row[index]).filter(isFilled);
    return (
      cells.length === indices.length &&
      cells.filter(isTimeLike).length >= Math.max(2, cells.length - 2)
    );
  });
  if (stray < 0) return;
  throw new CellError(`${name} row ${stray + 1} lies above the header. Move it below.`, name);
}

function withHeader(grid: Grid, name: string, spec: TableSpec, fewest: number): Table | undefined {
  const header = findHeader(grid, spec.columns, name, fewest);
  if (header) checkTitle(grid, header, name, spec);
  return header && bodyOf(grid, header, name, spec);
}

export function readTable(value: unknown, name: string, spec: TableSpec): Table {
  const table = withHeader(gridOf(value, name), name, spec, 1);
  if (table) return table;
  const names = spec.columns.flatMap((column) => (column.optional ? [] : [column.name]));
  const cure = `Select a range with the headings ${listed(names, "and")}.`;
  throw new CellError(`${name} has no header. ${cure}`, name);
}

/**
 * A table of a time and a figure, whose header may be left out. Then its first two columns are
 * those, and any others that hold numbers are listed as `extras`.
 */
export function readTermTable(value: unknown, name: string, spec: TableSpec): Table {
  const grid = gridOf(value, name);
  const headed = withHeader(grid, name, spec, 2);
  if (headed) return headed;
  const [time, figure] = spec.columns.map((column) => column.name);
  // A title is a lone cell of text. Anything more is data, or a header that we do not know.
  const isTitle = (row: readonly unknown[]): boolean =>
    row.filter(isFilled).length < 2 &&
    row.every((cell) => isBlankOrZero(cell) || !isTimeLike(cell));
  const first = grid.findIndex((row) => !isTitle(row));
  const body = first < 0 ? [] : grid.slice(first);
  const [left = 0, ...later] = filledColumns(body);
  // A column of zeros may be the figures, so only one that is certainly blank is passed over.
  const right = body.every((row) => isEmpty(row[left + 1])) ? (later[0] ?? left + 1) : left + 1;
  if (!body[0]?.some((cell) => isFilled(cell) && isTimeLike(cell)) || body[0].length < 2) {
    const found = first < 0 ? "" : `, but row ${first + 1} starts with ${show(body[0][left])}`;
    const cure = `Any header must name them "${time}" and "${figure}".`;
    throw new CellError(`${name} must be rows of ${time} and ${figure}${found}. ${cure}`, name);
  }
  const heading = (index: number): Heading => ({ index, text: "", key: "", unit: "" });
  const columns = new Map([time, figure].map((key, i) => [key, heading(i === 0 ? left : right)]));
  const numeric = later.filter((index) => index > right && holdsNumbers(body, index));
  return bodyOf(grid, { row: first - 1, columns, extras: numeric.map(heading) }, name, spec);
}

export function holdsNumbers(rows: Grid, column: number): boolean {
  return rows.some((row) => isFilled(row[column]) && isNumeric(row[column]));
}

/** A column's cells, which are all blank if the table lacks it. */
export function cellsOf({ rows, columns }: Table, column: string): unknown[] {
  const index = columns.get(column)?.index ?? -1;
  return rows.map((row) => (index < 0 ? null : row[index]));
}

/** Names the row at fault, by its number in the range and by its id if it has one. */
export function atRow(table: Table, i: number, error: unknown): unknown {
  const id = table.columns.has("id") ? cellsOf(table, "id")[i] : null;
  const place = `${table.name} row ${table.rowNumbers[i]}${isBlankOrZero(id) ? "" : ` (${show(id)})`}`;
  return locate(error, place, table.name);
}

export function readColumn<Value>(
  table: Table,
  column: string,
  read: (cell: unknown, i: number) => Value,
): Value[] {
  return cellsOf(table, column).map((cell, i) => {
    try {
      return read(cell, i);
    } catch (error) {
      throw atRow(table, i, error);
    }
  });
}

/** For a column whose texts repeat, as names and dates do: each is read once. */
export function readRepeating<Value>(
  table: Table,
  column: string,
  read: (cell: unknown) => Value,
): Value[] {
  const known = new Map<string, Value>();
  return readColumn(table, column, (cell) => {
    if (typeof cell !== "string") return read(cell);
    if (!known.has(cell)) known.set(cell, read(cell));
    return known.get(cell)!;
  });
}

/** What a blank means: 0, an error, or an error that a numeric 0 gets too. */
export type Blanks = "zero" | "refused" | "refused with 0";

function refuseNumericZero(cell: unknown, column: string): void {
  if (cell !== 0) return;
  const cure = `Fill it in, or type the text "0" (as '0) for zero.`;
  throw badValue(column, 0, `, which could be zero or a blank cell. ${cure}`);
}

/** What a heading's unit divides a bare number by. */
export function divisorOf(table: Table, column: string, bounds: Bounds): number {
  const { unit = "", text } = table.columns.get(column) ?? {};
  const divisor = /\bbps?\b|basis point/.test(unit) ? 1e4 : /%|percent|pct/.test(unit) ? 100 : 1;
  if (bounds.rate || (divisor === 1 && !MULTIPLE.test(unit))) return divisor;
  const complaint = `has the heading ${show(text)}, but ${column} is read in full, not in ${show(unit)}`;
  throw new CellError(`${table.name} ${complaint}. Convert the column.`, table.name);
}

export function numberColumn(
  table: Table,
  column: string,
  bounds: Bounds,
  blanks: Blanks,
  largestDecimal = bounds.max,
): number[] {
  const comma = commaOf(cellsOf(table, column));
  const divisor = divisorOf(table, column, bounds);
  const isBare = (cell: unknown): boolean => divisor !== 1 && !hasUnit(cell);
  const numbers = readRepeating(table, column, (cell) => {
    if (blanks === "refused with 0") refuseNumericZero(cell, column);
    if (blanks === "zero" && isEmpty(cell)) return 0;
    return readNumber(cell, column, isBare(cell) ? undefined : bounds, comma);
  });
  if (divisor === 1) return numbers;
  // A cell that shows 20% holds 0.2, so only a number too large for that settles a % heading.
  const cells = cellsOf(table, column);
  const settled =
    divisor !== 100 || numbers.some((x, i) => isBare(cells[i]) && Math.abs(x) > largestDecimal);
  return readColumn(table, column, (cell, i) => {
    const number = numbers[i];
    if (!isBare(cell)) return number;
    if (settled || number === 0) return checkBounds(number / divisor, cell, column, bounds);
    const readings = `${show(number)}% or ${show(number * 100)}%`;
    const cure = "Take % out of the heading, and use decimals or cells formatted in percent.";
    throw badValue(column, cell, ` under a % heading, which could be ${readings}. ${cure}`);
  });
}

/** Years from today. A heading such as "Tenor (months)" gives the unit of a bare number. */
export function yearsColumn(
  table: Table,
  column: string,
  asOf: number | undefined,
  blanks: Exclude<Blanks, "zero">,
): number[] {
  const texts = [...new Set(cellsOf(table, column).filter((cell) => typeof cell === "string"))];
  const style = { comma: commaOf(texts), dateOrder: dateOrderOf(texts) };
  const unit = table.columns.get(column)!.unit.replace(/^in /, "");
  const counted = isTenorUnit(unit) && !unit.startsWith("y");
  return readRepeating(table, column, (cell) => {
    if (blanks === "refused with 0") refuseNumericZero(cell, column);
    if (!counted || !isNumeric(cell)) return readYears(cell, column, asOf, style);
    const years = yearsOf(readNumber(cell, column, undefined, style.comma), unit);
    if (Math.abs(years) <= YEARS.max) return years;
    throw badValue(column, cell, ` ${unit}, but it must be within ${YEARS.max} years of today.`);
  });
}
