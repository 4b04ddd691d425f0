/** The integral over default dates, which the heat kernel and the Fourier transform both end with. */
import { type Collateral, isLagged } from "../../collateral/agreement";
import { type Estimate, emptyEstimate, Quadrature } from "../../math/quadrature";
import type { Task } from "../../math/task";
import { horizon } from "../../products/trade";
import type { MethodName } from "../../refusal";
import { sourceFromToday } from "../equation/equation";
import { type Accuracy, allowedError, sizeOf, type Solver } from "../equation/solver";
import type { Equation } from "../equation/source";
import { byDates, callPeriod, type DateSpan, spansOf } from "./date-spans";
import {
  type Allowance,
  changeFrom,
  densityOf,
  densityOfChanges,
  type Density,
  setExpectation,
  importanceOf,
  type Propagator,
} from "./density";

/** The share of the allowed error that each inner integral may take. */
const INNER_SHARE = 0.2;

export function quadratureSolver(
  name: MethodName,
  tolerance: number | undefined,
  propagate: Propagator,
): Solver {
  function* solved(equations: Equation[], accuracy: Accuracy): Task<Estimate> {
    const integral = new TimeIntegral(equations, propagate, accuracy, INNER_SHARE);
    const estimate = yield* integral.solve();
    if (integral.meets(estimate)) return estimate;
    // Collateral of both signs can cancel over time, and leave less room than each date assumed.
    return yield* new TimeIntegral(equations, propagate, accuracy, INNER_SHARE / 1000).solve();
  }

  /**
   * With a lag there are two or three integrals to refine, so the tolerance is spent on the changes
   * alone. The first equation's error is in every value and in no difference, and is left out.
   */
  function* asChanges([first, ...others]: Equation[], accuracy: Accuracy): Task<Estimate[]> {
    const { same, moved, unlike } = byDates(first, others);
    const size = first.width * first.rows;
    const changes = new Map<Equation, Estimate>();
    let base: Estimate | undefined;
    for (const group of [same, moved].filter(({ length }) => length > 0)) {
      const { values, errors } = yield* solved([first, ...group], accuracy);
      const rows = [first, ...group].map(() => ({
        values: values.splice(0, size),
        errors: errors.splice(0, size),
      }));
      base = rows[0];
      group.forEach((equation, i) => changes.set(equation, rows[i + 1]));
    }
    if (unlike.length > 0) base = yield* solved([first], accuracy);
    for (const other of unlike)
      changes.set(other, changeFrom(base!, yield* solved([other], accuracy)));
    return [emptyEstimate(size), ...others.map((other) => changes.get(other)!)].map(
      ({ values, errors }) => ({ values: values.map((by, i) => base!.values[i] + by), errors }),
    );
  }

  return {
    name,
    tolerance,
    *adjustments(equations, accuracy) {
      if (equations.length > 1 && isLagged(equations[0].problem.collateral))
        return yield* asChanges(equations, accuracy);
      const estimates: Estimate[] = [];
      for (const equation of equations) estimates.push(yield* solved([equation], accuracy));
      return estimates;
    },
    *expectation(equation, defaultDate, goal) {
      const out = emptyEstimate(equation.width * equation.rows);
      setExpectation(sourceFromToday(equation, defaultDate), equation, propagate, goal, out);
      yield;
      return out;
    },
  };
}

/** The first equation's adjustments, and after them the change that each later one makes. */
class TimeIntegral {
  private readonly importance: number[];
  private readonly density: Density;
  private readonly terms: Collateral;
  private readonly life: number;
  /** The number of values for one equation. */
  private readonly size: number;
  private readonly samplesPerPause: number;
  private samples = 0;

  constructor(
    private readonly equations: Equation[],
    propagate: Propagator,
    private readonly accuracy: Accuracy,
    private readonly innerShare: number,
  ) {
    const [first] = equations;
    const { problem, rows } = first;
    this.terms = problem.collateral;
    this.life = horizon(problem);
    this.size = first.width * rows;
    this.samplesPerPause = Math.ceil(32 / (problem.trades.length * rows * equations.length));
    const allowance: Allowance = (sum) => this.allowed(innerShare, sum, 1);
    this.density =
      equations.length === 1
        ? densityOf(first, propagate, allowance)
        : densityOfChanges(equations, propagate, allowance);
    // A sample holds the densities, and after them the inner errors that ride along.
    this.importance = importanceOf(equations, 2);
  }

  solve(): Task<Estimate> {
    const share = 1 - (this.terms.callInterval > 0 ? 2 : 1) * INNER_SHARE;
    return this.over(this.equations.map(spansOf), share, this.life);
  }

  meets({ values, errors }: Estimate): boolean {
    let error = 0;
    for (let i = 0; i < errors.length; i++) error += this.importance[i] * errors[i];
    return !(error > allowedError(this.accuracy, values.slice(0, this.size)));
  }

  /** A share of the error allowed to so many years, whose adjustments are of size `sum`. */
  private allowed(share: number, sum: number, years: number): number {
    const { tolerance, floor } = this.accuracy;
    return share * tolerance * Math.max(sum, (floor * years) / this.life);
  }

  /** Each equation has a list of spans, and the first one's are those that are refined. */
  private *over(lists: DateSpan[][], share: number, years: number): Task<Estimate> {
    const { importance, terms, size } = this;
    const all = size * lists.length;
    const allowed = (values: number[]): number => this.allowed(share, sizeOf(values, size), years);
    const quadrature = new Quadrature(lists[0], { importance, allowed });
    let spans: DateSpan[] = [];
    while (quadrature.next()) {
      const { span, x, sample } = quadrature;
      if (span !== spans[0]) {
        const place = lists[0].indexOf(span);
        spans = lists.map((list) => list[place]);
      }
      let estimate: Estimate;
      if (span.discrete) {
        const periods = spans.map(({ piece }) => [callPeriod(piece, x, terms)]);
        estimate = yield* this.over(periods, this.innerShare, terms.callInterval);
      } else estimate = this.density(spans, x);
      for (let i = 0; i < all; i++) {
        sample[i] = estimate.values[i];
        sample[all + i] = estimate.errors[i];
      }
      if (++this.samples % this.samplesPerPause === 0) yield;
    }
    const { values, errors } = quadrature;
    for (let i = 0; i < all; i++) errors[i] += Math.abs(values[all + i]);
    return { values: values.slice(0, all), errors: errors.slice(0, all) };
  }
}
