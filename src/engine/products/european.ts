import { discountFactor } from "../market/curve";
import { carryOf, type Market } from "../market/market";
import { priceVariance } from "../model/prices";
import { black, claimOf, logMoneyness } from "./claim";
import type { PriceTrade } from "./trade";

/** As a European option, in its own currency at `time`, with its price at `spot`. After today, rates must be deterministic. */
export function valueAtSpot(trade: PriceTrade, market: Market, time: number, spot: number): number {
  const { maturity } = trade;
  if (maturity < time) return 0;
  const { forwards } = market.curves[trade.currency];
  let carry = carryOf(market, trade, maturity);
  let variance = priceVariance(market, trade, maturity);
  let discount = discountFactor(forwards, maturity);
  if (time !== 0) {
    carry -= carryOf(market, trade, time);
    variance -= priceVariance(market, trade, time);
    discount /= discountFactor(forwards, time);
  }
  const claim = claimOf(trade);
  const moneyness = logMoneyness(spot, claim.barrier) + carry;
  return discount * black(claim, spot * Math.exp(carry), moneyness, Math.sqrt(variance));
}
