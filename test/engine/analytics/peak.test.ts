import { readSetRequest } from "../../../src/cells/requests/set-request";
import { exposure, greatestPotential } from "../../../src/engine/analytics/exposure";
import { run } from "../../../src/engine/methods/price";
import { MARKET, TRADES } from "../../cells/support";

const times = Array.from({ length: 41 }, (_, i) => (3 * i) / 40);
const oneUnderlying = [...TRADES.slice(0, 3), ["T5", "A", "forward", 95, 3, 900]];

test.each([
  ["heat", oneUnderlying, "none"],
  ["heat", oneUnderlying, "delayed"],
  ["qmc", TRADES, "none"],
  ["qmc", TRADES, "delayed"],
  ["mc", TRADES, "one-way"],
])("the search for the peak by %s finds the profile's own, case %#", (method, trades, csa) => {
  const args = { trades, market: MARKET, r: 0.03, correlation: 0.3, csa, method };
  const { problem, settings } = readSetRequest({ ...args, options: "paths=4096" });
  const request = { times, quantile: 0.95 };
  const profile = run(exposure(problem, settings, request)).map(({ potential }) => potential);
  expect(Math.max(...profile)).toBeGreaterThan(0);
  expect(run(greatestPotential(problem, settings, request))).toBe(Math.max(...profile));
});
