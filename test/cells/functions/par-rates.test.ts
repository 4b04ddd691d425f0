import { cells } from "../../../src/cells";
import { column, messageOf } from "../support";

const QUOTES = [
  ["Curve", "Tenor", "Rate", "Day Count"],
  ["EUR 6M", "5Y", 0.026, ""],
  ["EUR", "5Y", 0.023, ""],
  ["EUR", "1Y", 0, ""],
];

test("a one-year par rate on a flat curve is its annual rate", () => {
  expect(cells.SWAP_RATE(1, 0.03)).toBeCloseTo(Math.expm1(0.03), 15);
  expect(cells.SWAP_RATE(1, 0.03, "index=SOFR")).toBeCloseTo((Math.expm1(0.03) * 360) / 365, 15);
});

test("curves come out with discount curves first, and give back their quotes under each row's terms", () => {
  const curves = cells.ZERO_CURVE([
    ...QUOTES.slice(0, 3),
    ["EUR", "1Y", "0", 0],
    ["EUR 6M", "2Y", 0.02, "Act/365F"],
  ]);
  expect(column(curves, "Curve")).toEqual(["EUR", "EUR", "EUR 6M", "EUR 6M"]);
  expect(column(curves, "Time")).toEqual([1, 5, 2, 5]);
  expect(cells.SWAP_RATE(1, curves)).toBeCloseTo(0, 14);
  expect(cells.SWAP_RATE(5, curves, "index=Euribor 6M")).toBeCloseTo(0.026, 14);
  expect(cells.SWAP_RATE(2, curves, "index=EUR 6M; dayCount=Act/365F")).toBeCloseTo(0.02, 14);
});

test("dated quotes and high rates come back too", () => {
  const options = "asOf=2026-12-21; payments=3M";
  const curve = cells.ZERO_CURVE(
    [
      ["2027-07-31", "42%"],
      ["2029-12-21", "35%"],
    ],
    options,
  );
  expect(cells.SWAP_RATE("2027-07-31", curve, options)).toBeCloseTo(0.42, 13);
  expect(cells.SWAP_RATE("2029-12-21", curve, options)).toBeCloseTo(0.35, 13);
});

test.each<[unknown, string]>([
  [QUOTES, "quotes row 4: rate is 0, which could be zero or a blank"],
  [QUOTES.slice(0, 2), 'no curve to discount "EUR 6M" on'],
  [
    [
      [1, 3.5],
      [2, 3.6],
    ],
    "quotes row 1: rate is 3.5",
  ],
  [
    [
      [1, 0.03],
      ["12M", 0.04],
    ],
    "Keep one",
  ],
  [
    [
      [10, 0.01],
      [11, 0.19],
    ],
    "quotes row 2: no forward rate",
  ],
  [
    [
      ["tenor", "zero"],
      [1, 0.03],
    ],
    'no column "rate"',
  ],
  [
    [
      ["tenor", "rate", "type"],
      [1, 0.03, "Future"],
    ],
    "only swaps",
  ],
])("ZERO_CURVE refuses %j", (quotes, message) => {
  expect(messageOf(() => cells.ZERO_CURVE(quotes))).toContain(message);
});
