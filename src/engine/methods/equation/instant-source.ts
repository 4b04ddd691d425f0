import { setExposures } from "../../adjustments/adjustments";
import { amountCalled, type Collateral } from "../../collateral/agreement";
import {
  type Branch,
  type Branches,
  callBranches,
  exposureBranches,
} from "../../collateral/branches";
import { type Feature, intervalOf } from "../../math/features";
import { normalMass } from "../../math/normal";
import type { Regions, SmoothFunction } from "../../math/smooth-function";
import type { ClaimsValue } from "./claims-value";
import { type PriceSource, setKnownExposures, type Source } from "./source";

/** From `cuts[i]` to `cuts[i + 1]`, w has one branch of the call and one sign of V − X: `branches[bands[i]]`. */
interface Stretches extends Regions {
  branches: Branch[];
}

/**
 * The source when the collateral is a function of the same w as the value. With no delay,
 * `atMarginCall` is `value` itself. Under the paper's drift approximation it is an earlier value.
 */
export class InstantSource implements PriceSource {
  private knownStretches: Stretches | undefined;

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

  private get stretches(): Stretches {
    return (this.knownStretches ??= this.stretchesAgainst(0));
  }

  kinks(): number[] {
    return this.stretches.cuts.slice(1, -1);
  }

  /** The sign of V − X. At a kink it is that of the stretch which starts there. */
  signAt(w: number): number {
    return signIn(this.stretches, w);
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
    const { cuts, bands, branches } = this.stretches;
    for (let i = 0; i < bands.length; i++) {
      const from = cuts[i];
      const to = cuts[i + 1];
      const { slope, intercept, sign } = branches[bands[i]];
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
    const stretches = this.stretchesAgainst(margin);
    const { cuts, bands, branches } = stretches;
    const above = bands.flatMap((band, i) =>
      branches[band].sign > 0 ? [{ from: cuts[i], to: cuts[i + 1] }] : [],
    );
    return {
      variance,
      kinks: () => above.flatMap(({ from, to }) => [from, to]),
      features: () => [],
      at: (w, out) => void (out[0] = Number(signIn(stretches, w) > 0)),
      mean(out) {
        out[0] = 0;
        for (const { from, to } of above) out[0] += normalMass(from / deviation, to / deviation);
        return true;
      },
    };
  }

  private stretchesAgainst(margin: number): Stretches {
    const { value, atMarginCall, terms } = this;
    if (atMarginCall === value)
      return stretchesOf(value, margin === 0 ? this.branches : exposureBranches(terms, margin));
    // Only options on a price take the drift approximation.
    return driftStretches(value as ClaimsValue, atMarginCall as ClaimsValue, terms, margin);
  }
}

const WHOLE_LINE = { cuts: [-Infinity, Infinity], bands: [0] };

function stretchesOf(
  value: SmoothFunction,
  { levels, branches }: Branches,
  { cuts, bands }: Regions = levels.length === 0 ? WHOLE_LINE : value.regions(levels),
): Stretches {
  return { cuts, bands, branches };
}

function signIn({ cuts, bands, branches }: Stretches, w: number): number {
  return branches[bands[intervalOf(cuts, w)]].sign;
}

/** Each stretch of the call on the earlier value, cut again where V − X passes `margin`. */
function driftStretches(
  value: ClaimsValue,
  called: ClaimsValue,
  terms: Collateral,
  margin: number,
): Stretches {
  const calls = stretchesOf(called, callBranches(terms));
  const cuts = [-Infinity];
  const branches: Branch[] = [];
  calls.bands.forEach((call, i) => {
    const { slope, intercept } = calls.branches[call];
    const gap = value.minus(slope, called).regions([intercept + margin]);
    gap.bands.forEach((band, j) => {
      const to = Math.min(gap.cuts[j + 1], calls.cuts[i + 1]);
      if (!(to > cuts[branches.length])) return;
      cuts.push(to);
      branches.push({ slope, intercept, sign: band > 0 ? 1 : -1 });
    });
  });
  return { cuts, bands: branches.map((_, i) => i), branches };
}
