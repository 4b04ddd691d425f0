/** A table of a time and a figure. It may run down or across, and its header may be left out. */
import { badValue, CellError, show } from "../values/cell-error";
import { anyOf, wordsOf } from "../values/choices";
import {
  filledColumns,
  type Grid,
  gridOf,
  isBlankOrZero,
  isEmpty,
  isFilled,
  transpose,
} from "../values/grid";
import { isDateLike, isTenor, isTimeLike } from "../values/maturity";
import { isNumeric } from "../values/number";
import { type TableKind, TABLES } from "./columns";
import {
  type HeaderHints,
  type Heading,
  headingOf,
  isIgnored,
  type Suitability,
  unheaded,
} from "./header";
import { applyUnitColumns, judge, looseNumber, moreThanOne, namesAmong } from "./judge";
import { isHarmless } from "./meanings";
import {
  atRow,
  bodyOf,
  cellsOf,
  countedRows,
  holdsNumbers,
  type Table,
  type TableSpec,
  withHeader,
} from "./table";

export interface TermHints extends HeaderHints {
  asOf?: number;
}

export interface Pillar {
  /** An index into the table's rows. */
  row: number;
  end: number;
  value: number;
}

const TENOR_IN_HEADING = /(\d+(?:\.\d+)?) ?-?(y(?:ears?|rs?)?|m(?:onths?|ths?|os?)?)(?![a-z])/i;
const BESIDE_A_TENOR = anyOf(
  "((cds|par|mid|spreads?|hazard|rate|average|in|bps?|pct|percent|p)( |$))*",
);

/** The tenor in a heading such as "Spread5y" or "5Y (bp)", and the rest of the heading. */
function splitTenor(cell: unknown): { tenor: string; rest: string } | undefined {
  if (isTenor(cell)) return { tenor: cell as string, rest: "" };
  const match = typeof cell === "string" ? TENOR_IN_HEADING.exec(cell) : null;
  const rest = match?.input.replace(match[0], " ").trim() ?? "";
  return match && BESIDE_A_TENOR.test(wordsOf(rest))
    ? { tenor: match[1] + match[2], rest }
    : undefined;
}

export function holdsSpreads(name: string): CellError {
  const cure = "Pass them through XVA.HAZARD_CURVE, and give its result here.";
  return new CellError(`${name} holds CDS spreads, but it takes hazard rates. ${cure}`, name);
}

/** A vendor's layout, with a heading for each tenor over one row of figures, as a table that runs down. */
function fromWide(grid: Grid, name: string, spec: TableSpec, hints: TermHints): Table | undefined {
  const at = grid.findIndex(
    (row) =>
      new Set(row.flatMap((cell) => splitTenor(cell)?.tenor ?? [])).size > 1 &&
      !row.some((cell) => isFilled(cell) && isNumeric(cell)),
  );
  if (at < 0) return undefined;
  const [time, figure] = spec.columns.map((column) => column.name);
  const tenors = grid[at].map(splitTenor);
  const places = [...tenors.keys()].filter((index) => tenors[index]);
  const others = [...tenors.keys()].filter((index) => !tenors[index]);
  const rows = grid.slice(at + 1).filter((row) => places.some((index) => isFilled(row[index])));
  if (rows.length !== 1) {
    if (
      rows.length === 0 ||
      others.some((index) => /tenor|time|maturity|term/.test(wordsOf(grid[at][index])))
    )
      return undefined;
    const [first, second] = rows.map((row) =>
      show(row.find((cell) => isFilled(cell) && !isTimeLike(cell)) ?? row.find(isFilled)),
    );
    throw new CellError(
      `${name} has more than one row of figures under its tenors: ${first} and ${second}. Select the header and one row.`,
      name,
    );
  }
  // The unit is in the tenors' headings, or in a label such as "Spread (bp)" that starts the row.
  const label = rows[0].find(
    (cell) => /spread|hazard|up ?front|\bbps?\b|%$/i.test(String(cell)) && !isNumeric(cell),
  );
  if (/up ?front/i.test(String(label))) return undefined;
  const said = `${tenors[places[0]]!.rest} ${label ?? ""}`;
  if (figure === "hazard" && /spread|cds/i.test(said)) throw holdsSpreads(name);
  if (figure === "spread" && /hazard/i.test(said)) return undefined;
  const unit = /bps?\b|basis points|%|average|cumulative/gi;
  const header = [time, `${figure} (${said.match(unit)?.join(" ") ?? ""})`];
  const units = places.map((index) => /bps?\b|%/i.exec(tenors[index]!.rest)?.[0].toLowerCase());
  if (new Set(units).size > 1) {
    throw new CellError(`${name} has tenors in different units. Give all in one.`, name);
  }
  const long = places.map((index) => [
    tenors[index]!.tenor,
    rows[0][index],
    ...others.map((other) => rows[0][other]),
  ]);
  const table = withHeader([header, ...long], name, spec, 2, hints)!;
  const extras = others
    .flatMap((index, k) => headingOf(grid[at][index], k + 2))
    .filter((heading) => !isIgnored(heading, hints.ignore));
  return { ...table, extras, line: "column", rowNumbers: places.map((index) => index + 1) };
}

