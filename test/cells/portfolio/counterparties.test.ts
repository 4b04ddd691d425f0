import { cells } from "../../../src/cells";
import { OPTIONS } from "../../../src/cells/values/options";
import { BLANKS, entry, MARKET, messageOf, withColumn } from "../support";
import { alone, BLOTTER, PATHS, portfolio, tradesOf } from "./support";

const TRADE = tradesOf("T3");
const rowWith = (table, options = "") =>
  portfolio(TRADE, table, `${PATHS}; ${options}`)[1].slice(3);
const curveOf = (...quotes) => cells.HAZARD_CURVE([["tenor", "spread"], ...quotes], 0.4, 0.03);
const withTerms = (terms) => [
  ["counterparty", "recovery", "hazard", ...Object.keys(terms)],
  ["Alder", 0.4, 0.02, ...Object.values(terms)],
];

describe("credit", () => {
  test.each([
    ["spread", 0.012],
    ["CDS spread (bp)", 120],
    ["5Y CDS", "120bp"],
  ])("a lone spread under %s is a five-year quote", (heading, spread) => {
    const table = [
      ["Name", "Recovery (%)", heading],
      ["Alder", 40, spread],
    ];
    expect(rowWith(table)).toEqual(alone(TRADE, curveOf([5, 0.012]), 0.4));
  });

  test.each(BLANKS)(
    "rows with tenors make a curve, with its terms on one row and %j on the others",
    (blank) => {
      const table = (figure, ...values) => [
        ["counterparty", "tenor", "recovery", "csa", "thresholdC", figure],
        ["Alder", "5Y", 0.4, "two-way", 20, values[1]],
        ["Other", blank, 0.1, blank, blank, 0.5],
        ["Alder", "1Y", blank, blank, blank, values[0]],
      ];
      const under = (curve) => alone(TRADE, curve, 0.4, "two-way", "thresholdC=20");
      expect(rowWith(table("spread", 0.01, 0.02))).toEqual(under(curveOf([1, 0.01], [5, 0.02])));
      expect(rowWith(table("hazard", 0.01, 0.02))).toEqual(
        under([
          [1, 0.01],
          [5, 0.02],
        ]),
      );
    },
  );

  test('the text "0" is zero, and a hazard above 100% needs its unit', () => {
    const table = (...row) => [
      ["counterparty", "recovery", "hazard"],
      ["Alder", ...row],
    ];
    expect(rowWith(table("0", "0"))).toEqual(alone(TRADE, 0, 0));
    expect(rowWith(table(0.4, "150%"))[1]).toBeCloseTo(alone(TRADE, "150%", 0.4)[1] as number, 8);
  });

  const HEADER = ["counterparty", "recovery", "hazard", "spread", "tenor"];
  test.each([
    [[["Alder", 0, 0.02]], /row 2: recovery is 0, which could be zero or a blank/],
    [[["Alder", "", 0.02]], /row 2: recovery is blank/],
    [[["Alder", 40, 0.02]], /row 2: recovery is 40, but it must be from 0 to 1/],
    [[["Alder", 0.4, 0, 0]], /row 2: hazard or spread is 0, which could be/],
    [[["Alder", 0.4, 2]], /row 2: hazard is 2, or 200% a year/],
    [[["Alder", 0.4, "", 120]], /row 2: spread is 120, which is 12000%/],
    [[["Alder", 0.4, 0.02, 0.01]], /row 2: spread is 0.01, but the same set has a hazard/],
    [
      [
        ["Alder", 0.4, 0.02],
        ["alder", 0.4, 0.03],
      ],
      /row 2: counterparty is "Alder", as in row 3/,
    ],
    [
      [
        ["Alder", 0.4, 0.02, "", 1],
        ["Alder", 0.3, 0.03, "", 2],
      ],
      /row 3: recovery is 0.3, but row 2 has 0.4/,
    ],
    [
      [
        ["Alder", 0.4, 0.02, "", 1],
        ["Alder", 0.4, 0.03, "", 1],
      ],
      /row 3: tenor is 1, as in row 2/,
    ],
    [
      [
        ["Other", 0.4, 0.02],
        ["Alder", 0.4, "", 0.001, 2],
        ["Alder", 0.4, "", 0.1, 1],
      ],
      /row 3: the 2-year quote of 10 bp implies a negative hazard/,
    ],
  ])("%j is refused", (rows, message) => {
    expect(messageOf(() => rowWith([HEADER, ...rows]))).toMatch(message);
  });
});

