import fc from "fast-check";
import { dateIn, dateOrderOf, readDate } from "../../../src/cells/values/date";
import { ANY_CELL, messageOf, SEEDED, textFrom, valueOrClearError } from "../support";

/** Excel's DATE(2027, 3, 15). */
const IDES = 46_461;

test.each([
  IDES,
  IDES + 0.75,
  "46461",
  20270315,
  "2027-03-15",
  "2027/3/15",
  "2027-03-15T00:00:00Z",
  "2027-03-15 17:30",
  "15/03/2027",
  "3/15/2027",
  "3/15/27",
  "15.03.2027",
  "15. 3. 2027",
  "15-Mar-27",
  "15MAR2027",
  "15th March 2027",
  "March 15, 2027",
  "2027 Mar 15",
])("reads %j as 15 March 2027", (typed) => {
  expect(readDate(typed, "asOf")).toBe(IDES);
});

test.each([
  "2027-02-29",
  "31/04/2027",
  "2027-13-01",
  "Mar 2027",
  "15 Mxr 2027",
  2027,
  365,
  "today",
  true,
])("refuses %j", (typed) =>
  expect(messageOf(() => readDate(typed, "asOf"))).toMatch(/^asOf is .*not a date/),
);

test("refuses a date with two readings, and gives both", () => {
  expect(messageOf(() => readDate("03/04/2027", "asOf"))).toBe(
    'asOf is "03/04/2027", which could be 3 April 2027 or 4 March 2027. Write 2027-04-03 or 2027-03-04.',
  );
  expect(readDate("03/03/2027", "asOf")).toBe(IDES - 12);
});

test("the rest of a column settles the order of day and month", () => {
  const read = (...others: unknown[]) =>
    dateIn("03/04/2027", "T", dateOrderOf(["03/04/2027", ...others]));
  expect(read("15/03/2027", 2, "18M")).toBe(IDES + 19);
  expect(read("03/15/2027")).toBe(IDES - 11);
  expect(() => read("2027-03-15")).toThrow("could be");
  expect(() => read("15/03/2027", "03/15/2027")).toThrow("could be");
});

test("reads back any date, in ISO form or with its month's name", () => {
  fc.assert(
    fc.property(fc.integer({ min: 20_000, max: 80_000 }), (serial) => {
      const date = new Date(Date.UTC(1899, 11, 30 + serial));
      const named = ["en-GB", "en-US"].map((locale) =>
        date.toLocaleDateString(locale, { dateStyle: "medium", timeZone: "UTC" }),
      );
      for (const text of [date.toISOString(), ...named]) expect(readDate(text, "T")).toBe(serial);
    }),
    SEEDED,
  );
});

test("any input gives a whole day or a clear error", () => {
  const texts = textFrom("2027", "03", "4", "31", "00", "/", "-", ".", " ", "mar", "T", ":", ",");
  fc.assert(
    fc.property(fc.oneof(texts, ANY_CELL), (typed) => {
      return Number.isInteger(valueOrClearError(() => readDate(typed, "asOf")) ?? 0);
    }),
    { ...SEEDED, numRuns: 5000 },
  );
});
