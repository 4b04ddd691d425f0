import { cells } from "../../../src/cells";
import { readTradeRequest } from "../../../src/cells/requests/trade-request";
import { readDate, showDate } from "../../../src/cells/values/date";
import { benchmarkIn } from "../../../src/cells/values/swap-terms";
import { periodsOf } from "../../../src/engine/market/schedule";
import type { SwapTrade } from "../../../src/engine/products/trade";
import { column, entry, expectNear, messageOf, PAPER, TRADE } from "../support";

const SWAP = [0.032, 0.03, 10, 0.009, 0.03];
const DEAL = [...SWAP, 0.02, 0.4, null, null, "payer swap", 1e7, null];
const CURVES = [
  ["time", "EUR", "EUR 6M"],
  [1, 0.019, 0.021],
  [10, 0.027, 0.03],
];

function swapOf(options: unknown, T: unknown = 10, r: unknown = 0.03) {
  const args = { S: 0.03, K: 0.03, T, sigma: 0.01, r, type: "payer swap", options };
  return (readTradeRequest(args).problem.trades[0] as SwapTrade).swap;
}

function datedPeriods(asOf: string, T: string, terms: string) {
  const swap = swapOf(`asOf=${asOf}; ${terms}`, T);
  return periodsOf(swap, swap.fixed!.months, swap.fixed!.dayCount).map(({ end, accrual }) => ({
    end: showDate(readDate(asOf, "asOf") + Math.round(365 * end)),
    accrual,
  }));
}

test("a payer swap is worth notional × annuity × (S − K), and a receiver the opposite", () => {
  const annuity = Array.from({ length: 10 }, (_, i) => Math.exp(-0.03 * (i + 1))).reduce(
    (a, b) => a + b,
  );
  expect(cells.PRICE(...SWAP, "payer swap", 1e7)).toBeCloseTo(1e7 * annuity * 0.002, 6);
  expect(cells.PRICE(...SWAP, "Receive Fixed", 1e7)).toBeCloseTo(-1e7 * annuity * 0.002, 6);
});

test.each([
  ["", "Act/365F", "Act/365F", 12],
  ["currency=USD; payments=quarterly", "Act/360", "Act/360", 3],
  ["currency=GBP; floating=6M", "Act/365F", "Act/365F", 6],
  ["index=EURIBOR3M", "30/360", "Act/360", 3],
  ["currency=SEK; floatDayCount=ACT/360; dayCount=Actual/365 (Fixed)", "Act/365F", "Act/360", 12],
])("the conventions of %j", (options, fixed, dayCount, months) => {
  expect(swapOf(options)).toMatchObject({
    fixed: { dayCount: fixed },
    floating: { dayCount, months },
  });
});

test.each([
  ["USD-SOFR-OIS Compound", "USD", "overnight"],
  ["€STR", "EUR", "overnight"],
  ["6M Euribor", "EUR", "6M"],
  ["EUR006M", "EUR", "6M"],
  ["EUR-EURIBOR-12M", "EUR", "12M"],
  ["CME Term SOFR 3M", "USD", "3M"],
])("%s is a benchmark", (name, currency, floating) => {
  expect(benchmarkIn(name)).toEqual({ currency, floating });
});

test("an index projects on its own curve, if r has it", () => {
  const projection = (index: string) => swapOf(`index=${index}`, 10, CURVES).floating;
  expect(projection("Euribor 6M")).toMatchObject({ index: 1, months: 6, overnight: false });
  expect(projection("eur 6m")).toMatchObject({ index: 1, months: 6, overnight: false });
  expect(projection("Euribor 3M")).toMatchObject({ index: 0, months: 3 });
});

