/**
 * The heat-kernel integral, U = −∫ D(u) ∫ K(u, w) f(u, w) dw du. Without a delay the inner integral is
 * exact between the kinks of f. With one it is adaptive, and split at them.
 */
import { mergePoints, stepsAcross } from "../../math/features";
import { normalDensity } from "../../math/normal";
import { type Estimate, type Goal, Quadrature, type Span } from "../../math/quadrature";
import { intervalAfter, TODAY } from "../equation/book";
import type { Solver } from "../equation/solver";
import type { Source } from "../equation/source";
import type { Propagator } from "./density";
import { quadratureSolver } from "./time-integral";

/** The stretches of w between kinks, none so long that a feature could hide between its nodes. */
export function spansFromToday(source: Source, growth: number, deviations: number): Span[] {
  const deviation = Math.sqrt(source.variance);
  const interval = intervalAfter(TODAY, source.variance, growth);
  const steps = stepsAcross(interval, source.features(), 10, deviations * deviation);
  const points = mergePoints(steps, source.kinks());
  // The ends are sampled, and at a jump each must fall on its own side.
  const nudge = 1e-14 * (interval.high - interval.low);
  const spans: Span[] = [];
  for (let i = 1; i < points.length; i++) {
    const [from, to] = [points[i - 1] + nudge, points[i] - nudge];
    if (from < to) spans.push({ from, to });
  }
  return spans;
}

function integrateKernel(source: Source, growth: number, goal: Goal, out: Estimate): void {
  const deviation = Math.sqrt(source.variance);
  const quadrature = new Quadrature(spansFromToday(source, growth, 4.5), goal);
  const { sample } = quadrature;
  while (quadrature.next()) {
    source.at(quadrature.x, sample);
    const density = normalDensity(quadrature.x / deviation) / deviation;
    for (let i = 0; i < sample.length; i++) sample[i] *= density;
  }
  out.values = quadrature.values;
  out.errors = quadrature.errors;
}

export const heatKernel: Propagator = (source, growth, goal, out) => {
  if (!source.mean?.(out.values)) integrateKernel(source, growth, goal, out);
};

/** With no tolerance to meet, it is the accurate solve against which fixed grids are measured. */
export const REFERENCE_SOLVER = quadratureSolver("heat", undefined, heatKernel);

export function heatSolver(tolerance: number): Solver {
  return { ...REFERENCE_SOLVER, tolerance };
}
