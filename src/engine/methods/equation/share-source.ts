/** The allocation rule as a source: a row for each trade, and a last for collateral that is no trade's. */
import { ADJUSTMENTS, NEGATIVE, POSITIVE, setExposures } from "../../adjustments/adjustments";
import type { Problem } from "../../adjustments/problem";
import { amountCalled, type Collateral } from "../../collateral/agreement";
import { exposureBranches } from "../../collateral/branches";
import { calledShare, significance } from "../../collateral/shares";
import type { Interval } from "../../math/features";
import { gaussRule } from "../../math/gauss";
import { normalDensity } from "../../math/normal";
import { zeros } from "../../math/vectors";
import { shock } from "../../model/running-coupons";
import type { Share } from "./book";
import { CouponSource } from "./coupon-source";
import { equationOf } from "./equation";
import type { InstantSource } from "./instant-source";
import { LaggedSource } from "./lagged-source";
import type { DefaultDate, Equation, Source } from "./source";

/** The problem must have no initial margin, capital or wrong-way term. */
export function shareEquationOf(problem: Problem): Equation {
  const whole = equationOf(problem);
  const { book } = whole;
  const terms = problem.collateral;
  const thresholds = [-terms.issuerThreshold, terms.counterpartyThreshold].filter(Number.isFinite);

  function source(date: DefaultDate, interval: Interval): Source {
    const set = whole.source(date, interval) as InstantSource | CouponSource | LaggedSource;
    const shares = book.sharesOn(date.time, date.aliveAt, interval);
    if (set instanceof CouponSource) {
      const features = [...set.features(), ...set.bendsAt(thresholds)];
      return {
        variance: set.variance,
        kinks: () => features.map(({ centre }) => centre),
        features: () => features,
        at: couponShares(set, shares, terms, thresholds),
      };
    }
    const lagged = set instanceof LaggedSource;
    const callTime = lagged ? date.called : date.time - terms.marginPeriod;
    const called =
      callTime === date.time ? shares : book.sharesOn(callTime, date.aliveAt, interval);
    const { atMarginCall } = lagged ? set.values : set;
    return {
      variance: set.variance,
      kinks: () => [...set.kinks(), ...atMarginCall.regions(thresholds).cuts.slice(1, -1)],
      // Trades that net to nothing leave no mark on the set's own features.
      features: () => [
        ...set.features(),
        ...(lagged ? called : shares).flatMap(({ mean }) => mean.features),
      ],
      at: lagged
        ? laggedShares(set, shares, called, terms)
        : instantShares(set, shares, called, terms),
    };
  }
  return { ...whole, rows: problem.trades.length + 1, source };
}

/** Fills each trade's value at w, and gives the sum of their sizes. */
function valuesAt(shares: Share[], w: number, values: number[]): number {
  let gross = 0;
  for (let i = 0; i < shares.length; i++) gross += Math.abs((values[i] = shares[i].mean.at(w)));
  return gross;
}

function instantShares(
  set: InstantSource,
  shares: Share[],
  called: Share[],
  terms: Collateral,
): Source["at"] {
  const values = zeros(shares.length);
  return (w, out) => {
    const sign = set.signAt(w);
    const atMarginCall = set.atMarginCall.at(w);
    const allHeld = amountCalled(terms, atMarginCall);
    // V − X is 0 at a crossing too, but there it has a slope. Where the trades cancel it has none.
    const size = Math.hypot(set.value.at(w) - allHeld, set.value.slope);
    const weight = significance(size, valuesAt(shares, w, values));
    const [above, below] = [sign > 0 ? weight : 0, sign < 0 ? weight : 0];
    const share = calledShare(terms, atMarginCall);
    values.forEach((value, i) => {
      const held = share * (called === shares ? value : called[i].mean.at(w));
      setExposures(
        out,
        i * ADJUSTMENTS.length,
        above * (value - held),
        below * (value - held),
        held,
      );
    });
    const rest = allHeld - share * atMarginCall;
    setExposures(out, shares.length * ADJUSTMENTS.length, -above * rest, -below * rest, rest);
  };
}

