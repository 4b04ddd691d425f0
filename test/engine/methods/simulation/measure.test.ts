import fc from "fast-check";
import { run } from "../../../../src/engine/methods/price";
import { chooseMeasure } from "../../../../src/engine/methods/simulation/measure";
import { planBumps } from "../../../../src/engine/methods/simulation/plan";
import { resolve } from "../../../../src/engine/released/resolve";
import { PAYOFFS } from "../../../../src/engine/products/claim";
import { PAPER, setProblem, tradeProblem } from "../../../reference/problems";
import { expectAgreement, METHODS, priceBy, trade } from "./support";
import { errorScale } from "../../support";

const byHeat = (problem) => priceBy("heat", problem, { tolerance: 1e-6 }).figures;

test.each(["none", "two-way", "delayed"])("the paper's call under %s is not tilted", (csa) => {
  const plan = planBumps([resolve(tradeProblem({ ...PAPER, csa, sX: 0.02 }))], "mc", {});
  run(chooseMeasure(plan));
  expect(plan.tilts).toEqual([]);
});

describe.each(METHODS)("%s", (method) => {
  test.each([
    ["a call at 200% for thirty years", { sigma: 2, T: 30 }],
    ["a forward at 200% for ten years", { sigma: 2, T: 10, type: "forward" }],
    ["a delayed call at 200%", { sigma: 2, T: 30, csa: "delayed" }],
    ["a call at the limit of σ√T", { sigma: 5, T: 16 }],
    ["a call five deviations out of the money", { K: 70 }],
    ["a digital put five deviations out", { K: 2, type: "digital put" }],
    ["a forward that is almost never an asset", { K: 55, type: "forward", lambdaB: 0 }],
    [
      "an independent amount that the delay almost never exceeds",
      { K: 12, T: 0.2, type: "forward", csa: "delayed", independentAmount: 2.7, lambdaB: 0 },
    ],
    ["a counterparty that defaults within weeks", { T: 30, type: "forward", lambdaC: [[1, 20]] }],
  ])("finds the value of %s, to a few per cent", (_, inputs) => {
    const problem = tradeProblem({ ...PAPER, ...inputs });
    const [truth, pricing] = [byHeat(problem), priceBy(method, problem)];
    expectAgreement(problem, pricing, truth);
    expect(Math.abs(pricing.figures.cva / truth.cva - 1)).toBeLessThan(0.1);
  });

  test("keeps the value of calls on several volatile underlyings", () => {
    const market = [2, 1.2, 0.2].map((vol, i) => ({ underlying: `U${i}`, spot: 12, vol }));
    const trades = market.map(({ underlying }) => trade(underlying, "call", 15, 20, 1));
    const problem = setProblem({ ...PAPER, trades, market, correlation: -0.3 });
    // Bought options never net, so their adjustments add.
    const alone = market.map(({ vol }) => byHeat(tradeProblem({ ...PAPER, T: 20, sigma: vol })));
    const [cva, fca] = ["cva", "fca"].map((name) => alone.reduce((sum, x) => sum + x[name], 0));
    const pricing = priceBy(method, problem);
    expectAgreement(problem, pricing, { cva, dva: 0, fca, colva: 0 });
    expect(pricing.errors.cva).toBeLessThan(0.02 * -cva);
  });

  test("finds an exposure that needs two independent underlyings to rise together", () => {
    const market = ["A", "B"].map((underlying) => ({ underlying, spot: 100, vol: 1e-3 }));
    const trades = ["A", "B"].map((name) => trade(name, "forward", 100.3, 1, 1));
    const credit = { ...PAPER, r: 0, lambdaB: 0 };
    const problem = setProblem({ ...credit, trades, market, correlation: 0 });
    // At so low a volatility the sum is as good as lognormal: its skew moves this tail by under 1%.
    const sum = { S: 200, K: 200.6, T: 1, sigma: 1e-3 / Math.SQRT2, type: "forward" };
    const truth = byHeat(tradeProblem({ ...credit, ...sum }));
    expect(Math.abs(priceBy(method, problem).figures.cva / truth.cva - 1)).toBeLessThan(0.1);
  });

  test("weighs whole paths rightly under a minimum transfer that is never reached", () => {
    const inputs = { ...PAPER, sigma: 2, T: 1, K: 200 };
    const terms = { csa: "delayed", frequency: "weekly", balance: 0, mta: 1e30 };
    const problem = tradeProblem({ ...inputs, ...terms });
    expectAgreement(problem, priceBy(method, problem), byHeat(tradeProblem(inputs)));
  });

  test("agrees with the heat kernel across markets, trades and agreements", () => {
    const between = (low, high) =>
      fc.integer({ min: 0, max: 1000 }).map((step) => low * (high / low) ** (step / 1000));
    const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
    const inputs = fc.record({
      S: between(0.01, 1e6),
      moneyness: between(0.5, 2),
      T: between(1 / 365, 30),
      sigma: between(0.01, 2),
      r: fc.constantFrom(-0.03, -0.005, 0, 0.03, 0.1),
      lambdaC: between(0.001, 1),
      type: fc.constantFrom(...PAYOFFS),
      quantity: fc.constantFrom(1, -1),
      csa: fc.constantFrom("none", "one-way", "two-way", "delayed", "delayed-drift"),
      frequency: sometimes(fc.constantFrom("daily", "weekly", "monthly")),
      threshold: sometimes(between(0.001, 0.3)),
      seed: fc.nat(),
    });
    fc.assert(
      fc.property(inputs, ({ moneyness, threshold, frequency, seed, ...rest }) => {
        const problem = tradeProblem({
          ...PAPER,
          ...rest,
          K: rest.S * moneyness,
          sX: 0.01,
          frequency: rest.csa === "delayed" ? frequency : undefined,
          thresholdB: rest.csa === "none" ? undefined : threshold && threshold * rest.S,
        });
        const [truth, pricing] = [byHeat(problem), priceBy(method, problem, { seed, paths: 4096 })];
        expectAgreement(problem, pricing, truth);
        expect(pricing.errors.cva).toBeLessThan(0.2 * errorScale(problem, truth));
      }),
      { seed: 1, numRuns: 60, endOnFailure: true },
    );
  });

  test.each([
    { T: 0, S: 111.205, K: 111 },
    { sigma: 0, K: 11, csa: "delayed", sX: 0.01 },
    { sigma: 0, type: "forward", csa: "two-way", thresholdB: 2.2, sX: 0.01 },
    { S: 0, type: "put" },
    { S: 0, K: 0 },
    { K: 0, sigma: 1.3 },
    { K: 0, type: "put" },
    { quantity: 0 },
    { lambdaB: 0, lambdaC: 0 },
  ])("gives the limiting value for %j", (inputs) => {
    const problem = tradeProblem({ ...PAPER, ...inputs });
    const [truth, pricing] = [priceBy("auto", problem).figures, priceBy(method, problem)];
    expect(pricing.figures.value).toBe(truth.value);
    expectAgreement(problem, pricing, truth);
  });
});
