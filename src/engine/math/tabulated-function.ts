import { chebyshevGrid, chebyshevPowers } from "./chebyshev";
import { fillExponentials } from "./exponentials";
import { intervalOf, stepsAcross } from "./features";
import { gaussRule } from "./gauss";
import { normalDensity } from "./normal";
import { zeros } from "./vectors";
import { SmoothFunction } from "./smooth-function";

const TERMS = 16;
const GRID = chebyshevGrid(TERMS - 1);
const POWERS = chebyshevPowers(TERMS - 1);
const GAUSS = gaussRule(12);
/** In deviations: how far a normal variable is followed, and the longest stretch that `GAUSS` takes. */
const [REACH, LONGEST] = [7.5, 3];
const DENSITY_AT_ZERO = normalDensity(0);

const [samples, masses] = [new Float64Array(TERMS), new Float64Array(GAUSS.nodes.length)];

/** What a table's values and means may be off by, relative to the terms of the function. */
export const TABLE_ACCURACY = 1e-12;

/** A cell is this many times as wide as the finest feature in it. */
const WIDTHS_PER_CELL = 1.75;

export function cellEdges({ interval, features, growth }: SmoothFunction): number[] {
  return stepsAcross(
    interval,
    features,
    WIDTHS_PER_CELL,
    Math.min(interval.high - interval.low, 3 / growth),
  );
}

/**
 * A costly function as a Chebyshev series on each of a few cells, so that its cost is paid once. The
 * series fall so fast that they keep their digits as plain powers, which are quicker to add up.
 */
export class TabulatedFunction extends SmoothFunction {
  private series: (number[] | undefined)[] = [];
  private seriesDeviation = NaN;

  private constructor(
    { interval, features, growth }: Pick<SmoothFunction, "interval" | "features" | "growth">,
    private readonly edges: number[],
    private readonly coefficients: number[],
  ) {
    super(interval, features, growth);
  }

  static of(original: SmoothFunction, edges = cellEdges(original)): TabulatedFunction {
    const coefficients = zeros((edges.length - 1) * TERMS);
    for (let cell = 0; cell + 1 < edges.length; cell++) {
      original.sample(edges[cell], edges[cell + 1], GRID.nodes, samples);
      let largest = 0;
      for (let j = 0; j < TERMS; j++) largest = Math.max(largest, Math.abs(samples[j]));
      for (let k = 0; k < TERMS; k++) {
        const row = GRID.analysis[k];
        let coefficient = 0;
        for (let j = 0; j < TERMS; j++) coefficient += row[j] * samples[j];
        // Rounding must not give a flat stretch a slope, which would look like many turns.
        if (Math.abs(coefficient) <= 2 * Number.EPSILON * largest) continue;
        for (let j = k; j >= 0; j -= 2)
          coefficients[cell * TERMS + j] += coefficient * POWERS[k][j];
      }
    }
    return new TabulatedFunction(original, edges, coefficients);
  }

  /** A weighted sum of tables on the same cells, which stand in for the features that shaped them. */
  static blend(tables: TabulatedFunction[], weights: number[]): TabulatedFunction {
    const [{ interval, growth, edges, coefficients }] = tables;
    const sums = coefficients.map((coefficient) => weights[0] * coefficient);
    for (let k = 1; k < tables.length; k++) {
      const own = tables[k].coefficients;
      for (let i = 0; i < sums.length; i++) sums[i] += weights[k] * own[i];
    }
    const features = edges
      .slice(1)
      .map((to, i) => ({ centre: (edges[i] + to) / 2, width: (to - edges[i]) / WIDTHS_PER_CELL }));
    return new TabulatedFunction({ interval, features, growth }, edges, sums);
  }

  /** Horner's rule, on the even and the odd powers side by side. */
  at(x: number): number {
    const { coefficients, edges } = this;
    const cell = intervalOf(edges, x);
    const scale = 2 / (edges[cell + 1] - edges[cell]);
    const t = (x - edges[cell]) * scale - 1;
    const square = t * t;
    let even = 0;
    let odd = 0;
    let evenSlope = 0;
    let oddSlope = 0;
    for (let at = (cell + 1) * TERMS - 2; at >= cell * TERMS; at -= 2) {
      evenSlope = evenSlope * square + even;
      oddSlope = oddSlope * square + odd;
      even = even * square + coefficients[at];
      odd = odd * square + coefficients[at + 1];
    }
    this.slope = scale * (odd + 2 * t * (evenSlope + t * oddSlope));
    return even + t * odd;
  }

