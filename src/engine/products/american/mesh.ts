/** The nodes and the time steps on which an American option is solved. */
import type { Interval } from "../../math/features";
import type { Refinement } from "../../math/refinement";
import { accruedInAll, type PutPeriod, type UnitPut } from "./unit-put";

export interface Mesh {
  /** In y, which is x less the distance that the grid has moved since today. */
  nodes: Float64Array;
  /** How fast the grid moves in x. */
  velocity(period: PutPeriod): number;
  /** The times before a period's end that its steps reach, the last of which is its length. */
  steps(period: PutPeriod): number[];
}

/** The scheme's order is a little over 2.5, and a boundary's place between two nodes adds noise. */
export const REFINEMENT: Refinement = {
  fineness: [18, 27, 40, 60, 90, 135, 200, 300, 450, 675],
  order: 2.5,
  safety: 2.5,
};

export function pointsOf({ periods }: UnitPut, { nodes, steps }: Mesh): number {
  return nodes.length * periods.reduce((sum, period) => sum + steps(period).length, 0);
}

/** Refinement stops after a mesh of more points than this, in space and time. */
const MOST_POINTS = 6e6;

export function isAffordable(put: UnitPut, mesh: Mesh, effort = 1): boolean {
  return pointsOf(put, mesh) <= effort * MOST_POINTS;
}

/** The grid reaches so many deviations beyond where it is read. */
const TAIL = 6.5;
/** The most drift that is left to the grid, towards exercise and away, in variances per deviation. */
const MOST_DRIFT = { towards: 1, away: 100 };

export function driftOf({ rate, yield: payout, variance }: PutPeriod): number {
  return rate - payout - variance / 2;
}

/**
 * A grid at rest keeps the boundary almost still. But it moves with a strong drift towards exercise,
 * which would otherwise carry the payoff's kink across many nodes.
 */
function velocityFor(put: UnitPut): Mesh["velocity"] {
  const deviation = Math.sqrt(accruedInAll(put).variance);
  return (period) => {
    const [drift, unit] = [driftOf(period), period.variance / deviation];
    return drift - Math.min(Math.max(drift, -MOST_DRIFT.towards * unit), MOST_DRIFT.away * unit);
  };
}

/** How far something that moves at this speed has gone by a date. */
export function travelled(put: UnitPut, speed: Mesh["velocity"], date: number): number {
  let sum = 0;
  for (const period of put.periods)
    sum += speed(period) * Math.max(Math.min(period.end, date) - period.start, 0);
  return sum;
}

/**
 * A sinh grid, about even over the `outputs`, which are values of x on the given dates. `decay` is the
 * fastest rate at which anything else that is solved on it dies away.
 */
export function fittedMesh(
  put: UnitPut,
  fineness: number,
  outputs: Interval = { low: put.today, high: put.today },
  dates = [0],
  decay = 0,
): Mesh {
  const { maturity } = put;
  const velocity = velocityFor(put);
  const { variance, rate } = accruedInAll(put);
  const deviation = Math.sqrt(variance);
  const moves = dates.map((date) => travelled(put, velocity, date));
  const [low, high] = [outputs.low - Math.max(...moves), outputs.high - Math.min(...moves)];
  const [down, up] = [-1, 1].map((sign) =>
    travelled(put, (period) => Math.max(sign * (driftOf(period) - velocity(period)), 0), maturity),
  );
  // Discounting, or a drift away from exercise, leaves a layer at the boundary that is thinner than σ√T.
  const lifetimes = Math.max(Math.abs(rate) + decay * maturity, 1);
  const focus = Math.min(deviation / Math.sqrt(lifetimes), variance / up, 2);
  const centre = (low + high) / 2;
  const width = focus + (high - low) / 2;
  const spacing = focus / width / fineness;
  const count = (distance: number): number =>
    Math.ceil(Math.asinh((distance + (high - low) / 2 + TAIL * deviation) / width) / spacing);
  const below = count(down);
  const nodes = new Float64Array(below + count(up) + 1);
  for (let i = 0; i < nodes.length; i++)
    nodes[i] = centre + width * Math.sinh((i - below) * spacing);
  return { nodes, velocity, steps: gradedSteps(fineness, maturity, decay) };
}

/** The boundary moves like a square root before maturity and before each change in the market. */
function gradedSteps(fineness: number, maturity: number, decay: number): Mesh["steps"] {
  return ({ start, end, rate, yield: payout }) => {
    const years = end - start;
    const fastest = Math.max(Math.abs(rate), Math.abs(payout)) + decay;
    const share = Math.max(Math.sqrt(years / maturity), 1 / 6, (fastest * years) / 4);
    const count = Math.max(Math.round(1.5 * fineness * share), 2);
    return Array.from({ length: count }, (_, i) => years * ((i + 1) / count) ** 2);
  };
}
