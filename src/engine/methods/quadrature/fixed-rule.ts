import type { Estimate } from "../../math/quadrature";
import type { Task } from "../../math/task";
import type { MethodName } from "../../refusal";
import type { Solver } from "../equation/solver";
import type { DefaultDate, Equation } from "../equation/source";
import { REFERENCE_SOLVER } from "./heat";

/** A grid or a quadrature rule that the user has chosen, and that is run just as it stands. */
export interface FixedRule {
  adjustments(equation: Equation): Task<number[]>;
  expectation(equation: Equation, defaultDate: DefaultDate): Task<number[]>;
}

/** So that an outside reference, with an error of its own, still falls within the estimate. */
const ROOM = 1.02;

/** A fixed rule cannot see its own truncation, so its error is its distance from an accurate solve. */
export function measuredAgainst(accurate: Estimate, values: number[]): Estimate {
  const errors = values.map(
    (value, i) => ROOM * Math.abs(value - accurate.values[i]) + accurate.errors[i],
  );
  return { values, errors };
}

export function fixedSolver(
  name: MethodName,
  rule: FixedRule,
  reference = REFERENCE_SOLVER,
): Solver {
  return {
    name,
    tolerance: undefined,
    *adjustments(equations, accuracy) {
      const estimates: Estimate[] = [];
      for (const equation of equations) {
        const values = yield* rule.adjustments(equation);
        const [accurate] = yield* reference.adjustments([equation], accuracy);
        estimates.push(measuredAgainst(accurate, values));
      }
      return estimates;
    },
    *expectation(equation, defaultDate, goal) {
      const values = yield* rule.expectation(equation, defaultDate);
      return measuredAgainst(yield* reference.expectation(equation, defaultDate, goal), values);
    },
  };
}
