/**
 * The value of cash flows on a later date, under Hull-White. A bond that pays at T is worth its
 * forward value times exp(−Bx − B² Var x/2), with B = annuity(κ, T − t). So any flows are a sum of
 * exponentials of x, plus what their running coupons leave over.
 */
import { type Deliverable, deliveryDiscount, type Market } from "../market/market";
import { SAME_DATE } from "../market/schedule";
import type { CashFlows } from "../market/swap";
import { annuity } from "../math/decay";
import { exponentGrid, ExponentialSum, type Terms } from "../math/exponential-sum";
import { firstFrom, type Interval } from "../math/features";
import { spread, STENCIL } from "../math/stencil";
import { type Kernel, reversionOf, stateVariance } from "./gaussian";
import { regress, type Running, skewOf } from "./running-coupons";

/** Some flows, with the place of the trade that owns them. */
export interface OwnedFlows extends CashFlows {
  owner: number;
}

/** The value is `mean`(y) + `deviation`(y)·shock(skew, ε), where y is x over the view's unit. */
export interface FlowValue {
  mean: ExponentialSum;
  residual?: { deviation: ExponentialSum; skew: number; kernel: Kernel };
  /** The same two sums for the slope in x. A coupon that has been fixed moves only as its bond does. */
  slopes(): { mean: ExponentialSum; deviation: ExponentialSum };
  /** Every flow on its own. `loads` are the terms of `deviation`. */
  terms(): Terms & { owners: number[]; loads: Float64Array };
}

/** How a method wants the value: as a function of x over `unit`, on an interval, so finely resolved. */
export interface View {
  unit: number;
  interval: Interval;
  resolution: number;
}

interface Bond {
  time: number;
  /** Today's. */
  value: number;
  owner: number;
}

interface BookedCoupon extends Bond, Omit<Running, "mean"> {
  end: number;
  /** A term rate whose reset was moved keeps its slope on x, by this covariance at its own start. */
  withState?: number;
}

/** The bonds of each such stretch of years are gathered on to eight dates. */
const STRETCH = 0.5;
/** With more coupons than this under way, `gather` moves their resets on to shared dates. */
const MANY_COUPONS = 48;

/** All values are in units of the deliverable, on the date of the valuation. */
export class FlowBook {
  /** The factor of its rates, unless they are deterministic. */
  readonly rates: number | undefined;
  private readonly reversion: number;
  /** In order of time. Until it begins, a coupon is a bond that pays at its start. */
  private readonly bonds: Bond[] = [];
  private readonly coupons: BookedCoupon[] = [];
  private readonly longestCoupon: number;
  /** For each stretch, a few bonds that are worth the same as its own. */
  private readonly stretches: Bond[][] = [];

  constructor(
    private readonly market: Market,
    private readonly unit: Deliverable,
    holdings: OwnedFlows[],
    gather = false,
  ) {
    this.rates = unit.asset === undefined ? market.currencies[unit.currency].rates : undefined;
    this.reversion = this.rates === undefined ? 0 : reversionOf(market.factors[this.rates]);
    const { bonds, coupons } = this;
    for (const { owner, flows, coupons: floating } of holdings) {
      for (const { time, amount } of flows)
        bonds.push({ time, value: amount * deliveryDiscount(market, unit, time), owner });
      for (const { start: time, end, amount, overnight } of floating) {
        const value = amount * deliveryDiscount(market, unit, time);
        const state = overnight ? 0 : annuity(this.reversion, end - time);
        bonds.push({ time, value, owner });
        coupons.push({ time, value, owner, end, reset: time, state, overnight });
      }
    }
    bonds.sort((a, b) => a.time - b.time);
    coupons.sort((a, b) => a.time - b.time);
    this.longestCoupon = coupons.reduce((most, { time, end }) => Math.max(most, end - time), 0);
    const years = bonds.at(-1)?.time ?? 0;
    if (gather && coupons.length > MANY_COUPONS * Math.max(years, 1)) this.gatherResets();
    for (let start = 0; start <= years; start += STRETCH) {
      this.stretches.push(compress(this.bondsWithin(start, start + STRETCH)));
    }
  }

  /** The dates on which the value jumps or turns. */
  dates(): number[] {
    return [...new Set(this.bonds.map(({ time }) => time))];
  }

