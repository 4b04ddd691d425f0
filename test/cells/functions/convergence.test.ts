import { cells } from "../../../src/cells";
import { convergencePlan, fittedOrder } from "../../../src/cells/functions/convergence";
import { column, CREDIT, expectNear, messageOf, PAPER, PAPER_TOTAL } from "../support";

const study = (method: unknown, options?: unknown) =>
  cells.CONVERGENCE(...PAPER, null, null, null, method, options);
const powersOfTwo = (from: number, to: number) =>
  Array.from({ length: from - to + 1 }, (_, i) => 2 ** (from - i));

function orderOf([[vary], ...rows]: any[][]) {
  return fittedOrder(
    vary,
    rows.map(([setting, value, error]) => ({ setting, value, error })),
  );
}

test("the paper's grid converges at second order in dx", () => {
  const table = study("fd", "xMin=-5; xMax=5");
  expect(table[0]).toEqual(["dx", "Value", "Error", "Difference", "Order"]);
  expect(column(table, "dx")).toEqual(powersOfTwo(-2, -8));
  [3.6e-3, 2.4e-4, 1.5e-5, 9.6e-7].forEach((relative, i) => {
    expectNear(Math.abs(column(table, "Difference")[2 * i] / PAPER_TOTAL), relative, relative / 4);
  });
  expect(column(table, "Order").slice(0, 2)).toEqual(["", ""]);
  expectNear(column(table, "Order").at(-1), 2, 0.1);
  expectNear(orderOf(table), 2, 0.15);
});

test("the time step converges at second order, and flattens at the error of dx", () => {
  const table = study("fd", "vary=dt; dx=2^-6; xMin=-5; xMax=5");
  expect(column(table, "dt")).toEqual(powersOfTwo(-2, -10));
  expectNear(orderOf(table), 2, 0.2);
  expectNear(Math.abs(column(table, "Difference").at(-1) / PAPER_TOTAL), 1.5e-5, 4e-6);
});

test("the paper's boundary matters only when the edge is near the spot", () => {
  const table = study("fd", "vary=xMax; dx=2^-6; xMin=-5; boundary=log-linear");
  expect(column(table, "xMax")).toEqual([3, 3.5, 4, 5, 6, 7, 8]);
  const errors = column(table, "Difference").map((x) => Math.abs(x / PAPER_TOTAL));
  expectNear(errors[0], 2e-2, 5e-3);
  for (const error of errors.slice(3)) expectNear(error, 1.5e-5, 4e-6);
});

test("Monte Carlo converges at order one half, and Sobol points faster", () => {
  const table = study("mc");
  expect(column(table, "Order")[0]).toBe("");
  for (const order of column(table, "Order").slice(1)) expectNear(order, 0.5, 0.15);
  expectNear(orderOf(table), 0.5, 0.05);
  expect(orderOf(study("qmc"))).toBeGreaterThan(0.65);
});

test.each(["ds", "dy"])("the trapezoid rule nears the exact value as %s shrinks", (vary) => {
  const table = study("heat", vary === "ds" ? null : "vary=dy");
  const differences = column(table, "Difference").map(Math.abs);
  expect(table[0][0]).toBe(vary);
  // The last row is at least as fine as the paper's benchmark rule, which reaches 3e-6.
  expect(differences.at(-1) / -PAPER_TOTAL).toBeLessThan(3.5e-6);
  expect(differences[0]).toBeGreaterThan(10 * differences.at(-1));
});

test("the steps suit a one-week trade on a large spot", () => {
  const table = cells.CONVERGENCE(
    5000,
    5000,
    "1W",
    0.15,
    0.03,
    ...CREDIT,
    "forward",
    1,
    null,
    "fd",
    "component=CVA",
  );
  expect(Math.abs(column(table, "Difference").at(-1) / column(table, "Value").at(-1))).toBeLessThan(
    1e-4,
  );
});

test("under auto the method is the one that the setting belongs to, or the first that applies", () => {
  const planFor = (options: string) =>
    convergencePlan([...PAPER, null, null, "delayed", null, options]);
  expect(planFor("")).toMatchObject({ method: "fd", vary: "dx", component: "total" });
  expect(planFor("vary=paths")).toMatchObject({ method: "mc", vary: "paths" });
  expect(planFor("mta=0.1")).toMatchObject({ method: "mc", vary: "paths", reference: undefined });
});

// prettier-ignore
test("the plan's rows price to the table's values, and keep the terms of the contract", () => {
  const args = [...PAPER, "forward", 1, "two-way", "mc", [["thresholdC", "none"], ["thresholdB", 0], ["sX", 0.01], ["paths", 1000]]];
  const [first] = convergencePlan(args).rows;
  expect(first.setting).toBe(1000);
  expect(cells.TOTAL(...first.args)).toBe(cells.TOTAL(...args));
  expect(cells.CONVERGENCE(...args)[1][1]).toBe(cells.TOTAL(...args));
});

test.each([
  ["closed", "", 'method is "closed", which has no setting to refine. Use fd, heat, mc or qmc.'],
  ["fourier", "", "no setting to refine"],
  [
    "fd",
    "vary=paths",
    'vary is "paths", which is a setting of mc and qmc. For fd, vary dx, dt or xMax.',
  ],
  ["mc", "paths=1e12", "The limit is"],
])("%s with %j is refused with the cure", (method, options, message) => {
  expect(messageOf(() => study(method, options))).toContain(message);
});