  partialMean(mean: number, deviation: number, from: number, to: number): number {
    const { edges, interval, growth } = this;
    const end = Math.min(to, interval.high, mean + (REACH + growth * deviation) * deviation);
    let start = Math.max(from, interval.low, mean - REACH * deviation);
    let sum = 0;
    for (let cell = intervalOf(edges, start); start < end;) {
      const low = edges[cell];
      const high = edges[cell + 1];
      const whole = from <= low && high <= to && high - low <= LONGEST * deviation;
      const stop = whole ? high : Math.min(end, high, start + LONGEST * deviation);
      sum += whole
        ? this.overCell(cell, mean, deviation)
        : this.overPart(cell, mean, deviation, start, stop);
      if (stop === high) cell++;
      start = stop;
    }
    return sum;
  }

  /** The cells already follow the features. */
  protected override probes(): number[] {
    const { edges } = this;
    const points = [edges[0]];
    const steps = Math.max(6, Math.ceil(16 / (edges.length - 1)));
    for (let cell = 1; cell < edges.length; cell++)
      for (let left = steps - 1; left >= 0; left--)
        points.push(edges[cell] - ((edges[cell] - edges[cell - 1]) * left) / steps);
    return points;
  }

  private overPart(
    cell: number,
    mean: number,
    deviation: number,
    from: number,
    to: number,
  ): number {
    const length = (to - from) / deviation;
    this.fillMasses(cell, from, to, (from - mean) / deviation, length);
    let sum = 0;
    for (let i = 0; i < masses.length; i++) sum += masses[i];
    return sum * length * DENSITY_AT_ZERO;
  }

  /**
   * A delay asks for each cell from hundreds of means. So Gauss's sum is kept as a series in the
   * mean's distance c from the cell's middle, by φ(z − c) = φ(c)·e^(−z²/2)·e^(cz).
   */
  private overCell(cell: number, mean: number, deviation: number): number {
    if (deviation !== this.seriesDeviation) {
      this.series = this.edges.map(() => undefined);
      this.seriesDeviation = deviation;
    }
    const series = (this.series[cell] ??= this.seriesOf(cell, deviation));
    const c = (mean - (this.edges[cell] + this.edges[cell + 1]) / 2) / deviation;
    let even = 0;
    let odd = 0;
    for (let k = series.length - 2; k >= 0; k -= 2) {
      even = even * (c * c) + series[k];
      odd = odd * (c * c) + series[k + 1];
    }
    return (even + c * odd) * normalDensity(c);
  }

  private seriesOf(cell: number, deviation: number): number[] {
    const [from, to] = [this.edges[cell], this.edges[cell + 1]];
    const length = (to - from) / deviation;
    this.fillMasses(cell, from, to, -length / 2, length);
    const series: number[] = [];
    // `bound` is the most that term k can add at any distance.
    for (let k = 0, bound = 1; bound > 1e-13 || k % 2 === 1; k++) {
      const step = length / (k + 1);
      let sum = 0;
      for (let i = 0; i < masses.length; i++) {
        sum += masses[i];
        masses[i] *= (GAUSS.nodes[i] - 0.5) * step;
      }
      series.push(sum * length);
      bound *= length / 2 / Math.sqrt(k + 1);
    }
    return series;
  }

  /** Gauss's weights times the function and e^(−z²/2), as z runs from `low` over `length`. */
  private fillMasses(cell: number, from: number, to: number, low: number, length: number): void {
    const { coefficients: c, edges } = this;
    const { nodes, weights } = GAUSS;
    for (let i = 0; i < nodes.length; i++) {
      const z = low + length * nodes[i];
      masses[i] = -0.5 * z * z;
    }
    fillExponentials(masses, nodes.length, masses);
    const scale = 2 / (edges[cell + 1] - edges[cell]);
    const first = (from - edges[cell]) * scale - 1;
    const span = (to - from) * scale;
    for (let i = 0; i < nodes.length; i++) {
      const t = first + span * nodes[i];
      const square = t * t;
      let sum = 0;
      for (let k = (cell + 1) * TERMS - 4; k >= cell * TERMS; k -= 4)
        sum = sum * (square * square) + (c[k] + c[k + 1] * t + square * (c[k + 2] + c[k + 3] * t));
      masses[i] *= weights[i] * sum;
    }
  }
}
