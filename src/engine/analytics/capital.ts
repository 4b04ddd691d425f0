import { Capital, type CapitalSteps } from "../adjustments/capital/capital";
import type { Problem } from "../adjustments/problem";
import { amountCalled } from "../collateral/agreement";
import type { Task } from "../math/task";
import { planBumps } from "../methods/simulation/plan";
import { scenarioOf } from "../methods/simulation/scenario";
import { setupOf } from "../methods/simulation/setup";
import { valueTodayOnPath } from "../methods/simulation/volatility";
import { valueToday } from "../products/value";

export interface CapitalToday extends CapitalSteps {
  value: number;
  /** C: the collateral, as if just called or as the balance gives it, plus the initial margin. */
  collateral: number;
}

/** Today's capital, by the rule that KVA follows along each path. The problem must have its terms. */
export function* capitalToday(problem: Problem): Task<CapitalToday> {
  const setup = yield* setupOf(
    planBumps([{ ...problem, wrongWay: undefined }], "qmc", { method: "qmc" }),
  );
  const { frames, volatilities } = yield* valueTodayOnPath(setup);
  const terms = problem.collateral;
  const value = valueToday(problem);
  const held = terms.openingBalance ?? amountCalled(terms, value);
  const margin = setup.marginRules[0]?.(volatilities[0]) ?? 0;
  const steps = new Capital(problem, scenarioOf(setup, 0, frames[0]), 0).at(0, value, held, margin);
  return { ...steps, value, collateral: held + margin };
}
