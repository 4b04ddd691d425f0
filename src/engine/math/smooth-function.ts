import { type Feature, type Interval, stepsAcross } from "./features";
import { findRoot } from "./roots";

/** Region i runs from `cuts[i]` to `cuts[i + 1]`, and there the function is above `bands[i]` levels. */
export interface Regions {
  cuts: number[];
  bands: number[];
}

/** The points between which a function only rises or only falls, with its values there. */
interface Turns {
  points: number[];
  values: number[];
  /** The shortest distance over which it bends. */
  finest: number;
}

/** A smooth function on an interval, which can say where it crosses any level. */
export abstract class SmoothFunction {
  /** The derivative at the point last given to `at`. */
  slope = 0.5; // Not an integer, so that V8 stores a double.
  private knownTurns: Turns | undefined;

  /** Away from its `features`, the function changes no faster than e^(growth·x). */
  constructor(
    readonly interval: Interval,
    readonly features: Feature[],
    readonly growth: number,
  ) {}

  /** With `slopeOnly`, it need only set `slope`, and what it returns means nothing. */
  abstract at(x: number, slopeOnly?: boolean): number;

  /** E[f(X); from < X < to] for a normal X. */
  abstract partialMean(mean: number, deviation: number, from: number, to: number): number;

  /** The values across a cell of a table, at `nodes` from 0 to 1. */
  sample(from: number, to: number, nodes: number[], values: Float64Array): void {
    for (let j = 0; j < nodes.length; j++) values[j] = this.at(from + (to - from) * nodes[j]);
  }

  /** True when the function is known not to turn, which spares the search. */
  protected isMonotone(): boolean {
    return false;
  }

  /** Points so close that the function cannot turn twice between two of them. */
  protected probes(): number[] {
    const { interval, features, growth } = this;
    const longest = Math.min((interval.high - interval.low) / 16, 0.5 / growth);
    return stepsAcross(interval, features, 0.3, longest);
  }

  get turns(): Turns {
    return (this.knownTurns ??= this.findTurns());
  }

  /**
   * Cuts the line where the function crosses any of the sorted `levels`. Crossings that lie beyond
   * `reach` of the point `near` may be left out. `regions` is refilled, to spare an allocation.
   */
  regions(
    levels: number[],
    near = 0,
    reach = Infinity,
    regions: Regions = { cuts: [], bands: [] },
  ): Regions {
    const { points, values } = this.turns;
    const { cuts, bands } = regions;
    const last = points.length - 1;
    let piece = 0;
    while (piece + 1 < last && points[piece + 1] < near - reach) piece++;
    let band = 0;
    while (band < levels.length && levels[band] < values[piece]) band++;
    let count = 0;
    cuts[0] = -Infinity;
    for (; piece < last && points[piece] <= near + reach; piece++) {
      const end = values[piece + 1];
      for (;;) {
        const rises = band < levels.length && levels[band] < end;
        if (!rises && !(band > 0 && levels[band - 1] >= end)) break;
        const crossing = this.crossing(levels[rises ? band : band - 1], piece, near);
        bands[count] = band;
        cuts[count + 1] = Math.max(crossing, cuts[count]);
        count++;
        band += rises ? 1 : -1;
      }
    }
    bands[count] = band;
    cuts[count + 1] = Infinity;
    if (bands.length !== count + 1) {
      bands.length = count + 1;
      cuts.length = count + 2;
    }
    return regions;
  }

  /** Newton's method from `near`, kept by bisection within one rising or falling piece. */
  private crossing(level: number, piece: number, near: number): number {
    const { points, values } = this.turns;
    let low = points[piece];
    let high = points[piece + 1];
    if (values[piece] === level) return low;
    if (values[piece + 1] === level) return high;
    const rises = values[piece + 1] > values[piece];
    const rounding = 4 * Number.EPSILON * Math.max(Math.abs(low), Math.abs(high));
    const scale = Math.min((high - low) / 16, this.turns.finest);
    // Newton's method squares the error, so a step this small leaves 1e-10 of the scale.
    const closeEnough = Math.max(1e-5 * scale, rounding);
    let x = near > low && near < high ? near : (low + high) / 2;
    for (let step = Infinity, stepBefore = Infinity; high - low > rounding;) {
      const excess = this.at(x) - level;
      if (excess > 0 === rises) high = x;
      else low = x;
      const newton = Math.abs(excess / this.slope);
      let next = x - excess / this.slope;
      if (newton < closeEnough && next >= low && next <= high) return next;
      if (!(next > low && next < high && newton < stepBefore / 2)) next = (low + high) / 2;
      stepBefore = step;
      step = Math.abs(next - x);
      x = next;
    }
    return x;
  }

  private findTurns(): Turns {
    const { low, high } = this.interval;
    const points = [low];
    if (!this.isMonotone()) {
      const slopeAt = (x: number): number => (this.at(x, true), this.slope);

      let [before, slopeBefore] = [low, 0];
      for (const x of this.probes()) {
        const slope = slopeAt(x);
        if (slope === 0) continue;
        if (slopeBefore !== 0 && slope > 0 !== slopeBefore > 0) {
          points.push(findRoot(slopeAt, before, x, slopeBefore, slope, 1e-6 * (x - before)));
        }
        [before, slopeBefore] = [x, slope];
      }
    }
    points.push(high);
    let finest = 1 / this.growth;
    for (const { width } of this.features) finest = Math.min(finest, width);
    return { points, values: points.map((x) => this.at(x)), finest };
  }
}
