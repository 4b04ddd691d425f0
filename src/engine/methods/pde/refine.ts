import { survivalPeriods } from "../../adjustments/credit";
import type { Estimate } from "../../math/quadrature";
import { RADAU } from "../../math/stiff-stepper";
import type { Task } from "../../math/task";
import { horizon } from "../../products/trade";
import type { Equation } from "../equation/source";
import type { Settings } from "../method";
import { fittedGrids, type Reach } from "./fitted-grid";
import type { Discretisation } from "./grid";
import type { Column } from "./march";
import { gradedSteps } from "./time-steps";

/** Nodes and steps both grow with the fineness, by about half at each level. */
const FINENESS = [2, 3, 5, 8, 12, 18, 27, 41, 62, 93, 140, 210, 315];
/** Refinement stops once the nodes times the fineness pass this. */
const MOST_WORK = 3e6;

export function reachOf(
  equation: Equation,
  columns: Column[],
  years: number,
  settings: Settings,
): Reach {
  const { problem, book } = equation;
  const life = horizon(problem);
  const hazards = survivalPeriods(problem, life).map(({ hazard }) => hazard);
  return {
    years,
    focusYears: Math.min(years, 2 / Math.max(...hazards, 0)),
    growth: book.growth,
    boundary: settings.boundary,
    outputs(velocity) {
      const ends = columns.flatMap(({ variance, positions }) =>
        [positions[0], positions[positions.length - 1]].map((w) => w - velocity * variance),
      );
      return { low: Math.min(...ends), high: Math.max(...ends) };
    },
  };
}

function fitted(reach: Reach, fineness: number): Discretisation {
  return {
    grids: fittedGrids(reach, fineness),
    scheme: RADAU,
    steps: gradedSteps(fineness, reach.years),
  };
}

/**
 * Solves on ever finer grids until `enough` accepts the estimate. At fourth order the last change is
 * some four times the error that is left. Two grids can agree by chance, so the estimate is never
 * below what the change before foretold.
 */
export function* refine(
  reach: Reach,
  solveOn: (discretisation: Discretisation) => Task<number[]>,
  enough: (estimate: Estimate) => boolean,
): Task<Estimate & { discretisation: Discretisation }> {
  let values: number[] = [];
  let changes: number[] = [];
  for (let level = 0; ; level++) {
    const discretisation = fitted(reach, FINENESS[level]);
    const [before, changesBefore] = [values, changes];
    values = yield* solveOn(discretisation);
    changes = values.map((value, i) => Math.abs(value - before[i]));
    if (level < 2) continue;
    const [coarse, middle, fine] = FINENESS.slice(level - 2, level + 1).map((size) => size ** -4);
    const shrink = (middle - fine) / (coarse - middle);
    const errors = changes.map((change, i) => Math.max(change, shrink * changesBefore[i]));
    const work = discretisation.grids[0].nodes.length * FINENESS[level];
    const spent = level + 1 === FINENESS.length || work > MOST_WORK || errors.some(Number.isNaN);
    if (spent || enough({ values, errors })) return { values, errors, discretisation };
  }
}
