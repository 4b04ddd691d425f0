/**
 * The time integral is sampled, not discretised: each stratum of time gets two random dates, mirrored
 * about its middle. That has no bias, whatever the number of steps, and its noise is part of the
 * standard error. Strata end where the integrand jumps, since a jump near the end of a stratum would
 * be met too rarely for the standard error to show it.
 */
import { discountAt, periodAt, survivalPeriods } from "../../adjustments/credit";
import type { Problem } from "../../adjustments/problem";
import { callSpacing } from "../../collateral/agreement";
import type { Market } from "../../market/market";
import { claimOf } from "../../products/claim";
import { horizon, notionalOf, paymentDates, type Trade } from "../../products/trade";

/** The strata beyond one for each break. With fewer than the fewest, errors are far from normal. */
const SPARE_STRATA = 15;
const FEWEST_SPARE = 3;
const MOST_PAYMENTS = 24;
/** A swap's payments cut a saw-tooth into its exposure, so they are followed further. */
const MOST_SWAP_PAYMENTS = 128;
/** Past that, a book of up to so many trades takes six times the strata. A larger one is smooth. */
const JAGGED_TRADES = 300;
const MOST_HAZARD_CHANGES = 64;
const MOST_CALLS = 24;
/** Strata end where the integrated hazard reaches these, so that none spans a steep decay. */
const HAZARD_MARKS = [1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 18, 22, 26, 30, 40];

/** A date on which the exposure jumps. A digital's also changes quickly just before. */
export interface Payment {
  time: number;
  digital: boolean;
}

function isSwap({ kind }: Trade): boolean {
  return kind !== "price";
}

/** Every payment of the trades, unless they fall on more than `most` dates. */
export function fewPayments(trades: Trade[], most: number): Payment[] | undefined {
  const payments = new Map<number, Payment>();
  for (const trade of trades) {
    const digital = trade.kind === "price" && claimOf(trade).asset === 0;
    for (const time of paymentDates(trade))
      payments.set(time, { time, digital: digital || payments.get(time)?.digital === true });
    if (payments.size > most) return undefined;
  }
  return [...payments.values()];
}

/**
 * The payments that end strata: all of them when they are few. Otherwise the maturities of the large
 * trades, and the last of each doubling of time in which a good share of the book matures.
 */
export function keyPayments(trades: Trade[], market: Market, most = MOST_PAYMENTS): Payment[] {
  const few = fewPayments(trades, trades.some(isSwap) ? Math.max(most, MOST_SWAP_PAYMENTS) : most);
  if (few) return few;
  const sizes = new Map<number, number>();
  const octaves = new Map<number, { last: number; size: number }>();
  let total = 0;
  for (const trade of trades) {
    const { maturity } = trade;
    const size = notionalOf(trade, market);
    const index = Math.ceil(Math.log2(maturity));
    const octave = octaves.get(index) ?? { last: 0, size: 0 };
    sizes.set(maturity, (sizes.get(maturity) ?? 0) + size);
    octaves.set(index, { last: Math.max(octave.last, maturity), size: octave.size + size });
    total += size;
  }
  for (const { last, size } of octaves.values()) sizes.set(last, size);
  const end = horizon({ trades });
  return [...sizes]
    .filter(([time, size]) => time === end || size >= total / MOST_PAYMENTS)
    .map(([time]) => ({ time, digital: false }));
}

/** The times up to `end` at which a problem's integrand jumps or turns sharply. */
export function breaks(problem: Problem, payments: Payment[], end: number): number[] {
  const { marginPeriod, driftApproximation } = problem.collateral;
  const spacing = callSpacing(problem.collateral);
  const times = [marginPeriod, ...creditBreaks(problem, end)];
  if (end - marginPeriod <= MOST_CALLS * spacing) {
    for (let call = 1; call <= MOST_CALLS; call++) times.push(marginPeriod + call * spacing);
  }
  for (const { time, digital } of payments) {
    times.push(time);
    // A digital outruns its collateral in the last few margin periods, as does time decay alone.
    if (payments.length > MOST_PAYMENTS || !(digital || driftApproximation)) continue;
    for (const periods of [1, 4]) times.push(time - periods * (marginPeriod + spacing));
  }
  return times;
}

