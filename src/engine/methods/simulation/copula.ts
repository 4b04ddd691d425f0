/** The paths given that the counterparty defaults on a frame's date. */
import type { Problem } from "../../adjustments/problem";
import { copulaAt } from "../../adjustments/wrong-way";
import { addMultiple } from "../../math/vectors";
import type { Frame } from "./frame";
import { keepsAccount, ownDirection, type Plan, type Tilt } from "./plan";

/** Fills the standardised driver, and gives its deviation. */
function readDriver(frame: Frame, results: Float64Array): number {
  const { driver } = frame.law;
  const deviation = Math.sqrt(frame.covariance(driver, driver));
  frame.readUnscaled(driver, results);
  for (let i = 0; i < frame.size; i++) results[i] /= deviation;
  return deviation;
}

/** Gives the driver its law given the default. All else moves with it by regression, and so keeps its law. */
export function moveToDefault(now: Frame, atCall: Frame, scratch: Float64Array): void {
  const { problem, driver } = now.law;
  const { mean, deviation } = copulaAt(problem, now.time);
  const scale = readDriver(now, scratch);
  if (scale === 0) return;
  for (let i = 0; i < now.size; i++) scratch[i] = mean + (deviation - 1) * scratch[i];
  for (const frame of new Set([now, atCall])) {
    frame.values.forEach((values, variable) =>
      addMultiple(values, frame.covarianceAcross(variable, now, driver) / scale, scratch, now.size),
    );
  }
}

/** A collateral account has a history that cannot be moved, so its paths take a likelihood ratio. */
export function weighForDefault(now: Frame, weights: Float64Array, scratch: Float64Array): void {
  const { mean, deviation } = copulaAt(now.law.problem, now.time);
  if (readDriver(now, scratch) === 0) return;
  for (let i = 0; i < now.size; i++) {
    const given = (scratch[i] - mean) / deviation;
    weights[i] *= Math.exp((scratch[i] * scratch[i] - given * given) / 2) / deviation;
  }
}

/** Tilts that carry such paths to where the driver lies, given an early default or a late one. */
export function tiltsToDefault(plan: Plan, problem: Problem): Tilt[] {
  if (!keepsAccount(plan) || !problem.wrongWay?.correlation) return [];
  const direction = ownDirection(plan, plan.factors.indexOf(problem.wrongWay.driver));
  return [1 / 64, 1 / 16, 1 / 4, 1].map((share) => {
    const until = share * plan.materialHorizon;
    return {
      ...direction,
      drift: copulaAt(problem, until).mean / Math.sqrt(until),
      until,
      jump: 0,
    };
  });
}
