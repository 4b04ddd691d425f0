import { cells } from "../../../src/cells";
import { checkArguments } from "../../../src/cells/functions/catalog";
import {
  BLANKS,
  column,
  CREDIT,
  failureOf,
  messageOf,
  PAPER,
  PAPER_TOTAL,
  PAPER_VALUE,
  TRADE,
} from "../support";

const NAMES = [
  "S",
  "K",
  "T",
  "sigma",
  "r",
  "lambdaC",
  "RC",
  "lambdaB",
  "RB",
  "type",
  "quantity",
  "csa",
  "method",
  "options",
];
const argsWith = (changes: Record<string, unknown>) =>
  NAMES.map((name, i) => (name in changes ? changes[name] : PAPER[i]));
const total = (changes: Record<string, unknown>) => cells.TOTAL(...argsWith(changes));

test.each<[string, Record<string, unknown>]>([
  [
    "text",
    {
      S: "12",
      K: "15,0",
      T: "24M",
      sigma: "25%",
      r: "300bp",
      RC: "40 %",
      type: "C",
      quantity: "1",
    },
  ],
  ["ranges of one cell", Object.fromEntries(NAMES.map((name, i) => [name, [[PAPER[i] ?? null]]]))],
  ["a date", { T: 46_730, options: "asOf=2025-12-09" }],
  ["a flat curve", { lambdaC: [[1, 0.05]] }],
  ["blank cells as 0", { type: 0, csa: 0, method: 0, options: [[0]] }],
  ["blank cells as empty text", { type: "", quantity: "", csa: "", method: "", options: "" }],
  [
    "another method's and another function's settings",
    { options: "dx=0.5; paths=100; ds=1; spots=3; summary; vary=dt" },
  ],
  [
    "collateral terms under an explicit none",
    {
      csa: "none",
      options: [
        ["thresholdC", 0],
        ["mta", 5],
      ],
    },
  ],
  [
    "blank terms in a range",
    {
      options: [
        ["mpor", 0],
        ["mta", 0],
        ["sX", 0],
        ["dividend", 0],
        ["xMin", 0],
        ["seed", 0],
      ],
    },
  ],
])("the paper's call may be given with %s", (_, changes) => {
  expect(total(changes)).toBeCloseTo(PAPER_TOTAL, 13);
});

test.each(BLANKS)("with lambdaB as %j the issuer cannot default", (blank) => {
  const expected = -0.6 * PAPER_VALUE * -Math.expm1(-0.1);
  expect(total({ lambdaB: blank, RB: null })).toBeCloseTo(expected, 13);
  expect(total({ lambdaB: [[blank, blank]], RB: blank })).toBeCloseTo(expected, 13);
});

test("a quantity of 0 is valid, and a date that has passed counts for 0", () => {
  const zeros = Array(8).fill(0);
  expect(column(cells.BREAKDOWN(...argsWith({ quantity: 0 })), "Value")).toEqual(zeros);
  expect(
    column(
      cells.BREAKDOWN(...argsWith({ K: 5, T: "2025-01-01", options: "asOf=2025-01-02" })),
      "Value",
    ),
  ).toEqual(zeros);
});

test("a csa only sets defaults, which any term overrides", () => {
  const forward = (csa: string, terms = "") =>
    total({ type: "forward", csa, options: `sX=1%;${terms}` });
  expect(forward("delayed", "mpor=0")).toBe(forward("two-way"));
  expect(forward("two-way", "mpor=10")).toBe(forward("delayed"));
  expect(forward("two-way", "thresholdC=none")).toBe(forward("one-way"));
  expect(forward("one-way", "thresholdB=None")).toBe(forward("none"));
});

test("PRICE reads the market's options and ignores the rest", () => {
  const forward = 12 * Math.exp((0.05 - 0.01) * 2);
  const price = cells.PRICE(...TRADE, "forward", -2, "repo=5%; dividend=1%; mpor=20; paths=100");
  expect(price).toBeCloseTo(-2 * Math.exp(-0.06) * (forward - 15), 12);
});

