/** Funding, initial margin, capital and wrong-way risk. */
import fc from "fast-check";
import { capitalToday } from "../../src/engine/analytics/capital";
import { greeks } from "../../src/engine/analytics/greeks";
import { increment } from "../../src/engine/analytics/incremental";
import { AGREEMENTS } from "../../src/engine/collateral/agreement";
import { applicableMethods, run } from "../../src/engine/methods/price";
import { swaption, swapTrade } from "../../src/engine/products/trade";
import { valueToday } from "../../src/engine/products/value";
import { resolve } from "../../src/engine/released/resolve";
import { setProblem, tradeProblem } from "../reference/problems";
import {
  asset,
  curveOf,
  DELAY,
  expectAgreement,
  market,
  pair,
  priceOf,
  priceTrade,
  problemOf,
  rates,
  swap,
} from "./rates";
import { between, expectRelative, forAll, sets, tradesUnder } from "./support";

const CAPITAL = {
  cost: 0.1,
  ratio: 0.08,
  riskWeight: 1,
  cvaWeight: 0.05,
  classes: [],
  crosses: [],
};
const withMargin = (problem, initialMargin = { threshold: 0 }) => ({
  ...problem,
  collateral: { ...problem.collateral, initialMargin },
});
const options = (...agreements) =>
  tradesUnder(...agreements).map((inputs) => resolve(tradeProblem(inputs)));

function expectMethodsAgree(problem) {
  const exact = priceOf(problem, "heat");
  for (const method of applicableMethods(problem, ["fourier", "fd", "qmc"]))
    expectAgreement(problem, priceOf(problem, method, { paths: 4096 }), exact);
}

test("each term at its default gives the figure without it", () => {
  forAll(options("none", "two-way"), 8, (problem) => {
    const { hazard, recovery } = problem.issuer;
    const plain = priceOf(problem, "heat");
    for (const same of [
      { ...problem, fundingSpread: hazard[0].rate * (1 - recovery) },
      { ...problem, wrongWay: { driver: 0, correlation: 0, jump: 0 } },
      { ...problem, capital: { ...CAPITAL, cost: 0 } },
      withMargin(problem, { threshold: Infinity }),
    ])
      expectAgreement(problem, plain, priceOf(same, "heat"));
  });
});

test("margin never makes CVA worse, and leaves FCA and COLVA alone", () => {
  forAll(options("one-way", "two-way", "delayed"), 10, (problem) => {
    const [plain, margined] = [problem, withMargin(problem)].map((own) => priceOf(own, "heat"));
    const room = (name) => plain.errors[name] + margined.errors[name];
    expect(margined.figures.cva).toBeGreaterThanOrEqual(plain.figures.cva - room("cva"));
    for (const name of ["fca", "colva"])
      expect(Math.abs(margined.figures[name] - plain.figures[name])).toBeLessThanOrEqual(
        room(name),
      );
  });
});

test("the methods agree on margin and capital", () => {
  forAll(options("one-way", "two-way", "delayed", "delayed-drift"), 5, (problem) =>
    expectMethodsAgree({ ...withMargin(problem), capital: CAPITAL }),
  );
});

test("the methods agree on wrong-way risk", () => {
  const terms = fc.record({
    driver: fc.constant(0),
    correlation: between(-0.9, 0.9),
    jump: between(-0.4, 0.4),
  });
  forAll(fc.tuple(options("none", "one-way", "two-way"), terms), 8, ([problem, wrongWay]) =>
    expectMethodsAgree({ ...problem, wrongWay }),
  );
});

describe("wrong-way risk", () => {
  const forward = (own, underlying) =>
    problemOf([priceTrade(underlying, 0, "forward", 1.2, 1, 1e6)], own);
  const onAsset = forward(market([curveOf(0.03)], [asset(0, 1.15, 0.2)]), {
    currency: 0,
    asset: 0,
  });

  test("acts on a pair as the market quotes it", () => {
    const own = market([curveOf(0.03), curveOf(0.01)], [pair(0, 1, 1 / 1.15, 0.1)]);
    expectMethodsAgree({
      ...forward(own, { currency: 1 }),
      wrongWay: { driver: 0, correlation: -0.5, jump: -0.2 },
    });
  });

  test("through a driver that no trade is on, is that of the trades' own at the product of the correlations", () => {
    const own = market([curveOf(0.03)], [asset(0, 1.15, 0.2), asset(0, 40, 0.3)], 0.5);
    const indirect = {
      ...onAsset,
      market: own,
      wrongWay: { driver: 1, correlation: 0.8, jump: 0 },
    };
    const direct = { ...onAsset, wrongWay: { driver: 0, correlation: 0.4, jump: 0 } };
    expectAgreement(direct, priceOf(indirect, "qmc"), priceOf(direct, "heat"));
  });

  test.each(["mc", "qmc"])("%s has an honest error at a correlation of 0.9", (method) => {
    const wrongWay = { driver: 0, correlation: 0.9, jump: 0 };
    const terms = { ...AGREEMENTS.delayed, callInterval: 21 / 252, counterpartyThreshold: 3e5 };
    for (const [problem, exact] of [
      [{ ...onAsset, wrongWay }, priceOf({ ...onAsset, wrongWay }, "heat")],
      [
        { ...onAsset, wrongWay, collateral: { ...terms, minimumTransfer: 1e-6 } },
        priceOf({ ...onAsset, wrongWay, collateral: terms }, "qmc", { paths: 65_536 }),
      ],
    ]) {
      const scores = Array.from({ length: 9 }, (_, seed) => {
        const { figures, errors } = priceOf(problem, method, { paths: 1024, seed });
        return (figures.cva - exact.figures.cva) / errors.cva;
      });
      expect(Math.max(...scores.map(Math.abs))).toBeLessThan(4);
      expect(Math.hypot(...scores) / 3).toBeLessThan(1.7);
    }
  });
});

