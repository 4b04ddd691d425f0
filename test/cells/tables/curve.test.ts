import fc from "fast-check";
import { curveFromQuotes, readHazard } from "../../../src/cells/tables/curve";
import { ANY_RANGE, BLANKS, damaged, messageOf, SEEDED, valueOrClearError } from "../support";

const hazard = (typed: unknown, asOf?: number) => readHazard(typed, "lambdaC", asOf);
const bootstrap = (quotes: unknown, recovery: unknown = 0.4) =>
  curveFromQuotes({ quotes, recovery, r: 0.03 });

// prettier-ignore
describe("a hazard curve", () => {
  const ROWS = [[0.5, 0.01], [3, 0], [5, 1.5]];
  const CURVE = ROWS.map(([end, rate]) => ({ end, rate }));

  test.each<[string, unknown]>([
    ["bare rows", ROWS],
    ["a header", [["End time", "Hazard rate"], ...ROWS]],
    ["a title that could pass for the header", [["Hazard curve", "by tenor"], ["Time", "Hazard"], ...ROWS]],
    ["a title alone", [["ACME", 0], ...ROWS]],
    ["columns in another order", [["Source", "lambda", "Tenor"], ...ROWS.map(([end, rate]) => ["desk", rate, end])]],
    ["rows in another order, one of them twice", [ROWS[2], ROWS[0], ROWS[1], ROWS[0]]],
    ["tenors and text", [["6M", "100bp"], ["3Y", "0"], ["5y", "150%"]]],
    ["a column of survival", [[0.5, 0.01, 0.995], [3, 0, 0.995], [5, 1.5, 0.0495]]],
    ...BLANKS.map((blank): [string, unknown] => ["blank rows", [[blank, blank], ...ROWS, [blank, blank]]]),
  ])("is read from %s", (_, typed) => {
    expect(hazard(typed)).toEqual(CURVE);
  });

  test("takes dates when asOf is given", () => {
    expect(hazard([[46_365, 0.01]], 46_000)).toEqual([{ end: 1, rate: 0.01 }]);
  });

  test("of zeros is not mistaken for the survival beside it", () => {
    expect(hazard([[1, 0, 1], [2, 0, 1]]).map(({ rate }) => rate)).toEqual([0, 0]);
  });

  test.each<[unknown, string]>([
    [[[1, 0.01], [2, -0.01]], "lambdaC row 2: hazard is -0.01"],
    [[[1, 25]], "Rates are decimals: 25% or 0.25."],
    [[[1, 0.01], [2, null]], "row 2: hazard is blank"],
    [[[0, 0.01], [2, 0.02]], "row 1: time is 0, but it must lie after today"],
    [[["1X", 0.01], [2, 0.02]], 'row 1: time is "1X"'],
    [[[1, 0.01], ["12M", 0.02]], 'row 2: time is "12M", as in row 1, with another hazard'],
    [[[1, 0.01, 0.5], [3, 0.02, 0.4]], "more than two columns"],
    [[[0.01], [0.02]], "must be rows of time and hazard"],
    [[["Time", "Survival"], [1, 0.99]], 'must name them "time" and "hazard"'],
    [[["Tenor", "Spread"], [1, 0.01]], "XVA.HAZARD_CURVE"],
    [[["Time", "Hazard"], [0, 0]], "has no rows"],
    [Array.from({ length: 1001 }, (_, i) => [(i + 1) / 100, 0.01]), "the limit is 1,000 rows"],
  ])("is refused with the cause, case %#", (typed, message) => {
    expect(messageOf(() => hazard(typed))).toContain(message);
  });
});

test("a flat hazard above 100% must say that it is one", () => {
  expect(hazard("150%")[0].rate).toBe(1.5);
  expect(hazard(1)[0].rate).toBe(1);
  expect(messageOf(() => hazard(1.5))).toMatch(/lambdaC is 1.5.*25% or 0.25.*"150%"/);
  expect(messageOf(() => hazard("2500%"))).toContain("25% or 0.25");
});

// prettier-ignore
describe("CDS quotes", () => {
  const QUOTES = [[0.5, 0.006], [3, 0.011], [10, 0.016]];
  const inUnits = (scale: number) => QUOTES.map(([tenor, spread]) => [tenor, Math.round(spread * 1e4) / scale]);

  test.each<[string, unknown]>([
    ["a header", [["Tenor", "CDS par spread"], ...QUOTES]],
    ["a title above the header", [["ACME CDS spreads by tenor", ""], ["Maturity", "Mid"], ...QUOTES]],
    ["text in any order", [["10Y", "160bp"], ["6M", "0.6%"], ["3y", "110 bps"]]],
    ...["Spread (bp)", "spread_bps", "SpreadBp", "Par spread in basis points", "bp"].map(
      (heading): [string, unknown] => [`the heading ${heading}`, [["Tenor", heading], ...inUnits(1)]],
    ),
    ["percent in the heading", [["Tenor", "Spread %"], [0.5, 0.6], [3, "110bp"], [10, 1.6]]],
    ["bp in the heading and in the text", [["Tenor", "Spread [bp]"], [0.5, "60bp"], [3, "1.1%"], [10, "160"]]],
  ])("are read with %s", (_, quotes) => {
    expect(bootstrap(quotes)).toEqual(bootstrap(QUOTES));
  });

  test("a bare 140 is refused with both cures", () => {
    expect(messageOf(() => bootstrap([[5, 140]]))).toBe(
      'quotes row 1: spread is 140, which is 14000%. Write it as a decimal (0.014), or say bp in the header or the text ("140bp").',
    );
  });

  test.each<[unknown, unknown, RegExp]>([
    [[["2Y", "100bp"], ["1Y", "500bp"]], 0.4, /row 1: the 2-year quote of 100 bp implies a negative hazard.*at least 2\d\d\.\d+ bp/],
    [[[1, 0.01], [2, 0.9]], 0.4, /row 2: the 2-year quote of 9000 bp implies a hazard above 20/],
    [[[1, "1,000"]], 0.4, /could be 1000 or 1/],
    [[[1, -0.01]], 0.4, /spread is -0.01/],
    [[[1, 0.01, 0.02]], 0.4, /more than two columns/],
    [QUOTES, 40, /recovery is 40.*25% or 0.25/],
    [QUOTES, 1, /recovery is 1, so default costs nothing/],
  ])("are refused with the cause, case %#", (quotes, recovery, message) => {
    expect(messageOf(() => bootstrap(quotes, recovery))).toMatch(message);
  });

  test("any range gives an increasing curve of valid hazards, or a clear error", () => {
    const ranges = fc.oneof(ANY_RANGE, damaged(QUOTES), damaged([["Tenor", "Rate"], ...QUOTES]));
    fc.assert(
      fc.property(ranges, fc.constantFrom(hazard, bootstrap), (typed, read) => {
        const curve = valueOrClearError(() => read(typed)) ?? [];
        return curve.every(({ end, rate }, i) => end > (curve[i - 1]?.end ?? 0) && rate >= 0 && rate <= 20);
      }),
      { ...SEEDED, numRuns: 3000 },
    );
  });
});
