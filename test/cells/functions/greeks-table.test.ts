import { cells } from "../../../src/cells";
import { column, CREDIT, entry, expectNear, MARKET, PAPER, TRADES } from "../support";

const HEADER = ["Greek", "V", "CVA", "DVA", "FCA", "COLVA", "Total", "Unit"];
const CURVES = [
  ["time", "EUR", "EUR 6M"],
  ["1Y", 0.019, 0.021],
  ["5Y", 0.027, 0.03],
];
const HAZARDS = [
  [1, 0.01],
  [3, 0.03],
];
const SWAP = [
  0.03,
  0.028,
  3,
  [
    ["6M", 0.01],
    ["2Y", 0.009],
  ],
  CURVES,
  HAZARDS,
  0.4,
  0.01,
  0.4,
  "payer swap",
  1e7,
  null,
  null,
];
const OPTION = [
  100,
  95,
  3,
  [
    ["6M", 0.3],
    ["2Y", 0.25],
  ],
  CURVES,
  HAZARDS,
  0.4,
  0.01,
  0.4,
  "forward",
  10,
  null,
  null,
];

test.each([
  [
    "a swap",
    [...SWAP, "buckets=true; index=EUR 6M"],
    ["EUR 1Y", "EUR 5Y", "EUR 6M 1Y", "EUR 6M 5Y", "6M into 30M", "2Y into 1Y", "1Y", "3Y", "flat"],
  ],
  [
    "a forward",
    [...OPTION, "buckets=true; repo=1%"],
    ["EUR 1Y", "EUR 5Y", "repo", "6M", "2Y", "1Y", "3Y", "flat"],
  ],
])("the buckets of %s add up to the parallel figures", (_, args, names) => {
  const table = cells.GREEKS(...args);
  expect(column(table, "Bucket")).toEqual([...Array(7).fill(""), ...names]);
  for (const greek of ["Rho", "Vega", "CS01 C", "CS01 B"]) {
    for (const figure of ["V", "CVA", "Total"]) {
      const [whole, ...parts] = column(
        table.filter((row, i) => i === 0 || row[0] === greek),
        figure,
      );
      const size = parts.reduce((sum, part) => sum + Math.abs(part), 0);
      expectNear(
        parts.reduce((a, b) => a + b),
        whole,
        1e-4 * size + 1e-6,
      );
    }
  }
});

test("a swap's greeks are per bp, and on a flat curve its value grows at r", () => {
  const table = cells.GREEKS(0.032, 0.03, 10, 0.009, 0.03, 0, 0.4, null, null, "payer swap", 1e7);
  expect(column(table, "Unit").slice(0, 3)).toEqual(["per bp", "per bp squared", "per bp"]);
  expect(entry(table, "Delta", "V")).toBeCloseTo(170208.994 / 20, 2);
  expect(entry(table, "Theta", "V")).toBeCloseTo((170208.994 * 0.03) / 365, 4);
});

test("Bucket and Error come last, and only when they are asked for", () => {
  const set = (options: string) =>
    cells.NET_GREEKS(TRADES.slice(0, 3), MARKET, 0.03, ...CREDIT, null, null, null, options);
  expect(cells.GREEKS(...PAPER)[0]).toEqual(HEADER);
  expect(set("buckets=no")[0]).toEqual([...HEADER, "Underlying"]);
  expect(set("errors=true; buckets=true")[0]).toEqual([...HEADER, "Underlying", "Bucket", "Error"]);
});

test("a simulated greek is within four of its errors of the exact one", () => {
  const by = (method: string) => cells.GREEKS(...PAPER, "forward", 1, null, method, "errors=true");
  const [exact, simulated] = [by("heat"), by("mc")];
  for (const greek of ["Delta", "Vega", "Rho", "CS01 C"]) {
    const [total, error] = [entry(exact, greek, "Total"), entry(simulated, greek, "Error")];
    expect(error).toBeGreaterThan(0);
    expect(error).toBeLessThan(0.1 * Math.abs(total));
    expectNear(entry(simulated, greek, "Total"), total, 4 * error + 1e-3 * Math.abs(total));
  }
});

test("a forward with no hazard has the CS01 of one with very little", () => {
  const cs01 = (hazard: number) =>
    entry(
      cells.GREEKS(100, 100, 2, 0.2, 0.03, hazard, 0.4, null, null, "forward"),
      "CS01 C",
      "CVA",
    );
  expect(cs01(0)).toBeLessThan(0);
  expect(cs01(0)).toBeCloseTo(cs01(1e-9), 9);
});

test("a set's rows name their currencies, pairs and curves", () => {
  const trades = [
    ["underlying", "type", "strike", "maturity", "quantity"],
    ["EURUSD", "forward", 1.1, 2, 1e6],
  ];
  const market = [
    ["underlying", "spot", "vol"],
    ["EURUSD", 1.1, 0.1],
  ];
  const r = [
    ["time", "EUR", "USD"],
    ["1Y", 0.02, 0.04],
    ["5Y", 0.025, 0.038],
  ];
  const table = cells.NET_GREEKS(
    trades,
    market,
    r,
    ...CREDIT,
    null,
    null,
    null,
    "currency=USD; buckets=true",
  );
  const rows = (greek: string) => table.filter(([name]) => name === greek);
  expect(rows("Delta").map((row) => row.slice(7, 9))).toEqual([
    ["per unit of spot", "EURUSD"],
    ["per bp", "USD"],
    ["per bp", "EUR"],
  ]);
  const [, ...buckets] = rows("Rho");
  expect(buckets.map((row) => row.at(-1))).toEqual(["USD 1Y", "USD 5Y", "EUR 1Y", "EUR 5Y"]);
  expect(Number(buckets[2][1]) + Number(buckets[3][1])).toBeCloseTo(Number(rows("Delta")[2][1]), 4);
});
