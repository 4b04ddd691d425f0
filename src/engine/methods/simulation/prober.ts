/**
 * Maps where a problem's exposure lies: at several times, along each underlying's own direction and
 * the steepest one, out to where no path would go.
 */
import { setExposures, setMarginExposures } from "../../adjustments/adjustments";
import { creditPeriods, discountAt, periodAt } from "../../adjustments/credit";
import type { Problem } from "../../adjustments/problem";
import { amountCalled } from "../../collateral/agreement";
import { annuity } from "../../math/decay";
import { normalDensity } from "../../math/normal";
import type { Task } from "../../math/task";
import { vectors } from "../../math/vectors";
import { stateVariance } from "../../model/gaussian";
import { valueToday } from "../../products/value";
import { WORK_LIMITS } from "../../refusal";
import { directionIn, type Frame } from "./frame";
import { Observer } from "./observer";
import { Workspace } from "./part";
import type { Shocks } from "./paths";
import {
  type Direction,
  directionOf,
  keepsAccount,
  ownDirection,
  pathDate,
  type Plan,
} from "./plan";
import type { Setup } from "./setup";
import { variableCount } from "./valuation";

const { abs, log, max, min, sqrt } = Math;

const PROBE_REACH = 8;
const PROBE_MOVES = [-6, -4.5, -3, -1.5, 0, 1.5, 3, 4.5, 6];
const PROBE_CAPACITY = 4096;
const FINE_SPACING = 1 / 512;
const FINE_GRID = Array.from({ length: PROBE_CAPACITY }, (_, i): [number, number] => [
  (i - PROBE_CAPACITY / 2) * FINE_SPACING,
  0,
]);

export interface Line {
  direction: Direction;
  date: number;
  lag: number;
  /** The log of the largest contribution from the line's middle, where nothing has moved. */
  logUsualMass: number;
  points: Point[];
}

interface Point {
  /** Standard deviations along the line, for the path and for the move. */
  along: number;
  move: number;
  /** Its place in a row of exposures. */
  exposure: number;
  /** The logs of what it contributes beyond the usual exposure, and of how densely it is sampled. */
  logMass: number;
  logDensity: number;
}

export function* probe(plan: Plan, problem: Problem, prober: Prober): Task<Line[]> {
  const ends = plan.stratumEnds.filter((end) => end <= plan.materialHorizon);
  const stride = Math.ceil(ends.length / (plan.fewTrades ? 48 : 12));
  const periods = creditPeriods(problem, plan.materialHorizon);

  const lines: Line[] = [];
  for (let last = ends.length - 1; last >= 0; last -= stride) {
    const time = ends[last] - 0.02 * (ends[last] - (ends[last - 1] ?? 0));
    const period = periodAt(periods, time);
    const weight = discountAt(period, time) * (ends[last] - (ends[last - stride] ?? 0));
    const worth = period.rates.map((rate) => abs(rate) * weight);
    lines.push(...(yield* prober.linesAt(time, worth)));
  }
  return lines;
}

/** Observes the exposure at chosen points in place of random ones. */
export class Prober implements Shocks {
  size = 0;
  private directions: Direction[] = [];
  /** For each direction in turn: the deviations along it, up to the call and in the move. */
  private points: [number, number][] = [];
  private readonly normals: Float64Array[];
  private readonly plan: Plan;
  private readonly observer: Observer;
  private readonly opening: number;

  constructor(setup: Setup) {
    const plan = (this.plan = setup.plan);
    this.normals = vectors(variableCount(setup), PROBE_CAPACITY);
    this.observer = new Observer(setup, new Workspace(PROBE_CAPACITY));
    const [problem] = plan.problems;
    const terms = problem.collateral;
    this.opening = keepsAccount(plan)
      ? (terms.openingBalance ?? amountCalled(terms, valueToday(problem)))
      : 0;
  }

  toCall([frame]: Frame[]): Float64Array[] {
    return this.place(frame, 0);
  }

  move([frame]: Frame[]): Float64Array[] {
    return this.place(frame, 1);
  }

  private place(frame: Frame, stage: number): Float64Array[] {
    const { points, normals } = this;
    this.directions.forEach(({ weights }, line) => {
      directionIn(frame, weights).forEach((share, variable) => {
        const values = normals[variable];
        for (let i = 0; i < points.length; i++)
          values[line * points.length + i] = share * points[i][stage];
      });
    });
    return normals;
  }

  private aim(directions: Direction[], points: [number, number][]): void {
    [this.directions, this.points, this.size] = [
      directions,
      points,
      directions.length * points.length,
    ];
  }