describe("inputs that have broken other libraries", () => {
  test("a roll day of the 30th comes back after February", () => {
    const periods = datedPeriods("2028-12-30", "2029-04-30", "payments=1M");
    expect(periods.map(({ end }) => end)).toEqual([
      "2029-01-30",
      "2029-02-28",
      "2029-03-30",
      "2029-04-30",
    ]);
  });

  test("a start on the 31st counts as the 30th under 30/360", () => {
    expect(
      datedPeriods("2027-03-01", "2028-03-31", "start=2027-03-31; payments=6M; dayCount=30/360"),
    ).toEqual([
      { end: "2027-09-30", accrual: 0.5 },
      { end: "2028-03-31", accrual: 0.5 },
    ]);
  });

  test("an end that would move back onto the start leaves no empty stub", () => {
    // Saturday 30 January 2027 moves back to the Friday on which the swap starts.
    const periods = datedPeriods("2027-01-04", "2027-07-30", "start=2027-01-29; payments=6M");
    expect(periods).toEqual([{ end: "2027-07-30", accrual: expect.closeTo(182 / 365, 14) }]);
    expect(messageOf(() => datedPeriods("2027-01-04", "2027-01-30", "start=2027-01-29"))).toContain(
      "no period",
    );
  });

  test.each(["overnight", "6M"])(
    "a swap on %s that is one day old needs its fixing",
    (floating) => {
      const terms = `asOf=2026-12-22; start=2026-12-21; floating=${floating}`;
      expect(messageOf(() => swapOf(terms, "2031-12-21"))).toContain("fixing=curve");
      expect(swapOf(`${terms}; fixing=0`, "2031-12-21").floating!.fixing).toBe(0);
    },
  );

  test("negative rates are bootstrapped, and a swaption quote is repriced on them", () => {
    const quotes = [
      [1, -0.008],
      [2, -0.007],
      [3, -0.006],
      [7, -0.002],
    ];
    const curve = cells.ZERO_CURVE(quotes, "currency=CHF");
    for (const [tenor, rate] of quotes) expect(cells.SWAP_RATE(tenor, curve)).toBeCloseTo(rate, 14);
    const par = cells.SWAP_RATE(1, curve, "swapTerm=2Y");
    const annuity = ((entry(curve, 2, "Discount") + entry(curve, 3, "Discount")) * 365) / 360;
    const value = cells.PRICE(
      par,
      par,
      1,
      [["1Y", 0.006]],
      curve,
      "receiver swaption",
      1,
      "swapTerm=2Y; reversion=3%",
    );
    expect(par).toBeLessThan(0);
    expect(value).toBeCloseTo((annuity * 0.006) / Math.sqrt(2 * Math.PI), 12);
  });

  test("a lognormal volatility is not taken for a normal one", () => {
    expect(messageOf(() => cells.PRICE(0.03, 0.03, 5, 0.2, 0.03, "payer swap"))).toContain(
      "lognormal",
    );
  });
});

test.each<[unknown[], string]>([
  [[3.2, 0.03, 10, 0.009, 0.03, "payer swap"], "S is 3.2"],
  [[0.032, 0.75, 10, 0.009, 0.03, "payer swap"], "Write 0.75% or 0.0075"],
  [[0.032, 0.03, 10, 0.009, 0.5, "payer swap"], "r is 0.5"],
  [[...SWAP, "payer swap", 1, "dividend=1%"], "dividend is a term of an asset"],
  [[...SWAP, "payer swap", 1, "swapTerm=5Y"], "swapTerm is a swaption's"],
  [[...SWAP, "payer swap", 1, "fixing=3%"], "no floating rate has been set"],
  [
    [
      0.03,
      0.03,
      9.5,
      0.01,
      0.03,
      "payer swap",
      1,
      [
        ["start", -0.3],
        ["fixing", 0],
      ],
    ],
    'the text "0"',
  ],
  [[...SWAP, "payer swap", 1, "start=10"], "no period"],
  [[...SWAP, "payer swap", 1, "start=2027-01-04"], "asOf"],
  [[...SWAP, "payer swap", 1, "currency=SEK"], "SEK has no default"],
  [[...SWAP, "payer swap", 1, "currency=EUR; index=SOFR"], "a rate in USD"],
  [[...SWAP, "payer swap", 1, "index=SOFR; floating=3M"], "Remove one"],
  [[...SWAP, "payer swap", 1, "index=SOFR 3M"], "no curve of r"],
  [[...SWAP, "payer swap", 1, "dayCount=30E/360"], "dayCount is"],
  [[...SWAP, "payer swaption"], "swapTerm is blank"],
  [[...SWAP, "payer swaption", 1, "swapTerm=5; start=1"], "start is no term of a swaption"],
  [
    [0.03, 0.03, "5Y", 0.01, 0.03, "payer swap", 1, "asOf=2026-12-21; start=2027-06-21"],
    "from it or from today",
  ],
  [
    [0.03, 0.03, "2026-06-22", 0.01, 0.03, "payer swaption", 1, "asOf=2026-12-21; swapTerm=5Y"],
    "enter the swap",
  ],
  [[...TRADE, "call", 1, "payments=6M"], "payments is a term of a swap"],
])("PRICE refuses %j", (args, message) => {
  expect(messageOf(() => cells.PRICE(...args))).toContain(message);
});

