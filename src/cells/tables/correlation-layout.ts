/** Finds which cell of a range holds the correlation of which two underlyings. */
import { CellError, show } from "../values/cell-error";
import { checkSize } from "../values/limits";
import { labelKey, type MarketTable } from "./market-table";
import { isNumeric, spellingOf } from "../values/number";
import {
  filledColumns,
  type Grid,
  isBlankOrZero,
  isFilled,
  transpose,
  widthOf,
} from "../values/grid";
import { holdsNumbers } from "./table";

export interface Layout {
  /** The market's row for each row and column of `cells`. */
  members: number[];
  cells: Grid;
}

export function correlationFault(complaint: string): CellError {
  return new CellError(`correlation ${complaint}`, "correlation");
}

/** Too large for a correlation, or no number at all. */
function cannotBeEntry(cell: unknown): boolean {
  const value = typeof cell === "string" ? spellingOf(cell)?.value : cell;
  return isFilled(cell) && !(typeof value === "number" && Math.abs(value) <= 1);
}

function filledRows(grid: Grid): Grid {
  return grid.filter((row) => row.some(isFilled));
}

function inMarketOrder(grid: Grid, size: number): Layout {
  const members = Array.from({ length: size }, (_, i) => i);
  if (grid.length === size && widthOf(grid) <= size) return { members, cells: grid };
  const first = grid.findIndex((row) => row.some((cell) => isFilled(cell) && isNumeric(cell)));
  const rows = filledRows(grid.slice(Math.max(first, 0)));
  const columns = filledColumns(rows);
  if (rows.length === size && columns.length === size) {
    return { members, cells: rows.map((row) => columns.map((column) => row[column])) };
  }
  const cure = `Give ${size} × ${size} in the order of market, or label it with market's names.`;
  throw correlationFault(
    `is ${rows.length} × ${columns.length}, but market has ${size} underlyings. ${cure}`,
  );
}

/** The market's row for each label that names one, with the label's position. */
function positionsOf(labels: readonly unknown[], market: MarketTable): Map<number, number> {
  const positions = new Map<number, number>();
  labels.forEach((label, position) => {
    const member = market.rowOf.get(labelKey(label) ?? "");
    if (member === undefined) return;
    if (positions.has(member))
      throw correlationFault(`has the label ${show(label)} twice. Keep one.`);
    positions.set(member, position);
  });
  return positions;
}

/** The first row that names an underlying, if it holds only labels, and the rows under it. */
function splitLabels(
  grid: Grid,
  market: MarketTable,
): { labels: readonly unknown[]; body: Grid } | undefined {
  const isName = (cell: unknown): boolean => market.rowOf.has(labelKey(cell) ?? "");
  const at = grid.findIndex((row) => row.some((cell) => isName(cell) && cannotBeEntry(cell)));
  const labels = grid[at];
  if (!labels?.every((cell) => isBlankOrZero(cell) || isName(cell) || cannotBeEntry(cell)))
    return undefined;
  // One name alone starts a row of a triangle, unless the market has no other.
  if (labels.filter(isFilled).length < Math.min(2, market.names.length)) return undefined;
  return { labels, body: grid.slice(at + 1) };
}

function labelled(labels: readonly unknown[], body: Grid, market: MarketTable): Layout {
  const rows = filledRows(body);
  const columns = positionsOf(labels, market);
  const [firstColumn] = columns.values();
  const side = transpose(rows.map((row) => row.slice(0, firstColumn)))
    .map((column) =>
      positionsOf(
        column.map((cell) => (isNumeric(cell) && !column.some(cannotBeEntry) ? null : cell)),
        market,
      ),
    )
    .find((positions) => positions.size > 0);
  // With labels on one edge only, the rows follow the order of the columns.
  const named = filledColumns([labels]).filter((column) => holdsNumbers(rows, column));
  if (!side && named.length !== rows.length) {
    throw correlationFault(
      `has ${named.length} labels for ${rows.length} lines. Label both its rows and its columns.`,
    );
  }
  const rowOf =
    side ?? new Map([...columns].map(([member, column]) => [member, named.indexOf(column)]));
  const members = [...rowOf.keys()].filter(
    (member) => columns.has(member) && rowOf.get(member)! >= 0,
  );
  checkSize("correlationRows", members.length, "correlation");
  const cells = members.map((i) => members.map((j) => rows[rowOf.get(i)!][columns.get(j)!]));
  return { members, cells };
}

/** A matrix is labelled along its top, its side or both, or else is in the order of the market. */
export function layoutOf(grid: Grid, market: MarketTable): Layout {
  const top = splitLabels(grid, market) ?? splitLabels(transpose(grid), market);
  if (top) return labelled(top.labels, top.body, market);
  checkSize("correlationRows", market.names.length, "correlation");
  return inMarketOrder(grid, market.names.length);
}
