/**
 * A worker's side of the pool: it drives many tasks on one thread, a slice at a time. Each turn
 * gives one slice to calls that have not been tried and one to work that has proved long, so a
 * quick cell never waits for a long one to end.
 */
import type { JobOpener, Part, Task } from "../engine/math/task";
import { deferOnce } from "./defer";
import type { Order, Outcome, PartRequest, Report } from "./protocol";

const SLICE_MILLISECONDS = 10;

/** Begun tasks hold grids and tables, so only this many are kept. The others wait unopened. */
export const MOST_RUNNING = 32;

export interface TaskSource {
  open(request: string): Task<unknown>;
  openJob: JobOpener;
  encodePart(part: Part): PartRequest;
  describeFailure(error: unknown): string;
}

interface Work {
  id: number;
  traced: boolean;
  open(): Task<unknown>;
  task?: Task<unknown>;
  /** The blocks that the task asked for, until it has been given them. */
  blocks?: Float64Array[];
  /** For a share, how many of its blocks are ready. */
  done?: number;
}

/** Calls stay as they came until they are tried, since most then end at once. */
type Batch = Order & { kind: "calls"; next: number };

export class Scheduler {
  /** The newest batch goes first, and then they take turns. */
  private readonly untried: Batch[] = [];
  private readonly cancelledUntried = new Set<number>();
  /** Running, waiting, or paused until its blocks come. */
  private readonly live = new Map<number, Work>();
  private running: Work[] = [];
  private waiting: Work[] = [];
  private outcomes: Outcome[] = [];
  /** Read once for each slice: reading it costs a tenth of a quick call. */
  private clock = 0;
  private readonly wake = deferOnce(() => this.turn());

  constructor(
    private readonly source: TaskSource,
    private readonly post: (report: Report) => void,
  ) {
    this.wake();
  }

  receive(order: Order): void {
    if (order.kind === "calls") {
      this.untried.unshift({ ...order, next: 0 });
    } else if (order.kind === "share") {
      const open = (): Task<unknown> => this.computeShare(share, order.job, order.indices);
      const share: Work = { id: order.id, traced: order.traced, open };
      this.live.set(share.id, share);
      this.waiting.push(share);
    } else if (order.kind === "resume") {
      const work = this.live.get(order.id);
      if (work) this.running.unshift(Object.assign(work, { blocks: order.blocks }));
    } else if (order.kind === "cancel") {
      this.cancel(order.ids);
    }
    this.wake();
  }

  private cancel(ids: number[]): void {
    for (const id of ids) {
      this.live.get(id)?.task?.return(undefined);
      if (!this.live.delete(id)) this.cancelledUntried.add(id);
    }
    this.running = this.running.filter(({ id }) => this.live.has(id));
    this.waiting = this.waiting.filter(({ id }) => this.live.has(id));
  }

  private *computeShare(share: Work, job: unknown, indices: number[]): Task<Float64Array[]> {
    const block = yield* this.source.openJob(job);
    const results: Float64Array[] = [];
    for (const index of indices) {
      share.done = results.push(yield* block(index));
      yield;
    }
    return results;
  }

  private turn(): void {
    this.clock = performance.now();
    this.tryBatch();
    if (this.outcomes.length > 0 && this.running.length > 0) this.report();
    this.running.push(...this.waiting.splice(0, Math.max(MOST_RUNNING - this.running.length, 0)));
    const work = this.running.shift();
    if (work && this.advance(work)) this.running.push(work);
    this.report();
    if (this.untried.length + this.running.length + this.waiting.length > 0) this.wake();
  }

  private tryBatch(): void {
    const batch = this.untried.shift();
    if (!batch) return this.cancelledUntried.clear();
    const { ids, requests, traced } = batch;
    const deadline = this.clock + SLICE_MILLISECONDS;
    while (batch.next < ids.length && this.clock < deadline) {
      const request = requests[batch.next];
      const id = ids[batch.next++];
      if (this.cancelledUntried.delete(id)) continue;
      const work: Work = { id, traced, open: () => this.source.open(request) };
      if (this.advance(work)) this.keep(work);
    }
    if (batch.next < ids.length) this.untried.push(batch);
  }

  private keep(work: Work): void {
    if (this.running.length < MOST_RUNNING) {
      this.running.push(work);
      return;
    }
    work.task?.return(undefined);
    work.task = undefined;
    this.waiting.push(work);
  }

  /** Gives the work one slice, and says whether it wants another. */
  private advance(work: Work): boolean {
    if (work.traced) this.report(work.id);
    const start = this.clock;
    const outcome = this.step(work, start + SLICE_MILLISECONDS);
    this.clock = performance.now();
    outcome.milliseconds = this.clock - start;
    if ("value" in outcome || "error" in outcome) this.live.delete(work.id);
    else this.live.set(work.id, work);
    this.outcomes.push(outcome);
    if (work.traced) this.report();
    return "done" in outcome;
  }

  private step(work: Work, deadline: number): Outcome {
    const { id, blocks } = work;
    work.blocks = undefined;
    try {
      const task = (work.task ??= work.open());
      let step = task.next(blocks);
      for (; !step.done; step = task.next()) {
        if (step.value && "parts" in step.value)
          return { id, milliseconds: 0, parts: step.value.parts.map(this.source.encodePart) };
        if (step.value) return { id, milliseconds: 0, blocks: step.value };
        if (performance.now() >= deadline) return { id, milliseconds: 0, done: work.done ?? 0 };
      }
      return { id, milliseconds: 0, value: step.value };
    } catch (error) {
      return { id, milliseconds: 0, error: this.source.describeFailure(error) };
    }
  }

  private report(running?: number): void {
    const outcomes = this.outcomes;
    this.outcomes = [];
    this.post({ outcomes, running });
  }
}
