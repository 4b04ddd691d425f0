import type { Problem } from "../adjustments/problem";
import { callSpacing, marginCallDate } from "../collateral/agreement";
import { flatCurve } from "../market/curve";
import { baseCurve } from "../market/market";
import { mergePoints } from "../math/features";
import type { Task } from "../math/task";
import type { Settings } from "../methods/method";
import { priceTogether } from "../methods/price";
import type { ExposureSummary } from "../methods/tables";
import { horizon, paymentDates } from "../products/trade";
import { exposure, greatestPotential, forExposure, profileMethod } from "./exposure";

const FIRST_YEAR_STEPS = 128;
const PEAK_STEPS = 100;
/** With more payment dates than this, no single one moves the profile enough to be followed. */
const MOST_PAYMENTS = 250;
/** How far to either side of a jump the profile is read. */
const BESIDE = 1e-7;

/** Basel's measures. Each is taken on its own fine grid, whatever the rows of the profile's table. */
export function* exposureSummary(
  problem: Problem,
  settings: Settings,
  quantile: number,
): Task<ExposureSummary> {
  const life = horizon(problem);
  const peakPotential = yield* peakExposure(problem, settings, quantile);
  if (life === 0) {
    const [{ expected }] = yield* exposure(problem, settings, { times: [0] });
    return { expectedPositive: expected, effectiveExpectedPositive: expected, peakPotential };
  }
  const expectedPositive = yield* meanExposure(problem, settings);
  const effective = yield* effectiveExposure(problem, settings);
  return {
    expectedPositive,
    // A running maximum is never below the profile; only the grid could make it seem so.
    effectiveExpectedPositive: life <= 1 ? Math.max(effective, expectedPositive) : effective,
    peakPotential,
  };
}

/** The largest potential future exposure. */
export function peakExposure(problem: Problem, settings: Settings, quantile: number): Task<number> {
  return greatestPotential(problem, settings, { times: peakTimes(problem), quantile });
}

/** ∫ EE du is minus the CVA when all is lost at unit intensity and the issuer's rate cancels D. */
function* meanExposure(problem: Problem, settings: Settings): Task<number> {
  const undiscounted: Problem = {
    ...forExposure(problem),
    counterparty: { hazard: flatCurve(1), recovery: 0 },
    issuer: {
      hazard: baseCurve(problem.market).map(({ end, rate }) => ({ end, rate: -1 - rate })),
      recovery: 1,
    },
    solving: ["cva"],
    hedge: "no-shortfall",
  };
  const [{ figures }] = yield* priceTogether(
    profileMethod(problem, settings),
    [undiscounted],
    settings,
  );
  return Math.max(-figures.cva / horizon(problem), 0);
}

/** The mean of the running maximum of EE over the first year, or over the life if that is shorter. */
function* effectiveExposure(problem: Problem, settings: Settings): Task<number> {
  const end = Math.min(horizon(problem), 1);
  // EE starts like a square root, so the dates crowd towards today.
  const grid = evenTimes(1, FIRST_YEAR_STEPS).map((s) => end * s * s);
  const spacing = callSpacing(problem.collateral);
  const calls = spacing === 0 ? [] : evenTimes(1, Math.round(1 / spacing));
  const jumps = [...settlements(problem, calls), ...paymentsOf(problem)];
  const times = mergePoints(
    grid,
    jumps.flatMap((time) => [time - BESIDE, time + BESIDE]),
  );
  const points = yield* exposure(problem, settings, { times });
  let [area, highest] = [0, points[0].expected];
  for (let i = 1; i < points.length; i++) {
    const before = highest;
    highest = Math.max(highest, points[i].expected);
    area += ((before + highest) / 2) * (times[i] - times[i - 1]);
  }
  return area / end;
}

/** An even grid, with the dates just before collateral arrives and around each payment. */
function peakTimes(problem: Problem): number[] {
  const life = horizon(problem);
  if (life === 0) return [0];
  const grid = evenTimes(life, PEAK_STEPS);
  const terms = problem.collateral;
  const calls = callSpacing(terms) === 0 ? [] : grid.map((time) => marginCallDate(terms, time));
  return mergePoints(grid, [
    ...settlements(problem, calls).map((time) => time - BESIDE),
    ...paymentsOf(problem).flatMap((time) => [time, time + BESIDE]),
  ]);
}

function evenTimes(end: number, steps: number): number[] {
  return Array.from({ length: steps + 1 }, (_, i) => end * (i / steps));
}

function settlements({ collateral }: Problem, calls: number[]): number[] {
  return [0, ...calls].map((call) => call + collateral.marginPeriod);
}

function paymentsOf({ trades }: Problem): number[] {
  const dates = [...new Set(trades.flatMap(paymentDates))];
  return dates.length <= MOST_PAYMENTS ? dates : [];
}
