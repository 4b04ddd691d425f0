/** The weights of the adjustments through time: discounting, survival and each one's rate. */
import { type Curve, endOfPiece, flatCurve, pieceAfter } from "../market/curve";
import { baseCurve } from "../market/market";
import { annuity } from "../math/decay";
import { firstFrom } from "../math/features";
import { zeros } from "../math/vectors";
import { ratesOf } from "./adjustments";
import { isRisky, type Problem } from "./problem";

/** A stretch of time over which the equation's coefficients are constant. */
export interface CreditPeriod {
  start: number;
  end: number;
  /** D(start): the discount factor times both parties' survival. */
  riskyDiscount: number;
  /** The rate at which D decays, and the part of that which is default. */
  decay: number;
  hazard: number;
  /** For each adjustment. */
  rates: number[];
}

/** Splits the time from today to `until` wherever a hazard or the forward rate changes. */
export function creditPeriods(
  problem: Problem,
  until: number,
  forwards: Curve = baseCurve(problem.market),
): CreditPeriod[] {
  const { counterparty, issuer, hedge } = problem;
  const periods: CreditPeriod[] = [];
  for (let start = 0, riskyDiscount = 1; start < until;) {
    const theirs = pieceAfter(counterparty.hazard, start);
    const ours = pieceAfter(issuer.hazard, start);
    const forward = pieceAfter(forwards, start);
    const end = Math.min(
      until,
      endOfPiece(counterparty.hazard, theirs),
      endOfPiece(issuer.hazard, ours),
      endOfPiece(forwards, forward),
    );
    const theirHazard = counterparty.hazard[theirs].rate;
    const ourHazard = issuer.hazard[ours].rate;
    const loss = ourHazard * (1 - issuer.recovery);
    const spreads = {
      counterparty: theirHazard * (1 - counterparty.recovery),
      issuer: loss,
      funding: problem.fundingSpread ?? loss,
    };
    // At a risky close-out the adjustments survive a default, so they are discounted at r alone.
    const hazard = isRisky(problem)
      ? 0
      : theirHazard + (hedge === "single-bond" ? loss : ourHazard);
    const decay = forwards[forward].rate + hazard;
    periods.push({ start, end, riskyDiscount, decay, hazard, rates: ratesOf(spreads, problem) });
    riskyDiscount *= Math.exp(-decay * (end - start));
    start = end;
  }
  return periods;
}

const NO_INTEREST = flatCurve(0);

/** The same without discounting, so that D is the chance that both parties survive. */
export function survivalPeriods(problem: Problem, until: number): CreditPeriod[] {
  return creditPeriods(problem, until, NO_INTEREST);
}

/** The period that holds `time`, or the last one. */
export function periodAt(periods: CreditPeriod[], time: number): CreditPeriod {
  return periods[firstFrom(periods.length - 1, (i) => time < periods[i].end)];
}

/** D(time), for a time within the period. */
export function discountAt(period: CreditPeriod, time: number): number {
  return period.riskyDiscount * Math.exp(-period.decay * (time - period.start));
}

/** D(to)/D(from), which stays finite where D itself underflows. */
export function discountBetween(periods: CreditPeriod[], from: number, to: number): number {
  let exponent = 0;
  for (const { start, end, decay } of periods) {
    exponent += decay * Math.max(Math.min(end, to) - Math.max(start, from), 0);
  }
  return Math.exp(-exponent);
}

/** Each adjustment up to `until`, when its exposure is worth 1 today, from the `survivalPeriods`. */
export function unitAdjustments(periods: CreditPeriod[], until: number): number[] {
  const sums = zeros(periods[0]?.rates.length ?? 0);
  for (const { start, end, riskyDiscount, hazard, rates } of periods) {
    if (start >= until) break;
    const years = riskyDiscount * annuity(hazard, Math.min(end, until) - start);
    for (let i = 0; i < sums.length; i++) sums[i] += years * rates[i];
  }
  return sums;
}
