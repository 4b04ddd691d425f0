/** Marches the equation back from the last maturity, on one discretisation. */
import { creditPeriods, discountBetween } from "../../adjustments/credit";
import { isRisky } from "../../adjustments/problem";
import { lagrangeWeights } from "../../math/interpolate";
import { zeros } from "../../math/vectors";
import { multiply, StiffStepper } from "../../math/stiff-stepper";
import type { Task } from "../../math/task";
import { horizon } from "../../products/trade";
import { checkLimit } from "../../refusal";
import { sourceVariance } from "../equation/equation";
import type { InstantSource } from "../equation/instant-source";
import { sizeOf } from "../equation/solver";
import type { DefaultDate, Equation, Source } from "../equation/source";
import { dateIn, type Piece, settlementDelay, timeline } from "../equation/timeline";
import { closedOut, MOST_PASSES, settled, uncollateralisedSign } from "./close-out";
import { type Discretisation, type Grid, intervalOn } from "./grid";
import { arrays, GridSolutions } from "./grid-solutions";

/** A date on which the answer is read, and the values of w at which it is. */
export interface Column {
  date: number;
  /** The clock then. */
  variance: number;
  positions: number[];
}

export const TODAYS_SPOT: Column = { date: 0, variance: 0, positions: [0] };

const NODES_PER_PAUSE = 2000;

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
  const risky = isRisky(problem);
  const sign = risky ? uncollateralisedSign(problem) : 0;
  const states = grids.map((grid) => new GridSolutions(grid, scheme, rows * width));
  let work = 0;
  let lastLength = Infinity;

  /** The source with the adjustments as they are guessed at a stage. `discount` is that of the loads. */
  function withGuess(source: Source, grid: Grid, stage: number, discount: number): Source {
    const { variance } = source;
    function adjustment(w: number): number {
      let sum = 0;
      for (const state of states) sum += state.guessAt(stage, variance, w);
      return sum / discount;
    }
    const points = Array.from(grid.nodes, (y) => y + grid.velocity * variance);
    return closedOut(source as InstantSource, problem.collateral, adjustment, points, sign);
  }

  for (const piece of pieces) {
    const { decay } = piece.period;
    // Solutions are held in money of the piece's start, so a steep discount cannot underflow.
    for (const state of states) state.scale(Math.exp(-decay * (piece.to - piece.from)));
    const speed = Math.max(book.clockRateAfter((piece.from + piece.to) / 2 - delay), SLOWEST);
    const rates = piece.period.rates.map((rate) => rate / speed);
    const feedback = risky ? sizeOf(piece.period.rates) : 0;
    const dates = stepsOf(piece, steps, decayIn(piece, book.growth * Math.sqrt(speed)), feedback);
    // Passes stop well within what the steps themselves leave.
    const share = 1e-4 * (dates.length - 1) ** -5;
    for (let step = dates.length - 1; step > 0; step--) {
      const length = dates[step] - dates[step - 1];
      const times = scheme.stages.map((stage) => dates[step] - stage * length);
      const sources = grids.map((grid) =>
        times.map((time) =>
          equation.source(
            dateIn(piece, time, problem.collateral),
            intervalOn(grid, book.clock(time - delay)),
          ),
        ),
      );
      for (const state of states) {
        state.stepper.setStep(length * speed);
        if (risky) state.extrapolate(Math.min(length / lastLength, 4));
      }
      for (let pass = 0; pass < MOST_PASSES; pass++) {
        for (const [i, { grid, loads }] of states.entries()) {
          for (const [stage, source] of sources[i].entries()) {
            const discount = Math.exp(-decay * (times[stage] - piece.from));
            grid.load(
              risky ? withGuess(source, grid, stage, discount) : source,
              discount,
              loads[stage],
            );
            if ((work += grid.nodes.length * problem.trades.length) > NODES_PER_PAUSE) {
              work = 0;
              yield;
            }
          }
        }
        if (!risky) break;
        const done = states.map((own) =>
          settled(own.guess, own.trial(rates), feedback * length, share),
        );
        if (done.every(Boolean)) break;
      }
      for (const state of states) state.advance(rates);
      lastLength = length;
    }
    const column = columnAt.get(piece.from);
    if (column === undefined) continue;
    const discount = discountBetween(periods, columns[column].date, piece.from);
    for (const { grid, solutions } of states)
      addReadings(grid, solutions, columns[column], discount, results[column]);
  }
  return results;
}

/** Passes only converge while a step times the `feedback` is below 1, so a piece is cut to that length. */
function stepsOf(
  piece: Piece,
  steps: Discretisation["steps"],
  decay: number,
  feedback: number,
): number[] {
  const count = Math.ceil(feedback * (piece.to - piece.from));
  if (count <= 1) return steps(piece, decay);
  checkLimit("gridSteps", count);
  const cut = (i: number): number =>
    i === count ? piece.to : piece.from + ((piece.to - piece.from) * i) / count;
  const dates = [piece.from];
  for (let i = 0; i < count; i++) {
    const [sharpStart, sharpEnd] = [piece.sharpStart && i === 0, piece.sharpEnd && i + 1 === count];
    dates.push(...steps({ from: cut(i), to: cut(i + 1), sharpStart, sharpEnd }, decay).slice(1));
  }
  return dates;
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
    const [weighted, solutions] = [0, 1].map(() => arrays(result.length, grid.nodes.length));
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
