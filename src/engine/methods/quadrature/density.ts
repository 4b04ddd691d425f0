/** What one default date adds to the adjustments, for each unit of time. */
import { discountAt } from "../../adjustments/credit";
import { emptyEstimate, type Estimate, type Goal } from "../../math/quadrature";
import { zeros } from "../../math/vectors";
import { intervalAfter, TODAY } from "../equation/book";
import { sourceFromToday } from "../equation/equation";
import { sizeOf } from "../equation/solver";
import type { Equation, Source } from "../equation/source";
import { dateIn } from "../equation/timeline";
import { ChangeSource, type WeightedSource } from "./change-source";
import type { DateSpan } from "./date-spans";

/** Writes the expectation from today of a source whose w has some variance. */
export type Propagator = (source: Source, growth: number, goal: Goal, out: Estimate) => void;

/** There is a span for each equation, and `time` is in the first. The next call refills the result. */
export type Density = (spans: DateSpan[], time: number) => Estimate;

/** The error that one date may have, given the size of what it adds. */
export type Allowance = (size: number) => number;

export function changeFrom(base: Estimate, { values, errors }: Estimate): Estimate {
  return {
    values: values.map((value, i) => value - base.values[i]),
    errors: errors.map((error, i) => error + base.errors[i]),
  };
}

export function setExpectation(
  source: Source,
  { book }: Equation,
  propagate: Propagator,
  goal: Goal,
  out: Estimate,
): void {
  for (let i = 0; i < out.errors.length; i++) out.errors[i] = 0;
  if (source.variance === 0) source.at(0, out.values);
  else propagate(source, book.growth, goal, out);
}

function sourceIn(equation: Equation, { piece, called }: DateSpan, time: number): Source {
  const date = dateIn(piece, time, equation.problem.collateral);
  if (called !== undefined) date.called = called;
  return sourceFromToday(equation, date);
}

/** What each exposure on a date is multiplied by. */
function setWeights({ piece }: DateSpan, time: number, scale: number, weights: number[]): void {
  const { rates } = piece.period;
  const discount = scale * discountAt(piece.period, time);
  for (let at = 0; at < weights.length; at += rates.length)
    for (let i = 0; i < rates.length; i++) weights[at + i] = discount * rates[i];
}

/** Gives the expectation of a source times some weights. The next call refills the result. */
function weightedMean(
  equation: Equation,
  propagate: Propagator,
  allowance: Allowance,
): (source: Source, weights: number[]) => Estimate {
  const size = equation.width * equation.rows;
  const out = emptyEstimate(size);
  const importance = zeros(size);
  const allowed = (values: number[]): number =>
    allowance(values.reduce((sum, value, i) => sum + Math.abs(value) * importance[i], 0));
  const goal = { importance, allowed };
  return (source, weights) => {
    for (let i = 0; i < size; i++) importance[i] = Math.abs(weights[i]);
    setExpectation(source, equation, propagate, goal, out);
    for (let i = 0; i < size; i++) {
      out.values[i] *= weights[i];
      out.errors[i] *= importance[i];
    }
    return out;
  };
}

export function densityOf(
  equation: Equation,
  propagate: Propagator,
  allowance: Allowance,
): Density {
  const weights = zeros(equation.width * equation.rows);
  const meanOf = weightedMean(equation, propagate, allowance);
  return (spans, time) => {
    setWeights(spans[0], time, 1, weights);
    return meanOf(sourceIn(equation, spans[0], time), weights);
  };
}

/**
 * Beside changes only their errors count, and each may have on average the error of two solves.
 * The list is `room` times as long as the values, and ends in zeros.
 */
export function importanceOf(equations: Equation[], room = 1): number[] {
  const size = equations[0].width * equations[0].rows;
  const changes = equations.length - 1;
  const importance = zeros(room * size * equations.length);
  for (let i = changes > 0 ? size : 0; i < size * equations.length; i++)
    importance[i] = changes > 0 ? 0.5 / changes : 1;
  return importance;
}

/**
 * The first equation's density, and after it the change that each later one makes. Each is read the
 * same share of the way through its own span. Collateral must lag, so that no source holds a hazard.
 */
export function densityOfChanges(
  equations: Equation[],
  propagate: Propagator,
  allowance: Allowance,
): Density {
  const [first] = equations;
  const size = first.width * first.rows;
  const out = emptyEstimate(size * equations.length);
  const goal: Goal = {
    importance: importanceOf(equations),
    allowed: (values) => allowance(sizeOf(values, size)),
  };
  const means = equations.map((equation) => weightedMean(equation, propagate, allowance));
  const onlyCredit = equations.map(({ problem }) =>
    (["trades", "market", "collateral"] as const).every(
      (key) => problem[key] === first.problem[key],
    ),
  );
  return (spans, time) => {
    const [{ from, to }] = spans;
    const unmoved = sourceIn(first, spans[0], time);
    const parts = equations.map((equation, i): WeightedSource => {
      const [span, weights] = [spans[i], zeros(size)];
      const stretch = (span.to - span.from) / (to - from);
      const date = Math.min(span.from + stretch * (time - from), span.to);
      const shares = onlyCredit[i] && span.from === from && span.to === to;
      const source = shares ? unmoved : sourceIn(equation, span, date);
      setWeights(span, date, stretch, weights);
      return {
        source,
        weights,
        interval: intervalAfter(TODAY, source.variance, equation.book.growth),
      };
    });
    const together = ChangeSource.of(parts);
    if (together) {
      setExpectation(together, first, propagate, goal, out);
      return out;
    }
    const apart = parts.map(({ source, weights }, i) => means[i](source, weights));
    const rows = apart.map((own, i) => (i > 0 ? changeFrom(apart[0], own) : own));
    return { values: rows.flatMap((own) => own.values), errors: rows.flatMap((own) => own.errors) };
  };
}
