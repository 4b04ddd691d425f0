import { isFlat } from "../market/curve";
import { type Asset, BASE, baseCurve, carryOf, type Market } from "../market/market";
import { normalCdf, normalDensity } from "../math/normal";
import { claimOf, inDeviations, jumpOf, logMoneyness } from "./claim";
import type { Holdings, PriceTrade } from "./trade";
import { tradeValueToday } from "./value";

/** Derivatives of a position's value. Rho moves the drift with the rate, and theta is per year passed. */
export interface ValueGreeks {
  delta: number;
  gamma: number;
  vega: number;
  rho: number;
  theta: number;
}

/** Whether these are options on assets, at flat rates and volatilities in one currency. */
export function isBlackScholes({ trades, market }: Holdings): boolean {
  return (
    trades.every(({ kind }) => kind === "price") &&
    market.curves.every(({ currency, forwards }) => currency === BASE && isFlat(forwards)) &&
    market.factors.every(({ kind, sigma, quotes }) => kind === "asset" && !quotes && isFlat(sigma))
  );
}

/** In closed form, where `isBlackScholes`. */
export function valueGreeks(trade: PriceTrade, market: Market): ValueGreeks {
  const years = trade.maturity;
  if (years < 0) return { delta: 0, gamma: 0, vega: 0, rho: 0, theta: 0 };
  const { spot, sigma } = market.factors[trade.underlying.asset!] as Asset;
  const [rate, volatility] = [baseCurve(market)[0].rate, sigma[0].rate];
  const drift = carryOf(market, trade, 1);
  const claim = claimOf(trade);
  const { asset, side, barrier } = claim;
  const deviation = volatility * Math.sqrt(years);
  const centre = inDeviations(logMoneyness(spot, barrier) + drift * years, deviation);
  const discount = Math.exp(-rate * years);
  let delta =
    discount * asset * Math.exp(drift * years) * normalCdf(side * (centre + deviation / 2));
  let [gamma, vega] = [0, 0];
  const density = side * discount * normalDensity(centre - deviation / 2);
  if (density !== 0) {
    const jump = jumpOf(claim);
    const bend = density * (asset * barrier - jump * (0.5 + (centre && centre / deviation)));
    vega = bend * Math.sqrt(years);
    // With no variance left, a spot on the barrier has no finite gamma, and none is reported.
    if (deviation > 0) {
      delta += (density * jump) / (spot * deviation);
      gamma = bend / (spot * spot * deviation);
    }
  }
  const value = tradeValueToday(trade, market);
  // The Black-Scholes equation gives theta. A trade that ends today has no time left to lose.
  const carry = rate * value - drift * spot * delta - 0.5 * (volatility * spot) ** 2 * gamma;
  return { delta, gamma, vega, rho: years * (spot * delta - value), theta: years > 0 ? carry : 0 };
}
