/** From the sums of the replicates to figures with standard errors. */
import {
  adjustmentsIn,
  adjustmentsOf,
  errorScale,
  type Figures,
  figuresOf,
  namesIn,
} from "../../adjustments/adjustments";
import { groupedMean } from "../../math/statistics";
import type { Task } from "../../math/task";
import { valueToday } from "../../products/value";
import type { Pricing, Settings } from "../method";
import { morePaths, pathsForIntegral } from "./effort";
import { replicateSizes } from "./integral";
import { runBlocks } from "./job";
import { chooseMeasure } from "./measure";
import type { Plan } from "./plan";
import { chooseStride } from "./skipped-calls";

/** A finished simulation, with the plan and the paths that it settled on. */
export interface Simulation {
  plan: Plan;
  paths: number;
  /** For each problem, each replicate's sums. */
  sums: Figures[][];
}

/** Simulates under a measure that suits the `guides`, until those priced meet any tolerance. */
export function* simulate(
  plan: Plan,
  settings: Settings,
  guides = [plan.problems[0]],
): Task<Simulation> {
  yield* chooseStride(plan, guides);
  let paths = pathsForIntegral(plan, settings);
  yield;
  yield* chooseMeasure(plan, guides);
  const { problems } = plan;
  const names = adjustmentsOf(problems[0]);
  for (;;) {
    const sums: Figures[][] = problems.map(() => []);
    for (const block of yield* runBlocks({ kind: "price", plan, paths })) {
      for (let row = 0; row * names.length < block.length; row++) {
        sums[row % problems.length].push(figuresOf(0, block, row, names));
      }
    }
    const simulation = { plan, paths, sums };
    if (!seeksTolerance(settings)) return simulation;
    const errors = problems.map((own, i) =>
      guides.includes(own) ? relativeError(simulation, i) : 0,
    );
    const reached = Math.max(...errors);
    if (reached <= settings.tolerance) return simulation;
    paths = morePaths(plan, paths, reached, settings.tolerance);
  }
}

export function seeksTolerance(settings: Settings): settings is Settings & { tolerance: number } {
  return settings.tolerance !== undefined && settings.paths === undefined;
}

function relativeError(simulation: Simulation, problem: number): number {
  const { figures, errors } = pricingOf(simulation, problem);
  const error = Math.max(...Object.values(errors));
  return error === 0 ? 0 : error / errorScale(simulation.plan.problems[problem], figures);
}

export function pricingOf(simulation: Simulation, problem: number): Pricing {
  const { plan, paths, sums } = simulation;
  const { means, errors } = estimate(simulation, sums[problem]);
  return {
    method: plan.method,
    figures: figuresOf(
      valueToday(plan.problems[problem]),
      adjustmentsIn(means),
      0,
      adjustmentsOf(plan.problems[0]),
    ),
    errors,
    groups: { sizes: replicateSizes(plan, paths), totals: sums[problem].map(({ total }) => total) },
  };
}

/** The errors of sums such as the total come from their own spread, since their parts are correlated. */
export function estimate(
  { plan, paths }: Simulation,
  rows: Figures[],
): { means: Figures; errors: Figures } {
  const sizes = replicateSizes(plan, paths);

  const [means, errors] = [{ ...rows[0] }, { ...rows[0] }];
  for (const figure of namesIn(means)) {
    const sums = rows.map((row) => row[figure]!);
    const { mean, standardError } = groupedMean(sums, sizes);
    means[figure] = mean;
    errors[figure] = standardError;
  }
  return { means, errors };
}
