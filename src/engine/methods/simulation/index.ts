/** Monte Carlo and quasi-Monte Carlo: the only methods that price every problem. */
import { ADJUSTMENTS, adjustmentsOf, figuresOf } from "../../adjustments/adjustments";
import type { Problem } from "../../adjustments/problem";
import { flatCurve } from "../../market/curve";
import type { Task } from "../../math/task";
import { horizon } from "../../products/trade";
import { justBefore } from "../equation/timeline";
import type { Method, Pricing, Settings } from "../method";
import type { ExposurePoint, ExposureRequest, Increment } from "../tables";
import { pathsForIntegral, pathsForProfile } from "./effort";
import { estimate, pricingOf, seeksTolerance, simulate } from "./estimate";
import { sumOfBlocks } from "./job";
import { chooseMeasure } from "./measure";
import { looksBack, type Plan, planBumps, planIncrement, type SimulationMethod } from "./plan";
import { PROFILE_COLUMNS, timeGroups } from "./profile";

import { chooseStride } from "./skipped-calls";

export { openSimulation } from "./job";

function simulationMethod(method: SimulationMethod): Method {
  return {
    obstacle: () => undefined,
    *price(problems, settings): Task<Pricing[]> {
      const simulation = yield* simulate(planBumps(problems, method, settings), settings);
      return problems.map((_, problem) => pricingOf(simulation, problem));
    },
  };
}

export const monteCarlo = simulationMethod("mc");
export const quasiMonteCarlo = simulationMethod("qmc");

/** Chooses the measure and the paths as a price would. Only a tolerance needs the price itself. */
function* settle(
  plan: Plan,
  settings: Settings,
  checkedPaths: (settings: Settings) => number,
): Task<number> {
  yield* chooseStride(plan, plan.problems);
  const paths = checkedPaths(settings);
  if (seeksTolerance(settings)) {
    return checkedPaths({ ...settings, paths: (yield* simulate(plan, settings)).paths });
  }
  yield* chooseMeasure(plan);
  return paths;
}

/** Rows of adjustments as `shareEquationOf` has them, and those that `price` gives for the set. */
export function* simulateShares(
  problem: Problem,
  method: SimulationMethod,
  settings: Settings,
): Task<{ shares: number[]; whole: number[] }> {
  const plan = planBumps([problem], method, settings);
  const paths = yield* settle(plan, settings, (s) => pathsForIntegral(plan, s));
  const sums = yield* sumOfBlocks({ kind: "allocation", plan, paths });
  const shares = Array.from(sums, (sum) => sum / paths);
  const whole = shares.splice(-ADJUSTMENTS.length);
  return { shares, whole };
}

export function* simulateIncrement(
  before: Problem,
  after: Problem,
  method: SimulationMethod,
  settings: Settings,
): Task<Increment> {
  // The change lies where the new trades have their value, however small they are beside the set.
  const guides = [after, before, { ...after, trades: after.trades.slice(before.trades.length) }];
  const plan = planIncrement(before, after, guides, method, settings);
  const simulation = yield* simulate(plan, settings, guides);
  const [withNew, without] = simulation.sums;
  const names = adjustmentsOf(after);
  const changes = withNew.map((sums, i) =>
    figuresOf(
      0,
      names.map((name) => sums[name]! - without[i][name]!),
      0,
      names,
    ),
  );
  return {
    before: pricingOf(simulation, 1).figures,
    after: pricingOf(simulation, 0).figures,
    errors: estimate(simulation, changes).errors,
  };
}

/** A tolerance applies to the averages of EE, ENE and the collateral over time. */
export function* simulateExposure(
  problem: Problem,
  method: SimulationMethod,
  settings: Settings,
  request: ExposureRequest,
): Task<ExposurePoint[]> {
  if (request.times.length === 0) return [];
  const plan = planBumps([withEvenCredit(problem)], method, settings);
  const times = looksBack(plan) ? fromTheLeft(request.times, horizon(problem)) : request.times;
  const groups = timeGroups(plan, times).map((group) => group.map((index) => times[index]));
  const paths = yield* settle(plan, settings, (s) => pathsForProfile(plan, s, groups));
  const sums = yield* sumOfBlocks({ kind: "profile", plan, paths, request: { ...request, times } });
  return request.times.map((time, i) => {
    const [expected, expectedNegative, potential, collateral, margin] = sums.subarray(
      i * PROFILE_COLUMNS,
    );
    const point = { time, expected, expectedNegative, potential, collateral };
    return problem.collateral.initialMargin ? { ...point, margin } : point;
  });
}

/** The last date is a limit from the left, so collateral that arrives on it comes too late. */
function fromTheLeft(times: number[], end: number): number[] {
  return times.map((time) => (time > end ? time : Math.min(time, justBefore(end))));
}

/** Credit that weighs the three exposures alike, to choose a measure that suits them all. */
function withEvenCredit(problem: Problem): Problem {
  const rate = 0.01;
  const party = { hazard: flatCurve(rate), recovery: 0 };
  return {
    ...problem,
    counterparty: party,
    issuer: party,
    collateralSpread: rate,
    fundingSpread: rate,
    hedge: "perfect",
  };
}
