import { setExposures } from "../../adjustments/adjustments";
import { amountCalled, type Collateral } from "../../collateral/agreement";
import {
  type Branch,
  type Branches,
  callBranches,
  exposureBranches,
} from "../../collateral/branches";
import type { Feature } from "../../math/features";
import { normalMass } from "../../math/normal";
import type { Regions, SmoothFunction } from "../../math/smooth-function";
import type { ClaimsValue } from "./claims-value";
import { type PriceSource, setKnownExposures, type Source } from "./source";

/** A stretch of w with one branch of the call, and one sign of V − X. */
export interface Stretch extends Branch {
  from: number;
  to: number;
}

/**
 * The source when the collateral is a function of the same w as the value. With no delay,
 * `atMarginCall` is `value` itself. Under the paper's drift approximation it is an earlier value.
 */
export class InstantSource implements PriceSource {
  private knownStretches: Stretch[] | undefined;

  constructor(
    readonly variance: number,
    readonly value: SmoothFunction,
    readonly atMarginCall: SmoothFunction,
    private readonly terms: Collateral,
    private readonly branches: Branches,
    /** Where the value crosses the branches' levels, if that is known. */
    regions?: Regions,
  ) {
    this.knownStretches = regions && stretchesOf(value, branches, regions);
  }

  get stretches(): Stretch[] {
    return (this.knownStretches ??= this.stretchesAgainst(0));
  }

  kinks(): number[] {
    return this.stretches.slice(1).map(({ from }) => from);
  }

  features(): Feature[] {
    return this.value.features;
  }

  at(w: number, out: number[]): void {
    const value = this.value.at(w);
    const called = this.atMarginCall === this.value ? value : this.atMarginCall.at(w);
    const held = amountCalled(this.terms, called);
    setKnownExposures(out, value - held, held);
  }

  mean(out: number[]): boolean {
    const deviation = Math.sqrt(this.variance);
    let above = 0;
    let below = 0;
    let held = 0;
    for (const { from, to, slope, intercept, sign } of this.stretches) {
      const value = this.value.partialMean(0, deviation, from, to);
      const called =
        this.atMarginCall === this.value
          ? value
          : this.atMarginCall.partialMean(0, deviation, from, to);
      const fixed = intercept === 0 ? 0 : intercept * normalMass(from / deviation, to / deviation);
      const gap = value - slope * called - fixed;
      if (sign > 0) above += Math.max(gap, 0);
      if (sign < 0) below += Math.min(gap, 0);
      held += slope * called + fixed;
    }
    setExposures(out, 0, above, below, held);
    return true;
  }

  chanceAbove(margin: number): Source {
    const { variance } = this;
    const deviation = Math.sqrt(variance);
    const above = this.stretchesAgainst(margin).filter(({ sign }) => sign > 0);
    return {
      variance,
      kinks: () => above.flatMap(({ from, to }) => [from, to]),
      features: () => [],
      at: (w, out) => void (out[0] = Number(above.some(({ from, to }) => from <= w && w < to))),
      mean(out) {
        out[0] = 0;
        for (const { from, to } of above) out[0] += normalMass(from / deviation, to / deviation);
        return true;
      },
    };
  }

  private stretchesAgainst(margin: number): Stretch[] {
    if (this.atMarginCall === this.value) {
      const branches = margin === 0 ? this.branches : exposureBranches(this.terms, margin);
      return stretchesOf(this.value, branches);
    }
    // Only options on a price take the drift approximation.
    const [value, called] = [this.value, this.atMarginCall] as ClaimsValue[];
    return stretchesOf(called, callBranches(this.terms)).flatMap((call) => {
      const { cuts, bands } = value.minus(call.slope, called).regions([call.intercept + margin]);
      return bands
        .map((band, i) => ({
          from: Math.max(cuts[i], call.from),
          to: Math.min(cuts[i + 1], call.to),
          slope: call.slope,
          intercept: call.intercept,
          sign: band > 0 ? 1 : -1,
        }))
        .filter(({ from, to }) => from < to);
    });
  }
}

const WHOLE_LINE = { cuts: [-Infinity, Infinity], bands: [0] };

function stretchesOf(
  value: SmoothFunction,
  { levels, branches }: Branches,
  { cuts, bands }: Regions = levels.length === 0 ? WHOLE_LINE : value.regions(levels),
): Stretch[] {
  return bands.map((band, i) => {
    const { slope, intercept, sign } = branches[band];
    return { from: cuts[i], to: cuts[i + 1], slope, intercept, sign };
  });
}
