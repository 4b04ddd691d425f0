/**
 * The sources of a problem and of small changes to it, as one source. Its first row is the problem's
 * own, and each later row is a change from that. A change is about as smooth as the source and far
 * smaller, so a few points give it to many more digits than they would give either side of it.
 */
import { type Feature, type Interval, intervalOf, mergePoints } from "../../math/features";
import { zeros } from "../../math/vectors";
import type { Source } from "../equation/source";

export interface WeightedSource {
  source: Source;
  /** For each of its exposures. */
  weights: number[];
  /** Where its w can matter. */
  interval: Interval;
}

export class ChangeSource implements Source {
  readonly variance: number;
  private readonly unmoved: number[];
  private readonly moved: number[];

  /** `knots` are each source's kinks, between the ends of its interval. */
  private constructor(
    private readonly parts: WeightedSource[],
    private readonly knots: number[][],
  ) {
    this.variance = parts[0].source.variance;
    [this.unmoved, this.moved] = [0, 1].map(() => zeros(parts[0].weights.length));
  }

  /** Nothing, unless each source has a variance, and their kinks can be paired. */
  static of(parts: WeightedSource[]): ChangeSource | undefined {
    if (parts.some(({ source }) => source.variance === 0)) return undefined;
    const knots = parts.map(({ source, interval: { low, high } }) =>
      mergePoints([low, high], source.kinks()),
    );
    const paired = knots.every(({ length }) => length === knots[0].length);
    return paired ? new ChangeSource(parts, knots) : undefined;
  }

  kinks(): number[] {
    return this.knots[0];
  }

  features(): Feature[] {
    return this.parts[0].source.features();
  }

  /** Each source is read at a w of its own, stretched so that its kinks fall on those of the first. */
  at(w: number, out: number[]): void {
    const { parts, knots, unmoved, moved, variance } = this;
    const size = unmoved.length;
    const piece = intervalOf(knots[0], w);
    const length = knots[0][piece + 1] - knots[0][piece];
    parts[0].source.at(w, unmoved);
    for (let part = 0; part < parts.length; part++) {
      const { source, weights } = parts[part];
      let exposures = unmoved;
      let density = 1;
      if (source !== parts[0].source) {
        const stretch = (knots[part][piece + 1] - knots[part][piece]) / length;
        const own = knots[part][piece] + stretch * (w - knots[0][piece]);
        const exponent = ((w * w) / variance - (own * own) / source.variance) / 2;
        density = stretch * Math.sqrt(variance / source.variance) * Math.exp(exponent);
        source.at(own, (exposures = moved));
      }
      for (let i = 0; i < size; i++)
        out[part * size + i] = density * weights[i] * exposures[i] - (part > 0 ? out[i] : 0);
    }
  }
}
