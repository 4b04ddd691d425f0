import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { cells } from "../../../src/cells";
import { readCsv } from "../../../src/files/read-csv";
import {
  column,
  damaged,
  MARKET,
  messageOf,
  replaceColumn,
  SEEDED,
  valueOrClearError,
  withCell,
  withColumn,
} from "../support";
import { alone, BLOTTER, COUNTERPARTIES, PATHS, portfolio, tradesOf } from "./support";

const report = portfolio(BLOTTER, COUNTERPARTIES);
const refusalOf = (trades, counterparties = COUNTERPARTIES, options?) =>
  messageOf(() => portfolio(trades, counterparties, options));

test("each row is its set priced alone, to the last digit, in the order of counterparties", () => {
  expect(report.slice(0, -1)).toEqual([
    "Counterparty,Netting set,Trades,V,CVA,DVA,FCA,COLVA,Total,Error,Peak PFE,Method".split(","),
    ["Alder", "GMRA", 1, ...alone(tradesOf("T3"), 0.02, 0.4)],
    ["Alder", "ISDA", 2, ...alone(tradesOf("T2", "T5"), 0.02, 0.4, "two-way", "thresholdC=50")],
    ["Cedar", "", 1, ...alone(tradesOf("T6"), 0.06, 0.25)],
    ["Birch", "", 2, ...alone(tradesOf("T1", "T4"), 0.04, 0.3)],
  ]);
  expect(column(report, "Method")).toEqual(["heat", "heat", "closed", "qmc", ""]);
});

test("the last row adds up all but the peak PFE", () => {
  const sum = (j) => report.slice(1, -1).reduce((total, row) => total + (row[j] as number), 0);
  expect(report.at(-1)).toEqual(["Total", "", ...[2, 3, 4, 5, 6, 7, 8, 9].map(sum), "", ""]);
});

test("the quantile sets the peak PFE, which the closed form has too", () => {
  const args = [
    tradesOf("T6"),
    COUNTERPARTIES,
    MARKET,
    0.03,
    null,
    null,
    null,
    "closed",
    "quantile=99%",
  ];
  const summary = cells.NET_EXPOSURE(
    args[0],
    MARKET,
    0.03,
    null,
    null,
    null,
    "quantile=99%; summary",
  );
  expect(cells.PORTFOLIO(...args)[3].slice(-2)).toEqual([summary[3][1], "closed"]);
});

test.each([1, 3, 8])("%i shards together are the whole, without its total", (count) => {
  const shards = Array.from({ length: count }, (_, i) =>
    portfolio(BLOTTER, COUNTERPARTIES, `${PATHS}; shard=${i + 1}/${count}`),
  );
  shards.forEach((shard, i) => {
    expect(shard).toEqual([report[0], ...report.slice(1, -1).filter((_, k) => k % count === i)]);
  });
});

test.each(["0/8", "9/8", "3", "3/0", "a/b"])("shard=%s is refused", (shard) => {
  expect(refusalOf(BLOTTER, COUNTERPARTIES, `shard=${shard}`)).toMatch(/^shard is .*"3\/8"/);
});

describe("sorting trades into sets", () => {
  const byCounterparty = COUNTERPARTIES.filter((_, i) => i !== 2).map(([name, , ...terms]) => [
    name,
    ...terms,
  ]);

  test("a counterparty's row serves each of its sets, which do not net", () => {
    expect(portfolio(BLOTTER, byCounterparty).slice(1, 3)).toEqual([
      ["Alder", "ISDA", 2, ...alone(tradesOf("T2", "T5"), 0.02, 0.4)],
      report[1],
    ]);
  });

  test("without the column, a counterparty's trades are one set", () => {
    const trades = BLOTTER.map((row) => row.filter((_, j) => j !== 2));
    const alder = trades.filter(([, name], i) => i === 0 || name === "Alder");
    expect(portfolio(trades, byCounterparty)[1]).toEqual([
      "Alder",
      "",
      3,
      ...alone(alder, 0.02, 0.4),
    ]);
    expect(refusalOf(trades)).toMatch(
      /^trades row 3 \("T2"\): netting set is blank, but .*"Alder"/,
    );
  });

  test("names match in any case and spacing, under the heading that holds them", () => {
    const coded = withColumn(
      withCell(BLOTTER, 1, 1, " BIRCH "),
      "Counterparty ID",
      2,
      1,
      1,
      2,
      1,
      3,
    );
    expect(portfolio(withCell(coded, 0, 1, "Client"), COUNTERPARTIES)).toEqual(report);
  });

  test("a row of units, a total and a note in counterparties are no sets", () => {
    const [header, ...rows] = COUNTERPARTIES;
    const table = [
      header,
      ["", "", "-", "-"],
      ...rows,
      ["Total", "", 1.35, 0.14],
      ["Source: Risk"],
    ];
    expect(portfolio(BLOTTER, table)).toEqual(report);
  });

  test("a counterparty with no trades has a row of zeros, and needs no terms", () => {
    const rows = portfolio(BLOTTER, [...COUNTERPARTIES, ["007", "", "", "n/a", "tbc", ""]]);
    expect(rows.slice(-2)).toEqual([["007", "", 0, 0, 0, 0, 0, 0, 0, 0, 0, ""], report.at(-1)]);
  });

  test.each([
    [
      withCell(BLOTTER, 4, 1, "Brich"),
      /^trades row 5 \("T4"\): counterparty is "Brich", which is not in counterparties.*"Birch"/,
    ],
    [withCell(BLOTTER, 4, 1, 0), /^trades row 5 \("T4"\): counterparty is blank/],
    [
      withCell(BLOTTER, 3, 2, "Repo"),
      /^trades row 4 \("T3"\): netting set is "Repo", but .* "Alder"/,
    ],
    [withCell(BLOTTER, 0, 1, "remark"), /^trades has no column "counterparty"/],
    [withCell(BLOTTER, 5, 5, "high"), /^trades row 6 \("T5"\): strike is "high"/],
    [
      withColumn(BLOTTER, "cleared", "N", "N", "N", "N", "Y", "N"),
      /^"Alder", set "ISDA": trades has more than one netting set/,
    ],
  ])("fault %# is named, with its row in the whole blotter", (trades, message) => {
    expect(refusalOf(trades)).toMatch(message);
  });
});

