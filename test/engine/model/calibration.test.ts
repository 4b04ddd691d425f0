import { flatCurve } from "../../../src/engine/market/curve";
import { type Factor, type Pair, plainAsset, type Rates } from "../../../src/engine/market/market";
import { calibrate } from "../../../src/engine/model/calibration";
import { normalDensity, simpson } from "../simpson";
import { decayed, isometry, marketWith, rates, SIGMA, weightOf } from "./support";

const EXPIRIES = SIGMA.map(({ end }) => end);
const unfitted = { sigma: flatCurve(0) };
const sigmasOf = ({ sigma }: Factor) => sigma.map(({ rate }) => rate);
const near = (values: number[], digits: number) => values.map((x) => expect.closeTo(x, digits));

/** An at-the-money payer swaption's payoff, integrated under the measure of its expiry. */
function swaptionQuote(factor: Rates, rate: number, expiry: number, term: number) {
  const state = weightOf(factor, 1, 0, expiry);
  const deviation = Math.sqrt(isometry(state, state, [expiry]));
  const years = Array.from({ length: term }, (_, i) => i + 1);
  const bond = (year: number, z: number) => {
    const size = decayed(factor.reversion, year) * deviation;
    return Math.exp(-rate * year - size * z - (size * size) / 2);
  };
  const payoff = (z: number) =>
    years.reduce((sum, year) => sum - Math.expm1(rate) * bond(year, z), 1 - bond(term, z));
  let [low, high] = [-3, 3];
  for (let i = 0; i < 50; i++) {
    if (payoff((low + high) / 2) > 0) high = (low + high) / 2;
    else low = (low + high) / 2;
  }
  const value = simpson((z) => payoff(z) * normalDensity(z), [low, 9], 2000);
  const annuity = years.reduce((sum, year) => sum + Math.exp(-rate * year), 0);
  const leg = { months: 12, dayCount: "Act/365F" } as const;
  const floating = { ...leg, overnight: true, spread: 0, index: 0 };
  const legs = { fixed: { ...leg, rate: 0 }, floating };
  const swap = { start: expiry, end: expiry + term, currency: 0, payer: true, ...legs };
  return { expiry, swap, volatility: value / annuity / Math.sqrt(expiry / (2 * Math.PI)) };
}

test.each([
  [0.03, 0],
  [-0.01, 0.03],
  [0.08, -0.05],
  [0, 0.5],
])("at a rate of %p and a reversion of %p, σ comes back from its swaptions", (rate, reversion) => {
  const factor = rates(reversion);
  const quotes = EXPIRIES.map((expiry) => swaptionQuote(factor, rate, expiry, 10));
  const [fitted] = calibrate(marketWith([{ ...factor, ...unfitted, quotes }], 0, rate)).factors;
  expect(fitted.sigma.map(({ end }) => end)).toEqual(EXPIRIES);
  expect(sigmasOf(fitted)).toEqual(near(sigmasOf(factor), 10));
});

test("with several terms at one expiry, only the mean of the quotes counts", () => {
  const quotes = [2, 20].map((term, i) => {
    const quote = swaptionQuote(rates(0.03), 0.03, 1, term);
    return { ...quote, volatility: quote.volatility + (i ? 0.001 : -0.001) };
  });
  const [fitted] = calibrate(marketWith([{ ...rates(0.03), ...unfitted, quotes }])).factors;
  expect(sigmasOf(fitted)).toEqual(near([SIGMA[0].rate], 10));
});

test.each([0.4, -0.4])("a pair's σ is net of both currencies' rates, correlated at %p", (rho) => {
  const [domestic, foreign] = [rates(0.03), rates(0.1, flatCurve(0.02), 1)];
  const sigma = SIGMA.map(({ end, rate }) => ({ end, rate: 10 * rate }));
  const pair: Pair = { kind: "pair", first: 1, second: 0, spot: 1.1, sigma };
  const quotes = EXPIRIES.map((expiry) => {
    const parts = [
      weightOf(pair, 1, 0, expiry),
      weightOf(domestic, 0, 1, expiry),
      weightOf(foreign, 0, -1, expiry),
    ];
    const terms = parts.flatMap((a) => parts.map((b) => (a === b ? 1 : rho) * isometry(a, b, [])));
    return { expiry, volatility: Math.sqrt(terms.reduce((a, b) => a + b) / expiry) };
  });
  // The pair comes first, but its fit needs that of the rates.
  const swaptions = EXPIRIES.map((expiry) => swaptionQuote(domestic, 0.03, expiry, 5));
  const factors = [
    { ...pair, ...unfitted, quotes },
    { ...domestic, ...unfitted, quotes: swaptions },
    foreign,
  ];
  expect(sigmasOf(calibrate(marketWith(factors, rho)).factors[0])).toEqual(near(sigmasOf(pair), 9));
});

test("a quote that needs a negative variance is refused, with the least that it could be", () => {
  const fit = (volatility: number) => {
    const quotes = [
      { expiry: 1, volatility: 0.4 },
      { expiry: 4, volatility },
    ];
    return sigmasOf(calibrate(marketWith([{ ...plainAsset(100, 0, 0), quotes }])).factors[0]);
  };
  expect(fit(0.2)).toEqual(near([0.4, 0], 7));
  const reason = { kind: "quote", factor: 0, quote: 1, bound: expect.closeTo(0.2, 12) };
  expect(() => fit(0.19)).toThrow(expect.objectContaining({ reason }));
});
