import { run, surface } from "../../../src/engine";
import { PAPER, tradeProblem } from "../../reference/problems";
import { errorScale, priceBy } from "../support";

const FD = { method: "fd" };
const SMALL = { figure: "total", spotIntervals: 6, timeIntervals: 4 };

/** Each entry must be what `heat` gives for the trade as it would stand on that date at that spot. */
function expectEntries(inputs, request = SMALL) {
  const problem = tradeProblem(inputs);
  const { spots, timesToMaturity, values } = run(surface(problem, FD, request));
  const today = errorScale(problem, priceBy("heat", problem).figures);
  spots.forEach((S, row) =>
    timesToMaturity.forEach((T, column) => {
      const passed = inputs.T - T;
      const lambdaC = Array.isArray(inputs.lambdaC)
        ? inputs.lambdaC.map(([end, rate]) => [end - passed, rate])
        : inputs.lambdaC;
      const later = tradeProblem({
        ...inputs,
        S,
        T,
        lambdaC,
        balance: passed === 0 ? inputs.balance : undefined,
      });
      const { figures } = priceBy("heat", later);
      const scale = Math.max(errorScale(later, figures), today);
      expect(Math.abs(values[row][column] - figures[request.figure])).toBeLessThanOrEqual(
        1e-5 * scale,
      );
    }),
  );
}

describe("the surface", () => {
  test.each([
    {},
    {
      type: "forward",
      lambdaC: [
        [0.7, 0.01],
        [1.2, 0.2],
        [5, 0.05],
      ],
    },
    { type: "digital put", csa: "two-way", thresholdC: 0.4 },
    { csa: "delayed", balance: 2, thresholdC: 0.3 },
    { csa: "delayed", T: 0.1, K: 12 },
    { csa: "delayed-drift", type: "put" },
    { type: "forward", sigma: 1.5, T: 10 },
    { type: "forward", sigma: 0.01, repo: 0.15, T: 10, K: 50 },
    { type: "forward", sigma: 0 },
    { type: "put", S: 0 },
    { T: 0 },
    { quantity: 0 },
  ])("every entry is the price on that date at that spot for %j", (change) => {
    expectEntries({ ...PAPER, sX: 0.01, ...change });
  });

  test("it holds over the paper's interval of spots, for the adjusted value too", () => {
    expectEntries(PAPER, {
      ...SMALL,
      figure: "adjusted",
      minSpot: Math.exp(-4),
      maxSpot: Math.exp(8),
    });
  });

  test.each([40, 7, 1])(
    "with %d intervals the spots are even in log S, and S is one of them",
    (spotIntervals) => {
      const { spots, timesToMaturity } = run(
        surface(tradeProblem(PAPER), FD, { ...SMALL, spotIntervals }),
      );
      expect(spots).toHaveLength(spotIntervals + 1);
      expect(spots).toContain(12);
      spots
        .slice(1)
        .forEach((spot, i) => expect(spot / spots[i]).toBeCloseTo(spots[1] / spots[0], 12));
      expect(timesToMaturity).toEqual([0, 0.5, 1, 1.5, 2]);
    },
  );

  test("it does not oscillate when the drift dominates", () => {
    const problem = tradeProblem({ ...PAPER, sigma: 0.01, repo: 0.2, K: 17.9 });
    const { values } = run(
      surface(problem, FD, { figure: "cva", spotIntervals: 100, timeIntervals: 2 }),
    );
    values.slice(1).forEach((row, i) => expect(row[2]).toBeLessThanOrEqual(values[i][2]));
  });
});
