import { chebyshevGrid } from "../../math/chebyshev";
import type { Interval } from "../../math/features";
import { lagrangeWeights } from "../../math/interpolate";
import type { SmoothFunction } from "../../math/smooth-function";
import { cellEdges, TabulatedFunction } from "../../math/tabulated-function";
import { intervalAfter, TODAY } from "./book";

/** Enough for a value whose nearest maturity lies a whole window beyond the window's end. */
const DATES = chebyshevGrid(15).nodes;
const DATES_PER_CALL = 6;
const MANY_MATURITIES = 100;
/** Past this σ√T, a table over the whole interval would need too many cells. */
const STEEPEST = 3;

interface Window {
  start: number;
  end: number;
  /** The index of the first position that is distant. */
  first: number;
  edges?: number[];
  tables: TabulatedFunction[];
}

/**
 * Over a window of time, the value of the trades that mature well after it is smooth. So it is
 * interpolated between a few dates, and a large book costs little more than its nearest trades.
 * All its times are on the book's clock, and its values are in today's money.
 */
export class DistantValue {
  private readonly windows: Window[] = [];
  private readonly interval: Interval;

  /** `exactly` values the positions from index `first` on. `maturities` are theirs, in order. */
  private constructor(
    private readonly maturities: number[],
    volatility: number,
    lookAhead: number,
    private readonly exactly: (first: number, time: number, interval: Interval) => SmoothFunction,
  ) {
    // Twice the usual tail, since a coarse grid overshoots it and a delay adds to it.
    this.interval = intervalAfter(TODAY, 4 * maturities[maturities.length - 1], volatility);
    const dates = [...new Set(maturities)];
    // With about √n maturities in a window, its tables cost about as much as the trades left near.
    const stride = Math.ceil(0.75 * Math.sqrt(dates.length));
    for (let i = stride, start = 0; i < dates.length; start = dates[i], i += stride) {
      const end = dates[i];
      const first = maturities.findIndex(
        (maturity) => maturity > end + Math.max(end - start, lookAhead),
      );
      if (first >= 0) this.windows.push({ start, end, first, tables: [] });
    }
  }

  /** Nothing, for a book that would not gain. `lookAhead` is how far `aliveAt` can run ahead of a date. */
  static of(
    maturities: number[],
    volatility: number,
    lookAhead: number,
    exactly: DistantValue["exactly"],
  ): DistantValue | undefined {
    if (maturities.length < MANY_MATURITIES || new Set(maturities).size < MANY_MATURITIES)
      return undefined;
    if (volatility * Math.sqrt(maturities[maturities.length - 1]) > STEEPEST) return undefined;
    return new DistantValue(maturities, volatility, lookAhead, exactly);
  }

  /**
   * The value of the positions from `first` on. The first calls in a window each tabulate a few dates
   * and give nothing, so no call is long and a window that is hardly used costs little.
   */
  at(
    time: number,
    aliveAt: number,
    { low, high }: Interval,
  ): { first: number; value: SmoothFunction } | undefined {
    const { interval } = this;
    const window = this.windows.find(({ start, end }) => time >= start && time <= end);
    if (
      !window ||
      aliveAt >= this.maturities[window.first] ||
      low < interval.low ||
      high > interval.high
    )
      return undefined;
    const { start, end, first, tables } = window;
    // The value is sharpest at the end, so cells that suit it there suit every date.
    window.edges ??= cellEdges(this.exactly(first, end, interval));
    for (const share of DATES.slice(tables.length, tables.length + DATES_PER_CALL)) {
      const value = this.exactly(first, start + (end - start) * share, interval);
      tables.push(TabulatedFunction.of(value, window.edges));
    }
    if (tables.length < DATES.length) return undefined;
    const { weights } = lagrangeWeights(DATES, (time - start) / (end - start), DATES.length);
    return { first, value: TabulatedFunction.blend(tables, weights) };
  }
}
