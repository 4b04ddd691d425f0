import { cells } from "../../../src/cells/index";
import { column, MARKET, TRADES } from "../support";

// prettier-ignore
const BLOTTER = [
  ["Ref", "Symbol", "Type", "Strike", "Expiry", "Qty", "Action", "Multiplier", "Status", "Implied Vol", "MtM", "Trader", "Barrier"],
  ["a", "ACME", "Call", 100, 1, 10, "STO", 100, "Live", 0.27, "(11,000.00)", "Al", 150],
  ["b", "GONE", "Put", 100, 1, 10, "BTO", 100, "Cancelled", "", "", "Al", ""],
  ["c", "ACME", "Put", 100, -0.5, 10, "BTO", 100, "Live", "", "", "Al", ""],
  ["d", "ACME", "Put", 100, 1, 0, "BTO", 100, "Live", "", "n/a", "Al", ""],
];

test("each trade is shown as it was read, beside its mark and with its notes", () => {
  // prettier-ignore
  const market = [["Ticker", "Spot", "Vol", "Sector"], ["ACME", 100, 0.25, "Tools"]];
  const [header, first, ...rest] = cells.NET_TRADES(BLOTTER, market, 0.03, null, "ignore=Barrier");
  expect(header.join()).toBe("Id,Underlying,Type,Strike,Years,Quantity,V,Mark,Difference,Note");
  const [value, difference] = [-11348.476825, -348.476825].map((x) => expect.closeTo(x, 5));
  expect(first.slice(0, 9)).toEqual([
    "a",
    "ACME",
    "call",
    100,
    1,
    -1000,
    value,
    -11_000,
    difference,
  ]);
  expect(first[9]).toMatch(
    /sell by Action.*× 100 by Multiplier.*Implied Vol is not used.*in trades: Implied Vol, Trader, Barrier.*in market: Sector/,
  );
  expect(rest.map((row) => [row[1], row[6], row[7], row[9]])).toEqual([
    ["GONE", 0, "", expect.stringMatching(/^cancelled/)],
    ["ACME", 0, "", expect.stringMatching(/^matured/)],
    ["ACME", 0, "", expect.stringMatching(/^quantity 0 \(perhaps a blank\)/)],
  ]);
});

test("it needs no correlation, and its values add up to the set's", () => {
  const table = cells.NET_TRADES(TRADES, MARKET, 0.03);
  const set = cells.NET_BREAKDOWN(
    TRADES,
    MARKET,
    0.03,
    0,
    0.4,
    null,
    null,
    0.3,
    null,
    "qmc",
    "paths=64",
  );
  expect(column(table, "V").reduce((a, b) => a + b)).toBeCloseTo(set[1][1] as number, 9);
  expect(column(table, "Note")).toEqual(["", "", "", ""]);
});
