/** How many paths to run, and the limits on the work that they make. */
import { isOption } from "../../products/trade";
import { checkLimit, Refusal, WORK_LIMITS } from "../../refusal";
import type { Settings } from "../method";
import { callsUntil } from "./account";
import { BATCH } from "./draws";
import { inventoryOf } from "./holdings";
import { BLOCKS, replicateSizes } from "./integral";
import { looksBack, type Plan } from "./plan";

export const DEFAULT_PATHS = 16_384;

/** A tolerance stops adding paths sooner, since nobody asked for them by number. */
const MAX_VALUATIONS_FOR_TOLERANCE = 2e9;
/** The average number of table nodes at which a trade is valued, allowing for those that matured. */
const NODES_PER_TRADE = 32;

/** What a holding costs on a path, and each of its trades at a node, in valuations of an option. */
const COSTS = { options: [1, 1], swaptions: [1, 40], flows: [4, 1], exercised: [5, 0] };

/** About how many valuations it takes to observe `steps` times, and to make `calls`, on each path. */
function valuations(plan: Plan, paths: number, steps: number, calls: number): number {
  const batch = Math.min(replicateSizes(plan, paths)[0], BATCH);
  const perDate = inventoryOf(plan).held.reduce((sum, { holding: { kind, trades, tabulated } }) => {
    const share = tabulated ? Math.min(NODES_PER_TRADE / batch, 1) : 1;
    const [once, each] = COSTS[kind];
    return sum + once + each * trades.length * share;
  }, 0);
  const { capital, trades } = plan.problems[0];
  // Capital takes each option's supervisory delta path by path.
  const deltas = capital ? 4 * plan.problems.length * (4 + trades.filter(isOption).length) : 0;
  // A call that follows skipped ones takes two values, a volatility, and the walk between them.
  const atCalls = plan.stride === 1 ? calls : 4 * (steps + calls / plan.stride);
  return Math.round(
    paths * steps * deltas + paths * perDate * (steps * (looksBack(plan) ? 2 : 1) + atCalls),
  );
}

function integralValuations(plan: Plan, paths: number): number {
  const ends = plan.stratumEnds;
  return valuations(plan, paths, 2 * ends.length, callsUntil(plan, ends[ends.length - 1] ?? 0));
}

function checkedPaths({ paths = DEFAULT_PATHS }: Settings): number {
  checkLimit("paths", paths);
  if (paths >= BLOCKS) return Math.round(paths);
  const bound = BLOCKS - 1;
  throw new Refusal({ kind: "setting", setting: "paths", value: paths, relation: "above", bound });
}

/** The paths that the settings ask of the time integral, unless that is past a limit. */
export function pathsForIntegral(plan: Plan, settings: Settings): number {
  const paths = checkedPaths(settings);
  checkLimit("valuations", integralValuations(plan, paths));
  return paths;
}

/** The same for an exposure profile, whose times are simulated in `groups`. */
export function pathsForProfile(plan: Plan, settings: Settings, groups: number[][]): number {
  const paths = checkedPaths(settings);
  const calls = groups.reduce((sum, times) => sum + callsUntil(plan, times[times.length - 1]), 0);
  const work = valuations(plan, paths, groups.flat().length, calls);
  checkLimit("valuations", work);
  return paths;
}

/**
 * The paths for another try, after `paths` left the error `reached` above the `wanted` one. It refuses
 * as soon as the best order that the method can show would not get there within the limit.
 */
export function morePaths(plan: Plan, paths: number, reached: number, wanted: number): number {
  const { method } = plan;
  const affordable = Math.min(
    (paths * MAX_VALUATIONS_FOR_TOLERANCE) / integralValuations(plan, paths),
    WORK_LIMITS.paths.limit,
  );
  const fewest = paths * (reached / wanted) ** (method === "mc" ? 2 : 1);
  // Sobol points are best taken in powers of two.
  const next = 2 ** Math.ceil(Math.log2(fewest));
  if (!(next <= affordable)) throw new Refusal({ kind: "tolerance", method, wanted, reached });
  return next;
}
