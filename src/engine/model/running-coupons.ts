/**
 * A floating coupon that has begun is what the path made it. Its log is normal: a multiple of the
 * state x, plus a small residual that is independent of x. The coupons' residuals are gathered into
 * one standard normal ε, their sum by size, and each coupon is replaced by its expectation given x
 * and ε. That is exact for one coupon. For several it keeps the mean and the variance.
 */
import type { Market } from "../market/market";
import { annuity } from "../math/decay";
import { fillExponentials } from "../math/exponentials";
import { dot } from "../math/vectors";
import {
  covariance,
  INTEGRAL,
  type Kernel,
  overlap,
  reversionOf,
  STATE,
  stateBefore,
} from "./gaussian";

/** A coupon whose noise so far is `state`·x(reset), plus the integral of x since then if `overnight`. */
export interface Running {
  reset: number;
  state: number;
  overnight: boolean;
}

export interface Regression {
  /** For each coupon, the slope of its noise on x, and on ε. */
  onState: Float64Array;
  onResidual: Float64Array;
  /** That of ε, unless nothing is left over. */
  kernel?: Kernel;
}

/** The kernel of `state`·x(time), plus the coupons' noise times any `means`. */
function kernelOf(
  market: Market,
  factor: number,
  coupons: Running[],
  means: Float64Array | undefined,
  time: number,
  state: number,
): Kernel {
  const reversion = reversionOf(market.factors[factor]);
  let integral = 0;
  for (let k = 0; means && k < coupons.length; k++) if (coupons[k].overnight) integral += means[k];
  let piece = { end: time, state, integral };
  const pieces = [piece];
  for (let k = coupons.length - 1; k >= 0; k--) {
    const coupon = coupons[k];
    if (coupon.reset < piece.end) {
      const earlier = stateBefore(piece, reversion, piece.end - coupon.reset);
      pieces.push((piece = { end: coupon.reset, state: earlier, integral: piece.integral }));
    }
    if (!means) continue;
    piece.state += means[k] * coupon.state;
    if (coupon.overnight) piece.integral -= means[k];
  }
  return { factor, pieces: pieces.reverse() };
}

/** The covariance of each coupon's noise with a kernel that has a piece ending at each reset. */
function covariances(market: Market, coupons: Running[], { factor, pieces }: Kernel): Float64Array {
  const rates = market.factors[factor];
  const reversion = reversionOf(rates);
  const results = new Float64Array(coupons.length);
  let [k, from, withState, withIntegral] = [0, 0, 0, 0];
  for (const piece of pieces) {
    const { end } = piece;
    const length = annuity(reversion, end - from);
    withIntegral +=
      length * withState + overlap(rates, piece, end, rates, INTEGRAL, end, from, end);
    withState *= 1 - reversion * length;
    withState += overlap(rates, piece, end, rates, STATE, end, from, end);

    for (; k < coupons.length && coupons[k].reset <= end; k++)
      results[k] = coupons[k].state * withState - (coupons[k].overnight ? withIntegral : 0);
    from = end;
  }
  for (k = 0; k < coupons.length; k++) if (coupons[k].overnight) results[k] += withIntegral;
  return results;
}

/**
 * `means` are the coupons' expected values at `time`, and `variance`, above 0, is that of x then.
 * Resets are in order, and none is after `time`.
 */
export function regress(
  market: Market,
  factor: number,
  coupons: Running[],
  means: Float64Array,
  time: number,
  variance: number,
): Regression {
  const ofState = kernelOf(market, factor, coupons, undefined, time, 1 / variance);
  const onState = covariances(market, coupons, ofState);
  const slope = dot(onState, means);
  const kernel = kernelOf(market, factor, coupons, means, time, -slope);
  const residualVariance = covariance(market, kernel, kernel);
  if (!(residualVariance > 1e-13 * slope * slope * variance))
    return { onState, onResidual: new Float64Array(coupons.length) };
  const deviation = Math.sqrt(residualVariance);
  for (const piece of kernel.pieces) {
    piece.state /= deviation;
    piece.integral /= deviation;
  }
  return { onState, onResidual: covariances(market, coupons, kernel), kernel };
}

/** The least skew that is used, so that dividing by it keeps eleven digits. */
const LEAST_SKEW = 1e-5;

/** The ω for which the coupons' sum is, to second order, its mean plus a multiple of `shock`. */
export function skewOf(means: ArrayLike<number>, onResidual: ArrayLike<number>): number {
  let [first, second, largest] = [0, 0, 0];
  for (let k = 0; k < onResidual.length; k++) {
    first += means[k] * onResidual[k];
    second += means[k] * onResidual[k] ** 2;
    largest = Math.max(largest, Math.abs(onResidual[k]));
  }
  const size = Math.min(Math.abs(second / first) || 0, 4 * largest);
  return (second < 0 ? -1 : 1) * Math.max(size, LEAST_SKEW);
}

/** A lognormal shock of mean 0 and of slope about 1 in ε. */
export function shock(skew: number, residual: number): number {
  return Math.expm1(skew * (residual - skew / 2)) / skew;
}

/** Turns many ε into their shocks. */
export function fillShocks(skew: number, values: Float64Array, count: number): void {
  for (let i = 0; i < count; i++) values[i] = skew * (values[i] - skew / 2);
  fillExponentials(values, count, values);
  for (let i = 0; i < count; i++) values[i] = (values[i] - 1) / skew;
}

/** The ε that gives a shock. A lognormal is bounded on one side, so it may be infinite. */
export function residualOf(skew: number, size: number): number {
  return skew * size > -1 ? Math.log1p(skew * size) / skew + skew / 2 : -skew * Infinity;
}
