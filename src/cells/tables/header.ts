/** Recognises the columns of a table by their headings. */
import { CellError, listed, show } from "../values/cell-error";
import { editDistance, nameKey } from "../values/choices";
import { type Grid, tidy } from "../values/grid";

export interface ColumnSpec {
  name: string;
  synonyms: readonly string[];
  /** Headings that may mean something else, so they count only when no better one is there. */
  fallbacks?: readonly string[];
  /** The same, for any heading whose key matches. */
  pattern?: RegExp;
  optional?: boolean;
}

export interface Heading {
  /** The position in the range. */
  index: number;
  text: string;
  key: string;
  /** What the heading says of its unit, in lower case: "Spread (bp)" says "bp". */
  unit: string;
}

export interface Header {
  /** The position in the range. */
  row: number;
  columns: Map<string, Heading>;
  /** The headings that name no column of ours. */
  extras: Heading[];
}

const LONGEST_HEADING = 80;
/** The header is looked for among this many rows that hold text. */
const MOST_TITLE_ROWS = 50;
const UNITS = [
  /[([]([^)\]]*)[)\]]/,
  /(?:\bin )?(%|\b(?:percent|pct|basis points|bps?|years|yrs|months|weeks|days|usd|eur|gbp|jpy|chf)\b|bps?$)/,
];

function headingOf(cell: unknown, index: number): Heading[] {
  if (typeof cell !== "string" || cell.length > LONGEST_HEADING) return [];
  const text = tidy(cell);
  const lower = text.toLowerCase().replaceAll("_", " ");
  const [found = "", unit = ""] = UNITS[0].exec(lower) ?? UNITS[1].exec(lower) ?? [];
  const key = headingKey(lower.replace(found, "")) || headingKey(unit);
  return key === "" ? [] : [{ index, text, key, unit }];
}

function headingKey(text: string): string {
  return nameKey(text).replace(/[.,:/*]/g, "");
}

function candidates(spec: ColumnSpec, headings: Heading[]): Heading[] {
  const named = (names: readonly string[]): Heading[] => {
    const keys = names.map(headingKey);
    return headings.filter(({ key }) => keys.includes(key));
  };
  const exact = named([spec.name, ...spec.synonyms]);
  if (exact.length > 0) return exact;
  const fallback = named(spec.fallbacks ?? []);
  return fallback.length > 0 ? fallback : headings.filter(({ key }) => spec.pattern?.test(key));
}

function misspelling(name: string, headings: Heading[], edits: number): Heading | undefined {
  return headings.find(({ key }) => name.length > 3 && editDistance(key, name) <= edits);
}

function headerAt(
  row: number,
  headings: Heading[],
  specs: readonly ColumnSpec[],
  name: string,
): Header {
  const fault = (complaint: string): CellError => new CellError(`${name} ${complaint}`, name);
  const columns = new Map<string, Heading>();
  let extras = headings;
  for (const spec of specs) {
    const [first, second] = candidates(spec, extras);
    if (second) {
      const both = `${show(first.text)} and ${show(second.text)}`;
      throw fault(`has two columns that could be ${spec.name}: ${both}. Rename or remove one.`);
    }
    if (first) columns.set(spec.name, first);
    extras = extras.filter((heading) => heading !== first);
  }
  const required = specs.filter(({ optional }) => !optional).map((spec) => spec.name);
  for (const spec of specs.filter((wanted) => !columns.has(wanted.name))) {
    // A misspelt optional column would otherwise pass for an extra one, and change the price.
    const typo = misspelling(spec.name, extras, spec.optional ? Number(spec.name.length > 4) : 2);
    if (!typo && spec.optional) continue;
    const cure = typo
      ? `Did you mean that for ${show(typo.text)}? If so, rename it.`
      : `Its header needs ${listed(required, "and")}.`;
    throw fault(`has no column "${spec.name}". ${cure}`);
  }
  return { row, columns, extras };
}

/**
 * The first row that names every required column, unless the next does too and so makes it a title.
 * If rows name only some, the fullest gives the error. If none names `fewest`, there is no header.
 */
export function findHeader(
  grid: Grid,
  specs: readonly ColumnSpec[],
  name: string,
  fewest: number,
): Header | undefined {
  const required = specs.filter(({ optional }) => !optional);
  let best = { row: -1, headings: [] as Heading[], count: fewest - 1 };
  for (let row = 0, tried = 0; row < grid.length && tried < MOST_TITLE_ROWS; row++) {
    if (best.count === required.length && row > best.row + 1) break;
    const headings = grid[row].flatMap(headingOf);
    if (headings.length === 0) continue;
    tried++;
    const found = required.filter((spec) => candidates(spec, headings).length > 0);
    // One heading may match several patterns, as a title does.
    const count = Math.min(found.length, headings.length);
    if (count > best.count || count === required.length) best = { row, headings, count };
  }
  return best.row < 0 ? undefined : headerAt(best.row, best.headings, specs, name);
}
