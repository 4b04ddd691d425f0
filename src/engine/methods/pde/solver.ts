/** Finite differences: the method of lines, on a grid fitted to the problem or on the user's own. */
import { isRisky, type Problem } from "../../adjustments/problem";
import { emptyEstimate, type Estimate } from "../../math/quadrature";
import { zeros } from "../../math/vectors";
import { pooledErrors } from "../../math/refinement";
import type { Task } from "../../math/task";
import { horizon } from "../../products/trade";
import { sourceVariance } from "../equation/equation";
import { type Accuracy, accuracyFor, allowedError, sizeOf, type Solver } from "../equation/solver";
import type { DefaultDate, Equation } from "../equation/source";
import { turningDates } from "../equation/timeline";
import type { Settings } from "../method";
import { fixedSolver, measuredAgainst } from "../quadrature/fixed-rule";
import { REFERENCE_SOLVER } from "../quadrature/heat";

import { firstPeriod } from "./first-period";
import { fixedDiscretisation, fixesGrid } from "./fixed-grid";
import type { Discretisation } from "./grid";
import { diffuse, march, TODAYS_SPOT } from "./march";
import { needsOf, refine } from "./refine";

export function added(first: number[], second: number[]): number[] {
  return first.map((value, i) => value + second[i]);
}

/** Without quadrature to check it, the changes between grids count so many times. */
const UNAIDED_SAFETY = 4;
/** That of the solve against which the user's grid is measured, when quadrature cannot do it. */
const UNAIDED_REFERENCE = 1e-6;

function* marchToToday(
  equation: Equation,
  discretisation: Discretisation,
  start: Estimate,
): Task<number[]> {
  const [today] = yield* march(equation, discretisation, [TODAYS_SPOT]);
  return added(today, start.values);
}

function* fittedAdjustments(
  equations: Equation[],
  settings: Settings,
  accuracy: Accuracy,
  unaided: boolean,
): Task<Estimate[]> {
  // Quadrature finds a kink in time by itself, and without it the steps must be cut there.
  const sharpDates = unaided ? yield* turningDates(equations[0]) : undefined;
  const [first, ...others] = sharpDates
    ? equations.map((own) => ({ ...own, sharpDates }))
    : equations;
  const years = horizon(first.problem);
  if (years === 0) return equations.map(({ rows, width }) => emptyEstimate(rows * width));
  const start = yield* firstPeriod(first, TODAYS_SPOT, accuracy);
  // At a kink in time, three grids in a row can all miss alike. Quadrature, which adapts to the kink,
  // sets a floor under the error. It takes no part in the values.
  const tighter = { tolerance: accuracy.tolerance / 10, floor: accuracy.floor };
  const [check] = unaided ? [] : yield* REFERENCE_SOLVER.adjustments([first], tighter);
  const errorsOf = ({ values, errors }: Estimate): number[] =>
    (check ? measuredAgainst(check, values).errors : pooledErrors(values, errors)).map((error, i) =>
      Math.max(error, errors[i] + start.errors[i]),
    );
  const { discretisation, ...last } = yield* refine(
    needsOf(first, [TODAYS_SPOT], years, settings),
    (grid) => marchToToday(first, grid, start),
    (estimate) => sizeOf(errorsOf(estimate)) <= allowedError(accuracy, estimate.values),
    unaided ? UNAIDED_SAFETY : 1,
  );
  const errors = errorsOf(last);
  const estimates = [{ values: last.values, errors }];
  for (const other of others) {
    const otherStart = yield* firstPeriod(other, TODAYS_SPOT, accuracy);
    estimates.push({ values: yield* marchToToday(other, discretisation, otherStart), errors });
  }
  return estimates;
}

/** An `unaided` solver takes its errors from its own grids alone, as it must for a nonlinear problem. */
export function fittedSolver(settings: Settings, tolerance: number, unaided: boolean): Solver {
  return {
    name: "fd",
    tolerance,
    adjustments: (equations, accuracy) => fittedAdjustments(equations, settings, accuracy, unaided),
    expectation(equation, defaultDate, goal) {
      const years = sourceVariance(equation, defaultDate);
      return refine(
        needsOf(equation, [TODAYS_SPOT], years, settings),
        (grid) => diffuse(equation, grid, defaultDate),
        ({ values, errors }) => sizeOf(errors) <= goal.allowed(values),
      );
    },
  };
}

function unaidedReference(settings: Settings): Solver {
  const solver = fittedSolver(settings, UNAIDED_REFERENCE, true);
  return {
    ...solver,
    adjustments: (equations, { floor }) =>
      solver.adjustments(equations, { tolerance: UNAIDED_REFERENCE, floor }),
  };
}

function fixedGridSolver(settings: Settings, reference: Solver): Solver {
  function discretise(equation: Equation, years: number): Discretisation {
    const x = equation.book.axis.origin;
    const needs = needsOf(equation, [TODAYS_SPOT], years, settings);
    return fixedDiscretisation(equation, settings, needs, { low: x, high: x });
  }
  return fixedSolver(
    "fd",
    {
      *adjustments(equation) {
        const years = horizon(equation.problem);
        if (years === 0) return zeros(equation.rows * equation.width);
        const discretisation = discretise(equation, years);
        const start = yield* firstPeriod(equation, TODAYS_SPOT, accuracyFor(equation, 1e-8));
        return yield* marchToToday(equation, discretisation, start);
      },
      expectation: (equation: Equation, defaultDate: DefaultDate) =>
        diffuse(equation, discretise(equation, sourceVariance(equation, defaultDate)), defaultDate),
    },
    reference,
  );
}

export function finiteDifferenceSolver(
  problem: Problem,
  settings: Settings,
  tolerance: number,
): Solver {
  const unaided = isRisky(problem);
  if (!fixesGrid(settings)) return fittedSolver(settings, tolerance, unaided);
  return fixedGridSolver(settings, unaided ? unaidedReference(settings) : REFERENCE_SOLVER);
}
