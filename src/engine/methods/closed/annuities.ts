/**
 * The paper's closed form. Where an exposure is a fixed multiple of V, its discounted expectation is
 * that multiple of today's value of what is still to be paid. So each payment's adjustments are its
 * value today times an annuity.
 */
import {
  addAdjustments,
  ADJUSTMENTS,
  COLLATERAL,
  type Figures,
  figuresOf,
} from "../../adjustments/adjustments";
import { type CreditPeriod, survivalPeriods, unitAdjustments } from "../../adjustments/credit";
import { hasFurtherTerms, isRisky, type Problem } from "../../adjustments/problem";
import { AGREEMENTS, type Collateral, isDelayed } from "../../collateral/agreement";
import { ceilingOf, exposureBranches, floorOf } from "../../collateral/branches";
import { spotOf } from "../../market/market";
import { zeros } from "../../math/vectors";
import { holdsEarlyExercise } from "../../products/american/exercise";
import { valueAtSpot } from "../../products/european";
import { signOf } from "../../products/sign";
import { horizon, isLive, type PriceTrade, type Trade } from "../../products/trade";

import { setSlopes } from "../equation/source";

/** A row of exposures as multiples of V. One that is no such multiple is NaN. */
type Multiples = readonly number[];

function multiplesOnBranch(slope: number, sign: number): Multiples {
  const row: number[] = [];
  setSlopes(row, { slope, sign });
  return row;
}

const NONLINEAR = multiplesOnBranch(NaN, NaN);

function multiplesBetween(terms: Collateral, low: number, high: number): Multiples {
  const delayed = isDelayed(terms);
  if (terms.minimumTransfer > 0 || (delayed && terms.openingBalance !== undefined))
    return NONLINEAR;
  const { levels, branches } = exposureBranches(terms);
  let multiples: Multiples | undefined;
  branches.forEach(({ slope, intercept, sign }, i) => {
    if (ceilingOf(levels, i) <= low || floorOf(levels, i) >= high) return;
    const linear = intercept === 0 && !(delayed && slope !== 0);
    const own = linear ? multiplesOnBranch(slope, sign) : NONLINEAR;
    multiples = multiples?.map((multiple, at) => (multiple === own[at] ? multiple : NaN)) ?? own;
  });
  return multiples ?? NONLINEAR;
}

/** For a value that is never positive, that has either sign, and that is never negative. */
function multiplesBySign(terms: Collateral): Multiples[] {
  return [
    multiplesBetween(terms, -Infinity, 0),
    multiplesBetween(terms, -Infinity, Infinity),
    multiplesBetween(terms, 0, Infinity),
  ];
}

/** Most cells name an agreement and add no terms, so these are worked out once. */
const NAMED = new Map(
  Object.values(AGREEMENTS).map((terms: Collateral) => [terms, multiplesBySign(terms)]),
);

/** The multiples, with 0 for an exposure that has no weight, and the periods that weigh them. */
interface Weights {
  multiples: Multiples;
  periods: CreditPeriod[];
}

/**
 * Options that are all long or all short, share a maturity and call no collateral have V̂ = V·e^(−∫k),
 * where k is what their exposure costs. So the weight of each date decays back from the maturity.
 */
function riskyWeights(
  trades: Trade[],
  multiples: Multiples,
  periods: CreditPeriod[],
): Weights | undefined {
  const maturities = new Set(trades.filter(isLive).map(({ maturity }) => maturity));
  if (maturities.size > 1 || multiples[COLLATERAL] !== 0 || multiples.some(Number.isNaN))
    return undefined;
  let riskyDiscount = 1;
  const decayed = [...periods].reverse().map((period) => {
    const hazard = period.rates.reduce((sum, rate, i) => sum + rate * multiples[i], 0);
    riskyDiscount *= Math.exp(hazard * (period.end - period.start));
    return { ...period, riskyDiscount, hazard };
  });
  return { multiples, periods: decayed.reverse() };
}

/** Nothing, if the method does not apply. */
export function weightsOf(problem: Problem): Weights | undefined {
  const { trades, collateral } = problem;
  if (hasFurtherTerms(problem) || holdsEarlyExercise(problem)) return undefined;
  if (trades.some((trade) => trade.kind === "swaption" && trade.physical && isLive(trade)))
    return undefined;
  const multiples = (NAMED.get(collateral) ?? multiplesBySign(collateral))[signOf(trades) + 1];
  const periods = survivalPeriods(problem, horizon(problem));
  if (isRisky(problem)) return riskyWeights(trades, multiples, periods);
  if (!multiples.some(Number.isNaN)) return { multiples, periods };
  const weighted = periods.some(({ rates }) =>
    rates.some((rate, i) => rate !== 0 && Number.isNaN(multiples[i])),
  );
  return weighted ? undefined : { multiples: multiples.map((multiple) => multiple || 0), periods };
}

/** Adds the adjustments of payments to `sums`. It gives their value, and the last one's adjustments per unit. */
export function addPayments(
  payments: { time: number; value: number }[],
  { multiples, periods }: Weights,
  sums: number[],
): { value: number; units: number[] } {
  let value = 0;
  let units: number[] = [];
  let last = -Infinity;
  for (const payment of payments) {
    const own = unitAdjustments(periods, payment.time);
    addAdjustments(own, payment.value, multiples, 0, sums, 0);
    value += payment.value;
    if (payment.time < last) continue;
    units = own;
    last = payment.time;
  }
  return { value, units };
}

/** The figures of one European trade in the base currency, or nothing if the method does not apply. */
export function closedFigures(problem: Problem): Figures | undefined {
  const weights = weightsOf(problem);
  if (!weights) return undefined;
  const [trade, market] = [problem.trades[0] as PriceTrade, problem.market];
  const value = valueAtSpot(trade, market, 0, spotOf(market, trade));
  const sums = zeros(ADJUSTMENTS.length);
  addPayments([{ time: trade.maturity, value }], weights, sums);
  return figuresOf(value, sums);
}
