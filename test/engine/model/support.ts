/** The model's noises from their definitions: each is ∫ weight(s) dW(s), for a weight written out. */
import { type Curve, flatCurve, rateAfter } from "../../../src/engine/market/curve";
import { type Factor, marketOf, type Rates } from "../../../src/engine/market/market";
import { simpson } from "../simpson";

export type Weight = (s: number) => number;

export const SIGMA: Curve = [
  { end: 1, rate: 0.012 },
  { end: 4.6, rate: 0.007 },
  { end: 6, rate: 0.01 },
];

export function rates(reversion: number, sigma = SIGMA, currency = 0): Rates {
  return { kind: "rates", currency, reversion, sigma };
}

/** Two currencies on one flat curve. Every two factors have the same correlation. */
export function marketWith(factors: Factor[], correlation = 0, rate = 0.03) {
  const curves = [0, 1].map((currency) => ({ currency, forwards: flatCurve(rate) }));
  const matrix = factors.map((_, i) => factors.map((_, j) => (i === j ? 1 : correlation)));
  return marketOf(curves, factors, matrix);
}

export const decayed = (rate: number, years: number) =>
  rate === 0 ? years : -Math.expm1(-rate * years) / rate;

/** Of `state`·x(date) + `integral`·∫x up to the date. */
export function weightOf(factor: Factor, state: number, integral: number, date: number): Weight {
  const reversion = factor.kind === "rates" ? factor.reversion : 0;
  return (s) => {
    if (s > date) return 0;
    const effect =
      state * Math.exp(-reversion * (date - s)) + integral * decayed(reversion, date - s);
    return effect * rateAfter(factor.sigma, s);
  };
}

/** Itô's isometry. `dates` are all those on which a weight jumps, but for `SIGMA`'s. */
export function isometry(first: Weight, second: Weight, dates: number[]) {
  return simpson((s) => first(s) * second(s), [0, ...SIGMA.map(({ end }) => end), ...dates]);
}
