/**
 * Every American option as a put struck at 1 on e^x. A put is counted in strikes, with x = log(S/K).
 * A call is counted in units of its underlying, with x = log(K/S), and its rate and yield change places.
 */
import { breaksOf, type Curve, rateAfter } from "../../market/curve";
import { type Asset, type Market, spotOf } from "../../market/market";
import { mergePoints } from "../../math/features";
import { normalCdf } from "../../math/normal";
import { priceVariance } from "../../model/prices";
import { logMoneyness } from "../claim";
import { factorsOf, type PriceTrade } from "../trade";

/** What accrues over some time: the integrals of the rate, the yield and σ². */
export interface Accrued {
  rate: number;
  yield: number;
  variance: number;
}

/** A stretch of time, with what accrues in each of its years. */
export interface PutPeriod extends Accrued {
  start: number;
  end: number;
  /** What accrues from its end to maturity. */
  later: Accrued;
}

export interface UnitPut {
  maturity: number;
  periods: PutPeriod[];
  /** Today's x. */
  today: number;
  xOf(spot: number): number;
  spotAt(x: number): number;
  /** What one option's value is counted in, at a spot. */
  unit(spot: number): number;
}

/** Rates must be deterministic. Periods also end on the given `dates`. */
export function unitPutOf(trade: PriceTrade, market: Market, dates: number[] = []): UnitPut {
  const { maturity, strike, underlying } = trade;
  const isPut = trade.payoff === "put";
  const asset = market.factors[underlying.asset ?? -1] as Asset | undefined;
  const own = market.curves[trade.currency].forwards;
  const other = market.curves[asset?.funding ?? underlying.currency].forwards;
  const sigmas = factorsOf(trade, market).map((factor): Curve => market.factors[factor].sigma);
  const cuts = mergePoints([0, maturity], [own, other, ...sigmas].flatMap(breaksOf).concat(dates));
  const variances = cuts.map((time) => priceVariance(market, trade, time));
  const periods: PutPeriod[] = [];
  let later: Accrued = { rate: 0, yield: 0, variance: 0 };
  for (let i = cuts.length - 1; i > 0; i--) {
    const [start, end] = [cuts[i - 1], cuts[i]];
    const interest = rateAfter(own, start);
    const income = asset
      ? interest - rateAfter(other, start) + asset.yield
      : rateAfter(other, start);
    const [rate, payout] = isPut ? [interest, income] : [income, interest];
    const variance = Math.max(variances[i] - variances[i - 1], 0) / (end - start);
    periods.push({ start, end, rate, yield: payout, variance, later });
    later = accruedFrom(periods[periods.length - 1], end - start);
  }
  const xOf = (spot: number): number => (isPut ? 1 : -1) * logMoneyness(spot, strike);
  return {
    maturity,
    periods: periods.reverse(),
    today: xOf(spotOf(market, trade)),
    xOf,
    spotAt: (x) => strike * Math.exp(isPut ? x : -x),
    unit: (spot) => (isPut ? strike : spot),
  };
}

/** What accrues to maturity from so many years before a period's end. */
export function accruedFrom(period: PutPeriod, years: number): Accrued {
  const { later } = period;
  return {
    rate: later.rate + period.rate * years,
    yield: later.yield + period.yield * years,
    variance: later.variance + period.variance * years,
  };
}

export function accruedInAll({ periods: [first] }: UnitPut): Accrued {
  return accruedFrom(first, first.end);
}

/** The European put on one date. */
export class EuropeanPut {
  private readonly carry: number;
  private readonly growth: number;
  private readonly deviation: number;
  /** Beyond this moneyness the option that is out of the money is worth under 1e-15. */
  private readonly reach: number;
  private readonly discount: number;
  private readonly interest: number;
  private readonly income: number;

  constructor(left: Accrued) {
    this.carry = left.rate - left.yield;
    this.growth = Math.exp(this.carry);
    this.deviation = Math.sqrt(left.variance);
    this.reach = 8 * this.deviation + left.variance / 2;
    this.discount = Math.exp(-left.rate);
    this.interest = -Math.expm1(-left.rate);
    this.income = -Math.expm1(-left.yield);
  }

  /** The value, and what exercise pays over it. */
  at(x: number): { value: number; excess: number } {
    const [value, excess] = [Float64Array.of(0), Float64Array.of(0)];
    this.fill(Float64Array.of(x), 0, Float64Array.of(Math.exp(x)), value, excess);
    return { value: value[0], excess: excess[0] };
  }

  /**
   * The same at each x = node + `shift`, whose exponentials are `spots`. It is `black`, written out for
   * speed. In the money it goes by parity, so that the excess keeps its digits however small the rates.
   */
  fill(
    nodes: Float64Array,
    shift: number,
    spots: Float64Array,
    values: Float64Array,
    excess: Float64Array,
  ): void {
    const { carry, growth, deviation, reach, discount, interest, income } = this;
    const perDeviation = 1 / Math.max(deviation, 1e-100);
    for (let i = 0; i < nodes.length; i++) {
      const moneyness = nodes[i] + shift + carry;
      const spot = spots[i];
      const side = moneyness < 0 ? 1 : -1;
      let option = 0;
      if (Math.abs(moneyness) <= reach) {
        const centre = side * moneyness * perDeviation;
        const half = (side * deviation) / 2;
        option =
          side * discount * (spot * growth * normalCdf(centre + half) - normalCdf(centre - half));
      }
      const over = (side < 0 ? 1 - spot : interest - spot * income) - option;
      excess[i] = over;
      values[i] = side < 0 ? option : 1 - spot - over;
    }
  }
}
