/**
 * Credit default swaps on a piecewise-constant hazard curve. Premiums fall every quarter from today,
 * with a short last period, and accrue Act/360. Protection and the accrued premium are paid at default.
 */
import { annuity, annuityIntegral } from "../math/decay";
import { findRoot } from "../math/roots";
import { type Curve, endOfPiece, pieceAfter } from "./curve";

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

/** ∫₀ᵗ s·e^(−rate·s) ds, by parts. */
function firstMoment(rate: number, years: number): number {
  return years * annuity(rate, years) - annuityIntegral(rate, years);
}

function periodStart(time: number): number {
  return PERIOD * Math.floor(time / PERIOD);
}

function extend(legs: Legs, until: number, hazard: number, forwards: Curve): Legs {
  let { time, weight, protection, premium } = legs;
  while (time < until) {
    const start = periodStart(time);
    const piece = pieceAfter(forwards, time);
    const end = Math.min(start + PERIOD, until, endOfPiece(forwards, piece));
    const decay = hazard + forwards[piece].rate;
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

/**
 * The curve on which each quote, in increasing order of tenor, is fair. If no hazard from 0 to
 * `highestHazard` fits one, `failsAt` is its index and `bound` the nearest spread that would fit.
 */
export function bootstrapHazards(
  quotes: CdsQuote[],
  recovery: number,
  forwards: Curve,
  highestHazard: number,
): { curve: Curve } | { failsAt: number; bound: number } {
  const curve: Curve = [];
  let legs = TODAY;
  for (const [i, { tenor, spread, upfront = 0 }] of quotes.entries()) {
    const excess = (hazard: number): number =>
      fairSpread(extend(legs, tenor, hazard, forwards), recovery, upfront) - spread;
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
    legs = extend(legs, tenor, hazard, forwards);
  }
  return { curve };
}
