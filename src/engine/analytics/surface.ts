import { adjustmentsOf, figuresOf } from "../adjustments/adjustments";
import type { Problem } from "../adjustments/problem";
import { joined, split } from "../adjustments/split";
import { spotOf } from "../market/market";
import type { Task } from "../math/task";
import type { ClaimBook } from "../methods/equation/claim-book";
import { bookOf } from "../methods/equation/equation";
import type { Settings } from "../methods/method";
import { americanSurface } from "../methods/pde/american-surface";
import { solveSurface } from "../methods/pde/surface";
import { chooseMethod } from "../methods/price";
import type { Surface, SurfaceRequest } from "../methods/tables";
import { holdsEarlyExercise } from "../products/american/exercise";
import { longestMaturity, type PriceTrade } from "../products/trade";
import { valueAtSpot } from "../products/european";
import { Refusal } from "../refusal";

/** By default the spots span this many deviations to each side, within the limits below. */
const DEVIATIONS = 3;
const LOG_REACH = { least: 0.05, most: 3 };

/** One figure of the finite-difference solution, over spot and time to maturity, for options on one asset. */
export function* surface(
  problem: Problem,
  settings: Settings,
  request: SurfaceRequest,
): Task<Surface> {
  chooseMethod(problem, { ...settings, method: "fd" });
  const { timeIntervals, figure } = request;
  const life = longestMaturity(problem);
  const spots = spotsOf(problem, settings, request);
  const timesToMaturity = Array.from(
    { length: timeIntervals + 1 },
    (_, i) => life * (i / timeIntervals),
  );
  const dates = timesToMaturity.map((years) => life - years).reverse();
  const parts = split(problem, false);
  const entries: number[][] = [];
  const american = holdsEarlyExercise(problem)
    ? yield* americanSurface(problem, settings, dates, spots)
    : undefined;
  for (const part of parts)
    entries.push(american?.adjustments ?? (yield* solveSurface(part, settings, dates, spots)));
  const values = spots.map((spot, row) =>
    dates
      .map((date, column) => {
        const value =
          american?.values[column * spots.length + row] ??
          problem.trades.reduce(
            (sum, trade) => sum + valueAtSpot(trade as PriceTrade, problem.market, date, spot),
            0,
          );
        const entry =
          joined(
            parts.map((part, i) =>
              figuresOf(value, entries[i], column * spots.length + row, adjustmentsOf(part)),
            ),
          )[figure] ?? 0;
        if (!Number.isFinite(entry)) throw new Refusal({ kind: "overflow" });
        return entry;
      })
      .reverse(),
  );
  return {
    spots,
    timesToMaturity,
    values,
    ...(american && { exercised: american.exercised.reverse() }),
  };
}

/** Evenly spaced in log S. Unless a bound is given, today's spot is one of them. */
function spotsOf(problem: Problem, { xMin, xMax }: Settings, request: SurfaceRequest): number[] {
  const { price, growth } = bookOf(problem) as ClaimBook;
  const spot = spotOf(problem.market, price!);
  const { spotIntervals: intervals, minSpot, maxSpot } = request;
  const centre = spot || (problem.trades[0] as PriceTrade).strike || 1;
  const wanted = DEVIATIONS * growth * Math.sqrt(longestMaturity(problem));
  const reach = Math.min(Math.max(wanted, LOG_REACH.least), LOG_REACH.most);
  const indices = Array.from({ length: intervals + 1 }, (_, i) => i);
  if (minSpot === undefined && maxSpot === undefined) {
    const { step, below } = aroundSpot(Math.log(centre), reach, intervals, xMin, xMax);
    const spots = indices.map((i) => centre * Math.exp((i - below) * step));
    return spot === 0 ? [0, ...spots.slice(1)] : spots;
  }
  const low =
    minSpot ??
    Math.max(Math.min(centre, maxSpot ?? centre) / Math.exp(reach), Math.exp(xMin ?? -Infinity));
  const high =
    maxSpot ?? Math.min(Math.max(centre, low) * Math.exp(reach), Math.exp(xMax ?? Infinity));
  return indices.map((i) => (i === intervals ? high : low * (high / low) ** (i / intervals)));
}

/** The widest even spacing through x that stays within the user's grid, and spans it if both ends are given. */
function aroundSpot(
  x: number,
  reach: number,
  intervals: number,
  xMin?: number,
  xMax?: number,
): { step: number; below: number } {
  const spans = xMin !== undefined && xMax !== undefined;
  const room = (distance: number): number =>
    distance > 0 ? Math.min(distance, spans ? Infinity : reach) : reach;
  const [down, up] = [room(x - (xMin ?? -Infinity)), room((xMax ?? Infinity) - x)];
  const below = Math.floor((intervals * down) / (down + up) + 1e-9);
  return { step: Math.min(down / below, up / (intervals - below)), below };
}
