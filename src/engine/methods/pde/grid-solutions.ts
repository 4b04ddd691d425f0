import { intervalOf } from "../../math/features";
import { multiply, type Scheme, StiffStepper } from "../../math/stiff-stepper";
import type { Grid } from "./grid";

export function arrays(count: number, size: number): Float64Array[] {
  // One buffer, because allocating each small array apart costs more than a step does.
  const buffer = new Float64Array(count * size);
  return Array.from({ length: count }, (_, i) => buffer.subarray(i * size, (i + 1) * size));
}

export function hasAny(load: Float64Array): boolean {
  for (let i = 0; i < load.length; i++) if (load[i] !== 0) return true;
  return false;
}

/** The solutions on one grid, one for each adjustment of each row, and what a step of them needs. */
export class GridSolutions {
  readonly stepper: StiffStepper;
  readonly solutions: Float64Array[];
  /** For each stage of a step, one for each solution. */
  readonly loads: Float64Array[][];
  /** For a risky close-out: the sum of the solutions at each stage in turn, as last guessed. */
  readonly guess: Float64Array;
  private readonly latest: Float64Array;
  private readonly weighted: Float64Array;
  private readonly loadsOf: Float64Array[][];
  private readonly started: boolean[];

  constructor(
    readonly grid: Grid,
    private readonly scheme: Scheme,
    count: number,
  ) {
    const size = grid.nodes.length;
    this.stepper = new StiffStepper(scheme, grid.mass, grid.operator);
    [this.weighted, ...this.solutions] = arrays(1 + count, size);
    [this.guess, this.latest] = arrays(2, scheme.stages.length * size);
    this.loads = scheme.stages.map(() => arrays(count, size));
    this.loadsOf = this.solutions.map((_, i) => this.loads.map((stage) => stage[i]));
    this.started = this.solutions.map(() => false);
  }

  scale(factor: number): void {
    for (const array of [...this.solutions, this.guess])
      for (let i = 0; i < array.length; i++) array[i] *= factor;
  }

  /** Takes the step, with each load times its adjustment's rate. */
  advance(rates: number[]): void {
    const { solutions, started, loadsOf, weighted } = this;
    for (let i = 0; i < solutions.length; i++) {
      const rate = rates[i % rates.length];
      started[i] ||= rate !== 0 && loadsOf[i].some(hasAny);
      if (!started[i]) continue;
      multiply(this.grid.mass, solutions[i], weighted);
      this.stepper.advance(weighted, loadsOf[i], rate, solutions[i]);
    }
  }

  /** What the sum of the solutions would be at each stage, if the step were taken with these loads. */
  trial(rates: number[]): Float64Array {
    const { weighted, latest } = this;
    const [sum, ...loads] = arrays(1 + this.loads.length, weighted.length);
    this.solutions.forEach((solution, k) => {
      for (let i = 0; i < sum.length; i++) sum[i] += solution[i];
      this.loadsOf[k].forEach((load, stage) => {
        for (let i = 0; i < sum.length; i++) loads[stage][i] += rates[k] * load[i];
      });
    });
    multiply(this.grid.mass, sum, weighted);
    this.stepper.advance(weighted, loads, 1, sum, latest);
    return latest;
  }

  /** Carries the guess on in a straight line, to a step that is `ratio` times as long as the last. */
  extrapolate(ratio: number): void {
    const { guess, scheme } = this;
    const { stages } = scheme;
    const size = this.weighted.length;
    for (let i = 0; i < size; i++) {
      const end = guess[guess.length - size + i];
      const slope = (ratio * (end - guess[i])) / (1 - stages[0]);
      for (let k = 0; k < stages.length; k++) guess[k * size + i] = end + slope * stages[k];
    }
  }

  /** This grid's part of the guess at a stage, by a cubic. It is flat beyond the grid's ends. */
  guessAt(stage: number, variance: number, w: number): number {
    const { nodes, velocity, gain } = this.grid;
    const last = nodes.length - 1;
    const y = Math.min(Math.max(w - velocity * variance, nodes[0]), nodes[last]);
    const first = Math.min(Math.max(intervalOf(nodes, y) - 1, 0), last - 3);
    let sum = 0;
    for (let i = first; i < first + 4; i++) {
      let [above, below] = [this.guess[stage * nodes.length + i], 1];
      for (let j = first; j < first + 4; j++) {
        if (j === i) continue;
        above *= y - nodes[j];
        below *= nodes[i] - nodes[j];
      }
      sum += above / below;
    }
    return gain(variance, w) * sum;
  }
}
