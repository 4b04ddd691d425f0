import { normalCdf } from "../../../src/engine/math/normal";
import { PAPER, setProblem } from "../../reference/problems";
import { normalDensity, simpson } from "../simpson";
import { priceBy, trade } from "./simulation/support";

const [SPOT, VOL, MATURITY] = [100, 0.3, 2];
const CREDIT = { ...PAPER, r: 0, lambdaC: 0.05, RC: 0.4, lambdaB: 0.02 };

function valueOf({ type, strike, quantity }, spot, deviation) {
  const d2 = Math.log(spot / strike) / deviation - deviation / 2;
  const call = spot * normalCdf(d2 + deviation) - strike * normalCdf(d2);
  const forward = spot - strike;
  return quantity * { call, forward, put: call - forward, "digital call": normalCdf(d2) }[type];
}

/** By brute force, in the log of the time left, over the spots within `width` of the `strike`. */
function exactCva(trades, strike, width) {
  const density = (logLeft) => {
    const left = Math.exp(logLeft);
    const spread = VOL * Math.sqrt(MATURITY - left);
    const exposure = (spot) => {
      const value = trades.reduce((sum, own) => sum + valueOf(own, spot, VOL * left ** 0.5), 0);
      const chance = normalDensity(Math.log(spot / SPOT) / spread + spread / 2) / (spot * spread);
      return Math.max(value, 0) * chance;
    };
    const band = [strike - 2 * width, strike + 2 * width];
    return left * Math.exp(-0.07 * (MATURITY - left)) * simpson(exposure, band, 200);
  };
  return -0.03 * simpson(density, [-22, -2], 200);
}

const on = (type, strike, quantity) => trade("A", type, strike, MATURITY, quantity);
const cash = (amount) => [on("forward", 100, 1), on("forward", 100 + amount, -1)];

describe.each([
  [
    "a butterfly",
    110,
    1.5,
    [on("call", 108.5, 1), on("call", 110, -2), on("call", 111.5, 1), ...cash(-1)],
  ],
  [
    "a corridor",
    80,
    0.3,
    [on("digital call", 79.7, 1), on("digital call", 80.3, -1), ...cash(-0.6)],
  ],
  ["a short straddle", 125, 0.8, [on("call", 125, -1), on("put", 125, -1), ...cash(0.8)]],
])("%s that is an asset only in its last days", (_, strike, width, trades) => {
  const market = [{ underlying: "A", spot: SPOT, vol: VOL }];
  const problem = setProblem({ ...CREDIT, trades, market });
  const exact = exactCva(trades, strike, width);

  test.each(["heat", "fourier", "fd"])("is found by %s", (method) => {
    const { figures, errors } = priceBy(method, problem);
    expect(Math.abs(figures.cva - exact)).toBeLessThan(errors.cva + 1e-3 * -exact);
  });

  test.each(["mc", "qmc"])("is found by %s", (method) => {
    const { figures, errors } = priceBy(method, problem);
    expect(Math.abs(figures.cva - exact)).toBeLessThan(4 * errors.cva);
    expect(errors.cva).toBeLessThan(0.15 * -exact);
  });
});