test("a set that cannot be priced is named, whether in reading or in solving", () => {
  const price =
    (...rest) =>
    () =>
      cells.PORTFOLIO(BLOTTER, COUNTERPARTIES, MARKET, 0.03, null, null, ...rest);
  expect(messageOf(price())).toMatch(/^"Birch": correlation/);
  expect(messageOf(price(0.3, "heat"))).toMatch(/^"Birch": method heat cannot price/);
});

describe("what the whole blotter settles holds in every set", () => {
  test("the order of day and month", () => {
    const dated = (...dates) =>
      portfolio(
        replaceColumn(BLOTTER, 6, "maturity", ...dates),
        COUNTERPARTIES,
        `${PATHS}; asOf=2027-01-01`,
      );
    expect(dated("25/03/2028", ...Array(5).fill("02/03/2028"))).toEqual(
      dated("2028-03-25", ...Array(5).fill("2028-03-02")),
    );
  });

  test("the decimal mark", () => {
    const struck = (...strikes) =>
      portfolio(replaceColumn(BLOTTER, 5, "strike", 100, 90, ...strikes), COUNTERPARTIES);
    expect(struck("50,5", 20, 101, "1.045")).toEqual(struck(50.5, 20, 101, 1045));
  });

  test("a column of sides in which one set has nothing but S", () => {
    const unsigned = replaceColumn(BLOTTER, 7, "quantity", 10, 15, 6, 40, 7, 5);
    expect(
      portfolio(withColumn(unsigned, "x", "B", "S", "S", "S", "B", "B"), COUNTERPARTIES),
    ).toEqual(report);
  });

  test("a flag of 0, which ends a trade only among ones", () => {
    const rows = portfolio(withColumn(BLOTTER, "active", 1, 1, 1, 1, 1, 0), COUNTERPARTIES);
    expect(column(rows, "V")).toEqual([
      ...column(report, "V").slice(0, 2),
      0,
      report[4][3],
      expect.anything(),
    ]);
  });
});

describe("swaps and currencies", () => {
  const read = (name) =>
    readCsv(readFileSync(join(__dirname, `../../../examples/${name}.csv`)), name).rows;
  const [trades, counterparties, market, curves, correlation] = [
    "trades",
    "counterparties",
    "market",
    "curves",
    "correlation",
  ].map(read);
  const options = `currency=USD; ${PATHS}`;

  test("the example's rows are its sets priced alone", () => {
    const rows = cells.PORTFOLIO(
      trades,
      counterparties,
      market,
      curves,
      0.01,
      0.4,
      correlation,
      null,
      options,
    );
    const check = (row, ids, quotes, recovery, csa, terms = "") => {
      const own = trades.filter(([id], i) => i === 0 || ids.includes(id));
      const hazard = cells.HAZARD_CURVE(quotes, recovery, curves, options);
      const rest = [correlation, csa, null];
      const figures = cells.NET_BREAKDOWN(
        own,
        market,
        curves,
        hazard,
        recovery,
        0.01,
        0.4,
        ...rest,
        options + terms,
      );
      const summary = cells.NET_EXPOSURE(
        own,
        market,
        curves,
        ...rest,
        `${options}${terms}; summary`,
      );
      expect(row.slice(3, 9)).toEqual([1, 2, 3, 4, 5, 7].map((i) => figures[i][1]));
      expect(row[10]).toBe(summary[3][1]);
    };
    check(rows[1], ["001", "002"], [[5, "65bp"]], 0.4, "delayed");
    check(
      rows[3],
      ["005", "006", "007"],
      [
        [1, "180bp"],
        [3, "240bp"],
        [5, "290bp"],
      ],
      0.35,
      null,
    );
    check(rows[4], ["008", "009"], [[5, "120bp"]], 0.4, null);
    check(rows[5], ["010"], [[5, "45bp"]], 0.5, "two-way", "; thresholdC=1e6; thresholdB=1e6");
  });

  test("sets in two currencies are not added without a rate between them", () => {
    const pick = (...ids) => trades.filter(([id], i) => i === 0 || ids.includes(id));
    const price = (blotter, listing) => () =>
      cells.PORTFOLIO(blotter, counterparties, listing, 0.03, null, null, 0);
    expect(messageOf(price(pick("008", "010"), market))).toMatch(/EUR.*USD|USD.*EUR/);
    const pairs = [
      ["underlying", "spot", "vol"],
      ["EURUSD", 1.15, 0.09],
      ["USDJPY", 150, 0.1],
    ];
    expect(messageOf(price(withCell(pick("005", "009"), 2, 3, "USDJPY"), pairs))).toMatch(
      /USD and JPY/,
    );
  });
});

test("damaged tables give a report with every trade, or a clear error", () => {
  const trades = tradesOf("T2", "T3", "T6");
  const check = (blotter, counterparties) => {
    const rows = valueOrClearError(() => portfolio(blotter, counterparties, "paths=16"));
    if (rows) expect(rows.at(-1)![2]).toBe(3);
  };
  fc.assert(fc.property(damaged(trades), damaged(COUNTERPARTIES), check), {
    ...SEEDED,
    numRuns: 80,
  });
});
