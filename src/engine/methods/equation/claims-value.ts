import { BivariateNormal } from "../../math/bivariate";
import type { Feature, Interval } from "../../math/features";
import { normalCdf, normalDensity, normalMass } from "../../math/normal";
import { type Regions, SmoothFunction } from "../../math/smooth-function";
import { zeros } from "../../math/vectors";
import { TAIL } from "./book";

/**
 * A claim's value as a function of the Brownian motion w that drives the spot:
 * asset·e^(σw)·Φ(side·(d + σ·width)) + cash·Φ(side·d), where d = (w − centre)/width.
 * The centre is where the claim ends on its barrier, and the width is the root of the variance left.
 */
export interface ClaimTerm extends Feature {
  asset: number;
  cash: number;
  side: number;
  /** The discounted payoff at the barrier. It is 0 for a call or a put. */
  jump: number;
}

/** A multiple of a function that stands for many trades at once. */
export interface Bulk {
  multiple: number;
  value: SmoothFunction;
}

const NO_BULK: Bulk[] = [];

/** So many widths from its centre, a term is within 1e-19 of its notional of a straight line in the spot. */
const FAR = 9;

/** Enough terms of a Taylor series for any cell of a table. */
const ORDER = 26;
const INVERSES = Float64Array.from({ length: ORDER }, (_, k) => 1 / (k + 1));
const [cashSeries, jumpSeries, series] = [0, 1, 2].map(() => new Float64Array(ORDER + 1));

/** Adds the Taylor series in t of the slope of Φ(d + step·t), times `cash` and times `jump`. */
function addDensitySeries(d: number, step: number, cash: number, jump: number): void {
  const first = -d * step;
  const second = -step * step;
  const [inverses, ofCash] = [INVERSES, cashSeries];
  let before = 0;
  let current = step * normalDensity(d);
  for (let k = 0; k < ORDER; k++) {
    ofCash[k] += cash * current;
    if (jump !== 0) jumpSeries[k] += jump * current;
    const next = first * inverses[k] * current + second * inverses[k] * before;
    if (k > 7 && Math.abs(current) + Math.abs(next) < 1e-13) return;
    before = current;
    current = next;
  }
}

/** For each term, the joint law of a move of w and of that move with all that is left until maturity. */
function pairsOf(terms: ClaimTerm[], deviation: number): BivariateNormal[] {
  return terms.map(({ width }) => {
    const spread = Math.sqrt(deviation * deviation + width * width);
    return new BivariateNormal(deviation / spread, width / spread);
  });
}

/** The value of some trades on one date: their terms and any bulk, plus `asset`·e^(σw) + `cash`. */
export class ClaimsValue extends SmoothFunction {
  /** For each term, under the deviation last asked for. */
  private known: { deviation: number; pairs: BivariateNormal[] } | undefined;

  constructor(
    interval: Interval,
    volatility: number,
    private readonly terms: ClaimTerm[],
    private readonly asset: number,
    private readonly cash: number,
    private readonly bulk = NO_BULK,
  ) {
    super(
      interval,
      bulk.length === 0 ? terms : [...terms, ...bulk.flatMap(({ value }) => value.features)],
      volatility,
    );
  }

  /** This value less a multiple of another. */
  minus(multiple: number, other: ClaimsValue): ClaimsValue {
    const taken = other.terms.map(({ centre, width, asset, cash, side, jump }) => ({
      centre,
      width,
      asset: -multiple * asset,
      cash: -multiple * cash,
      side,
      jump: -multiple * jump,
    }));
    return new ClaimsValue(
      this.interval,
      this.growth,
      multiple === 0 ? this.terms : [...this.terms, ...taken],
      this.asset - multiple * other.asset,
      this.cash - multiple * other.cash,
      [...this.bulk, ...other.bulk.map((own) => ({ ...own, multiple: -multiple * own.multiple }))],
    );
  }

  at(w: number, slopeOnly = false): number {
    const { terms, bulk, growth } = this;
    let { asset, cash } = this;
    let slope = 0;
    for (let i = 0; i < terms.length; i++) {
      const term = terms[i];
      const d = (term.side * (w - term.centre)) / term.width;
      const assetD = d + term.side * growth * term.width;
      if (d < -FAR && assetD < -FAR) continue;
      if (term.asset !== 0) asset += term.asset * normalCdf(assetD);
      if (!slopeOnly) cash += term.cash * normalCdf(d);
      if (term.jump !== 0 && d < FAR)
        slope += (term.side * term.jump * normalDensity(d)) / term.width;
    }
    for (let i = 0; i < bulk.length; i++) {
      cash += bulk[i].multiple * bulk[i].value.at(w);
      slope += bulk[i].multiple * bulk[i].value.slope;
    }
    asset *= Math.exp(growth * w);
    this.slope = growth * asset + slope;
    return asset + cash;
  }

