import { deliveryDiscount, type Market } from "../market/market";
import { cashFlowsOf, expiryOf, type Swap } from "../market/swap";
import { annuity } from "../math/decay";
import type { ExponentialSum } from "../math/exponential-sum";
import type { Interval } from "../math/features";
import { FlowBook } from "./flow-book";
import { reversionOf } from "./gaussian";

/**
 * The right to enter a swap at its start, on one unit of notional and in its own currency. The swap
 * is then a sum of exponentials of x, so its expectation where it is exercised is a sum of normal
 * masses, as in Jamshidian's formula.
 */
export class SwaptionValue {
  readonly expiry: number;
  /** Where x must be at the expiry for the holder to exercise. */
  readonly exercise: Interval[];
  private readonly swap: ExponentialSum;
  private readonly variance: number;
  private readonly reversion: number;

  constructor(
    private readonly market: Market,
    private readonly terms: Swap,
  ) {
    const flows = { owner: 0, ...cashFlowsOf(terms, 1, market.curves) };
    const book = new FlowBook(market, { currency: terms.currency }, [flows]);
    this.expiry = expiryOf(terms);
    this.variance = book.variance(this.expiry);
    this.reversion = book.rates === undefined ? 0 : reversionOf(market.factors[book.rates]);
    const duration = annuity(this.reversion, terms.end - terms.start);
    const reach = 12 * Math.sqrt(this.variance) + duration * this.variance;
    const view = { unit: 1, interval: { low: -reach, high: reach }, resolution: 0.03 };
    this.swap = book.on(this.expiry, this.expiry, view).mean;
    const { cuts, bands } = this.swap.regions([0]);
    this.exercise = bands.flatMap((band, i) =>
      band > 0 ? { low: cuts[i], high: cuts[i + 1] } : [],
    );
  }

  /** The value at `time` as a function of x, whose variance is then `variance`. */
  on(time: number, variance: number): { at(x: number): number; width: number } {
    const { market, terms, expiry, swap, exercise } = this;
    const duration = annuity(this.reversion, expiry - time);
    const decay = 1 - this.reversion * duration;
    // The floor keeps 0/0 away at the expiry itself.
    const deviation = Math.sqrt(Math.max(this.variance - decay * decay * variance, 1e-200));
    const unit = { currency: terms.currency };
    const forward = deliveryDiscount(market, unit, expiry) / deliveryDiscount(market, unit, time);
    return {
      width: Math.min(deviation / decay, 0.25 / (duration + decay * swap.growth)),
      at(x) {
        // Under the expiry's forward measure, x is centred lower by its covariance with the bond.
        const mean = decay * (x + duration * variance);
        let sum = 0;
        for (const { low, high } of exercise) sum += swap.partialMean(mean, deviation, low, high);
        const bond = forward * Math.exp(-duration * (x + 0.5 * duration * variance));
        return bond * Math.max(sum, 0);
      },
    };
  }

  /** The mean of x at the expiry, under the forward measure of a later `time`. */
  driftTo(time: number): number {
    return -annuity(this.reversion, time - this.expiry) * this.variance;
  }

  today(): number {
    return this.on(0, 0).at(0);
  }
}
