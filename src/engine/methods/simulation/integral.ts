/** The blocks of a price: each sums the adjustments over the paths of a few replicates. */
import { addAdjustments, adjustmentsOf } from "../../adjustments/adjustments";
import { type CreditPeriod, creditPeriods, discountAt, periodAt } from "../../adjustments/credit";
import { zeros } from "../../math/vectors";
import type { Task } from "../../math/task";
import { horizon } from "../../products/trade";
import { batchesOf } from "./draws";
import type { Plan } from "./plan";
import type { Setup } from "./setup";
import { Sweep } from "./sweep";

export const BLOCKS = 16;
const SCRAMBLINGS = 16;

/**
 * The sizes of the independent groups of paths whose spread gives the standard error. A group shares
 * its dates, so the paths within one are not independent, even under `mc`.
 */
export function replicateSizes({ method, fewTrades }: Plan, paths: number): number[] {
  const wanted = method === "qmc" ? SCRAMBLINGS : fewTrades ? 64 : 32;
  const count = Math.min(wanted, BLOCKS * Math.floor(paths / BLOCKS));
  return Array.from({ length: count }, (_, i) => Math.floor((paths + i) / count));
}

/** Walks the paths of a block through the time integral. */
export class Integral {
  readonly sweep: Sweep;
  /** For each problem at the current step: its adjustments' rates, and D times the step's width. */
  private readonly rates: number[][] = [];
  private readonly weights: number[] = [];
  private readonly plan: Plan;
  private readonly sizes: number[];
  private readonly credit: CreditPeriod[][];

  constructor(setup: Setup, paths: number) {
    const plan = (this.plan = setup.plan);
    this.sweep = new Sweep(setup, plan.stratumEnds.at(-1) ?? 0);
    this.sizes = replicateSizes(plan, paths);

    this.credit = plan.problems.map((problem) => creditPeriods(problem, horizon(problem)));
  }

  get replicatesPerBlock(): number {
    return this.sizes.length / BLOCKS;
  }

  /** Calls `visit` at every step, with the replicate's place in the block. */
  *walk(block: number, visit: (replicate: number) => Task<void> | void): Task<void> {
    const { sweep, replicatesPerBlock } = this;
    const ends = this.plan.stratumEnds;
    const halves = ends.map((end, i) => (end - (ends[i - 1] ?? 0)) / 2);
    const times: number[] = [];
    for (let place = 0; place < replicatesPerBlock; place++) {
      const replicate = block * replicatesPerBlock + place;
      for (const batch of batchesOf(replicate, this.sizes[replicate])) {
        halves.forEach((half, i) => {
          const reach = half * sweep.draws.date(batch, i);
          times[2 * i] = ends[i] - half - reach;
          times[2 * i + 1] = ends[i] - half + reach;
        });
        sweep.start(batch, times);
        for (let step = 0; step < times.length; step++) {
          yield* sweep.observe(times[step], step);
          this.setRates(times[step], halves[step >> 1]);
          const work = visit(place);
          if (work) yield* work;
        }
      }
    }
  }

  /** Adds what a row of exposures at the current step gives a problem's adjustments. */
  add(problem: number, exposures: number[], sums: Float64Array, at: number): void {
    addAdjustments(this.rates[problem], this.weights[problem], exposures, 0, sums, at);
  }

  private setRates(time: number, width: number): void {
    this.credit.forEach((periods, problem) => {
      const own = time - this.plan.leads[problem];
      const period = periodAt(periods, own);
      const counts = period !== undefined && own >= 0 && own <= period.end;
      this.rates[problem] = counts ? period.rates : [];
      this.weights[problem] = counts ? width * discountAt(period, own) : 0;
    });
  }
}

/** A block holds the sums for each of its replicates, and within that for each problem. */
export function priceBlocks(setup: Setup, paths: number): (block: number) => Task<Float64Array> {
  const problems = setup.plan.problems.length;
  const width = adjustmentsOf(setup.plan.problems[0]).length;
  return function* (block) {
    const integral = new Integral(setup, paths);
    const exposures = zeros(width);
    const sums = new Float64Array(integral.replicatesPerBlock * problems * width);
    yield* integral.walk(block, (replicate) => {
      for (let problem = 0; problem < problems; problem++) {
        const at = (replicate * problems + problem) * width;
        integral.sweep.sumExposures(problem, exposures);
        integral.add(problem, exposures, sums, at);
      }
    });
    return sums;
  };
}
