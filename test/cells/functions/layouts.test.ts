import { cells } from "../../../src/cells";
import { figuresTask } from "../../../src/cells/functions/figures";
import { FIGURE_FUNCTIONS } from "../../../src/cells/signatures";
import { run } from "../../../src/engine/methods/price";
import {
  column,
  CORRELATION,
  CREDIT,
  entry,
  expectNear,
  MARKET,
  messageOf,
  PAPER,
  TRADE,
  TRADES,
} from "../support";

const ITEMS = ["V", "CVA", "DVA", "FCA", "COLVA", "FVA", "Total", "Adjusted"];
const GREEKS = ["Delta", "Gamma", "Vega", "Rho", "Theta", "CS01 C", "CS01 B"];
const FIGURES = ["V", "CVA", "DVA", "FCA", "COLVA", "Total"];
const FORWARD = [...PAPER, "forward", -3, "two-way", null, "thresholdC=1; thresholdB=2; sX=1%"];
const sum = (values: number[]) => values.reduce((a, b) => a + b);

test("BREAKDOWN lists the figures that the single functions give, from one solve", () => {
  const table = cells.BREAKDOWN(...FORWARD);
  expect(table[0]).toEqual(["Item", "Value", "Error", "Method"]);
  expect(column(table, "Item")).toEqual(ITEMS);
  const shared = run(figuresTask(FORWARD));
  Object.entries(FIGURE_FUNCTIONS).forEach(([name, figure], i) => {
    expect(cells[name as "CVA"](...FORWARD)).toBe(table[i + 2][1]);
    expect(shared[figure]).toBe(table[i + 2][1]);
  });
});

test.each(["closed", "heat", "fourier", "fd", "mc", "qmc"])(
  "BREAKDOWN names %s when that is asked for",
  (method) => {
    expect(column(cells.BREAKDOWN(...PAPER, null, null, null, method), "Method")).toEqual(
      Array(8).fill(method),
    );
  },
);

describe("FD_GRID", () => {
  const grid = (options?: string) =>
    cells.FD_GRID(...PAPER, "forward", null, null, options) as number[][];

  test("has times across and spots down, evenly in log S and through S", () => {
    const [[corner, ...times], ...rows] = grid();
    expect(corner).toMatch(/^Total/);
    expect(times).toEqual(Array.from({ length: 21 }, (_, i) => expect.closeTo(i / 10, 14)));
    expect(rows).toHaveLength(41);
    rows
      .slice(1)
      .forEach(([spot], i) => expect(spot / rows[i][0]).toBeCloseTo(rows[1][0] / rows[0][0], 12));
    expect(rows.find(([spot]) => spot === 12)!.at(-1)).toBeCloseTo(
      cells.TOTAL(...PAPER, "forward"),
      6,
    );
  });

  test("takes its component, size and span from the options", () => {
    const table = grid("component=DVA; spots=2; times=4; minSpot=5; maxSpot=20");
    expect(table.slice(1).map(([spot]) => spot)).toEqual([5, expect.closeTo(10, 12), 20]);
    expect(table[0].slice(1)).toEqual([0, 0.5, 1, 1.5, 2]);
    expect(table[3][3]).toBeCloseTo(cells.DVA(20, 15, 1, ...PAPER.slice(3), "forward"), 6);
  });

  test("says which methods take the terms that finite differences cannot", () => {
    expect(messageOf(() => cells.FD_GRID(...PAPER, null, null, "delayed", "mta=0.1"))).toMatch(
      /cannot price mta.*mc or qmc/,
    );
  });

  test("refuses a table that is too large, or a span the wrong way round", () => {
    expect(messageOf(() => grid("spots=1e6; times=1e6"))).toContain("the limit is 200,000 cells");
    expect(messageOf(() => grid("minSpot=20; maxSpot=5"))).toBe(
      "minSpot is 20, but it must be below maxSpot, which is 5.",
    );
  });
});

describe("EXPOSURE", () => {
  const profile = (options?: string) => cells.EXPOSURE(...TRADE, null, null, null, null, options);
  const value = () => cells.PRICE(...TRADE);

  test("runs evenly from 0 to T, where a long call's discounted exposure is still its value", () => {
    const table = profile();
    expect(table[0]).toEqual([
      "Time",
      "EE",
      "ENE",
      "PFE",
      "Collateral",
      "Discounted EE",
      "Discounted ENE",
    ]);
    expect(column(table, "Time")).toEqual(Array.from({ length: 21 }, (_, i) => i / 10));
    for (const discounted of column(table, "Discounted EE"))
      expect(discounted).toBeCloseTo(value(), 8);
  });

  test.each([
    ["", 1.6448536269514722],
    ["quantile=99%", 2.3263478740408408],
  ])("with %j, PFE at T is the payoff at that quantile of the spot", (options, deviations) => {
    const spot = 12 * Math.exp((0.03 - 0.25 ** 2 / 2) * 2 + deviations * 0.25 * Math.SQRT2);
    expect(entry(profile(`times=1;${options}`), 2, "PFE")).toBeCloseTo(spot - 15, 6);
  });

  test("gives the summary on request", () => {
    const table = profile("summary=true");
    expect(table.map(([item]) => item)).toEqual(["Item", "EPE", "Effective EPE", "Peak PFE"]);
    expect(entry(table, "Effective EPE", "Value")).toBeCloseTo(
      (value() * Math.expm1(0.03)) / 0.03,
      4,
    );
  });

  test("refuses too many times", () => {
    expect(messageOf(() => profile("times=1e9"))).toContain("the limit is 10,000 time intervals");
  });
});

