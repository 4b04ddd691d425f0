/**
 * Work that can be paused. A solver is a generator that yields every few milliseconds, so whoever
 * drives it can serve other work or drop it. It never reads a clock: results cannot depend on how
 * it is driven.
 */
export type Task<Result> = Generator<
  Blocks | Parts | undefined,
  Result,
  Float64Array[] | undefined
>;

/**
 * A request to compute `count` independent blocks of one job, in any order and on any thread. The
 * driver resumes the task with their results in the order of their indices.
 */
export interface Blocks {
  /** Plain data, which survives a structured clone. */
  job: unknown;
  count: number;
}

/**
 * An offer of independent pieces of work, which may ask for blocks in their turn. A driver that has
 * threads resumes the task with their results, in order. Any other leaves the work to the task.
 */
export interface Parts {
  parts: Part[];
}

export interface Part {
  /** What a message calls it. */
  name: string;
  /** Plain data, which alone decides the result. */
  job: unknown;
}

/** Does the set-up that a job's blocks share, and gives the function that computes one of them. */
export type JobOpener = (job: unknown) => Task<(index: number) => Task<Float64Array>>;

/** Runs a task to its end on this thread. */
export function runTask<Result>(task: Task<Result>, openJob: JobOpener): Result {
  let step = task.next();
  while (!step.done) {
    const blocks = step.value;
    if (blocks === undefined || "parts" in blocks) {
      step = task.next();
      continue;
    }
    const block = runTask(openJob(blocks.job), openJob);
    step = task.next(Array.from({ length: blocks.count }, (_, i) => runTask(block(i), openJob)));
  }
  return step.value;
}
