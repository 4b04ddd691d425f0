/** Rewrites formulas to take their method and numerical settings from the settings block. */
import { findXvaCalls, type FormulaNode, type XvaCall } from "../../cells/formula/parse";
import { findOption, formatOptions, optionEntries, OPTIONS } from "../../cells/values/options";
import { optionSpec, parseOptions, type OptionEntry } from "../../cells/values/options";
import { argumentNames } from "../../cells/signatures";
import { isEmpty, transpose, unwrap, type Grid } from "../../cells/values/grid";
import { quote } from "./call";
import { edited, type Edit } from "./edit";
import type { Evaluate } from "./load";

export const METHOD_NAME = "XVA_METHOD";
export const OPTIONS_NAME = "XVA_OPTIONS";

/** Part of a text that is joined with &: a constant, or an expression. */
type Piece = string | { source: string };

/** The calls whose result depends on a method or its settings. */
export function callsToRepoint(formula: string): XvaCall[] {
  return findXvaCalls(formula).filter(({ name }) =>
    argumentNames(name).some((argument) => argument === "method" || argument === "lambdaC"),
  );
}

/** Throws, with the reason, when the formula's own terms cannot be kept for certain. */
export async function repoint(formula: string, evaluate: Evaluate): Promise<string> {
  const edits: Edit[] = [];
  for (const call of callsToRepoint(formula)) {
    const names = argumentNames(call.name);
    const replaced = edits.some(({ start, end }) => start <= call.start && call.end <= end);
    if (replaced) continue;
    const options = call.args[names.indexOf("options")]?.node;
    const wanted: Record<string, string> = {
      method: METHOD_NAME,
      options: options ? await joinedOptions(options, formula, evaluate) : OPTIONS_NAME,
    };
    call.args.forEach(({ start, end }, i) => {
      if (names[i] in wanted) edits.push({ start, end, text: wanted[names[i]] });
    });
    const added = names.slice(call.args.length).map((name) => `,${wanted[name] ?? ""}`);
    edits.push({ start: call.end - 1, end: call.end - 1, text: added.join("") });
  }
  return edited(formula, edits);
}

async function joinedOptions(
  node: FormulaNode,
  formula: string,
  evaluate: Evaluate,
): Promise<string> {
  const pieces = piecesOf(node, formula);
  const before = await evaluate(sourceOf(pieces));
  let own: Piece[];
  let after: unknown;
  if (node.kind === "array") {
    own = [termsText(optionEntries(before))];
    after = own[0];
  } else if (Array.isArray(unwrap(before))) {
    [own, after] = joinedRange(sourceOf(pieces), before as Grid);
  } else {
    own = withoutSettings(pieces);
    after = await evaluate(sourceOf(own));
  }
  checkSameTerms(before, after);
  return sourceOf(own) === '""' ? OPTIONS_NAME : `${sourceOf([...own, ";"])}&${OPTIONS_NAME}`;
}

function piecesOf(node: FormulaNode, formula: string): Piece[] {
  if (node.kind === "omitted") return [];
  if (node.kind === "literal") return [node.value === 0 ? "" : String(node.value)];
  if (node.kind === "name" && node.source.toUpperCase() === OPTIONS_NAME) return [";"];
  if (node.kind === "operation" && node.operators[0] === "&") {
    return node.operands.flatMap((operand) => piecesOf(operand, formula));
  }
  return [{ source: formula.slice(node.start, node.end) }];
}

function sourceOf(pieces: Piece[]): string {
  const merged: Piece[] = [];
  for (const piece of pieces.filter((each) => each !== "")) {
    const last = merged.at(-1);
    if (typeof piece === "string" && typeof last === "string")
      merged[merged.length - 1] = last + piece;
    else merged.push(piece);
  }
  const sources = merged.map((piece) => (typeof piece === "string" ? quote(piece) : piece.source));
  return sources.join("&") || '""';
}

function isSetting({ key }: OptionEntry): boolean {
  return optionSpec(key).methods !== undefined;
}

function termsText(entries: OptionEntry[]): string {
  const terms = entries.filter((entry) => !isSetting(entry));
  return terms.map(({ key, value }) => `${key}=${value}`).join("; ");
}

/** Drops each entry that the formula itself spells as a numerical setting. */
function withoutSettings(pieces: Piece[]): Piece[] {
  const entries: Piece[][] = [[]];
  for (const piece of pieces) {
    const [first, ...others] = typeof piece === "string" ? piece.split(";") : [piece];
    entries[entries.length - 1].push(first);
    entries.push(...others.map((text) => [text]));
  }
  const kept = entries.flatMap((entry): Piece[][] => {
    if (entry.every((piece) => typeof piece === "string")) {
      const text = entry.join("");
      const read = optionEntries(text);
      const own = read.some(isSetting) ? termsText(read) : text;
      return own.trim() === "" ? [] : [[own]];
    }
    const key = typeof entry[0] === "string" ? /^([^=:]+)[=:]/.exec(entry[0])?.[1] : undefined;
    return key && findOption(key.trim())?.methods ? [] : [entry];
  });
  return kept.flatMap((entry, i) => (i === 0 ? entry : [";", ...entry]));
}

/** A range stays live: Excel joins its keys and values. Gives that formula, and its text today. */
function joinedRange(source: string, grid: Grid): [Piece[], string] {
  const wanted = formatOptions(parseOptions(grid));
  for (const [pairs, keys, values] of [
    [grid, "0,1", "0,2"],
    [transpose(grid), "1,0", "2,0"],
  ] as const) {
    if (pairs[0].length !== 2) continue;
    const filled = pairs.filter(([key]) => !isEmpty(key));
    const text = filled.map(([key, value]) => `${key}=${value ?? ""}`).join(";");
    if (!readsAs(text, wanted)) continue;
    const [key, value] = [keys, values].map((line) => `INDEX(${source},${line})`);
    return [[{ source: `TEXTJOIN(";",TRUE,IF(${key}="","",${key}&"="&${value}))` }], text];
  }
  throw new Error("Its options range is not just keys and values, in two columns or two rows.");
}

function readsAs(text: string, wanted: string): boolean {
  try {
    return formatOptions(parseOptions(text)) === wanted;
  } catch {
    return false;
  }
}

function checkSameTerms(before: unknown, after: unknown): void {
  const [old, now] = [parseOptions(before), parseOptions(after)];
  for (const { key, methods } of OPTIONS) {
    if (methods && now[key] !== undefined) {
      throw new Error(
        `It takes ${key} from other cells, which the block could give twice. Remove it there.`,
      );
    }
    if (!methods && now[key] !== old[key]) {
      throw new Error(`Its ${key} cannot be told apart from its numerical settings.`);
    }
  }
}
