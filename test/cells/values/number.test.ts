import fc from "fast-check";
import { commaOf, readNumber } from "../../../src/cells/values/number";
import { ANY_CELL, messageOf, SEEDED, textFrom, valueOrClearError } from "../support";

test.each([
  ["12", 12],
  [" 12.5\u00a0", 12.5],
  ["+.5", 0.5],
  ["1e5", 1e5],
  ["1.5E-3", 0.0015],
  ["1.2%", 0.012],
  ["25 %", 0.25],
  ["1,2%", 0.012],
  ["140bp", 0.014],
  ["140 BPS", 0.014],
  ["0,125", 0.125],
  ["1234,567", 1234.567],
  ["1.000", 1],
  ["1,000,000", 1e6],
  ["1.000.000", 1e6],
  ["1,250.50", 1250.5],
  ["1.250,50", 1250.5],
  ["1 250,500", 1250.5],
  ["1\u202f250", 1250],
  ["1’250.5", 1250.5],
  ["12,50,000", 1_250_000],
  ["\u22123", -3],
  ["(1,250.5)", -1250.5],
  ["(2%)", -0.02],
  ["300-", -300],
  ["-$12", -12],
  ["12,5 €", 12.5],
  ["１２．５", 12.5],
  ["2^-6", 1 / 64],
  ["-0", 0],
  [[["7"]], 7],
])("reads %j as %d", (typed, value) => {
  expect(readNumber(typed, "x")).toBe(value);
});

test.each([
  "abc",
  "1,2,3",
  "1.2.3",
  "1,00.5",
  "1 2",
  "--1",
  "(-1)",
  "0x10",
  "Infinity",
  "1e999",
  "%",
  "5%%",
  "10²",
  "1m",
  "#N/A",
  true,
  NaN,
  {},
])("refuses %j and names the input", (typed) =>
  expect(messageOf(() => readNumber(typed, "spot"))).toMatch(/^spot is /),
);

test("refuses a spelling with two readings, and gives both", () => {
  expect(messageOf(() => readNumber("1,000", "K"))).toBe(
    'K is "1,000", which could be 1000 or 1. Write the one that you mean.',
  );
  expect(messageOf(() => readNumber("-1,250%", "r"))).toContain("-12.5 or -0.0125");
});

test.each([
  [["1,000", "2.5"], "thousands"],
  [["1,000", "2,000,000"], "thousands"],
  [["1,000", "2,5"], "decimal"],
  [["1,000", "1.000.000"], "decimal"],
  [["1,000", 2.5, "7"], undefined],
  [["1,000", "2,5", "2.5"], undefined],
])("the column %j shows a comma to mean %s", (cells, comma) => {
  expect(commaOf(cells)).toBe(comma);
});

test("reads back a number in the style of any of these countries", () => {
  const locales = fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "sv-SE");
  fc.assert(
    fc.property(fc.integer({ min: -2e9, max: 2e9 }), locales, (cents, locale) => {
      const text = (cents / 100).toLocaleString(locale, { minimumFractionDigits: 2 });
      expect(readNumber(text, "x")).toBe(cents / 100);
    }),
    { ...SEEDED, numRuns: 500 },
  );
});

test("any input gives a finite number or a clear error", () => {
  const texts = textFrom(
    "1",
    "0",
    "000",
    "25",
    ",",
    ".",
    " ",
    "-",
    "e",
    "%",
    "bp",
    "(",
    ")",
    "^",
    "'",
    "$",
  );
  fc.assert(
    fc.property(fc.oneof(texts, ANY_CELL), (typed) => {
      return Number.isFinite(valueOrClearError(() => readNumber(typed, "x")) ?? 0);
    }),
    { ...SEEDED, numRuns: 5000 },
  );
});
