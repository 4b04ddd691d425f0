import { greeks, run, valueToday } from "../../../src/engine";
import { errorScale } from "../../../src/engine/adjustments/adjustments";
import { sensitivities } from "../../../src/engine/analytics/sensitivities";
import { priceTogether } from "../../../src/engine/methods/price";
import { resolve } from "../../../src/engine/released/resolve";
import { normalCdf, normalDensity } from "../../../src/engine/math/normal";
import { PAPER, tradeProblem } from "../../reference/problems";
import { expectRelative, forAll, trades } from "../support";

function greeksBy(method, inputs) {
  const rows = run(greeks(tradeProblem(inputs), { method }));
  return Object.fromEntries(rows.map(({ name, figures }) => [name, figures]));
}

/** Black-Scholes greeks of a long call, and those of its CVA, which is V times an annuity. */
function textbook({ S, K, T, sigma, r, dividend = 0, lambdaB, lambdaC, RB, RC }) {
  const deviation = sigma * Math.sqrt(T);
  const d1 = (Math.log(S / K) + (r - dividend) * T) / deviation + deviation / 2;
  const [asset, cash] = [
    S * Math.exp(-dividend * T),
    K * Math.exp(-r * T) * normalCdf(d1 - deviation),
  ];
  const [value, bell] = [asset * normalCdf(d1) - cash, asset * normalDensity(d1)];
  const hazard = lambdaB + lambdaC;
  const annuity = -Math.expm1(-hazard * T) / hazard;
  const byHazard = (T * Math.exp(-hazard * T) - annuity) / hazard;
  const loss = -lambdaC * (1 - RC);
  const both = (greek, more = 0) => ({ value: greek, cva: loss * annuity * greek + more });
  const theta = (dividend * asset * normalCdf(d1) - r * cash - (bell * deviation) / (2 * T)) / 365;
  return {
    delta: both((asset * normalCdf(d1)) / S),
    gamma: both(bell / (S * S * deviation)),
    vega: both((bell * Math.sqrt(T)) / 100),
    rho: both(cash * T * 1e-4),
    theta: both(theta, (-loss * Math.exp(-hazard * T) * value) / 365),
    counterpartyCs01: both(0, 1e-4 * value * (-annuity - lambdaC * byHazard)),
    issuerCs01: both(0, (1e-4 * value * loss * byHazard) / (1 - RB)),
  };
}

function expectTextbook(method, inputs, tolerance) {
  const actual = greeksBy(method, inputs);
  for (const [name, { value, cva }] of Object.entries(textbook(inputs))) {
    expectRelative(actual[name].value, value, 1e-9);
    expectRelative(actual[name].cva, cva, tolerance);
  }
}

describe("greeks", () => {
  test("they match the closed form", () => {
    const moderate = trades.filter(
      ({ sigma, T, r, dividend }) =>
        sigma * Math.sqrt(T) < 3 && Math.abs(r - dividend) * Math.sqrt(T) < sigma,
    );
    forAll(moderate, 60, (inputs) =>
      expectTextbook("auto", { ...inputs, type: "call", quantity: 1 }, 1e-4),
    );
  });

  test.each([
    ["closed", 1e-6],
    ["heat", 1e-5],
    ["fourier", 1e-4],
    ["fd", 3e-4],
  ])("by %s they are within %d on the paper's call", (method, tolerance) => {
    expectTextbook(method, PAPER, tolerance);
  });

  test("under a delay, the grid's are the quadrature's", () => {
    const inputs = { ...PAPER, csa: "delayed", thresholdC: 0.5 };
    const [heat, fd] = [greeksBy("heat", inputs), greeksBy("fd", inputs)];
    for (const name of Object.keys(heat)) expectRelative(fd[name].cva, heat[name].cva, 2e-3);
  });

  test.each([
    { csa: "delayed", type: "forward", thresholdC: 0.5, thresholdB: 2 },
    { csa: "delayed", T: 0.3, frequency: "monthly" },
    { csa: "delayed", sigma: 0, lambdaB: 0 },
  ])("under %j, changes solved together are those between prices solved apart", (terms) => {
    const base = resolve(tradeProblem({ ...PAPER, ...terms }));
    const moved = sensitivities(base, {}, { size: 1e-3 }).map(
      ({ difference }) => difference.at(-1)!.problem,
    );
    const priced = (problems, tolerance) =>
      run(priceTogether("heat", problems, { method: "heat", tolerance }));
    const [first, ...together] = priced([base, ...moved], 1e-8);
    const [[alone], ...apart] = [base, ...moved].map((problem) => priced([problem], 1e-9));
    together.forEach(({ figures, errors }, i) => {
      const [own] = apart[i];
      const gap = figures.total - first.figures.total - (own.figures.total - alone.figures.total);
      expect(Math.abs(gap)).toBeLessThanOrEqual(
        errors.total + own.errors.total + alone.errors.total,
      );
      expect(errors.total).toBeLessThan(1e-7 * errorScale(base, alone.figures));
    });
  });

  test.each(["put", "forward", "digital call", "digital put"])(
    "a %s's own greeks are those of its price",
    (type) => {
      // With a sole adjustment that is a fixed multiple of V, the differences check the formulas.
      const inputs = {
        ...PAPER,
        type,
        lambdaB: 0,
        lambdaC: 0,
        dividend: 0.02,
        csa: "two-way",
        sX: 0.5,
      };
      const { delta, gamma, vega, rho, theta } = greeksBy("closed", inputs);
      for (const { value, colva } of [delta, gamma, vega, rho])
        expect(colva).toBeCloseTo(-value, 7);
      expect(theta.colva).toBeCloseTo(
        -theta.value + (0.5 * valueToday(tradeProblem(inputs))) / 365,
        9,
      );
    },
  );

  test("the pinned rho and delayed delta are met", () => {
    const { rho } = greeksBy("auto", PAPER);
    expect([rho.value.toExponential(5), rho.cva.toExponential(5)]).toEqual([
      "7.39284e-4",
      "-4.13920e-5",
    ]);
    expect(greeksBy("auto", { ...PAPER, csa: "delayed" }).delta.cva.toFixed(7)).toBe("-0.0016415");
  });

  test("a party that loses nothing has no CS01", () => {
    expect(greeksBy("auto", { ...PAPER, RB: 1 }).issuerCs01.total).toBe(0);
  });

  test.each([{ sigma: 0 }, { T: 0 }, { S: 0 }, { K: 0 }])("they are finite at %j", (change) => {
    const rows = greeksBy("auto", { ...PAPER, type: "forward", ...change });
    expect(rows.delta.value).toBeCloseTo(1, 8);
    expect(Object.values(rows).flatMap(Object.values).every(Number.isFinite)).toBe(true);
  });
});
