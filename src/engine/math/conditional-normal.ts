import { combine } from "./vectors";

/** A share of a variance this small is rounding. */
const SMALLEST_PIVOT = 1e-12;
const SMALLEST_SLOPE = 1e-13;

/**
 * Some normal variables of mean 0, as slopes on as many given ones plus loadings on new standard
 * normals. It is Cholesky's method in a fixed order, so that variable i always brings in normal i and
 * a small change to the covariances is a small change to the draws.
 */
export class ConditionalNormal {
  private count = 0;
  private given = 0;
  /** The joint factor by rows, the given variables first. A variable that adds nothing has no column. */
  private factor = new Float64Array(0);
  private slopes = new Float64Array(0);
  private readonly columns: number[] = [];

  /** Covariances are `count` by `count`. `across` gives that of a variable with a given one. */
  factorise(
    count: number,
    own: Float64Array,
    earlier: Float64Array | undefined,
    across: (own: number, earlier: number) => number,
  ): void {
    const given = earlier ? count : 0;
    const size = given + count;
    [this.count, this.given] = [count, given];
    if (this.factor.length < size * size) this.factor = new Float64Array(size * size);
    if (this.slopes.length < count * given) this.slopes = new Float64Array(count * given);
    const { factor, columns } = this;
    columns.length = 0;
    for (let i = 0; i < size; i++) {
      const matrix = i < given ? earlier! : own;
      const first = i < given ? 0 : given;
      const row = i * size;
      const variance = matrix[(i - first) * (count + 1)];
      let remaining = variance;
      factor.fill(0, row, row + size);
      for (let c = 0; variance > 0 && c < columns.length; c++) {
        const j = columns[c];
        let entry = j < first ? across(i - first, j) : matrix[(i - first) * count + j - first];
        for (let k = 0; k < j; k++) entry -= factor[row + k] * factor[j * size + k];
        factor[row + j] = entry /= factor[j * size + j];
        remaining -= entry * entry;
      }
      if (remaining > SMALLEST_PIVOT * variance) {
        factor[row + i] = Math.sqrt(remaining);
        columns.push(i);
      }
      if (i >= given && earlier) this.solveSlopes(i - given, variance, earlier);
    }
  }

  /** Whether variable i brings in a normal of its own. */
  uses(i: number): boolean {
    return i < this.count && this.factor[(this.given + i) * (this.given + this.count + 1)] > 0;
  }

  onNormals(i: number): number[] {
    const start = (this.given + i) * (this.given + this.count) + this.given;
    return Array.from(this.factor.subarray(start, start + i + 1));
  }

  /** Writes `size` draws of variable i. */
  fill(
    i: number,
    earlier: Float64Array[] | undefined,
    normals: Float64Array[],
    size: number,
    results: Float64Array,
  ): void {
    const { count, given, factor, slopes } = this;
    const multiples: number[] = [];
    const sources: Float64Array[] = [];
    for (let j = 0; j <= given + i; j++) {
      const multiple =
        j < given ? slopes[i * given + j] : factor[(given + i) * (given + count) + j];
      if (multiple === 0) continue;
      multiples.push(multiple);
      sources.push(j < given ? earlier![j] : normals[j - given]);
    }
    combine(results, multiples, sources, size);
  }

  /** Back substitution. Most slopes are 0 but for rounding, and are dropped to save their work. */
  private solveSlopes(i: number, variance: number, earlier: Float64Array): void {
    const { count, given, factor, slopes } = this;
    const size = given + count;
    for (let j = given - 1; j >= 0; j--) {
      let slope = factor[(given + i) * size + j];
      for (let k = j + 1; k < given; k++) slope -= slopes[i * given + k] * factor[k * size + j];
      const pivot = factor[j * size + j];
      slope = pivot > 0 ? slope / pivot : 0;
      const counts = slope * slope * earlier[j * (count + 1)] > SMALLEST_SLOPE ** 2 * variance;
      slopes[i * given + j] = counts ? slope : 0;
    }
  }
}
