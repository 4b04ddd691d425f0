import { addValues } from "../../../../src/engine/methods/simulation/kernel";
import { claimOf, PAYOFFS } from "../../../../src/engine/products/claim";
import { tradeValue } from "../../support";

test.each(PAYOFFS)("the kernel values a %s as the model does, in the tails too", (payoff) => {
  const logs = Float64Array.from({ length: 241 }, (_, i) => 2.5 + Math.sinh((i - 120) / 24));
  const levels = logs.map(Math.exp);
  for (const strike of [0, 15]) {
    for (const volatility of [1e-4, 0.25, 3]) {
      for (const time of [0, 9.99, 10]) {
        const trade = { underlying: 0, payoff, strike, maturity: 10, quantity: -2 };
        const underlying = { spot: 12, volatility, drift: 0.01 };
        const market = { rate: 0.03, underlyings: [underlying], correlation: [[1]] };
        const years = 10 - time;
        const claim = claimOf(trade);
        const position: any = {
          ...claim,
          asset: claim.asset * Math.exp(0.01 * years),
          moneyness: 0.01 * years - Math.log(strike),
        };
        const values = new Float64Array(logs.length);
        const points = { count: logs.length, points: logs, levels };
        addValues(position, Math.exp(-0.03 * years), volatility * Math.sqrt(years), points, values);
        const misses = levels.map((spot, i) => {
          const exact = tradeValue(trade, market, time, spot);
          return Math.abs(values[i] - exact) / (Math.abs(exact) + 15);
        });
        expect(Math.max(...misses)).toBeLessThan(1e-7);
      }
    }
  }
});
