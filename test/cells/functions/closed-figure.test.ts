import { closedFigure } from "../../../src/cells/functions/closed-figure";
import { cells } from "../../../src/cells/index";
import { forAll, trades } from "../../engine/support";

const PAPER = [12, 15, 2, 0.25, 0.03, 0.05, 0.4, 0.02, 0.4];

describe("a figure priced on the page", () => {
  test("has the cell's own digits, wherever auto takes the closed form", () => {
    forAll(trades, 100, ({ S, K, T, sigma, r, lambdaC, RC, lambdaB, RB, type, quantity }) => {
      for (const csa of [null, "one-way", "two-way", "delayed-drift"]) {
        const args = [S, K, T, sigma, r, [[lambdaC]], RC, [[lambdaB]], RB, type, quantity, csa];
        const closed = cells.BREAKDOWN(...args)[1][3] === "closed";
        for (const name of ["CVA", "DVA", "ADJUSTED"] as const) {
          expect(closedFigure(name, args)).toBe(closed ? cells[name](...args) : undefined);
        }
      }
    });
  });

  test.each([
    ["another method", "CVA", [...PAPER, "call", 1, "none", "fd"]],
    ["options", "CVA", [...PAPER, "call", 1, "none", "auto", "sX=1%"]],
    ["a curve", "CVA", PAPER.with(5, [[1, 0.05]])],
    ["bad input", "CVA", PAPER.with(3, 25)],
    ["a table", "BREAKDOWN", PAPER],
  ])("is left to a worker for %s", (_, name, args) => {
    expect(closedFigure(name, args)).toBeUndefined();
  });
});
