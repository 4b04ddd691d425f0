import { applicableMethods } from "../../../src/engine";
import { ADJUSTMENTS } from "../../../src/engine/adjustments/adjustments";
import { isLagged } from "../../../src/engine/collateral/agreement";
import { collateralCases, nettingSetCases, singleTradeCases } from "../../reference/problems";
import { distance, errorScale, expectRelative, priceBy } from "../support";

const cases = [...singleTradeCases, ...collateralCases, ...nettingSetCases].flatMap((reference) =>
  applicableMethods(reference.problem, ["closed", "heat", "fourier", "fd"]).map((method) => ({
    ...reference,
    method,
  })),
);

function toleranceOf(method, problem) {
  if (method === "fd") return 1e-5;
  return method === "fourier" || isLagged(problem.collateral) || problem.trades.length > 1
    ? 1e-6
    : 1e-8;
}

describe("the reference values", () => {
  test.each(cases)(
    "$method prices $name, and its error covers the miss",
    ({ method, problem, expected, accuracy }) => {
      const { figures, errors, method: ran } = priceBy(method, problem);
      expect(ran).toBe(method);
      expectRelative(figures.value, expected.value, 1e-11);
      expect(distance(problem, figures, expected)).toBeLessThan(
        Math.max(toleranceOf(method, problem), accuracy),
      );
      for (const name of ADJUSTMENTS) {
        const allowed = errors[name] + accuracy * errorScale(problem, expected);
        expect(Math.abs(figures[name] - expected[name])).toBeLessThanOrEqual(allowed);
      }
    },
  );

  test("heat and fourier take every case on one underlying, and fd all with continuous calls", () => {
    const count = (method) => cases.filter((reference) => reference.method === method).length;
    expect(["heat", "fourier", "fd"].map(count)).toEqual([36, 36, 34]);
  });
});