test.each<[string, Record<string, unknown>]>([
  ["repo", {}],
  ["alpha", { csa: "two-way" }],
  ["beta", { csa: "two-way" }],
  ["balance", { csa: "delayed" }],
  ["mpor", { csa: "delayed" }],
  ["thresholdC", { csa: "one-way" }],
  ["seed", { method: "mc" }],
  ["xMin", { method: "fd" }],
])('in a range, %s takes the text "0" and refuses a 0 that may be blank', (key, changes) => {
  expect(failureOf(() => total({ ...changes, options: [[key, 0]] }))).toMatchObject({
    argument: key,
    message: expect.stringContaining('the text "0"'),
  });
  expect(total({ ...changes, options: [[key, "0"]] })).toBe(
    total({ ...changes, options: `${key}=0` }),
  );
});

test("in a range, a 0 is accepted where the csa makes it the default", () => {
  expect(
    total({ csa: "two-way", options: ["thresholdC", "thresholdB", "mpor"].map((key) => [key, 0]) }),
  ).toBe(0);
});

const DECIMALS = "Rates are decimals: 25% or 0.25.";

// prettier-ignore
test.each<[Record<string, unknown>, string, string]>([
  [{ sigma: 25 }, "sigma", `sigma is 25, but it must be from 0 to 5. ${DECIMALS}`],
  [{ r: -3 }, "r", DECIMALS],
  [{ RC: 40 }, "RC", DECIMALS],
  [{ RB: 40 }, "RB", DECIMALS],
  [{ lambdaC: 21 }, "lambdaC", DECIMALS],
  [{ lambdaB: 2 }, "lambdaB", '"150%"'],
  [{ options: "sX=1.2" }, "sX", DECIMALS],
  [{ options: "dividend=2" }, "dividend", DECIMALS],
  [{ options: "repo=-2" }, "repo", DECIMALS],
  [{ S: -1 }, "S", "S is -1, but it must be from 0 to 1e15."],
  [{ S: null }, "S", "S is blank"],
  [{ K: [[1], [2]] }, "K", "K is a range, but it takes one value"],
  [{ K: true }, "K", "K is TRUE, which is not a number"],
  [{ T: -1 }, "T", "T is -1, but it must be 0 or more"],
  [{ T: 46_730 }, "T", "T is 46730, which looks like a date"],
  [{ lambdaC: null }, "lambdaC", "lambdaC is blank"],
  [{ RB: null }, "RB", "RB is blank, but lambdaB is above 0"],
  [{ lambdaB: [[1, 0], [2, 0.01]], RB: "" }, "RB", "RB is blank"],
  [{ csa: "too-way" }, "csa", 'Did you mean "two-way"?'],
  [{ method: "montecarl" }, "method", 'Did you mean "mc"?'],
  [{ options: "mpor=20" }, "csa", "mpor is a collateral term, but csa is blank"],
  [{ csa: 0, options: "frequency=daily" }, "csa", "frequency is a collateral term"],
  [{ csa: "delayed-drift", options: "frequency=weekly" }, "frequency", "takes no frequency"],
  [{ csa: "delayed-drift", options: "mta=1" }, "mta", "takes no mta"],
  [{ csa: "delayed-drift", options: "balance=0" }, "balance", "takes no balance"],
])("%j is refused before any solve", (changes, argument, message) => {
  const failure = failureOf(() => checkArguments("CVA", argsWith(changes)));
  expect(failure).toMatchObject({ argument, message: expect.stringContaining(message) });
  expect(messageOf(() => total(changes))).toBe(failure.message);
});

test("a surplus argument is refused", () => {
  expect(messageOf(() => cells.PRICE(...TRADE, ...CREDIT))).toBe(
    "PRICE takes 8 arguments, but was given 9.",
  );
});
