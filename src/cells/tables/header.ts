/** Recognises the columns of a table by their headings. */
import { CellError, listed, show } from "../values/cell-error";
import { editDistance, nameKey, wordsOf } from "../values/choices";
import { filledColumns, type Grid, isFilled, tidy } from "../values/grid";
import { remembered } from "./remembered";

export interface ColumnSpec {
  name: string;
  synonyms: readonly string[];
  /** Headings that may mean something else, so they count only when no better one is there. */
  fallbacks?: readonly string[];
  /** The same, for any heading whose key matches. An earlier pattern is a better one. */
  patterns?: readonly RegExp[];
  optional?: boolean;
}

export interface Heading {
  /** The position in the range. */
  index: number;
  text: string;
  key: string;
  /** The whole heading, as `wordsOf` gives it. */
  words: string;
  /** What the heading says of its unit, in lower case: "Spread (bp)" says "bp". */
  unit: string;
}

export interface Header {
  /** The position in the range. */
  row: number;
  columns: Map<string, Heading>;
  /** The other columns, headed or not. */
  extras: Heading[];
  /** Those that the option `ignore` names. */
  ignored: Heading[];
}

/**
 * How well a column's filled cells suit a meaning. Above 0 they do, and the highest settles a tie
 * between headings. At 0 the column serves only if no other does, and below 0 it never does.
 */
export type Suitability = (cells: unknown[], heading: Heading) => number;

export interface HeaderHints {
  /** The option `ignore`. */
  ignore?: string;
  suits?: Partial<Record<string, Suitability>>;
}

const LONGEST_HEADING = 80;
/** The header is looked for among this many rows that hold text. */
const MOST_TITLE_ROWS = 50;
const SAMPLED_ROWS = 2000;
const UNITS = [
  /[([]([^)\]]*)[)\]]/,
  /(?:\bin )?(%|\b(?:percent|pct|basis points|bps?|years|yrs|months|weeks|days|usd|eur|gbp|jpy|chf)\b|bps?$)/,
];

export function headingOf(cell: unknown, index: number): Heading[] {
  if (typeof cell !== "string" || cell.length > LONGEST_HEADING) return [];
  const text = tidy(cell);
  const lower = text.toLowerCase().replaceAll("_", " ");
  const [found = "", unit = ""] = UNITS[0].exec(lower) ?? UNITS[1].exec(lower) ?? [];
  const key = headingKey(lower.replace(found, "")) || headingKey(unit);
  return key === "" ? [] : [{ index, text, key, words: wordsOf(text), unit }];
}

export function unheaded(index: number): Heading {
  return { index, text: `column ${index + 1}`, key: "", words: "", unit: "" };
}

