import { COLLATERAL, FUNDED, MARGIN, NEGATIVE, POSITIVE } from "../adjustments/adjustments";
import type { Problem } from "../adjustments/problem";
import { emptyEstimate, type Goal } from "../math/quadrature";
import { zeros } from "../math/vectors";
import { findRoot } from "../math/roots";
import type { Task } from "../math/task";
import { equationOf, type PriceEquation, sourceFromToday } from "../methods/equation/equation";
import {
  accuracyFor,
  allowedError,
  checkDeviation,
  sizeOf,
  type Solver,
  type SolverName,
} from "../methods/equation/solver";
import type { PriceSource } from "../methods/equation/source";
import { profileDate } from "../methods/equation/timeline";
import type { Settings } from "../methods/method";
import { refuseNonlinear } from "../methods/nonlinear";
import { chooseMethod, isSimulation, solverFor } from "../methods/price";
import { heatKernel } from "../methods/quadrature/heat";
import { simulateExposure } from "../methods/simulation";
import { DEFAULT_PATHS } from "../methods/simulation/effort";
import type { ExposurePoint, ExposureRequest } from "../methods/tables";
import { type MethodName, Refusal } from "../refusal";

/** The closed form gives adjustments without ever forming an exposure. */
const PROFILE_METHODS: MethodName[] = ["heat", "fourier", "fd", "mc", "qmc"];

const CHANCE_GOAL: Goal = { importance: [1], allowed: () => 1e-8 };

/** With this many paths past it, a quantile is out by a few percent, and alike at nearby dates. */
const PILOT = { tailPaths: 50, closeness: 0.9 };

/** Capital and wrong-way risk change adjustments, and leave the exposure as it is. */
export function forExposure(problem: Problem): Problem {
  return { ...problem, capital: undefined, wrongWay: undefined };
}

export function profileMethod(problem: Problem, settings: Settings): MethodName {
  refuseNonlinear(problem, "exposure");
  return chooseMethod(forExposure(problem), settings, PROFILE_METHODS);
}

/** Without a `quantile`, the potential exposure is left at 0, which saves most of the work. */
export function* exposure(
  given: Problem,
  settings: Settings,
  { times, quantile }: ExposureRequest,
): Task<ExposurePoint[]> {
  const problem = forExposure(given);
  const method = profileMethod(problem, settings);
  if (isSimulation(method)) {
    return yield* simulateExposure(problem, method, settings, { times, quantile });
  }
  const equation = equationOf(problem);
  checkDeviation(equation);
  const solver = solverFor(method as SolverName, problem, settings);
  const points: ExposurePoint[] = [];
  for (const time of times) points.push(yield* pointAt(equation, solver, time, quantile));
  return points;
}

/** The greatest `potential` that `exposure` would give, with full work only where it can lie. */
export function* greatestPotential(
  given: Problem,
  settings: Settings,
  { times, quantile }: Required<ExposureRequest>,
): Task<number> {
  const problem = forExposure(given);
  const method = profileMethod(problem, settings);
  if (isSimulation(method)) {
    const near = yield* timesNearPeak(problem, settings, { times, quantile });
    return Math.max(
      ...(yield* exposure(problem, settings, { times: near, quantile })).map(potentialOf),
    );
  }
  const equation = equationOf(problem);
  checkDeviation(equation);
  const solver = solverFor(method as SolverName, problem, settings);
  let peak = 0;
  // From coarse to fine, so that few dates beat the peak so far. One integral shows that one does not.
  for (const time of new Set(
    [16, 4, 1].flatMap((stride) => times.filter((_, i) => i % stride === 0).reverse()),
  )) {
    const source = sourceFromToday(equation, profileDate(problem, time));
    const isLower = time > 0 && chanceAbove(source, equation.book.growth, peak) <= 1 - quantile;
    if (isLower) yield;
    else peak = Math.max(peak, potentialOf(yield* pointAt(equation, solver, time, quantile)));
  }
  return peak;
}

function potentialOf({ potential }: ExposurePoint): number {
  return potential;
}

/** The times at which a pilot run comes close to its own peak, and the last, which sets the horizon. */
function* timesNearPeak(
  problem: Problem,
  settings: Settings,
  { times, quantile }: Required<ExposureRequest>,
): Task<number[]> {
  const paths = 2 ** Math.ceil(Math.log2(PILOT.tailPaths / Math.min(quantile, 1 - quantile)));
  if (4 * paths > (settings.paths ?? DEFAULT_PATHS)) return times;
  const pilot = (yield* exposure(problem, { ...settings, paths }, { times, quantile })).map(
    potentialOf,
  );
  const least = PILOT.closeness * Math.max(...pilot);
  return times.filter((_, i) => pilot[i] >= least || i === times.length - 1);
}

function* pointAt(
  equation: PriceEquation,
  solver: Solver,
  time: number,
  quantile?: number,
): Task<ExposurePoint> {
  const date = profileDate(equation.problem, time);
  const source = sourceFromToday(equation, date);
  let { values } = emptyEstimate(equation.width);
  if (source.variance === 0) {
    source.at(0, values);
  } else {
    const accuracy = accuracyFor(equation, solver.tolerance ?? 1e-6);
    const allowed = (parts: number[]): number => allowedError(accuracy, parts);
    const estimate = yield* solver.expectation(equation, date, {
      importance: zeros(equation.width)
        .fill(1)
        .fill(0, FUNDED, FUNDED + 1),
      allowed,
    });
    values = estimate.values;
    const reached = (accuracy.tolerance * sizeOf(estimate.errors)) / allowed(values);
    if (solver.tolerance !== undefined && reached > solver.tolerance) {
      throw new Refusal({
        kind: "tolerance",
        method: solver.name,
        wanted: solver.tolerance,
        reached,
      });
    }
  }
  if (!Number.isFinite(sizeOf(values))) throw new Refusal({ kind: "overflow" });
  const [expected, expectedNegative] = [POSITIVE, NEGATIVE].map((at) => Math.max(values[at], 0));
  let potential = 0;
  if (quantile !== undefined) {
    potential =
      time === 0 ? expected : quantileOf(source, equation.book.growth, expected, quantile);
  }
  yield;
  const point = { time, expected, expectedNegative, potential, collateral: values[COLLATERAL] };
  return equation.width > MARGIN ? { ...point, margin: values[MARGIN] } : point;
}

function chanceAbove(source: PriceSource, growth: number, margin: number): number {
  const [given, chance] = [source.chanceAbove(margin), emptyEstimate(1)];
  if (given.variance === 0) given.at(0, chance.values);
  else heatKernel(given, growth, CHANCE_GOAL, chance);
  return chance.values[0];
}

/** A quantile of (V − X)⁺, whose mean is `expected`, from its exact distribution. */
function quantileOf(
  source: PriceSource,
  growth: number,
  expected: number,
  quantile: number,
): number {
  const excess = (margin: number): number => chanceAbove(source, growth, margin) - (1 - quantile);
  const atZero = excess(0);
  if (atZero <= 0 || expected === 0) return 0;
  // Markov's inequality bounds the quantile, with room for the error in the mean.
  let most = (2 * expected) / (1 - quantile);
  let atMost = excess(most);
  for (; atMost > 0; atMost = excess(most)) most *= 10;
  return findRoot(excess, 0, most, atZero, atMost, 1e-14 * most);
}
