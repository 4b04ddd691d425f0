import { cells } from "../../../src/cells/index";
import { readHazard } from "../../../src/cells/tables/curve";
import { withBlanks } from "../../reference/cases";
import { messageOf } from "../support";

// prettier-ignore
describe.each([0, null])("with blanks as %j", (blank) => {
  const curve = (quotes: unknown[][], options?: string) => cells.HAZARD_CURVE(...withBlanks([quotes, 0.4, 0.03, options], blank));
  const PAR = [[1, 0.006], [5, 0.014]];
  const UPFRONT = [["Tenor", "Upfront", "Coupon"], ["1Y", -0.02, 0.05], ["5Y", 0.125, 0.05]];

  test.each<[unknown[][], string?]>([
    [[["1Y", "5Y"], ["60bp", "140bp"]]],
    [[[1, 5], [0.006, 0.014]]],
    [[["ACME", "", ""], ["Tenor", "1Y", "5Y"], ["Spread (bp)", 60, 140]]],
    [[["Years", 1, 5], ["Spread (bp)", 60, 140]]],
    [[["Date", "Ticker", "6M (bp)", "1Y (bp)", "5Y (bp)", "Recovery"], [46_377, "ACME", "", 60, 140, 0.4]]],
    [[["Tenor", "Spread (bp)"], ["6M", ""], ["P1Y", 60], ["3Y", 0], ["P5Y", 140]]],
    [[["Ticker", "Tenor", "Bid spread", "Mid spread", "Ask spread"], ["ACME CDS 1Y", 1, 0.005, 0.006, 0.007], ["ACME CDS 5Y", 5, 0.01, 0.014, 0.02]]],
    [[["Tenor", "Par Spread", "Upfront", "Coupon", "Recovery (%)"], [1, 0.006, -0.004, 0.01, 40], [5, 0.014, 0.018, 0.01, 40]]],
    [[["Tenor", "Spread", "Upfront"], [1, 0.006, -0.004], [5, 0.014, 0.018]]],
    [[["Tenor", "Spread", "Unit"], [1, 60, "bp"], [5, 140, "bp"]]],
    [[["Date", "Maturity", "Spread"], [46_000, 46_365, 0.006], [46_000, 47_825, 0.014]], "asOf=46000"],
    [[["Name", "Tenor", "Spread"], ["A", 1, 0.006], ["B", 5, 0.014]], "ignore=Name"],
  ])("par spreads are read, case %#", (...[quotes, options]) => {
    expect(curve(quotes, options)).toEqual(curve(PAR));
  });

  test.each([
    [[["Tenor", "Points Upfront", "Spread (bp)"], ["1Y", -2, 500], ["5Y", 12.5, 500]]],
    [[["Tenor", "Upfront (bp)", "Coupon (%)"], ["1Y", -200, 5], ["5Y", 1250, 5]]],
    [[["Tenor", "Price", "Coupon (bp)"], ["1Y", 102, 500], ["5Y", 87.5, 500]]],
  ])("upfronts are read, case %#", (quotes) => {
    expect(curve(quotes)[2][1]).toBeCloseTo(curve(UPFRONT)[2][1] as number, 12);
  });

  test("a spread too small to explain its upfront is the coupon", () => {
    const under = (heading: string) => curve([["Tenor", heading, "Upfront"], [5, 0.02, 0.18]]);
    expect(under("Spread")).toEqual(under("Coupon"));
  });

  test.each<[unknown[][], RegExp]>([
    [[["Ticker", "Spread1y", "Spread5y"], ["ACME", 0.01, 0.02], ["BOLT", 0.02, 0.03]], /"ACME" and "BOLT"/],
    [[["Ticker", "Spread1y", "Spread5y", "Recovery"], ["ACME", 0.01, 0.02, 0.25]], /"Recovery" is 0.25, but recovery is 0.4/],
    [[["Tier", "Tenor", "Spread"], ["SNRFOR", 1, 0.01], ["SUBLT2", 5, 0.02]], /more than one curve/],
    [[["Who", "Tenor", "Spread"], ["A", 1, 0.01], ["A", 5, 0.02], ["B", 3, 0.02], ["B", 7, 0.03]], /"Who" holds "A" and "B"/],
    [[["Tenor", "Quote", "Quote Type"], [1, 0.08, "Upfront"]], /not a spread/],
    [[["Name", "CDS 1Y (bp)", "CDS 5Y"], ["ACME", 60, 0.014]], /different units/],
    [[["Tenor", "Coupon"], [1, 0.05]], /no quote by itself/],
    [[["Maturity", "Spread"], [46_741, 0.01]], /asOf/],
    [[["Tenor", "Upfront", "Coupon"], [1, 0.7, 0.05]], /70% upfront.*Check the upfront/],
  ])("quotes are refused with the cause, case %#", (quotes, message) => {
    expect(messageOf(() => curve(quotes))).toMatch(message);
  });
});

// prettier-ignore
test.each([
  [[[1, 3], [0.01, 0.025]]],
  [[["Time", "1Y", "3Y"], ["Hazard", 0.01, 0.025]]],
  [[["Maturity", "Avg. hazard"], [1, 0.01], [3, 0.02]]],
  [[["Maturity", "Cumulative hazard"], [1, 0.01], [3, 0.06]]],
  [[["Maturity", "Average hazard", "Forward hazard"], [1, 0.01, 0.01], [3, 0.02, 0.025]]],
  [[["Maturity", "Hazard", "Survival"], [1, 0.01, 0.99005], [3, 0.02, 0.94176]]],
  [[["Start time", "End time", "Hazard"], [0, 1, 0.01], [1, 3, 0.025]]],
])("hazards are read, case %#", (typed) => {
  expect(readHazard(typed, "lambdaC", undefined)).toEqual([{ end: 1, rate: 0.01 }, { end: 3, rate: expect.closeTo(0.025, 14) }]);
});
