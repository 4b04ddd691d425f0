import { allocate, increment, run } from "../../../src/engine";
import { ADJUSTMENTS, figuresOf } from "../../../src/engine/adjustments/adjustments";
import { shareEquationOf } from "../../../src/engine/methods/equation/share-source";
import { solverFor } from "../../../src/engine/methods/price";
import { resolve } from "../../../src/engine/released/resolve";
import { solve } from "../../../src/engine/methods/equation/solver";
import { nettingSetCases, setProblem } from "../../reference/problems";
import { distance, errorScale, forAll, priceBy, sets } from "../support";

const AUTO = { method: "auto" };
const sumOf = (rows) =>
  Object.fromEntries(
    ADJUSTMENTS.map((name) => [name, rows.reduce((sum, row) => sum + row[name], 0)]),
  );

describe("allocation", () => {
  test("an uncollateralised trade's share is its quantity times the derivative", () => {
    forAll(sets, 8, (inputs) => {
      const problem = setProblem(inputs);
      const [first, ...rest] = problem.trades;
      const [down, up] = [1 - 1e-4, 1 + 1e-4].map((factor) => {
        const trades = [{ ...first, quantity: factor * first.quantity }, ...rest];
        return priceBy("heat", { ...problem, trades }, { tolerance: 1e-10 }).figures;
      });
      const [share] = run(allocate(problem, AUTO)).trades;
      for (const name of ADJUSTMENTS) {
        const derivative = (up[name] - down[name]) / 2e-4;
        expect(Math.abs(share[name] - derivative)).toBeLessThan(1e-5 * errorScale(problem, up));
      }
    });
  });

  const agreements = [
    { csa: "two-way", thresholdC: 30, thresholdB: 10, independentAmount: 15 },
    { csa: "delayed", thresholdC: 30, balance: 5 },
    { csa: "delayed-drift", alpha: 0.9, independentAmount: -4 },
  ];

  test.each(agreements)(
    "under %j the shares add up to the set before they are reconciled",
    (terms) => {
      forAll(sets, 3, (inputs) => {
        const problem = setProblem({ ...inputs, ...terms });
        const equation = shareEquationOf(resolve(problem));
        const [{ values }] = run(solve(solverFor("heat", resolve(problem), AUTO), [equation]));
        const raw = Array.from({ length: equation.rows }, (_, row) => figuresOf(0, values, row));
        const { figures } = priceBy("auto", problem);
        expect(distance(problem, sumOf(raw), figures)).toBeLessThan(2e-6);
        const { trades, collateralTerms } = run(allocate(problem, AUTO));
        expect(distance(problem, sumOf([...trades, collateralTerms]), figures)).toBeLessThan(1e-13);
      });
    },
  );

  test.each([0, 1, 4])(
    "fd, fourier and simulation give heat's shares on reference set %d",
    (index) => {
      const { problem } = nettingSetCases[index];
      const truth = run(allocate(problem, AUTO)).trades;
      const size = truth.reduce((sum, row) => sum + errorScale(problem, row), 0);
      for (const [method, tolerance] of [
        ["fd", 1e-5],
        ["fourier", 1e-6],
        ["qmc", 1e-2],
      ]) {
        run(allocate(problem, { method })).trades.forEach((row, i) => {
          for (const name of ADJUSTMENTS)
            expect(Math.abs(row[name] - truth[i][name])).toBeLessThan(tolerance * size);
        });
      }
    },
  );

  test("in a book of long options each trade's share is its own price", () => {
    const { problem: mixed } = nettingSetCases[2];
    const trades = mixed.trades
      .filter(({ payoff }) => payoff !== "forward")
      .map((trade) => ({ ...trade, quantity: 3 }));
    run(allocate({ ...mixed, trades }, AUTO)).trades.forEach((row, i) => {
      expect(row.cva).toBeCloseTo(
        priceBy("heat", { ...mixed, trades: [trades[i]] }).figures.cva,
        9,
      );
    });
  });
});

describe("an increment", () => {
  test("on one underlying it is the change in price, and from an empty set it is the price", () => {
    const { problem: after, expected } = nettingSetCases[0];
    const result = run(increment({ ...after, trades: [] }, after, AUTO));
    expect(result.before.total).toBe(0);
    expect(Math.abs(result.after.cva - expected.cva)).toBeLessThanOrEqual(result.errors.cva);
  });
});

describe("a book whose trades cancel", () => {
  const row = (type, quantity, maturity = 1) => ({
    underlying: "A",
    type,
    strike: 100,
    maturity,
    quantity,
  });
  const hedged = [row("call", 100), row("put", -100), row("forward", -100)];
  const setOf = (trades, csa) =>
    setProblem({
      r: 0.03,
      lambdaC: 0.05,
      RC: 0.4,
      lambdaB: 0.02,
      RB: 0.4,
      csa,
      trades,
      market: [{ underlying: "A", spot: 100, vol: 0.25 }],
    });

  test.each(["heat", "fourier", "fd", "mc", "qmc"])("has no shares by %s", (method) => {
    for (const csa of ["none", "one-way", "delayed", "delayed-drift"]) {
      const { trades } = run(allocate(setOf(hedged, csa), { method, paths: 1024 } as any));
      for (const { total } of trades) expect(Math.abs(total)).toBeLessThan(1e-9);
    }
  });

  test("has shares only while another trade keeps the value away from 0", () => {
    const problem = setOf([...hedged, row("forward", 1, 0.25)], "none");
    const [exact, simulated] = ["heat", "qmc"].map(
      (method: any) => run(allocate(problem, { method })).trades,
    );
    exact.forEach(({ cva }, i) => expect(Math.abs(simulated[i].cva - cva)).toBeLessThan(0.02));
    expect(exact[0].cva).toBeGreaterThan(-9);
  });
});

test("an increment between two agreements prices each under its own", () => {
  const inputs = {
    r: 0.03,
    lambdaC: 0.05,
    RC: 0.4,
    market: [{ underlying: "A", spot: 100, vol: 0.25 }],
    trades: [{ underlying: "A", type: "forward", strike: 100, maturity: 2, quantity: 1 }],
  };
  const [before, after] = ["none", "delayed"].map((csa) => setProblem({ ...inputs, csa }));
  const result = run(increment(before, after, { method: "qmc" }));
  for (const [name, problem] of Object.entries({ before, after }))
    expect(Math.abs(result[name].cva - priceBy("heat", problem).figures.cva)).toBeLessThan(
      4 * result.errors.cva,
    );
});
