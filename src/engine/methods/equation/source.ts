import { addAdjustments, setExposures } from "../../adjustments/adjustments";
import type { Problem } from "../../adjustments/problem";
import type { Branch } from "../../collateral/branches";
import type { Feature, Interval } from "../../math/features";
import type { Book } from "./book";

/** A date on which a party might default, with what decides the collateral then held. */
export interface DefaultDate {
  time: number;
  /** The date of the margin call whose collateral is held. */
  called: number;
  /** Only what is paid on this date or later counts. So it decides whether a payment at `time` does. */
  aliveAt: number;
  /** Whether today's call has yet to settle, so that an opening balance applies. */
  opening: boolean;
}

/**
 * The rows of exposures on one default date, before any rate weighs them. They are functions of w on
 * that date, or at the earlier margin call that fixed the collateral.
 */
export interface Source {
  /** The variance of that w. */
  readonly variance: number;
  /** Where it is not smooth. */
  kinks(): number[];
  /** Where it is smooth but may turn quickly. */
  features(): Feature[];
  at(w: number, out: number[]): void;
  /** Writes the expectation from today if it has a quicker way than quadrature, and says whether it has. */
  mean?(out: number[]): boolean;
}

export interface PriceSource extends Source {
  /** The chance that V − X is above `margin`, as a source of one number. */
  chanceAbove(margin: number): Source;
}

/** What a one-dimensional method solves. */
export interface Equation<S extends Source = Source> {
  problem: Problem;
  book: Book;
  /** One row for a price; one for each trade and one more for an allocation. */
  rows: number;
  /** The number of adjustments, and so of exposures, in a row. */
  width: number;
  /** How far a value may be off through rounding, relative to the book's gross terms. */
  noise: number;
  /** Further dates at which time is cut, with steps graded towards them. */
  sharpDates?: number[];
  /** The source need only hold for w in the interval. */
  source(date: DefaultDate, interval: Interval): S;
}

/** Fills the first row, when V − X is known to be `gap`. */
export function setKnownExposures(out: number[], gap: number, collateral: number): void {
  setExposures(out, 0, Math.max(gap, 0), Math.min(gap, 0), collateral);
}

/** Fills the first row with each exposure's slope in V, on a branch of the call. A sign of NaN gives NaN. */
export function setSlopes(out: number[], { slope, sign }: Pick<Branch, "slope" | "sign">): void {
  setExposures(out, 0, sign <= 0 ? 0 : 1 - slope, sign >= 0 ? 0 : 1 - slope, slope);
}

/** Turns `rows` rows of exposures into rows of adjustments, written from `offset` on. */
export function weighRows(
  exposures: number[],
  rows: number,
  rates: number[],
  weight: number,
  out: number[],
  offset: number,
): void {
  const size = rates.length;
  for (let i = rows * size - 1; i >= 0; i--) out[offset + i] = 0;
  for (let row = 0; row < rows; row++)
    addAdjustments(rates, weight, exposures, row * size, out, offset + row * size);
}
