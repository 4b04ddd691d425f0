import { findRoot } from "../math/roots";
import type { Curve } from "./curve";
import { lastPayment } from "./schedule";
import { type Swap, swapValue, type YieldCurve } from "./swap";

const LARGEST_FORWARD = 2;

/**
 * The curve at place `solved` on which each swap, in order of last payment, is worth nothing. Its
 * forward rate is flat between those payments. An index curve needs its currency's discount curve
 * among `curves`. If no forward rate fits a swap, `failsAt` is its index.
 */
export function bootstrapCurve(
  swaps: Swap[],
  solved: number,
  curves: YieldCurve[],
): { curve: Curve } | { failsAt: number } {
  const curve: Curve = [];
  const trial = [...curves];
  for (const [i, swap] of swaps.entries()) {
    trial[solved] = { currency: swap.currency, forwards: curve };
    curve.push({ end: lastPayment(swap), rate: 0 });
    const value = (rate: number): number => {
      curve[i].rate = rate;
      return swapValue(swap, 1, trial);
    };
    // The bracket grows from 0, since a wild forward rate over decades leaves the range of a double.
    let reach = LARGEST_FORWARD / 64;
    while (reach <= LARGEST_FORWARD && !(value(-reach) * value(reach) <= 0)) reach *= 2;
    if (reach > LARGEST_FORWARD) return { failsAt: i };
    curve[i].rate = findRoot(value, -reach, reach, value(-reach), value(reach), 1e-17);
  }
  return { curve };
}
