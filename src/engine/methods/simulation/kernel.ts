import { normalCdf, normalDensity } from "../../math/normal";
import { CDF_TABLE, cubicAt } from "../../math/normal-tables";
import { black, type Claim } from "../../products/claim";
import type { Points } from "./tables";

const { abs, max } = Math;
const { reach, cellsPerUnit, cubics } = CDF_TABLE;

/** Φ is within 1e-19 of 0 or 1 this far out. */
const CERTAIN = 9;

/** A claim whose `asset` and `cash` are today's values, with what else does not change. */
export interface Position extends Claim {
  /** Its place among the problem's trades. */
  owner: number;
  maturity: number;
  /** The log of today's forward over the barrier, and its variance by the maturity. */
  moneyness: number;
  variance: number;
  nodesPerDeviation: number;
}

/**
 * Adds a position's value to `values`, at many logs of the forward over today's. It is `black`,
 * inlined with a table of Φ, and a test ties it to the original.
 */
export function addValues(
  position: Position,
  interest: number,
  deviationLeft: number,
  { count, points: logs, levels }: Points,
  values: Float64Array,
): void {
  const { side, barrier, moneyness: offset } = position;
  if (count === 1) {
    values[0] += interest * black(position, levels[0], offset + logs[0], deviationLeft);
    return;
  }
  const shares = position.asset * interest;
  const bond = position.cash * interest;
  if (barrier === 0) {
    if (side > 0) for (let i = 0; i < count; i++) values[i] += shares * levels[i] + bond;
    return;
  }
  // At maturity a tiny deviation gives the payoff, with no 0/0 on the barrier.
  const deviation = max(deviationLeft, 1e-300);
  const scale = side / deviation;
  const half = (side * deviation) / 2;
  if (addTabulated(count, logs, levels, values, offset, scale, half, shares, bond) === count)
    return;
  const certain = CERTAIN + deviation / 2;
  const tabulated = reach - deviation / 2;
  for (let i = 0; i < count; i++) {
    const centre = (logs[i] + offset) * scale;
    if (abs(centre) < tabulated || centre < -certain) continue;
    values[i] +=
      centre > certain
        ? shares * levels[i] + bond
        : shares * levels[i] * normalCdf(centre + half) + bond * normalCdf(centre - half);
  }
}

/**
 * Adds the values for the spots within the table's reach, and counts them. The innermost loop of the
 * simulation runs a third faster as a small function of plain numbers that calls nothing slow.
 */
function addTabulated(
  count: number,
  logs: Float64Array,
  levels: Float64Array,
  values: Float64Array,
  offset: number,
  scale: number,
  half: number,
  shares: number,
  bond: number,
): number {
  const tabulated = reach - abs(half);
  const sharesCell = (reach + half) * cellsPerUnit;
  const bondCell = (reach - half) * cellsPerUnit;
  let done = 0;
  for (let i = 0; i < count; i++) {
    const centre = (logs[i] + offset) * scale;
    if (!(abs(centre) < tabulated)) continue;
    const x = centre * cellsPerUnit + sharesCell;
    const y = centre * cellsPerUnit + bondCell;
    values[i] +=
      shares * levels[i] * cubicAt(cubics, x | 0, x - (x | 0)) +
      bond * cubicAt(cubics, y | 0, y - (y | 0));
    done++;
  }
  return done;
}

/** As `addValues`, for the slope in the log of the forward. */
export function addSlopes(
  position: Position,
  interest: number,
  deviation: number,
  points: Points,
  slopes: Float64Array,
): void {
  // The asset's part of the value is its own slope. The rest cancels, but for the payoff's jump.
  addValues({ ...position, cash: 0 }, interest, deviation, points, slopes);
  if (position.asset !== 0 || position.barrier === 0 || deviation === 0) return;
  const peak = (position.side * position.cash * interest) / deviation;
  for (let i = 0; i < points.count; i++)
    slopes[i] +=
      peak * normalDensity((points.points[i] + position.moneyness) / deviation - deviation / 2);
}