  /** The sizes of the flows' values today, after those of one date are netted. */
  gross(): number {
    const netted = new Map<number, number>();
    for (const { time, value } of this.bonds) netted.set(time, (netted.get(time) ?? 0) + value);
    const largest = this.bonds.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0);
    return [...netted.values()].reduce((sum, value) => sum + Math.abs(value), largest);
  }

  variance(time: number): number {
    return this.rates === undefined ? 0 : stateVariance(this.market.factors[this.rates], time);
  }

  /** The value at `time` of what is paid at `aliveAt` or later. */
  on(time: number, aliveAt: number, { unit, interval, resolution }: View): FlowValue {
    const from = aliveAt - SAME_DATE;
    const variance = this.variance(time);
    const growth = 1 / deliveryDiscount(this.market, this.unit, time);
    const current = within(this.coupons, from - this.longestCoupon, from).filter(
      ({ end }) => end >= from,
    );
    const begun = variance > 0 ? current.filter((coupon) => coupon.time < time) : [];
    const isCrowded = begun.length > MANY_COUPONS;
    const running = begun.map(({ time: start, reset: shared, state, overnight, value }) => {
      const reset = isCrowded ? Math.min(shared, time) : start;
      // An overnight coupon compounds at x(reset) from its own start to a reset that was moved.
      return { reset, state: overnight ? reset - start : state, overnight, mean: value * growth };
    });
    const { onState, onResidual, kernel } =
      running.length > 0
        ? regress(this.market, this.rates!, running, time, variance)
        : { onState: [], onResidual: [], kernel: undefined };

    begun.forEach(({ time: start, withState }, k) => {
      if (withState !== undefined)
        onState[k] = (withState * Math.exp(this.reversion * (start - time))) / variance;
    });

    const durationOf = (bond: Bond, k: number): number => {
      const paid = k >= begun.length ? bond.time : begun[k].overnight ? time : begun[k].end;
      return annuity(this.reversion, paid - time);
    };
    const termsOf = (bonds: Bond[]): Terms => {
      const count = bonds.length;
      const [exponents, means] = [new Float64Array(count), new Float64Array(count)];
      for (let k = 0; k < count; k++) {
        exponents[k] = unit * ((k < begun.length ? onState[k] : 0) - durationOf(bonds[k], k));
        means[k] = bonds[k].value * growth;
      }
      return { count, exponents, means };
    };
    const stretch = Math.floor(Math.max(from, 0) / STRETCH) + 1;
    const near = this.bondsWithin(from, stretch * STRETCH);
    const bonds = (current as Bond[]).concat(near, ...this.stretches.slice(stretch));
    const terms = termsOf(bonds);
    const scaled = unit === 0 ? 0 : variance / (unit * unit);
    const grid = exponentGrid(terms, scaled, resolution);
    const loads = Float64Array.from(running, ({ mean }, k) => mean * onResidual[k]);
    const sumOf = (means: Float64Array): ExponentialSum =>
      new ExponentialSum(
        { count: means.length, exponents: terms.exponents, means },
        grid,
        scaled,
        interval,
      );
    const slopeOf = (means: Float64Array): ExponentialSum =>
      sumOf(means.map((mean, k) => -mean * durationOf(bonds[k], k)));
    return {
      mean: sumOf(terms.means),
      residual: kernel && { deviation: sumOf(loads), skew: skewOf(running, onResidual), kernel },
      slopes: () => ({ mean: slopeOf(terms.means), deviation: slopeOf(loads) }),
      terms: () => {
        const all = (current as Bond[]).concat(this.bondsWithin(from, Infinity));
        return { ...termsOf(all), owners: all.map(({ owner }) => owner), loads };
      },
    };
  }

  private bondsWithin(from: number, to: number): Bond[] {
    return within(this.bonds, from, to);
  }

  /**
   * Takes each reset's noise from the nearest of some shared dates, so that the work of a date does
   * not grow with the coupons. Those dates are closest where the variance is still small.
   */
  private gatherResets(): void {
    for (const coupon of this.coupons) {
      coupon.reset = (Math.round(200 * Math.sqrt(coupon.time)) / 200) ** 2;
      if (!coupon.overnight) coupon.withState = coupon.state * this.variance(coupon.time);
    }
  }
}

function within<Dated extends Bond>(sorted: Dated[], from: number, to: number): Dated[] {
  const place = (time: number): number => firstFrom(sorted.length, (i) => sorted[i].time >= time);
  return sorted.slice(place(from), place(to));
}

/** A bond's value on any date is smooth in its maturity, so it can be interpolated in that. */
function compress(bonds: Bond[]): Bond[] {
  if (bonds.length <= STENCIL) return bonds;
  const start = bonds[0].time;
  const spacing = (bonds[bonds.length - 1].time - start) / (STENCIL - 1);
  if (spacing < SAME_DATE) {
    return [{ time: start, value: bonds.reduce((sum, { value }) => sum + value, 0), owner: -1 }];
  }
  const times = Float64Array.from(bonds, ({ time }) => time);
  const values = Float64Array.from(bonds, ({ value }) => value);
  const gathered = new Float64Array(STENCIL);
  spread({ start, spacing, size: STENCIL }, values, times, bonds.length, gathered);
  return Array.from(gathered, (value, j) => ({ time: start + j * spacing, value, owner: -1 }));
}
