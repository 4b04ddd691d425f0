import { breaksOf } from "../../market/curve";
import { BASE, type Market, type Rates } from "../../market/market";
import { cashFlowsOf } from "../../market/swap";
import { annuity } from "../../math/decay";
import { ExponentialSum } from "../../math/exponential-sum";
import type { Interval } from "../../math/features";
import { TABLE_ACCURACY } from "../../math/tabulated-function";
import { FlowBook, type FlowValue } from "../../model/flow-book";
import { horizon, isLive, type Trade } from "../../products/trade";
import { tradeValueToday } from "../../products/value";
import type { Book, Share } from "./book";

/** The dates at which the book's greatest deviation is looked for. */
const PROBES = 16;

/**
 * Swaps and legs in the base currency. Under each date's forward measure, Hull-White's x is normal
 * about 0. An adjustment needs only that law, so x is written as a multiple of a Brownian motion w on
 * the calendar's own clock. That is the heat equation on Hagan's clock ζ, rescaled so that a strong
 * mean reversion does not spread it over twenty orders of magnitude.
 */
export class SwapBook implements Book {
  readonly growth: number = 0;
  readonly breaks: number[];
  readonly sharpEnds: number[] = [];
  readonly gross: number;
  readonly noise = TABLE_ACCURACY;
  readonly axis: Book["axis"];
  private readonly flows: FlowBook;
  private readonly rates: Rates | undefined;

  constructor(
    private readonly trades: Trade[],
    market: Market,
  ) {
    const holdings = trades.map((trade, owner) => {
      if (trade.kind !== "price" && isLive(trade))
        return { owner, ...cashFlowsOf(trade.swap, trade.quantity, market.curves) };
      return { owner, flows: [{ time: 0, amount: tradeValueToday(trade, market) }], coupons: [] };
    });
    this.flows = new FlowBook(market, { currency: BASE }, holdings);
    this.rates = market.factors[this.flows.rates ?? -1] as Rates | undefined;
    this.breaks = [...this.flows.dates(), ...breaksOf(this.rates?.sigma ?? [])];
    this.gross = this.flows.gross();
    const life = horizon({ trades });
    for (let k = 1; k < PROBES; k++) {
      const time = (life * k) / PROBES;
      const duration = annuity(this.rates?.reversion ?? 0, life - time);
      this.growth = Math.max(this.growth, duration * Math.sqrt(this.flows.variance(time) / life));
    }
    this.axis = { origin: 0, drift: 0, scale: this.deviation(life) };
  }

  clock(time: number): number {
    return time;
  }

  clockRateAfter(): number {
    return 1;
  }

  valueOn(time: number, aliveAt: number, interval: Interval): FlowValue {
    // With x falling as w rises, bonds grow with w as assets do.
    return this.flows.on(time, aliveAt, {
      unit: -this.deviation(time),
      interval,
      resolution: 0.03,
    });
  }

  sharesOn(time: number, aliveAt: number, interval: Interval): Share[] {
    const { mean: whole, terms } = this.valueOn(time, aliveAt, interval);
    const { exponents, means, loads, owners } = terms();
    const owned: number[][] = this.trades.map(() => []);
    owners.forEach((owner, k) => owned[owner].push(k));
    const sumOf = (amounts: Float64Array, places: number[]): ExponentialSum => {
      const pick = (values: Float64Array): Float64Array =>
        Float64Array.from(places, (k) => values[k]);
      const own = { count: places.length, exponents: pick(exponents), means: pick(amounts) };
      return new ExponentialSum(own, whole.grid, time, interval);
    };
    return owned.map((places) => {
      const running = places.filter((k) => k < loads.length);
      return {
        mean: sumOf(means, places),
        deviation: running.length > 0 ? sumOf(loads, running) : undefined,
      };
    });
  }

  /** The deviation of x for each unit of that of w. */
  private deviation(time: number): number {
    return time > 0
      ? Math.sqrt(this.flows.variance(time) / time)
      : (this.rates?.sigma[0].rate ?? 0);
  }
}
