/** The arguments of a function of one trade, as a problem for the engine. */
import type { Arguments } from "./arguments";
import { badValue } from "../values/cell-error";
import { readChoice } from "../values/choices";
import { readYears } from "../values/maturity";
import { TYPES } from "../values/names";
import { isNumeric, readNumber } from "../values/number";
import { parseOptions, type ParsedOptions, refuseZero } from "../values/options";
import { ARGUMENT_BOUNDS as BOUNDS } from "../values/bounds";
import { completeRequest, type Request } from "./terms";
import { isEmpty, single } from "../values/grid";

const ONE_UNDERLYING = [[1]];

/** A date that has passed is a matured trade, but negative years are a slip. */
function readMaturity(typed: unknown, asOf: number | undefined): number {
  const years = readYears(typed, "T", asOf);
  const cell = single(typed, "T");
  if (years >= 0 || !isNumeric(cell) || readNumber(cell, "T") > 0) return years;
  throw badValue("T", cell, ", but it must be 0 or more: it is the years left to maturity.");
}

export function readTradeRequest(
  args: Arguments,
  options: ParsedOptions = parseOptions(args.options),
): Request {
  const spot = readNumber(args.S, "S", BOUNDS.S);
  const strike = readNumber(args.K, "K", BOUNDS.K);
  const maturity = readMaturity(args.T, options.asOf);
  const volatility = readNumber(args.sigma, "sigma", BOUNDS.sigma);
  const rate = readNumber(args.r, "r", BOUNDS.r);
  const payoff = readChoice(args.type, "type", TYPES) ?? "call";
  const size = single(args.quantity, "quantity");
  const quantity = isEmpty(size) ? 1 : readNumber(size, "quantity", BOUNDS.quantity);
  refuseZero(options, "repo");
  const drift = (options.repo ?? rate) - (options.dividend ?? 0);
  return completeRequest(
    [{ underlying: 0, payoff, strike, maturity, quantity }],
    { rate, underlyings: [{ spot, volatility, drift }], correlation: ONE_UNDERLYING },
    args,
    options,
  );
}
