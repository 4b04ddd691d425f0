/** The times of an exposure profile. */
import { type Holdings, longestMaturity, notionalOf, paymentDates } from "../products/trade";

/** In years: about three seconds, in which nothing shows but the payment. */
const JUST_AFTER = 1e-7;

/** The `most` dates before `end` on which the most notional pays. Of equal ones the earlier come first. */
function largestPayments({ trades, market }: Holdings, end: number, most: number): number[] {
  const payments = new Map<number, { date: number; size: number }>();
  for (const trade of trades) {
    const size = notionalOf(trade, market);
    for (const date of paymentDates(trade).filter((own) => own < end - 2 * JUST_AFTER)) {
      // Schedules that meet on a date may differ by rounding. Every flow still counts at the first.
      const key = Math.round(date / JUST_AFTER);
      const known = payments.get(key) ?? { date, size: 0 };
      payments.set(key, { date: Math.min(date, known.date), size: known.size + size });
    }
  }
  return [...payments.values()]
    .sort((a, b) => b.size - a.size || a.date - b.date)
    .slice(0, most)
    .map(({ date }) => date);
}

/** Even steps to the last maturity, and a time on and just after each of up to `payments` payment dates. */
export function profileTimes(holdings: Holdings, intervals: number, payments: number): number[] {
  const end = longestMaturity(holdings);
  const even = Array.from({ length: intervals + 1 }, (_, i) =>
    i === intervals ? end : (end * i) / intervals,
  );
  if (payments === 0) return even;
  const dates = largestPayments(holdings, end, payments);
  const others = even.filter(
    (time) => time === 0 || dates.every((date) => Math.abs(time - date) > JUST_AFTER),
  );
  return [...others, ...dates.flatMap((date) => [date, date + JUST_AFTER])].sort((a, b) => a - b);
}
