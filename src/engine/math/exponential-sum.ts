import { fillExponentials } from "./exponentials";
import type { Interval } from "./features";
import { normalMass } from "./normal";
import { SmoothFunction } from "./smooth-function";
import { type EvenGrid, spread, STENCIL } from "./stencil";

/** Terms of the form mean·exp(exponent·x − exponent²·variance/2), for x normal about 0. */
export interface Terms {
  count: number;
  exponents: Float64Array;
  means: Float64Array;
}

/**
 * Even exponents on to which the terms can be interpolated. `resolution` is their widest spacing
 * times the deviation of x: 0.03 leaves errors of 1e-12 of each term, and 0.1 of 1e-8.
 */
export function exponentGrid(
  exponents: Float64Array,
  variance: number,
  resolution: number,
): EvenGrid {
  const count = exponents.length;
  let low = count > 0 ? exponents[0] : 0;
  let high = low;
  for (let i = 1; i < count; i++) {
    if (exponents[i] < low) low = exponents[i];
    if (exponents[i] > high) high = exponents[i];
  }
  const cells = Math.max(Math.ceil(((high - low) * Math.sqrt(variance)) / resolution), STENCIL - 1);
  return { start: low, spacing: (high - low) / cells || 1e-100, size: cells + 1 };
}

/**
 * Any number of exponentials, interpolated in their exponent on to about ten even ones. Their sum is
 * then a polynomial in one exponential, whose cost does not depend on how many there were.
 */
export class ExponentialSum extends SmoothFunction {
  private readonly coefficients: Float64Array;

  constructor(
    terms: Terms,
    readonly grid: EvenGrid,
    private readonly variance: number,
    interval: Interval,
  ) {
    const { start, spacing, size } = grid;
    super(interval, [], Math.max(Math.abs(start), Math.abs(start + (size - 1) * spacing)));
    this.coefficients = new Float64Array(size);
    spread(grid, terms.means, terms.exponents, terms.count, this.coefficients);
    for (let j = 0; j < size; j++) {
      const exponent = start + j * spacing;
      this.coefficients[j] *= Math.exp(-0.5 * exponent * exponent * variance);
    }
  }

  at(x: number): number {
    const { coefficients } = this;
    const { start, spacing } = this.grid;
    const ratio = Math.exp(spacing * x);
    let sum = 0;
    let derivative = 0;
    for (let j = coefficients.length - 1; j >= 0; j--) {
      derivative = derivative * ratio + sum;
      sum = sum * ratio + coefficients[j];
    }
    const first = Math.exp(start * x);
    this.slope = first * (start * sum + spacing * ratio * derivative);
    return first * sum;
  }

  /** For many x: e^(start·x) and e^(spacing·x), from which `fill` gives any sum on the grid. */
  static powers(
    { start, spacing }: EvenGrid,
    points: Float64Array,
    count: number,
    firsts: Float64Array,
    ratios: Float64Array,
  ): void {
    for (let i = 0; i < count; i++) {
      firsts[i] = start * points[i];
      ratios[i] = spacing * points[i];
    }
    fillExponentials(firsts, count, firsts);
    fillExponentials(ratios, count, ratios);
  }

  fill(firsts: Float64Array, ratios: Float64Array, count: number, results: Float64Array): void {
    const { coefficients } = this;
    const last = coefficients.length - 1;
    let i = 0;
    // Four points at a pass share the loads, and do not wait on each other's products.
    for (; i + 4 <= count; i += 4) {
      const [w, x, y, z] = [ratios[i], ratios[i + 1], ratios[i + 2], ratios[i + 3]];
      let [a, b, c, d] = [0, 0, 0, 0];
      for (let j = last; j >= 0; j--) {
        const coefficient = coefficients[j];
        a = a * w + coefficient;
        b = b * x + coefficient;
        c = c * y + coefficient;
        d = d * z + coefficient;
      }
      results[i] = firsts[i] * a;
      results[i + 1] = firsts[i + 1] * b;
      results[i + 2] = firsts[i + 2] * c;
      results[i + 3] = firsts[i + 3] * d;
    }
    for (; i < count; i++) {
      const ratio = ratios[i];
      let sum = coefficients[last];
      for (let j = last - 1; j >= 0; j--) sum = sum * ratio + coefficients[j];
      results[i] = firsts[i] * sum;
    }
  }

  /** The transpose of `fill`: for each exponent of the grid, the masses' sum of its term of mean 1. */
  moments(
    firsts: Float64Array,
    ratios: Float64Array,
    masses: Float64Array,
    count: number,
  ): Float64Array {
    const { start, spacing, size } = this.grid;
    const sums = new Float64Array(size);
    for (let i = 0; i < count; i++) {
      for (let j = 0, term = masses[i] * firsts[i]; j < size; j++, term *= ratios[i])
        sums[j] += term;
    }
    return sums.map((sum, j) => sum * Math.exp(-0.5 * (start + j * spacing) ** 2 * this.variance));
  }

  partialMean(mean: number, deviation: number, from: number, to: number): number {
    const { coefficients } = this;
    const low = (from - mean) / deviation;
    const high = (to - mean) / deviation;
    let sum = 0;
    for (let j = 0; j < coefficients.length; j++) {
      const exponent = this.grid.start + j * this.grid.spacing;
      const shift = exponent * deviation;
      const mass = normalMass(low - shift, high - shift);
      sum += coefficients[j] * Math.exp(exponent * mean + 0.5 * shift * shift) * mass;
    }
    return sum;
  }
}
