/** Marches the equation back from the last maturity, on one discretisation. */
import { creditPeriods, discountBetween } from "../../adjustments/credit";
import { lagrangeWeights } from "../../math/interpolate";
import { zeros } from "../../math/quadrature";
import { multiply, StiffStepper } from "../../math/stiff-stepper";
import type { Task } from "../../math/task";
import { horizon } from "../../products/trade";
import { sourceVariance } from "../equation/equation";
import type { DefaultDate, Equation } from "../equation/source";
import { dateIn, type Piece, settlementDelay, timeline } from "../equation/timeline";
import { type Discretisation, type Grid, intervalOn } from "./grid";

/** A date on which the answer is read, and the values of w at which it is. */
export interface Column {
  date: number;
  /** The clock then. */
  variance: number;
  positions: number[];
}

export const TODAYS_SPOT: Column = { date: 0, variance: 0, positions: [0] };

const NODES_PER_PAUSE = 2000;

function arrays(count: number, { nodes }: Grid): Float64Array[] {
  // One buffer, because allocating each small array apart costs more than a step does.
  const buffer = new Float64Array(count * nodes.length);
  return Array.from({ length: count }, (_, i) =>
    buffer.subarray(i * nodes.length, (i + 1) * nodes.length),
  );
}

function addReadings(
  grid: Grid,
  solutions: Float64Array[],
  column: Column,
  factor: number,
  out: number[],
): void {
  column.positions.forEach((w, position) => {
    const { first, weights } = lagrangeWeights(
      grid.nodes,
      w - grid.velocity * column.variance,
      grid.stencil,
    );
    const gain = factor * grid.gain(column.variance, w);
    solutions.forEach((solution, i) => {
      const reading = weights.reduce((sum, weight, j) => sum + weight * solution[first + j], 0);
      out[position * solutions.length + i] += gain * reading;
    });
  });
}

/** The pieces that the equation covers: all but the first margin period, which no later call reaches. */
function piecesToMarch(equation: Equation, columns: Column[]): Piece[] {
  const delay = settlementDelay(equation.problem.collateral);
  const dates = columns.map(({ date }) => date + delay);
  return timeline(equation, dates).filter(({ opening }) => !opening);
}

/** The slowest clock, which lets a σ of 0 be stepped like any other. */
const SLOWEST = 1e-30;

/** The fastest rate at which a piece's source changes through discounting and diffusion alone. */
function decayIn({ period }: Piece, growth: number): number {
  return Math.max(Math.abs(period.decay), Math.abs(period.hazard), growth ** 2 / 8);
}

/**
 * For each column, the adjustments at each position in turn, from defaults that come after a call on
 * that date has settled. With a delay the equation runs on the dates of the calls.
 */
export function* march(
  equation: Equation,
  { grids, scheme, steps }: Discretisation,
  columns: Column[],
): Task<number[][]> {
  const { problem, rows, width, book } = equation;
  const delay = settlementDelay(problem.collateral);
  const periods = creditPeriods(problem, horizon(problem));
  const pieces = piecesToMarch(equation, columns).reverse();
  const results = columns.map(({ positions }) => zeros(positions.length * rows * width));
  const columnAt = new Map(columns.map(({ date }, i) => [date + delay, i]));
  let work = 0;

  for (const grid of grids) {
    const stepper = new StiffStepper(scheme, grid.mass, grid.operator);
    const [weighted, ...solutions] = arrays(1 + rows * width, grid);
    const loads = scheme.stages.map(() => arrays(rows * width, grid));
    const loadsOf = solutions.map((_, i) => loads.map((stage) => stage[i]));
    const started = solutions.map(() => false);

    for (const piece of pieces) {
      const { decay } = piece.period;
      const rates = piece.period.rates;
      // Solutions are held in money of the piece's start, so a steep discount cannot underflow.
      const carried = Math.exp(-decay * (piece.to - piece.from));
      for (const solution of solutions)
        for (let i = 0; i < solution.length; i++) solution[i] *= carried;
      const speed = Math.max(book.clockRateAfter((piece.from + piece.to) / 2 - delay), SLOWEST);
      const dates = steps(piece, decayIn(piece, book.growth * Math.sqrt(speed)));
      for (let step = dates.length - 1; step > 0; step--) {
        const length = dates[step] - dates[step - 1];
        for (let stage = 0; stage < loads.length; stage++) {
          const time = dates[step] - scheme.stages[stage] * length;
          const defaultDate = dateIn(piece, time, problem.collateral);
          const source = equation.source(defaultDate, intervalOn(grid, book.clock(time - delay)));
          grid.load(source, Math.exp(-decay * (time - piece.from)), loads[stage]);
          if ((work += grid.nodes.length * problem.trades.length) > NODES_PER_PAUSE) {
            work = 0;
            yield;
          }
        }
        stepper.setStep(length * speed);
        for (let i = 0; i < solutions.length; i++) {
          const rate = rates[i % width];
          started[i] ||= rate !== 0 && loadsOf[i].some(hasAny);
          if (!started[i]) continue;
          multiply(grid.mass, solutions[i], weighted);
          stepper.advance(weighted, loadsOf[i], rate / speed, solutions[i]);
        }
      }
      const column = columnAt.get(piece.from);
      if (column !== undefined) {
        const discount = discountBetween(periods, columns[column].date, piece.from);
        addReadings(grid, solutions, columns[column], discount, results[column]);
      }
    }
  }
  return results;
}

function hasAny(load: Float64Array): boolean {
  for (let i = 0; i < load.length; i++) if (load[i] !== 0) return true;
  return false;
}

/** The expectation from today of one date's source, which is the equation's final value. */
export function* diffuse(
  equation: Equation,
  { grids, scheme, steps }: Discretisation,
  defaultDate: DefaultDate,
): Task<number[]> {
  const variance = sourceVariance(equation, defaultDate);
  const result = zeros(equation.rows * equation.width);
  const dates = steps({ from: 0, to: variance, sharpEnd: true }, 0);
  for (const grid of grids) {
    const stepper = new StiffStepper(scheme, grid.mass, grid.operator);
    const [weighted, solutions] = [arrays(result.length, grid), arrays(result.length, grid)];
    grid.load(equation.source(defaultDate, intervalOn(grid, variance)), 1, weighted);
    for (let step = dates.length - 1; step > 0; step--) {
      stepper.setStep(dates[step] - dates[step - 1]);
      solutions.forEach((solution, i) => {
        stepper.advance(weighted[i], [], 0, solution);
        multiply(grid.mass, solution, weighted[i]);
      });
      yield;
    }
    addReadings(grid, solutions, TODAYS_SPOT, 1, result);
  }
  return result;
}
