/**
 * Credit default swaps on a piecewise-constant hazard curve. Premiums fall every quarter from today,
 * with a short last period, and accrue Act/360. Protection and the accrued premium are paid at default.
 */
import { findRoot } from "../math/roots";
import { annuity } from "./credit";
import type { HazardCurve } from "./problem";

export interface CdsQuote {
  tenor: number;
  /** The running premium, as a decimal. Without an upfront payment it is the par spread. */
  spread: number;
  /** What the buyer of protection pays today, for each unit of notional. */
  upfront?: number;
}

const PERIOD = 0.25;
const ACCRUAL = 365 / 360;
/** A quote this close to the lowest possible one implies a hazard of 0, not a negative one. */
const ROUNDING = 1e-13;

/** The two legs, summed up to `time`. */
interface Legs {
  time: number;
  /** Survival times the discount factor. */
  weight: number;
  /** For each unit lost at default. */
  protection: number;
  /** For each unit of spread, without the period that is under way at `time`. */
  premium: number;
}

const TODAY: Legs = { time: 0, weight: 1, protection: 0, premium: 0 };

/** ∫₀ᵗ s·e^(−rate·s) ds. The series takes over where the closed form cancels. */
function firstMoment(rate: number, years: number): number {
  const x = rate * years;
  if (Math.abs(x) > 0.01) return (annuity(rate, years) - years * Math.exp(-x)) / rate;
  let sum = 0;
  for (let k = 0, term = 1; k < 7; k++, term *= -x / k) sum += term / (k + 2);
  return years * years * sum;
}

function periodStart(time: number): number {
  return PERIOD * Math.floor(time / PERIOD);
}

function extend(legs: Legs, until: number, hazard: number, rate: number): Legs {
  const decay = hazard + rate;
  let { time, weight, protection, premium } = legs;
  while (time < until) {
    const start = periodStart(time);
    const end = Math.min(start + PERIOD, until);
    const length = annuity(decay, end - time);
    protection += weight * hazard * length;
    premium += weight * hazard * ((time - start) * length + firstMoment(decay, end - time));
    weight *= Math.exp(-decay * (end - time));
    if (end === start + PERIOD) premium += weight * PERIOD;
    time = end;
  }
  return { time, weight, protection, premium };
}

/** The running premium at which the swap is worth its upfront payment. */
function fairSpread(
  { time, weight, protection, premium }: Legs,
  recovery: number,
  upfront: number,
): number {
  const lastPremium = weight * (time - periodStart(time));
  return ((1 - recovery) * protection - upfront) / (ACCRUAL * (premium + lastPremium));
}

export function survivalTo(curve: HazardCurve, time: number): number {
  let [exponent, start] = [0, 0];
  for (const [i, piece] of curve.entries()) {
    const end = i === curve.length - 1 ? time : Math.min(piece.end, time);
    exponent += piece.rate * (end - start);
    start = end;
  }
  return Math.exp(-exponent);
}

/**
 * The curve on which each quote, in increasing order of tenor, is fair. If no hazard from 0 to
 * `highestHazard` fits one, `failsAt` is its index and `bound` the nearest spread that would fit.
 */
export function bootstrapHazards(
  quotes: CdsQuote[],
  recovery: number,
  rate: number,
  highestHazard: number,
): { curve: HazardCurve } | { failsAt: number; bound: number } {
  const curve: HazardCurve = [];
  let legs = TODAY;
  for (const [i, { tenor, spread, upfront = 0 }] of quotes.entries()) {
    const excess = (hazard: number): number =>
      fairSpread(extend(legs, tenor, hazard, rate), recovery, upfront) - spread;
    const [low, high] = [excess(0), excess(highestHazard)];
    const slack = ROUNDING * spread;
    if (!(low <= slack)) return { failsAt: i, bound: spread + low };
    if (!(high >= -slack)) return { failsAt: i, bound: spread + high };
    let hazard = low >= 0 ? 0 : highestHazard;
    // Once default is all but certain, every hazard fits, and the last one may as well go on.
    if (high - low <= slack) hazard = curve[i - 1]?.rate ?? 0;
    else if (low < 0 && high > 0)
      hazard = findRoot(excess, 0, highestHazard, low, high, 1e-15 * spread);
    curve.push({ end: tenor, rate: hazard });
    legs = extend(legs, tenor, hazard, rate);
  }
  return { curve };
}
