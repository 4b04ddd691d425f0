/** Refinements of one numerical setting, and the order of convergence that they show. */
import type { Problem } from "../adjustments/problem";
import { isLagged } from "../collateral/agreement";
import { bookOf } from "../methods/equation/equation";
import type { Settings } from "../methods/method";
import { horizon } from "../products/trade";

export type Refinable = "dx" | "dt" | "xMax" | "ds" | "dy" | "paths";

/** One priced refinement. */
export interface Point {
  setting: number;
  value: number;
  /** The method's own estimate. */
  error: number;
}

const MOST_REFINEMENTS = 12;
/** The edges that are tried, in steps beyond the first. For the paper's call they are 3 to 8. */
const EDGE_STEPS = [0, 1, 2, 4, 6, 8, 10];

function powerOfTwoBelow(x: number): number {
  return 2 ** Math.floor(Math.log2(x));
}

/**
 * A geometric series from `coarsest`. A value that the user gave moves it so as to be one of its
 * terms, and lengthens it if need be.
 */
function series(coarsest: number, ratio: number, count: number, given = coarsest): number[] {
  const place = Math.round(Math.log(given / coarsest) / Math.log(ratio));
  const first = Math.max(Math.min(0, place), place + 1 - MOST_REFINEMENTS);
  const last = Math.min(Math.max(count - 1, place), first + MOST_REFINEMENTS - 1);
  return Array.from({ length: last - first + 1 }, (_, i) => given * ratio ** (first + i - place));
}

/**
 * The value of the setting in each row, coarsest first. Steps scale with σ√T and with T, and for the paper's
 * call they are the paper's own.
 */
export function refinements(problem: Problem, settings: Settings, vary: Refinable): number[] {
  if (vary === "paths") return series(1024, 4, 5, settings.paths).map(Math.round);
  const years = horizon(problem) || 1;
  const { origin, scale } = bookOf(problem).axis;
  const spaceStep = powerOfTwoBelow(Math.min(Math.max(scale * Math.sqrt(years), 1e-6), 1));
  const timeStep = powerOfTwoBelow(Math.max(years / 8, 1e-9));
  switch (vary) {
    case "dx":
      return series(spaceStep, 1 / 2, 7, settings.dx);
    case "dt":
      // A delay makes each step dear, so the two finest rows, which are most of the work, go.
      return series(timeStep, 1 / 2, isLagged(problem.collateral) ? 7 : 9, settings.dt);
    case "ds":
      return series(timeStep, 1 / 2, 9, settings.ds);
    case "dy":
      return series(2, 1 / 2, 6, settings.dy);

    case "xMax": {
      const unit = 2 * spaceStep;
      const first = Math.floor((Number.isFinite(origin) ? origin : 0) / unit + 1.25);
      const edges = new Set(EDGE_STEPS.map((steps) => (first + steps) * unit));
      if (settings.xMax !== undefined) edges.add(settings.xMax);
      return [...edges].sort((a, b) => a - b);
    }
  }
}

/** The size of a step, which for a simulation is 1/paths. */
function stepOf(vary: Refinable, setting: number): number {
  return vary === "paths" ? 1 / setting : setting;
}

/** What shrinks at the method's order: the standard error, or the change since the last point. */
function sizesOf(vary: Refinable, points: Point[]): number[] {
  return points.map(({ value, error }, i) =>
    vary === "paths" ? error : i === 0 ? 0 : Math.abs(value - points[i - 1].value),
  );
}

/** The order at each point, where there is one. Moving an edge has no order. */
export function observedOrders(vary: Refinable, points: Point[]): (number | undefined)[] {
  const sizes = sizesOf(vary, points);
  return points.map(({ setting }, i) => {
    if (vary === "xMax" || i === 0) return undefined;
    const shrinkage = stepOf(vary, points[i - 1].setting) / stepOf(vary, setting);
    const order = Math.log(sizes[i - 1] / sizes[i]) / Math.log(shrinkage);
    return Number.isFinite(order) ? order : undefined;
  });
}

/** The least-squares order over all the points, if they are enough. */
export function fittedOrder(vary: Refinable, points: Point[]): number | undefined {
  const pairs = sizesOf(vary, points)
    .map((size, i) => [Math.log(stepOf(vary, points[i].setting)), Math.log(size)])
    .filter(([, y]) => Number.isFinite(y));
  if (vary === "xMax" || pairs.length < 2) return undefined;
  const mean = pairs.reduce((sum, [x]) => sum + x, 0) / pairs.length;
  const covariance = pairs.reduce((sum, [x, y]) => sum + (x - mean) * y, 0);
  return covariance / pairs.reduce((sum, [x]) => sum + (x - mean) ** 2, 0);
}
