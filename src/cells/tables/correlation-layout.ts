/** Finds which cell of a range holds the correlation of which two underlyings. */
import { CellError, show } from "../values/cell-error";
import { codeIn, pairIn } from "../values/currency";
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
import { wordsOf } from "../values/choices";
import { holdsNumbers } from "./table";

export interface Layout {
  /** The market's row for each row and column of `cells`. */
  members: number[];
  cells: Grid;
}

const MOST_COMPARISONS = 250_000;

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

/** Labels that only count the lines, as the Analysis ToolPak's "Column 1" does, and in order. */
function areCounters(labels: unknown[]): boolean {
  const counter =
    /^(?:column|col|row|series|asset|stock|variable|var|underlying|spalte|zeile|colonne|ligne|[xsv]) ?(\d+)$/;
  return labels.every((label, i) => Number(counter.exec(wordsOf(label))?.[1]) === i + 1);
}

/** A line of as many texts as the matrix has rows is its labels, which must not be dropped. */
function checkNoLabels(grid: Grid, size: number): void {
  for (const line of [...grid, ...transpose(grid)]) {
    const labels = line
      .filter((cell) => typeof cell === "string" && isFilled(cell) && !isNumeric(cell))
      .slice(-size);
    if (labels.length < size || areCounters(labels)) continue;
    const cure = "Label it with market's names, or leave the labels out and keep market's order.";
    throw correlationFault(`has the label ${show(labels[0])}, which is not in market. ${cure}`);
  }
}

/**
 * Puts the market's name in place of a label that is another form of it: "ACME US Equity" for
 * "ACME" or the reverse, or a text from its row, such as the company's name.
 */
function withMarketNames(grid: Grid, market: MarketTable): Grid {
  const stem = (cell: unknown): string | undefined =>
    labelKey(
      String(cell)
        .trim()
        .split(/[ .:_]/)[0],
    );
  const isText = (cell: unknown): boolean =>
    typeof cell === "string" && isFilled(cell) && !isNumeric(cell);
  const texts = new Set(grid.flatMap((row) => row.filter(isText)));
  const present = new Set([...texts].map(labelKey));
  const absent = [...market.rowOf].filter(([key]) => !present.has(key)).map(([, row]) => row);
  const unknown = [...texts].filter((text) => !market.rowOf.has(labelKey(text) ?? ""));
  if (unknown.length * absent.length > MOST_COMPARISONS) return grid;
  const isFormOf = (text: unknown, row: number): boolean => {
    const name = market.names[row];
    // A pair the other way round has the opposite correlations, and a currency is not its pair.
    if (market.kinds[row] === "pair") return pairIn(text)?.join() === pairIn(name)!.join();
    if (market.kinds[row] === "rates") return !pairIn(text) && stem(text) === labelKey(name);
    if (stem(text) === labelKey(name) || labelKey(text) === stem(name)) return true;
    const isOnItsRow = (cell: unknown): boolean =>
      isText(cell) && labelKey(cell) === labelKey(text);
    return !codeIn(text) && market.table.rows[row].some(isOnItsRow);
  };
  const matches = unknown.map((text) => absent.filter((row) => isFormOf(text, row)));
  // A title such as "ACME book" stands alone in its row, where a label does not.
  const isInLine = (text: unknown): boolean =>
    grid.some((row) => row.includes(text) && row.filter(isFilled).length > 1);
  const forms = unknown.flatMap((text, k): [unknown, number][] =>
    matches[k].length === 1 && isInLine(text) ? [[text, matches[k][0]]] : [],
  );
  const names = new Map(
    forms
      .filter(([, row]) => forms.filter(([, other]) => other === row).length === 1)
      .map(([text, row]) => [text, market.names[row]]),
  );
  return names.size === 0 ? grid : grid.map((row) => row.map((cell) => names.get(cell) ?? cell));
}

/** Rows of two names and their correlation. */
function fromPairs(grid: Grid, market: MarketTable): Layout | undefined {
  const [first, second, third, more] = filledColumns(grid);
  if (third === undefined || more !== undefined) return undefined;
  const isName = (cell: unknown): boolean =>
    typeof cell === "string" && isFilled(cell) && !isNumeric(cell);
  const rows = filledRows(grid).filter((row, i) => i > 0 || !isName(row[third]));
  if (
    rows.length === 0 ||
    !rows.every((row) => isName(row[first]) && isName(row[second]) && isNumeric(row[third]))
  )
    return undefined;
  const pairs = rows.flatMap((row) => {
    const [a, b] = [first, second].map((column) => market.rowOf.get(labelKey(row[column]) ?? ""));
    return a === undefined || b === undefined ? [] : [{ a, b, entry: row[third] }];
  });
  const members = [...new Set(pairs.flatMap(({ a, b }) => [a, b]))];
  checkSize("correlationRows", members.length, "correlation");
  const cells = members.map(() => members.map((): unknown => null));
  for (const { a, b, entry } of pairs) {
    const [i, j] = [members.indexOf(a), members.indexOf(b)];
    if (cells[i][j] !== null && cells[i][j] !== String(entry)) {
      throw correlationFault(
        `has ${show(market.names[a])} with ${show(market.names[b])} twice. Keep one.`,
      );
    }
    // As text, so that a 0 is not taken for a blank.
    cells[i][j] = String(entry);
  }
  return { members, cells };
}

function inMarketOrder(grid: Grid, size: number): Layout {
  const members = Array.from({ length: size }, (_, i) => i);
  if (grid.length === size && widthOf(grid) <= size) return { members, cells: grid };
  const first = grid.findIndex((row) => row.some((cell) => isFilled(cell) && isNumeric(cell)));
  const rows = filledRows(grid.slice(Math.max(first, 0)));
  const columns = filledColumns(rows).filter((column) => holdsNumbers(rows, column));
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
  // The side's labels are on the left, or else in a column that holds no numbers.
  const side = transpose(rows)
    .filter((_, column) => column < firstColumn || !holdsNumbers(rows, column))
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

/**
 * A matrix is labelled along its top, its side or both, or else is in the order of the market.
 * Unless it is `needed`, its labels may be anything.
 */
export function layoutOf(typed: Grid, market: MarketTable, needed: boolean): Layout {
  const grid = withMarketNames(typed, market);
  const pairs = fromPairs(grid, market);
  if (pairs) return pairs;
  const top = splitLabels(grid, market) ?? splitLabels(transpose(grid), market);
  if (top) return labelled(top.labels, top.body, market);
  checkSize("correlationRows", market.names.length, "correlation");
  const layout = inMarketOrder(grid, market.names.length);
  if (needed && layout.cells !== grid) checkNoLabels(grid, market.names.length);
  return layout;
}
