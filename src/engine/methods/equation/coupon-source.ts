import { ADJUSTMENTS, setExposures } from "../../adjustments/adjustments";
import type { Collateral } from "../../collateral/agreement";
import { type Branches, exposureBranches } from "../../collateral/branches";
import { ExponentialSum } from "../../math/exponential-sum";
import { fillExponentials } from "../../math/exponentials";
import type { Feature } from "../../math/features";
import { gaussRule } from "../../math/gauss";
import { normalCdf, normalDensity, normalMass } from "../../math/normal";
import { zeros } from "../../math/vectors";

import { residualOf } from "../../model/running-coupons";
import type { Value } from "./book";
import { InstantSource } from "./instant-source";
import { type PriceSource, setSlopes, type Source } from "./source";

/** A Gauss rule on each side of 0. */
const GAUSS = gaussRule(14);
const OFFSETS = [...GAUSS.nodes, ...GAUSS.nodes.map((node) => -node)];
const WEIGHTS = [...GAUSS.weights, ...GAUSS.weights];
const [points, densities, firsts, ratios, means, deviations] = [0, 1, 2, 3, 4, 5].map(
  () => new Float64Array(OFFSETS.length),
);
const [slopesBelow, slopesAbove] = [zeros(ADJUSTMENTS.length), zeros(ADJUSTMENTS.length)];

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
    readonly value: ExponentialSum,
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
   * Without the coupon's shock the mean has a closed form. Where the value only rises or only falls,
   * the shock adds a time value just beside each crossing of a level, which a Gauss rule integrates.
   */
  mean(out: number[]): boolean {
    const { value, variance, terms, branches } = this;
    const { cuts, bands } = value.regions(branches.levels);
    const reaches = this.reachesBeside(cuts);
    if (!reaches) return false;
    new InstantSource(variance, value, value, terms, branches, { cuts, bands }).mean(out);
    for (let i = 1; i < bands.length; i++) {
      const level = Math.min(bands[i - 1], bands[i]);
      const timeValue = this.timeValue(branches.levels[level], cuts[i], reaches[i - 1]);
      // Each exposure is straight on both sides of the level, and gains by its change of slope there.
      setSlopes(slopesBelow, branches.branches[level]);
      setSlopes(slopesAbove, branches.branches[level + 1]);
      for (let k = 0; k < slopesAbove.length; k++)
        out[k] += timeValue * (slopesAbove[k] - slopesBelow[k]);
    }
    return true;
  }

  /** What the shock adds to the mean of (V − level)⁺, from w within `reach` of the crossing. */
  private timeValue(level: number, crossing: number, reach: number): number {
    const { value, variance } = this;
    const { deviation, skew } = this.residual;
    const count = OFFSETS.length;
    for (let i = 0; i < count; i++) {
      points[i] = crossing + reach * OFFSETS[i];
      densities[i] = (-0.5 * points[i] * points[i]) / variance;
    }
    fillExponentials(densities, count, densities);
    ExponentialSum.powers(value.grid, points, count, firsts, ratios);
    value.fill(firsts, ratios, count, means);
    deviation.fill(firsts, ratios, count, deviations);
    let sum = 0;
    for (let i = 0; i < count; i++) {
      // Black's formula, for the option on the shock that is out of the money.
      const size = (level - means[i]) / (deviations[i] || Number.MIN_VALUE);
      const side = size > 0 ? 1 : -1;
      const edge = residualOf(skew, size);
      const chance = normalCdf(-side * edge);
      if (chance === 0) continue;
      const option = (normalCdf(side * (skew - edge)) - chance) / skew - size * chance;
      sum += WEIGHTS[i] * densities[i] * side * option * Math.abs(deviations[i]);
    }
    return (sum * reach * normalDensity(0)) / Math.sqrt(variance);
  }

  /** How far the shock matters to each side of each crossing. Nothing, unless it is quiet everywhere else. */
  private reachesBeside(cuts: number[]): number[] | undefined {
    const { value } = this;
    const { low, high } = value.interval;
    if (value.turns.points.length > 2) return undefined;
    const reaches: number[] = [];
    for (let i = 1, last = low; i + 1 < cuts.length; i++) {
      const reach = (QUIET + 0.5) * this.widthAt(cuts[i]);
      const apart = cuts[i] - reach > last && cuts[i] + reach < Math.min(cuts[i + 1], high);
      last = cuts[i] + reach;
      if (!(apart && reach < 3 * Math.sqrt(this.variance))) return undefined;
      if (!this.isQuiet(cuts[i] - reach) || !this.isQuiet(last)) return undefined;
      reaches.push(reach);
    }
    return this.isQuiet(low) && this.isQuiet(high) ? reaches : undefined;
  }

  private isQuiet(w: number): boolean {
    const mean = this.value.at(w);
    const reach = QUIET * Math.abs(this.deviationAt(w));
    return this.branches.levels.every((level) => Math.abs(mean - level) > reach);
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
