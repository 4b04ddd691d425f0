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
import type { Market } from "../../market/market";
import type { Task } from "../../math/task";
import { dot } from "../../math/vectors";
import { isOption, notionalOf, type Trade } from "../../products/trade";
import { materialTrades } from "./material";
import { keepsAccount, type Plan } from "./plan";
import { setupOf } from "./setup";
import { fewPayments } from "./strata";
import { valueTodayOnPath } from "./volatility";

const { abs, ceil, max, min, sqrt } = Math;

/** The book is valued at least so many times in its life, and at every call if they are few. */
const FEWEST_VALUATIONS = 32;
const FEW_CALLS = 256;
const LONGEST_STRIDE = 500;
/** As a share of its life. A longer memory would miss the last moves of what is paid between valuations. */
const LONGEST_MEMORY = 1 / 64;
/** Unless the book is also valued before each payment, or failing that each delivery, up to so many. */
const MOST_LANDMARKS = 128;
/** Options skew the moves, and the skew builds up over the memory. Each call of that needs so many trades. */
const TRADES_PER_CALL = 10;
/** A Brownian bridge strays so many of its span's deviations beyond its ends once in 3,000 times. */
const REACH = 2;
/** Each path's normals start so far on from the last path's, so their latest moves are independent. */
export const PATH_SPACING = 4;

/** The maturities at which more than a coupon is paid. */
function deliveriesOf(trades: Trade[]): number[] {
  const delivering = trades.filter((trade) => trade.kind === "price" || trade.swap.exchange);
  return delivering.flatMap((trade) =>
    (trade.kind === "price" ? [] : [trade.swap.start]).concat(trade.maturity),
  );
}

/** The longest memory, in calls, at which a bridge can stand in for a set's own moves. */
function longestMemory(
  { fewTrades }: Plan,
  trades: Trade[],
  market: Market,
  calls: number,
): number {
  const hasOptions = trades.some(isOption);
  // A few options or forwards are quick to value at every call.
  if (fewTrades && (hasOptions || trades.every(({ kind }) => kind === "price"))) return 0;
  if (!hasOptions)
    return new Set(deliveriesOf(trades)).size <= MOST_LANDMARKS ? Infinity : LONGEST_MEMORY * calls;
  const sizes = trades.map((trade) => notionalOf(trade, market));
  const equalTrades = sizes.reduce((a, b) => a + b) ** 2 / dot(sizes, sizes);
  return min(LONGEST_MEMORY * calls, equalTrades / TRADES_PER_CALL);
}

/** Sets how many calls may pass between valuations. The memory is the time it takes to move by the minimum. */
export function* chooseStride(plan: Plan, guides: Problem[]): Task<void> {
  if (!keepsAccount(plan)) return;
  const problems = plan.problems.filter((problem) => guides.includes(problem));
  const { collateral, market } = problems[0];
  const spacing = callSpacing(collateral);
  const calls = plan.materialHorizon / spacing;
  const books = problems
    .map(({ trades }) => materialTrades(trades, market))
    .filter(({ length }) => length > 0);
  const longest = min(...books.map((trades) => longestMemory(plan, trades, market, calls)));
  if (calls <= FEW_CALLS || longest === 0) return;
  const { volatilities } = yield* valueTodayOnPath(yield* setupOf(plan, problems));
  const memory = (collateral.minimumTransfer / min(...volatilities)) ** 2 / spacing;
  if (memory > longest) return;
  plan.stride = min(ceil(calls / FEWEST_VALUATIONS), LONGEST_STRIDE);
  if (memory <= LONGEST_MEMORY * calls) return;
  const trades = books.flat();
  const dates =
    fewPayments(trades, MOST_LANDMARKS)?.map(({ time }) => time) ?? deliveriesOf(trades);
  plan.landmarks = dates.map((time) => time + collateral.marginPeriod);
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

/** The same for a batch of paths, each with its volatility ς. */
export function carryOver(
  terms: Collateral,
  calls: number,
  starts: Float64Array,
  ends: Float64Array,
  volatilities: Float64Array,
  walk: Float64Array,
  size: number,
  excess: Float64Array,
): void {
  const root = sqrt(callSpacing(terms));
  for (let i = 0; i < size; i++) {
    const deviation = root * volatilities[i];
    excess[i] = excessAfter(
      terms,
      excess[i],
      starts[i],
      ends[i],
      deviation,
      calls,
      walk,
      PATH_SPACING * i,
    );
  }
}
