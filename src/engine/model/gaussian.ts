/**
 * The law of the factors. Each has a state: ∫σ dW for a price, and for rates Hull-White's
 * x(t) = ∫e^(−κ(t−s)) σ dW. Every log price in the model is a sum of states and of integrals of x,
 * and so is normal. This file gives the covariance of any two such sums.
 */
import { endOfPiece, integral, pieceAfter } from "../market/curve";
import type { Factor, Market } from "../market/market";
import { annuity, annuityIntegral, annuityProductIntegral } from "../math/decay";

/** So much of a factor's state on some date, and so much of its integral up to that date. */
export interface Loading {
  state: number;
  integral: number;
}

/** A sum of one factor's states and integrals on several dates, as ∫ kernel(s) σ dW(s). */
export interface Kernel {
  factor: number;
  /** In order. Each piece is all that the dates from its `end` on make of the shocks within it. */
  pieces: (Loading & { end: number })[];
}

export const STATE: Loading = { state: 1, integral: 0 };
export const INTEGRAL: Loading = { state: 0, integral: 1 };

export function reversionOf(factor: Factor): number {
  return factor.kind === "rates" ? factor.reversion : 0;
}

/** The loading on the state `years` earlier that has the same effect. */
export function stateBefore(
  { state, integral }: Loading,
  reversion: number,
  years: number,
): number {
  const length = annuity(reversion, years);
  return state * (1 - reversion * length) + integral * length;
}

/**
 * The covariance, at a correlation of 1, that the shocks from `from` to `to` give two loadings.
 * Each loading is on its own date, which is `to` or later.
 */
export function overlap(
  first: Factor,
  firstLoading: Loading,
  firstDate: number,
  second: Factor,
  secondLoading: Loading,
  secondDate: number,
  from: number,
  to: number,
): number {
  const firstReversion = reversionOf(first);
  const secondReversion = reversionOf(second);
  let i = pieceAfter(first.sigma, from);
  let j = pieceAfter(second.sigma, from);
  let sum = 0;
  for (let start = from; start < to;) {
    const firstEnd = endOfPiece(first.sigma, i);
    const secondEnd = endOfPiece(second.sigma, j);
    const end = Math.min(firstEnd, secondEnd, to);
    const years = end - start;
    // At τ years before `end`, a kernel is level + slope·annuity(κ, τ).
    const firstLevel = stateBefore(firstLoading, firstReversion, firstDate - end);
    const secondLevel = stateBefore(secondLoading, secondReversion, secondDate - end);
    const firstSlope = firstLoading.integral - firstReversion * firstLevel;
    const secondSlope = secondLoading.integral - secondReversion * secondLevel;
    let cell = firstLevel * secondLevel * years;
    if (firstSlope !== 0) cell += firstSlope * secondLevel * annuityIntegral(firstReversion, years);
    if (secondSlope !== 0)
      cell += firstLevel * secondSlope * annuityIntegral(secondReversion, years);
    if (firstSlope !== 0 && secondSlope !== 0) {
      const product = annuityProductIntegral(firstReversion, secondReversion, years);
      cell += firstSlope * secondSlope * product;
    }
    sum += first.sigma[i].rate * second.sigma[j].rate * cell;
    if (end === firstEnd) i++;
    if (end === secondEnd) j++;
    start = end;
  }
  return sum;
}

export function correlationOf({ correlation }: Market, first: number, second: number): number {
  return first === second ? 1 : correlation[first][second];
}

export function covariance(market: Market, first: Kernel, second: Kernel): number {
  const correlation = correlationOf(market, first.factor, second.factor);
  if (correlation === 0) return 0;
  const firstFactor = market.factors[first.factor];
  const secondFactor = market.factors[second.factor];
  let sum = 0;
  for (let i = 0, j = 0, from = 0; i < first.pieces.length && j < second.pieces.length;) {
    const one = first.pieces[i];
    const other = second.pieces[j];
    const to = Math.min(one.end, other.end);
    sum += overlap(firstFactor, one, one.end, secondFactor, other, other.end, from, to);
    if (to === one.end) i++;
    if (to === other.end) j++;
    from = to;
  }
  return correlation * sum;
}

/** The kernel of one loading on one date. */
export function kernelAt(factor: number, { state, integral }: Loading, date: number): Kernel {
  return { factor, pieces: [{ end: date, state, integral }] };
}

export function stateVariance(factor: Factor, time: number): number {
  if (reversionOf(factor) === 0) return integral(factor.sigma, time, true);
  return overlap(factor, STATE, time, factor, STATE, time, 0, time);
}
