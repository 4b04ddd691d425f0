import {
  fittedOrder,
  observedOrders,
  refinements,
} from "../../../src/engine/analytics/convergence";
import { AGREEMENTS, flatHazard } from "../../../src/engine";
import { resolve } from "../../../src/engine/released/resolve";

const party = { hazard: flatHazard(0.05), recovery: 0.4 };
const CALL = resolve({
  trades: [{ underlying: 0, payoff: "call", strike: 15, maturity: 2, quantity: 1 }],
  market: {
    rate: 0.03,
    underlyings: [{ spot: 12, volatility: 0.25, drift: 0.03 }],
    correlation: [[1]],
  },
  counterparty: party,
  issuer: party,
  collateral: AGREEMENTS.none,
  collateralSpread: 0,
  hedge: "no-shortfall",
});

test("a step's order comes from the changes between points, without knowing the limit", () => {
  const points = [1, 0.5, 0.25, 0.125].map((setting) => ({
    setting,
    value: 7 + setting ** 3,
    error: 1,
  }));
  expect(observedOrders("dx", points)).toEqual(
    [undefined, undefined, 3, 3].map((x) => x && expect.closeTo(x, 12)),
  );
  expect(fittedOrder("dx", points)).toBeCloseTo(3, 12);
});

test("a simulation's order comes from its standard errors", () => {
  const points = [100, 400, 900].map((setting) => ({ setting, value: 7, error: setting ** -0.5 }));
  expect(observedOrders("paths", points)).toEqual(
    [undefined, 0.5, 0.5].map((x) => x && expect.closeTo(x, 12)),
  );
  expect(fittedOrder("paths", points)).toBeCloseTo(0.5, 12);
});

test("values that do not change have no order", () => {
  const points = [1, 0.5, 0.25].map((setting) => ({ setting, value: 0, error: 0 }));
  expect(observedOrders("dt", points)).toEqual([undefined, undefined, undefined]);
  expect(fittedOrder("dt", points)).toBeUndefined();
});

test.each([0.3, 0.01, 2 ** -10, 1e-9, 50])(
  "the steps halve and pass through a given dx of %d",
  (dx) => {
    const steps = refinements(CALL, { method: "fd", dx }, "dx");
    expect(steps).toContain(dx);
    expect(steps.length).toBeGreaterThanOrEqual(7);
    expect(steps.length).toBeLessThanOrEqual(12);
    steps.slice(1).forEach((step, i) => expect(step).toBe(steps[i] / 2));
  },
);
