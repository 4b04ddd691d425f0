/** From what was typed to what a cell would be given. */
import { checkArguments } from "../../cells/functions/catalog";
import { CellError } from "../../cells/values/cell-error";
import { optionSpec, OPTIONS, readOption } from "../../cells/values/options";
import type { OptionGroup, OptionKey, OptionSpec } from "../../cells/values/options";
import { LARGEST_BARE_RATE } from "../../cells/values/swap-terms";
import { messageOf } from "../format";
import { PAPER_TRADE, typed, type Fields } from "../state/state";
import { exampleLike, isOnRates, kindOf, type TradeKind } from "../state/trade-kinds";
import { callOf, typedArgument, vary, type Request } from "./call";
import { hazardArgument, nestedCall, rateArgument, ratesTable } from "./curve-inputs";
import { volatilityArgument } from "./curve-inputs";

/** By the key of the field at fault, or under "" when no field is. */
export type Faults = Record<string, string>;

export interface Checked {
  /** Absent while there is a fault. */
  request?: Request;
  faults: Faults;
}

const PLAIN_ARGUMENTS = ["T", "RC", "RB", "type", "quantity", "csa", "method"];
const DEFAULTS: Fields = { type: "call", quantity: "1", csa: "none", method: "auto" };

export function optionsIn(...groups: OptionGroup[]): OptionSpec[] {
  return OPTIONS.filter(({ group }) => groups.includes(group));
}

const ONLY_FOR_ASSETS: OptionKey[] = ["dividend", "repo", "class", "defaultJump"];

const NOT_FOR: Record<TradeKind | "set", OptionKey[]> = {
  option: [...optionsIn("swap").map(({ key }) => key), "driver"],
  swap: [...ONLY_FOR_ASSETS, "swapTerm", "settlement", "driver"],
  swaption: [...ONLY_FOR_ASSETS, "start", "fixing", "driver"],
  set: ["dividend", "repo"],
};

/** The options of these groups that a kind of trade, or a set, has a use for. No other is shown or sent. */
export function optionsFor(kind: TradeKind | "set", ...groups: OptionGroup[]): OptionSpec[] {
  return optionsIn(...groups).filter(({ key }) => !NOT_FOR[kind].includes(key));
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

/** For `vary`: each takes away a kind of option. */
export const NO_CAPITAL = emptied(optionsIn("capital"));
export const NO_WRONG_WAY = emptied(optionsIn("wrong-way"));
export const NO_SETTINGS = emptied(OPTIONS.filter(({ methods }) => methods));

/** The same request under the standard terms of another CSA, or under none. */
export function underCsa(request: Request, csa = ""): Request {
  // Under a perfect hedge the spread funds only initial margin, and is refused without it.
  const unfunded: Fields = request.options.hedge === "perfect" ? { fundingSpread: "" } : {};
  return vary(request, { csa }, { ...emptied(optionsIn("collateral")), ...unfunded });
}

/** The same request with only the options that move the risk-free value. */
export function forValue({ args, options }: Request): Request {
  return {
    args,
    options: typedOptions(options, [...optionsIn("market", "swap"), optionSpec("ignore")]),
  };
}

function optionsOf(fields: Fields): Fields {
  const options = typedOptions(fields, [
    ...optionsFor(kindOf(fields), "market", "swap", "funding", "capital", "wrong-way"),
    ...(csaOf(fields) === "none" ? [] : optionsIn("collateral")),
    ...settingsOf(methodOf(fields)),
    optionSpec("ignore"),
  ]);
  const [fault] = Object.entries(optionFaults(options));
  if (fault) throw new CellError(fault[1], fault[0]);
  return options;
}

/** Defaults are left out, so that the formula is as short as it can be. */
function requestOf(fields: Fields): Request {
  const options = optionsOf(fields);
  const plain = PLAIN_ARGUMENTS.map((key) => {
    const text = typed(fields, key);
    return [key, text === DEFAULTS[key] ? undefined : typedArgument(text)];
  });
  const [S, K, flatRate] = ["S", "K", "r"].map((key) =>
    rateArgument(typed(fields, key), isOnRates(fields) ? LARGEST_BARE_RATE : Infinity),
  );
  const r = ratesTable(fields, options) ?? flatRate;
  const args: Request["args"] = {
    ...Object.fromEntries(plain),
    S,
    K,
    r,
    sigma: volatilityArgument(fields),
    lambdaC: hazardArgument(fields, "C", r, options),
    lambdaB: hazardArgument(fields, "B", r, options),
  };
  if (!S && isOnRates(fields))
    args.S = nestedCall("SWAP_RATE", forValue({ args, options }), String);
  return { args, options };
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
      fields = { ...fields, [key]: exampleLike(fields)[key] ?? "", [`${key}Form`]: "flat" };
      // A stand-in rate has no index curve.
      if (key === "r") fields = { ...fields, index: "" };
    }
  }
}

/** A set's credit, collateral and method are checked on a stand-in trade, before its tables are read. */
export function checkSetTerms(fields: Fields): Checked {
  const { S, K, T, sigma, type } = PAPER_TRADE;
  const standIn = { S, K, T, sigma, type, sigmaForm: "flat", dividend: "", repo: "" };
  const { request, faults } = checkTrade({ ...fields, ...standIn });
  const own = typedOptions(fields, [...optionsIn("swap"), optionSpec("driver")]);
  Object.assign(faults, optionFaults(own));
  return {
    request: request && Object.keys(faults).length === 0 ? vary(request, {}, own) : undefined,
    faults,
  };
}

/** Each option is read on its own, so that no field can hold a second one. */
export function optionFaults(options: Fields): Faults {
  const faults: Faults = {};
  for (const [key, text] of Object.entries(options)) {
    try {
      readOption(optionSpec(key as OptionKey), text);
      if (!/[;=\uff1b\uff1d]/.test(text)) continue;
      faults[key] =
        key === "ignore"
          ? "Put commas between the headings. They cannot hold ; or =."
          : `${key} cannot hold ; or =.`;
    } catch (error) {
      faults[key] = messageOf(error);
    }
  }
  return faults;
}
