/** Derivatives as weighted sums over moved problems. */
import type { Problem } from "../adjustments/problem";

/** A derivative is the sum of these problems' figures, each times its weight. */
export type Difference = { problem: Problem; weight: number }[];

/** Weights on the problem moved by each number of steps. */
type Stencil = [steps: number, weight: number][];

// prettier-ignore
const STENCILS: Record<"central" | "forward", Record<"slope" | "curvature", Stencil>> = {
  central: { slope: [[-1, -0.5], [1, 0.5]], curvature: [[-1, 1], [0, -2], [1, 1]] },
  forward: { slope: [[0, -1.5], [1, 2], [2, -0.5]], curvature: [[0, 1], [1, -2], [2, 1]] },
};

/** One input of a problem, and how it is moved. */
export interface Move {
  step: number;
  /** For an input that may not fall. */
  forward?: boolean;
  by(change: number): Problem;
}

/** The derivatives for a move of `unit`. They share their problems, so those are priced once. */
export function derivatives(
  problem: Problem,
  { step, forward, by }: Move,
  unit: number,
): Record<"slope" | "curvature", () => Difference> {
  const moved = new Map([[0, problem]]);
  const apply = (stencil: Stencil, scale: number): Difference =>
    stencil.map(([steps, weight]) => {
      if (!moved.has(steps)) moved.set(steps, by(steps * step));
      return { problem: moved.get(steps)!, weight: weight * scale };
    });
  const { slope, curvature } = STENCILS[forward ? "forward" : "central"];
  return {
    slope: () => apply(slope, unit / step),
    curvature: () => apply(curvature, (unit / step) ** 2),
  };
}

/** A step this much shorter leaves a one-sided difference as near the truth as a central one. */
const SHORT_STEP = 0.01;

/** A slope from one moved problem. It needs figures whose noise shrinks with the step. */
export function oneSidedSlope(problem: Problem, { step, by }: Move, unit: number): Difference {
  const weight = unit / (SHORT_STEP * step);
  return [
    { problem, weight: -weight },
    { problem: by(SHORT_STEP * step), weight },
  ];
}

/** The weights add up to 0, so taking changes from the base makes an unmoved figure exactly 0. */
export function evaluate(
  difference: Difference,
  base: Problem,
  figure: (problem: Problem) => number,
): number {
  const unmoved = figure(base);
  return difference.reduce(
    (sum, { problem, weight }) => sum + weight * (figure(problem) - unmoved),
    0,
  );
}
