/** The market for today's values alone, which seldom need a correlation. */
import type { Market } from "../../engine/market/market";
import { forwardNoise } from "../../engine/model/prices";
import { factorsInUse, isLive, type Trade } from "../../engine/products/trade";
import { isBlankRange } from "../values/grid";
import { fitted, type SetMarket } from "./set-market";

/** The factors whose correlations an option's V depends on. A quote at its own expiry fixes its variance. */
function correlatedIn(trade: Trade, market: Market): number[] {
  if (trade.kind !== "price" || trade.payoff === "forward" || !isLive(trade)) return [];
  const factors = forwardNoise(market, trade, 0).map(({ factor }) => factor);
  const prices = factors.map((i) => market.factors[i]).filter(({ kind }) => kind !== "rates");
  const isQuoted =
    prices.length === 1 && prices[0].quotes?.some(({ expiry }) => expiry === trade.maturity);
  return factors.length > 1 && !isQuoted ? factors : [];
}

/** Without a correlation, only what V needs is fitted. */
export function fittedForValue(
  set: SetMarket,
  trades: Trade[],
  correlation: unknown,
): ReturnType<typeof fitted> {
  const { market } = set;
  if (correlation === 0 || !isBlankRange(correlation, "correlation"))
    return fitted(set, correlation, factorsInUse({ trades, market }));
  const correlated = new Set(trades.flatMap((trade) => correlatedIn(trade, market)));
  if (correlated.size > 0) return fitted(set, correlation, [...correlated]);
  const options = trades.filter((trade) => trade.kind === "price" && trade.payoff !== "forward");
  const needed = factorsInUse({ trades: options, market });
  const factors = market.factors.map((factor, i) =>
    factor.kind === "rates" || needed.includes(i) ? factor : { ...factor, quotes: undefined },
  );
  return fitted({ ...set, market: { ...market, factors } }, null, []);
}
