/** The integral over default dates, which the heat kernel and the Fourier transform both end with. */
import { type CreditPeriod, discountAt } from "../../adjustments/credit";
import type { Collateral } from "../../collateral/agreement";
import { type Estimate, type Goal, Quadrature, type Span, zeros } from "../../math/quadrature";
import type { Task } from "../../math/task";
import { horizon } from "../../products/trade";
import type { MethodName } from "../../refusal";
import { sourceFromToday } from "../equation/equation";
import { type Accuracy, allowedError, sizeOf, type Solver } from "../equation/solver";
import { type DefaultDate, type Equation, type Source, weighRows } from "../equation/source";
import { dateIn, type Piece, timeline } from "../equation/timeline";

/** Writes the expectation from today of a source whose w has some variance. */
export type Propagator = (source: Source, growth: number, goal: Goal, out: Estimate) => void;

/** Default dates in one piece: under one call, or, when discrete, the whole periods of many calls. */
interface DateSpan extends Span {
  piece: Piece;
  called?: number;
}

/** The share of the allowed error that each inner integral may take. */
const INNER_SHARE = 0.2;

export function quadratureSolver(
  name: MethodName,
  tolerance: number | undefined,
  propagate: Propagator,
): Solver {
  return {
    name,
    tolerance,
    *adjustments(equations, accuracy) {
      const estimates: Estimate[] = [];
      for (const equation of equations) {
        let estimate = yield* integrate(equation, propagate, accuracy, INNER_SHARE);
        // Collateral of both signs can cancel over time, and leave less room than each date assumed.
        if (sizeOf(estimate.errors) > allowedError(accuracy, estimate.values)) {
          estimate = yield* integrate(equation, propagate, accuracy, INNER_SHARE / 1000);
        }
        estimates.push(estimate);
      }
      return estimates;
    },
    *expectation(equation, defaultDate, goal) {
      const out = emptyEstimate(equation.width * equation.rows);
      expect(equation, propagate, defaultDate, goal, out);
      yield;
      return out;
    },
  };
}

export function emptyEstimate(size: number): Estimate {
  return { values: zeros(size), errors: zeros(size) };
}

function expect(
  equation: Equation,
  propagate: Propagator,
  defaultDate: DefaultDate,
  goal: Goal,
  out: Estimate,
): void {
  const source = sourceFromToday(equation, defaultDate);
  for (let i = 0; i < out.errors.length; i++) out.errors[i] = 0;
  if (source.variance === 0) source.at(0, out.values);
  else propagate(source, equation.book.growth, goal, out);
}

function* integrate(
  equation: Equation,
  propagate: Propagator,
  { tolerance, floor }: Accuracy,
  innerShare: number,
): Task<Estimate> {
  const { problem, rows } = equation;
  const terms = problem.collateral;
  const size = equation.width * rows;
  const life = horizon(problem);
  const parts = emptyEstimate(size);
  const samplesPerPause = Math.ceil(32 / (problem.trades.length * rows));
  let samples = 0;
  let discount = 1;
  let period: CreditPeriod | undefined;

  const partsGoal: Goal = {
    importance: zeros(size),
    allowed(values) {
      const weighted = values.reduce((sum, v, i) => sum + Math.abs(v) * partsGoal.importance[i], 0);
      return innerShare * tolerance * Math.max(weighted, floor / (discount * life));
    },
  };

  /** A sample holds the adjustments' densities, and after them the inner errors that ride along. */
  function sampleAt(span: DateSpan, time: number, sample: number[]): void {
    if (span.piece.period !== period) {
      period = span.piece.period;
      weighImportance(period, partsGoal.importance);
    }
    discount = discountAt(period, time);
    const defaultDate = dateIn(span.piece, time, terms);
    if (span.called !== undefined) defaultDate.called = span.called;
    expect(equation, propagate, defaultDate, partsGoal, parts);
    weighRows(parts.values, rows, period.rates, discount, sample, 0);
    weighRows(parts.errors, rows, period.rates, discount, sample, size);
    for (let i = size; i < 2 * size; i++) sample[i] = Math.abs(sample[i]);
  }

  function* over(spans: DateSpan[], share: number, years: number): Task<Estimate> {
    const importance = zeros(2 * size).fill(1, 0, size);
    const allowed = (values: number[]): number => {
      let sum = 0;
      for (let i = 0; i < size; i++) sum += Math.abs(values[i]);
      return share * tolerance * Math.max(sum, (floor * years) / life);
    };
    const quadrature = new Quadrature(spans, { importance, allowed });
    while (quadrature.next()) {
      const { span, x, sample } = quadrature;
      if (span.discrete) {
        const whole = [callPeriod(span.piece, x, terms)];
        const { values, errors } = yield* over(whole, innerShare, terms.callInterval);
        sample.splice(0, 2 * size, ...values, ...errors);
      } else {
        sampleAt(span, x, sample);
        if (++samples % samplesPerPause === 0) yield;
      }
    }
    const { values, errors } = quadrature;
    return {
      values: values.slice(0, size),
      errors: errors.slice(0, size).map((error, i) => error + Math.abs(values[size + i])),
    };
  }

  const spans: DateSpan[] = [];
  for (const piece of timeline(equation)) {
    if (piece.period.rates.some((rate) => rate !== 0)) spans.push(...spansOf(piece, terms));
  }
  return yield* over(spans, 1 - (terms.callInterval > 0 ? 2 : 1) * INNER_SHARE, life);
}

function weighImportance({ rates }: CreditPeriod, importance: number[]): void {
  for (let i = 0; i < importance.length; i++) importance[i] = Math.abs(rates[i % rates.length]);
}

/** The default dates under call number `call`, which need not be whole, cut to the piece. */
function callPeriod(piece: Piece, call: number, terms: Collateral): DateSpan {
  const called = call * terms.callInterval;
  const from = Math.max(called + terms.marginPeriod, piece.from);
  const to = Math.min(called + terms.marginPeriod + terms.callInterval, piece.to);
  const sharpStart = terms.marginPeriod < terms.callInterval / 10;
  return { from, to, sharpStart, sharpEnd: piece.sharpEnd && piece.to - to < 1e-9, piece, called };
}

/**
 * With discrete calls the integrand jumps at each one, but the integral over a period is a smooth
 * function of the call's number. So thousands of periods are summed from a few dozen.
 */
function spansOf(piece: Piece, terms: Collateral): DateSpan[] {
  const { from, to, sharpStart, sharpEnd } = piece;
  if (terms.callInterval === 0 || piece.opening) return [{ from, to, sharpStart, sharpEnd, piece }];
  const first = Math.floor((from - terms.marginPeriod) / terms.callInterval + 1e-9);
  const last = Math.max(
    Math.ceil((to - terms.marginPeriod) / terms.callInterval - 1e-9) - 1,
    first,
  );
  const spans = [...new Set([first, last])].map((call) => callPeriod(piece, call, terms));
  if (last - first > 1) spans.push({ from: first + 1, to: last - 1, discrete: true, piece });
  return spans;
}
