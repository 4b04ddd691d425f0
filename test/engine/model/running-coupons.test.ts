import { covariance } from "../../../src/engine/model/gaussian";
import {
  fillShocks,
  regress,
  residualOf,
  type Running,
  shock,
  skewOf,
} from "../../../src/engine/model/running-coupons";
import { normalDensity, simpson } from "../simpson";
import { isometry, marketWith, rates, type Weight, weightOf } from "./support";

const TIME = 5;
const COUPONS = [
  { reset: 4.1, state: 0, overnight: true, mean: 3 },
  { reset: 4.5, state: 0.98, overnight: false, mean: -1 },
  { reset: 4.5, state: 0, overnight: true, mean: 0.5 },
  { reset: 4.9, state: 0.25, overnight: false, mean: 2 },
];

describe.each([0, -0.05, 0.5])("at a reversion of %p", (reversion) => {
  const factor = rates(reversion);
  const market = marketWith([factor]);
  const state = weightOf(factor, 1, 0, TIME);
  const between = (a: Weight, b: Weight) => isometry(a, b, [4.1, 4.5, 4.9, TIME]);
  const variance = between(state, state);

  function noiseOf({ reset, state, overnight }: Running): Weight {
    const since = Number(overnight);
    const [fixed, whole] = [
      weightOf(factor, state, -since, reset),
      weightOf(factor, 0, since, TIME),
    ];
    return (s) => fixed(s) + whole(s);
  }

  test.each([
    ["an overnight coupon", COUPONS.slice(0, 1)],
    ["a term coupon", COUPONS.slice(1, 2)],
    ["one that began before today", [{ ...COUPONS[0], reset: 0 }]],
    ["several of both signs", COUPONS],
  ])("the slopes of %s are those of least squares", (_, coupons) => {
    const noises = coupons.map(noiseOf);
    const slopes = noises.map((noise) => between(noise, state) / variance);
    const left: Weight = (s) =>
      coupons.reduce((sum, { mean }, k) => sum + mean * (noises[k](s) - slopes[k] * state(s)), 0);
    const deviation = Math.sqrt(between(left, left));
    const { onState, onResidual, kernel } = regress(
      market,
      0,
      coupons,
      Float64Array.from(coupons, ({ mean }) => mean),
      TIME,
      variance,
    );
    noises.forEach((noise, k) => {
      expect(onState[k] / slopes[k]).toBeCloseTo(1, 8);
      expect((onResidual[k] * deviation) / between(noise, left)).toBeCloseTo(1, 7);
    });
    expect(covariance(market, kernel!, kernel!)).toBeCloseTo(1, 12);
  });

  test("a coupon that fixes on the date leaves no residual", () => {
    const coupon = { reset: TIME, state: 0.5, overnight: false };
    const { onState, onResidual, kernel } = regress(
      market,
      0,
      [coupon],
      Float64Array.of(1),
      TIME,
      variance,
    );
    expect([...onState, ...onResidual, kernel]).toEqual([expect.closeTo(0.5, 9), 0, undefined]);
  });
});

test("one coupon's skew is its own slope, which makes its shock exact", () => {
  expect(skewOf([3], [0.02])).toBeCloseTo(0.02, 15);
  expect(skewOf([-1], [-0.02])).toBeCloseTo(-0.02, 15);
});

test.each([1e-5, 0.02, -0.3])("a shock of skew %p has mean 0, and can be undone", (skew) => {
  expect(simpson((z) => shock(skew, z) * normalDensity(z), [-10, 10])).toBeCloseTo(0, 12);
  const residuals = [-4, 0, 1.5];
  const shocks = Float64Array.from(residuals);
  fillShocks(skew, shocks, shocks.length);
  residuals.forEach((residual, i) => {
    expect(shocks[i]).toBeCloseTo(shock(skew, residual), 9);
    expect(residualOf(skew, shock(skew, residual))).toBeCloseTo(residual, 12);
  });
  expect(residualOf(skew, -2 / skew)).toBe(skew > 0 ? -Infinity : Infinity);
});
