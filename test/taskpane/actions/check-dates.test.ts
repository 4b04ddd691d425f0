import { mixesDates } from "../../../src/taskpane/actions/check-dates";
import { checkSetTerms, checkTrade } from "../../../src/taskpane/formulas/requests";
import { PAPER_TRADE } from "../../../src/taskpane/state/state";
import { BLOTTER, COUNTERPARTIES } from "../../cells/portfolio/support";
import { MARKET as ASSETS, replaceColumn } from "../../cells/support";

/** The first days of 2026 and 2031, counted from 1904. */
const [TODAY, LATER] = [44_561, 46_387];

test.each([
  [{ asOf: "2026-01-01", T: `${LATER}` }, true],
  [{ asOf: "20260101", T: `${LATER}` }, true],
  [{ asOf: `${TODAY}`, T: "1 Jan 2031" }, true],
  [{ asOf: "2026-01-01", lambdaCForm: "curve", lambdaCCurve: `${LATER} 2%\n10 3%` }, true],
  [{ asOf: `${TODAY}`, T: `${LATER}` }, false],
  [{ asOf: "2026-01-01", T: "1 Jan 2031" }, false],
  [{ asOf: "2026-01-01", T: "5Y", quantity: `${LATER}` }, false],
])("a trade with %j mixes dates: %s", (changes, mixed) => {
  expect(mixesDates(checkTrade({ ...PAPER_TRADE, ...changes }).request!)).toBe(mixed);
});

test.each([
  ["2026-01-01", [LATER, "2031-01-01"], true],
  [`${TODAY}`, ["01/02/2031", "13/02/2031"], true],
  ["2026-01-01", ["01/02/2031", "13/02/2031"], false],
  [`${TODAY}`, [LATER, 2], false],
])("a set as of %s with the maturities %j mixes dates: %s", (asOf, maturities, mixed) => {
  const { args, options } = checkSetTerms({ ...PAPER_TRADE, asOf }).request!;
  const trades = [
    ["underlying", "type", "strike", "maturity", "quantity", "booked"],
    ...maturities.map((maturity) => ["A", "call", 15, maturity, LATER, "2025-06-30"]),
  ];
  const market = [
    ["underlying", "spot", "vol"],
    ["A", 12, 0.25],
  ];
  const tables = { trades: { value: trades, source: "" }, market: { value: market, source: "" } };
  expect(mixesDates({ args: { ...args, ...tables }, options })).toBe(mixed);
  const refused = { ...args, ...tables, RC: undefined };
  expect(mixesDates({ args: refused, options })).toBe(mixed);
});

test("a portfolio of several counterparties is checked too", () => {
  const mixes = (maturity) => {
    const trades = replaceColumn(BLOTTER, 6, "maturity", ...Array(6).fill(maturity));
    const values = {
      trades,
      counterparties: COUNTERPARTIES,
      market: ASSETS,
      r: 0.03,
      correlation: 0.3,
    };
    const args = Object.entries(values).map(([name, value]) => [name, { value, source: name }]);
    return mixesDates({ args: Object.fromEntries(args), options: { asOf: "2026-01-01" } });
  };
  expect([46_387, "2031-01-01", "5Y"].map(mixes)).toEqual([true, false, false]);
});
