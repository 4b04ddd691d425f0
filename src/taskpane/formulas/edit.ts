/** Changes to the text of a formula. */
import type { FormulaValue } from "../../cells/formula/evaluate";
import { tokenize, type Span } from "../../cells/formula/tokens";

export interface Edit extends Span {
  text: string;
}

/** Edits at one place come out in the order given. */
export function edited(formula: string, edits: Edit[]): string {
  // From the end, so that the spans of the edits still to come stay true.
  return [...edits]
    .reverse()
    .sort((a, b) => b.start - a.start)
    .reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), formula);
}

export function constantOf(value: FormulaValue): string {
  if (Array.isArray(value))
    return `{${value.map((row) => row.map(constantOf).join(",")).join(";")}}`;
  return typeof value === "string" ? `"${value.replaceAll('"', '""')}"` : String(value ?? 0);
}

/**
 * An English formula for an Excel with this list separator. Any other Excel refuses it rather than
 * misreads it: no number has a decimal mark, and MAX(1, 5) cannot be taken for MAX of one and a half.
 */
export function withSeparator(formula: string, separator: "," | ";"): string {
  let inArray = false;
  const edits = tokenize(formula).map((token): Edit => {
    const { kind, source } = token;
    if (source === "{" || source === "}") inArray = source === "{";
    if (kind === "number") return { ...token, text: withoutPoint(source) };
    if (source !== ",") return { ...token, text: source };
    return { ...token, text: separator === "," ? ", " : inArray ? "\\" : ";" };
  });
  return edited(formula, edits);
}

/** 0.25 is 25e-2. */
function withoutPoint(number: string): string {
  const [, whole, decimals, exponent = 0] = /^(\d*)\.(\d*)(?:e(.+))?$/i.exec(number) ?? [];
  if (decimals === undefined) return number;
  return `${BigInt(whole + decimals)}e${Number(exponent) - decimals.length}`;
}
