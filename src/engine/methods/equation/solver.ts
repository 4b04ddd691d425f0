/** What the three one-dimensional methods share: their interface, and how accuracy is judged. */
import { leastScale } from "../../adjustments/adjustments";
import { survivalPeriods, unitAdjustments } from "../../adjustments/credit";
import { hasFurtherTerms, type Problem } from "../../adjustments/problem";
import { isLagged } from "../../collateral/agreement";
import type { Estimate, Goal } from "../../math/quadrature";
import type { Task } from "../../math/task";
import { horizon, isLive } from "../../products/trade";
import { checkLimit, type MethodName, Refusal } from "../../refusal";
import { holdsSwaps } from "./equation";
import type { DefaultDate, Equation } from "./source";

export type SolverName = "heat" | "fourier" | "fd";

/** An error of `tolerance` times the adjustments' summed size, or times `floor`, is allowed. */
export interface Accuracy {
  tolerance: number;
  floor: number;
}

export interface Solver {
  name: MethodName;
  /** The tolerance that it must meet, or undefined when the user has fixed its grid or rule. */
  tolerance: number | undefined;
  /** The adjustments for each row of each equation. Later equations reuse the first one's grid. */
  adjustments(equations: Equation[], accuracy: Accuracy): Task<Estimate[]>;
  /** The expectation from today of one date's source. */
  expectation(equation: Equation, date: DefaultDate, goal: Goal): Task<Estimate>;
}

const SWAPS_TOLERANCE = 1e-4;

function holdsSeveralSwaps(problem: Problem): boolean {
  return holdsSwaps(problem) && problem.trades.filter(isLive).length > 1;
}

/** Whether a date's source needs more than a few normal masses. */
export function isCostly(problem: Problem): boolean {
  return holdsSwaps(problem) || isLagged(problem.collateral) || hasFurtherTerms(problem);
}

export function defaultTolerance(method: SolverName, problem: Problem): number {
  if (holdsSeveralSwaps(problem)) return SWAPS_TOLERANCE;
  if (method === "fd") return 1e-5;
  const costly = problem.trades.length > 1 || isCostly(problem);
  return method === "heat" && !costly ? 1e-8 : 1e-6;
}

export function checkDeviation({ problem, book }: Equation): void {
  checkLimit("deviation", book.growth * Math.sqrt(horizon(problem)));
}

/** The summed sizes of the first `count` values. */
export function sizeOf(values: number[], count = values.length): number {
  let size = 0;
  for (let i = 0; i < count; i++) size += Math.abs(values[i]);
  return size;
}

export function allowedError({ tolerance, floor }: Accuracy, values: number[]): number {
  return tolerance * Math.max(sizeOf(values), floor);
}

/** How far rounding alone can move each adjustment. */
function roundingOf({ problem, book, noise }: Equation): number[] {
  const { independentAmount, openingBalance = 0 } = problem.collateral;
  const gross = book.gross + Math.abs(independentAmount) + Math.abs(openingBalance);
  const life = horizon(problem);
  const units = unitAdjustments(survivalPeriods(problem, life), life);
  return units.map((unit) => noise * gross * Math.abs(unit));
}

/**
 * A forward far above its notional, after decades of carry, rounds by more than the usual floor
 * allows. The floor then rises until the strictest default tolerance can be met.
 */
export function accuracyFor(equation: Equation, tolerance: number): Accuracy {
  const { problem } = equation;
  const strictest = problem.trades.length > 1 || holdsSwaps(problem) ? 1e-6 : 1e-8;
  const floor = Math.max(leastScale(problem), (4 * sizeOf(roundingOf(equation))) / strictest);
  return { tolerance, floor };
}

/** The accuracy of the solve against which a grid or a rule that the user fixed is measured. */
const REFERENCE_TOLERANCE = 1e-9;

/**
 * A small exposure that opens only briefly may fall between all of a method's dates.
 * So no adjustment claims an error below this share of the tolerance.
 */
const UNSEEN = 0.025;

/** Solves the equations, and refuses if the first one misses the solver's tolerance. */
export function* solve(solver: Solver, equations: Equation[]): Task<Estimate[]> {
  const [first] = equations;
  checkDeviation(first);
  const wanted = solver.tolerance;
  const accuracy = accuracyFor(first, wanted ?? REFERENCE_TOLERANCE);
  // A quarter of the tolerance is kept back, for rounding and for `UNSEEN`.
  const aim = { tolerance: 0.75 * accuracy.tolerance, floor: accuracy.floor };
  const estimates = yield* solver.adjustments(equations, aim);
  const { values, errors } = estimates[0];
  const scale = Math.max(sizeOf(values), accuracy.floor);
  // Several running coupons are gathered into one. That cancels in a difference, but not in a price.
  const gathers = equations.length === 1 && holdsSeveralSwaps(first.problem);
  const unseen = UNSEEN * Math.max(wanted ?? 0, gathers ? SWAPS_TOLERANCE : 0) * scale;
  roundingOf(first).forEach((rounding, i) => {
    if (rounding > 0) errors[i] = Math.max(errors[i], unseen) + rounding;
  });
  const reached = scale === 0 ? 0 : sizeOf(errors) / scale;
  if (!Number.isFinite(reached + sizeOf(values))) throw new Refusal({ kind: "overflow" });
  if (wanted !== undefined && reached > wanted) {
    throw new Refusal({ kind: "tolerance", method: solver.name, wanted, reached });
  }
  return estimates;
}
