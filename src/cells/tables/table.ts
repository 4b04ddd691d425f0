/** A table as people keep it: a title, a header in any order, blank rows and extra columns. */
import { CellError, listed, locate, show } from "../values/cell-error";
import { type Grid, gridOf, isBlankOrZero, isFilled, tidy } from "../values/grid";
import { checkSize, type LIMITS } from "../values/limits";
import { isTimeLike } from "../values/maturity";
import { isNumeric } from "../values/number";
import {
  type ColumnSpec,
  findHeader,
  fullestRow,
  type Header,
  type HeaderHints,
  type Heading,
} from "./header";
import { remembered } from "./remembered";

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
  /** What a message calls a row: a table that ran across was turned. */
  line: "row" | "column";
  /** The rows that no live trade uses. They are not judged, and a fault in one is no error. */
  excused: readonly boolean[];
  /** For each row that has any: the readings and defaults that were taken. */
  notes: Map<number, string[]>;
  /** The extras that were read for their meaning. */
  used: Set<Heading>;
}

/** A column of the table's spec, by name, or any other by its heading. */
export type Column = string | Heading;

const UNIT_CELL = /^[([]?(%|bps?|basis points|years?|yrs|months|weeks|days)[)\]]?$/i;

function isRule(cell: unknown): boolean {
  return isBlankOrZero(cell) || (typeof cell === "string" && /^[-=_]{3,}$/.test(cell));
}

/** Gives the headings their units from a row that holds nothing else. */
function takeUnits(row: readonly unknown[], headings: Heading[]): boolean {
  const unitOf = ({ index }: Heading): string | undefined =>
    typeof row[index] === "string" ? UNIT_CELL.exec(tidy(row[index]))?.[1] : undefined;
  const hasNone = ({ index }: Heading): boolean => isBlankOrZero(row[index]) || row[index] === "-";
  if (!headings.every((heading) => unitOf(heading) ?? hasNone(heading))) return false;
  for (const heading of headings) heading.unit = unitOf(heading)?.toLowerCase() ?? heading.unit;
  return true;
}

