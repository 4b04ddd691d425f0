import { cells } from "../../../src/cells";
import { readYieldCurves } from "../../../src/cells/tables/yield-curves";
import { transpose } from "../../../src/cells/values/grid";
import { discountFactor } from "../../../src/engine/market/curve";
import { withBlanks } from "../../reference/cases";
import { BLANKS, column, damaged, messageOf, PAPER, SEEDED, valueOrClearError } from "../support";
import fc from "fast-check";

const ROWS = [
  [1, 0.02],
  [2, 0.025],
  [5, 0.03],
];
const ZEROS = [["time", "zero"], ...ROWS];
const AS_OF = 46_377;
const read = (table: unknown) => readYieldCurves(table, { asOf: AS_OF });
const under = (header: unknown[], row: (time: number, zero: number) => unknown[]) => [
  header,
  ...ROWS.map(([time, zero]) => row(time, zero)),
];

test.each<[string, unknown]>([
  ["a header", ZEROS],
  ["no header", ROWS],
  ["rows out of order", [ROWS[2], ROWS[0], ROWS[1]]],
  ["across", transpose(ZEROS)],
  ["a title that says tenor", [["Zero curve by tenor", ""], ["", ""], ...ZEROS]],
  ["tenors and percent", under(["Tenor", "Zero Rate (%)"], (t, z) => [`${t}Y`, 100 * z])],
  ["basis points", under(["Zero (bp)", "Months"], (t, z) => [1e4 * z, 12 * t])],
  ["dated discount factors", under(["Date", "DF"], (t, z) => [AS_OF + 365 * t, Math.exp(-z * t)])],
  [
    "a row for today",
    [["time", "discount"], [0, 1], ...ROWS.map(([t, z]) => [t, Math.exp(-z * t)])],
  ],
  [
    "both figures",
    under(["Time", "Zero", "Discount", "Curve"], (t, z) => [t, z, Math.exp(-z * t), ""]),
  ],
  [
    "a name on the first row alone",
    under(["Curve", "Time", "Zero"], (t, z) => [t === 1 ? "EUR" : "", t, z]),
  ],
  ["a name as the heading", under(["Time", "USD zero rate"], (t, z) => [t, z])],
])("reads a curve with %s", (_, table) => {
  for (const blank of BLANKS) {
    const [{ forwards }, ...others] = read(withBlanks([table], blank)[0]);
    expect(others).toEqual([]);
    // Between rows log P is linear, and after the last the forward rate holds.
    expect(discountFactor(forwards, 1.5)).toBeCloseTo(Math.exp(-0.035), 14);
    expect(discountFactor(forwards, 8)).toBeCloseTo(Math.exp(-0.25), 14);
  }
});

test("reads several curves alike by rows and by columns", () => {
  const long = [
    ["curve", "time", "zero"],
    ["USD", 1, 0.04],
    ["USD", 2, 0.041],
    ["EUR 6M", 2, 0.02],
  ];
  const wide = [
    ["time", "USD", "EUR 6M"],
    [1, 0.04, ""],
    [2, 0.041, 0.02],
  ];
  expect(read(wide)).toEqual(read(long));
  expect(read(long)).toMatchObject([
    { name: "USD", currency: "USD", isIndex: false, pillars: ["1Y", "2Y"] },
    { name: "EUR 6M", currency: "EUR", isIndex: true },
  ]);
});

test.each<[unknown, string]>([
  [[["tenor", "rate"], ...ROWS], "ZERO_CURVE"],
  [[["tenor", "par rate"], ...ROWS], "ZERO_CURVE"],
  [[["tenor", "USD swap rate"], ...ROWS], "ZERO_CURVE"],
  [[["Par swap rates", ""], ...ROWS], "ZERO_CURVE"],
  [[["time", "zero (annual)"], ...ROWS], "continuously"],
  [[[1, 0.98]], "Head discount factors"],
  [[...ZEROS, [7, 3.5]], "r row 5: zero is 3.5"],
  [[...ZEROS, [7, 0.5]], "Write 0.5% or 0.005"],
  [[...ZEROS, [7, 0]], "could be zero or a blank cell"],
  [[...ZEROS, [2, 0.026]], "r row 5: time is 2, as in row 3"],
  [[...ZEROS, [-1, 0.02]], "r row 5"],
  [[...ZEROS, [5.001, 0.04]], "r row 5: it implies a forward rate"],
  [
    [
      ["time", "discount"],
      [1, 0.98],
      [2, -0.9],
    ],
    "r row 3",
  ],
  [
    [
      ["time", "zero", "discount"],
      [1, 0.02, 0.9],
    ],
    "Keep one of the two",
  ],
  [
    [
      ["curve", "time", "zero"],
      ["USD", 1, 0.02],
      ["Libor", 1, 0.02],
    ],
    'r row 3: curve is "Libor"',
  ],
  [
    [
      ["time", "USD", "Libor"],
      [1, 0.02, 0.02],
    ],
    '"Libor"',
  ],
  [
    [
      ["time", "USD", "EUR"],
      [1, 0.02, 0.02],
    ],
    "currency=USD",
  ],
  [
    [
      ["time", "EUR 6M"],
      [1, 0.02],
    ],
    "no discount curve for EUR",
  ],
])("refuses %j", (table, message) => {
  expect(messageOf(() => cells.PRICE(100, 100, 1, 0.2, table))).toContain(message);
});

test("a damaged curve gives a price or a clear error", () => {
  const table = under(["curve", "time", "zero"], (t, z) => ["EUR", t, z]);
  const prices = (r: unknown) =>
    Number.isFinite(valueOrClearError(() => cells.PRICE(100, 100, 1, 0.2, r)) ?? 0);
  fc.assert(fc.property(damaged(table), prices), SEEDED);
});

test.each(["closed", "heat", "fourier", "fd", "qmc"])(
  "flat tables give the flat numbers' result by %s",
  (method) => {
    const [S, K, T, sigma, r, ...credit] = PAPER;
    const by = (...market: unknown[]) =>
      column(cells.BREAKDOWN(S, K, T, ...market, ...credit, "call", 1, null, method), "Value");
    const flat = (level: number) => [0.5, 1, 5].map((time) => [time, level]);
    expect(by(flat(sigma), flat(r))).toEqual(by(sigma, r).map((x) => expect.closeTo(x, 7)));
  },
);

test.each<[unknown]>([
  [[["", "USD"], ...ROWS]],
  [under(["curve", "time", "zero"], (t, z) => [t === 1 ? "usd." : "USD", t, z])],
  [under(["curve", "time", "zero"], (t, z) => ["SOFR", t, z])],
  [under(["curve", "ccy", "time", "zero"], (t, z) => ["OIS", "USD", t, z])],
])("%j is the one discount curve of USD", (table) => {
  expect(read(table)).toEqual([{ ...read(ZEROS)[0], name: "USD", currency: "USD" }]);
});
