/** The paper's trapezoid rule for the heat-kernel integral, in time and in y = w/√(2t). */
import { discountAt } from "../../adjustments/credit";
import { stepsCovering } from "../../math/features";
import { zeros } from "../../math/vectors";
import type { Task } from "../../math/task";
import { horizon } from "../../products/trade";
import { checkLimit } from "../../refusal";
import { intervalAfter, TODAY } from "../equation/book";
import { sourceFromToday } from "../equation/equation";
import type { Solver } from "../equation/solver";
import { type DefaultDate, type Equation, weighRows } from "../equation/source";
import { dateIn, timeline } from "../equation/timeline";
import type { Settings } from "../method";
import { fixedSolver } from "./fixed-rule";

const POINTS_PER_PAUSE = 4096;

export function trapezoidSolver({ ds = 2 ** -10, dy = 2 ** -3, yMax = 100 }: Settings): Solver {
  const intervals = stepsCovering(2 * yMax, dy);
  const spacing = (2 * yMax) / intervals;

  /** The nodes outside these add less than rounding, so they are passed over. */
  function nodesThatCount({ book }: Equation, variance: number): { first: number; last: number } {
    const { low, high } = intervalAfter(TODAY, 1, book.growth * Math.sqrt(variance));
    return {
      first: Math.max(0, Math.ceil((yMax + low / Math.SQRT2) / spacing)),
      last: Math.min(intervals, Math.floor((yMax + high / Math.SQRT2) / spacing)),
    };
  }

  function checkPoints(equation: Equation, dates: number): void {
    checkLimit("trapezoidIntervals", intervals);
    const { first, last } = nodesThatCount(equation, horizon(equation.problem));
    const points = dates * Math.max(last - first + 1, 16) * equation.problem.trades.length;
    checkLimit("trapezoidPoints", points);
  }

  function* overSpots(equation: Equation, defaultDate: DefaultDate): Task<number[]> {
    const source = sourceFromToday(equation, defaultDate);
    const sums = zeros(equation.width * equation.rows);
    const parts = zeros(sums.length);
    const { first, last } = nodesThatCount(equation, source.variance);
    for (let node = first; node <= last; node++) {
      const y = node * spacing - yMax;
      const ends = node === 0 || node === intervals ? 0.5 : 1;
      const weight = (ends * spacing * Math.exp(-y * y)) / Math.sqrt(Math.PI);
      source.at(Math.sqrt(2 * source.variance) * y, parts);
      for (let i = 0; i < sums.length; i++) sums[i] += weight * parts[i];
      if ((node - first) % POINTS_PER_PAUSE === 0) yield;
    }
    return sums;
  }

  return fixedSolver("heat", {
    expectation(equation, defaultDate) {
      checkPoints(equation, 100);
      return overSpots(equation, defaultDate);
    },
    *adjustments(equation) {
      const { problem, rows } = equation;
      const pieces = timeline(equation);
      checkPoints(equation, horizon(problem) / ds + 2 * pieces.length);
      const sums = zeros(equation.width * rows);
      const terms = zeros(sums.length);
      for (const piece of pieces) {
        const steps = stepsCovering(piece.to - piece.from, ds);
        const step = (piece.to - piece.from) / steps;
        for (let node = 0; node <= steps; node++) {
          const time = piece.from + node * step;
          const parts = yield* overSpots(equation, dateIn(piece, time, problem.collateral));
          const weight = (node === 0 || node === steps ? 0.5 : 1) * step;
          weighRows(
            parts,
            rows,
            piece.period.rates,
            weight * discountAt(piece.period, time),
            terms,
            0,
          );
          terms.forEach((term, i) => (sums[i] += term));
        }
      }
      return sums;
    },
  });
}
