import fc from "fast-check";
import { readYears } from "../../../src/cells/values/maturity";
import { ANY_CELL, messageOf, SEEDED, textFrom, valueOrClearError } from "../support";

/** 15 March 2027. */
const AS_OF = 46_461;

test.each([
  [1.5, 1.5],
  ["1,5", 1.5],
  ["18M", 1.5],
  ["18 months", 1.5],
  ["1y6m", 1.5],
  ["1.5 yrs", 1.5],
  ["5-year", 5],
  ["2W", 14 / 365],
  ["10d", 10 / 365],
  [100, 100],
])("reads %j as %d years, with or without asOf", (typed, years) => {
  expect(readYears(typed, "T", undefined)).toBe(years);
  expect(readYears(typed, "T", AS_OF)).toBe(years);
});

test("counts a date Act/365F, across a leap day", () => {
  expect(readYears("2028-03-15", "T", AS_OF)).toBe(366 / 365);
  expect(readYears(AS_OF + 730, "T", AS_OF)).toBe(2);
  expect(readYears(AS_OF - 73, "T", AS_OF)).toBe(-0.2);
});

test.each([47_000, 101, "2028-03-15"])(
  "says that %j looks like a date, and how to get years",
  (typed) => {
    expect(messageOf(() => readYears(typed, "T", undefined))).toMatch(
      /looks like a date.*asOf.*years/,
    );
  },
);

test.each([365, 2029])(
  "does not take %d for a date long past, which would count for 0",
  (typed) => {
    expect(messageOf(() => readYears(typed, "T", AS_OF))).toContain(
      "neither a date nor at most 100 years",
    );
  },
);

test.each(["200Y", "2227-01-01"])("refuses %j as too far away", (typed) => {
  expect(messageOf(() => readYears(typed, "T", AS_OF))).toContain("within 100 years");
});

test("any input gives at most a hundred years or a clear error", () => {
  const texts = textFrom("1", "18", "2027", "M", "y", "w", "d", ".", ",", " ", "-", "/");
  fc.assert(
    fc.property(fc.oneof(texts, ANY_CELL), fc.constantFrom(undefined, AS_OF), (typed, asOf) => {
      return Math.abs(valueOrClearError(() => readYears(typed, "T", asOf)) ?? 0) <= 100;
    }),
    { ...SEEDED, numRuns: 5000 },
  );
});
