import { setExposures } from "../../adjustments/adjustments";
import type { Collateral } from "../../collateral/agreement";
import { type Branches, exposureBranches } from "../../collateral/branches";
import type { Feature } from "../../math/features";
import { gaussRule } from "../../math/gauss";
import { normalDensity, normalMass } from "../../math/normal";
import { type Span, zeros } from "../../math/quadrature";
import type { SmoothFunction } from "../../math/smooth-function";
import { residualOf } from "../../model/running-coupons";
import type { Value } from "./book";
import { InstantSource } from "./instant-source";
import type { PriceSource, Source } from "./source";

const GAUSS = gaussRule(14);
/** So many of its deviations from every level, the coupon adds nothing to any exposure. */
const QUIET = 6.5;

/**
 * The source while a floating coupon runs. Given w the value is a shifted lognormal, so each
 * exposure is a sum of Black formulas, one for each straight piece of the call.
 */
export class CouponSource implements PriceSource {
  private knownFeatures: Feature[] | undefined;

  constructor(
    readonly variance: number,
    readonly value: SmoothFunction,
    readonly residual: NonNullable<Value["residual"]>,
    private readonly terms: Collateral,
    private readonly branches: Branches,
  ) {}

  kinks(): number[] {
    return this.features().map(({ centre }) => centre);
  }

  features(): Feature[] {
    return (this.knownFeatures ??= this.bendsAt(this.branches.levels));
  }

  /** The coupon blurs each crossing of a level into a bend. A turn may come near a level too. */
  bendsAt(levels: number[]): Feature[] {
    const { value } = this;
    const widest = Math.sqrt(this.variance) / 4;
    const crossings = value.regions(levels).cuts.slice(1, -1);
    return [...crossings, ...value.turns.points.slice(1, -1)].map((centre) => ({
      centre,
      width: Math.min(this.widthAt(centre), widest) || 0,
    }));
  }

  at(w: number, out: number[]): void {
    const { levels, branches } = this.branches;
    const { skew } = this.residual;
    const mean = this.value.at(w);
    const deviation = this.deviationAt(w);
    let above = 0;
    let below = 0;
    let held = 0;
    for (let i = 0, from = -Infinity; i < branches.length; i++) {
      const { slope, intercept, sign } = branches[i];
      const to = i < levels.length ? this.quantileOf(levels[i], mean, deviation) : Infinity;
      const chance = normalMass(from, to);
      const tilt = deviation > 0 ? skew : -skew;
      const value =
        mean * chance + (deviation * (normalMass(from - tilt, to - tilt) - chance)) / skew;
      const called = slope * value + intercept * chance;
      if (sign > 0) above += Math.max(value - called, 0);
      if (sign < 0) below += Math.min(value - called, 0);
      held += called;
      from = to;
    }
    setExposures(out, 0, above, below, held);
  }

  /**
   * That of the value without the coupon's shock has a closed form. Where the value only rises or
   * only falls, the shock adds to it just beside each crossing, and a Gauss rule finds that.
   */
  mean(out: number[]): boolean {
    const { value, variance, terms, branches } = this;
    const spans = this.spansBesideCrossings();
    if (!spans) return false;
    const unshocked = new InstantSource(variance, value, value, terms, branches);
    const deviation = Math.sqrt(variance);
    const [shocked, plain] = [zeros(out.length), zeros(out.length)];
    unshocked.mean(out);
    for (const { from, to } of spans) {
      for (let node = 0; node < GAUSS.nodes.length; node++) {
        const w = from + (to - from) * GAUSS.nodes[node];
        const weight =
          ((to - from) * GAUSS.weights[node] * normalDensity(w / deviation)) / deviation;
        this.at(w, shocked);
        unshocked.at(w, plain);
        for (let i = 0; i < out.length; i++) out[i] += weight * (shocked[i] - plain[i]);
      }
    }
    return true;
  }

  /** Nothing, unless the coupon is quiet everywhere else. */
  private spansBesideCrossings(): Span[] | undefined {
    const { value } = this;
    const { levels } = this.branches;
    const { low, high } = value.interval;
    if (value.turns.points.length > 2) return undefined;
    const isQuiet = (w: number): boolean => {
      const [mean, reach] = [value.at(w), QUIET * Math.abs(this.deviationAt(w))];
      return levels.every((level) => Math.abs(mean - level) > reach);
    };
    const crossings = value.regions(levels).cuts.slice(1, -1);
    const spans: Span[] = [];
    for (const [i, centre] of crossings.entries()) {
      const reach = (QUIET + 0.5) * this.widthAt(centre);
      const [from, to] = [centre - reach, centre + reach];
      const apart = from > (spans.at(-1)?.to ?? low) && to < (crossings[i + 1] ?? high);
      if (!(apart && reach < 3 * Math.sqrt(this.variance) && isQuiet(from) && isQuiet(to)))
        return undefined;
      spans.push({ from, to: centre }, { from: centre, to });
    }
    return isQuiet(low) && isQuiet(high) ? spans : undefined;
  }

  /** How far w must move for the value to move by the coupon's deviation. */
  private widthAt(w: number): number {
    this.value.at(w);
    return Math.abs(this.residual.deviation.at(w) / this.value.slope);
  }

  chanceAbove(margin: number): Source {
    const { levels, branches } = exposureBranches(this.terms, margin);
    const features = this.bendsAt(levels);
    return {
      variance: this.variance,
      kinks: () => features.map(({ centre }) => centre),
      features: () => features,
      at: (w, out) => {
        const cuts = this.quantilesAt(w, levels);
        out[0] = 0;
        branches.forEach(({ sign }, i) => {
          if (sign > 0) out[0] += normalMass(cuts[i], cuts[i + 1]);
        });
      },
    };
  }

  /** Never 0, so that a level lies on one side of the value or the other. */
  deviationAt(w: number): number {
    return this.residual.deviation.at(w) || Number.MIN_VALUE;
  }

  /** Where V passes each level, in ε times the sign of the deviation, between −∞ and ∞. */
  quantilesAt(w: number, levels: number[]): number[] {
    const [mean, deviation] = [this.value.at(w), this.deviationAt(w)];
    return [-Infinity, ...levels.map((level) => this.quantileOf(level, mean, deviation)), Infinity];
  }

  private quantileOf(level: number, mean: number, deviation: number): number {
    return Math.sign(deviation) * residualOf(this.residual.skew, (level - mean) / deviation);
  }
}