describe("terms", () => {
  test.each([
    [
      { CSA: "2-way", "Counterparty threshold": "none", "Own threshold (USD)": "1,000.5" },
      "two-way",
      "thresholdC=none; thresholdB=1000.5",
    ],
    [
      { csa: "delayed", "MPOR (days)": 20, "sX (bp)": 25, IA: 5 },
      "delayed",
      "mpor=20; sX=25bp; IA=5",
    ],
    [{ csa: "delayed", mpor: "0", mta: 0, frequency: 0 }, "delayed", "mpor=0"],
    [{ csa: "two-way", thresholdC: 0, thresholdB: 0, mpor: 0 }, "two-way", ""],
    [{ csa: 0, thresholdC: 0, alpha: 0, balance: 0, mpor: "n/a", mta: "-" }, null, ""],
    [{ csa: "No", thresholdC: 50 }, "none", ""],
    [{ rating: "BBB", sector: "Banks", "CSA date": 45000, LEI: "X1" }, null, ""],
  ])("%j", (terms, csa, options) => {
    expect(rowWith(withTerms(terms))).toEqual(alone(TRADE, 0.02, 0.4, csa, options));
  });

  test.each([
    [
      { csa: "delayed", mpor: 0 },
      /^"Alder", set "GMRA": counterparties row 2: mpor is 0, which could be zero or a blank/,
    ],
    [{ csa: "one-way", thresholdC: 0 }, /row 2: thresholdC is 0, which could be/],
    [{ csa: "two-way", alpha: 0 }, /row 2: alpha is 0, which could be/],
    [{ csa: "two-way", thresholdC: "n/a" }, /row 2: thresholdC is "n\/a"/],
    [{ csa: "", thresholdC: 50 }, /"Alder".*thresholdC is a collateral term, but csa is blank/],
    [{ csa: "yes" }, /row 2: csa is "yes"/],
    [
      { csa: "two-way", threshold: 50 },
      /no column "thresholdC". Did you mean that for "threshold"/,
    ],
    [
      { csa: "two-way", "Threshold amount": 50 },
      /"Threshold amount" is 50, a term that is not read/,
    ],
    [{ csa: "two-way", "thresholdC (m)": 5 }, /cannot be read in "m"/],
    [{ csa: "delayed", "mpor (weeks)": 2 }, /cannot be read in "weeks"/],
    [{ riskWieght: 0.2 }, /no column "riskWeight". Did you mean that for "riskWieght"/],
    [{ csa: "two-way", tresholdC: 5 }, /no column "thresholdC"/],
    [{ "Basel RW": 0.2 }, /"Basel RW" is 0.2, a term that is not read/],
    [{ class: "energy" }, /all sets share it/],
    [{ paths: 1000 }, /"paths" is 1000, but all sets share it/],
    [{ lambdaB: 0.01 }, /lambdaB/],
  ])("%j is refused", (terms, message) => {
    expect(messageOf(() => rowWith(withTerms(terms)))).toMatch(message);
  });

  test("a counterparty's own class is no term", () => {
    expect(rowWith(withTerms({ Class: "Corporate" }))).toEqual(alone(TRADE, 0.02, 0.4));
  });

  test("every option that is marked for it is a column", () => {
    for (const { key } of OPTIONS.filter(({ perSet }) => perSet)) {
      const table = withTerms({ csa: "two-way", defaultJump: 0.1, [key]: "what?" });
      // Any text may name a driver, until its set's market is read.
      const place = key === "driver" ? '"Alder", set "GMRA"' : "counterparties row 2";
      expect(messageOf(() => rowWith(table))).toContain(`${place}: ${key} is "what?"`);
    }
  });

  test("a term in options is the default for each set that has an agreement", () => {
    const table = (own) => [
      ["counterparty", "netting set", "recovery", "hazard", "csa", "thresholdC"],
      ["Alder", "GMRA", 0.4, 0.02, "two-way", own],
      ["Cedar", "", 0.4, 0.02, "", ""],
    ];
    const rows = (own) =>
      portfolio(tradesOf("T3", "T6"), table(own), "thresholdC=30").map((row) => row.slice(3));
    expect(rows("").slice(1, 3)).toEqual([
      alone(TRADE, 0.02, 0.4, "two-way", "thresholdC=30"),
      alone(tradesOf("T6"), 0.02, 0.4),
    ]);
    expect(rows(10)[1]).toEqual(alone(TRADE, 0.02, 0.4, "two-way", "thresholdC=10"));
    expect(messageOf(() => rows(0))).toMatch(/thresholdC is 0, which could be/);
    expect(messageOf(() => rowWith(withTerms({}), "thresholdC=30"))).toMatch(/csa is blank/);
  });

  test("one balance is not counted in two sets", () => {
    const table = withTerms({ csa: "delayed", balance: 100 });
    expect(messageOf(() => portfolio(tradesOf("T2", "T3"), table))).toMatch(
      /balance is 100, but this row serves several/,
    );
  });
});