function laggedShares(
  set: LaggedSource,
  shares: Share[],
  called: Share[],
  terms: Collateral,
): Source["at"] {
  const [atCalls, exposures] = [zeros(shares.length), zeros(ADJUSTMENTS.length)];
  return (w, out) => {
    set.at(w, exposures);
    const size = exposures[POSITIVE] + exposures[NEGATIVE];
    const weight = significance(size, valuesAt(called, w, atCalls));
    const atMarginCall = set.values.atMarginCall.at(w);
    const allHeld = set.held(w, atMarginCall);
    const share = calledShare(terms, atMarginCall);
    const chance = set.chanceFrom(w, 0);
    const { cuts, bands } = set.regionsAbove(w, allHeld);
    shares.forEach(({ mean }, i) => {
      const held = share * atCalls[i];
      let above = -held * chance;
      for (let j = 0; j < bands.length; j++) {
        if (bands[j] > 0) above += mean.partialMean(w, set.deviation, cuts[j], cuts[j + 1]);
      }
      const below = set.interest * atCalls[i] - held - above;
      setExposures(out, i * ADJUSTMENTS.length, weight * above, weight * below, held);
    });
    const rest = allHeld - share * atMarginCall;
    const [above, below] = [-weight * chance * rest, weight * (chance - 1) * rest];
    setExposures(out, shares.length * ADJUSTMENTS.length, above, below, rest);
  };
}

const GAUSS = gaussRule(12);
const RESIDUAL_EDGES = [-6.5, -2.5, 0, 2.5, 6.5];

/**
 * A trade is its mean plus its deviation times the shock. So its row is made of two rows, that of a
 * trade worth 1 and that of a trade worth the shock, each of which is an integral over ε.
 */
function couponShares(
  set: CouponSource,
  shares: Share[],
  terms: Collateral,
  thresholds: number[],
): Source["at"] {
  const levels = [...exposureBranches(terms).levels, ...thresholds];
  const values = zeros(shares.length);
  return (w, out) => {
    const [mean, deviation] = [set.value.at(w), set.deviationAt(w)];
    const weight = significance(
      Math.hypot(mean, deviation, set.value.slope),
      valuesAt(shares, w, values),
    );
    const cuts = set.quantilesAt(w, levels).filter((cut) => Math.abs(cut) < RESIDUAL_EDGES.at(-1)!);
    const edges = [...RESIDUAL_EDGES, ...cuts].sort((a, b) => a - b);
    // Each holds the means where V − X is above 0 and below, and then the mean that is called.
    const [ofOne, ofShock, ofRest] = [zeros(3), zeros(3), zeros(3)];
    for (let cell = 1; cell < edges.length; cell++) {
      const length = edges[cell] - edges[cell - 1];
      for (let node = 0; node < GAUSS.nodes.length; node++) {
        const quantile = edges[cell - 1] + length * GAUSS.nodes[node];
        const mass = length * GAUSS.weights[node] * normalDensity(quantile);
        const size = shock(set.residual.skew, Math.sign(deviation) * quantile);
        const value = mean + deviation * size;
        const [held, share] = [amountCalled(terms, value), calledShare(terms, value)];
        const rest = held - share * value;
        const side = value > held ? 0 : 1;
        const exposed = value === held ? 0 : weight * mass;
        ofOne[side] += exposed * (1 - share);
        ofShock[side] += exposed * (1 - share) * size;
        ofRest[side] -= exposed * rest;
        ofOne[2] += mass * share;
        ofShock[2] += mass * share * size;
        ofRest[2] += mass * rest;
      }
    }
    shares.forEach((share, i) => {
      const own = share.deviation?.at(w) ?? 0;
      const part = (k: number): number => values[i] * ofOne[k] + own * ofShock[k];
      setExposures(out, i * ADJUSTMENTS.length, part(0), part(1), part(2));
    });
    setExposures(out, shares.length * ADJUSTMENTS.length, ofRest[0], ofRest[1], ofRest[2]);
  };
}
