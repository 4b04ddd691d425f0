import { chebyshevGrid } from "./chebyshev";
import { intervalOf, stepsAcross } from "./features";
import { gaussRule } from "./gauss";
import { normalDensity } from "./normal";
import { SmoothFunction } from "./smooth-function";

const TERMS = 16;
const GRID = chebyshevGrid(TERMS - 1);
const GAUSS = gaussRule(12);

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

/** A costly function as a Chebyshev series on each of a few cells, so that its cost is paid once. */
export class TabulatedFunction extends SmoothFunction {
  private constructor(
    { interval, features, growth }: Pick<SmoothFunction, "interval" | "features" | "growth">,
    private readonly edges: number[],
    private readonly coefficients: number[],
  ) {
    super(interval, features, growth);
  }

  static of(original: SmoothFunction, edges = cellEdges(original)): TabulatedFunction {
    const coefficients: number[] = [];
    for (let cell = 0; cell + 1 < edges.length; cell++) {
      const [from, to] = [edges[cell], edges[cell + 1]];
      const samples = GRID.nodes.map((node) => original.at(from + (to - from) * node));
      const noise = 2 * Number.EPSILON * Math.max(...samples.map(Math.abs));
      for (const row of GRID.analysis) {
        let coefficient = 0;
        for (let j = 0; j < TERMS; j++) coefficient += row[j] * samples[j];
        // Rounding must not give a flat stretch a slope, which would look like many turns.
        coefficients.push(Math.abs(coefficient) > noise ? coefficient : 0);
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

  at(x: number): number {
    return this.inCell(intervalOf(this.edges, x), x);
  }

  partialMean(mean: number, deviation: number, from: number, to: number): number {
    const { edges, interval, growth } = this;
    const end = Math.min(to, interval.high, mean + (7.5 + growth * deviation) * deviation);
    let start = Math.max(from, interval.low, mean - 7.5 * deviation);
    let sum = 0;
    for (let cell = intervalOf(edges, start); start < end;) {
      const stop = Math.min(end, edges[cell + 1], start + 3 * deviation);
      let part = 0;
      for (let i = 0; i < GAUSS.nodes.length; i++) {
        const x = start + (stop - start) * GAUSS.nodes[i];
        part += GAUSS.weights[i] * normalDensity((x - mean) / deviation) * this.inCell(cell, x);
      }
      sum += (part * (stop - start)) / deviation;
      if (stop === edges[cell + 1]) cell++;
      start = stop;
    }
    return sum;
  }

  /** Clenshaw's recurrence, differentiated alongside. */
  private inCell(cell: number, x: number): number {
    const { coefficients, edges } = this;
    const length = edges[cell + 1] - edges[cell];
    const t = (2 * (x - edges[cell])) / length - 1;
    let sum = 0;
    let sumBefore = 0;
    let slope = 0;
    let slopeBefore = 0;
    for (let at = (cell + 1) * TERMS - 1; at > cell * TERMS; at--) {
      const nextSlope = 2 * (sum + t * slope) - slopeBefore;
      const nextSum = coefficients[at] + 2 * t * sum - sumBefore;
      slopeBefore = slope;
      slope = nextSlope;
      sumBefore = sum;
      sum = nextSum;
    }
    this.slope = (2 * (sum + t * slope - slopeBefore)) / length;
    return coefficients[cell * TERMS] + t * sum - sumBefore;
  }
}
