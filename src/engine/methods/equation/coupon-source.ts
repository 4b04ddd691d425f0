import { setExposures } from "../../adjustments/adjustments";
import type { Collateral } from "../../collateral/agreement";
import { type Branches, exposureBranches } from "../../collateral/branches";
import type { Feature } from "../../math/features";
import { normalMass } from "../../math/normal";
import type { SmoothFunction } from "../../math/smooth-function";
import { residualOf } from "../../model/running-coupons";
import type { Value } from "./book";
import type { PriceSource, Source } from "./source";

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
    const { value, residual } = this;
    const widest = Math.sqrt(this.variance) / 4;
    const crossings = value.regions(levels).cuts.slice(1, -1);
    return [...crossings, ...value.turns.points.slice(1, -1)].map((centre) => {
      value.at(centre);
      return {
        centre,
        width: Math.min(Math.abs(residual.deviation.at(centre) / value.slope), widest) || 0,
      };
    });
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
