import { greeks } from "../../../src/engine/analytics/greeks";
import { run } from "../../../src/engine/methods/price";
import { resolve } from "../../../src/engine/released/resolve";
import { PAPER, setProblem, tradeProblem } from "../../reference/problems";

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
