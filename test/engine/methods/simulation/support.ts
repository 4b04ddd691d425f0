import { price, run } from "../../../../src/engine";
import { ADJUSTMENTS, figuresOf } from "../../../../src/engine/adjustments/adjustments";
import { PAPER, setProblem } from "../../../reference/problems";
import { errorScale } from "../../support";

export const METHODS = ["mc", "qmc"] as const;

export const priceBy = (method, problem, settings = {}) =>
  run(price(problem, { ...settings, method }));

/** Within four standard errors, plus 1e-5 of the scale or the reference's own accuracy. */
export function expectAgreement(problem, { figures, errors }, expected, accuracy = 0) {
  const truth = figuresOf(
    0,
    ADJUSTMENTS.map((name) => expected[name]),
  );
  const slack = Math.max(1e-5, accuracy) * errorScale(problem, expected);
  for (const name of [...ADJUSTMENTS, "fva", "total"]) {
    expect(Math.abs(figures[name] - truth[name])).toBeLessThanOrEqual(4 * errors[name] + slack);
  }
}

export function expectSameAdjustments(problem, actual, expected, share) {
  for (const name of ADJUSTMENTS) {
    expect(Math.abs(actual[name] - expected[name])).toBeLessThanOrEqual(
      share * errorScale(problem, expected),
    );
  }
}

export const trade = (underlying, type, strike, maturity, quantity) => ({
  underlying,
  type,
  strike,
  maturity,
  quantity,
});

export const MARKET = [
  { underlying: "A", spot: 100, vol: 0.2, dividend: 0.01 },
  { underlying: "B", spot: 48, vol: 0.35 },
  { underlying: "C", spot: 21, vol: 0.5, dividend: 0.03 },
];

/** Four trades on B, which are tabulated, and one on C, which is not. Nothing is on A. */
export const TRADES = [
  trade("B", "call", 50, 2, 10),
  trade("B", "put", 45, 1, -15),
  trade("B", "forward", 52, 1.75, -6),
  trade("B", "digital call", 60, 1.5, 40),
  trade("C", "put", 20, 0.6, -30),
];

export const bookOf = (trades, terms = {}) =>
  setProblem({ ...PAPER, sX: 0.01, trades, market: MARKET, correlation: 0.4, ...terms });

/** `count` trades of every type, half of them short, with distinct maturities up to two years. */
export const manyTrades = (count, underlyings = MARKET) =>
  Array.from({ length: count }, (_, i) => {
    const { underlying, spot } = underlyings[i % underlyings.length];
    const type = ["call", "put", "forward", "digital call", "digital put"][i % 5];
    const strike = spot * (1 + 0.25 * Math.sin(3 * i));
    const quantity = (i % 2 ? 1 : -1) * (6 + 4 * Math.cos(i));
    return trade(underlying, type, strike, (2 * (i + 0.7)) / count, quantity);
  });

export const AGREEMENTS = [
  { csa: "none" },
  { csa: "one-way" },
  { csa: "two-way", thresholdC: 20, thresholdB: 30, alpha: 0.9 },
  { csa: "delayed" },
  { csa: "delayed-drift" },
  { csa: "delayed", frequency: "weekly", independentAmount: 5, balance: -40 },
  { csa: "delayed", frequency: "monthly", mta: 15, thresholdB: 10 },
];
