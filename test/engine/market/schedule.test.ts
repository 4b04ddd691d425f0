import { addMonths } from "../../../src/engine/market/calendar";
import { type DayCount, lastPayment, periodsOf } from "../../../src/engine/market/schedule";
import legs from "../../reference/schedules.json";

const DAYS_IN_YEAR = { "Act/360": 360, "Act/365F": 365, "30/360": 360 };
const serial = (date: string) => Date.parse(date) / 86_400_000 + 25_569;

// QuantLib's dates and day counts, written by `node validate/dates.js --record`.
describe.each(legs)("$name", ({ start, end, months, dates, days }) => {
  const seenOn = (today: number) => {
    const years = (date: string) => (serial(date) - today) / 365;
    return { years, term: { today, start: years(start), end: years(end) } };
  };

  test("has QuantLib's dates and accruals, before it starts and once it has", () => {
    for (const today of [serial(start) - 400, serial(start), serial(start) + 1]) {
      const { years, term } = seenOn(today);
      expect(lastPayment(term)).toBe(years(dates[dates.length - 1]));
      for (const [dayCount, year] of Object.entries(DAYS_IN_YEAR)) {
        expect(periodsOf(term, months, dayCount as DayCount)).toEqual(
          days[dayCount as DayCount].map((count, i) => ({
            start: years(dates[i]),
            end: years(dates[i + 1]),
            accrual: expect.closeTo(count / year, 13),
          })),
        );
      }
    }
  });

  test("drops each period on the day that it is paid", () => {
    dates.slice(1).forEach((date, i) => {
      const left = (today: number) => periodsOf(seenOn(today).term, months, "Act/360").length;
      expect(left(serial(date) - 1)).toBe(dates.length - 1 - i);
      expect(left(serial(date))).toBe(dates.length - 2 - i);
    });
  });
});

test.each([
  ["2027-01-31", 1, "2027-02-28"],
  ["2027-01-31", 13, "2028-02-29"],
  ["2028-02-29", 12, "2029-02-28"],
  ["2027-02-28", 1, "2027-03-28"],
])("%s and %i months is %s", (from, months, to) => {
  expect(addMonths(serial(from), months)).toBe(serial(to));
});

test("in years the periods are even, and a stub under seven days joins the next", () => {
  const lengths = (stub: number) =>
    periodsOf({ start: 0, end: 1 + stub / 365 }, 6, "Act/360").map(({ accrual }) => 360 * accrual);
  expect(lengths(7)).toEqual([7, 182.5, 182.5].map((count) => expect.closeTo(count, 10)));
  expect(lengths(6)).toEqual([188.5, 182.5].map((count) => expect.closeTo(count, 10)));
});
