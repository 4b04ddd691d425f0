/**
 * Valuing a long book at every daily call is slow, and the account soon forgets all but the last few
 * moves. So the book is valued at some of the calls, and between them its value follows a Brownian
 * bridge with the path's own volatility.
 */
import type { Problem } from "../../adjustments/problem";
import {
  amountCalled,
  callSpacing,
  type Collateral,
  leftAfterCall,
  lowerTrigger,
  marginCallSlope,
  upperTrigger,
} from "../../collateral/agreement";
import type { Task } from "../../math/task";
import { isLive } from "../../products/trade";
import { keepsAccount, type Plan } from "./plan";
import { setupOf } from "./setup";
import { valueTodayOnPath } from "./volatility";

const { abs, ceil, max, min, sqrt } = Math;

/** The book is valued at least so many times in its life, and at every call if they are few. */
const FEWEST_VALUATIONS = 32;
const FEW_CALLS = 256;
const LONGEST_STRIDE = 500;
/** The value must move by the minimum transfer within this share of its life. */
const LONGEST_MEMORY = 1 / 64;
/** A Brownian bridge strays so many of its span's deviations beyond its ends once in 3,000 times. */
const REACH = 2;
/** Each path's normals start so far on from the last path's, so their latest moves are independent. */
export const PATH_SPACING = 4;

/** Sets how many calls may pass between valuations. One option's volatility changes too quickly for any. */
export function* chooseStride(plan: Plan, guides: Problem[]): Task<void> {
  if (!keepsAccount(plan)) return;
  const problems = plan.problems.filter((problem) => guides.includes(problem));
  const { collateral, trades } = problems[0];
  const calls = plan.materialHorizon / callSpacing(collateral);
  const isLinear = trades
    .filter(isLive)
    .every((trade) =>
      trade.kind === "price" ? trade.payoff === "forward" : trade.kind === "swap",
    );
  if (calls <= FEW_CALLS || (plan.fewTrades && !isLinear)) return;
  const { volatilities } = yield* valueTodayOnPath(yield* setupOf(plan, problems));
  const memory = (collateral.minimumTransfer / min(...volatilities)) ** 2;
  if (memory <= LONGEST_MEMORY * plan.materialHorizon)
    plan.stride = min(ceil(calls / FEWEST_VALUATIONS), LONGEST_STRIDE);
}

/** How many of the last `calls` can matter, when the value goes from `start` to `end`. */
function callsRemembered(
  terms: Collateral,
  excess: number,
  start: number,
  end: number,
  deviation: number,
  calls: number,
): number {
  const reach = REACH * deviation * sqrt(calls);
  const [low, high] = [min(start, end) - reach, max(start, end) + reach];
  const [upper, lower] = [upperTrigger(terms), lowerTrigger(terms)];
  const isStraight = upper === lower && terms.alpha === -terms.beta;
  if (!isStraight && ((low < upper && upper < high) || (low < lower && lower < high))) return calls;
  const slope = abs(marginCallSlope(terms, end));
  if (abs(excess) + slope * (high - low) < terms.minimumTransfer) return 1;
  // In so many calls the excess is within 1% of its lasting law, wherever it started.
  return min(ceil(6 + 4 * (terms.minimumTransfer / (slope * deviation)) ** 2), calls);
}

/**
 * Carries one path's excess over `calls` calls, as its value goes from `start` to `end` by moves of
 * `deviation`. From `first` on, `walk` is a standard random walk back from the last call.
 */
export function excessAfter(
  terms: Collateral,
  excess: number,
  start: number,
  end: number,
  deviation: number,
  calls: number,
  walk: Float64Array,
  first: number,
): number {
  const origin = end - deviation * walk[first];
  const drift = (start - origin - deviation * walk[first + calls]) / calls;
  let account = amountCalled(terms, start) + excess;
  for (
    let back = callsRemembered(terms, excess, start, end, deviation, calls) - 1;
    back > 0;
    back--
  ) {
    const called = amountCalled(terms, origin + back * drift + deviation * walk[first + back]);
    account = called + leftAfterCall(terms, account - called);
  }
  return leftAfterCall(terms, account - amountCalled(terms, end));
}
