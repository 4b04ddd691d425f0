/**
 * The blocks of an exposure profile. A quantile needs all of a time's samples at once, so these blocks
 * divide the times, not the paths. Every time uses the same normals, which keeps the profile smooth.
 */
import { COLLATERAL, MARGIN, NEGATIVE, POSITIVE } from "../../adjustments/adjustments";
import { weightedQuantile } from "../../math/statistics";
import type { Task } from "../../math/task";
import { addMultiple, vectors } from "../../math/vectors";
import type { ExposureRequest } from "../tables";
import { batchesOf } from "./draws";
import { BLOCKS } from "./integral";
import { keepsAccount, type Plan } from "./plan";
import type { Setup } from "./setup";
import { Sweep } from "./sweep";

/** EE, ENE, PFE, the collateral and any initial margin. */
export const PROFILE_COLUMNS = 5;

/** Longer runs are cut into pieces of this many paths, and their quantiles are averaged. */
const MOST_SAMPLES = 2 ** 16;
/** Under a minimum transfer, this many times share one walk through the calls. */
const TIMES_PER_WALK = 32;

/** The indices of the times that are simulated together. Block b takes groups b, b + BLOCKS, … */
export function timeGroups(plan: Plan, times: number[]): number[][] {
  const size = keepsAccount(plan) ? TIMES_PER_WALK : 1;
  const indices = times.map((_, i) => i);
  return Array.from({ length: Math.ceil(times.length / size) }, (_, group) =>
    indices.slice(group * size, (group + 1) * size),
  );
}

/** A block holds the columns for every time, with 0 for the times of other blocks. */
export function profileBlocks(
  setup: Setup,
  paths: number,
  { times, quantile }: ExposureRequest,
): (block: number) => Task<Float64Array> {
  const groups = timeGroups(setup.plan, times);
  const pieces = Math.ceil(paths / MOST_SAMPLES);
  return function* (block) {
    const result = new Float64Array(times.length * PROFILE_COLUMNS);
    const sweep = new Sweep(setup, times[times.length - 1]);
    const exposures = vectors(groups[0].length, Math.ceil(paths / pieces));
    const weights = vectors(groups[0].length, Math.ceil(paths / pieces));
    for (const group of groups.filter((_, i) => i % BLOCKS === block)) {
      const groupTimes = group.map((index) => times[index]);
      for (let piece = 0; piece < pieces; piece++) {
        const size = Math.floor((paths + piece) / pieces);
        const sums = yield* sample(sweep, groupTimes, piece, size, exposures, weights);
        for (const [step, index] of group.entries()) {
          const sampled = weights[step].subarray(0, size);
          // Dividing by the weights themselves, not their expectation, keeps a certain exposure exact.
          const total = sampled.reduce((sum, weight) => sum + weight);
          const means = sums[step].map((sum) => sum / total);
          const potential =
            quantile === undefined
              ? 0
              : weightedQuantile(exposures[step].subarray(0, size), sampled, quantile);
          [means[POSITIVE], means[NEGATIVE], potential, means[COLLATERAL], means[MARGIN]].forEach(
            (figure, column) => {
              result[index * PROFILE_COLUMNS + column] += figure / pieces;
            },
          );
          yield;
        }
      }
    }
    return result;
  };
}

/** Records (V−X)⁺ and the weight of each path at each time, and gives the weighted sums of the exposures. */
function* sample(
  sweep: Sweep,
  times: number[],
  replicate: number,
  size: number,
  exposures: Float64Array[],
  weights: Float64Array[],
): Task<Float64Array[]> {
  const sums = vectors(times.length, MARGIN + 1);
  const row = new Float64Array(MARGIN + 1);
  let first = 0;
  for (const batch of batchesOf(replicate, size)) {
    sweep.start(batch, times);
    for (let step = 0; step < times.length; step++) {
      yield* sweep.observe(times[step], step);
      sweep.sumExposures(0, row);
      addMultiple(sums[step], 1, row, MARGIN + 1);
      const likelihoods = sweep.weightsOf(0);
      const [values] = sweep.observer.now.values;
      const [collateral] = sweep.observer.collateral;
      for (let i = 0; i < batch.size; i++) {
        const net = values[i] - collateral[i] - (sweep.observer.margins?.[0][i] ?? 0);
        exposures[step][first + i] = net > 0 ? net : 0;
        weights[step][first + i] = likelihoods[i];
      }
    }
    first += batch.size;
  }
  return sums;
}
