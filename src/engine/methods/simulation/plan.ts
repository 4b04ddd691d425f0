import type { Problem } from "../../adjustments/problem";
import { factorsInPlay } from "../../adjustments/wrong-way";
import { callSpacing, type Collateral, isLagged, marginCallDate } from "../../collateral/agreement";
import { BASE, type Market } from "../../market/market";
import { annuity } from "../../math/decay";
import { dot, zeros } from "../../math/vectors";
import { correlationOf, reversionOf, stateVariance } from "../../model/gaussian";
import { priceVariance } from "../../model/prices";
import { factorsInUse, horizon, isLive, type Trade } from "../../products/trade";
import { checkLimit } from "../../refusal";
import type { Settings } from "../method";
import { materialTrades } from "./material";
import { breaks, fewPayments, keyPayments, stratumEnds } from "./strata";

export type SimulationMethod = "mc" | "qmc";

/** With no more trades than this, tables save little, and paths come in many small batches. */
const FEW_TRADES = 16;

/** Theta follows each payment's date, if there are no more than this. */
const MOST_FOLLOWED_PAYMENTS = 200;

/** A sum of the Brownian motions of the plan's factors, of variance 1 a year. */
export interface Direction {
  weights: number[];
  /** Its correlation with each of them. */
  correlations: number[];
}

/** A change of measure: the factors drift along one direction. */
export interface Tilt extends Direction {
  /** Per year, up to the time `until`. */
  drift: number;
  until: number;
  /** A further shift of the move over the margin period, in standard deviations. */
  jump: number;
}

/** Everything that fixes the dates and the paths, as plain data. All the problems share it. */
export interface Plan {
  method: SimulationMethod;
  seed: number;
  problems: Problem[];
  /** How much earlier than the first each problem is sampled, which lines up their maturities. */
  leads: number[];
  /** The market's places of the simulated factors. The first `materialFactors` are of material trades. */
  factors: number[];
  materialFactors: number;
  /** The last maturity of a material trade. */
  materialHorizon: number;
  fewTrades: boolean;
  /** Where the strata of time end. The first starts today. */
  stratumEnds: number[];
  /** Under a minimum transfer: the most calls from one valuation of the path to the next. */
  stride: number;
  /** With a stride: the default dates whose calls are valued on every path, beside those that are sampled. */
  landmarks: number[];
  /** Half of the paths follow these, in equal shares, when there are any. */
  tilts: Tilt[];
}

/** The plan for a problem and small changes to it, which list the same trades in the same order. */
export function planBumps(problems: Problem[], method: SimulationMethod, settings: Settings): Plan {
  const [first] = problems;
  const material = materialTrades(first.trades, first.market);
  const end = horizon({ trades: material });
  const shortenings = problems.map((problem) => horizon(first) - horizon(problem));
  const leads = shortenings.map((years) => (keepsCalls(first.collateral, years) ? years : 0));
  // Where a lead cannot line up the payments, each needs a thin stratum for the time that it moves by.
  const follows = shortenings.some((years, i) => years !== leads[i]);
  const keys = keyPayments(material, first.market, follows ? MOST_FOLLOWED_PAYMENTS : undefined);
  const times = breaks(first, keys, end);
  shortenings.forEach((years, i) => {
    if (years === 0) return;
    const moved = keys.map((payment) => ({ ...payment, time: payment.time - years }));
    for (const time of [0, ...breaks(first, moved, end)]) times.push(time + leads[i]);
  });
  return planFor(problems, leads, material, times, method, settings);
}

/** Whether sampling earlier by `lead` finds the margin calls in the same phase, with no history. */
function keepsCalls({ callInterval, minimumTransfer }: Collateral, lead: number): boolean {
  const calls = callInterval > 0 ? lead / callInterval : 0;
  return minimumTransfer === 0 && Math.abs(calls - Math.round(calls)) < 1e-9;
}

/**
 * The step by which to shorten maturities for theta, when a small one will not do. With calls on fixed
 * dates and too many payments to follow, only whole calls keep both in step. Every method takes this
 * step, so that theta does not depend on the method.
 */
export function thetaStep(problem: Problem): number | undefined {
  const spacing = callSpacing(problem.collateral);
  const material = materialTrades(problem.trades, problem.market);
  return spacing > 0 && !fewPayments(material, MOST_FOLLOWED_PAYMENTS) ? spacing : undefined;
}

