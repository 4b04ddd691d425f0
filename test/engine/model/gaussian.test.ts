import { type Factor, plainAsset } from "../../../src/engine/market/market";
import { covariance, kernelAt, stateVariance } from "../../../src/engine/model/gaussian";
import { isometry, marketWith, rates, weightOf } from "./support";

const OTHER_SIGMA = [
  { end: 2.5, rate: 0.005 },
  { end: 3, rate: 0.015 },
];
const FACTORS: Factor[] = [
  ...[0, 1e-9, 0.03, 0.5].map((reversion) => rates(reversion)),
  ...[-0.03, -0.05].map((reversion) => rates(reversion, OTHER_SIGMA, 1)),
  plainAsset(100, 0.25, 0),
];
const market = marketWith(FACTORS, -0.1);
/** State, integral and date. */
const LOADINGS = [
  [1, 0, 0.3],
  [0, 1, 4.6],
  [2, 0.7, 12],
] as const;

test.each([...FACTORS.keys()])("factor %i's covariances are those of Itô's isometry", (i) => {
  for (const j of FACTORS.keys()) {
    for (const [state, integral, date] of LOADINGS) {
      for (const other of LOADINGS) {
        const weights = [
          weightOf(FACTORS[i], state, integral, date),
          weightOf(FACTORS[j], ...other),
        ];
        const truth =
          (i === j ? 1 : -0.1) * isometry(weights[0], weights[1], [2.5, date, other[2]]);
        const second = kernelAt(j, { state: other[0], integral: other[1] }, other[2]);
        const found = covariance(market, kernelAt(i, { state, integral }, date), second);
        expect(found / truth).toBeCloseTo(1, 8);
      }
    }
  }
  const state = weightOf(FACTORS[i], 1, 0, 7);
  expect(stateVariance(FACTORS[i], 7) / isometry(state, state, [2.5, 7])).toBeCloseTo(1, 8);
});

test("a kernel of two pieces is a sum over two dates", () => {
  // x(2) + x(5), where the first piece holds what is left of the later state.
  const pieces = [
    { end: 2, state: 1 + Math.exp(-0.5 * 3), integral: 0 },
    { end: 5, state: 1, integral: 0 },
  ];
  const [early, late] = [2, 5].map((date) => weightOf(FACTORS[3], 1, 0, date));
  const truth = isometry((s) => early(s) + late(s), weightOf(FACTORS[2], 0, 1, 4), [2, 4, 5]);
  const found = covariance(
    market,
    { factor: 3, pieces },
    kernelAt(2, { state: 0, integral: 1 }, 4),
  );
  expect(found / truth).toBeCloseTo(-0.1, 9);
});
