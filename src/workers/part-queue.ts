/** Runs the parts of one call a few at a time, but for those whose results are known. */
import { within } from "../cells/values/cell-error";
import type { Cache } from "./cache";
import type { Listener, Result } from "./pool";
import type { PartRequest } from "./protocol";

export interface PartOwner {
  /** Gives the function that cancels it. */
  start(request: string, listener: Listener): () => void;
  progress(fraction: number): void;
  finish(results: Float64Array[], milliseconds: number): void;
  fail(error: string): void;
}

export class PartQueue {
  private readonly results: (Float64Array | undefined)[];
  /** A stack of indices. The largest part goes first, so that the workers end together. */
  private readonly waiting: number[];
  private readonly running = new Map<number, () => void>();
  private readonly allWork: number;
  private workDone = 0;
  private milliseconds = 0;

  constructor(
    private readonly parts: PartRequest[],
    private readonly cache: Cache<Float64Array> | undefined,
    private readonly owner: PartOwner,
  ) {
    this.results = parts.map(({ key }) => cache?.get(key));
    this.waiting = [...parts.keys()]
      .filter((index) => !this.results[index])
      .sort((a, b) => this.workOf(a) - this.workOf(b) || b - a);
    this.allWork = this.waiting.reduce((sum, index) => sum + this.workOf(index), 0);
  }

  /** Starts up to `count` more parts. */
  run(count: number): void {
    for (const index of this.waiting.splice(-count).reverse()) {
      const cancel = this.owner.start(this.parts[index].request, {
        finish: (_, result) => this.collect(index, result),
        progress: () => this.owner.progress(this.workDone / this.allWork),
      });
      this.running.set(index, cancel);
    }
    if (this.running.size === 0)
      this.owner.finish(this.results as Float64Array[], this.milliseconds);
  }

  hasWaiting(): boolean {
    return this.waiting.length > 0;
  }

  cancel(): void {
    for (const cancel of this.running.values()) cancel();
  }

  /** The length of a request is the only guide to its cost. */
  private workOf(index: number): number {
    return this.parts[index].request.length;
  }

  private collect(index: number, result: Result): void {
    const { name, key } = this.parts[index];
    this.running.delete(index);
    if ("error" in result) return this.owner.fail(within(name, result.error));
    this.cache?.set(key, result.value as Float64Array);
    this.results[index] = result.value as Float64Array;
    this.milliseconds += result.milliseconds;
    this.workDone += this.workOf(index);
    this.run(1);
    // Last, because the owner may cancel on hearing of it.
    if (this.running.size > 0) this.owner.progress(this.workDone / this.allWork);
  }
}
