import { cells } from "../../../src/cells/index";

const swap = (options) =>
  cells.EXPOSURE(0.03, 0.03, 5, 0.01, 0.03, "payer swap", 1e6, null, null, options).slice(1);
const rounded = (rows) => rows.map(([time]) => Number(time.toFixed(5)));

test("a payment has a row on it and a row just after, in place of an even time", () => {
  expect(rounded(swap("times=2"))).toEqual([0, 2.5, 5]);
  expect(rounded(swap("times=2; paymentDates=9"))).toEqual([0, 1, 1, 2, 2, 2.5, 3, 3, 4, 4, 5]);
  expect(rounded(swap("times=5; paymentDates=1"))).toEqual([0, 1, 1, 2, 3, 4, 5]);
});

test("just after a payment, the discounted EE is the swaption on the rest of the swap", () => {
  const [on, after] = swap("times=1; paymentDates=9").slice(3, 5) as number[][];
  const swaption = cells.PRICE(0.03, 0.03, 2, 0.01, 0.03, "payer swaption", 1e6, "swapTerm=3");
  expect(after[5] / swaption).toBeCloseTo(1, 5);
  expect(on[5]).toBeGreaterThan(1.1 * swaption);
});

test("of too many dates, those with the most notional are kept", () => {
  const trades = [
    ["underlying", "type", "strike", "maturity", "quantity"],
    ["A", "call", 100, 1, 1],
    ["A", "call", 100, 2, 50],
    ["A", "call", 100, 3, 1],
  ];
  const market = [
    ["underlying", "spot", "vol"],
    ["A", 100, 0.2],
  ];
  const options = "times=1; paymentDates=1";
  const rows = cells.NET_EXPOSURE(trades, market, 0, null, null, null, options).slice(1);
  expect(rounded(rows)).toEqual([0, 2, 2, 3]);
  const paid = cells.PRICE(100, 100, 2, 0.2, 0, "call", 50);
  expect((Number(rows[1][1]) - Number(rows[2][1])) / paid).toBeCloseTo(1, 5);
});
