/** Today's curves, spots and volatilities. All of it is plain data, and times are in years. */
import { type Curve, discountFactor, flatCurve, integral } from "./curve";
import type { Swap, YieldCurve } from "./swap";

/** Results are in the first currency. */
export const BASE = 0;

/** A volatility that the model reprices: Black's for a price, and the normal one for a swaption. */
export interface Quote {
  expiry: number;
  volatility: number;
  /** The swap under an at-the-money swaption. Its fixed rate is not read. */
  swap?: Swap;
}

interface Volatility {
  /** The model's σ. Where there are quotes, `calibrate` fits it. */
  sigma: Curve;
  /** In order of expiry. */
  quotes?: Quote[];
}

/** A currency's short rate, under Hull-White. */
export interface Rates extends Volatility {
  kind: "rates";
  currency: number;
  reversion: number;
}

/** The price of the `first` currency in the `second`. One of them is the base. */
export interface Pair extends Volatility {
  kind: "pair";
  first: number;
  second: number;
  spot: number;
}

export interface Asset extends Volatility {
  kind: "asset";
  currency: number;
  spot: number;
  /** The curve that finances it: its currency's, or a repo rate. */
  funding: number;
  /** Dividend and borrow. */
  yield: number;
}

/** What one Brownian motion drives. */
export type Factor = Rates | Pair | Asset;

/** The places of a currency's factors. Without `rates` they are deterministic. */
export interface Currency {
  rates?: number;
  /** Its pair with the base. */
  pair?: number;
}

export interface Market {
  currencies: Currency[];
  /** Each currency's discount curve in the same place, and then any index and repo curves. */
  curves: YieldCurve[];
  factors: Factor[];
  /** Full, symmetric and positive semidefinite, in the order of `factors`. */
  correlation: number[][];
}

/** One unit of a currency, or of an asset that is quoted in it. */
export interface Deliverable {
  currency: number;
  /** Its place among the factors. */
  asset?: number;
}

/** The price of an asset in its own currency, or of one currency in another. */
export interface Price {
  underlying: Deliverable;
  currency: number;
}

/** Links each currency to its factors. `curves` starts with the discount curves. */
export function marketOf(curves: YieldCurve[], factors: Factor[], correlation: number[][]): Market {
  const currencies: Currency[] = [];
  while (curves[currencies.length]?.currency === currencies.length) currencies.push({});
  factors.forEach((factor, i) => {
    if (factor.kind === "rates") currencies[factor.currency].rates = i;
    if (factor.kind === "pair")
      currencies[factor.first === BASE ? factor.second : factor.first].pair = i;
  });
  return { currencies, curves, factors, correlation };
}

/** An asset in the base currency, with a constant volatility. */
export function plainAsset(spot: number, volatility: number, ownYield: number): Asset {
  const sigma = flatCurve(volatility);
  return { kind: "asset", currency: BASE, spot, funding: BASE, yield: ownYield, sigma };
}

export function baseCurve(market: Market): Curve {
  return market.curves[BASE].forwards;
}

/** Today's price of a currency in the base. */
export function exchangeRate({ currencies, factors }: Market, currency: number): number {
  if (currency === BASE) return 1;
  const { first, spot } = factors[currencies[currency].pair!] as Pair;
  return first === currency ? spot : 1 / spot;
}

export function spotOf(market: Market, { underlying, currency }: Price): number {
  if (underlying.asset !== undefined) return (market.factors[underlying.asset] as Asset).spot;
  return exchangeRate(market, underlying.currency) / exchangeRate(market, currency);
}

/** The log of the forward price for `time` over the spot. */
export function carryOf(market: Market, { underlying, currency }: Price, time: number): number {
  const { curves, factors } = market;
  if (underlying.asset === undefined) {
    const foreign = integral(curves[underlying.currency].forwards, time);
    return integral(curves[currency].forwards, time) - foreign;
  }
  const asset = factors[underlying.asset] as Asset;
  return integral(curves[asset.funding].forwards, time) - asset.yield * time;
}

/** What one unit delivered at `time` is worth today, as a share of one delivered now. */
export function deliveryDiscount(market: Market, unit: Deliverable, time: number): number {
  const { currency } = unit;
  const discount = discountFactor(market.curves[currency].forwards, time);
  if (unit.asset === undefined) return discount;
  return discount * Math.exp(carryOf(market, { underlying: unit, currency }, time));
}

/** What a unit delivered at `maturity` is expected to be worth at `time`, in the base currency. */
export function forwardValue(
  market: Market,
  unit: Deliverable,
  time: number,
  maturity = time,
): number {
  return presentValue(market, unit, maturity) / discountFactor(baseCurve(market), time);
}

/** The same today. */
export function presentValue(market: Market, unit: Deliverable, time: number): number {
  const spot = unit.asset === undefined ? 1 : (market.factors[unit.asset] as Asset).spot;
  return exchangeRate(market, unit.currency) * spot * deliveryDiscount(market, unit, time);
}
