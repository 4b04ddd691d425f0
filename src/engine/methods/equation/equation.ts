import type { Problem } from "../../adjustments/problem";
import { type Collateral, isDelayed, isLagged } from "../../collateral/agreement";
import { exposureBranches } from "../../collateral/branches";
import { discountFactor } from "../../market/curve";
import { BASE, baseCurve } from "../../market/market";
import type { Interval } from "../../math/features";
import { TABLE_ACCURACY, TabulatedFunction } from "../../math/tabulated-function";
import { currencyOf, factorsInUse, isLive } from "../../products/trade";
import type { Obstacle } from "../../refusal";
import { type Book, intervalAfter, TODAY } from "./book";
import { ClaimBook } from "./claim-book";
import { CouponSource } from "./coupon-source";
import { InstantSource } from "./instant-source";
import { LaggedSource } from "./lagged-source";
import type { DefaultDate, Equation, Source } from "./source";
import { SwapBook } from "./swap-book";

/** With more claims than this, a delay is cheaper on a table of the value than claim by claim. */
const MOST_EXACT_CLAIMS = 4;

export type PriceEquation = Equation<InstantSource | CouponSource | LaggedSource>;

export function holdsSwaps({ trades }: Problem): boolean {
  return trades.some((trade) => trade.kind !== "price" && isLive(trade));
}

/** What keeps a problem from being one equation in one w. */
export function equationObstacle(problem: Problem): Obstacle | undefined {
  const live = problem.trades.filter(isLive);
  if (live.some(({ kind }) => kind === "swaption")) return "swaption";
  if (factorsInUse(problem).length > 1) return "several underlyings";
  if (live.some((trade) => currencyOf(trade) !== BASE)) return "foreign payment";
  if (problem.collateral.minimumTransfer > 0) return "minimum transfer";
  if (!holdsSwaps(problem)) return undefined;
  if (live.some(({ kind }) => kind === "price")) return "several underlyings";
  return isDelayed(problem.collateral) ? "delayed swap" : undefined;
}

/** The date of the w of which a default date's source is a function. */
export function sourceDate(terms: Collateral, { time, called }: DefaultDate): number {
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

/** The equation of a problem that has no obstacle. */
export function equationOf(problem: Problem): PriceEquation {
  const { trades, market, collateral: terms } = problem;
  const book = bookOf(problem);
  const branches = exposureBranches(terms);
  const forwards = baseCurve(market);
  const lagged = isLagged(terms);

  function instant(
    { time, aliveAt }: DefaultDate,
    interval: Interval,
  ): InstantSource | CouponSource {
    const { mean, residual } = book.valueOn(time, aliveAt, interval);
    if (residual) return new CouponSource(book.clock(time), mean, residual, terms, branches);
    const atMarginCall =
      terms.marginPeriod > 0
        ? book.valueOn(time - terms.marginPeriod, aliveAt, interval).mean
        : mean;
    return new InstantSource(book.clock(time), mean, atMarginCall, terms, branches);
  }

  function delayed(date: DefaultDate, interval: Interval): ReturnType<PriceEquation["source"]> {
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
    return new LaggedSource(variance, move, interest, values, terms, branches);
  }

  const noise = lagged && trades.length > MOST_EXACT_CLAIMS ? TABLE_ACCURACY : book.noise;
  return { problem, book, rows: 1, noise, source: lagged ? delayed : instant };
}
