import { allocate, exposure, increment, run } from "../../../../src/engine";
import { openSimulation, quasiMonteCarlo } from "../../../../src/engine/methods/simulation";
import { thetaStep } from "../../../../src/engine/methods/simulation/plan";
import { resolve } from "../../../../src/engine/released/resolve";
import { ADJUSTMENTS } from "../../../../src/engine/adjustments/adjustments";
import { PAPER, tradeProblem } from "../../../reference/problems";
import {
  AGREEMENTS,
  bookOf,
  expectAgreement,
  expectSameAdjustments,
  manyTrades,
  MARKET,
  METHODS,
  priceBy,
  trade,
  TRADES,
} from "./support";
import { errorScale } from "../../support";

const QUICK = { method: "qmc", paths: 3162 } as const;

const simulate = (problems, settings) => quasiMonteCarlo.price(problems.map(resolve), settings);
const simulateAllocation = (problem, method, settings) =>
  allocate(problem, { ...settings, method });
const simulateExposure = (problem, method, settings, request) =>
  exposure(problem, { ...settings, method }, request);

function reasonFor(work) {
  try {
    work();
  } catch (error) {
    return error.reason;
  }
}

describe("blocks", () => {
  test("give the same digits in any order, each from its own copy of the job", () => {
    const problem = bookOf(TRADES, AGREEMENTS[6]);
    const task = simulate([problem], QUICK);
    let step = task.next();
    while (step.value === undefined) step = task.next();
    const { job, count } = step.value as any;
    const results = [];
    for (let i = count - 1; i >= 0; i--)
      results[i] = run(run(openSimulation(structuredClone(job)))(i));
    expect(task.next(results).value).toEqual(run(simulate([problem], QUICK)));
  });

  test("depend on the seed", () => {
    const [one, two] = [1, 2].map((seed) => priceBy("mc", bookOf(TRADES), { ...QUICK, seed }));
    expect(one.figures.cva).not.toBe(two.figures.cva);
  });
});

describe("effort", () => {
  test.each([
    [{ paths: 1e9 }, {}, { kind: "limit", what: "paths" }],
    [{ steps: 1e6 }, {}, { kind: "limit", what: "time steps" }],
    [{ paths: 1e8, steps: 1000 }, {}, { kind: "limit", what: "simulated valuations" }],
    [{}, { sigma: 5, T: 100 }, { kind: "limit", asked: 50, limit: 20 }],
    [{ paths: 15 }, {}, { kind: "setting", setting: "paths", bound: 15 }],
  ])("%j on %j is refused before any work", (settings, inputs, reason) => {
    const task = simulate([tradeProblem({ ...PAPER, ...inputs })], settings as any);
    expect(reasonFor(() => task.next())).toMatchObject(reason);
  });

  test.each([
    ["mc", 1e-3],
    ["qmc", 1e-4],
  ])("%s adds paths to meet a tolerance of %d", (method, tolerance) => {
    const problem = tradeProblem(PAPER);
    const allowed = tolerance * 0.0752;
    expect(priceBy(method, problem).errors.total).toBeGreaterThan(allowed);
    const pricing = priceBy(method, problem, { tolerance });
    expect(pricing.errors.total).toBeLessThan(allowed);
    expectAgreement(problem, pricing, priceBy("closed", problem).figures);
  });

  test("a tolerance out of reach is refused with what was reached, unless paths are given", () => {
    const [problem, tolerance] = [tradeProblem(PAPER), 1e-8];
    const { figures, errors } = priceBy("mc", problem, { tolerance, paths: 16_384 });
    const reached = errors.total / errorScale(problem, figures);
    expect(reasonFor(() => priceBy("mc", problem, { tolerance }))).toEqual({
      kind: "tolerance",
      method: "mc",
      wanted: tolerance,
      reached,
    });
  });
});

