/** One problem by several methods, side by side. */
import type { Problem } from "../adjustments/problem";
import type { Task } from "../math/task";
import type { Pricing, Settings } from "../methods/method";
import { isSimulation, price } from "../methods/price";
import { Refusal } from "../refusal";

function* priceOrRefusal(problem: Problem, settings: Settings): Task<Pricing | Refusal> {
  try {
    return yield* price(problem, settings);
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/**
 * A comparison shows each method's error beside it, so a method that misses its tolerance still
 * has something to show: the best that it reached, or for a simulation its usual paths.
 */
export function* bestEffort(problem: Problem, settings: Settings): Task<Pricing | Refusal> {
  const first = yield* priceOrRefusal(problem, settings);
  if (!(first instanceof Refusal) || first.reason.kind !== "tolerance") return first;
  const tolerance = isSimulation(first.reason.method) ? undefined : 2 * first.reason.reached;
  if (tolerance !== undefined && !(tolerance < 1)) return first;
  const second = yield* priceOrRefusal(problem, { ...settings, tolerance });
  return second instanceof Refusal ? first : second;
}

/** The smallest error wins, but a standard error is no bound, so a simulation ranks last. */
export function mostAccurate(pricings: Pricing[]): Pricing | undefined {
  const rank = ({ method }: Pricing): number => Number(isSimulation(method));
  return [...pricings].sort((a, b) => rank(a) - rank(b) || a.errors.total - b.errors.total)[0];
}
