/** Random problems, and the checks that the engine's tests share. */
import fc from "fast-check";
import { price, run } from "../../src/engine";
import erfc from "@stdlib/math-base-special-erfc";
import { ADJUSTMENTS, errorScale as scaleOf } from "../../src/engine/adjustments/adjustments";
import { resolve } from "../../src/engine/released/resolve";
import { PAYOFFS } from "../../src/engine/products/claim";

export const errorScale = (problem, figures) => scaleOf(resolve(problem), figures);

/** Black-Scholes, written out apart from the engine's. */
export function tradeValue({ underlying, payoff, strike, maturity, quantity }, market, time, spot) {
  const years = maturity - time;
  if (years < 0) return 0;
  const { volatility, drift } = market.underlyings[underlying];
  const forward = spot * Math.exp(drift * years);
  const deviation = volatility * Math.sqrt(years);
  const side = payoff.endsWith("put") ? -1 : 1;
  const chance = (shift) =>
    erfc((-side * (Math.log(forward / strike) / deviation + shift * deviation)) / Math.SQRT2) / 2;
  let value = side * (forward * chance(0.5) - strike * chance(-0.5));
  if (payoff === "forward") value = forward - strike;
  if (payoff.startsWith("digital")) value = chance(-0.5);
  return quantity * Math.exp(-market.rate * years) * value;
}

export const priceBy = (method, problem, settings = {}) =>
  run(price(problem, { method, ...settings }));

/** The summed distance between two sets of adjustments, as a share of the second's scale. */
export function distance(problem, figures, truth) {
  const sum = ADJUSTMENTS.reduce((total, name) => total + Math.abs(figures[name] - truth[name]), 0);
  return sum === 0 ? 0 : sum / errorScale(problem, truth);
}

export function expectWithinErrors(first, second) {
  for (const name of [...ADJUSTMENTS, "fva", "total"]) {
    const difference = Math.abs(first.figures[name] - second.figures[name]);
    expect(difference).toBeLessThanOrEqual(first.errors[name] + second.errors[name]);
  }
}

export function expectRelative(actual, expected, tolerance) {
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(tolerance * Math.abs(expected));
}

/** Evenly spread, where `fc.double` would crowd around 0. */
export const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((i) => low + ((high - low) * i) / 1e6);
export const logBetween = (low, high) => between(Math.log(low), Math.log(high)).map(Math.exp);
const payoffs = fc.constantFrom(...PAYOFFS);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

/** One day to thirty years, volatility from 1% to 200%, spots from 0.01 to 1e6, and negative rates. */
export const trades = fc
  .record({
    S: logBetween(0.01, 1e6),
    T: logBetween(1 / 365, 30),
    sigma: logBetween(0.01, 2),
    deviations: between(-3, 3),
    r: between(-0.04, 0.1),
    dividend: between(0, 0.06),
    type: payoffs,
    quantity: fc.constantFrom(1, -1, 250, -7),
    lambdaC: logBetween(0.001, 1),
    lambdaB: logBetween(0.001, 0.2),
    RC: between(0, 0.8),
    RB: between(0, 0.8),
    sX: between(-0.01, 0.02),
  })
  .map((inputs) => {
    const deviation = Math.min(inputs.sigma * Math.sqrt(inputs.T), 1);
    const size =
      Math.abs(inputs.quantity) * (inputs.type.startsWith("digital") ? 1 : inputs.S * deviation);
    return { ...inputs, K: inputs.S * Math.exp(inputs.deviations * deviation), size };
  });

/** A trade under one of these agreements, with thresholds and amounts that suit its size. */
export function tradesUnder(...agreements) {
  const terms = fc.record({
    csa: fc.constantFrom(...agreements),
    thresholdC: maybe(between(0, 1)),
    thresholdB: maybe(between(0, 1)),
    independentAmount: maybe(between(-0.3, 0.3)),
    hedge: fc.constantFrom("no-shortfall", "perfect", "single-bond"),
  });
  return fc.tuple(trades, terms).map(([trade, { csa, hedge, ...amounts }]) => {
    const given =
      csa === "none" ? [] : Object.entries(amounts).filter(([, share]) => share !== undefined);
    return {
      ...trade,
      csa,
      hedge,
      ...Object.fromEntries(given.map(([key, share]) => [key, share * trade.size])),
    };
  });
}

/** Two to seven trades on one underlying. */
export const sets = fc.record({
  r: between(-0.02, 0.06),
  lambdaC: logBetween(0.005, 0.2),
  lambdaB: logBetween(0.005, 0.1),
  RC: fc.constant(0.4),
  RB: fc.constant(0.3),
  sX: fc.constant(0.01),
  market: fc.tuple(
    fc.record({ underlying: fc.constant("A"), spot: fc.constant(100), vol: between(0.1, 0.6) }),
  ),
  trades: fc.array(
    fc.record({
      underlying: fc.constant("A"),
      type: payoffs,
      strike: between(70, 140),
      maturity: between(0.05, 4),
      quantity: between(-10, 10),
    }),
    { minLength: 2, maxLength: 7 },
  ),
});

/** `XVA_RUNS=20` draws twenty times as many inputs. */
export function forAll(arbitrary, numRuns, check) {
  fc.assert(
    fc.property(arbitrary, (inputs) => void check(inputs)),
    { seed: 20210430, numRuns: numRuns * Number(process.env.XVA_RUNS ?? 1), endOnFailure: true },
  );
}
