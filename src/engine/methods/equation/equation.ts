import { ADJUSTMENTS, adjustmentsOf } from "../../adjustments/adjustments";
import type { Problem } from "../../adjustments/problem";
import { factorsInPlay } from "../../adjustments/wrong-way";
import { type Collateral, isDelayed, isLagged } from "../../collateral/agreement";
import { exposureBranches } from "../../collateral/branches";
import { marginRule } from "../../collateral/initial-margin";
import { discountFactor } from "../../market/curve";
import { BASE, baseCurve } from "../../market/market";
import type { ExponentialSum } from "../../math/exponential-sum";
import type { Interval } from "../../math/features";
import { TABLE_ACCURACY, TabulatedFunction } from "../../math/tabulated-function";
import { currencyOf, horizon, isLive } from "../../products/trade";
import type { Obstacle } from "../../refusal";
import { type Book, intervalAfter, TODAY } from "./book";
import { ClaimBook } from "./claim-book";
import { CouponSource } from "./coupon-source";
import { InstantSource } from "./instant-source";
import { LaggedSource } from "./lagged-source";
import { type MarginAt, MarginSource, withCapital } from "./margin-source";
import type { DefaultDate, Equation, PriceSource, Source } from "./source";
import { SwapBook } from "./swap-book";
import { givenDefault, scaledBook } from "./wrong-way-source";

/** With more claims than this, a delay is cheaper on a table of the value than claim by claim. */
const MOST_EXACT_CLAIMS = 4;

/** Far less than any piece of time, and far more than a date's rounding. */
const NUDGE = 1e-10;

export type PriceEquation = Equation<PriceSource>;

export function holdsSwaps({ trades }: Problem): boolean {
  return trades.some((trade) => trade.kind !== "price" && isLive(trade));
}

/** What keeps a problem from being one equation in one w. */
export function equationObstacle(problem: Problem): Obstacle | undefined {
  const live = problem.trades.filter(isLive);
  if (live.some(({ kind }) => kind === "swaption")) return "swaption";
  if (factorsInPlay(problem).length > 1) return "several underlyings";
  if (live.some((trade) => currencyOf(trade) !== BASE)) return "foreign payment";
  if (problem.collateral.minimumTransfer > 0) return "minimum transfer";
  if (problem.wrongWay && isDelayed(problem.collateral)) return "delayed wrong-way";
  const hasMore = adjustmentsOf(problem).length > ADJUSTMENTS.length;
  if (hasMore && (live.length > 1 || holdsSwaps(problem))) return "margin or capital";
  if (!holdsSwaps(problem)) return undefined;
  if (live.some(({ kind }) => kind === "price")) return "several underlyings";
  return isDelayed(problem.collateral) ? "delayed swap" : undefined;
}

/** The date of the w of which a default date's source is a function. */
function sourceDate(terms: Collateral, { time, called }: DefaultDate): number {
  return isLagged(terms) ? called : time;
}

export function sourceVariance({ problem, book }: Equation, date: DefaultDate): number {
  return book.clock(sourceDate(problem.collateral, date));
}

export function sourceFromToday<S extends Source>(equation: Equation<S>, date: DefaultDate): S {
  const variance = sourceVariance(equation, date);
  return equation.source(date, intervalAfter(TODAY, variance, equation.book.growth));
}

export function bookOf(problem: Problem): Book {
  const { trades, market, collateral } = problem;
  return holdsSwaps(problem)
    ? new SwapBook(trades, market)
    : new ClaimBook(trades, market, collateral.marginPeriod + collateral.callInterval);
}

/** The equation of a problem that has no obstacle, and that is one of those that `split` gives. */
export function equationOf(problem: Problem): PriceEquation {
  const { trades, market, collateral: terms } = problem;
  const book = bookOf(problem);
  const branches = exposureBranches(terms);
  const forwards = baseCurve(market);
  const lagged = isLagged(terms);
  const jumps = Boolean(problem.wrongWay?.jump);

  const slopeToday = (): number => {
    const { mean } = book.valueOn(0, 0, TODAY);
    mean.at(0);
    return horizon(problem) > 0 ? Math.abs(mean.slope) * Math.sqrt(book.clockRateAfter(0)) : 1;
  };
  const rule = terms.initialMargin && marginRule(terms.initialMargin, slopeToday);

  /** σ may change on the date, so at the end of a piece it is read from the left. */
  function marginOn(called: number, { time, aliveAt }: DefaultDate): MarginAt | undefined {
    if (!rule) return undefined;
    const fromLeft = time > aliveAt - NUDGE && terms.callInterval === 0 && called > 0;
    const speed = Math.sqrt(book.clockRateAfter(called + (fromLeft ? -2 : 1) * NUDGE));
    return (slope) => rule(speed * Math.abs(slope));
  }

  function instant(date: DefaultDate, interval: Interval): PriceSource {
    const { time, aliveAt } = date;
    const variance = book.clock(time);
    const exposed = jumps ? scaledBook(problem, time, true) : book;
    const called = jumps ? scaledBook(problem, time, false) : book;
    const { mean, residual } = exposed.valueOn(time, aliveAt, interval);
    if (residual)
      return new CouponSource(variance, mean as ExponentialSum, residual, terms, branches);
    const callTime = lagged ? time : time - terms.marginPeriod;
    const atMarginCall =
      callTime < time || called !== exposed
        ? called.valueOn(callTime, aliveAt, interval).mean
        : mean;
    const marginAt = marginOn(callTime, date);
    const values = { atDefault: mean, atMarginCall };
    const source = marginAt
      ? new MarginSource(new LaggedSource(variance, 0, 1, values, terms, branches), marginAt)
      : new InstantSource(variance, mean, atMarginCall, terms, branches);
    return problem.capital
      ? withCapital(source, mean, date, problem, book as ClaimBook, marginAt)
      : source;
  }

  function underCopula(date: DefaultDate, interval: Interval): PriceSource {
    return givenDefault(problem, date.time, book.clock(date.time), interval, (own) =>
      instant(date, own),
    );
  }

  function delayed(date: DefaultDate, interval: Interval): PriceSource {
    const { time, called, aliveAt, opening } = date;
    if (time <= called && !opening) return instant(date, interval);
    const variance = book.clock(called);
    const move = Math.max(book.clock(time) - variance, 0);
    const value = book.valueOn(time, aliveAt, intervalAfter(interval, move, book.growth)).mean;
    const atMarginCall = book.valueOn(called, aliveAt, interval).mean;
    const tabulate = value.features.length > MOST_EXACT_CLAIMS && interval.high > interval.low;
    const values = {
      atDefault: tabulate ? TabulatedFunction.of(value) : value,
      atMarginCall: tabulate ? TabulatedFunction.of(atMarginCall) : atMarginCall,
      opening: opening ? book.valueOn(called, called, interval).mean : undefined,
    };
    const interest = discountFactor(forwards, called) / discountFactor(forwards, time);
    const source = new LaggedSource(variance, move, interest, values, terms, branches);
    const marginAt = marginOn(called, date);
    return marginAt ? new MarginSource(source, marginAt) : source;
  }

  const noise = lagged && trades.length > MOST_EXACT_CLAIMS ? TABLE_ACCURACY : book.noise;
  const source = lagged ? delayed : problem.wrongWay?.correlation ? underCopula : instant;
  return { problem, book, rows: 1, width: adjustmentsOf(problem).length, noise, source };
}
