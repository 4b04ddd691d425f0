/** One swap or swaption, from the arguments and options of a function of one trade. */
import { BASE, marketOf } from "../../engine/market/market";
import { lastPayment } from "../../engine/market/schedule";
import { withParRate } from "../../engine/market/swap";
import type { Holdings, Swaption, SwapTrade } from "../../engine/products/trade";
import { readVolatility } from "../tables/volatilities";
import { readYieldCurves } from "../tables/yield-curves";
import { badValue } from "../values/cell-error";
import { unwrap } from "../values/grid";
import { arrangeCurves, baseCurrency, type CurveSet } from "../values/named-curves";
import type { SwapType } from "../values/names";
import { type ParsedOptions, refuseOptions } from "../values/options";
import { benchmarkIn, readInterestRate } from "../values/swap-terms";
import type { Arguments } from "./arguments";
import { readMaturity, readQuantity } from "./plain-request";
import { buildSwapTrade, type Conventions, quotedSwap, swapTermsIn } from "./swap";

export function readConventions(r: unknown, options: ParsedOptions): Conventions {
  const terms = swapTermsIn(options);
  if (!Array.isArray(unwrap(r))) readInterestRate(r, "r");
  const named = readYieldCurves(r, options);
  const currency = options.currency ?? benchmarkIn(terms.index ?? "")?.currency;
  return { terms, curves: arrangeCurves(named, baseCurrency(named, currency)) };
}

/** The trade with no spread. A term that it has no use for is refused. */
export function readSwap(
  T: unknown,
  conventions: Conventions,
  options: ParsedOptions,
  deal: { type: SwapType; rate: number; quantity: number },
): SwapTrade | Swaption {
  const { type } = deal;
  refuseOptions(
    options,
    ["dividend", "repo", "class"],
    `is a term of an asset, but the type is ${type}`,
  );
  if (type.endsWith("swaption")) {
    refuseOptions(options, ["start", "fixing"], "is no term of a swaption, whose swap starts at T");
  } else {
    refuseOptions(options, ["swapTerm", "settlement"], `is a swaption's, but the type is ${type}`);
  }
  const { asOf } = options;
  const times = { maturity: readMaturity(T, asOf), maturityCell: unwrap(T), asOf };
  const { trade } = buildSwapTrade({ ...conventions, ...deal, ...times });
  const { fixing } = conventions.terms;
  if (
    typeof fixing === "number" &&
    trade.swap.start >= 0 &&
    trade.swap.floating!.fixing !== fixing
  ) {
    const cure = "Give the start of a swap that has begun, or remove fixing.";
    throw badValue("fixing", fixing, `, but no floating rate has been set yet. ${cure}`);
  }
  return trade;
}

/** S is the par rate, which a spread on the floating leg brings about. */
export function readSwapHoldings(
  args: Arguments,
  options: ParsedOptions,
  type: SwapType,
): Holdings & { curves: CurveSet } {
  const [par, rate] = [readInterestRate(args.S, "S"), readInterestRate(args.K, "K")];
  const conventions = readConventions(args.r, options);
  const { curves } = conventions;
  const quantity = readQuantity(args.quantity);
  const trade = readSwap(args.T, conventions, options, { type, rate, quantity });
  const end = lastPayment(trade.swap);
  if (end > 0 && (trade.kind === "swap" || trade.maturity >= 0))
    trade.swap = withParRate(trade.swap, par, curves.curves);
  const { fit, ...volatility } = readVolatility(args.sigma, options, {
    lastPayment: end,
    between: (from, to) => quotedSwap(conventions, from, to),
  });
  const reversion = options.reversion ?? 0;
  const rates = { kind: "rates", currency: BASE, reversion, ...volatility } as const;
  return { trades: [trade], market: fit(marketOf(curves.curves, [rates], [[1]])), curves };
}