describe("common random numbers", () => {
  const changeBy = (method, problems) => {
    const [base, bumped] =
      method === "qmc"
        ? run(simulate(problems, { method }))
        : problems.map((problem) => priceBy(method, problem, { tolerance: 1e-4 }));
    return bumped.figures.cva - base.figures.cva;
  };
  const shortened = (problem, by) => ({
    ...problem,
    trades: problem.trades.map((own) => ({ ...own, maturity: own.maturity - by })),
  });

  test.each([{ csa: "none" }, { csa: "delayed" }, { csa: "delayed", frequency: "monthly" }])(
    "resolve a day's ageing of one trade under %j",
    (terms) => {
      const problem = tradeProblem({
        ...PAPER,
        ...terms,
        lambdaC: [
          [1, 0.02],
          [3, 0.08],
        ],
      });
      const pair = [problem, shortened(problem, 1 / 365)];
      expect(changeBy("qmc", pair) / changeBy("heat", pair)).toBeCloseTo(1, 1);
    },
  );

  test.each([{ csa: "none" }, { csa: "two-way", frequency: "monthly" }])(
    "resolve the ageing of a long book under %j",
    (terms) => {
      const trades = manyTrades(26, [MARKET[1]]).map((own) => ({
        ...own,
        maturity: own.maturity / 4,
      }));
      const problem = bookOf(trades, terms);
      const pair = [problem, shortened(problem, thetaStep(resolve(problem)) ?? 1e-3)];
      expect(changeBy("qmc", pair) / changeBy("heat", pair)).toBeCloseTo(1, 1);
    },
  );

  test("give a bump to one underlying of many the figures that it has alone", () => {
    const market = Array.from({ length: 6 }, (_, i) => ({
      underlying: `U${i}`,
      spot: 50,
      vol: 0.3,
    }));
    const trades = manyTrades(12, market).map((own) => ({ ...own, strike: 60 }));
    const base = bookOf(trades, { market, csa: "delayed" });
    const bumped = bookOf(trades, {
      market: market.map((row, i) => (i === 2 ? { ...row, spot: 50.5 } : row)),
      csa: "delayed",
    });
    const [, together] = run(simulate([base, bumped], QUICK));
    expectSameAdjustments(base, together.figures, priceBy("qmc", bumped, QUICK).figures, 1e-12);
  });
});

describe.each(METHODS)("allocation by %s", (method) => {
  test.each(AGREEMENTS)("adds up to the price under %j", (terms) => {
    const problem = bookOf(
      [...TRADES, trade("A", "call", 90, 0, 1), trade("C", "put", 9, -1, 1)],
      terms,
    );
    const { trades, collateralTerms } = run(simulateAllocation(problem, method, QUICK));
    expect(collateralTerms !== undefined).toBe("balance" in terms || "mta" in terms);
    const rows = collateralTerms ? [...trades, collateralTerms] : trades;
    const sums = Object.fromEntries(
      ADJUSTMENTS.map((name) => [name, rows.reduce((sum, row) => sum + row[name], 0)]),
    );
    expectSameAdjustments(problem, sums, priceBy(method, problem, QUICK).figures, 1e-12);
  });

  test("is the quantity times the derivative, without collateral", () => {
    const { trades } = run(simulateAllocation(bookOf(TRADES), method, QUICK));
    trades.forEach(({ total }, i) => {
      const [down, up] = [1 - 1e-6, 1 + 1e-6].map((factor) => {
        const scaled = TRADES.map((own, k) => ({
          ...own,
          quantity: own.quantity * (k === i ? factor : 1),
        }));
        return priceBy(method, bookOf(scaled), QUICK).figures.total;
      });
      expect(total).toBeCloseTo((up - down) / 2e-6, 3);
    });
  });
});

test("allocation under thresholds and a delay matches the heat kernel's, row by row", () => {
  const terms = { csa: "delayed", thresholdC: 10, thresholdB: 20, independentAmount: 5 };
  const problem = bookOf(TRADES.slice(0, 4), terms);
  const [simulated, exact] = ["qmc", "heat"].map((method) => {
    const { trades, collateralTerms } = run(
      allocate(problem, { method, tolerance: method === "heat" ? 1e-4 : undefined } as any),
    );
    return [...trades, collateralTerms];
  });
  const scale = errorScale(problem, priceBy("qmc", problem).figures);
  simulated.forEach((row, i) => {
    for (const name of ADJUSTMENTS)
      expect(Math.abs(row[name] - exact[i][name])).toBeLessThan(0.01 * scale);
  });
});

