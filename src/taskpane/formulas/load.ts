/** From an XVA formula in a sheet to the pane's fields. */
import { checkArguments } from "../../cells/functions/catalog";
import { findChoice, type Choices } from "../../cells/values/choices";
import { findXvaCalls, type XvaCall } from "../../cells/formula/parse";
import { tokenize } from "../../cells/formula/tokens";
import type { FormulaValue } from "../../cells/formula/evaluate";
import { CSAS, METHODS, TYPES } from "../../cells/values/names";
import { optionEntries, OPTIONS, optionSpec } from "../../cells/values/options";
import { ARGUMENT_BOUNDS } from "../../cells/values/bounds";
import { argumentNames, type ArgumentName } from "../../cells/signatures";
import { isBlankOrZero, isFilled, single, unwrap } from "../../cells/values/grid";
import { messageOf } from "../format";
import { toPastedText } from "../sheets/clipboard-text";
import type { Fields } from "../state/state";
import { isOnRates } from "../state/trade-kinds";
import { isCurveInput, tableFields } from "./curve-inputs";

/** Gives the value of part of a formula, as seen from the formula's cell. */
export type Evaluate = (source: string) => Promise<FormulaValue>;

export interface Loaded {
  call: XvaCall;
  /** The contract: the trade or the set's tables, credit, collateral and funding. */
  terms: Fields;
  /** The method and its numerical settings. */
  settings: Fields;
  /** What the cell makes of these inputs, if it refuses them. */
  complaint?: string;
  /** The arguments that are a blank cell, and that the function is given as the number 0. */
  zeroed: ArgumentName[];
}

const CHOICES: Partial<Record<ArgumentName, Choices>> = { type: TYPES, csa: CSAS, method: METHODS };

const WITHOUT_FIELD: ArgumentName[] = ["input", "values", "target", "newTrades"];
const TEXT_TABLES: ArgumentName[] = ["trades", "market", "correlation", "r", "sigma"];
const MARKET_FUNCTIONS = ["HAZARD_CURVE", "ZERO_CURVE", "SWAP_RATE", "MODEL_VOLS"];

/** The first call that prices something. */
export function callToLoad(formula: string): XvaCall | undefined {
  return findXvaCalls(formula).find(({ name }) => !MARKET_FUNCTIONS.includes(name));
}

/** Names that LET and LAMBDA define mean nothing, or something else, outside the formula. */
export function guardLocalNames(formula: string, evaluate: Evaluate): Evaluate {
  const tokens = tokenize(formula);
  if (!tokens.some(({ source }) => /^(_xlfn\.)?(LET|LAMBDA)$/i.test(source))) return evaluate;
  return async (source) => {
    const name = tokenize(source).find(
      (token, i, all) => token.kind === "name" && all[i + 1].source !== "(",
    );
    if (name)
      throw new Error(`The pane cannot follow the name ${name.source} inside LET or LAMBDA.`);
    return evaluate(source);
  };
}

/** `asPassed` gives what this Excel hands a function for a cell or a range. */
export async function loadCall(
  call: XvaCall,
  evaluate: Evaluate,
  asPassed = (value: FormulaValue): FormulaValue => value,
): Promise<Loaded> {
  const names = argumentNames(call.name);
  const held = await Promise.all(
    names.map(async (name, i) => {
      const source = call.args[i]?.source;
      try {
        return source ? await evaluate(source) : null;
      } catch (error) {
        throw new Error(`${name} could not be read. ${messageOf(error)}`, { cause: error });
      }
    }),
  );
  const values = held.map((value, i) => (call.args[i]?.source ? asPassed(value) : null));
  const ofRates =
    names.includes("type") && isOnRates(fieldsOf("type", values[names.indexOf("type")]));
  const given = names.flatMap((name, i) => {
    // These tables are kept as text, where "0" could not stand for a blank.
    const isText = TEXT_TABLES.includes(name) && Array.isArray(unwrap(held[i]));
    return Object.entries(fieldsOf(name, isText ? held[i] : values[i], ofRates));
  });
  const isSetting = ([key]: [string, string]): boolean =>
    key === "method" || OPTIONS.some((spec) => spec.key === key && spec.methods);
  const method = call.name === "FD_GRID" ? "fd" : "auto";
  return {
    call,
    terms: Object.fromEntries(given.filter((field) => !isSetting(field))),
    settings: { method, ...Object.fromEntries(given.filter(isSetting)) },
    complaint: complaintOf(call, values),
    zeroed: names.filter(
      (name, i) => held[i] === null && values[i] === 0 && !CHOICES[name] && name !== "options",
    ),
  };
}

function fieldsOf(name: ArgumentName, value: FormulaValue, ofRates = false): Fields {
  if (WITHOUT_FIELD.includes(name)) return {};
  if (name === "options") return optionFields(value);
  const isTable = Array.isArray(value) && Array.isArray(unwrap(value));
  if (isTable && isCurveInput(name)) {
    const rows = value.filter((row) => row.some(isFilled));
    if (rows.length === 0) return { [name]: "" };
    return tableFields(name, tableText(rows));
  }
  const choices = CHOICES[name];
  const bounds = ARGUMENT_BOUNDS[name as keyof typeof ARGUMENT_BOUNDS];
  if (isTable && !choices && !bounds) return { [name]: tableText(value) };
  const cell = single(value, name);
  const isRate = bounds?.rate || (ofRates && (name === "S" || name === "K"));
  if (!choices) return { [name]: fieldText(cell, isRate) };
  return {
    [name]: isBlankOrZero(cell) ? choices.names[0] : (findChoice(cell, choices) ?? fieldText(cell)),
  };
}

/** A result's own options, such as `times`, are left behind: the views choose theirs. */
function optionFields(options: FormulaValue): Fields {
  const fields = optionEntries(options).flatMap(({ key, value }) => {
    const { group, choices, bounds } = optionSpec(key);
    const text = (choices && findChoice(value, choices)) ?? fieldText(value, bounds?.rate);
    return group === "tables" && key !== "ignore" ? [] : [[key, text]];
  });
  return Object.fromEntries(fields);
}

function complaintOf({ name }: XvaCall, values: FormulaValue[]): string | undefined {
  try {
    checkArguments(name, values);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** To the fifteen digits that Excel keeps of a number in a formula. */
function fieldText(value: unknown, asPercent = false): string {
  if (typeof value !== "number") return String(value ?? "");
  return asPercent
    ? `${Number((100 * value).toPrecision(15))}%`
    : `${Number(value.toPrecision(15))}`;
}

function tableText(rows: unknown[][]): string {
  return toPastedText(rows.map((row) => row.map((value) => fieldText(value))));
}
