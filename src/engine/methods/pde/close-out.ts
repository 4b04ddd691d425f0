/** Close-out at the risky value. The source depends on the solution, so a step is repeated until they agree. */
import type { CreditPeriod } from "../../adjustments/credit";
import { isRisky, type Problem } from "../../adjustments/problem";
import { amountCalled, type Collateral } from "../../collateral/agreement";
import { mergePoints } from "../../math/features";
import { findRoot } from "../../math/roots";
import { signOf } from "../../products/sign";
import type { InstantSource } from "../equation/instant-source";
import { sizeOf } from "../equation/solver";
import { setKnownExposures, type Source } from "../equation/source";

export const MOST_PASSES = 30;

/** The fastest rate at which the adjustments decay: the hazards, or at a risky close-out their own rates. */
export function fastestDecay(problem: Problem, periods: CreditPeriod[]): number {
  const decays = periods.map(({ hazard, rates }) => (isRisky(problem) ? sizeOf(rates) : hazard));
  return decays.reduce((a, b) => Math.max(a, b), 0);
}

/**
 * Takes the `latest` pass as the next `guess`, and says whether another could move the solution by
 * more than a `share` of it. `feedback` is the step times the sum of the adjustments' rates.
 */
export function settled(
  guess: Float64Array,
  latest: Float64Array,
  feedback: number,
  share: number,
): boolean {
  let [change, size] = [0, 0];
  for (let i = 0; i < guess.length; i++) {
    change += Math.abs(latest[i] - guess[i]);
    size += Math.abs(latest[i]);
  }
  guess.set(latest);
  return !(change * feedback > Math.max(share, 1e-15) * size);
}

/** The one sign that V + U can have, where V has one and calls no collateral. Otherwise it is 0. */
export function uncollateralisedSign({ trades, collateral }: Problem): number {
  const sign = signOf(trades);
  const calls = [0, sign * Number.MAX_VALUE].some((value) => amountCalled(collateral, value) !== 0);
  return calls ? 0 : sign;
}

/**
 * The exposures of V + U, with the collateral still called on V. Their sign is compared at `points`,
 * unless it is known to be `sign`.
 */
export function closedOut(
  source: InstantSource,
  terms: Collateral,
  adjustment: (w: number) => number,
  points: number[],
  sign: number,
): Source {
  const { value, variance } = source;
  let held = 0;
  function gap(w: number): number {
    const riskFree = value.at(w);
    held = amountCalled(terms, riskFree);
    const sum = riskFree - held + adjustment(w);
    return sign * sum < 0 ? 0 : sum;
  }
  return {
    variance,
    features: () => source.features(),
    at: (w, out) => setKnownExposures(out, gap(w), held),
    kinks() {
      const kinks = [...source.kinks()];
      if (sign !== 0) return kinks;
      const tried = mergePoints(points, kinks.concat(value.turns.points));
      const gaps = tried.map(gap);
      for (let i = 1; i < tried.length; i++) {
        const [low, high] = [tried[i - 1], tried[i]];
        if (gaps[i - 1] * gaps[i] < 0)
          kinks.push(findRoot(gap, low, high, gaps[i - 1], gaps[i], 1e-6 * (high - low)));
      }
      return kinks;
    },
  };
}
