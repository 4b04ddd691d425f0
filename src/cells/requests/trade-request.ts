/** The arguments of a function of one trade, as a problem for the engine. */
import { flatCurve } from "../../engine/market/curve";
import { BASE, marketOf, plainAsset } from "../../engine/market/market";
import type { Trade } from "../../engine/products/trade";
import type { Arguments } from "./arguments";
import { badValue } from "../values/cell-error";
import { readChoice } from "../values/choices";
import { readYears } from "../values/maturity";
import { PAYOFFS } from "../values/names";
import { isNumeric, readNumber } from "../values/number";
import { parseOptions, type ParsedOptions, refuseZero } from "../values/options";
import { ARGUMENT_BOUNDS as BOUNDS } from "../values/bounds";
import { completeRequest, type Request } from "./terms";
import { isEmpty, single } from "../values/grid";

const ONE_UNDERLYING = [[1]];
const THE_ASSET = { currency: BASE, asset: 0 };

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
  const payoff = readChoice(args.type, "type", PAYOFFS) ?? "call";
  const size = single(args.quantity, "quantity");
  const quantity = isEmpty(size) ? 1 : readNumber(size, "quantity", BOUNDS.quantity);
  refuseZero(options, "repo");
  const curves = [rate, options.repo].flatMap((own) =>
    own === undefined ? [] : { currency: BASE, forwards: flatCurve(own) },
  );
  const asset = {
    ...plainAsset(spot, volatility, options.dividend ?? 0),
    funding: curves.length - 1,
  };
  const trade: Trade = {
    kind: "price",
    underlying: THE_ASSET,
    currency: BASE,
    payoff,
    strike,
    maturity,
    quantity,
  };
  return completeRequest(
    { trades: [trade], market: marketOf(curves, [asset], ONE_UNDERLYING) },
    args,
    options,
  );
}