describe("capital, initial margin and wrong-way risk", () => {
  const market = withColumn(MARKET, "class", "index", "energy", "");
  const keys = "im imThreshold riskWeight cvaWeight creditCorrelation defaultJump driver".split(
    " ",
  );
  const sets = [
    {
      ids: ["T3"],
      row: ["Alder", "GMRA", 0.4, 0.02, "delayed", "model", 5, 0.2, 0.03, "", "", ""],
    },
    {
      ids: ["T2", "T5"],
      row: ["Alder", "ISDA", 0.4, 0.02, "two-way", "none", "", 0.5, 0.02, "", 0.3, ""],
    },
    { ids: ["T6"], row: ["Cedar", "", 0.25, 0.06, "", "", "", 1.5, 0.12, -0.4, "", "A"] },
    { ids: ["T1", "T4"], row: ["Birch", "", 0.3, 0.04, "", "", "", 1, 0.07, 0.5, -0.2, "C"] },
  ];
  const shared = `${PATHS}; capitalCost=10%; fundingSpread=1%`;
  const reportWith = (blank) => {
    const table = [
      ["counterparty", "netting set", "recovery", "hazard", "csa", ...keys],
      ...sets.map(({ row }) => row.map((cell) => (cell === "" ? blank : cell))),
    ];
    return cells.PORTFOLIO(BLOTTER, table, market, 0.03, 0.01, 0.4, 0.3, null, shared);
  };
  const report = reportWith("");

  test.each(sets.map((set, i) => [i + 1, set] as const))(
    "row %i is NET_BREAKDOWN of its set alone",
    (i, { ids, row: [, , RC, lambdaC, csa, ...terms] }) => {
      const own = keys.flatMap((key, j) => (terms[j] === "" ? [] : `${key}=${terms[j]}`));
      const credit = [lambdaC, RC, 0.01, 0.4];
      const rest = [0.3, csa, null, [shared, ...own].join(";")];
      const set = cells.NET_BREAKDOWN(tradesOf(...ids), market, 0.03, ...credit, ...rest);
      const expected = (name) => (name === "MVA" && i > 1 ? 0 : entry(set, name, "Value"));
      const names = ["V", "CVA", "DVA", "FCA", "COLVA", "Total", "MVA", "KVA"];
      expect(names.map((name) => report[i][report[0].indexOf(name)])).toEqual(names.map(expected));
      expect(report[i][9]).toBe(entry(set, "Total", "Error"));
      expect(expected("KVA")).toBeLessThan(0);
    },
  );

  test("MVA and KVA come last, and are summed", () => {
    expect(report[0].slice(-3)).toEqual(["Method", "MVA", "KVA"]);
    expect(entry(report, "Total", "MVA")).toBe(report[1].at(-2));
    expect(entry(report, "Total", "MVA")).toBeLessThan(0);
  });

  test("the desktop's blanks change nothing", () => {
    expect(reportWith(0)).toEqual(report);
  });

  test.each(["riskWeight", "cvaWeight"])(
    "a numeric 0 as %s is refused once capital is on",
    (key) => {
      const table = withTerms({ [key]: 0 });
      expect(rowWith(table)).toEqual(alone(TRADE, 0.02, 0.4));
      expect(messageOf(() => rowWith(table, "capitalCost=10%"))).toMatch(
        `counterparties row 2: ${key} is 0, which could be zero or a blank`,
      );
    },
  );
});
