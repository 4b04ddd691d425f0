/** From what was typed to what a cell would be given. */
import { checkArguments } from "../../cells/functions/catalog";
import { CellError } from "../../cells/values/cell-error";
import { cells } from "../../cells/index";
import { spellingOf } from "../../cells/values/number";
import { optionSpec, OPTIONS, readOption } from "../../cells/values/options";
import type { OptionGroup, OptionKey, OptionSpec } from "../../cells/values/options";
import { messageOf } from "../format";
import { fromClipboardText } from "../sheets/clipboard-text";
import { chosen, PAPER_TRADE, typed, type Fields } from "../state/state";
import { callOf, tableArgument, textArgument, typedArgument } from "./call";
import type { Argument, Request } from "./call";

export type Party = "C" | "B";

export const HAZARD_FORMS = ["flat", "curve", "quotes"] as const;

/** By the key of the field at fault, or under "" when no field is. */
export type Faults = Record<string, string>;

export interface Checked {
  /** Absent while there is a fault. */
  request?: Request;
  faults: Faults;
}

const PLAIN_ARGUMENTS = ["S", "K", "T", "sigma", "r", "RC", "RB", "type", "quantity", "csa"];
const DEFAULTS: Fields = { type: "call", quantity: "1", csa: "none", method: "auto" };

export function optionsIn(...groups: OptionGroup[]): OptionSpec[] {
  return OPTIONS.filter(({ group }) => groups.includes(group));
}

/** The numerical settings that a method reads. Under auto, that is what it may need. */
export function settingsOf(method: string): OptionSpec[] {
  const reader = method === "auto" ? "qmc" : method;
  return OPTIONS.filter(({ methods }) => methods?.some((each) => each === reader));
}

export function methodOf(fields: Fields): string {
  return typed(fields, "method") || "auto";
}

export function csaOf(fields: Fields): string {
  return typed(fields, "csa") || "none";
}

export function typedOptions(fields: Fields, specs: readonly OptionSpec[]): Fields {
  const entries = specs.map(({ key }) => [key, typed(fields, key)]);
  return Object.fromEntries(entries.filter(([, text]) => text !== ""));
}

function emptied(specs: OptionSpec[]): Fields {
  return Object.fromEntries(specs.map(({ key }) => [key, ""]));
}

/** For `vary`: these take away every collateral term, and every numerical setting. */
export const NO_TERMS = emptied(optionsIn("collateral"));
export const NO_SETTINGS = emptied(OPTIONS.filter(({ methods }) => methods));

/** The field that holds a party's hazard, in the form that is chosen. */
export function hazardKey(fields: Fields, party: Party): string {
  const form = chosen(HAZARD_FORMS, fields[`lambda${party}Form`]);
  return `lambda${party}${{ flat: "", curve: "Curve", quotes: "Quotes" }[form]}`;
}

/** Rows that were typed with a space between the time and the rate are read as pasted ones are. */
function curveRows(text: string): string[][] {
  const line = (each: string): string =>
    each.includes("\t") ? each : each.trim().replace(/\s*;\s*|,?\s+|([^\d\s]),(?!\s)/, "$1\t");
  return fromClipboardText(text.split("\n").map(line).join("\n"));
}

function hazardArgument(fields: Fields, party: Party): Argument | undefined {
  const name = `lambda${party}`;
  const key = hazardKey(fields, party);
  const text = typed(fields, key);
  if (key === name) {
    // The cell takes a hazard above 100% only as text, to be sure that it is meant.
    const steep = text.endsWith("%") && (spellingOf(text)?.value ?? 0) > 1;
    return steep ? textArgument(text) : typedArgument(text);
  }
  if (text === "") throw new CellError("Type or paste one row for each date.", name);
  const table = tableArgument(curveRows(fields[key]));
  if (key.endsWith("Curve")) return table;

  const [recovery, r] = [`R${party}`, "r"].map((each) => typedArgument(typed(fields, each)));
  const { args, formula } = callOf("HAZARD_CURVE", {
    args: { quotes: table, recovery, r },
    options: typedOptions(fields, [optionSpec("asOf"), optionSpec("ignore")]),
  });
  try {
    return { value: cells.HAZARD_CURVE(...args), source: formula.slice(1) };
  } catch (error) {
    const culprit = error instanceof CellError ? error.argument : undefined;
    const field = culprit === "r" ? "r" : culprit === "recovery" ? `R${party}` : name;
    throw new CellError(messageOf(error), field);
  }
}

/** Defaults are left out, so that the formula is as short as it can be. */
function requestOf(fields: Fields): Request {
  const plain = [...PLAIN_ARGUMENTS, "method"].map((key) => {
    const text = typed(fields, key);
    return [key, text === DEFAULTS[key] ? undefined : typedArgument(text)];
  });
  const specs = [
    ...optionsIn("market", "funding"),
    ...(csaOf(fields) === "none" ? [] : optionsIn("collateral")),
    ...settingsOf(methodOf(fields)),
    optionSpec("ignore"),
  ];
  const options = typedOptions(fields, specs);
  // Read one by one, so that no field can hold a second option.
  for (const [key, text] of Object.entries(options)) readOption(optionSpec(key as OptionKey), text);
  if (/[;=\uff1b\uff1d]/.test(options.ignore ?? "")) {
    throw new CellError("Put commas between the headings. They cannot hold ; or =.", "ignore");
  }
  return {
    args: {
      ...Object.fromEntries(plain),
      lambdaC: hazardArgument(fields, "C"),
      lambdaB: hazardArgument(fields, "B"),
    },
    options,
  };
}

/**
 * Checks the fields as a cell would. A cell stops at the first fault, so each wrong field is put
 * right in turn to find the next.
 */
export function checkTrade(typedFields: Fields): Checked {
  const faults: Faults = {};
  for (let fields = typedFields; ;) {
    try {
      const request = requestOf(fields);
      checkArguments("BREAKDOWN", callOf("BREAKDOWN", request).args);
      return { request: fields === typedFields ? request : undefined, faults };
    } catch (error) {
      const argument = error instanceof CellError ? error.argument : undefined;
      const key = argument === undefined || argument === "options" ? "" : argument;
      if (key in faults) return { faults };
      faults[key] = messageOf(error);
      fields = { ...fields, [key]: PAPER_TRADE[key] ?? "", [`${key}Form`]: "flat" };
    }
  }
}

/** A set's credit, collateral and method are checked on a stand-in trade, before its tables are read. */
export function checkSetTerms(fields: Fields): Checked {
  const { S, K, T, sigma } = PAPER_TRADE;
  return checkTrade({ ...fields, S, K, T, sigma, dividend: "", repo: "" });
}

/** The faults of options that belong to one view, each on its own. */
export function optionFaults(options: Fields): Faults {
  const faults: Faults = {};
  for (const [key, text] of Object.entries(options)) {
    try {
      readOption(optionSpec(key as OptionKey), text);
    } catch (error) {
      faults[key] = messageOf(error);
    }
  }
  return faults;
}
