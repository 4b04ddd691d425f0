import { cells } from "../../src/cells/index";
import { testCases } from "../reference/cases";
import cases from "../reference/nonlinear.json";

testCases(cases);

const CREDIT = [0.05, 0.4, 0.02, 0.4];
const put = (more: any = {}) => {
  const { S = 100, K = 105, T = 2, sigma = 0.25, r = 0.05, type = "american put" } = more;
  return [
    S,
    K,
    T,
    sigma,
    r,
    ...CREDIT,
    type,
    10,
    more.csa ?? null,
    more.method ?? null,
    more.options ?? null,
  ];
};
const entry = (table, row, column) =>
  table.find(([name]) => name === row)[table[0].indexOf(column)];
const [V, TOTAL] = [128.6184121415, -3.465847973288 - 1.386339189315];

describe("an American put", () => {
  test("has one V in PRICE and BREAKDOWN, and auto takes fd", () => {
    const table = cells.BREAKDOWN(...put());
    expect(entry(table, "Total", "Method")).toBe("fd");
    expect(entry(table, "V", "Value")).toBeCloseTo(
      cells.PRICE(100, 105, 2, 0.25, 0.05, "american put", 10),
      10,
    );
  });

  test("has greeks that agree with differences of separate prices", () => {
    const table = cells.GREEKS(...put());
    const at = (change) => cells.BREAKDOWN(...put(change));
    const pairs = {
      Delta: [at({ S: 101 }), at({ S: 99 }), 1 / 2],
      Vega: [at({ sigma: 0.26 }), at({ sigma: 0.24 }), 1 / 2],
      Rho: [at({ r: 0.052 }), at({ r: 0.048 }), 1 / 40],
      Theta: [at({ T: 1.95 }), at({ T: 2.05 }), 10 / 365],
    };
    for (const name of ["V", "Total"]) {
      for (const [greek, [up, down, weight]] of Object.entries<any>(pairs)) {
        const difference = weight * (entry(up, name, "Value") - entry(down, name, "Value"));
        expect(Math.abs(entry(table, greek, name) / difference - 1)).toBeLessThan(4e-3);
      }
    }
    const [up, down] = pairs.Delta.slice(0, 2).map((own) => entry(own, "V", "Value"));
    expect(entry(table, "Gamma", "V")).toBeCloseTo(up + down - 2 * V, 3);
  });

  test("has a grid that is its payoff, with no adjustment, below the boundary", () => {
    const grid = (options) =>
      cells.FD_GRID(...put().slice(0, 12), `spots=8; times=4; ${options}`) as any[][];
    const [values, totals] = [grid("component=V"), grid("component=total")];
    expect(values[5].at(-1)).toBeCloseTo(V, 2);
    expect(totals[5].at(-1)).toBeCloseTo(TOTAL, 3);
    expect(values[1].at(-1)).toBeCloseTo(10 * (105 - values[1][0]), 10);
    expect(totals[1].slice(1)).toEqual([0, 0, 0, 0, 0]);
    const [years, exercised, from, to] = grid("exerciseBoundary=true").at(-1)!;
    expect([years, exercised, from]).toEqual([2, "yes", ""]);
    expect(cells.TOTAL(...put({ S: to - 0.02 }))).toBe(0);
    expect(cells.TOTAL(...put({ S: to + 0.02 }))).toBeLessThan(0);
  });

  test("works in LADDER, SOLVE, COMPARE and CONVERGENCE", () => {
    expect(entry(cells.LADDER("S", [[60], [100]], ...put()), 100, "Total")).toBeCloseTo(TOTAL, 3);
    expect(cells.SOLVE("sigma", V + TOTAL, ...put({ sigma: 0.3 }))).toBeCloseTo(0.25, 5);
    const compared = cells.COMPARE(...put().slice(0, 12)) as any[][];
    expect(compared.slice(1).map(([method]) => method)).toEqual(["fd"]);
    const rows = (cells.CONVERGENCE(...put()) as any[][]).slice(1);
    for (const [, value, error] of rows) expect(Math.abs(value - TOTAL)).toBeLessThan(error);
    expect(rows.at(-1)![1]).toBeCloseTo(TOTAL, 3);
  });

  test("with no volatility is exercised on its best date", () => {
    // 105·e^(−0.05t) − 100·e^(−0.1t) is greatest at this t.
    const T = Math.log(10 / 5.25) / 0.05;
    const terms = { sigma: 0, options: "dividend=0.1" };
    const european = cells.ADJUSTED(...put({ ...terms, T, type: "put" }));
    expect(cells.ADJUSTED(...put({ ...terms, T: 20 })) / european).toBeCloseTo(1, 5);
  });
});

