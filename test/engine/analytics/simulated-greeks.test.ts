import { greeks } from "../../../src/engine/analytics/greeks";
import { run } from "../../../src/engine/methods/price";
import { resolve } from "../../../src/engine/released/resolve";
import { swapTrade } from "../../../src/engine/products/trade";
import { PAPER, setProblem, tradeProblem } from "../../reference/problems";
import { curveOf, market, problemOf, rates, swap } from "../rates";

const greekOf = (problem, settings, name) =>
  run(greeks(problem, settings)).find((own) => own.name === name)!;

test("theta under weekly calls does not depend on the method, with thirty forwards", () => {
  const trades = Array.from({ length: 30 }, (_, i) => ({
    underlying: "A",
    type: "forward",
    strike: 90 + i,
    maturity: 0.05 + 0.0137 * i,
    quantity: i % 3 ? 10 : -12,
  }));
  const market = [{ underlying: "A", spot: 100, vol: 0.25 }];
  const problem = resolve(
    setProblem({ ...PAPER, trades, market, csa: "delayed", frequency: "weekly" }),
  );
  const exact = greekOf(problem, { method: "heat" }, "theta").figures.total;
  const { figures, error } = greekOf(problem, { method: "qmc" }, "theta");
  expect(Math.abs(figures.total - exact)).toBeLessThan(4 * error);
  expect(error).toBeLessThan(0.02 * Math.abs(exact));
});

test("the standard error of a simulated greek is its spread over seeds", () => {
  const problem = resolve(tradeProblem({ ...PAPER, type: "forward" }));
  const exact = run(greeks(problem, { method: "heat" }));
  const scores = Array.from({ length: 8 }, (_, seed) =>
    run(greeks(problem, { method: "mc", paths: 1024, seed })).map(
      ({ figures, error }, i) => (figures.total - exact[i].figures.total) / error,
    ),
  ).flat();
  const spread = Math.hypot(...scores) / Math.sqrt(scores.length);
  expect(spread).toBeGreaterThan(0.6);
  expect(spread).toBeLessThan(1.5);
});

test("a swap book's simulated slopes, buckets too, are within their errors of the heat kernel's", () => {
  const trades = [3, 5.5].map((end, i) =>
    swapTrade(swap({ end, payer: i === 0, floating: 6 * i }), 1e6),
  );
  const problem = problemOf(trades, market([curveOf(0.02, 0.035)], [rates(0, 0.01, 0.03)]));
  const [exact, simulated] = (["heat", "qmc"] as const).map((method) =>
    run(greeks(problem, { method, paths: 2048 }, { buckets: true })),
  );
  simulated.forEach(({ figures, error }, i) => {
    const gap = Math.abs(figures.total - exact[i].figures.total);
    expect(gap).toBeLessThanOrEqual(4 * error + 1e-4 * Math.abs(figures.total) + 1e-9);
  });
});
