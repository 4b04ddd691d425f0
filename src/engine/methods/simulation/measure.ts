/**
 * Chooses the change of measure. Plain sampling misses value that sits in rare paths, and its standard
 * error misses it too. A large volatility gets the underlying's own measure, under which the weighted
 * spot is bounded. For the rest, the exposure is probed along lines out to eight standard deviations,
 * and a tilt is aimed wherever a rare point would carry more variance than the common ones do.
 */
import { adjustmentsOf } from "../../adjustments/adjustments";
import type { Problem } from "../../adjustments/problem";
import { zeros } from "../../math/vectors";
import type { Task } from "../../math/task";
import { stateVariance } from "../../model/gaussian";
import { valueNoise } from "../../model/prices";
import { claimOf } from "../../products/claim";
import { factorsOf, notional, type PriceTrade } from "../../products/trade";
import { tiltsToDefault } from "./copula";
import { lastDays } from "./last-days";
import { materialTrades } from "./material";
import { tiltOfMove, tiltOver } from "./paths";
import { cosineOf, directionOf, type Plan, type Tilt, totalDeviation } from "./plan";
import { type Line, probe, Prober } from "./prober";
import { setupOf } from "./setup";

const { abs, log, max, sqrt } = Math;

/** Above this σ√T the lognormal tail is too heavy for a sample's variance to be trusted. */
const HEAVY_DEVIATION = 1;
/** The log of the density, relative to its peak, below which points are rare: three deviations out. */
const RARE = -0.5 * 2.99 ** 2;
const LOG_VARIANCE_SHARE = log(0.6);
/** Contributions below these shares of the largest, and of the notional, are beyond any tolerance. */
const SHARE_OF_LARGEST = 1e-6;
const SHARE_OF_NOTIONAL = 1e-14;
const MOST_AIMED_TILTS = 8;

/** Gives a plan the tilts, and any further strata, that each of the `guides` needs. */
export function* chooseMeasure(plan: Plan, guides = [plan.problems[0]]): Task<void> {
  const tilts = [...ownMeasures(plan, guides), ...tiltsToDefault(plan, guides[0])];
  for (const problem of guides) {
    const prober = new Prober(yield* setupOf(plan, [problem]));
    const ends = yield* lastDays(plan, problem, prober);
    plan.stratumEnds = [...plan.stratumEnds, ...ends].sort((a, b) => a - b);
    const lines = yield* probe(plan, problem, prober);
    const floor = log(SHARE_OF_NOTIONAL * notional(problem));
    for (let applied = 0, aimed = 0; aimed < MOST_AIMED_TILTS; aimed++) {
      for (; applied < tilts.length; applied++) {
        addDensity(lines, tilts[applied]);
        yield;
      }
      const tilt = aim(lines, floor, adjustmentsOf(problem).length);
      if (!tilt) break;
      tilts.push(tilt);
    }
  }
  plan.tilts = tilts;
}

function ownMeasures(plan: Plan, guides: Problem[]): Tilt[] {
  const { market } = guides[0];
  const longest = new Map<number, PriceTrade>();
  for (const trade of guides.flatMap(({ trades }) => materialTrades(trades, market))) {
    if (trade.kind !== "price" || totalDeviation(trade, market) <= HEAVY_DEVIATION) continue;
    const { asset, side } = claimOf(trade);
    const [factor] = factorsOf(trade, market);
    if (asset !== 0 && side > 0 && trade.maturity > (longest.get(factor)?.maturity ?? 0))
      longest.set(factor, trade);
  }
  const tilts: Tilt[] = [];
  for (const trade of plan.factors.flatMap((factor) => longest.get(factor) ?? [])) {
    const until = trade.maturity;
    const noise = valueNoise(market, trade.underlying, 0);
    const sum = plan.factors.map((factor) => {
      const state = noise.find((loading) => loading.factor === factor)?.state ?? 0;
      return state * sqrt(stateVariance(market.factors[factor], until));
    });
    const direction = directionOf(plan, sum);
    if (!direction) continue;
    const drift = totalDeviation(trade, market) / sqrt(until);
    const twin = tilts.find(
      (tilt) => abs(tilt.drift / drift - 1) < 1e-12 && cosineOf(tilt, direction) > 1 - 1e-12,
    );
    if (twin) twin.until = max(twin.until, until);
    else tilts.push({ ...direction, drift, until, jump: 0 });
  }
  return tilts;
}

function addDensity(lines: Line[], tilt: Tilt): void {
  for (const { direction, date, lag, points } of lines) {
    const cosine = cosineOf(direction, tilt);
    const centre = tiltOver(tilt, 0, date);
    const jump = tiltOfMove(tilt, date, lag);
    for (const point of points) {
      const { along, move, logDensity } = point;
      const squared = along * along + move * move + centre * centre + jump * jump;
      point.logDensity = max(logDensity, cosine * (along * centre + move * jump) - squared / 2);
    }
  }
}

/** A tilt toward the weightiest of the rare points that would dominate the variance, if any does. */
function aim(lines: Line[], floor: number, width: number): Tilt | undefined {
  const commonVariance = zeros(width).fill(-Infinity);
  let least = floor;
  for (const { logUsualMass, points } of lines) {
    least = max(least, logUsualMass + log(SHARE_OF_LARGEST));
    for (const { exposure, logMass, logDensity } of points) {
      least = max(least, logMass + log(SHARE_OF_LARGEST));
      if (logDensity < RARE) continue;
      commonVariance[exposure] = max(commonVariance[exposure], 2 * logMass - logDensity);
    }
  }
  let tilt: Tilt | undefined;
  for (const { direction, date, points } of lines) {
    for (const { along, move, exposure, logMass, logDensity } of points) {
      // The margin lets the first of two equal points win, whichever way they were rounded.
      if (logDensity >= RARE || logMass <= least + 1e-6) continue;
      if (2 * logMass - logDensity < commonVariance[exposure] + LOG_VARIANCE_SHARE) continue;
      least = logMass;
      tilt = {
        ...direction,
        drift: date > 0 ? along / sqrt(date) : 0,
        until: 1.5 * date,
        jump: move,
      };
    }
  }
  return tilt;
}