test("delayed-drift is refused beyond the paper's flat market, and FD_GRID for a swap", () => {
  const drift = (sigma: unknown, r: unknown) =>
    messageOf(() => cells.CVA(12, 15, 2, sigma, r, ...PAPER.slice(5), "call", 1, "delayed-drift"));
  expect(drift(0.2, CURVES)).toContain("a rate curve");
  expect(drift([[1, 0.2]], 0.03)).toContain("volatility quotes");
  expect(messageOf(() => cells.CVA(...DEAL.slice(0, -1), "delayed-drift"))).toContain(
    "stochastic rates",
  );
  expect(messageOf(() => cells.FD_GRID(...DEAL))).toContain("LADDER");
});

test.each([
  ["payer swap", "start=2020-06-22"],
  ["payer swaption", "swapTerm=5Y; settlement=cash"],
])("a %s that has ended counts for nothing", (type, terms) => {
  const args = [
    0.03,
    0.02,
    "2026-06-22",
    0.01,
    0.03,
    0.02,
    0.4,
    null,
    null,
    type,
    1,
    null,
    null,
    `asOf=2026-12-21; ${terms}`,
  ];
  expect(column(cells.BREAKDOWN(...args), "Value").every((x) => x === 0)).toBe(true);
  expect(column(cells.GREEKS(...args), "V").every((x) => x === 0)).toBe(true);
});

describe("the other functions of one trade", () => {
  const short = [0.032, 0.03, 2.3, ...DEAL.slice(3)];
  const terms = "start=-0.7; floating=6M; fixing=25%; currency=EUR; reversion=3%";

  test.each<[string, number, string]>([
    ["K", -0.004, terms],
    ["sigma", 0.012, terms],
    ["reversion", 0.1, ""],
    ["start", 0.2, ""],
  ])("SOLVE finds the %s of a row of LADDER", (input, value, options) => {
    const target = entry(cells.LADDER(input, value, ...short, null, options), value, "Adjusted");
    expectNear(
      cells.SOLVE(input, target, ...short, null, options),
      value,
      input === "K" ? 1e-8 : 1e-5,
    );
  });

  test("SOLVE has no one value for a curve", () => {
    expect(messageOf(() => cells.SOLVE("r", 0, 12, 15, 2, 0.2, CURVES, 0.02, 0.4))).toContain(
      "curve",
    );
    expect(
      messageOf(() => cells.SOLVE("sigma", 0, 12, 15, 2, [[1, 0.2]], 0.03, 0.02, 0.4)),
    ).toContain("curve");
  });

  test("COMPARE and CONVERGENCE keep the swap's terms", () => {
    const total = cells.TOTAL(...short, null, terms);
    const compared = cells.COMPARE(...short, terms);
    expect(column(compared, "Method")).toEqual(["heat", "fourier", "fd", "mc", "qmc"]);
    expectNear(entry(compared, "fd", "Total"), total, 1e-5 * -total);
    const [, value, , difference] = cells.CONVERGENCE(...short, "qmc", terms).at(-1) as number[];
    expect(value - difference).toBeCloseTo(total, 8);
  });
});
