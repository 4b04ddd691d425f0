import { cells } from "../../../src/cells";
import { column, CREDIT, messageOf, PAPER, TRADE } from "../support";

const withOptions = (options: unknown) => [...PAPER, "forward", 1, "two-way", null, options];

test("each row holds the figures of its own value", () => {
  const table = cells.LADDER("Spot", [[10], [12], [14]], ...PAPER);
  expect(table[0]).toEqual(["S", "V", "CVA", "DVA", "FCA", "COLVA", "Total", "Adjusted"]);
  const rows = [10, 12, 14].map((spot) => {
    const items = cells
      .BREAKDOWN(spot, ...PAPER.slice(1))
      .slice(1)
      .filter(([item]) => item !== "FVA");
    return [spot, ...items.map(([, value]) => value)];
  });
  expect(table.slice(1)).toEqual(rows);
});

test("an option's values replace the one that was given", () => {
  const table = cells.LADDER(
    "thresholdC",
    [[0, "1.5", "none"]],
    ...withOptions("thresholdC=9; sX=1%"),
  );
  expect(column(table, "thresholdC")).toEqual([0, 1.5, "none"]);
  expect(column(table, "Total")).toEqual(
    [0, 1.5, "none"].map((x) => cells.TOTAL(...withOptions(`thresholdC=${x}; sX=1%`))),
  );
});

test("values may be tenors or text, with a heading and blanks, and the input itself may be blank", () => {
  const table = cells.LADDER(
    "expiry",
    [["T"], ["6M"], [null], ["1,5"], [""]],
    12,
    15,
    null,
    0.25,
    0.03,
    ...CREDIT,
  );
  expect(column(table, "T")).toEqual(["6M", 1.5]);
  expect(column(table, "V")).toEqual(
    [0.5, 1.5].map((years) => cells.PRICE(12, 15, years, 0.25, 0.03)),
  );
  expect(column(cells.LADDER("lambdaC", "150%", ...PAPER), "CVA")).toEqual([
    cells.CVA(...TRADE, "150%", ...CREDIT.slice(1)),
  ]);
});

test("a 0 is a blank where 0 is not valid", () => {
  expect(
    column(cells.LADDER("paths", [[64, 0, 128]], ...PAPER, null, null, null, "mc"), "paths"),
  ).toEqual([64, 128]);
});

test.each<[unknown, unknown, string]>([
  ["sigma", [[0.2, 30]], "values, entry 2: sigma is 30"],
  ["sigam", 1, 'Did you mean "sigma"?'],
  ["hedge", 1, 'input is "hedge", which is not a number'],
  ["csa", 1, "not a number"],
  [null, 1, "input is blank"],
  ["K", [[null, ""]], "values is blank"],
  ["mpor", 5, "mpor is a collateral term, but csa is blank"],
  ["K", [Array(1001).fill(1)], "the limit is 1,000 values"],
])("a bad ladder is refused with the cause, case %#", (input, values, message) => {
  expect(messageOf(() => cells.LADDER(input, values, ...PAPER))).toContain(message);
});

test("a refusal names the value at which it arose", () => {
  const ladder = () => cells.LADDER("mta", [[0, 0.5]], ...PAPER, null, null, "two-way", "heat");
  expect(messageOf(ladder)).toMatch(/^At mta = 0.5: method heat cannot/);
});
