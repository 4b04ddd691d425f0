import { cells } from "../../../src/cells";
import { CREDIT, messageOf, PAPER, PAPER_TOTAL, PAPER_VALUE, TRADE } from "../support";

const NO_CREDIT = [0, 0, null, null];

test("a forward's fair strike makes its adjusted value 0", () => {
  expect(cells.SOLVE("K", 0, ...TRADE, ...NO_CREDIT, "forward")).toBeCloseTo(
    12 * Math.exp(0.06),
    11,
  );
  const strike = cells.SOLVE("strike", 0, ...PAPER, "forward");
  expect(cells.ADJUSTED(12, strike, ...PAPER.slice(2), "forward")).toBeCloseTo(0, 9);
});

test.each(
  ["S", "K", "T", "sigma", "r", "lambdaC", "RC", "lambdaB", "RB"].map(
    (name, at) => [name, at] as const,
  ),
)("it finds the paper's %s from another start", (name, at) => {
  const start = PAPER.map((value, i) => (i === at ? 1.7 * value : value));
  expect(cells.SOLVE(name, PAPER_VALUE + PAPER_TOTAL, ...start)).toBeCloseTo(PAPER[at], 9);
});

test.each([
  ["dividend", 0.02],
  ["repo", -0.01],
  ["sX", 0.012],
  ["thresholdC", 1.5],
  ["independentAmount", 0.25],
  ["mpor", 20],
  ["alpha", 0.8],
])("it finds the option %s from its default", (key, value) => {
  const terms = [...PAPER, "call", 1, "delayed", null];
  const target = cells.ADJUSTED(...terms, `${key}=${value}`);
  expect(cells.SOLVE(key, target, ...terms) / value).toBeCloseTo(1, 4);
});

test("it starts from a threshold of none, and reaches a hazard above 100%", () => {
  const oneWay = [...PAPER, "call", 1, "one-way", null];
  expect(
    cells.SOLVE("thresholdC", cells.ADJUSTED(...oneWay, "thresholdC=2"), ...oneWay),
  ).toBeCloseTo(2, 6);
  expect(
    cells.SOLVE("lambdaC", cells.ADJUSTED(...TRADE, "150%", ...CREDIT.slice(1)), ...PAPER),
  ).toBeCloseTo(1.5, 9);
});

test("of two roots it gives the one nearest the value given", () => {
  // N(d₂) takes one value at any two volatilities whose product is 2·ln(K/F)/T.
  const digital = (sigma: number) => [12, 15, 2, sigma, 0, ...NO_CREDIT, "digital call"];
  const [low, high] = [0.3, Math.log(15 / 12) / 0.3];
  const target = cells.ADJUSTED(...digital(low));
  for (const start of [0.05, 0.5])
    expect(cells.SOLVE("sigma", target, ...digital(start))).toBeCloseTo(low, 9);
  for (const start of [0.54, 4])
    expect(cells.SOLVE("sigma", target, ...digital(start))).toBeCloseTo(high, 9);
});

test("it finds a small quantity from a large one, though long and short both cost", () => {
  const atPar = (quantity: number) => [
    12,
    12 * Math.exp(0.06),
    ...PAPER.slice(2),
    "forward",
    quantity,
  ];
  expect(cells.SOLVE("qty", cells.ADJUSTED(...atPar(2)), ...atPar(1e6))).toBeCloseTo(2, 7);
});

test("a named method is the one that is solved", () => {
  const terms = [...PAPER.slice(2), "forward", 1, null, "mc", "paths=256"];
  expect(cells.ADJUSTED(12, cells.SOLVE("K", 0, 12, 15, ...terms), ...terms)).toBeCloseTo(0, 8);
});

test("it says so when there is no root, with the closest that it found", () => {
  expect(messageOf(() => cells.SOLVE("K", 20, ...PAPER))).toMatch(
    /^There is no root: no K from 0 .* target 20\. The closest found is 11.0\d+, at K = 0\.$/,
  );
  expect(messageOf(() => cells.SOLVE("K", 0, ...PAPER))).toContain("no root");
  expect(messageOf(() => cells.SOLVE("sigma", -5, ...PAPER, "forward", 1, null, "fd"))).toContain(
    "no root",
  );
});

test("a jump over the target is no root", () => {
  const atExpiry = [12, 15, 0, 0.25, 0.03, ...CREDIT, "digital call"];
  expect(messageOf(() => cells.SOLVE("S", 0.3, ...atExpiry))).toMatch(
    /no root.*jumps past the target at S = 15\.$/,
  );
});

// prettier-ignore
test.each<[unknown[], string]>([
  [["paths", 1, ...PAPER], "not a term of the trade or its market"],
  [["K", "par", ...PAPER], 'target is "par"'],
  [["lambdaC", 1, ...TRADE, [[1, 0.01], [2, 0.02]], 0.4], "is a curve here"],
  [["lambdaB", 0.9, ...TRADE, 0.05, 0.4], "RB is blank"],
  [["K", 0, ...PAPER, "forward", 1, null, "closed"], "method closed cannot"],
])("a bad request is refused with the cause, case %#", (args, message) => {
  expect(messageOf(() => cells.SOLVE(...args))).toContain(message);
});
