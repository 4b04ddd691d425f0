import fc from "fast-check";
import { PAPER, setProblem, tradeProblem } from "../../../reference/problems";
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

const QUICK = { paths: 2048 };

describe.each(METHODS)("%s", (method) => {
  const figuresOf = (problem) => priceBy(method, problem, QUICK).figures;

  test("prices a set of one as the single trade, whatever else the market lists", () => {
    const single = tradeProblem({ ...PAPER, S: 48, K: 50, sigma: 0.35, quantity: 10, sX: 0.01 });
    expect(figuresOf(bookOf([TRADES[0]]))).toEqual(figuresOf(single));
  });

  test("gives 0 for trades and their opposites", () => {
    const opposites = TRADES.map((own) => ({ ...own, quantity: -own.quantity }));
    const { cva, dva, colva } = figuresOf(bookOf([...TRADES, ...opposites], { csa: "delayed" }));
    expect(Math.abs(cva) + Math.abs(dva) + Math.abs(colva)).toBeLessThan(1e-12);
  });

  test.each(AGREEMENTS)(
    "is not moved by a vanishing trade, or the rows' order, under %j",
    (csa) => {
      const problem = bookOf(TRADES, csa);
      const expected = figuresOf(problem);
      // A trade of any size keeps the agreement alive, and with it collateral that is no trade's.
      const outlasting = csa.mta || csa.independentAmount ? 0 : -1e-9;
      for (const vanishing of [
        trade("B", "put", 40, 0.3, 1e-9),
        trade("A", "call", 90, 40, outlasting),
      ]) {
        const actual = figuresOf(bookOf([vanishing, ...TRADES], csa));
        expectSameAdjustments(problem, actual, expected, 1e-6);
      }
      expectSameAdjustments(
        problem,
        figuresOf(bookOf([...TRADES].reverse(), csa)),
        expected,
        1e-12,
      );
    },
  );

  test("is not moved by any shuffle of a long book", () => {
    const trades = manyTrades(60);
    const problem = bookOf(trades, { csa: "delayed" });
    const expected = figuresOf(problem);
    fc.assert(
      fc.property(fc.shuffledSubarray(trades, { minLength: trades.length }), (shuffled) => {
        const actual = figuresOf(bookOf(shuffled, { csa: "delayed" }));
        expectSameAdjustments(problem, actual, expected, 1e-12);
      }),
      { seed: 1, numRuns: 3 },
    );
  });

  test.each([0.35, 1.5])("takes twins at correlation 1 as one, at a volatility of %d", (vol) => {
    const market = ["B", "twin"].map((underlying) => ({ underlying, spot: 48, vol }));
    const trades = TRADES.slice(0, 4);
    const split = trades.map((own, i) => ({ ...own, underlying: market[i % 2].underlying }));
    const [one, two] = [trades, split].map((rows) =>
      bookOf(rows, { market, correlation: 1, csa: "delayed" }),
    );
    // The one underlying is tabulated and the twins are not, so this bounds the tables' error too.
    expectSameAdjustments(one, figuresOf(two), figuresOf(one), 1e-6);
  });

  test("never makes CVA worse by netting", () => {
    fc.assert(
      fc.property(fc.subarray(TRADES, { minLength: 2 }), (trades) => {
        const { figures, errors } = priceBy(method, bookOf(trades), QUICK);
        const apart = trades.reduce(
          (sum, own) => sum + priceBy("auto", bookOf([own])).figures.cva,
          0,
        );
        expect(figures.cva + 4 * errors.cva).toBeGreaterThanOrEqual(apart);
      }),
      { seed: 1, numRuns: 8 },
    );
  });

  test("gives a book of bought options no DVA at all", () => {
    const bought = [40, 60, 90].map((strike, i) => trade("B", "call", strike, 1 + i, 1));
    expect(figuresOf(bookOf(bought)).dva).toBe(0);
  });

  test("agrees with the heat kernel on more maturities than can end strata", () => {
    const problem = bookOf(manyTrades(60, [MARKET[1]]));
    const truth = priceBy("heat", problem).figures;
    expectAgreement(problem, priceBy(method, problem), truth);
  });

  test("does not miss a huge trade that lasts a day in a book of thirty years", () => {
    const problem = bookOf([trade("B", "call", 48, 1 / 365, 1e7), trade("B", "put", 48, 30, 1)]);
    expectAgreement(problem, priceBy(method, problem), priceBy("heat", problem).figures);
  });
});

test("a hundred underlyings at correlation 1 price as one", () => {
  const market = Array.from({ length: 100 }, (_, i) => ({
    underlying: `U${i}`,
    spot: 12,
    vol: 0.25,
  }));
  const trades = market.map(({ underlying }) => trade(underlying, "forward", 15, 2, 0.01));
  const problem = setProblem({ ...PAPER, trades, market, correlation: 1 });
  const truth = priceBy("heat", tradeProblem({ ...PAPER, type: "forward" })).figures;
  expectAgreement(problem, priceBy("qmc", problem, QUICK), truth);
});
