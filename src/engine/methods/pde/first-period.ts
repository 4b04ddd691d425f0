import { creditPeriods, discountBetween } from "../../adjustments/credit";
import { type Estimate, Quadrature } from "../../math/quadrature";
import { zeros } from "../../math/vectors";
import type { Task } from "../../math/task";
import { horizon } from "../../products/trade";
import { type Accuracy, allowedError } from "../equation/solver";
import { type Equation, weighRows } from "../equation/source";
import { settlementDelay, timeline } from "../equation/timeline";
import type { Column } from "./march";

/**
 * The adjustments from defaults within one margin period of a column's date. All that time the
 * collateral is what was called on that date, so there is nothing to diffuse: it is a plain integral.
 */
export function* firstPeriod(
  equation: Equation,
  { date, positions }: Column,
  accuracy: Accuracy,
): Task<Estimate> {
  const { problem, rows, width } = equation;
  const size = rows * width;
  const end = date + settlementDelay(problem.collateral);
  const periods = creditPeriods(problem, horizon(problem));
  const pieces = timeline(equation, [date, end]).filter(
    ({ from, to }) => from >= date && to <= end,
  );
  const interval = { low: Math.min(...positions), high: Math.max(...positions) };
  const parts = zeros(size);
  const quadrature = new Quadrature(pieces, {
    importance: zeros(size * positions.length).fill(1),
    allowed: (values) => allowedError(accuracy, values) / (100 * positions.length),
  });
  while (quadrature.next()) {
    const { x: time, span, sample } = quadrature;
    const source = equation.source(
      { time, called: date, aliveAt: span.to, opening: date === 0 },
      interval,
    );
    const discount = discountBetween(periods, date, time);
    positions.forEach((w, i) => {
      source.at(w, parts);
      weighRows(parts, rows, span.period.rates, discount, sample, i * size);
    });
    yield;
  }
  return quadrature;
}
