/**
 * The value of cash flows on a later date, under Hull-White. A bond that pays at T is worth its
 * forward value times exp(−Bx − B² Var x/2), with B = annuity(κ, T − t). So any flows are a sum of
 * exponentials of x, plus what their running coupons leave over.
 */
import { type Deliverable, deliveryDiscount, type Market } from "../market/market";
import { SAME_DATE } from "../market/schedule";
import type { CashFlows, Flow } from "../market/swap";
import { annuity } from "../math/decay";
import { exponentGrid, ExponentialSum, type Terms } from "../math/exponential-sum";
import { firstFrom, type Interval } from "../math/features";
import { vectors } from "../math/vectors";
import { Bonds } from "./bonds";
import { type Kernel, reversionOf, stateVariance } from "./gaussian";
import { regress, type Regression, skewOf } from "./running-coupons";
import { gathered, MANY_COUPONS, type Resetting, shareResets } from "./shared-resets";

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
  /**
   * The value on curves that have moved a little, with the same grid and the same ε. That leaves out
   * a variance of second order in the move. It is this very value if the move does not reach it.
   */
  withAmounts(amounts: Amounts): FlowValue;
  /** Every flow on its own. `loads` are the terms of `deviation`. */
  terms(): Terms & { owners: number[]; loads: Float64Array };
}

/** How a method wants the value: as a function of x over `unit`, on an interval, so finely resolved. */
export interface View {
  unit: number;
  interval: Interval;
  resolution: number;
}

/** Two books whose terms differ by less than this share of their size differ by rounding alone. */
const ROUNDING = 1e-13;

interface BookedCoupon extends Resetting {
  end: number;
  owner: number;
  /** Its place among the book's coupons as they were given. */
  place: number;
}

const NOTHING_RUNNING: Regression = {
  onState: new Float64Array(0),
  onResidual: new Float64Array(0),
};

/** Today's values of a book's bonds and coupons, and the market that gives them. */
export interface Amounts {
  market: Market;
  bonds: Float64Array;
  coupons: Float64Array;
}

/** All values are in units of the deliverable, on the date of the valuation. */
export class FlowBook {
  /** The factor of its rates, unless they are deterministic. */
  readonly rates: number | undefined;
  private readonly reversion: number;
  /** Until it begins, a coupon is a bond that pays at its start. */
  private readonly bonds: Bonds;
  /** In order of their start. */
  private readonly coupons: BookedCoupon[] = [];
  private readonly longestCoupon: number;
  private readonly amounts: Amounts;
  private owned: { time: number; value: number; owner: number }[] | undefined;

  constructor(
    readonly market: Market,
    private readonly unit: Deliverable,
    private readonly holdings: OwnedFlows[],
    private readonly gather = false,
  ) {
    this.rates = unit.asset === undefined ? market.currencies[unit.currency].rates : undefined;
    this.reversion = this.rates === undefined ? 0 : reversionOf(market.factors[this.rates]);
    const { coupons } = this;
    for (const { owner, coupons: floating } of holdings) {
      for (const { start, end, overnight } of floating) {
        const state = overnight ? 0 : annuity(this.reversion, end - start);
        coupons.push({
          start,
          end,
          owner,
          place: coupons.length,
          reset: start,
          state,
          overnight,
          shared: undefined,
        });
      }
    }
    coupons.sort((a, b) => a.start - b.start);
    this.longestCoupon = coupons.reduce((most, { start, end }) => Math.max(most, end - start), 0);
    this.bonds = new Bonds(asBonds(holdings), this.reversion, (time) => this.variance(time));
    this.amounts = this.amountsIn(market, holdings);
    if (gather && this.rates !== undefined && coupons.length > MANY_COUPONS)
      shareResets(coupons, market.factors[this.rates]);
  }

  /** Those of the same trades, whose flows on other curves are `holdings`. */
  amountsIn(market: Market, holdings: CashFlows[]): Amounts {
    const discount = (time: number): number => deliveryDiscount(market, this.unit, time);
    const coupons = new Float64Array(this.coupons.length);
    let place = 0;
    for (const holding of holdings)
      for (const { start, amount } of holding.coupons) coupons[place++] = amount * discount(start);
    return { market, bonds: this.bonds.valuesOf(asBonds(holdings), discount), coupons };
  }

  /** The dates on which the value jumps or turns. */
  dates(): number[] {
    return Array.from(this.bonds.dates);
  }

  /** The sizes of the flows' values today, after those of one date are netted. */
  gross(): number {
    const largest = this.ownedBonds().reduce(
      (most, { value }) => Math.max(most, Math.abs(value)),
      0,
    );
    return this.bonds.dates.reduce((sum, _, i) => sum + Math.abs(this.amounts.bonds[i]), largest);
  }

  variance(time: number): number {
    return this.rates === undefined ? 0 : stateVariance(this.market.factors[this.rates], time);
  }

