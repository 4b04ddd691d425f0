import { TABLE_ACCURACY, TabulatedFunction } from "../../../../src/engine/math/tabulated-function";
import { ClaimBook } from "../../../../src/engine/methods/equation/claim-book";
import { resolveHoldings } from "../../../../src/engine/released/resolve";
import { PAYOFFS } from "../../../../src/engine/products/claim";
import { PAPER, tradeProblem } from "../../../reference/problems";
import { distance, priceBy, tradeValue } from "../../support";

const paper = tradeProblem({ ...PAPER, dividend: 0.01, sX: 0.01 });
const { market } = paper;
const [underlying] = market.underlyings;
const RANGE = { low: -12, high: 12 };

function book(count) {
  return Array.from({ length: count }, (_, i) => ({
    underlying: 0,
    payoff: PAYOFFS[i % PAYOFFS.length],
    strike: 8 + 10 * ((i * Math.SQRT2) % 1),
    maturity: (3 * (i + 1)) / count,
    quantity: (i % 2 ? -1 : 1) * (1 + ((i * Math.PI) % 1)),
  }));
}

describe("a book", () => {
  test.each([7, 150])(
    "of %d trades has the sum of their Black-Scholes values, with or without tables",
    (count) => {
      const trades = book(count);
      const curves = new ClaimBook(
        resolveHoldings({ trades, market }).trades,
        resolveHoldings(paper).market,
      );
      expect(curves.noise > 1e-14).toBe(count === 150);
      for (let time = 0.003; time < 3; time += 0.007) {
        const curve = curves.valueOn(time, time, RANGE).mean;
        for (const w of [-4, -0.3, 0.9, 2.5]) {
          const spot =
            underlying.spot *
            Math.exp(
              (underlying.drift - underlying.volatility ** 2 / 2) * time +
                underlying.volatility * w,
            );
          const truth = trades.reduce(
            (sum, trade) => sum + tradeValue(trade, market, time, spot),
            0,
          );
          expect(Math.abs(curve.at(w) - truth)).toBeLessThan(1e-13 * curves.gross);
        }
      }
    },
  );

  test.each([0.3, 0.41, 3 / 7])(
    "has a table on date %d that keeps its values and means",
    (time) => {
      const holdings = resolveHoldings({ trades: book(7), market });
      const claims = new ClaimBook(holdings.trades, holdings.market);
      const { mean: exact } = claims.valueOn(time, time, RANGE);
      const table = TabulatedFunction.of(exact);
      const within = TABLE_ACCURACY * claims.gross;
      for (let w = -3; w < 3; w += 0.0137) {
        expect(Math.abs(table.at(w) - exact.at(w))).toBeLessThan(within);
        for (const deviation of [0.02, 0.5]) {
          const [ours, truth] = [table, exact].map((own) =>
            own.partialMean(w, deviation, w - 0.1, Infinity),
          );
          expect(Math.abs(ours - truth)).toBeLessThan(within);
        }
      }
    },
  );

  test.each(["none", "delayed-drift"])("tables leave the price as it is under %s", (csa) => {
    const exact = {
      ...paper,
      trades: book(99).map((trade, i) =>
        i % 3 ? { ...trade, payoff: "forward" as const } : trade,
      ),
      collateral: tradeProblem({ ...PAPER, csa }).collateral,
    };
    const hundredth = { ...exact.trades[0], maturity: 0.01, quantity: 1e-15 };
    const tabulated = { ...exact, trades: [...exact.trades, hundredth] };
    expect(
      distance(exact, priceBy("heat", tabulated).figures, priceBy("heat", exact).figures),
    ).toBeLessThan(1e-8);
  });
});