/** Whether a small bump moves every path's exposure by little. A call or an exercise can flip. */
export function hasContinuousPaths({ collateral, trades }: Problem): boolean {
  const exercises = trades.some((trade) => trade.kind === "swaption" && trade.physical);
  return collateral.minimumTransfer === 0 && !exercises;
}

/** The plan for a set after and before new trades. It suits the trades of each of the `guides`. */
export function planIncrement(
  before: Problem,
  after: Problem,
  guides: Problem[],
  method: SimulationMethod,
  settings: Settings,
): Plan {
  const groups = guides.map(({ trades, market }) => materialTrades(trades, market));
  const keys = groups.flatMap((trades) => keyPayments(trades, after.market));
  const times = [horizon(before), ...breaks(after, keys, horizon(after))];
  return planFor([after, before], [0, 0], [...new Set(groups.flat())], times, method, settings);
}

function planFor(
  problems: Problem[],
  leads: number[],
  material: Trade[],
  times: number[],
  method: SimulationMethod,
  { steps, seed = 1 }: Settings,
): Plan {
  const [first] = problems;
  const { market } = first;
  checkLimit("simulatedSteps", steps ?? 0);
  const trades = [...new Set(problems.map((problem) => problem.trades))].flat().filter(isLive);
  const leading = factorsInPlay({ ...first, trades: material });
  const discounting = market.currencies[BASE].rates ?? [];
  const factors = [...new Set(leading.concat(factorsInUse({ trades, market }), discounting))];
  checkLimit("factors", factors.length);
  const live = first.trades.filter(isLive);
  checkLimit(
    "physicalSwaptions",
    live.filter((own) => own.kind === "swaption" && own.physical).length,
  );
  checkLimit(
    "deviation",
    live.reduce((most, trade) => Math.max(most, totalDeviation(trade, market)), 0),
  );

  const materialHorizon = horizon({ trades: material });
  const later = trades.filter((trade) => trade.maturity > materialHorizon);
  const laterTimes = [...times, ...breaks(first, keyPayments(later, market), horizon({ trades }))];
  return {
    method,
    seed,
    problems,
    leads,
    factors,
    materialFactors: leading.length,
    materialHorizon,
    fewTrades: material.length <= FEW_TRADES,
    stratumEnds: [
      ...stratumEnds(first, material, times, 0, steps),
      ...stratumEnds(first, later, laterTimes, materialHorizon, steps),
    ],
    stride: 1,
    landmarks: [],
    tilts: [],
  };
}

/** σ√T of a price. For a swap it is that of its last bond, halfway through its life. */
export function totalDeviation(trade: Trade, market: Market): number {
  if (trade.kind === "price") return Math.sqrt(priceVariance(market, trade, trade.maturity));
  const rates = market.factors[market.currencies[trade.swap.currency].rates ?? -1];
  const half = trade.swap.end / 2;
  return rates ? annuity(reversionOf(rates), half) * Math.sqrt(stateVariance(rates, half)) : 0;
}

/** The direction of a sum of the first factors' motions, unless it has no variance. */
export function directionOf({ factors, problems }: Plan, sum: number[]): Direction | undefined {
  const covariances = factors.map((factor) =>
    sum.reduce(
      (total, weight, k) => total + weight * correlationOf(problems[0].market, factor, factors[k]),
      0,
    ),
  );
  const length = Math.sqrt(dot(sum, covariances));
  if (!(length > 0 && length < Infinity)) return undefined;
  const scaled = (values: number[]): number[] => values.map((value) => value / length);
  return { weights: scaled(sum), correlations: scaled(covariances) };
}

/** The direction of one of the plan's factors. */
export function ownDirection(plan: Plan, place: number): Direction {
  return directionOf(plan, [...zeros(place), 1])!;
}

export function cosineOf(first: Direction, second: Direction): number {
  return dot(first.weights, second.correlations);
}

/** Whether each path must keep the collateral account from call to call. */
export function keepsAccount({ problems: [{ collateral }] }: Plan): boolean {
  return collateral.minimumTransfer > 0;
}

/** The date of the market on which the collateral held at `time` was called. */
export function pathDate(plan: Plan, time: number): number {
  return looksBack(plan) ? marginCallDate(plan.problems[0].collateral, time) : time;
}

/** Whether the exposure at a time looks back to a call on an earlier date of the same path. */
export function looksBack({ problems: [{ collateral }] }: Plan): boolean {
  return isLagged(collateral);
}