  /**
   * By one Taylor series about the cell's middle, which costs a fifth of sampling each term. The
   * slope of a term is σ times its asset part, plus a normal density, whose series is Hermite's.
   */
  override sample(from: number, to: number, nodes: number[], values: Float64Array): void {
    const { terms, growth } = this;
    const middle = (from + to) / 2;
    const half = (to - from) / 2;
    let { asset, cash } = this;
    for (let k = 0; k < ORDER; k++) cashSeries[k] = jumpSeries[k] = 0;
    for (let i = 0; i < terms.length; i++) {
      const term = terms[i];
      const d = (term.side * (middle - term.centre)) / term.width;
      const assetD = d + term.side * growth * term.width;
      if (assetD > -FAR) asset += term.asset * normalCdf(assetD);
      if (d > -FAR) cash += term.cash * normalCdf(d);
      const step = (term.side * half) / term.width;
      if (Math.abs(d) - Math.abs(step) > TAIL) continue;
      // A term at its very maturity has a kink, which no cell is narrow enough to smooth.
      if (Math.abs(step) > 2.5) return super.sample(from, to, nodes, values);
      addDensitySeries(d, step, term.cash, term.jump);
    }
    asset *= Math.exp(growth * middle);
    series[0] = asset + cash;
    for (let k = 0; k < ORDER; k++) {
      series[k + 1] = (growth * half * asset + jumpSeries[k]) * INVERSES[k];
      asset = series[k + 1] - cashSeries[k] * INVERSES[k];
    }
    for (let j = 0; j < nodes.length; j++) {
      const t = 2 * nodes[j] - 1;
      let even = series[ORDER];
      let odd = 0;
      for (let k = ORDER - 2; k >= 0; k -= 2) {
        even = even * (t * t) + series[k];
        odd = odd * (t * t) + series[k + 1];
      }
      values[j] = even + t * odd;
      for (const { multiple, value } of this.bulk)
        values[j] += multiple * value.at(middle + half * t);
    }
  }

  /** Exact: for a term it is a compound option, the asset's part under the asset's own measure. */
  partialMean(mean: number, deviation: number, from: number, to: number): number {
    const { terms, growth } = this;
    const low = (from - mean) / deviation;
    const high = (to - mean) / deviation;
    const shift = growth * deviation;
    let asset = this.asset === 0 ? 0 : this.asset * normalMass(low - shift, high - shift);
    let cash = this.cash === 0 ? 0 : this.cash * normalMass(low, high);
    for (let i = 0; i < terms.length; i++) {
      const term = terms[i];
      const spread = Math.sqrt(deviation * deviation + term.width * term.width);
      const d = (term.side * (mean - term.centre)) / spread;
      if (term.asset !== 0) {
        const assetD = d + term.side * growth * spread;
        asset += term.asset * this.paidWithin(i, deviation, assetD, low - shift, high - shift);
      }
      cash += term.cash * this.paidWithin(i, deviation, d, low, high);
    }
    for (const { multiple, value } of this.bulk) {
      cash += multiple * value.partialMean(mean, deviation, from, to);
    }
    return asset * Math.exp(growth * mean + (shift * shift) / 2) + cash;
  }

  /** The chance that a standard normal falls from `low` to `high` and the term then pays. */
  private paidWithin(
    term: number,
    deviation: number,
    d: number,
    low: number,
    high: number,
  ): number {
    if (low === -Infinity && high === Infinity) return normalCdf(d);
    if (this.known?.deviation !== deviation)
      this.known = { deviation, pairs: pairsOf(this.terms, deviation) };
    const pair = this.known.pairs[term];
    const { side } = this.terms[term];
    if (high === Infinity) return pair.below(-low, d, side);
    return pair.below(high, d, -side) - (low === -Infinity ? 0 : pair.below(low, d, -side));
  }

  protected override isMonotone(): boolean {
    let rises = this.asset > 0;
    let falls = this.asset < 0;
    for (const { asset, side, jump } of this.terms) {
      rises ||= asset > 0 || side * jump > 0;
      falls ||= asset < 0 || side * jump < 0;
    }
    return this.bulk.length === 0 && !(rises && falls);
  }

  /** With no terms, as for a forward, the crossings are logarithms. */
  override regions(levels: number[], near?: number, reach?: number, regions?: Regions): Regions {
    const { features, asset, cash, growth } = this;
    if (features.length > 0 || asset === 0 || growth === 0)
      return super.regions(levels, near, reach, regions);
    const rises = asset > 0;
    let band = 0;
    while (band < levels.length && (rises ? levels[band] <= cash : levels[band] < cash)) band++;
    const crossings = rises ? levels.length - band : band;
    // Made at their full length: growing them would be a quarter of all that a forward allocates.
    const cuts = zeros(crossings + 2);
    const bands = new Array<number>(crossings + 1);
    cuts[0] = -Infinity;
    for (let i = 0; i < crossings; i++) {
      bands[i] = band;
      cuts[i + 1] = Math.log((levels[rises ? band++ : --band] - cash) / asset) / growth;
    }
    bands[crossings] = band;
    cuts[crossings + 1] = Infinity;
    return { cuts, bands };
  }
}
