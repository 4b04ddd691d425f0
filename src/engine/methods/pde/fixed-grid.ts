import type { Interval } from "../../math/features";
import { LOBATTO, RADAU } from "../../math/stiff-stepper";
import { checkLimit } from "../../refusal";
import type { Equation } from "../equation/source";
import type { Settings } from "../method";
import { fittedGrids, type GridNeeds } from "./fitted-grid";
import type { Discretisation } from "./grid";
import { evenSteps, gradedSteps } from "./time-steps";
import { uniformGrid, wantsUniformGrid } from "./uniform-grid";

/** So fine that what the user did not fix adds next to nothing to the error of what they did. */
const FINE = 32;

export function fixesGrid(settings: Settings): boolean {
  return wantsUniformGrid(settings) || settings.dt !== undefined;
}

/** The user's own grid. A given `dt` is stepped at second order, as `dx` is. */
export function fixedDiscretisation(
  equation: Equation,
  settings: Settings,
  needs: GridNeeds,
  logSpots: Interval,
): Discretisation {
  const { dt } = settings;
  const grids = wantsUniformGrid(settings)
    ? [uniformGrid(equation, settings, logSpots)]
    : fittedGrids(needs, FINE);
  const steps = dt === undefined ? FINE : Math.ceil(needs.variance / dt);
  const points = grids[0].nodes.length * steps * equation.problem.trades.length;
  checkLimit("gridPoints", points);
  return dt === undefined
    ? { grids, scheme: RADAU, steps: gradedSteps(FINE, needs.variance) }
    : { grids, scheme: LOBATTO, steps: evenSteps(dt, needs.variance) };
}
