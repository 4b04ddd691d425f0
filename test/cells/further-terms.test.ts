import { cells } from "../../src/cells/index";

const call = (options, csa = "two-way", method = null) =>
  [100, 105, 2, 0.25, 0.03, 0.05, 0.4, 0.02, 0.4, "call", 10, csa, method, options] as const;
const withoutMethod = (args) => [...args.slice(0, -2), args.at(-1)];
const BOTH = "thresholdC=60; im=model; imThreshold=20; capitalCost=10%";
const row = (table, label) => table.find(([first]) => first === label);

const TRADES = [
  ["underlying", "type", "strike", "maturity", "quantity"],
  ["ACME", "call", 105, 2, 10],
];
const MARKET = [
  ["underlying", "spot", "vol", "class"],
  ["ACME", 100, 0.25, ""],
  ["BOLT", 40, 0.4, "Equity index"],
];
const ON_BOLT = [TRADES[0], ["BOLT", "put", 40, 1, 30]];
const BOTH_NAMES = [...TRADES, ON_BOLT[1]];
const set = (options, { trades = TRADES, correlation = 0.5, csa = "two-way" } = {}) =>
  [trades, MARKET, 0.03, 0.05, 0.4, 0.02, 0.4, correlation, csa, null, options] as const;

describe("each term at its default", () => {
  const DEFAULTS =
    "im=none; imThreshold=0; capitalRatio=8%; riskWeight=1; cvaWeight=5%; class=equity; " +
    "creditCorrelation=0; defaultJump=0";

  test.each([null, "one-way", "delayed"])("changes no figure and no table, with csa %s", (csa) => {
    expect(cells.BREAKDOWN(...call(DEFAULTS, csa))).toEqual(cells.BREAKDOWN(...call(null, csa)));
  });

  test("as does the funding spread that the issuer's credit implies", () => {
    expect(cells.FCA(...call("fundingSpread=1.2%", null))).toBeCloseTo(
      cells.FCA(...call(null, null)),
      12,
    );
  });

  test("csa none sets initial margin aside with the other collateral terms", () => {
    expect(cells.BREAKDOWN(...call("im=model", "none"))).toEqual(
      cells.BREAKDOWN(...call(null, null)),
    );
  });
});

describe("with margin and capital on", () => {
  const breakdown = cells.BREAKDOWN(...call(BOTH));
  const [mva, kva, total] = ["MVA", "KVA", "Total"].map((label) => row(breakdown, label)[1]);

  test("BREAKDOWN ends in MVA and KVA, which the total includes and their own functions give", () => {
    expect(breakdown.slice(-3).map(([label]) => label)).toEqual(["Adjusted", "MVA", "KVA"]);
    const four = ["CVA", "DVA", "FCA", "COLVA"].reduce(
      (sum, label) => sum + row(breakdown, label)[1],
      0,
    );
    expect(four + mva + kva).toBeCloseTo(total, 12);
    expect([cells.MVA(...call(BOTH)), cells.KVA(...call(BOTH))]).toEqual([mva, kva]);
    expect(Math.max(mva, kva)).toBeLessThan(0);
  });

  test("COMPARE ends in them, and the methods agree within their errors", () => {
    const [header, ...rows] = cells.COMPARE(...withoutMethod(call(BOTH)));
    expect(header.slice(-4)).toEqual(["Error", "Difference", "MVA", "KVA"]);
    expect(rows.map(([method]) => method)).toEqual(["heat", "fourier", "fd", "mc", "qmc"]);
    for (const [error, difference] of rows.map((line) => line.slice(-4)))
      expect(Math.abs(difference)).toBeLessThanOrEqual(4 * error);
  });

  test("LADDER ends in them, and KVA is in proportion to its cost", () => {
    const [header, low, high] = cells.LADDER("capitalCost", [[0.05, 0.1]], ...call(BOTH));
    expect(header.slice(-3)).toEqual(["Adjusted", "MVA", "KVA"]);
    expect(high.slice(-2)).toEqual([mva, kva]);
    expect(low.at(-1) / kva).toBeCloseTo(0.5, 5);
  });

  test("GREEKS puts them before Bucket and Error, and their deltas match a ladder's", () => {
    const table = cells.GREEKS(...call(`${BOTH}; buckets=true; errors=true`));
    expect(table[0].slice(-5)).toEqual(["Unit", "MVA", "KVA", "Bucket", "Error"]);
    const [, down, up] = cells.LADDER("S", [[99.9, 100.1]], ...call(BOTH));
    for (const k of [1, 2])
      expect(row(table, "Delta").at(-2 - k) / ((up.at(-k) - down.at(-k)) / 0.2)).toBeCloseTo(1, 2);
  });

  test("CONVERGENCE and FD_GRID can follow either", () => {
    const margined = "thresholdC=60; im=model; imThreshold=20; component=MVA; vary=dt";
    expect(cells.CONVERGENCE(...call(margined, "two-way", "fd")).at(-1)[1] / mva).toBeCloseTo(1, 3);
    const grid = cells.FD_GRID(...withoutMethod(call(`${BOTH}; component=MVA; spots=4; times=2`)));
    expect(row(grid, 100).at(-1) / mva).toBeCloseTo(1, 3);
  });

  test("NET_INCREMENTAL ends in them, and a first trade's change is its own figure", () => {
    const table = cells.NET_INCREMENTAL(TRADES, null, ...set(BOTH).slice(1));
    expect(table.slice(-2).map(([label]) => label)).toEqual(["MVA", "KVA"]);
    expect(row(table, "KVA")[3] / kva).toBeCloseTo(1, 6);
  });

  test("an exposure profile ends in the margin", () => {
    const [header, today] = cells.EXPOSURE(
      100,
      105,
      2,
      0.25,
      0.03,
      "call",
      10,
      "two-way",
      null,
      "im=model; imToday=50; imThreshold=20",
    );
    expect(header.at(-1)).toBe("Initial margin");
    expect(today.at(-1)).toBeCloseTo(30, 9);
  });
});

