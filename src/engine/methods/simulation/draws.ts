import { wordsToNormals } from "../../math/normal-tables";
import { fillWords, seedKey, wordToUniform } from "../../math/random";
import { fillSobol, SOBOL_DIMENSIONS } from "../../math/sobol";
import { looksBack, type Plan } from "./plan";

/** The most paths that are simulated side by side. They share their dates, and so their tables. */
export const BATCH = 1024;

/** Some consecutive paths of one replicate. Replicates are independent of each other. */
export interface Batch {
  replicate: number;
  /** Its place among the replicate's batches. */
  index: number;
  size: number;
}

export function* batchesOf(replicate: number, paths: number): Generator<Batch> {
  for (let index = 0; index * BATCH < paths; index++) {
    yield { replicate, index, size: Math.min(BATCH, paths - index * BATCH) };
  }
}

/** What a stream of numbers is for. The first two are the spans of the bridge. */
const PURPOSES = [
  "bridge",
  "later bridge",
  "date",
  "move",
  "call",
  "recount",
  "branch",
  "time",
  "tilt",
] as const;
export type Purpose = (typeof PURPOSES)[number];

const VARIABLE_SLOTS = 2048;
const BATCH_SLOTS = 2 ** 16;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/**
 * The random numbers of a simulation. Each has an address: replicate, batch, purpose, position and
 * variable. So a block is the same on any worker, and more dates or variables leave the others alone.
 */
export class Draws {
  private readonly seed: number;
  private readonly sobol: boolean;
  private readonly materialFactors: number;
  /** With a lag, the moves take every other Sobol coordinate. */
  private readonly stride: number;
  private readonly words = new Int32Array(BATCH);
  private readonly key = new Int32Array(2);
  private walked = new Float64Array(0);

  constructor(plan: Plan) {
    this.seed = seedKey(plan.seed);
    this.sobol = plan.method === "qmc";
    this.materialFactors = plan.materialFactors;
    this.stride = looksBack(plan) ? 2 : 1;
  }

  /** The normals for a node of the bridge. Sobol points drive the first nodes of the first span. */
  bridge(batch: Batch, span: number, node: number, state: number, normals: Float64Array): void {
    const { materialFactors, stride } = this;
    const leading = span === 0 && state < materialFactors;
    const dimension = leading ? stride * (node * materialFactors + state) : Infinity;
    this.fill(batch, streamOf(PURPOSES[span], node, state), dimension, normals);
  }

  /** Each step is an integral of its own, so all use the best Sobol coordinates, scrambled anew. */
  normals(
    batch: Batch,
    purpose: Purpose,
    position: number,
    variable: number,
    normals: Float64Array,
  ): void {
    const offset = purpose === "date" ? 0 : purpose === "move" ? 1 : Infinity;
    this.fill(
      batch,
      streamOf(purpose, position, variable),
      this.stride * variable + offset,
      normals,
    );
  }

  /** A standard random walk from 0, for the calls that are skipped before `call`. */
  walk(batch: Batch, call: number, steps: number): Float64Array {
    if (this.walked.length <= steps + BATCH) this.walked = new Float64Array(2 * (steps + BATCH));
    const { walked } = this;
    // Its streams count down from the last variable, which no law reaches.
    for (let done = 0, slot = VARIABLE_SLOTS - 1; done < steps; done += BATCH, slot--) {
      const part = { ...batch, size: Math.min(steps - done, BATCH) };
      this.fill(part, streamOf("call", call, slot), Infinity, walked.subarray(done + 1));
    }
    for (let i = 1; i <= steps; i++) walked[i] += walked[i - 1];
    return walked;
  }

  /** Where a stratum's dates fall, from 0 to 1. A replicate's batches spread evenly over it. */
  date({ replicate, index }: Batch, stratum: number): number {
    return (this.uniform(replicate, "time", stratum) + index * GOLDEN_RATIO) % 1;
  }

  /** The offset, from 0 to 1, with which the batch's paths are dealt out to the tilts. */
  deal({ replicate, index }: Batch): number {
    return this.uniform(replicate, "tilt", index);
  }

  private uniform(replicate: number, purpose: Purpose, position: number): number {
    fillWords(this.seed, replicate * BATCH_SLOTS, streamOf(purpose, position, 0), 1, this.key);
    return wordToUniform(this.key[0]);
  }

  private fill(
    { replicate, index, size }: Batch,
    stream: number,
    dimension: number,
    normals: Float64Array,
  ): void {
    const { seed, words, key } = this;
    if (this.sobol && dimension < SOBOL_DIMENSIONS) {
      fillWords(seed, replicate * BATCH_SLOTS, stream, key.length, key);
      fillSobol(dimension, key, index * BATCH, size, words);
    } else {
      fillWords(seed, replicate * BATCH_SLOTS + index, stream, size, words);
    }
    wordsToNormals(words, size, normals);
  }
}

function streamOf(purpose: Purpose, position: number, variable: number): number {
  return (position * PURPOSES.length + PURPOSES.indexOf(purpose)) * VARIABLE_SLOTS + variable;
}
