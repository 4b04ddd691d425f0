/** The finite-difference solution on many dates and spots at once. */
import type { Problem } from "../../adjustments/problem";
import { seenFrom } from "../../market/curve";
import type { Estimate } from "../../math/quadrature";
import type { Task } from "../../math/task";
import { horizon } from "../../products/trade";
import { Refusal } from "../../refusal";
import type { ClaimBook } from "../equation/claim-book";
import { equationOf } from "../equation/equation";
import {
  accuracyFor,
  checkDeviation,
  defaultTolerance,
  sizeOf,
  solve,
  type Solver,
} from "../equation/solver";
import type { Settings } from "../method";
import { firstPeriod } from "./first-period";
import { fixedDiscretisation, fixesGrid } from "./fixed-grid";
import type { Discretisation } from "./grid";
import { march } from "./march";
import { needsOf, refine } from "./refine";
import { added, finiteDifferenceSolver } from "./solver";

/** When the spots lie more deviations apart than this, one grid would be mostly empty space. */
const WIDEST = 300;
/** Capital has many kinks, so `fd`'s usual 1e-5 on every entry would take tens of times as long. */
const CAPITAL_TOLERANCE = 1e-4;

/**
 * The adjustments of options on one asset, date by date and then spot by spot. Dates and spots are in
 * increasing order.
 */
export function* solveSurface(
  problem: Problem,
  settings: Settings,
  dates: number[],
  spots: number[],
): Task<number[]> {
  const equation = equationOf(problem);
  checkDeviation(equation);
  const book = equation.book as ClaimBook;
  const years = horizon(problem);
  const tolerance =
    settings.tolerance ?? (problem.capital ? CAPITAL_TOLERANCE : defaultTolerance("fd", problem));
  const columns = dates.map((date) => ({
    date,
    variance: book.clock(date),
    positions: spots.map(
      (spot) => (Math.log(spot) - book.axis.origin - book.logMedian(date)) / book.growth,
    ),
  }));
  const needs = needsOf(equation, columns, years, settings);
  const { low, high } = needs.outputs(0);
  if (!((high - low) / Math.sqrt(years) < (fixesGrid(settings) ? Infinity : WIDEST))) {
    return yield* solveEachEntry(
      problem,
      finiteDifferenceSolver(problem, settings, tolerance),
      dates,
      spots,
    );
  }

  const accuracy = accuracyFor(equation, tolerance);
  const starts: number[][] = [];
  for (const column of columns)
    starts.push((yield* firstPeriod(equation, column, accuracy)).values);
  function* solveOn(discretisation: Discretisation): Task<number[]> {
    return added((yield* march(equation, discretisation, columns)).flat(), starts.flat());
  }

  if (fixesGrid(settings)) {
    const logSpots = { low: Math.log(spots[0]), high: Math.log(spots[spots.length - 1]) };
    return yield* solveOn(fixedDiscretisation(equation, settings, needs, logSpots));
  }
  const worst = ({ values, errors }: Estimate): number =>
    worstError(values, errors, spots.length, equation.width, accuracy.floor);
  const estimate = yield* refine(
    needs,
    solveOn,
    (candidate) => worst(candidate) <= accuracy.tolerance,
  );
  const reached = worst(estimate);
  if (reached > accuracy.tolerance) {
    throw new Refusal({ kind: "tolerance", method: "fd", wanted: accuracy.tolerance, reached });
  }
  return estimate.values;
}

/**
 * An entry's error counts against its own scale. Far from the money that vanishes, so the scale of
 * today's middle spot is the least that is used.
 */
function worstError(
  values: number[],
  errors: number[],
  spots: number,
  width: number,
  floor: number,
): number {
  const entrySize = (array: number[], entry: number): number =>
    sizeOf(array.slice(entry * width, (entry + 1) * width));
  const least = Math.max(entrySize(values, Math.floor((spots - 1) / 2)), floor, Number.MIN_VALUE);
  let worst = 0;
  for (let entry = 0; entry * width < values.length; entry++) {
    worst = Math.max(worst, entrySize(errors, entry) / Math.max(entrySize(values, entry), least));
  }
  return worst;
}

/** With next to no volatility the spots do not feel each other, and each has a grid of its own. */
function* solveEachEntry(
  problem: Problem,
  solver: Solver,
  dates: number[],
  spots: number[],
): Task<number[]> {
  const entries: number[] = [];
  for (const date of dates) {
    for (const spot of spots) {
      const [{ values }] = yield* solve(solver, [equationOf(problemAt(problem, date, spot))]);
      entries.push(...values);
      yield;
    }
  }
  return entries;
}

/** The problem on a later date, with both parties alive and collateral just called. */
function problemAt(problem: Problem, date: number, spot: number): Problem {
  const { trades, market, counterparty, issuer, collateral } = problem;
  const curves = market.curves.map((curve) => ({
    ...curve,
    forwards: seenFrom(curve.forwards, date),
  }));
  const factors = market.factors.map((own) => ({ ...own, spot, sigma: seenFrom(own.sigma, date) }));
  return {
    ...problem,
    trades: trades.map((trade) => ({ ...trade, maturity: trade.maturity - date })),
    market: { ...market, curves, factors },
    counterparty: { ...counterparty, hazard: seenFrom(counterparty.hazard, date) },
    issuer: { ...issuer, hazard: seenFrom(issuer.hazard, date) },
    collateral: date === 0 ? collateral : { ...collateral, openingBalance: undefined },
  };
}
