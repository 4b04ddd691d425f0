import { survivalPeriods } from "../../adjustments/credit";
import type { Estimate } from "../../math/quadrature";
import { refineUntil } from "../../math/refinement";
import { RADAU } from "../../math/stiff-stepper";
import type { Task } from "../../math/task";
import { horizon } from "../../products/trade";
import type { Equation } from "../equation/source";
import type { Settings } from "../method";
import { fastestDecay } from "./close-out";
import { fittedGrids, type GridNeeds } from "./fitted-grid";
import type { Discretisation } from "./grid";
import type { Column } from "./march";
import { gradedSteps } from "./time-steps";

/** Nodes and steps both grow with the fineness, by about half at each level. */
const FINENESS = [2, 3, 5, 8, 12, 18, 27, 41, 62, 93, 140, 210, 315];
/** Refinement stops once the nodes times the fineness pass this. */
const MOST_WORK = 3e6;

export function needsOf(
  equation: Equation,
  columns: Column[],
  variance: number,
  settings: Settings,
): GridNeeds {
  const { problem, book } = equation;
  const life = horizon(problem);
  return {
    variance,
    focusVariance: Math.min(variance, 2 / fastestDecay(problem, survivalPeriods(problem, life))),
    growth: book.growth,
    boundary: settings.boundary,
    outputs(velocity) {
      const ends = columns.flatMap(({ variance: clock, positions }) =>
        [positions[0], positions[positions.length - 1]].map((w) => w - velocity * clock),
      );
      return { low: Math.min(...ends), high: Math.max(...ends) };
    },
  };
}

function fitted(needs: GridNeeds, fineness: number): Discretisation {
  return {
    grids: fittedGrids(needs, fineness),
    scheme: RADAU,
    steps: gradedSteps(fineness, needs.variance),
  };
}

/** Solves on ever finer grids until `enough` accepts the estimate, whose errors are times `safety`. */
export function* refine(
  needs: GridNeeds,
  solveOn: (discretisation: Discretisation) => Task<number[]>,
  enough: (estimate: Estimate) => boolean,
  safety = 1,
): Task<Estimate & { discretisation: Discretisation }> {
  let discretisation!: Discretisation;
  const { values, errors } = yield* refineUntil(
    // At fourth order the last change is some four times the error that is left.
    { fineness: FINENESS, order: 4, safety },
    (fineness) => solveOn((discretisation = fitted(needs, fineness))),
    (estimate, fineness) =>
      discretisation.grids[0].nodes.length * fineness > MOST_WORK || enough(estimate),
  );
  return { values, errors, discretisation };
}