describe.each(METHODS)("an increment by %s", (method) => {
  const incrementOf = (trades, added, terms) =>
    run(increment(bookOf(trades, terms), bookOf([...trades, added], terms), { method }));

  test.each([
    ["a small trade", trade("B", "put", 50, 0.7, 0.01), {}],
    ["a later maturity", trade("B", "forward", 50, 6, 0.01), { csa: "delayed" }],
    [
      "a longer life for an independent amount",
      trade("B", "call", 50, 3, 1e-9),
      { csa: "two-way", independentAmount: 5 },
    ],
  ])("resolves %s", (_, added, terms) => {
    const trades = TRADES.slice(0, 4);
    const { before, after, errors } = incrementOf(trades, added, terms);
    const [from, to] = [trades, [...trades, added]].map(
      (rows) => priceBy("heat", bookOf(rows, terms), { tolerance: 1e-7 }).figures.total,
    );
    const miss = Math.abs(after.total - before.total - (to - from));
    expect(miss).toBeLessThan(4 * errors.total + 1e-6);
    expect(errors.total).toBeLessThan(0.05 * Math.abs(to - from));
  });

  test("resolves a small trade on a new underlying", () => {
    const added = trade("A", "call", 100, 3, 1e-3);
    const { before, after, errors } = incrementOf([TRADES[0]], added, {});
    // Bought options never net, so the change is the new trade's own CVA.
    const own = priceBy("closed", bookOf([added])).figures.cva;
    expect(Math.abs(after.cva - before.cva - own)).toBeLessThan(4 * errors.cva);
    expect(errors.cva).toBeLessThan(0.02 * -own);
  });

  test("resolves a new trade far out of the money", () => {
    const added = trade("B", "call", 300, 1, 1);
    const { before, after } = incrementOf([TRADES[0]], added, {});
    expect((after.cva - before.cva) / priceBy("closed", bookOf([added])).figures.cva).toBeCloseTo(
      1,
      1,
    );
  });

  test("starts from an empty book", () => {
    const { before, after } = incrementOf([], TRADES[0], {});
    expect(before.total).toBe(0);
    expect(after.cva / priceBy("closed", bookOf([TRADES[0]])).figures.cva).toBeCloseTo(1, 1);
  });
});

describe.each([
  ["mc", 0.06],
  ["qmc", 0.005],
] as const)("exposure by %s", (method, share) => {
  const request = { times: [0, 0.02, 0.5, 1, 1.25, 2], quantile: 0.95 };

  test.each(AGREEMENTS.slice(0, 6))("matches the heat kernel's under %j", (terms) => {
    const problem = bookOf(TRADES.slice(0, 4), terms);
    const simulated = run(simulateExposure(problem, method, { method }, request));
    run(exposure(problem, { method: "heat" }, request)).forEach((exact, i) => {
      const size =
        exact.expected + exact.expectedNegative + exact.potential + Math.abs(exact.collateral);
      for (const name of ["expected", "expectedNegative", "potential", "collateral"]) {
        const allowed = (exact.time === 0 ? 1e-12 : share) * size + 1e-9;
        expect(Math.abs(simulated[i][name] - exact[name])).toBeLessThan(allowed);
      }
    });
  });

  test.each([
    { T: 0.5, csa: "two-way", frequency: "monthly" },
    { T: 10 / 252, csa: "delayed", balance: -1 },
  ])("leaves out collateral that arrives at maturity, under %j", (inputs) => {
    const problem = tradeProblem({ ...PAPER, K: 12, type: "digital call", ...inputs });
    const last = { times: [inputs.T], quantile: 0.95 };
    const [simulated] = run(simulateExposure(problem, method, { method }, last));
    const [exact] = run(exposure(problem, { method: "heat" }, last));
    expect(simulated.time).toBe(inputs.T);
    expect(simulated.expected / exact.expected).toBeCloseTo(1, 1);
  });

  test("keeps its mean and its quantile at a large volatility, over several pieces", () => {
    const problem = tradeProblem({ ...PAPER, sigma: 2, T: 10 });
    const late = { times: [5], quantile: 0.95 };
    const [simulated] = run(simulateExposure(problem, method, { method, paths: 2e5 }, late));
    const [exact] = run(exposure(problem, { method: "heat" }, late));
    expect(Math.abs(simulated.expected / exact.expected - 1)).toBeLessThan(share);
    expect(Math.abs(simulated.potential / exact.potential - 1)).toBeLessThan(share);
  });

  test("starts from the balance, and stays within a minimum transfer just after a call", () => {
    const problem = tradeProblem({ ...PAPER, K: 10, T: 0.5, csa: "two-way", mta: 0.8, balance: 2 });
    const times = Array.from({ length: 64 }, (_, day) => day / 252);
    const points = run(simulateExposure(problem, method, QUICK, { times, quantile: 0.999 }));
    expect(points[0].collateral).toBeCloseTo(2, 12);
    expect(Math.max(...points.map(({ potential }) => potential))).toBeLessThan(0.8);
    expect(points[63].potential).toBeGreaterThan(0.7);
  });
});
