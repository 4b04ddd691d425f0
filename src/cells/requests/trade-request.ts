/** The arguments of a function of one trade, as a problem for the engine. */
import { plainAsset } from "../../engine/market/market";
import type { Payoff } from "../../engine/products/claim";
import type { Holdings } from "../../engine/products/trade";
import { readVolatility } from "../tables/volatilities";
import { readDiscountCurve } from "../tables/yield-curves";
import { ARGUMENT_BOUNDS } from "../values/bounds";
import { readChoice } from "../values/choices";
import { type CurveSet, flatYieldCurve } from "../values/named-curves";
import { type AmericanType, isSwapType, TYPES } from "../values/names";
import { readNumber } from "../values/number";
import {
  OPTIONS,
  parseOptions,
  type ParsedOptions,
  refuseOptions,
  refuseZero,
} from "../values/options";
import type { Arguments } from "./arguments";
import { holdingsOnAsset, readPriceTrade } from "./plain-request";
import { readSwapHoldings } from "./swap-request";
import { completeRequest, type Request } from "./terms";

const SWAP_KEYS = OPTIONS.filter(({ group }) => group === "swap").map(({ key }) => key);

export interface TradeRequest extends Request {
  curves: CurveSet;
}

function readAssetHoldings(
  args: Arguments,
  options: ParsedOptions,
  payoff: Payoff | AmericanType,
): Holdings & { curves: CurveSet } {
  const spot = readNumber(args.S, "S", ARGUMENT_BOUNDS.S);
  const trade = readPriceTrade(args, payoff, options.asOf);
  const { fit, sigma, quotes } = readVolatility(args.sigma, options);
  const named = [readDiscountCurve(args.r, options)];
  refuseOptions(options, SWAP_KEYS, `is a term of a swap, but the type is ${payoff}`);
  refuseZero(options, "repo");
  if (options.repo !== undefined) named.push({ ...flatYieldCurve(options.repo), name: "repo" });
  const asset = plainAsset(spot, 0, options.dividend ?? 0);
  asset.sigma = sigma;
  asset.funding = named.length - 1;
  if (quotes) asset.quotes = quotes;
  const { trades, market } = holdingsOnAsset(
    trade,
    asset,
    named.map(({ forwards }) => forwards),
  );
  const currencies = [options.currency ?? named[0].currency];
  return { trades, market: fit(market), curves: { currencies, curves: market.curves, named } };
}

export function readTradeRequest(
  args: Arguments,
  options: ParsedOptions = parseOptions(args.options),
): TradeRequest {
  const type = readChoice(args.type, "type", TYPES) ?? "call";
  const holdings = isSwapType(type)
    ? readSwapHoldings(args, options, type)
    : readAssetHoldings(args, options, type);
  // Spreading an object costs as much as a closed form does.
  const { problem, settings } = completeRequest(holdings, args, options);
  return { problem, settings, options, curves: holdings.curves };
}
