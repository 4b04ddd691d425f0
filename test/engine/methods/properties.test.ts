import { applicableMethods } from "../../../src/engine";
import { ADJUSTMENTS } from "../../../src/engine/adjustments/adjustments";
import { PAPER, setProblem, tradeProblem } from "../../reference/problems";
import {
  distance,
  expectWithinErrors,
  forAll,
  priceBy,
  sets,
  trades,
  tradesUnder,
} from "../support";

function expectMethodsToAgree(problem) {
  const heat = priceBy("heat", problem);
  // The error of fd is checked against heat as it runs, so its own tolerance is the real test.
  expect(distance(problem, priceBy("fd", problem).figures, heat.figures)).toBeLessThan(1e-5);
  for (const method of applicableMethods(problem, ["closed", "fourier", "fd"])) {
    expectWithinErrors(priceBy(method, problem), heat);
  }
}

function expectSame(first, second) {
  expectWithinErrors(priceBy("auto", first), priceBy("auto", second));
}

describe("the methods agree within their own errors", () => {
  test("without a true delay", () => {
    forAll(tradesUnder("none", "one-way", "two-way", "delayed-drift"), 60, (inputs) =>
      expectMethodsToAgree(tradeProblem(inputs)),
    );
  });

  test("with one", () => {
    forAll(tradesUnder("delayed"), 16, (inputs) => expectMethodsToAgree(tradeProblem(inputs)));
  });

  test("on sets, with and without one", () => {
    forAll(sets, 4, (inputs) => {
      expectMethodsToAgree(setProblem(inputs));
      expectMethodsToAgree(setProblem({ ...inputs, csa: "delayed", thresholdC: 20 }));
    });
  });

  test.each([
    { sigma: 2, T: 30, type: "forward" },
    { sigma: 2, T: 30, csa: "delayed" },
    { sigma: 0, type: "forward", K: 10, csa: "two-way", thresholdC: 2.65 },
    { sigma: 1e-5, type: "forward", repo: 0.5 },
    { S: 0, type: "put", csa: "delayed" },
    { K: 0, csa: "two-way", thresholdC: 10 },
    { lambdaC: 20, T: 100, type: "forward" },
    { T: 1e-9, K: 12, type: "forward" },
    { S: 1, type: "forward", sigma: 0.1 },
  ])("at the extreme %j", (change) =>
    expectMethodsToAgree(tradeProblem({ ...PAPER, sX: 0.01, ...change })),
  );
});

describe("identities of one trade", () => {
  test("our CVA is minus the other party's DVA", () => {
    forAll(tradesUnder("none", "one-way", "two-way", "delayed", "delayed-drift"), 100, (inputs) => {
      const ours = tradeProblem({ ...inputs, hedge: undefined });
      const { counterpartyThreshold, issuerThreshold, independentAmount } = ours.collateral;
      const theirs = {
        ...ours,
        trades: ours.trades.map((trade) => ({ ...trade, quantity: -trade.quantity })),
        counterparty: ours.issuer,
        issuer: ours.counterparty,
        collateral: {
          ...ours.collateral,
          counterpartyThreshold: issuerThreshold,
          issuerThreshold: counterpartyThreshold,
          independentAmount: -independentAmount,
        },
      };
      const [first, second] = [priceBy("auto", ours), priceBy("auto", theirs)];
      expect(Math.abs(first.figures.cva + second.figures.dva)).toBeLessThanOrEqual(
        first.errors.cva + second.errors.dva,
      );
    });
  });

  test("a delay that tends to 0 gives two-way, as its square root does", () => {
    forAll(trades, 25, (inputs) => {
      const twoWay = tradeProblem({ ...inputs, csa: "two-way" });
      const [far, near] = [1e-3, 1e-7].map((mpor) =>
        distance(
          twoWay,
          priceBy("auto", tradeProblem({ ...inputs, csa: "delayed", mpor })).figures,
          priceBy("auto", twoWay).figures,
        ),
      );
      expect(near).toBeLessThanOrEqual(far / 50 + 1e-6);
    });
  });

  test("huge thresholds give no CSA", () => {
    forAll(trades, 30, (inputs) => {
      const huge = { csa: "delayed", thresholdB: 1e200, thresholdC: 1e200 };
      expectWithinErrors(
        priceBy("heat", tradeProblem({ ...inputs, ...huge })),
        priceBy("auto", tradeProblem(inputs)),
      );
    });
  });

  test("a flat curve equals its number", () => {
    forAll(tradesUnder("none", "delayed"), 30, (inputs) => {
      const lambdaC = [0.2, 0.5, 3].map((share) => [share * inputs.T, inputs.lambdaC]);
      expectSame(tradeProblem({ ...inputs, lambdaC }), tradeProblem(inputs));
    });
  });

  test("rarer calls leave more risk", () => {
    const cvas = ["continuous", "daily", "weekly", "monthly"].map(
      (frequency) =>
        priceBy("auto", tradeProblem({ ...PAPER, T: 10, csa: "delayed", frequency })).figures.cva,
    );
    expect(cvas).toEqual([...cvas].sort((a, b) => b - a));
  });

  test("daily calls, summed from a few periods, equal the sum over every period", () => {
    const inputs = {
      ...PAPER,
      T: 0.5,
      csa: "two-way",
      frequency: "daily",
      thresholdC: 0.05,
      sX: 0.01,
    };
    // A break in the curve every other day leaves no run of periods long enough to be abridged.
    const lambdaC = Array.from({ length: 63 }, (_, i) => [(2 * i + 1.5) / 252, PAPER.lambdaC]);
    expectSame(tradeProblem(inputs), tradeProblem({ ...inputs, lambdaC }));
  });
});

describe("identities of a set", () => {
  test.each(["none", "delayed"])("a trade and its opposite give 0 under %s", (csa) => {
    forAll(sets, 10, (inputs) => {
      const opposites = inputs.trades.map((trade) => ({ ...trade, quantity: -trade.quantity }));
      const { figures } = priceBy(
        "auto",
        setProblem({ ...inputs, csa, trades: [...inputs.trades, ...opposites] }),
      );
      for (const name of ADJUSTMENTS) expect(Math.abs(figures[name])).toBe(0);
    });
  });

  test("without collateral, netting never makes CVA worse", () => {
    forAll(sets, 30, (inputs) => {
      const apart = inputs.trades.map(
        (trade) => priceBy("auto", setProblem({ ...inputs, trades: [trade] })).figures.cva,
      );
      const { figures, errors } = priceBy("auto", setProblem(inputs));
      expect(figures.cva + errors.cva + 1e-7).toBeGreaterThanOrEqual(
        apart.reduce((sum, cva) => sum + cva),
      );
    });
  });

  test.each([{}, { csa: "delayed", thresholdC: 10, balance: 25 }])(
    "a trade of vanishing size changes nothing under %j",
    (terms) => {
      forAll(sets, 6, (inputs) => {
        const speck = [0.02, 6].map((maturity) => ({
          ...inputs.trades[0],
          maturity,
          quantity: 1e-13,
        }));
        expectSame(
          setProblem({ ...inputs, ...terms }),
          setProblem({ ...inputs, ...terms, trades: [...inputs.trades, ...speck] }),
        );
      });
    },
  );

  test("row order changes nothing beyond rounding", () => {
    forAll(sets, 20, (inputs) => {
      const problem = setProblem(inputs);
      const reversed = priceBy("auto", { ...problem, trades: [...problem.trades].reverse() });
      expect(distance(problem, reversed.figures, priceBy("auto", problem).figures)).toBeLessThan(
        1e-12,
      );
    });
  });
});