test("EAD is never above the unmargined one with the same collateral", () => {
  const terms = fc.record({
    thresholdC: between(0, 500),
    mta: between(0, 50),
    balance: between(-200, 200),
  });
  forAll(fc.tuple(sets, terms), 60, ([inputs, csa]) => {
    const [margined, unmargined] = ["delayed", "one-way"].map((name) => {
      const problem = setProblem({
        ...inputs,
        ...(name === "delayed" ? csa : { balance: csa.balance }),
        csa: name,
      });
      return run(capitalToday({ ...resolve(problem), capital: CAPITAL }));
    });
    expect(margined.collateral).toBe(unmargined.collateral);
    expect(margined.exposureAtDefault).toBeLessThanOrEqual(unmargined.exposureAtDefault);
  });
});

test("posted collateral counts in the multiplier", () => {
  const call = problemOf(
    [priceTrade({ currency: 0, asset: 0 }, 0, "call", 100, 1, -100)],
    market([curveOf(0.03)], [asset(0, 100, 0.25)]),
  );
  const capital = (collateral) => run(capitalToday({ ...call, collateral, capital: CAPITAL }));
  expect(capital(AGREEMENTS.none).multiplier).toBeLessThan(0.8);
  expect(capital(AGREEMENTS["one-way"]).multiplier).toBe(1);
});

test("today's margin of a mixed book is the ten-day move that its spot and rate sensitivities give", () => {
  const correlation = [
    [1, 0.4, 0.3],
    [0.4, 1, -0.3],
    [0.3, -0.3, 1],
  ];
  const sigmas = [0.011, 0.009, 0.11];
  // With no mean reversion, a move of x is a parallel move of the curve.
  const marketAt = ([home, away, spot]) =>
    market(
      [curveOf(0.04 + home), curveOf(0.02 + away)],
      [rates(0, sigmas[0]), rates(1, sigmas[1]), pair(1, 0, 1.15 * Math.exp(spot), sigmas[2])],
      correlation,
    );
  const trades = [
    swapTrade(swap({ end: 7, floating: 0 }), 1e6),
    swaption(swap({ currency: 1, start: 2, end: 6, rate: 0.02 }), -3e6, true),
    priceTrade({ currency: 1 }, 0, "call", 1.2, 3, 4e5),
    priceTrade({ currency: 0 }, 1, "digital put", 0.85, 1, 5e4),
  ];
  const slopes = sigmas.map((sigma, i) => {
    const value = (step) =>
      valueToday({ trades, market: marketAt([0, 1, 2].map((k) => (k === i ? step : 0))) } as any);
    return (sigma * (value(1e-5) - value(-1e-5))) / 2e-5;
  });
  const variance = slopes.reduce(
    (sum, a, i) => sum + slopes.reduce((row, b, j) => row + a * b * correlation[i][j], 0),
    0,
  );
  const problem = withMargin(problemOf(trades, marketAt([0, 0, 0]), {}, { capital: CAPITAL }));
  expectRelative(
    run(capitalToday(problem)).collateral,
    2.3263478740408408 * Math.sqrt((variance * 10) / 252),
    1e-6,
  );
});

test("greeks and increments carry MVA and KVA by either kind of method", () => {
  const put = priceTrade({ currency: 0, asset: 0 }, 0, "put", 100, 0.8, 100);
  const own = market([curveOf(0.03)], [asset(0, 100, 0.25)]);
  const problem = withMargin(
    problemOf(
      [put],
      own,
      { counterpartyThreshold: 900 },
      { capital: CAPITAL, wrongWay: { driver: 0, correlation: -0.4, jump: -0.1 } },
    ),
  );
  const exact = run(greeks(problem, { method: "heat" }));
  run(greeks(problem, { method: "qmc", paths: 1024 })).forEach(({ figures, error }, i) => {
    const { cva, mva, kva, total } = exact[i].figures;
    expect(Math.abs(figures.total - total)).toBeLessThan(
      4 * error + 5e-3 * (Math.abs(cva) + Math.abs(mva!) + Math.abs(kva!)),
    );
  });
  const delayed = { ...problem, collateral: { ...problem.collateral, ...DELAY } };
  const { after, errors } = run(
    increment({ ...delayed, trades: [] }, delayed, { method: "auto", paths: 4096 }),
  );
  expectAgreement(
    delayed,
    { method: "qmc", figures: after, errors },
    priceOf(delayed, "qmc", { seed: 5, paths: 4096 }),
  );
});