  /** `worth` is what a unit of each exposure at this time adds to the adjustments. */
  *linesAt(time: number, worth: number[]): Task<Line[]> {
    const { plan } = this;
    const date = pathDate(plan, time);
    const lag = time - date;
    const grid = this.grid(date, lag);
    const directions = plan.factors
      .slice(0, plan.materialFactors)
      .map((_, k) => ownDirection(plan, k));
    if (plan.materialFactors > 1) directions.push(...(yield* this.steepest(time)));
    const lines = directions.map((direction): Line => ({
      direction,
      date,
      lag,
      logUsualMass: 0,
      points: [],
    }));
    const perPass = Math.floor(PROBE_CAPACITY / grid.length);
    for (let first = 0; first < lines.length; first += perPass) {
      const group = lines.slice(first, first + perPass);
      this.aim(
        group.map(({ direction }) => direction),
        grid,
      );
      yield* this.observer.observe(time, this);
      group.forEach((line, k) => this.record(line, grid, k * grid.length, worth));
      yield;
    }
    return lines;
  }

  /** The mean size of each exposure along one direction, on a fine grid and with no move. */
  *meansAlong(time: number, direction: Direction): Task<number[]> {
    this.aim([direction], FINE_GRID);
    yield* this.observer.observe(time, this);
    const means: number[] = [];
    FINE_GRID.forEach(([along], i) => {
      const weight = normalDensity(along) * FINE_SPACING;
      this.exposuresAt(i).forEach((size, k) => (means[k] = (means[k] ?? 0) + weight * abs(size)));
    });
    return means;
  }

  private grid(date: number, lag: number): [number, number][] {
    const { problems, factors, materialFactors, materialHorizon } = this.plan;
    const deviations = factors.slice(0, materialFactors).map((index) => {
      const factor = problems[0].market.factors[index];
      const duration =
        factor.kind === "rates" ? annuity(factor.reversion, materialHorizon - date) : 1;
      return duration * sqrt(stateVariance(factor, date));
    });
    // A volatile factor may have no trade left on it, so the reach needs a bound of its own.
    const deviation = min(max(...deviations), WORK_LIMITS.deviation.limit);
    // One trade can open an exposure in a narrow band, which among many would not matter.
    const fine = this.plan.fewTrades && materialFactors <= 3;
    const spacing = fine ? (lag > 0 ? 0.25 : 0.0625) : 0.5;
    const reach = date > 0 ? Math.ceil((PROBE_REACH + deviation) / spacing) : 0;
    const grid: [number, number][] = [];
    for (let k = -reach; k <= reach; k++) {
      for (const move of lag > 0 ? PROBE_MOVES : [0]) grid.push([k * spacing, move]);
    }
    return grid;
  }

  /** The direction in which the value rises fastest, unless it is flat. */
  private *steepest(time: number): Task<Direction[]> {
    const { now } = this.observer;
    const [frame] = now.frames;
    const states = Array.from({ length: this.plan.materialFactors }, (_, state) => state);
    this.aim(
      [{ weights: [], correlations: [] }],
      [...states, ...states].map(() => [0, 0]),
    );
    this.observer.draw(time, this);
    for (const state of states) {
      const own = [{ variable: state, weight: 1 }];
      const move = 2 * sqrt(frame.covariance(own, own));
      frame.values[state].set([-move, move], 2 * state);
    }
    yield* now.update();
    const [values] = now.values;
    const direction = directionOf(
      this.plan,
      states.map((k) => values[2 * k + 1] - values[2 * k]),
    );
    return direction ? [direction] : [];
  }

  private record(line: Line, grid: [number, number][], offset: number, worth: number[]): void {
    const usual = this.exposuresAt(offset + (grid.length >> 1));
    line.logUsualMass = log(max(...usual.map((size, exposure) => abs(size) * worth[exposure])));
    grid.forEach(([along, move], i) => {
      const logDensity = -0.5 * (along * along + move * move);
      this.exposuresAt(offset + i).forEach((size, exposure) => {
        const mass = abs(size - usual[exposure]) * worth[exposure];
        if (!(mass > 0 && mass < Infinity)) return;

        line.points.push({ along, move, exposure, logMass: log(mass) + logDensity, logDensity });
      });
    });
  }

  private exposuresAt(index: number): number[] {
    const value = this.observer.now.values[0][index];
    const called = this.observer.collateral[0][index];
    // Under a minimum transfer the balance stays where it opened for as long as it can.
    const slack = this.plan.problems[0].collateral.minimumTransfer;
    const held = min(max(this.opening, called - slack), called + slack);
    // A difference at the level of rounding is no exposure.
    const net = abs(value - held) > 1e-12 * abs(value) ? value - held : 0;
    const row: number[] = [];
    setExposures(row, 0, max(net, 0), min(net, 0), held);
    const margin = this.observer.margins?.[0][index];
    if (margin !== undefined)
      setMarginExposures(row, max(net - margin, 0), min(net + margin, 0), margin);
    return row;
  }
}
