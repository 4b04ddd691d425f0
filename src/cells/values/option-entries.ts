/** Splits an options argument, text or range, into keys and values that are not yet read. */
import { CellError, show } from "./cell-error";
import { choicesOf, findChoice, nameKey, nearest } from "./choices";
import { checkSize } from "./limits";
import { type OptionKey, OPTIONS, synonymsOf } from "./option-table";
import { argumentNames } from "../signatures";
import { filledColumns, type Grid, gridOf, isBlankOrZero, isFilled, tidy, transpose } from "./grid";

export interface OptionEntry {
  key: OptionKey;
  /** As it was typed. */
  value: unknown;
}

export const OPTION_KEYS = choicesOf(synonymsOf(OPTIONS));

const FORM = 'Write options as "sX=1.2%; mpor=20", or as keys and values in two columns.';
const KEY_HEADER = /^(key|option|setting|name|parameter|term)s?$/;

function fault(complaint: string): CellError {
  return new CellError(`options: ${complaint}`, "options");
}

function keyIn(cell: unknown): OptionKey {
  const key = findChoice(cell, OPTION_KEYS);
  if (key !== undefined) return key;
  if (typeof cell !== "string" || isBlankOrZero(cell))
    throw fault(`${show(cell)} is not a key. ${FORM}`);
  const argument = argumentNames("CVA").find((name) => nameKey(name) === nameKey(cell));
  throw fault(
    argument
      ? `${show(cell)} is an argument, not an option. Give it in the place of ${argument}.`
      : `${show(cell)} is not a known key. Did you mean "${nearest(cell, OPTION_KEYS.spellings)}"?`,
  );
}

/** Whether a piece of text is one more heading in the list that `ignore` takes. */
function continuesList(entry: string, piece: string): boolean {
  const keyOf = (text: string): OptionKey | undefined =>
    findChoice(text.split(/[=:]/)[0], OPTION_KEYS);
  const startsEntry = piece.includes(":") ? keyOf(piece) : keyOf(piece) === "summary";
  return keyOf(entry) === "ignore" && !piece.includes("=") && !startsEntry;
}

/** A comma or a space separates two entries only where a key follows, so "sX=1,2%" is one. */
function splitEntries(line: string): string[] {
  const entries: string[] = [];
  for (const part of line.split(/,(?= ?\p{L}|$)/u)) {
    const several = part.indexOf("=") !== part.lastIndexOf("=");
    const pieces = several ? part.replace(/([^=]) (?=\p{L}+ ?=)/gu, "$1\n").split("\n") : [part];
    for (const piece of pieces) {
      const last = entries.length - 1;
      if (last >= 0 && continuesList(entries[last], piece)) entries[last] += `,${piece}`;
      else entries.push(piece);
    }
  }
  return entries;
}

function entryIn(text: string): OptionEntry {
  const at = text.includes("=") ? text.indexOf("=") : text.indexOf(":");
  if (at >= 0) return { key: keyIn(text.slice(0, at).trim()), value: text.slice(at + 1).trim() };
  if (findChoice(text, OPTION_KEYS) === "summary") return { key: "summary", value: "true" };
  throw fault(`${show(text)} is not of the form key=value. ${FORM}`);
}

function entriesInText(text: string): OptionEntry[] {
  checkSize("textLength", text.length, "options");
  return text
    .split(/[;\uff1b\r\n]/)
    .flatMap((line) => splitEntries(tidy(line)))
    .filter(isFilled)
    .map((entry) => entryIn(entry.trim()));
}

/** The lines of a range as pairs, if they are pairs: under a header, or alone in two columns. */
function pairsIn(grid: Grid): Grid | undefined {
  const heads = (cell: unknown, pattern: RegExp): boolean =>
    typeof cell === "string" && pattern.test(nameKey(cell));
  for (const [at, row] of grid.entries()) {
    const key = row.findIndex((cell) => heads(cell, KEY_HEADER));
    const value = row.findIndex((cell) => heads(cell, /^values?$/));
    if (key >= 0 && value >= 0) return grid.slice(at + 1).map((line) => [line[key], line[value]]);
    if (row.some((cell) => findChoice(cell, OPTION_KEYS))) break;
  }
  const [first, ...others] = filledColumns(grid);
  const fits = others.every((column) => column === first + 1) && grid.some((row) => row.length > 1);
  return fits ? grid.map((row) => [row[first], row[first + 1]]) : undefined;
}

function entriesInPairs(pairs: Grid): OptionEntry[] {
  return pairs
    .filter((pair) => pair.some(isFilled))
    .map(([key, value]) => {
      if (isBlankOrZero(key)) throw fault(`the value ${show(value)} has no key beside it.`);
      return { key: keyIn(typeof key === "string" ? key.replace(/[:=]\s*$/, "") : key), value };
    });
}

/** A known key counts most, but any word is more like a key than a number is. */
function keyLikeness(pairs: Grid): number {
  const words = pairs.filter(([key]) => typeof key === "string" && /\p{L}{2}/u.test(key));
  return words.length + words.filter(([key]) => findChoice(key, OPTION_KEYS)).length;
}

/**
 * Gives the entries to `read`. A range may hold them in columns or in rows, so `read` is tried on
 * the columns first. If it throws on both, the error comes from the way that looks more right.
 */
export function readEntries<Result>(
  input: unknown,
  read: (entries: OptionEntry[]) => Result,
): Result {
  const grid = gridOf(input, "options").filter((row) => row.length > 0);
  const filled = grid.flatMap((row) => row.filter(isFilled));
  const lone = grid.length === 1 && grid[0].length === 1;
  if (filled.every((cell) => typeof cell === "string" && (lone || /=./.test(cell)))) {
    return read(entriesInText(filled.join(";")));
  }
  const failures: { likeness: number; error: unknown }[] = [];
  for (const lines of [grid, transpose(grid)]) {
    const pairs = pairsIn(lines);
    if (!pairs) continue;
    try {
      return read(entriesInPairs(pairs));
    } catch (error) {
      failures.push({ likeness: keyLikeness(pairs), error });
    }
  }
  const [best] = failures.sort((a, b) => b.likeness - a.likeness);
  if (best) throw best.error;
  throw fault(`${lone ? show(filled[0]) : "this range"} is not keys and values. ${FORM}`);
}