/** Whether the first of its rows is the times. Two rows of two numbers could be read either way. */
function runsAcross(grid: Grid): boolean {
  const rows = grid.filter((row) => row.filter(isFilled).length > 1);
  if (rows.length < 2) return false;
  const [top, ...below] = rows.map((row) => row.filter(isFilled));
  const isLabelled = rows.every((row) => !isTimeLike(row.find(isFilled)));
  if (isLabelled)
    return (
      top.length > 1 &&
      top.slice(1).every(isTimeLike) &&
      /tenor|time|maturity|expir|term|year|month|date/.test(wordsOf(top[0]))
    );
  if (
    below.length > 1 ||
    !top.every(isTimeLike) ||
    below[0].some((cell) => isTenor(cell) || isDateLike(cell))
  )
    return false;
  if (top.slice(1).some((cell) => isTenor(cell) || isDateLike(cell))) return true;
  const [times, figures] = [top, below[0]].map((row) =>
    row.map((cell) => looseNumber(cell) ?? NaN),
  );
  const rises = times.every((time, i) => i === 0 || time > times[i - 1]);
  return (
    rises && figures[0] < times[0] && (times[1] >= 1 || (times[1] >= 0.25 && figures[0] < 1 / 13))
  );
}

function withoutHeader(grid: Grid, name: string, spec: TableSpec): Table {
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
  const columns = new Map([time, figure].map((key, i) => [key, unheaded(i === 0 ? left : right)]));
  const extras = later.filter((index) => index > right).map(unheaded);
  return bodyOf(grid, { row: first - 1, columns, extras, ignored: [] }, name, spec);
}

function suitsTime(asOf: number | undefined): Suitability {
  return (cells, { words }) => {
    // A date that every row shares is the day of the quotes.
    if (cells.some(isDateLike))
      return asOf === undefined || (cells.length > 1 && new Set(cells).size === 1) ? 0 : 2;
    return Number(cells.some(isTimeLike) && !/start|from|begin/.test(words));
  };
}

/** Without a header, the first two columns are the time and the figure. */
export function readTermTable(
  value: unknown,
  name: string,
  kind: TableKind,
  given: TermHints,
): Table {
  const [grid, spec] = [gridOf(value, name), TABLES[kind]];
  const [time, figure] = spec.columns.map((column) => column.name);
  const hints = { ...given, suits: { [time]: suitsTime(given.asOf), ...given.suits } };
  const down = (rows: Grid): Table =>
    withHeader(rows, name, spec, 2, hints) ?? withoutHeader(rows, name, spec);
  const across = (): Table => ({
    ...down(transpose(grid.filter((row) => row.filter(isFilled).length > 1))),
    line: "column",
  });
  const table = fromWide(grid, name, spec, hints) ?? (runsAcross(grid) ? across() : down(grid));
  applyUnitColumns(table, time, figure);
  return table;
}

