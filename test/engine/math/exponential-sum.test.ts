import { exponentGrid, ExponentialSum } from "../../../src/engine/math/exponential-sum";
import { normalDensity, simpson } from "../simpson";

const [VARIANCE, DEVIATION] = [0.0016, 0.04];
const POINTS = Float64Array.from([-3, -1, 0, 0.5, 3], (z) => z * DEVIATION);
const term = (exponent: number, x: number) =>
  Math.exp(exponent * x - (exponent ** 2 * VARIANCE) / 2);

/** Like bonds of mixed signs, whose sizes add up to under 1. */
function sumOf(exponents: number[], resolution = 0.03) {
  const means = exponents.map((_, i) => Math.cos(i * i) / exponents.length);
  const terms = {
    count: exponents.length,
    exponents: Float64Array.from(exponents),
    means: Float64Array.from(means),
  };
  const grid = exponentGrid(terms.exponents, VARIANCE, resolution);
  return {
    sum: new ExponentialSum(terms, grid, VARIANCE, { low: -1, high: 1 }),
    exact: (x: number) => exponents.reduce((all, own, i) => all + means[i] * term(own, x), 0),
    slope: (x: number) => exponents.reduce((all, own, i) => all + means[i] * own * term(own, x), 0),
  };
}

const MANY = Array.from({ length: 200 }, (_, i) => -20 * (1 - Math.exp(-i / 100)));

test.each([
  ["many exponents", MANY],
  ["one exponent", [-7]],
  ["equal exponents", [2, 2, 2]],
  ["no terms", []],
])("with %s, the value, slope and partial mean are those of the terms", (_, exponents) => {
  const { sum, exact, slope } = sumOf(exponents);
  for (const x of POINTS) {
    expect(sum.at(x)).toBeCloseTo(exact(x), 11);
    expect(sum.slope).toBeCloseTo(slope(x), 9);
  }
  const truth = simpson((z) => exact(0.01 + 0.03 * z) * normalDensity(z), [-1, 2], 2000);
  expect(sum.partialMean(0.01, 0.03, -0.02, 0.07)).toBeCloseTo(truth, 11);
});

test("a coarse grid has about ten terms, and keeps eight digits", () => {
  const { sum, exact } = sumOf(MANY, 0.1);
  expect(sum.grid.size).toBeLessThanOrEqual(10);
  for (const x of POINTS) expect(Math.abs(sum.at(x) - exact(x))).toBeLessThan(1e-8);
});

test("many points at once give the same sum, and each exponent's moment", () => {
  const { sum, exact } = sumOf(MANY);
  const [firsts, ratios, results] = [0, 1, 2].map(() => new Float64Array(POINTS.length));
  ExponentialSum.powers(sum.grid, POINTS, POINTS.length, firsts, ratios);
  sum.fill(firsts, ratios, POINTS.length, results);
  POINTS.forEach((x, i) => expect(results[i]).toBeCloseTo(exact(x), 11));
  const masses = Float64Array.of(0.1, -0.2, 0.3, 0.4, 0.05);
  sum.moments(firsts, ratios, masses, POINTS.length).forEach((moment, j) => {
    const exponent = sum.grid.start + j * sum.grid.spacing;
    const truth = POINTS.reduce((all, x, i) => all + masses[i] * term(exponent, x), 0);
    expect(moment).toBeCloseTo(truth, 11);
  });
});
