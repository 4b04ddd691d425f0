/**
 * A problem with one factor is written in one Brownian motion w. It has no drift, and its variance
 * on each date is given by a clock. A book is the trades' value as a function of w.
 */
import type { ExponentialSum } from "../../math/exponential-sum";
import type { Interval } from "../../math/features";
import type { SmoothFunction } from "../../math/smooth-function";

/** V is `mean`(w), plus `deviation`(w)·shock(skew, ε) if running coupons leave a normal ε over. */
export interface Value {
  mean: SmoothFunction;
  residual?: { deviation: ExponentialSum; skew: number };
}

/** One trade's part of a `Value`. */
export interface Share {
  mean: SmoothFunction;
  deviation?: SmoothFunction;
}

export interface Book {
  /** Values grow no faster than about e^(growth·w). For a price it is the mean σ. */
  readonly growth: number;
  /** The variance of w. It is straight between `breaks`, and is T at the horizon T. */
  clock(time: number): number;
  clockRateAfter(time: number): number;
  /** The dates on which the value jumps or turns. */
  readonly breaks: number[];
  /** The dates before which it goes like a square root, or changes shape quickly. */
  readonly sharpEnds: number[];
  /** The sizes of the terms that make up today's value, and what they round by, as a share. */
  readonly gross: number;
  readonly noise: number;
  /** The paper's grid is in x = origin + drift·clock + scale·w: the log price, or the short rate. */
  readonly axis: { origin: number; drift: number; scale: number };
  /** The value at `time` of what is paid at `aliveAt` or later, for w in the interval. */
  valueOn(time: number, aliveAt: number, interval: Interval): Value;
  /** The same for each trade. */
  sharesOn(time: number, aliveAt: number, interval: Interval): Share[];
}

/** The normal distribution has less than 1e-15 of its mass beyond so many deviations. */
export const TAIL = 8;

export const TODAY: Interval = { low: 0, high: 0 };

/** Where w can matter once its variance has grown: around 0 for cash, and higher for what grows. */
export function intervalAfter({ low, high }: Interval, variance: number, growth: number): Interval {
  const tail = TAIL * Math.sqrt(variance);
  return { low: low - tail, high: high + tail + growth * variance };
}
