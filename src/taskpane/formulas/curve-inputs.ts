/** The inputs that are a number or a table: the rates, the volatility and the two hazards. */
import { cells } from "../../cells/index";
import { CellError } from "../../cells/values/cell-error";
import { spellingOf } from "../../cells/values/number";
import { benchmarkIn } from "../../cells/values/swap-terms";
import { messageOf } from "../format";
import { fromClipboardText } from "../sheets/clipboard-text";
import { chosen, typed, type Fields } from "../state/state";
import { callOf, tableArgument, textArgument, typedArgument } from "./call";
import type { Argument, Request } from "./call";

/** Each form is kept in a field of its own, so that changing the form loses nothing. */
const FORMS = {
  r: ["flat", "curve", "quotes"],
  sigma: ["flat", "quotes"],
  lambdaC: ["flat", "curve", "quotes"],
  lambdaB: ["flat", "curve", "quotes"],
} as const;
const SUFFIXES = { flat: "", curve: "Curve", quotes: "Quotes" };

export type CurveInput = keyof typeof FORMS;
export type CurveForm = keyof typeof SUFFIXES;
export type Party = "C" | "B";

export function isCurveInput(name: string): name is CurveInput {
  return Object.hasOwn(FORMS, name);
}

export function formOf(fields: Fields, name: CurveInput): CurveForm {
  return chosen<CurveForm>(FORMS[name], fields[`${name}Form`]);
}

/** The field that holds an input in the form that is chosen. */
export function keyOf(fields: Fields, name: CurveInput): string {
  return name + SUFFIXES[formOf(fields, name)];
}

/** The fields that hold a table, given as tab-separated text, as the cell takes it. */
export function tableFields(name: CurveInput, text: string): Fields {
  const form = FORMS[name][1];
  return { [`${name}Form`]: form, [name + SUFFIXES[form]]: text };
}

/** A cell takes a rate beyond `largest` only as text, to be sure that it is meant. */
export function rateArgument(text: string, largest: number): Argument | undefined {
  const steep = text.endsWith("%") && Math.abs(spellingOf(text)?.value ?? 0) > largest;
  return steep ? textArgument(text) : typedArgument(text);
}

/** A hazard's row is a time and a rate, so its first gap is its only one. */
function hazardLine(line: string): string {
  return line.trim().replace(/\s*;\s*|,?\s+|([^\d\s]),(?!\s)/, "$1\t");
}

/** Semicolons, where a line has them, let a name such as EUR 6M keep its space. */
function marketLine(line: string): string {
  const gaps = line.includes(";") ? /()\s*;\s*/g : /,?\s+(?!\s|bps?\b|[%(])|([^\d\s]),(?!\s)/gi;
  return line.trim().replace(gaps, "$1\t");
}

/** Rows that were typed are read as pasted ones are. */
function typedTable(fields: Fields, name: CurveInput): Argument {
  const text = fields[keyOf(fields, name)] ?? "";
  if (text.trim() === "") throw new CellError("Type or paste one row for each date.", name);
  const isHazard = name.startsWith("lambda");
  const split = isHazard ? hazardLine : marketLine;
  const lines = text.split("\n").map((line) => (line.includes("\t") ? line : split(line)));
  if (isHazard) return tableArgument(fromClipboardText(lines.join("\n")));
  const widths = new Set(lines.filter(Boolean).map((line) => line.split("\t").length));
  if (widths.size > 1 && !/[\t;]/.test(text)) {
    const cure = "If a name has a space in it, or an entry is blank, put ; between the entries.";
    throw new CellError(`The rows have different numbers of entries. ${cure}`, name);
  }
  // The number 0 could be a blank cell, but a typed one is meant.
  return tableArgument(fromClipboardText(lines.join("\n")), (entry) => Number(entry) === 0);
}

/** A call that stands as another's argument. `fieldOf` says which field an argument's fault is put on. */
export function nestedCall(
  name: "HAZARD_CURVE" | "ZERO_CURVE" | "SWAP_RATE",
  request: Request,
  fieldOf: (argument: string) => string,
): Argument {
  const { args, formula } = callOf(name, request);
  try {
    return { value: cells[name](...args), source: formula.slice(1) };
  } catch (error) {
    const argument = (error instanceof CellError && error.argument) || "options";
    throw new CellError(messageOf(error), fieldOf(argument));
  }
}

/** What reading a table depends on. A benchmark sets the currency, and so the quotes' day count. */
function tableOptions({ asOf = "", ignore = "", currency = "", index = "" }: Fields): Fields {
  return { asOf, ignore, currency: currency || (benchmarkIn(index)?.currency ?? "") };
}

/** `r` as a curve, and nothing while it is one number. */
export function ratesTable(fields: Fields, options: Fields): Argument | undefined {
  const form = formOf(fields, "r");
  if (form === "flat") return undefined;
  const table = typedTable(fields, "r");
  if (form === "curve") return table;
  const request = { args: { quotes: table }, options: tableOptions(options) };
  return nestedCall("ZERO_CURVE", request, () => "r");
}

export function volatilityArgument(fields: Fields): Argument | undefined {
  const isFlat = formOf(fields, "sigma") === "flat";
  return isFlat ? typedArgument(typed(fields, "sigma")) : typedTable(fields, "sigma");
}

export function hazardArgument(
  fields: Fields,
  party: Party,
  r: Argument | undefined,
  options: Fields,
): Argument | undefined {
  const name = `lambda${party}` as const;
  const form = formOf(fields, name);
  if (form === "flat") return rateArgument(typed(fields, name), 1);
  const quotes = typedTable(fields, name);
  if (form === "curve") return quotes;
  const recovery = typedArgument(typed(fields, `R${party}`));
  const culprits: Fields = { r: "r", currency: "currency", recovery: `R${party}` };
  return nestedCall(
    "HAZARD_CURVE",
    { args: { quotes, recovery, r }, options: tableOptions(options) },
    (argument) => culprits[argument] ?? name,
  );
}
