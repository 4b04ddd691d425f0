/**
 * A floating coupon that has begun is what the path made it. Its log is normal: a multiple of the
 * state x, plus a small residual that is independent of x. The coupons' residuals are gathered into
 * one standard normal ε, their sum by size, and each coupon is replaced by its expectation given x
 * and ε. That is exact for one coupon. For several it keeps the mean and the variance.
 */
import type { Market } from "../market/market";
import { annuity } from "../math/decay";
import { fillExponentials } from "../math/exponentials";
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
  /** Its expected value on the date. */
  mean: number;
}

export interface Regression {
  /** For each coupon, the slope of its noise on x, and on ε. */
  onState: number[];
  onResidual: number[];
  /** That of ε, unless nothing is left over. */
  kernel?: Kernel;
}

/** The kernel of the coupons' summed noise plus `state`·x(time). Resets are in order. */
function kernelOf(
  market: Market,
  factor: number,
  coupons: Running[],
  time: number,
  state: number,
): Kernel {
  const reversion = reversionOf(market.factors[factor]);
  let integral = 0;
  for (const { overnight, mean } of coupons) if (overnight) integral += mean;
  let piece = { end: time, state, integral };
  const pieces = [piece];
  for (let k = coupons.length - 1; k >= 0; k--) {
    const coupon = coupons[k];
    if (coupon.reset < piece.end) {
      const earlier = stateBefore(piece, reversion, piece.end - coupon.reset);
      pieces.push((piece = { end: coupon.reset, state: earlier, integral: piece.integral }));
    }
    piece.state += coupon.mean * coupon.state;
    if (coupon.overnight) piece.integral -= coupon.mean;
  }
  return { factor, pieces: pieces.reverse() };
}

/** The covariance of each coupon's noise with a kernel that has a piece ending at each reset. */
function covariances(market: Market, coupons: Running[], kernel: Kernel): number[] {
  const rates = market.factors[kernel.factor];
  const reversion = reversionOf(rates);
  const results: number[] = [];
  let [from, withState, withIntegral] = [0, 0, 0];
  for (const piece of kernel.pieces) {
    const { end } = piece;
    const length = annuity(reversion, end - from);
    withIntegral +=
      length * withState + overlap(rates, piece, end, rates, INTEGRAL, end, from, end);
    withState *= 1 - reversion * length;
    withState += overlap(rates, piece, end, rates, STATE, end, from, end);
    while (coupons[results.length]?.reset <= end) {
      const { state, overnight } = coupons[results.length];
      results.push(state * withState - (overnight ? withIntegral : 0));
    }
    from = end;
  }
  for (let k = 0; k < coupons.length; k++) if (coupons[k].overnight) results[k] += withIntegral;
  return results;
}

/** `variance` is that of x at `time`, and is above 0. Resets are in order, and none is after `time`. */
export function regress(
  market: Market,
  factor: number,
  coupons: Running[],
  time: number,
  variance: number,
): Regression {
  const weightless = coupons.map((coupon) => ({ ...coupon, mean: 0 }));
  const ofState = kernelOf(market, factor, weightless, time, 1);
  const onState = covariances(market, coupons, ofState).map((own) => own / variance);
  const slope = coupons.reduce((sum, { mean }, k) => sum + mean * onState[k], 0);
  const kernel = kernelOf(market, factor, coupons, time, -slope);
  const residualVariance = covariance(market, kernel, kernel);
  if (!(residualVariance > 1e-13 * slope * slope * variance))
    return { onState, onResidual: onState.map(() => 0) };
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
export function skewOf(coupons: Running[], onResidual: number[]): number {
  let [first, second, largest] = [0, 0, 0];
  coupons.forEach(({ mean }, k) => {
    first += mean * onResidual[k];
    second += mean * onResidual[k] ** 2;
    largest = Math.max(largest, Math.abs(onResidual[k]));
  });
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
