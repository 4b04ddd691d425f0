import { type CreditPeriod, creditPeriods } from "../../adjustments/credit";
import type { Problem } from "../../adjustments/problem";
import { type Collateral, isLagged, marginCallDate } from "../../collateral/agreement";
import { exposureBranches } from "../../collateral/branches";
import { breaksOf, discountFactor, rateAfter } from "../../market/curve";
import { baseCurve } from "../../market/market";
import { mergePoints } from "../../math/features";
import type { Span } from "../../math/quadrature";
import { changesOf } from "../../math/regimes";
import type { Task } from "../../math/task";
import { factorsInUse, horizon } from "../../products/trade";
import { intervalAfter, TODAY } from "./book";
import { capitalDates } from "./margin-source";
import type { DefaultDate, Equation } from "./source";

/** A span of default dates with one set of live flows and one set of credit rates. */
export interface Piece extends Span {
  period: CreditPeriod;
  opening: boolean;
}

/** Below this σ√T the value is so nearly certain that it passes a threshold at one sharp date. */
const NEARLY_CERTAIN = 0.05;

/** Cuts the problem's life wherever the source or its weights jump or kink, and at `dates`. */
export function timeline(equation: Equation, dates: number[] = []): Piece[] {
  const { problem, book } = equation;
  const end = horizon(problem);
  if (end === 0) return [];
  const periods = creditPeriods(problem, end);
  const delay = settlementDelay(problem.collateral);
  const crossings = crossingDates(equation, end).concat(
    lateOpenings(equation),
    equation.sharpDates ?? [],
  );
  const sharpStarts = new Set([0, delay, ...dates, ...crossings]);
  const sharpEnds = new Set([...book.sharpEnds, ...crossings]);
  const starts = periods.map(({ start }) => start);
  const cuts = mergePoints(
    [0, end],
    [...sharpStarts, ...sharpEnds].concat(
      book.breaks,
      starts,
      marketBreaks(problem, delay),
      problem.capital ? capitalDates(problem) : [],
    ),
  );
  let period = 0;
  return cuts.slice(1).map((to, i) => {
    const from = cuts[i];
    if (from >= periods[period].end) period++;
    const [sharpStart, sharpEnd] = [sharpStarts.has(from), sharpEnds.has(to)];
    return { from, to, sharpStart, sharpEnd, period: periods[period], opening: to <= delay };
  });
}

function kinkCount(equation: Equation, date: DefaultDate): number {
  const interval = intervalAfter(TODAY, horizon(equation.problem), equation.book.growth);
  return equation.source(date, interval).kinks().length;
}

/** The shares of an option's life before its expiry at which a new kink is looked for. */
const LAST_DAYS = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8];
const MOST_EXPIRIES = 24;

/** Where several trades make a narrow peak, an exposure can open so late that no rule's dates would meet it. */
function lateOpenings(equation: Equation): number[] {
  const { problem, book } = equation;
  const expiries = [...new Set(book.sharpEnds)];
  if (problem.trades.length < 2 || expiries.length > MOST_EXPIRIES) return [];
  if (isLagged(problem.collateral)) return [];
  return expiries.flatMap((expiry) => {
    const kinksOn = (time: number): number =>
      kinkCount(equation, {
        time,
        called: time,
        aliveAt: expiry,
        opening: time < problem.collateral.marginPeriod,
      });
    const dates = LAST_DAYS.map((share) => expiry * (1 - share));
    return kinksOn(dates[dates.length - 1]) > kinksOn(dates[0]) ? changesOf(kinksOn, dates) : [];
  });
}

/** So many steps across each piece are tried for a change in the number of kinks. */
const PROBES = 16;

/**
 * The dates on which the source gains or loses a kink, because a peak or a plateau of V reaches one of
 * its levels. The source is not smooth in time there.
 */
export function* turningDates(equation: Equation): Task<number[]> {
  const { problem } = equation;
  const found: number[] = [];
  for (const piece of timeline(equation)) {
    const kinksOn = (time: number): number =>
      kinkCount(equation, dateIn(piece, time, problem.collateral));
    // Dates crowd towards the ends, and stop just short of them.
    const dates = Array.from({ length: PROBES + 1 }, (_, i) => {
      const share = Math.sin(((i + 0.5) / (PROBES + 1)) * (Math.PI / 2)) ** 2;
      return piece.from + (piece.to - piece.from) * share;
    });
    found.push(...changesOf(kinksOn, dates));
    yield;
  }
  return found;
}

/** The default dates whose margin call meets a change in the forward rate or in σ. */
function marketBreaks(problem: Problem, delay: number): number[] {
  if (delay === 0) return [];
  const { market } = problem;
  const curves = [baseCurve(market), ...factorsInUse(problem).map((i) => market.factors[i].sigma)];
  return curves.flatMap(breaksOf).map((time) => time + delay);
}

/** How long today's call takes to settle, and so how far the source's date lags the default. */
export function settlementDelay(terms: Collateral): number {
  return isLagged(terms) ? terms.marginPeriod : 0;
}

export function dateIn(piece: Piece, time: number, terms: Collateral): DefaultDate {
  return { time, called: marginCallDate(terms, time), aliveAt: piece.to, opening: piece.opening };
}

/** A date for a limit from the left. It is far enough back not to round to a call date at `time`. */
export function justBefore(time: number): number {
  return time * (1 - 1e-7);
}

/** The date of a row of an exposure profile. The last date is the limit from the left. */
export function profileDate(problem: Problem, time: number): DefaultDate {
  const terms = problem.collateral;
  const left = time >= horizon(problem) ? justBefore(time) : time;
  const called = marginCallDate(terms, terms.callInterval > 0 ? left : time);
  return { time, called, aliveAt: time, opening: left < terms.marginPeriod };
}

/** When the expected value, which grows at the forward rate, reaches a kink of the source. */
function crossingDates({ problem, book }: Equation, end: number): number[] {
  if (book.growth * Math.sqrt(end) >= NEARLY_CERTAIN) return [];
  const { collateral: terms, market } = problem;
  const forwards = baseCurve(market);
  const levels = exposureBranches(terms).levels.filter((level) => level !== 0);
  const cuts =
    levels.length === 0 ? [] : mergePoints([0, end], book.breaks.concat(breaksOf(forwards)));
  return cuts.slice(1).flatMap((to, i) => {
    const from = cuts[i];
    const value = book.valueOn(0, to, TODAY).mean.at(0) / discountFactor(forwards, from);
    return levels
      .map((level) => from + Math.log(level / value) / rateAfter(forwards, from))
      .flatMap((date) => [date, date + terms.marginPeriod])
      .filter((date) => date > from && date < to);
  });
}
