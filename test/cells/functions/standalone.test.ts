import { cells } from "../../../src/cells/index";

const CURVES = [
  ["time", "USD", "EUR"],
  ["1Y", 0.04, 0.02],
  ["5Y", 0.037, 0.025],
];
const MARKET = [
  ["underlying", "spot", "vol", "reversion"],
  ["USD", "", 0.01, 0.03],
  ["EUR", "", 0.008, 0.03],
  ["EURUSD", 1.15, 0.09, ""],
  ["ACME", 100, 0.2, ""],
];
const HEADER = ["id", "underlying", "type", "strike", "maturity", "quantity", "exchange"];
const DEALS = [
  [["A", "USD", "payer swap", 0.038, 3, 1e6, ""]],
  [
    ["B", "USD", "fixed leg", 0.039, 2, 1.15e6, "yes"],
    ["B", "EUR", "fixed leg", 0.022, 2, -1e6, "yes"],
  ],
  [["C", "EURUSD", "forward", 1.17, 1, 1e6, ""]],
  [["D", "ACME", "put", 95, 2, 1000, ""]],
];

function call(name, rows, options = "") {
  const terms = [0.05, 0.4, 0.02, 0.4, 0.2, null, null, `currency=USD; paths=1024; ${options}`];
  return cells[name]([HEADER, ...rows], MARKET, CURVES, ...terms);
}

test("each row is its trade as a set of one, and legs with one id are one trade", () => {
  const [header, ...rows] = call("NET_ALLOCATION", DEALS.flat(), "standalone=true");
  expect(rows.map(([id]) => id)).toEqual(["A", "B", "C", "D"]);
  DEALS.forEach((deal, i) => {
    const alone = call("NET_BREAKDOWN", deal);
    for (const name of ["V", "CVA", "DVA"]) {
      const [, value, error] = alone.find(([item]) => item === name);
      const allowed = 6 * error + 1e-9 * Math.abs(value);
      expect(Math.abs(rows[i][header.indexOf(name)] - value)).toBeLessThanOrEqual(allowed);
    }
  });
});
