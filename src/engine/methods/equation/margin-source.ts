/** The sources of initial margin and of capital. Their kinks have no formula, and are searched for. */
import { adjustmentsOf, setExposures, setMarginExposures } from "../../adjustments/adjustments";
import { Capital, type CapitalSteps } from "../../adjustments/capital/capital";
import type { Scenario } from "../../adjustments/capital/positions";
import { SHORTEST } from "../../adjustments/capital/supervisory";
import type { Problem } from "../../adjustments/problem";
import { amountCalled } from "../../collateral/agreement";
import { BASE } from "../../market/market";
import { type Feature, stepsAcross } from "../../math/features";
import { changesOf } from "../../math/regimes";
import type { SmoothFunction } from "../../math/smooth-function";
import type { ClaimBook } from "./claim-book";
import type { LaggedSource } from "./lagged-source";
import type { DefaultDate, PriceSource, Source } from "./source";

/** I, as a function of the slope in w of the value that it is called on. */
export type MarginAt = (slope: number) => number;

/** Where a regime changes, on the interval of a value and near the `features` too. */
function kinksOf(
  regimeAt: (w: number) => number,
  { interval }: SmoothFunction,
  features: Feature[],
): number[] {
  const longest = (interval.high - interval.low) / 48;
  return longest > 0 ? changesOf(regimeAt, stepsAcross(interval, features, 0.5, longest)) : [];
}

/** The margin is called with the other collateral, so each side's exposure is at a level of its own. */
export class MarginSource implements PriceSource {
  readonly variance: number;
  private knownKinks: number[] | undefined;

  constructor(
    private readonly inner: LaggedSource,
    private readonly marginAt: MarginAt,
  ) {
    this.variance = inner.variance;
  }

  kinks(): number[] {
    return (this.knownKinks ??= this.kinksAgainst(0));
  }

  features(): Feature[] {
    const { deviation } = this.inner;
    const blurred =
      deviation > 0 ? this.kinks().map((centre) => ({ centre, width: deviation })) : [];
    return [...this.inner.features(), ...blurred];
  }

  at(w: number, out: number[]): void {
    const { inner } = this;
    const { mean, held, margin } = this.callAt(w);
    const [above, below] = [
      inner.meanAbove(w, mean, held + margin),
      inner.meanBelow(w, mean, held - margin),
    ];
    const funded = margin === 0 ? above : inner.meanAbove(w, mean, held);
    setExposures(out, 0, funded, below, held);
    setMarginExposures(out, above, below, margin);
  }

  chanceAbove(level: number): Source {
    const kinks = this.kinksAgainst(level);
    return {
      variance: this.variance,
      kinks: () => kinks,
      features: () => this.features(),
      at: (w, out) => void (out[0] = this.inner.chanceFrom(w, level + this.callAt(w).margin)),
    };
  }

  private callAt(w: number): { mean: number; held: number; margin: number; slope: number } {
    const { inner } = this;
    const value = inner.values.atMarginCall.at(w);
    const { slope } = inner.values.atMarginCall;
    return {
      mean: inner.meanFrom(w, value),
      held: inner.held(w, value),
      margin: this.marginAt(slope),
      slope,
    };
  }

  private kinksAgainst(level: number): number[] {
    const { atMarginCall } = this.inner.values;
    const regimeAt = (w: number): number => {
      const { mean, held, margin, slope } = this.callAt(w);
      const gap = mean - held - level;
      const side = Number(gap > margin) + Number(gap > 0) + Number(gap >= -margin);
      return margin === 0 ? side : side + (slope > 0 ? 4 : 8);
    };
    return [...this.inner.kinks(), ...kinksOf(regimeAt, atMarginCall, atMarginCall.features)];
  }
}

/** The default dates on which a trade's maturity factor or its weight in the mean maturity turns. */
export function capitalDates({ trades }: Problem): number[] {
  return trades.flatMap(({ maturity }) => [maturity - 1, maturity - SHORTEST]);
}

/** A source without a delay, with the capital in the last place of its row. */
export function withCapital(
  source: PriceSource,
  value: SmoothFunction,
  { time, aliveAt }: DefaultDate,
  problem: Problem,
  book: ClaimBook,
  marginAt: MarginAt | undefined,
): PriceSource {
  const { growth } = book;
  let priceRatio = 1;
  const scenario: Scenario = {
    time,
    ratio: (unit) =>
      unit.asset === undefined && unit.currency === BASE ? () => 1 : () => priceRatio,
    // A swaption never has an equation.
    parRate: () => () => NaN,
    exercised: () => () => NaN,
  };
  const capital = new Capital(problem, scenario, aliveAt);
  const stepsAt = (w: number): CapitalSteps => {
    const own = value.at(w);
    priceRatio = Math.exp(growth * (w - (growth * source.variance) / 2));
    return capital.at(0, own, amountCalled(problem.collateral, own), marginAt?.(value.slope) ?? 0);
  };
  // Near its maturity a supervisory delta turns as quickly as the value, and a digital's at two more strikes.
  const features = value.features.flatMap(({ centre, width }) =>
    [0.95, 1, 1.05].map((share) => ({ centre: centre + Math.log(share) / growth, width })),
  );
  const last = adjustmentsOf(problem).length - 1;
  let kinks: number[] | undefined;
  return {
    variance: source.variance,
    kinks: () =>
      (kinks ??= [...source.kinks(), ...kinksOf((w) => stepsAt(w).regime, value, features)]),
    features: () => [...source.features(), ...features],
    at(w, out) {
      source.at(w, out);
      out[last] = stepsAt(w).capital;
    },
    chanceAbove: (level) => source.chanceAbove(level),
  };
}
