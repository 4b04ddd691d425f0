/**
 * The covariances of a date take work for each distinct reset. So in a large book, each coupon takes
 * its noise from the nearest of some shared dates. Its mean stays, and so does its slope on x.
 */
import type { Factor } from "../market/market";
import { reversionOf, stateVariance } from "./gaussian";
import type { Running } from "./running-coupons";

/** With no more coupons than this under way, each keeps its own reset. */
export const MANY_COUPONS = 48;
/**
 * The shared dates for each unit of √t, which puts them closest where the variance is still small, and
 * those within a margin period. An overnight rate is an average, and needs fewer than a term rate.
 */
const PER_ROOT_YEAR = { term: 200, overnight: 50 };
const PER_MOVE = { term: 256, overnight: 8 };

export interface Resetting extends Running {
  start: number;
  shared: Running | undefined;
}

/** An overnight coupon takes the date before it, so that no term rate is pushed on to a later one. */
function onGrid(point: number, { overnight }: Running, dates: typeof PER_MOVE): number {
  return overnight
    ? Math.floor(point * dates.overnight) / dates.overnight
    : Math.round(point * dates.term) / dates.term;
}

/** An overnight coupon compounds at x(reset) between its own start and the reset. */
function resetOn(reset: number, { start, state, overnight }: Resetting): Running {
  return { reset, state: overnight ? reset - start : state, overnight };
}

/** The coupons are in order of their start. */
export function shareResets(coupons: Resetting[], rates: Factor): void {
  const withLater = (time: number): number =>
    stateVariance(rates, time) * Math.exp(reversionOf(rates) * time);
  let latest = 0;
  for (const coupon of coupons) {
    latest = Math.max(onGrid(Math.sqrt(coupon.start), coupon, PER_ROOT_YEAR) ** 2, latest);
    const shared = (coupon.shared = resetOn(latest, coupon));
    if (coupon.overnight) continue;
    const ratio = withLater(coupon.start) / withLater(shared.reset);
    if (ratio < 4) shared.state *= ratio;
  }
}

/**
 * The noises at `time` of coupons in order of their start. One that began before `since` has the noise
 * that it had then, so that it adds nothing to the move. The later ones are the move, and need finer dates.
 */
export function gathered(coupons: Resetting[], since: number, time: number): Running[] {
  let latest = since;
  return coupons.map((coupon) => {
    if (coupon.start < since)
      return coupon.shared!.reset <= since ? coupon.shared! : resetOn(since, coupon);
    const share = onGrid((coupon.start - since) / (time - since), coupon, PER_MOVE);
    latest = Math.min(Math.max(since + share * (time - since), latest), time);
    return resetOn(latest, coupon);
  });
}