function creditBreaks(problem: Problem, end: number): number[] {
  const periods = survivalPeriods(problem, end);
  const changes = periods.slice(1).map((period, i) => ({
    time: period.start,
    size: period.rates.reduce((sum, rate, k) => sum + Math.abs(rate - periods[i].rates[k]), 0),
  }));
  const times = changes
    .sort((a, b) => b.size - a.size)
    .slice(0, MOST_HAZARD_CHANGES)
    .map((change) => change.time);
  let integral = 0;
  for (const { start, end, hazard } of periods) {
    const reached = integral + hazard * (end - start);
    for (const mark of HAZARD_MARKS) {
      if (mark > integral && mark < reached) times.push(start + (mark - integral) / hazard);
    }
    integral = reached;
  }
  return times;
}

/**
 * The ends of the strata from `start` to the last maturity of `trades`. There are `steps`/2, or more
 * when the breaks call for it.
 */
export function stratumEnds(
  problem: Problem,
  trades: Trade[],
  times: number[],
  start: number,
  steps: number | undefined,
): number[] {
  const end = horizon({ trades });
  if (end <= start) return [];
  // Breaks that differ by rounding alone are one.
  const edges = [...times.filter((time) => time > start && time < end), end]
    .sort((a, b) => a - b)
    .filter((time, i, all) => i === all.length - 1 || all[i + 1] - time > 1e-12 * time);
  const jagged =
    trades.length <= JAGGED_TRADES &&
    trades.some(isSwap) &&
    !fewPayments(trades, MOST_SWAP_PAYMENTS);
  const spare =
    steps === undefined
      ? (jagged ? 6 : 1) * SPARE_STRATA
      : Math.max(Math.ceil(steps / 2) - edges.length, FEWEST_SPARE);
  const shares = segmentShares(problem, trades, [start, ...edges]);
  const ends: number[] = [];
  let [from, share, given] = [start, 0, 0];
  edges.forEach((to, i) => {
    share += shares[i];
    // The offset keeps a share such as one half clear of the point where rounding turns.
    const extra = Math.floor(spare * share + 0.51) - given;
    // Exposure grows as the root of time at first, so the first strata are narrower.
    const grading = from === 0 ? 1.5 : 1;
    for (let k = 1; k <= extra; k++) ends.push(from + (to - from) * (k / (extra + 1)) ** grading);
    ends.push(to);
    given += extra;
    from = to;
  });
  return ends;
}

/** Each segment's claim on the strata: by its length, by the credit at risk, and by the trades too. */
function segmentShares(problem: Problem, trades: Trade[], edges: number[]): number[] {
  const periods = survivalPeriods(problem, edges[edges.length - 1]);
  const sizes = trades.map((trade) => notionalOf(trade, problem.market));
  const lengths = edges.slice(1).map((to, i) => to - edges[i]);
  const middles = lengths.map((length, i) => edges[i] + length / 2);
  const credit = middles.map((time, i) => {
    const period = periodAt(periods, time);
    return lengths[i] * discountAt(period, time) * Math.hypot(...period.rates);
  });
  const atRisk = middles.map(
    (time, i) =>
      credit[i] *
      trades.reduce((sum, { maturity }, k) => sum + (maturity > time ? sizes[k] : 0), 0),
  );
  const [byLength, byCredit, byRisk] = [lengths, credit, atRisk].map((masses) => {
    const total = masses.reduce((sum, mass) => sum + mass);
    return masses.map((mass) => (total > 0 && total < Infinity ? mass / total : 1 / masses.length));
  });
  return byLength.map((share, i) => (share + byCredit[i] + 2 * byRisk[i]) / 4);
}
