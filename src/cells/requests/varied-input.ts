/** One numeric input of a trade, argument or option, that LADDER and SOLVE set to other values. */
import type { Arguments } from "./arguments";
import { badValue } from "../values/cell-error";
import { choicesOf, findChoice, requireChoice } from "../values/choices";
import { ARGUMENT_SYNONYMS, isSwapType, TYPES } from "../values/names";
import type { Bounds } from "../values/number";
import { synonymsOf } from "../values/option-table";
import {
  findOption,
  type OptionKey,
  OPTIONS,
  optionSpec,
  parseOptions,
  readOption,
} from "../values/options";
import { ARGUMENT_BOUNDS, type NumericArgument, RATE } from "../values/bounds";
import { NORMAL_VOLATILITY } from "../values/swap-terms";
import type { Request } from "./terms";
import { readTradeRequest } from "./trade-request";
import { single } from "../values/grid";

export type InputName = NumericArgument | OptionKey;

export interface VariedInput {
  name: InputName;
  /** A date has none. */
  bounds?: Bounds;
  /** The request with this input set to a cell's value. */
  requestAt(cell: unknown): Request;
}

const NUMERIC_OPTIONS = OPTIONS.filter(({ kind, bounds }) => bounds ?? kind === "date");

const SWAP_BOUNDS: Partial<Record<InputName, Bounds>> = {
  S: RATE,
  K: RATE,
  sigma: NORMAL_VOLATILITY,
};

export const INPUTS = choicesOf<InputName>({
  ...ARGUMENT_SYNONYMS,
  ...synonymsOf(NUMERIC_OPTIONS),
});

function isArgument(name: InputName): name is NumericArgument {
  return name in ARGUMENT_BOUNDS;
}

export function readVariedInput(args: Arguments): VariedInput {
  const cell = single(args.input, "input");
  if (typeof cell === "string" && !findChoice(cell, INPUTS)) {
    if (findOption(cell) ?? /^\s*(type|csa|method)\s*$/i.test(cell)) {
      throw badValue("input", cell, ", which is not a number. Name a numeric input, such as K.");
    }
  }
  const name = requireChoice(cell, "input", INPUTS);
  const options = parseOptions(args.options);
  if (isArgument(name)) {
    return {
      name,
      bounds:
        (isSwapType(findChoice(single(args.type, "type"), TYPES) ?? "") && SWAP_BOUNDS[name]) ||
        ARGUMENT_BOUNDS[name],
      requestAt: (value) => readTradeRequest({ ...args, [name]: value }, options),
    };
  }
  const spec = optionSpec(name);
  const zeros = options.zeros?.filter((key) => key !== name);
  return {
    name,
    bounds: spec.bounds,
    requestAt: (value) =>
      readTradeRequest(args, { ...options, zeros, [name]: readOption(spec, value) }),
  };
}
