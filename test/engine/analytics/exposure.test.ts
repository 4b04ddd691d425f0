import { exposure, exposureSummary, run, valueToday } from "../../../src/engine";
import { gaussRule } from "../../../src/engine/math/gauss";
import { PAPER, tradeProblem } from "../../reference/problems";
import { expectRelative, forAll, priceBy, tradeValue, tradesUnder } from "../support";

const AUTO = { method: "auto" };
const Z_95 = 1.6448536269514722;
const profile = (problem, times, method = "auto") =>
  run(exposure(problem, { method }, { times, quantile: 0.95 }));

describe("the exposure profile", () => {
  test("it integrates to the CVA", () => {
    const { nodes, weights } = gaussRule(60);
    forAll(tradesUnder("none", "two-way", "delayed"), 20, (inputs) => {
      const problem = tradeProblem({ ...inputs, hedge: undefined });
      const { T, r, lambdaB, lambdaC, RC } = inputs;
      const cuts = [0, Math.min(problem.collateral.marginPeriod, T), T];
      let cva = 0;
      for (const [from, to] of [cuts.slice(0, 2), cuts.slice(1)]) {
        const times = nodes.map((s) => from + (to - from) * s * s * (3 - 2 * s));
        run(exposure(problem, AUTO, { times })).forEach(({ time, expected }, i) => {
          const length = weights[i] * (to - from) * 6 * nodes[i] * (1 - nodes[i]);
          cva -= length * Math.exp(-(r + lambdaB + lambdaC) * time) * lambdaC * (1 - RC) * expected;
        });
      }
      const { figures, errors } = priceBy("auto", problem);
      expect(Math.abs(cva - figures.cva)).toBeLessThanOrEqual(1e-5 * Math.abs(cva) + errors.cva);
    });
  });

  test("a call's EE grows at r, and its PFE is its value at the spot's quantile", () => {
    const call = tradeProblem(PAPER);
    for (const { time, expected, expectedNegative, potential } of profile(call, [0, 0.5, 2])) {
      const spot = 12 * Math.exp((0.03 - 0.25 ** 2 / 2) * time + 0.25 * Math.sqrt(time) * Z_95);
      expectRelative(expected, valueToday(call) * Math.exp(0.03 * time), 1e-13);
      expectRelative(potential, tradeValue(call.trades[0], call.market, time, spot), 1e-9);
      expect(expectedNegative).toBe(0);
    }
  });

  test.each(["heat", "qmc"])(
    "by %s a row on a call date is square, but the last is the limit from the left",
    (method) => {
      const problem = tradeProblem({
        ...PAPER,
        K: 12,
        T: 0.5,
        csa: "two-way",
        frequency: "monthly",
      });
      const [onCall, before, last] = profile(problem, [(0.5 * 5) / 6, 0.5 - 1e-6, 0.5], method);
      expect(onCall.expected).toBe(0);
      expectRelative(last.expected, before.expected, 0.01);
    },
  );

  test("a threshold caps the PFE", () => {
    const [{ potential }] = profile(
      tradeProblem({ ...PAPER, csa: "two-way", thresholdC: 1.5 }),
      [1],
    );
    expect(potential).toBeCloseTo(1.5, 10);
  });

  test.each([{ type: "forward" }, { type: "digital call", csa: "delayed", thresholdC: 0.1 }])(
    "fourier and fd give heat's profile for %j",
    (change) => {
      const problem = tradeProblem({ ...PAPER, ...change });
      const times = [0, 0.02, 1, 2];
      const truth = profile(problem, times, "heat");
      for (const method of ["fourier", "fd"]) {
        profile(problem, times, method).forEach((point, i) => {
          const size =
            truth[i].expected + truth[i].expectedNegative + Math.abs(truth[i].collateral);
          for (const key of ["expected", "expectedNegative", "collateral"]) {
            expect(Math.abs(point[key] - truth[i][key])).toBeLessThanOrEqual(1e-5 * size);
          }
        });
      }
    },
  );

  test("under a delay, the PFE matches simulation's", () => {
    const problem = tradeProblem({ ...PAPER, csa: "delayed", frequency: "weekly" });
    const simulated = run(
      exposure(problem, { method: "qmc", paths: 2 ** 17 }, { times: [0.02, 1, 2], quantile: 0.95 }),
    );
    profile(problem, [0.02, 1, 2]).forEach((point, i) =>
      expectRelative(point.potential, simulated[i].potential, 0.02),
    );
  });
});

describe("the Basel summary", () => {
  test("for a call it is the mean of e^(rt) over the life and over the first year", () => {
    const call = tradeProblem(PAPER);
    const summary = run(exposureSummary(call, AUTO, 0.95));
    expectRelative(summary.expectedPositive, (valueToday(call) * Math.expm1(0.06)) / 0.06, 1e-8);
    expectRelative(
      summary.effectiveExpectedPositive,
      (valueToday(call) * Math.expm1(0.03)) / 0.03,
      1e-7,
    );
    expectRelative(summary.peakPotential, profile(call, [2])[0].potential, 1e-12);
  });

  test("effective EPE does not fall when the exposure does", () => {
    const call = tradeProblem({ ...PAPER, r: -0.05 });
    expectRelative(
      run(exposureSummary(call, AUTO, 0.95)).effectiveExpectedPositive,
      valueToday(call),
      1e-12,
    );
  });
});

test.each(["heat", "qmc"] as const)("by %s, a profile without a quantile has no PFE", (method) => {
  const [point] = run(exposure(tradeProblem(PAPER), { method }, { times: [1] }));
  expect(point.expected).toBeGreaterThan(0.9);
  expect(point.potential).toBe(0);
});
