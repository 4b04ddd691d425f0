import { ADJUSTMENTS } from "../../../../src/engine/adjustments/adjustments";
import {
  collateralCases,
  nettingSetCases,
  PAPER,
  singleTradeCases,
  tradeProblem,
} from "../../../reference/problems";
import { expectAgreement, METHODS, priceBy } from "./support";
import { errorScale } from "../../support";

describe.each(METHODS)("%s", (method) => {
  test.each([...singleTradeCases, ...collateralCases, ...nettingSetCases])(
    "agrees with the reference on $name, with an error under 3% of the scale",
    ({ problem, expected, accuracy }) => {
      const pricing = priceBy(method, problem);
      expect(pricing.method).toBe(method);
      expectAgreement(problem, pricing, expected, accuracy);
      for (const name of ADJUSTMENTS) {
        expect(pricing.errors[name]).toBeLessThan(0.03 * errorScale(problem, expected));
      }
    },
  );

  test("has standard errors that match the scatter over seeds, even with two steps", () => {
    const { problem, expected } = collateralCases.find(({ name }) => name === "hazard curves");
    const runs = Array.from({ length: 100 }, (_, seed) =>
      priceBy(method, problem, { seed, paths: 1000, steps: 2 }),
    );
    const rootMeanSquare = (values) => Math.hypot(...values) / Math.sqrt(values.length);
    const truths = { ...expected, fva: expected.dva + expected.fca };
    for (const name of ["cva", "dva", "fva"]) {
      const misses = runs.map(({ figures }) => figures[name] - truths[name]);
      const error = rootMeanSquare(runs.map(({ errors }) => errors[name]));
      expect(rootMeanSquare(misses) / error).toBeGreaterThan(0.75);
      expect(rootMeanSquare(misses) / error).toBeLessThan(1.25);
      // The mean of a hundred runs has a tenth of the error, so a bias would show.
      expect(Math.abs(misses.reduce((a, b) => a + b) / 100)).toBeLessThan((4 * error) / 10);
    }
  });
});

test("qmc has at most a fifteenth of mc's error on the paper's call, over ten seeds", () => {
  const [plain, quasi] = METHODS.map((method) =>
    Array.from({ length: 10 }, (_, i) => priceBy(method, tradeProblem(PAPER), { seed: i + 1 }))
      .map(({ errors }) => errors.total)
      .reduce((a, b) => a + b),
  );
  expect(quasi).toBeLessThan(plain / 15);
});

test("mc converges at order one half", () => {
  const [few, many] = [1000, 1e5].map((paths) => priceBy("mc", tradeProblem(PAPER), { paths }));
  const order = Math.log(few.errors.total / many.errors.total) / Math.log(100);
  expect(Math.abs(order - 0.5)).toBeLessThan(0.05);
});
