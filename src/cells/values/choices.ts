/** A closed set of names, matched as people type them. */
import { badValue, listed } from "./cell-error";
import { isBlankOrZero, single, tidy } from "./grid";

export interface Choices<Name extends string = string> {
  /** The names as the documents spell them, in the order in which they list them. */
  names: readonly Name[];
  /** Each name and synonym, both as written and as its `nameKey`. */
  spellings: ReadonlyMap<string, Name>;
}

/** What is left of a name when case, spaces, hyphens and underscores are ignored. */
export function nameKey(text: string): string {
  return tidy(text).toLowerCase().replace(/[ _-]/g, "");
}

/** A cell as lower-case words with single spaces: "SELL_TO_OPEN" and "SellToOpen" are alike. */
export function wordsOf(cell: unknown): string {
  if (typeof cell !== "string") return typeof cell === "object" ? "" : String(cell ?? "");
  return tidy(cell.slice(0, 200))
    .replace(/(\p{Ll})(\p{Lu})|(\p{Lu}{2})(\p{Lu}\p{Ll}{2})/gu, "$1$3 $2$4")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
}

/** A pattern that matches any of the alternatives, given with bars between them, as a whole. */
export function anyOf(...alternatives: string[]): RegExp {
  return new RegExp(`^(?:${alternatives.join("|")})$`);
}

/** The same, as whole words anywhere in a text. */
export function anyWord(...alternatives: string[]): RegExp {
  return new RegExp(`(?:^| )(?:${alternatives.join("|")})(?: |$)`);
}

export function choicesOf<Name extends string>(
  synonyms: Record<Name, readonly string[]>,
): Choices<Name> {
  const names = Object.keys(synonyms) as Name[];
  const spellings = new Map<string, Name>();
  for (const name of names) {
    for (const text of [name, ...synonyms[name]])
      spellings.set(text, name).set(nameKey(text), name);
  }
  return { names, spellings };
}

export function findChoice<Name extends string>(
  cell: unknown,
  { spellings }: Choices<Name>,
): Name | undefined {
  if (typeof cell !== "string") {
    return typeof cell === "number" ? spellings.get(String(cell)) : undefined;
  }
  return spellings.get(cell) ?? spellings.get(cell.toLowerCase()) ?? spellings.get(nameKey(cell));
}

/** Edits that turn one word into another, where swapping two neighbours is one edit. */
export function editDistance(from: string, to: string): number {
  let older: number[] = [];
  let old = Array.from({ length: to.length + 1 }, (_, j) => j);
  for (let i = 1; i <= from.length; i++) {
    const row = [i];
    for (let j = 1; j <= to.length; j++) {
      row[j] = Math.min(old[j] + 1, row[j - 1] + 1, old[j - 1] + Number(from[i - 1] !== to[j - 1]));
      if (i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1]) {
        row[j] = Math.min(row[j], older[j - 2] + 1);
      }
    }
    [older, old] = [old, row];
  }
  return old[to.length];
}

const LONGEST_COMPARED = 24;

/** The name whose spelling is closest to what was typed. There must be at least one. */
export function nearest<Name>(typed: string, spellings: Iterable<[string, Name]>): Name {
  const key = nameKey(typed).slice(0, LONGEST_COMPARED);
  let best: { name: Name; score: number } | undefined;
  for (const [spelling, name] of spellings) {
    const other = nameKey(spelling).slice(0, LONGEST_COMPARED);
    // Per letter, or the shortest name would be nearest to anything short.
    const score = editDistance(key, other) / Math.max(key.length, other.length, 1);
    if (!best || score < best.score) best = { name, score };
  }
  return best!.name;
}

const LONGEST_LIST = 9;

/** Reads one of the names. A blank, or the 0 that stands for one, gives `undefined`. */
export function readChoice<Name extends string>(
  typed: unknown,
  name: string,
  choices: Choices<Name>,
): Name | undefined {
  if (typed === null || typed === undefined) return undefined;
  const cell = single(typed, name);
  const found = findChoice(cell, choices);
  return found ?? (isBlankOrZero(cell) ? undefined : requireChoice(cell, name, choices));
}

export function requireChoice<Name extends string>(
  cell: unknown,
  name: string,
  choices: Choices<Name>,
): Name {
  const found = findChoice(cell, choices);
  if (found !== undefined) return found;
  const { names, spellings } = choices;
  const shown = names.length > LONGEST_LIST ? [...names.slice(0, LONGEST_LIST), "the like"] : names;
  const cure = `Use ${listed(shown)}.`;
  if (isBlankOrZero(cell)) throw badValue(name, null, `. ${cure}`);
  const hint = typeof cell === "string" ? ` Did you mean "${nearest(cell, spellings)}"?` : "";
  throw badValue(name, cell, `, which is not known.${hint} ${cure}`);
}
