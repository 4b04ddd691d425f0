import { waitOnTheWeb } from "../../src/functions/web-limits";

const grid = (rows: number) =>
  Array.from({ length: rows }, () => new Array(100).fill(-0.012345678901234567));

test("the largest grid is handed over, but never together with another large result", () => {
  expect([2000, 2000, 10, 1000].map((rows) => waitOnTheWeb(grid(rows), 1e6))).toEqual([
    0, 4000, 0, 8000,
  ]);
  expect(waitOnTheWeb(grid(2000), 2e6)).toBe(0);
});

test("a result that could never arrive is refused with the cure", () => {
  expect(() => waitOnTheWeb(grid(2500), 0)).toThrow(/4,900,000 bytes.*smaller table/);
});