test.each([
  ["fundingSpread", 0.03, ""],
  ["capitalCost", 0.15, ""],
  ["imThreshold", 25, "im=model; thresholdC=60"],
  ["creditCorrelation", 0.95, ""],
  ["defaultJump", -0.9, ""],
])("SOLVE finds %s", (key, value, others) => {
  const csa = others ? "two-way" : null;
  const target = cells.ADJUSTED(...call(`${key}=${value}; ${others}`, csa));
  expect(cells.SOLVE(key, target, ...call(others, csa)) / value).toBeCloseTo(1, 3);
});

describe("the driver", () => {
  const cva = (options, terms) =>
    row(cells.NET_BREAKDOWN(...set(options, { csa: null, ...terms })), "CVA");

  test("need not be traded, and then acts through its correlation with what is", () => {
    const [, found, error] = cva("creditCorrelation=0.6; driver=bolt", { correlation: 0.5 });
    const direct = cells.CVA(...call("creditCorrelation=0.3", null));
    expect(Math.abs(found - direct)).toBeLessThanOrEqual(4 * error + 1e-6 * Math.abs(direct));
  });

  test("needs that correlation", () => {
    expect(() => cva("creditCorrelation=0.6; driver=BOLT", { correlation: null })).toThrow(
      /correlation/,
    );
  });

  test("is the only underlying in use, unless it is named", () => {
    expect(cva("defaultJump=20%", {})[1]).toBeCloseTo(
      cells.CVA(...call("defaultJump=20%", null)),
      9,
    );
  });
});

describe("the class", () => {
  const addOn = (market, options = null) =>
    row(
      cells.NET_CAPITAL(
        [TRADES[0], ["BOLT", "forward", 40, 1, 100]],
        market,
        0.03,
        null,
        null,
        options,
      ),
      "Add-on",
    )[1];
  const classed = (cell, heading = "class") => [
    [...MARKET[0].slice(0, 3), heading],
    ["BOLT", 40, 0.4, cell],
  ];

  test("comes from market, then from the options, and is otherwise equity", () => {
    expect(addOn(classed("Equity index", "Asset Class"), "class=metals")).toBeCloseTo(
      0.2 * 4000,
      9,
    );
    expect(addOn(classed(0), "class=metals")).toBeCloseTo(0.18 * 4000, 9);
    expect(addOn(classed(""))).toBeCloseTo(0.32 * 4000, 9);
  });

  test("is read by capital alone", () => {
    const args = set(null, { trades: ON_BOLT });
    expect(cells.NET_BREAKDOWN(ON_BOLT, classed("B shares"), ...args.slice(2))).toEqual(
      cells.NET_BREAKDOWN(...args),
    );
    expect(() => addOn(classed("B shares"))).toThrow(/market.*row 2.*class/);
  });
});

const SWAP = [0.03, 0.03, 5, 0.01, 0.03, 0.02, 0.4, null, null, "payer swap", 1e6, null, null];

test.each([
  ["MVA", call(null), /MVA needs initial margin/],
  [
    "MVA",
    [100, 105, 2, 0.25, 0.03, 0.05, 0.4, null, null, null, 1, "two-way", null, "im=model"],
    /fundingSpread/,
  ],
  ["KVA", call("riskWeight=20%"), /KVA needs the option capitalCost/],
  ["KVA", call([["capitalCost", 0]]), /KVA needs the option capitalCost/],
  [
    "KVA",
    call([
      ["capitalCost", 0.1],
      ["riskWeight", 0],
    ]),
    /riskWeight.*zero or a blank/,
  ],
  ["KVA", call("capitalCost=10"), /capitalCost.*from 0 to 1/],
  ["FCA", call([["fundingSpread", 0]]), /fundingSpread.*zero or a blank/],
  ["FCA", call("fundingSpread=1%; hedge=perfect"), /fundingSpread has nothing to fund/],
  ["CVA", call("im=model", null), /im is a collateral term, but csa is blank/],
  ["CVA", call("imToday=100"), /imToday.*im is not given/],
  ["CVA", call("creditCorrelation=1"), /above -1 and below 1/],
  ["CVA", call("defaultJump=-100%"), /above -1/],
  ["CVA", call("defaultJump=10%; driver=ACME"), /driver is for a netting set/],
  ["CVA", call("im=model", "two-way", "closed"), /closed cannot price/],
  ["CVA", [...SWAP, "defaultJump=10%"], /rates cannot jump/],
  ["KVA", [...SWAP, "capitalCost=10%; class=index"], /class is a term of an asset/],
  ["CONVERGENCE", call("component=MVA"), /MVA needs initial margin/],
  ["FD_GRID", withoutMethod(call("creditCorrelation=0.3")), /wrong-way.*LADDER/],
  ["NET_ALLOCATION", set("im=model"), /NET_INCREMENTAL/],
  ["NET_ALLOCATION", set("capitalCost=10%"), /NET_INCREMENTAL/],
  ["NET_ALLOCATION", set("defaultJump=10%"), /NET_INCREMENTAL/],
  ["NET_BREAKDOWN", set("defaultJump=10%", { trades: BOTH_NAMES }), /driver: "ACME" or "BOLT"/],
  ["NET_BREAKDOWN", set("defaultJump=10%; driver=COLT"), /not a row of market/],
])("%s refuses, case %#", (name, args, message) => {
  expect(() => cells[name](...args)).toThrow(message);
});
