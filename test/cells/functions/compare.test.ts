import { cells } from "../../../src/cells";
import { comparePlan } from "../../../src/cells/functions/compare";
import { column, entry, messageOf, PAPER, PAPER_TOTAL } from "../support";

test("every method prices the paper's call, within its own error of the most accurate", () => {
  const table = cells.COMPARE(...PAPER);
  expect(table[0]).toEqual([
    "Method",
    "CVA",
    "DVA",
    "FCA",
    "COLVA",
    "Total",
    "Error",
    "Difference",
  ]);
  expect(column(table, "Method")).toEqual(["closed", "heat", "fourier", "fd", "mc", "qmc"]);
  expect(entry(table, "closed", "Difference")).toBe(0);
  for (const method of column(table, "Method")) {
    const [total, error, difference] = ["Total", "Error", "Difference"].map((name) =>
      entry(table, method, name),
    );
    expect(difference).toBeCloseTo(total - PAPER_TOTAL, 14);
    expect(Math.abs(difference)).toBeLessThanOrEqual((/mc/.test(method) ? 4 : 1) * error + 1e-15);
  }
});

test("each row is what its method gives with its own settings, and the plan says the same", () => {
  const args = [...PAPER, "forward", 1, null, "dx=0.125; paths=512; seed=3"];
  const rows = comparePlan(args).map(({ method, args }) => [method, cells.TOTAL(...args)]);
  expect(rows.map(([method]) => method)).toEqual(["heat", "fourier", "fd", "mc", "qmc"]);
  expect(
    cells
      .COMPARE(...args)
      .slice(1)
      .map((row) => [row[0], row[5]]),
  ).toEqual(rows);
});

test("only simulation applies to a minimum transfer", () => {
  expect(
    column(cells.COMPARE(...PAPER, null, null, "delayed", "mta=0.1; paths=256"), "Method"),
  ).toEqual(["mc", "qmc"]);
});

test("a method that misses the tolerance shows what it reached", () => {
  const table = cells.COMPARE(...PAPER, null, null, null, "tolerance=1e-12");
  expect(column(table, "Total")).toEqual(Array(6).fill(expect.closeTo(PAPER_TOTAL, 2)));
  expect(entry(table, "mc", "Error")).toBeGreaterThan(1e-9);
});

test("a method that is refused keeps its row and says why, unless all are", () => {
  const table = cells.COMPARE(...PAPER, null, null, null, "dx=1e-12; paths=256");
  expect(table[4]).toEqual(["fd", "", "", "", "", "", expect.stringContaining("The limit is"), ""]);
  expect(
    messageOf(() => cells.COMPARE(...PAPER, null, null, "delayed", "mta=1; paths=1e12")),
  ).toContain("The limit is");
});
