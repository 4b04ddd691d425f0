import { ADJUSTMENTS } from "../../../../src/engine/adjustments/adjustments";
import { PAPER, tradeProblem } from "../../../reference/problems";
import { bookOf, expectAgreement, METHODS, priceBy, trade } from "./support";
import { tradeValue } from "../../support";

const DAY = 1 / 252;

/** A ledger kept day by day on whole paths, with the exposure read at each noon. */
function ledgerEstimate({ trades, market }, { mta, balance, mpor, days }, paths) {
  let state = 1;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const { spot, volatility, drift } = market.underlyings[trades[0].underlying];
  const halfDay = (level) =>
    level *
    Math.exp(
      ((drift - volatility ** 2 / 2) * DAY) / 2 + volatility * Math.sqrt(DAY / 2) * normal(),
    );
  const worth = (day, level, aliveAt) =>
    trades
      .filter(({ maturity }) => maturity >= aliveAt * DAY)
      .reduce((sum, own) => sum + tradeValue(own, market, day * DAY, level), 0);
  const samples = Array.from({ length: paths }, () => {
    const [levels, excesses] = [[spot], []];
    const opening = balance - worth(0, spot, 0);
    let sum = 0;
    for (let day = 0; day < days; day++) {
      const held = day === 0 ? balance : worth(day - 1, levels[day - 1], day) + excesses[day - 1];
      const gap = held - worth(day, levels[day], day);
      excesses.push(Math.abs(gap) < mta ? gap : 0);
      const [noon, level, call] = [day + 0.5, halfDay(levels[day]), Math.max(day - mpor, 0)];
      const collateral = worth(call, levels[call], noon) + (day < mpor ? opening : excesses[call]);
      const exposure = Math.max(worth(noon, level, noon) - collateral, 0);
      sum -= DAY * Math.exp(-0.1 * noon * DAY) * 0.05 * 0.6 * exposure;
      levels.push(halfDay(level));
    }
    return sum;
  });
  const mean = samples.reduce((a, b) => a + b) / paths;
  return { mean, error: Math.hypot(...samples.map((sample) => sample - mean)) / paths };
}

describe.each(METHODS)("%s", (method) => {
  test("keeps the ledger of a minimum transfer as a trade matures", () => {
    const trades = [
      trade("B", "call", 40, 6.999 * DAY, 3),
      trade("B", "forward", 50, 20 * DAY, -1),
    ];
    const terms = { csa: "delayed", mpor: 2, mta: 5, balance: 23 };
    const problem = bookOf(trades, terms);
    const { mean, error } = ledgerEstimate(problem, { ...terms, days: 20 }, 5000);
    const { figures, errors } = priceBy(method, problem);
    expect(error).toBeLessThan(0.02 * -mean);
    expect(Math.abs(figures.cva - mean)).toBeLessThan(4 * Math.hypot(error, errors.cva));
  });

  test("gives daily calls for a tiny minimum transfer", () => {
    const inputs = { ...PAPER, K: 12, T: 0.25, csa: "delayed", mpor: 1, sX: 0.01 };
    const daily = priceBy("heat", tradeProblem({ ...inputs, frequency: "daily" })).figures;
    const problem = tradeProblem({ ...inputs, mta: 1e-9 });
    expectAgreement(problem, priceBy(method, problem), daily);
  });

  test("leaves no exposure at all under a two-way agreement", () => {
    const { figures, errors } = priceBy(method, tradeProblem({ ...PAPER, csa: "two-way" }));
    for (const name of ADJUSTMENTS) expect(Math.abs(figures[name]) + errors[name]).toBe(0);
  });
});