test("GREEKS has a row and a unit for each greek, and no CS01 for an omitted issuer", () => {
  const table = cells.GREEKS(...TRADE, 0.05, 0.4, null, 0.4, "forward");
  expect(table[0]).toEqual(["Greek", ...FIGURES, "Unit"]);
  expect(column(table, "Greek")).toEqual(GREEKS);
  expect(table[7]).toEqual(["CS01 B", 0, 0, 0, 0, 0, 0, "per bp of spread"]);
  expect(entry(table, "CS01 C", "CVA")).toBeLessThan(0);
});

// prettier-ignore
test("HAZARD_CURVE's result, header included, is a hazard argument", () => {
  const curve = cells.HAZARD_CURVE([["1Y", "60bp"], ["3Y", "110bp"]], "40%", 0.03);
  expect(curve[0]).toEqual(["Time", "Hazard", "Survival"]);
  const rows = curve.slice(1).map((row) => row.slice(0, 2));
  expect(cells.TOTAL(...TRADE, curve, 0.4, curve.slice(1), 0.4)).toBe(cells.TOTAL(...TRADE, rows, 0.4, rows, 0.4));
});

describe("a netting set", () => {
  const set = (trades: unknown, options = "", market: unknown = MARKET) => [
    trades,
    market,
    0.03,
    ...CREDIT,
    0.3,
    "two-way",
    null,
    `paths=1024; thresholdC=50; thresholdB=900;${options}`,
  ];
  const [header, ...rows] = TRADES;

  test("of one trade has that trade's tables", () => {
    const book = [[header, [0, "X", "put", 15, 2, -3]], [MARKET[0], ["X", 12, 0.25, 0]], 0.03];
    expect(cells.NET_BREAKDOWN(...book, ...CREDIT, null, "delayed")).toEqual(
      cells.BREAKDOWN(...PAPER, "put", -3, "delayed"),
    );
    expect(cells.NET_EXPOSURE(...book, null, "delayed")).toEqual(
      cells.EXPOSURE(...TRADE, "put", -3, "delayed"),
    );
    expect(cells.NET_GREEKS(...book, ...CREDIT).map((row) => row.slice(0, -1))).toEqual(
      cells.GREEKS(...PAPER, "put", -3),
    );
  });

  test("is simulated to the same digits in any order of the market's rows", () => {
    const market = [MARKET[0], ...MARKET.slice(1).reverse()];
    expect(cells.NET_BREAKDOWN(...set(TRADES, "", market))).toEqual(
      cells.NET_BREAKDOWN(...set(TRADES)),
    );
  });

  test.each([
    ["", []],
    ["independentAmount=20", ["Collateral terms"]],
  ])("with %j has an allocation that adds up to its figures", (options, lastRows) => {
    const table = cells.NET_ALLOCATION(...set(TRADES, options));
    expect(table[0]).toEqual(["Id", ...FIGURES]);
    expect(column(table, "Id")).toEqual(["T1", "T2", "T3", "T4", ...lastRows]);
    const whole = cells.NET_BREAKDOWN(...set(TRADES, options));
    for (const name of FIGURES)
      expect(sum(column(table, name))).toBeCloseTo(entry(whole, name, "Value"), 8);
  });

  test("shows what new trades change, also from an empty book", () => {
    const table = cells.NET_INCREMENTAL([header, rows[1]], ...set([header, rows[0]]));
    expect(table[0]).toEqual(["Item", "Before", "After", "Change", "Error"]);
    expect(column(table, "Item")).toEqual(ITEMS);
    const [before, after] = [2, 3].map((end) =>
      entry(cells.NET_BREAKDOWN(...set(TRADES.slice(0, end))), "Total", "Value"),
    );
    expectNear(entry(table, "Total", "Before"), before, 1e-5);
    expectNear(entry(table, "Total", "Change"), after - before, 1e-4);
    for (const empty of [[header], null]) {
      const first = cells.NET_INCREMENTAL([header, rows[0]], ...set(empty));
      expect(column(first, "Before")).toEqual(Array(8).fill(0));
      expectNear(entry(first, "Total", "Change"), before, 1e-5);
    }
  });

  test("names the table of a bad new trade", () => {
    const added = [header, ["N1", "A", "call", "?", 1, 1]];
    expect(messageOf(() => cells.NET_INCREMENTAL(added, ...set(TRADES)))).toMatch(
      /^newTrades row 2 \("N1"\): strike/,
    );
  });

  test("has delta, gamma and vega for each underlying, in the market's order", () => {
    const table = cells.NET_GREEKS(
      ...set(TRADES, "", [MARKET[0], MARKET[3], MARKET[1], MARKET[2]]),
    );
    expect(table[0]).toEqual(["Greek", ...FIGURES, "Unit", "Underlying"]);
    expect(column(table, "Underlying").join("")).toBe("CCCAAABBB");
    expect(column(table, "Greek").slice(6)).toEqual(GREEKS);
    expect(table[7][1]).toBeCloseTo(-6, 7);
  });

  test("has an exposure profile to its last maturity", () => {
    const table = cells.NET_EXPOSURE(
      TRADES,
      MARKET,
      0.03,
      CORRELATION,
      null,
      null,
      "paths=1024; times=3",
    );
    expect(column(table, "Time")).toEqual([0, 1, 2, 3]);
  });
});