export function bodyOf(grid: Grid, header: Header, name: string, spec: TableSpec): Table {
  const headings = [...header.columns.values()];
  const rows: (readonly unknown[])[] = [];
  const rowNumbers: number[] = [];
  for (let at = header.row + 1; at < grid.length; at++) {
    const row = grid[at];
    if (headings.every(({ index }) => isRule(row[index]))) continue;
    if (headings.every(({ index }) => row[index] === grid[header.row]?.[index])) continue;
    if (at === header.row + 1 && takeUnits(row, headings)) continue;
    rows.push(row);
    rowNumbers.push(at + 1);
  }
  checkSize(spec.limit, rows.length, name);
  return {
    ...header,
    name,
    rows,
    rowNumbers,
    line: "row",
    excused: [],
    notes: new Map(),
    used: new Set(),
  };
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

export function withHeader(
  grid: Grid,
  name: string,
  spec: TableSpec,
  fewest: number,
  hints: HeaderHints,
): Table | undefined {
  const header = findHeader(grid, spec.columns, name, fewest, hints);
  if (header) checkTitle(grid, header, name, spec);
  return header && bodyOf(grid, header, name, spec);
}

/** The first of the layouts that lack fewest columns. */
function nearestLayout(grid: Grid, layouts: readonly TableSpec[]): TableSpec {
  const missing: number[] = [];
  for (const layout of layouts) {
    missing.push(fullestRow(grid, layout.columns, 1).missing);
    if (missing.includes(0)) return layout;
  }
  return layouts[missing.indexOf(Math.min(...missing))];
}

/** In the nearest layout. Any but the first must be one that the table `suits`. */
export function readTable(
  value: unknown,
  name: string,
  layouts: readonly TableSpec[],
  hints: HeaderHints,
  suits: (table: Table) => boolean,
): Table {
  const [grid, spec] = [gridOf(value, name), layouts[0]];
  const nearest = nearestLayout(grid, layouts);
  const other = nearest === spec ? undefined : withHeader(grid, name, nearest, 2, hints);
  const table = other && suits(other) ? other : withHeader(grid, name, spec, 1, hints);
  if (table) return table;
  const names = spec.columns.flatMap((column) => (column.optional ? [] : [column.name]));
  const cure = `Select a range with the headings ${listed(names, "and")}.`;
  throw new CellError(`${name} has no header. ${cure}`, name);
}

export function holdsNumbers(rows: Grid, column: number): boolean {
  return rows.some((row) => isFilled(row[column]) && isNumeric(row[column]));
}

/** The table with fewer rows. It must come before any note or excuse. */
export function keepRows(table: Table, keep: (i: number) => boolean): Table {
  const kept = table.rows.map((_, i) => keep(i));
  if (!kept.includes(false)) return table;
  const rows = table.rows.filter((_, i) => kept[i]);
  return { ...table, rows, rowNumbers: table.rowNumbers.filter((_, i) => kept[i]) };
}

/** A view in which only some rows count: those that are live, or those of one kind of trade. */
export function only(table: Table, counts: (i: number) => boolean): Table {
  const before = countedRows(table);
  const kept = before.filter((i) => counts(i));
  // The same view keeps what is remembered about it.
  if (kept.length === before.length) return table;
  const excused = new Array<boolean>(table.rows.length).fill(true);
  for (const i of kept) excused[i] = false;
  counted.set(excused, kept);
  return { ...table, excused };
}

const counted = new WeakMap<object, number[]>();
const columnOf = remembered((rows: Grid, index: number) =>
  index < 0 ? new Array<unknown>(rows.length).fill(null) : rows.map((row) => row[index]),
);

/** The indices of the rows that count. */
export function countedRows({ rows, excused }: Table): readonly number[] {
  const key = excused.length > 0 ? excused : rows;
  if (!counted.has(key))
    counted.set(
      key,
      rows.map((_, i) => i).filter((i) => !excused[i]),
    );
  return counted.get(key)!;
}

export function note({ notes }: Table, i: number, text: string): void {
  notes.set(i, [...(notes.get(i) ?? []), text]);
}

export function headingFor(table: Table, column: Column): Heading | undefined {
  return typeof column === "string" ? table.columns.get(column) : column;
}

/** What a message calls a column. */
export function labelOf(column: Column): string {
  return typeof column === "string" ? column : show(column.text);
}

/** A column's cells, which are all blank if the table lacks it. */
export function cellsOf(table: Table, column: Column): readonly unknown[] {
  return columnOf(table.rows, headingFor(table, column)?.index ?? -1);
}

/** The filled cells of a column, in the rows that count. */
export function countedCells(table: Table, column: Column): unknown[] {
  const cells = cellsOf(table, column);
  return countedRows(table)
    .map((i) => cells[i])
    .filter(isFilled);
}

/** Names the row at fault, by its number in the range and by its id if it has one. */
export function atRow(table: Table, i: number, error: unknown): unknown {
  const id = table.rows[i][table.columns.get("id")?.index ?? -1];
  const place = `${table.name} ${table.line} ${table.rowNumbers[i]}`;
  return locate(error, isBlankOrZero(id) ? place : `${place} (${show(id)})`, table.name);
}

/** Reads each cell. An excused row that cannot be read gives `fallback`. */
export function readColumn<Value>(
  table: Table,
  column: Column,
  fallback: Value,
  read: (cell: unknown, i: number) => Value,
): Value[] {
  return cellsOf(table, column).map((cell, i) => {
    try {
      return read(cell, i);
    } catch (error) {
      if (table.excused[i] && error instanceof CellError) return fallback;
      throw atRow(table, i, error);
    }
  });
}

/** Past this many texts, such as ids or amounts, to remember one costs more than to read it. */
const MOST_REMEMBERED = 20_000;

/** For a column whose texts repeat, as names and dates do: each is read once, even if that fails. */
export function once<Value>(read: (cell: unknown) => Value): (cell: unknown) => Value {
  const known = new Map<string, Value>();
  const failures = new Map<unknown, unknown>();
  return (cell) => {
    const value = typeof cell === "string" ? known.get(cell) : undefined;
    if (value !== undefined || (typeof cell === "string" && known.has(cell))) return value as Value;
    if (failures.size > 0 && failures.has(cell)) throw failures.get(cell);
    try {
      const found = read(cell);
      if (typeof cell === "string" && known.size < MOST_REMEMBERED) known.set(cell, found);
      return found;
    } catch (error) {
      failures.set(cell, error);
      throw error;
    }
  };
}
