/**
 * An exposure may open only in a narrow band of spots, in an option's last days. Few dates would fall
 * there, and the standard error would not show what they missed. Between payments an expected exposure
 * is greatest at the end, so that is where to look, and the strata are then narrowed towards it.
 */
import type { Problem } from "../../adjustments/problem";
import type { Task } from "../../math/task";
import { expiryOf } from "../../market/swap";
import { factorsOf, isOption, notional } from "../../products/trade";
import { materialTrades } from "./material";
import { ownDirection, type Plan } from "./plan";
import type { Prober } from "./prober";

/** With more expiries than this, strata do not end at each. */
const MOST_EXPIRIES = 24;
/** Each new stratum leaves this share of the time that was left. */
const NARROWING = 1 / 4;
const MOST_NARROWINGS = 9;
/** A stratum is narrow enough if its exposures start at this share of their last. */
const STEADY_SHARE = 1 / 4;
const SHARE_OF_NOTIONAL = 1e-13;

/** The further ends of strata that a problem needs. */
export function* lastDays(plan: Plan, problem: Problem, prober: Prober): Task<number[]> {
  const { market } = problem;
  const places = new Map<number, Set<number>>();
  const trades = materialTrades(problem.trades, market);
  // One trade's value has no peak.
  if (trades.length < 2) return [];
  for (const trade of trades.filter(isOption)) {
    const expiry = trade.kind === "price" ? trade.maturity : expiryOf(trade.swap);
    const place = plan.factors.indexOf(factorsOf(trade, market)[0]);
    if (place >= 0) places.set(expiry, (places.get(expiry) ?? new Set<number>()).add(place));
  }
  if (places.size > MOST_EXPIRIES) return [];
  const least = SHARE_OF_NOTIONAL * notional(problem);
  const ends: number[] = [];
  for (const [expiry, own] of places) {
    const start = plan.stratumEnds.filter((end) => end < expiry * (1 - 1e-9)).at(-1) ?? 0;
    const timeAt = (narrowings: number): number =>
      expiry - (expiry - start) * NARROWING ** narrowings;
    let needed = 0;
    for (const place of own) {
      const direction = ownDirection(plan, place);
      const last = yield* prober.meansAlong(timeAt(MOST_NARROWINGS + 1), direction);
      for (; needed < MOST_NARROWINGS; needed++) {
        const means = yield* prober.meansAlong(timeAt(needed + 0.5), direction);
        if (last.every((mean, k) => STEADY_SHARE * mean <= means[k] + least)) break;
      }
    }
    for (let k = 1; k <= needed; k++) ends.push(timeAt(k));
  }
  return ends;
}
