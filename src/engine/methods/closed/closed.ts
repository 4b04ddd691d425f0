/** The closed form as a method, for every kind of trade. */
import { ADJUSTMENTS, errorScale, figuresOf } from "../../adjustments/adjustments";
import type { Problem } from "../../adjustments/problem";
import { zeros } from "../../math/vectors";
import { valueRounding, valuesByDate } from "../../products/value";
import { notionalOf } from "../../products/trade";
import { Refusal } from "../../refusal";
import type { Method, Pricing, Settings } from "../method";
import { addPayments, weightsOf } from "./annuities";

/** Each trade's own adjustments, which are also its share of the set's. The method must apply. */
export function closedShares(problem: Problem): number[] {
  const weights = weightsOf(problem)!;
  return problem.trades.flatMap((trade) => {
    const sums = zeros(ADJUSTMENTS.length);
    addPayments(valuesByDate(trade, problem.market), weights, sums);
    return sums;
  });
}

function priceOne(problem: Problem, { tolerance: wanted }: Settings): Pricing {
  const sums = zeros(ADJUSTMENTS.length);
  const rounding = zeros(ADJUSTMENTS.length);
  const weights = weightsOf(problem)!;
  let value = 0;
  for (const trade of problem.trades) {
    const own = addPayments(valuesByDate(trade, problem.market), weights, sums);
    const error = valueRounding(own.value, notionalOf(trade, problem.market), [trade]);
    own.units.forEach((unit, i) => (rounding[i] += Math.abs(unit * weights.multiples[i]) * error));
    value += own.value;
  }
  const figures = figuresOf(value, sums);
  const errors = figuresOf(0, rounding);
  const reached = wanted === undefined ? 0 : errors.total / errorScale(problem, figures);
  if (wanted !== undefined && reached > wanted) {
    throw new Refusal({ kind: "tolerance", method: "closed", wanted, reached });
  }
  return { method: "closed", figures, errors };
}

export const closedForm: Method = {
  obstacle: (problem) => (weightsOf(problem) ? undefined : "nonlinear source"),
  *price(problems, settings) {
    return problems.map((problem) => priceOne(problem, settings));
  },
};