test.each([
  [{ method: "heat" }, /heat cannot price an American option.*Use fd/],
  [{ method: "closed" }, /Use fd/],
  [{ method: "qmc" }, /Use fd/],
  [{ csa: "delayed" }, /margin period.*or make it European/],
  [{ csa: "two-way", options: "frequency=weekly" }, /Remove frequency/],
  [{ csa: "two-way", options: "mta=1" }, /Remove mta/],
  [{ type: "forward", method: "mc", options: "closeOut=risky" }, /closeOut=risky\. Use fd/],
  [{ type: "call", csa: "delayed", options: "closeOut=risky" }, /margin period.*remove closeOut/],
])("%j is refused with the cure", (terms, message) => {
  expect(() => cells.CVA(...put(terms))).toThrow(message);
});

test("a swap and an exposure profile refuse the risky close-out", () => {
  const swap = put({
    S: 0.03,
    K: 0.03,
    sigma: 0.01,
    type: "payer swap",
    options: "closeOut=risky",
  });
  expect(() => cells.CVA(...swap)).toThrow(/swaps or swaptions/);
  expect(() => cells.EXPOSURE(100, 105, 2, 0.25, 0.05, "american put")).toThrow(
    /no exposure profile/,
  );
});

describe("in a table", () => {
  const HEADER = ["underlying", "type", "strike", "maturity", "quantity"];
  const MARKET = [
    ["underlying", "spot", "vol"],
    ["ACME", 100, 0.25],
  ];
  const one = (type, heading = "Desk", cell: unknown = "x") => [
    [...HEADER, heading],
    ["ACME", type, 105, 2, 10, cell],
  ];
  const breakdown = (trades) => cells.NET_BREAKDOWN(trades, MARKET, 0.05, ...CREDIT);

  test.each([
    ["American put"],
    ["put", "Exercise Style", "American"],
    ["put", "Exercise", "A"],
    ["put", "IsAmerican", true],
  ])("%s %s %s is an American put", (...row: [string]) => {
    const [, [, , type, , , , value]] = cells.NET_TRADES(one(...row), MARKET, 0.05) as any;
    expect([type, value.toFixed(3)]).toEqual(["american put", V.toFixed(3)]);
  });

  test.each([
    ["Bermudan put"],
    ["put", "Exercise", "B"],
    ["put", "Early exercise", "yes"],
    ["American put", "Exercise dates", "quarterly"],
    ["European put", "Style", "American"],
    ["digital put", "Style", "American"],
    ["put", "Description", "ACME American put"],
  ])("%s %s %s is refused", (...row: [string]) => {
    expect(() => breakdown(one(...row))).toThrow(/row 2.*only an American call or put/);
  });

  test("it is priced alone, and netted only if it is never exercised early", () => {
    const beside = (type) => [HEADER, ["ACME", type, 105, 2, 10], ["ACME", "forward", 100, 1, -3]];
    expect(entry(breakdown(one("american put")), "Total", "Value")).toBeCloseTo(TOTAL, 3);
    expect(() => breakdown(beside("american put"))).toThrow(/set of its own/);
    expect(breakdown(beside("american call"))).toEqual(breakdown(beside("call")));
    expect(() => cells.NET_ALLOCATION(one("american put"), MARKET, 0.05, ...CREDIT)).toThrow(
      /no allocation/,
    );
  });

  test("on a pair, the foreign rate is the dividend", () => {
    const trades = [HEADER, ["EURUSD", "american call", 1.05, 2, 1000]];
    const market = [
      ["underlying", "spot", "vol"],
      ["EURUSD", 1.1, 0.12],
    ];
    const curves = [
      ["currency", "time", "zero"],
      ["USD", 5, 0.02],
      ["EUR", 5, 0.05],
    ];
    const pair = cells.NET_BREAKDOWN(
      trades,
      market,
      curves,
      ...CREDIT,
      null,
      null,
      null,
      "currency=USD",
    );
    const asset = cells.BREAKDOWN(
      1.1,
      1.05,
      2,
      0.12,
      0.02,
      ...CREDIT,
      "american call",
      1000,
      null,
      null,
      "dividend=0.05",
    );
    for (const name of ["V", "Total"])
      expect(entry(pair, name, "Value")).toBeCloseTo(entry(asset, name, "Value"), 6);
  });
});
