import { logScaleAt } from "../../adjustments/wrong-way";
import { BASE } from "../../market/market";
import { ConditionalNormal } from "../../math/conditional-normal";
import { fillExponentials } from "../../math/exponentials";
import { combine, vectors } from "../../math/vectors";
import type { FlowBook, FlowValue, View } from "../../model/flow-book";
import { covariance, type Kernel } from "../../model/gaussian";
import { valueNoise } from "../../model/prices";
import type { Combination, Law, ValuationDate } from "./law";

const FLOW_VIEW: View = { unit: 1, interval: { low: 0, high: 0 }, resolution: 0.06 };

/**
 * A law's variables on one date, for a batch of paths. They are drawn exactly, from their joint law
 * with those of an earlier frame, so a path needs no time steps.
 */
export class Frame implements ValuationDate {
  time = 0;
  aliveAt = 0;
  size = 0;
  /** By variable and then by path. */
  readonly values: Float64Array[];
  /** How the variables depend on the earlier frame's and on new normals. */
  readonly conditional = new ConditionalNormal();
  /** The noise of the numeraire's bond, when the paths follow a later date's forward measure. */
  private numeraire: Combination = [];
  /** With a jump at default: the log of the factor on the driver's price. */
  private logScale = 0;
  /** The date of the earlier frame. */
  private since = 0;
  private kernels: (Kernel | undefined)[] = [];
  private readonly covariances: Float64Array;
  private readonly flows = new Map<FlowBook, FlowValue>();
  /** What `kept` holds for the present draw, and the arrays for it. */
  private readonly keeping = new Map<object, Float64Array[]>();
  private readonly pool: Float64Array[] = [];
  private used = 0;

  constructor(
    readonly law: Law,
    private readonly capacity: number,
    /** Whether a jump at the default has happened. */
    private readonly atDefault = false,
  ) {
    const count = law.variables.length;
    this.values = vectors(count, capacity);
    this.covariances = new Float64Array(count * count);
  }

  /** Moves to a date, under the forward measure of `measureDate`. */
  prepare(time: number, aliveAt: number, measureDate: number, given?: Frame): void {
    const { law, covariances } = this;
    const { market } = law;
    this.time = time;
    this.aliveAt = aliveAt;
    this.since = given?.time ?? time;
    if (law.problem.wrongWay?.jump) this.logScale = logScaleAt(law.problem, time, this.atDefault);
    if (this.flows.size > 0) this.flows.clear();
    if (market.currencies[BASE].rates !== undefined) {
      const noise = valueNoise(market, { currency: BASE }, measureDate - time);
      this.numeraire = law.combinationOf(noise, market);
    }
    const kernels = (this.kernels = law.variables.map((kernelOn) => kernelOn(this)));
    const count = kernels.length;
    const between = (first?: Kernel, second?: Kernel): number =>
      first && second ? covariance(market, first, second) : 0;
    for (let i = 0; i < count; i++) {
      for (let j = 0; j <= i; j++)
        covariances[i * count + j] = covariances[j * count + i] = between(kernels[i], kernels[j]);
    }
    this.conditional.factorise(count, covariances, given?.covariances, (own, earlier) =>
      between(kernels[own], given!.kernels[earlier]),
    );
  }

  /** `normals` has an array for each variable, of which those that `conditional` uses are filled. */
  draw(size: number, normals: Float64Array[], given?: Frame): void {
    this.size = size;
    this.used = 0;
    if (this.keeping.size > 0) this.keeping.clear();
    // A copy keeps V − X exactly 0 on the date of a call.
    if (given?.time === this.time && given.aliveAt === this.aliveAt)
      return this.values.forEach((values, i) => values.set(given.values[i]));
    this.values.forEach((values, i) =>
      this.conditional.fill(i, given?.values, normals, size, values),
    );
  }

  /** `count` arrays by path that several problems need, which are filled once for each draw. */
  kept(key: object, count: number, fill: (arrays: Float64Array[]) => void): Float64Array[] {
    let arrays = this.keeping.get(key);
    if (arrays) return arrays;
    while (this.pool.length < this.used + count) this.pool.push(new Float64Array(this.capacity));
    arrays = this.pool.slice(this.used, (this.used += count));
    this.keeping.set(key, arrays);
    fill(arrays);
    return arrays;
  }

  flowsOf(book: FlowBook): FlowValue {
    if (!this.flows.has(book))
      this.flows.set(book, book.on(this.time, this.aliveAt, FLOW_VIEW, this.since));
    return this.flows.get(book)!;
  }

  covariance(first: Combination, second: Combination): number {
    const count = this.kernels.length;
    let sum = 0;
    for (const one of first) {
      for (const other of second)
        sum += one.weight * other.weight * this.covariances[one.variable * count + other.variable];
    }
    return sum;
  }

  /** That of one of its variables with a noise on another frame of its law. */
  covarianceAcross(variable: number, other: Frame, noise: Combination): number {
    const own = this.kernels[variable];
    return noise.reduce((sum, term) => {
      const kernel = other.kernels[term.variable];
      return own && kernel ? sum + term.weight * covariance(this.law.market, own, kernel) : sum;
    }, 0);
  }

  /** A noise, without the factor that a jump at default puts on the driver's price. */
  readUnscaled(noise: Combination, results: Float64Array): void {
    this.read(noise, [], -this.scaleIn(noise), results);
  }

  private scaleIn(noise: Combination): number {
    if (this.logScale === 0) return 0;
    const driver = this.law.state(this.law.problem.wrongWay!.driver);
    return this.logScale * (noise.find(({ variable }) => variable === driver)?.power ?? 0);
  }

  /** A noise plus `offset`, centred as under the measure whose numeraire has the noise `unit`. */
  read(noise: Combination, unit: Combination, offset: number, results: Float64Array): void {
    const mean =
      this.covariance(noise, this.numeraire) -
      this.covariance(noise, unit) +
      this.scaleIn(noise) +
      offset;
    const [weights, sources] = [
      noise.map((term) => term.weight),
      noise.map((term) => this.values[term.variable]),
    ];
    combine(results, weights, sources, this.size, mean);
  }

  /** On each path, what something with this noise is worth, over its forward value. */
  readRatio(noise: Combination, results: Float64Array): void {
    this.read(noise, [], -0.5 * this.covariance(noise, noise), results);
    fillExponentials(results, this.size, results);
  }

  /** Multiplies by the likelihood ratios that lead to the date's own forward measure. */
  weighForMeasure(weights: Float64Array, scratch: Float64Array): void {
    if (this.numeraire.length === 0) return;
    this.readRatio(this.numeraire, scratch);
    for (let i = 0; i < this.size; i++) weights[i] /= scratch[i];
  }
}

/** Draws each law's frame on the same normals. */
export function drawFrames(
  frames: Frame[],
  given: Frame[] | undefined,
  size: number,
  normals: Float64Array[],
): void {
  frames.forEach((frame, law) => frame.draw(size, normals, given?.[law]));
}

/** The unit vector of normals that moves the factors' states most nearly by `weights`, or zeros. */
export function directionIn({ conditional, values }: Frame, weights: number[]): number[] {
  const direction = values.map(() => 0);
  weights.forEach((weight, state) => {
    const row = weight === 0 ? [] : conditional.onNormals(state);
    const length = Math.hypot(...row);
    if (length > 0) row.forEach((loading, i) => (direction[i] += (weight * loading) / length));
  });
  const length = Math.hypot(...direction);
  return length > 0 ? direction.map((component) => component / length) : direction;
}