function headingKey(text: string): string {
  return nameKey(text).replace(/[.,:/*]/g, "");
}

/** The tests that a column's heading may pass, from the best down. */
const ranksOf = remembered((spec: ColumnSpec): ((heading: Heading) => boolean)[] => {
  const lists = [[spec.name, ...spec.synonyms], spec.fallbacks ?? []];
  const named = lists.map((names) => new Set(names.map(headingKey)));
  return [
    ...named.map((keys) => (heading: Heading) => keys.has(heading.key)),
    ...(spec.patterns ?? []).map((pattern) => (heading: Heading) => pattern.test(heading.key)),
  ];
});

/** The headings that could be a column, in ranks from the best down. */
function candidates(spec: ColumnSpec, headings: Heading[]): Heading[][] {
  return ranksOf(spec)
    .map((fits) => headings.filter(fits))
    .filter((rank) => rank.length > 0);
}

/** The best of the candidates, and any that tie with it and hold something else. */
function best(ranks: Heading[][], body: Grid, suits: Suitability = () => 1): Heading[] {
  // Where no other heading competes, the first rows show well enough what a column holds.
  const sample = new Set(ranks.flat()).size > 1 ? body : body.slice(0, SAMPLED_ROWS);
  const scored = ranks.map((rank) =>
    rank.map((heading) => {
      const cells = sample.map((row) => row[heading.index]).filter(isFilled);
      return { heading, score: suits(cells, heading) };
    }),
  );
  const rank =
    scored.find((list) => list.some(({ score }) => score > 0)) ??
    scored.find((list) => list.some(({ score }) => score === 0)) ??
    [];
  const top = Math.max(...rank.map(({ score }) => score));
  const [first, ...rest] = rank.flatMap(({ heading, score }) => (score === top ? [heading] : []));
  const differs = ({ index, unit }: Heading): boolean =>
    unit !== first.unit || body.some((row) => row[index] !== row[first.index]);
  return first ? [first, ...rest.filter(differs)] : [];
}

export function isIgnored({ text, key }: Heading, ignore = ""): boolean {
  const names = ignore.split(/[,|]/).map((name) => headingKey(name.replace(/["']/g, "")));
  const whole = headingKey(text.replace(/["']/g, ""));
  return names.some((name) => name !== "" && (name === key || name === whole));
}

function misspelling(name: string, headings: Heading[], edits: number): Heading | undefined {
  return headings.find(
    ({ key }) => name.length > 3 && editDistance(key, name.toLowerCase()) <= edits,
  );
}

function headerAt(
  grid: Grid,
  row: number,
  specs: readonly ColumnSpec[],
  name: string,
  { ignore, suits = {} }: HeaderHints,
): Header {
  const fault = (complaint: string): CellError => new CellError(`${name} ${complaint}`, name);
  const body = grid.slice(row + 1);
  const headings = filledColumns(grid.slice(row)).map(
    (index) => headingOf(grid[row][index], index)[0] ?? unheaded(index),
  );
  const columns = new Map<string, Heading>();
  let ignored = headings.filter((heading) => isIgnored(heading, ignore));
  let extras = headings.filter((heading) => !ignored.includes(heading));
  for (const spec of specs) {
    const among = (list: Heading[]): Heading[] =>
      best(candidates(spec, list), body, suits[spec.name]);
    const found = among(extras);
    // One list serves every table of a formula, so it cannot take away a column that one needs.
    const [first, second] = found.length > 0 || spec.optional ? found : among(ignored);
    if (second) {
      const both = `${show(first.text)} and ${show(second.text)}`;
      const cure = "Rename one, or name it in the option ignore.";
      throw fault(`has two columns that could be ${spec.name}: ${both}. ${cure}`);
    }
    if (first) columns.set(spec.name, first);
    [extras, ignored] = [extras, ignored].map((list) => list.filter((other) => other !== first));
  }
  const required = specs.filter(({ optional }) => !optional).map((spec) => spec.name);
  for (const spec of specs.filter((wanted) => !columns.has(wanted.name))) {
    const unknown = extras.filter((heading) => candidates(spec, [heading]).length === 0);
    // A misspelt optional column would otherwise pass for an extra one, and change the price.
    const typo = misspelling(spec.name, unknown, spec.optional ? Number(spec.name.length > 4) : 2);
    if (!typo && spec.optional) continue;
    const cure = typo
      ? `Did you mean that for ${show(typo.text)}? If so, rename it.`
      : `Its header needs ${listed(required, "and")}.`;
    throw fault(`has no column "${spec.name}". ${cure}`);
  }
  return { row, columns, extras, ignored };
}

/**
 * The first row that names every required column, unless the next does too and so makes it a title.
 * Otherwise it is the row that names most, if that is at least `fewest`.
 */
export function fullestRow(
  grid: Grid,
  specs: readonly ColumnSpec[],
  fewest: number,
): { row: number; missing: number } {
  const required = specs.filter(({ optional }) => !optional);
  let fullest = { row: -1, count: fewest - 1 };
  for (let row = 0, tried = 0; row < grid.length && tried < MOST_TITLE_ROWS; row++) {
    if (fullest.count === required.length && row > fullest.row + 1) break;
    const headings = grid[row].flatMap(headingOf);
    if (headings.length === 0) continue;
    tried++;
    const found = required.filter((spec) => ranksOf(spec).some((fits) => headings.some(fits)));
    // One heading may match several patterns, as a title does.
    const count = Math.min(found.length, headings.length);
    if (count > fullest.count || count === required.length) fullest = { row, count };
  }
  return { row: fullest.row, missing: required.length - fullest.count };
}

/** A row that names only some of the required columns is an error. */
export function findHeader(
  grid: Grid,
  specs: readonly ColumnSpec[],
  name: string,
  fewest: number,
  hints: HeaderHints = {},
): Header | undefined {
  const { row } = fullestRow(grid, specs, fewest);
  return row < 0 ? undefined : headerAt(grid, row, specs, name, hints);
}