/** The same for a table whose header need name only the time, since its figures may go by many names. */
export function readTimeTable(
  value: unknown,
  name: string,
  kind: TableKind,
  given: TermHints,
): Table {
  const spec = TABLES[kind];
  const [time, figure] = spec.columns.map((column) => column.name);
  const whole = gridOf(value, name).map((row) =>
    row.map((cell) => (typeof cell === "string" && /^o\/?n$/i.test(cell) ? "1D" : cell)),
  );
  const isWide = (row: readonly unknown[]): boolean => row.filter(isFilled).length > 1;
  const line = runsAcross(whole) ? "column" : "row";
  const turned = line === "row" ? whole : transpose(whole.filter(isWide));
  // A title may have the word "tenor" in it.
  const top = turned.findIndex(isWide);
  const grid = turned.map((row, i) =>
    i < top && !row.filter(isFilled).some(isTimeLike) ? [] : row,
  );
  const hints = { ...given, suits: { [time]: suitsTime(given.asOf), ...given.suits } };
  const headed = withHeader(grid, name, spec, 1, hints);
  const table: Table = { ...(headed ?? withoutHeader(turned, name, spec)), line };
  if (unexplainedColumns(table).length > 0) throw needsHeader(table);
  if (table.columns.has(figure)) applyUnitColumns(table, time, figure);
  return table;
}

/** The columns of numbers that leave the layout of a table without a header in doubt. */
export function unexplainedColumns(table: Table): Heading[] {
  const hasHeader = [...table.columns.values()][0].key !== "";
  return hasHeader ? [] : table.extras.filter(({ index }) => holdsNumbers(table.rows, index));
}

export function needsHeader(table: Table): CellError {
  const [time, figure] = table.columns.keys();
  const cure = `Give rows of ${time} and ${figure}, or add a header that names those two.`;
  return new CellError(`${table.name} has more than two columns of numbers. ${cure}`, table.name);
}

/** Refuses several curves in one table: by a heading, or by a text that changes where the times start again. */
export function checkOneCurve(table: Table, kind: TableKind, ends: number[]): void {
  judge(kind, table);
  const rows = countedRows(table);
  const restarts = rows.filter((row, k) => k > 0 && ends[row] <= ends[rows[k - 1]]);
  for (const heading of table.extras.filter((extra) => !isHarmless(extra))) {
    const cells = cellsOf(table, heading);
    const changes = rows.filter((row, k) => k > 0 && cells[row] !== cells[rows[k - 1]]);
    const names = namesAmong(cells.filter((cell) => isFilled(cell) && !isTimeLike(cell)));
    if (
      names.length < 2 ||
      2 * names.length > rows.length + 1 ||
      String(changes) !== String(restarts)
    )
      continue;
    throw moreThanOne(table, heading, "curve", names, "Select the rows of one");
  }
}

/** The rows that count, in order of time. A time may repeat only with the same value. */
export function pillarsOf(table: Table, ends: number[], values: number[]): Pillar[] {
  const [time, figure = "rate"] = table.columns.keys();
  const fault = (row: number, complaint: string): unknown =>
    atRow(table, row, badValue(time, cellsOf(table, time)[row], complaint));
  const terms = countedRows(table).map((row) => ({ row, end: ends[row], value: values[row] }));
  if (terms.length === 0) {
    throw new CellError(`${table.name} has no rows of ${time} and ${figure}.`, table.name);
  }
  return terms
    .sort((a, b) => a.end - b.end)
    .filter(({ row, end, value }, i) => {
      if (end <= 0) throw fault(row, ", but it must lie after today: it is where the row ends.");
      const previous = terms[i - 1];
      if (previous?.end !== end) return true;
      if (previous.value === value) return false;
      const earlier = `${table.line} ${table.rowNumbers[previous.row]}`;
      throw fault(row, `, as in ${earlier}, with another ${figure}. Keep one.`);
    });
}