  /** The value at `time` of what is paid at `aliveAt` or later. Its move `since` a date may be wanted. */
  on(time: number, aliveAt: number, { unit, interval, resolution }: View, since = time): FlowValue {
    const from = aliveAt - SAME_DATE;
    const variance = this.variance(time);
    const current = this.couponsOver(from);
    const { places, durations } = this.bonds.on(time, from);
    const count = current.length + places.length;
    const meansOf = ({ market, bonds, coupons }: Amounts): Float64Array => {
      const means = new Float64Array(count);
      const growth = 1 / deliveryDiscount(market, this.unit, time);
      for (let k = 0; k < current.length; k++) means[k] = coupons[current[k].place] * growth;
      for (let k = 0; k < places.length; k++) means[current.length + k] = bonds[places[k]] * growth;
      return means;
    };
    const ownMeans = meansOf(this.amounts);
    const begun = variance > 0 ? current.filter(({ start }) => start < time) : [];
    const isCrowded = this.gather && current.length > MANY_COUPONS;
    const running = isCrowded ? gathered(begun, since, time) : begun;
    const { onState, onResidual, kernel } =
      begun.length > 0
        ? regress(this.market, this.rates!, running, ownMeans, time, variance)
        : NOTHING_RUNNING;
    const skew = skewOf(ownMeans, onResidual);

    const durationOf = (k: number): number => {
      if (k >= current.length) return durations[k - current.length];
      const { start, end, overnight } = current[k];
      if (k >= begun.length) return annuity(this.reversion, start - time);
      return overnight ? 0 : annuity(this.reversion, end - time);
    };
    const exponents = new Float64Array(count);
    for (let k = 0; k < count; k++)
      exponents[k] = unit * ((k < begun.length ? onState[k] : 0) - durationOf(k));
    const scaled = unit === 0 ? 0 : variance / (unit * unit);
    const grid = exponentGrid(exponents, scaled, resolution);
    const sumOf = (means: Float64Array): ExponentialSum =>
      new ExponentialSum({ count: means.length, exponents, means }, grid, scaled, interval);
    const slopeOf = (means: Float64Array): ExponentialSum =>
      sumOf(means.map((mean, k) => -mean * durationOf(k)));

    const valueOf = (means: Float64Array): FlowValue => {
      const loads = new Float64Array(begun.length);
      for (let k = 0; k < loads.length; k++) loads[k] = means[k] * onResidual[k];
      const value: FlowValue = {
        mean: sumOf(means),
        residual: kernel && { deviation: sumOf(loads), skew, kernel },
        slopes: () => ({ mean: slopeOf(means), deviation: slopeOf(loads) }),
        withAmounts(amounts) {
          const moved = meansOf(amounts);
          return differ(moved, means) ? valueOf(moved) : value;
        },
        terms: () => ({
          ...this.ownedTerms(time, from, unit, current, { exponents, means }),
          loads,
        }),
      };
      return value;
    };
    return valueOf(ownMeans);
  }

  /** The terms of the `current` coupons, which lead those of a value, and then each trade's own bonds. */
  private ownedTerms(
    time: number,
    from: number,
    unit: number,
    current: BookedCoupon[],
    netted: Omit<Terms, "count">,
  ): Terms & { owners: number[] } {
    const later = this.ownedBonds().filter((bond) => bond.time >= from);
    const growth = 1 / deliveryDiscount(this.market, this.unit, time);
    const count = current.length + later.length;
    const [exponents, means] = vectors(2, count);
    exponents.set(netted.exponents.subarray(0, current.length));
    means.set(netted.means.subarray(0, current.length));
    later.forEach((bond, k) => {
      exponents[current.length + k] = -unit * annuity(this.reversion, bond.time - time);
      means[current.length + k] = bond.value * growth;
    });
    return { count, exponents, means, owners: [...current, ...later].map(({ owner }) => owner) };
  }

  /** Those that start before `time` and are paid then or later. */
  private couponsOver(time: number): BookedCoupon[] {
    const { coupons } = this;
    const current: BookedCoupon[] = [];
    let k = firstFrom(coupons.length, (i) => coupons[i].start >= time - this.longestCoupon);
    for (; k < coupons.length && coupons[k].start < time; k++)
      if (coupons[k].end >= time) current.push(coupons[k]);
    return current;
  }

  /** Each trade's own bonds, which only a share of the value needs. */
  private ownedBonds(): { time: number; value: number; owner: number }[] {
    return (this.owned ??= this.holdings.flatMap((holding) =>
      asBonds([holding]).map(({ time, amount }) => ({
        time,
        value: amount * deliveryDiscount(this.market, this.unit, time),
        owner: holding.owner,
      })),
    ));
  }
}

function asBonds(holdings: CashFlows[]): Flow[] {
  const bonds: Flow[] = [];
  for (const { flows, coupons } of holdings) {
    for (const flow of flows) bonds.push(flow);
    for (const { start, amount } of coupons) bonds.push({ time: start, amount });
  }
  return bonds;
}

function differ(first: Float64Array, second: Float64Array): boolean {
  let [gap, size] = [0, 0];
  for (let k = 0; k < first.length; k++) {
    gap += Math.abs(first[k] - second[k]);
    size += Math.abs(second[k]);
  }
  return gap > ROUNDING * size;
}
