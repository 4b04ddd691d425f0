/** The risk-free value V, in the base currency. */
import { discountFactor } from "../market/curve";
import { exchangeRate, type Market, spotOf } from "../market/market";
import { cashFlowsOf, swapValue } from "../market/swap";
import type { Task } from "../math/task";

import { SwaptionValue } from "../model/swaption";
import { asEuropean } from "./american/exercise";
import { americanValue, americanValues, type Marched } from "./american/value";
import { valueAtSpot } from "./european";
import { currencyOf, type Holdings, isLive, type PriceTrade, type Trade } from "./trade";

function ownValue(trade: Trade, market: Market): number {
  switch (trade.kind) {
    case "price": {
      const option = asEuropean(trade, market);
      if (option.american) return americanValue(option, market);
      return valueAtSpot(option, market, 0, spotOf(market, trade));
    }
    case "swap":
      return swapValue(trade.swap, trade.quantity, market.curves);
    case "swaption":
      return trade.quantity * new SwaptionValue(market, trade.swap).today();
  }
}

export function tradeValueToday(trade: Trade, market: Market): number {
  if (trade.maturity < 0 || trade.quantity === 0) return 0;
  return exchangeRate(market, currencyOf(trade)) * ownValue(trade, market);
}

/** V of the whole set today. */
export function valueToday({ trades, market }: Holdings): number {
  return trades.reduce((sum, trade) => sum + tradeValueToday(trade, market), 0);
}

/**
 * V of sets whose one live trade is an American option in the base currency, with no certain date of
 * exercise. The rest is as for `americanValues`.
 */
export function* americanSetValues(
  sets: Holdings[],
  tightness?: number,
  marched?: Marched[],
): Task<number[]> {
  const options = sets.map(({ trades, market }) => ({
    trade: trades.find(isLive) as PriceTrade,
    market,
  }));
  const values = yield* americanValues(options, tightness, marched);
  return sets.map(
    ({ trades, market }, i) =>
      values[i] + valueToday({ trades: trades.filter((own) => !isLive(own)), market }),
  );
}

/** Today's value of what a trade pays on each date. It must not be a physical swaption. */
export function valuesByDate(trade: Trade, market: Market): { time: number; value: number }[] {
  if (trade.kind !== "swap" || trade.quantity === 0)
    return [{ time: trade.maturity, value: tradeValueToday(trade, market) }];
  const { currency } = trade.swap;
  const { flows, coupons } = cashFlowsOf(trade.swap, trade.quantity, market.curves);
  const today = (amount: number, time: number): number =>
    amount *
    exchangeRate(market, currency) *
    discountFactor(market.curves[currency].forwards, time);
  return [
    ...flows.map(({ time, amount }) => ({ time, value: today(amount, time) })),
    ...coupons.map(({ start, end, amount }) => ({ time: end, value: today(amount, start) })),
  ];
}

/** How far rounding can move V. An option is the difference of two terms, and a swap of hundreds. */
export function valueRounding(value: number, notional: number, trades: Trade[]): number {
  const share = trades.every(({ kind }) => kind === "price") ? 16 * Number.EPSILON : 1e-12;
  return share * Math.max(Math.abs(value), notional);
}
