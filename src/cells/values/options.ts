/** Reads the `options` argument. */
import { badValue, CellError, show } from "./cell-error";
import { findChoice, nameKey, requireChoice } from "./choices";
import { readDate } from "./date";
import { FLAGS } from "./names";
import { type Comma, commaOf, inBounds, readNumber } from "./number";
import { OPTION_KEYS, type OptionEntry, readEntries } from "./option-entries";
import { type OptionKey, OPTIONS, type Options, type OptionSpec } from "./option-table";
import { isEmpty } from "./grid";
import { withUnit } from "./swap-terms";

export type { OptionEntry } from "./option-entries";
export { OPTIONS } from "./option-table";
export type { OptionGroup, OptionKey, Options, OptionSpec } from "./option-table";

export interface ParsedOptions extends Options {
  /** Keys whose value is a numeric 0 from a range, which may be a blank cell. */
  zeros?: readonly OptionKey[];
}

export const NO_OPTIONS: ParsedOptions = Object.freeze({});

const SPECS = new Map(OPTIONS.map((spec) => [spec.key, spec]));
const NO_THRESHOLD = /^(none|never|unlimited|inf|infinite|infinity|∞)$/;

export function optionSpec(key: OptionKey): OptionSpec {
  return SPECS.get(key)!;
}

/** The option that a key or one of its synonyms names. */
export function findOption(text: string): OptionSpec | undefined {
  const key = findChoice(text, OPTION_KEYS);
  return key && optionSpec(key);
}

/** An option whose default is a fixed number, given or not. */
export function numberOrDefault(
  options: Options,
  key: "spots" | "times" | "quantile" | "capitalRatio" | "riskWeight" | "cvaWeight",
): number {
  return options[key] ?? (optionSpec(key).default as number);
}

/** Whether a cell leaves its option unset. A 0 does wherever 0 is not valid. */
export function leavesUnset({ bounds }: Pick<OptionSpec, "bounds">, cell: unknown): boolean {
  return cell === 0 ? bounds === undefined || !inBounds(0, bounds) : isEmpty(cell);
}

export function readOption(spec: OptionSpec, cell: unknown, comma?: Comma): Options[OptionKey] {
  const { key, kind } = spec;
  if (spec.read) return spec.read(cell, key, { comma });
  if (kind === "date") return readDate(cell, key);
  if (kind === "headings") {
    if (typeof cell === "string") return cell;
    throw badValue(key, cell, ", but it takes headings, such as Counterparty, Barrier.");
  }
  if (kind === "choice") return requireChoice(cell, key, spec.choices!) as Options[OptionKey];
  if (kind === "flag") {
    return typeof cell === "boolean" ? cell : requireChoice(cell, key, FLAGS) === "true";
  }
  if (typeof cell !== "string") return readNumber(cell, key, spec.bounds);
  if (kind === "threshold" && !cell.includes("-") && NO_THRESHOLD.test(nameKey(cell))) {
    return Infinity;
  }
  const count = key === "mpor" ? cell.replace(/(\d) ?(b?d|(business )?days?)$/i, "$1") : cell;
  return readNumber(count, key, spec.bounds, comma);
}

function readValues(entries: OptionEntry[], comma: Comma | undefined): ParsedOptions {
  const options: Partial<Record<OptionKey, unknown>> = {};
  const given = entries.filter(({ key, value }) => !leavesUnset(optionSpec(key), value));
  for (const { key, value } of given) {
    const read = readOption(optionSpec(key), value, comma);
    if (key === "ignore" && key in options) {
      options[key] = `${options[key]}, ${read}`;
      continue;
    }
    if (key in options && options[key] !== read) {
      const first = given.find((entry) => entry.key === key)!.value;
      const both = `${show(first)} and ${show(value)}`;
      throw new CellError(`${key} is given twice in options, as ${both}. Keep one.`, key);
    }
    options[key] = read;
  }
  const zeros = given.filter(({ value }) => value === 0).map(({ key }) => key);
  return (zeros.length > 0 ? { ...options, zeros } : options) as ParsedOptions;
}

function readRange(entries: OptionEntry[]): ParsedOptions {
  return readValues(entries, commaOf(entries.map(({ value }) => value)));
}

/** A sheet repeats a few texts in thousands of cells. */
const remembered = new Map<string, ParsedOptions>();
const MOST_REMEMBERED = 64;

function parseText(text: string): ParsedOptions {
  let options = remembered.get(text);
  if (!options) {
    options = Object.freeze(readEntries(text, (entries) => readValues(entries, undefined)));
    if (remembered.size >= MOST_REMEMBERED) remembered.clear();
    remembered.set(text, options);
  }
  return options;
}

export function parseOptions(input: unknown): ParsedOptions {
  if (input === null || input === undefined) return NO_OPTIONS;
  const lone = Array.isArray(input) && input.length === 1 && input[0]?.length === 1;
  const cell: unknown = lone ? input[0][0] : input;
  return typeof cell === "string" ? parseText(cell) : readEntries(input, readRange);
}

/** The entries of valid options, with their keys in the standard spelling. */
export function optionEntries(input: unknown): OptionEntry[] {
  return readEntries(input, (entries) => {
    readRange(entries);
    return entries.filter(({ key, value }) => !leavesUnset(optionSpec(key), value));
  });
}

/** Text that `parseOptions` reads back to the same options. */
export function formatOptions(options: Options): string {
  const written = (key: OptionKey, value: unknown): unknown => {
    if (key === "fixing" && typeof value === "number") return withUnit(value);
    return value === Infinity ? "none" : value;
  };
  return OPTIONS.filter(({ key }) => options[key] !== undefined)
    .map(({ key }) => `${key}=${written(key, options[key])}`)
    .join("; ");
}

/** Refuses the first of some options that was given. A 0 from a range may be a blank cell, and passes. */
export function refuseOptions(options: ParsedOptions, keys: OptionKey[], reason: string): void {
  if (options === NO_OPTIONS) return;
  const key = keys.find((own) => options[own] !== undefined && !options.zeros?.includes(own));
  if (key) throw new CellError(`${key} ${reason}. Remove it from options.`, key);
}

/** Refuses a 0 from a range where a blank cell would give another price. */
export function refuseZero(options: ParsedOptions, key: OptionKey): void {
  if (!options.zeros?.includes(key)) return;
  const cure = `Type the text "0" (as '0) for zero, or remove ${key} from the range for its default.`;
  throw badValue(key, 0, ` in the options range, which could be zero or a blank cell. ${cure}`);
}
