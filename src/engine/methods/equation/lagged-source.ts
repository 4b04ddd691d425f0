import { setExposures } from "../../adjustments/adjustments";
import { amountCalled, type Collateral, openingExcess } from "../../collateral/agreement";
import type { Branches } from "../../collateral/branches";
import type { Feature } from "../../math/features";
import { normalMass } from "../../math/normal";
import type { Regions, SmoothFunction } from "../../math/smooth-function";
import { TAIL } from "./book";
import type { PriceSource, Source } from "./source";

export interface LaggedValues {
  atDefault: SmoothFunction;
  /** The value of the same trades at the call. */
  atMarginCall: SmoothFunction;
  /** The value at the call of every trade, while an opening balance is held. */
  opening?: SmoothFunction;
}

/**
 * The source when the collateral was called before the default. Given w at the call, X is known and
 * E[(V − X)⁺] is a compound option, so the source is again a function of one variable.
 */
export class LaggedSource implements PriceSource {
  /** That of w from the call to the default. */
  readonly deviation: number;
  private readonly level = [0.5];
  private readonly scratch: Regions = { cuts: [], bands: [] };
  private knownKinks: number[] | undefined;

  /** `move` is the variance that w gains by the default, and the value's mean grows by `interest`. */
  constructor(
    readonly variance: number,
    move: number,
    readonly interest: number,
    readonly values: LaggedValues,
    private readonly terms: Collateral,
    private readonly branches: Branches,
  ) {
    this.deviation = Math.sqrt(move);
  }

  kinks(): number[] {
    const { atMarginCall } = this.values;
    return (this.knownKinks ??= atMarginCall.regions(this.branches.levels).cuts.slice(1, -1));
  }

  /** The lag blurs each kink and each turn of the value into a bend of its own width. */
  features(): Feature[] {
    const { features, turns } = this.values.atMarginCall;
    const blurred = [...this.kinks(), ...turns.points.slice(1, -1)];
    if (blurred.length === 0 || this.deviation === 0) return features;
    return [...features, ...blurred.map((centre) => ({ centre, width: this.deviation }))];
  }

  /** X, when the trades that are still alive were worth `atMarginCall`. */
  held(w: number, atMarginCall: number): number {
    const { opening } = this.values;
    const excess = opening === undefined ? 0 : openingExcess(this.terms, opening.at(w));
    return amountCalled(this.terms, atMarginCall) + excess;
  }

  /** Where the value at the default is above `level`, as far as it can be reached from w. */
  regionsAbove(w: number, level: number): Regions {
    const { atDefault } = this.values;
    const reach = (TAIL + atDefault.growth * this.deviation) * this.deviation;
    this.level[0] = level;
    return atDefault.regions(this.level, w, reach, this.scratch);
  }

  at(w: number, out: number[]): void {
    const atMarginCall = this.values.atMarginCall.at(w);
    const held = this.held(w, atMarginCall);
    const gap = this.meanFrom(w, atMarginCall) - held;
    const rare = this.rareSide(w, gap, held);
    setExposures(out, 0, Math.max(gap, 0) + rare, Math.min(gap, 0) - rare, held);
  }

  /** The mean of the value at the default, given w and the value at the call. */
  meanFrom(w: number, atMarginCall: number): number {
    return this.deviation === 0 ? this.values.atDefault.at(w) : this.interest * atMarginCall;
  }

  /** The means of V − `level` where it is above 0 and below, when that of V is `mean`. */
  meanAbove(w: number, mean: number, level: number): number {
    return Math.max(mean - level, 0) + this.rareSide(w, mean - level, level);
  }

  meanBelow(w: number, mean: number, level: number): number {
    return Math.min(mean - level, 0) - this.rareSide(w, mean - level, level);
  }

  /** Only the less likely side of a level is integrated. The other follows by parity, with no cancellation. */
  private rareSide(w: number, meanGap: number, level: number): number {
    const { deviation, values } = this;
    if (deviation === 0) return 0;
    const rareBand = meanGap > 0 ? 0 : 1;
    const { cuts, bands } = this.regionsAbove(w, level);
    let rare = 0;
    for (let i = 0; i < bands.length; i++) {
      if (bands[i] !== rareBand) continue;
      const chance = normalMass((cuts[i] - w) / deviation, (cuts[i + 1] - w) / deviation);
      const gap = values.atDefault.partialMean(w, deviation, cuts[i], cuts[i + 1]) - level * chance;
      rare += Math.max(rareBand === 0 ? -gap : gap, 0);
    }
    return rare;
  }

  /** The chance, given w at the call, that V − X is above `margin`. */
  chanceFrom(w: number, margin: number): number {
    const { deviation, values } = this;
    const level = this.held(w, values.atMarginCall.at(w)) + margin;
    if (deviation === 0) return Number(values.atDefault.at(w) > level);
    const { cuts, bands } = this.regionsAbove(w, level);
    let chance = 0;
    for (let i = 0; i < bands.length; i++) {
      if (bands[i] > 0)
        chance += normalMass((cuts[i] - w) / deviation, (cuts[i + 1] - w) / deviation);
    }
    return chance;
  }

  chanceAbove(margin: number): Source {
    return {
      variance: this.variance,
      kinks: () => this.kinks(),
      features: () => this.features(),
      at: (w, out) => void (out[0] = this.chanceFrom(w, margin)),
    };
  }
}
