/** Hands calls to workers, spreads their blocks and parts over them, and outlives their deaths. */
import type { Blocks } from "../engine/math/task";
import type { Cache } from "./cache";
import { Lane, type LaneOwner, type Patience } from "./lane";
import { PartQueue } from "./part-queue";
import type { Connect, Outcome, PartRequest } from "./protocol";

/** A call is given up after this many workers have died under it with no culprit named. */
const MOST_LOSSES = 3;

const STOPPED =
  "The calculation stopped responding or ran out of memory. Recalculate the cell, or ask for less work.";
const NOT_LOADED =
  "XVA could not load its calculation script. Check the connection, then recalculate.";

export interface PoolOptions {
  size: number;
  connectWorker: Connect;
  /** Runs on this thread, for when no worker will load. */
  connectLocal: Connect;
  patience?: Patience;
}

export type Result = { value: unknown; milliseconds: number } | { error: string };

export interface Listener {
  finish(call: Call, result: Result): void;
  /** The call has had a turn and wants more. Of any blocks or parts, it says how much is done. */
  progress(call: Call, fraction?: number): void;
}

/** The part of a call, or of its blocks, that one worker has. */
interface Assignment {
  id: number;
  call: Call;
  lane: Lane<Assignment>;
  /** For a share: its blocks, and how many of them are ready. */
  indices?: number[];
  done: number;
}

export class Call {
  milliseconds = 0;
  losses = 0;
  /** The call itself, then any shares of its blocks. */
  assignments: Assignment[] = [];
  spread?: { blocks: Float64Array[]; sharesLeft: number };
  parts?: PartQueue;
  /** For a part: the queue that started it. */
  queue?: PartQueue;

  constructor(
    readonly request: string,
    readonly listener: Listener,
    /** The results of earlier parts, by their keys. */
    readonly partCache?: Cache<Float64Array>,
  ) {}
}

export class Pool implements LaneOwner<Assignment> {
  private lanes: Lane<Assignment>[] = [];
  private workersWanted: number;
  private readonly spreading = new Set<Call>();
  private lastId = 0;

  constructor(private readonly options: PoolOptions) {
    this.workersWanted = options.size;
    this.fill();
  }

  submit(call: Call): void {
    this.fill();
    const lane = this.lanes.reduce((best, next) => (next.work.size < best.work.size ? next : best));
    const assignment: Assignment = { id: ++this.lastId, call, lane, done: 0 };
    call.assignments = [assignment];
    call.milliseconds = 0;
    lane.addCall(assignment, assignment.id, call.request, call.losses > 0);
  }

  /** Its listener hears nothing more. */
  cancel(call: Call): void {
    for (const { lane, id } of call.assignments) lane.cancel(id);
    call.assignments = [];
    if (call.spread) this.endSpread(call);
    call.parts?.cancel();
    call.parts = undefined;
  }

  close(): void {
    for (const lane of this.lanes.splice(0)) lane.close();
  }

  onOutcome(assignment: Assignment, outcome: Outcome): void {
    const { call } = assignment;
    call.milliseconds += outcome.milliseconds;
    if ("error" in outcome) {
      this.fail(call, outcome.error);
    } else if ("blocks" in outcome) {
      this.spread(call, outcome.blocks);
      call.listener.progress(call);
    } else if ("parts" in outcome) {
      this.runParts(assignment, outcome.parts);
    } else if ("done" in outcome) {
      this.noteProgress(assignment, outcome.done);
    } else if (assignment.indices) {
      this.collect(assignment, assignment.indices, outcome.value as Float64Array[]);
    } else {
      call.listener.finish(call, { value: outcome.value, milliseconds: call.milliseconds });
    }
  }

  onLoss(lane: Lane<Assignment>, culprit: Assignment | undefined): void {
    this.lanes = this.lanes.filter((other) => other !== lane);
    const nothingLoads = !lane.loaded && this.workersWanted === 0;
    if (!lane.loaded && !nothingLoads) this.workersWanted--;
    // Results do not depend on who computes them, so each call simply starts again.
    for (const call of new Set([...lane.work.values()].map(({ call }) => call))) {
      // A part is dropped when its call starts again or fails.
      if (call.assignments.length === 0) continue;
      if (lane.loaded && (!culprit || call.losses === 0)) call.losses++;
      if (nothingLoads) {
        this.fail(call, NOT_LOADED);
      } else if (call === culprit?.call || call.losses >= MOST_LOSSES) {
        this.fail(call, STOPPED);
      } else {
        this.cancel(call);
        this.submit(call);
      }
    }
    // The network may be back by the next call.
    if (nothingLoads) this.workersWanted = this.options.size;
  }

  private fill(): void {
    const { connectWorker, connectLocal, patience } = this.options;
    while (this.lanes.length < this.workersWanted) {
      try {
        this.lanes.push(new Lane(connectWorker, this, patience));
      } catch {
        // The host has no Workers, or forbids them.
        this.workersWanted--;
      }
    }
    if (this.lanes.length === 0) this.lanes.push(new Lane(connectLocal, this));
  }

  private spread(call: Call, { job, count }: Blocks): void {
    // Every worker repeats the job's set-up, which is waste once there is work enough for all.
    const busy = this.spreading.size >= 2 * this.lanes.length || call.queue?.hasWaiting();
    const lanes = (busy ? [call.assignments[0].lane] : this.lanes).slice(0, Math.max(count, 1));
    call.spread = { blocks: new Array<Float64Array>(count), sharesLeft: lanes.length };
    this.spreading.add(call);
    lanes.forEach((lane, first) => {
      const indices: number[] = [];
      for (let index = first; index < count; index += lanes.length) indices.push(index);
      const share: Assignment = { id: ++this.lastId, call, lane, indices, done: 0 };
      call.assignments.push(share);
      lane.addShare(share, { kind: "share", id: share.id, job, indices, traced: call.losses > 0 });
    });
  }

  private runParts({ call, lane, id }: Assignment, parts: PartRequest[]): void {
    call.parts = new PartQueue(parts, call.partCache, {
      start: (request, listener) => {
        const part = new Call(request, listener);
        part.queue = call.parts;
        this.submit(part);
        return () => this.cancel(part);
      },
      progress: (fraction) => call.listener.progress(call, fraction),
      fail: (error) => this.fail(call, error),
      finish(blocks, milliseconds): void {
        call.parts = undefined;
        call.milliseconds += milliseconds;
        lane.send({ kind: "resume", id, blocks });
      },
    });
    // Two for each worker, so that none waits for the page to hand it the next.
    call.parts.run(2 * this.lanes.length);
  }

  private noteProgress(share: Assignment, done: number): void {
    const { call } = share;
    const { assignments, spread, listener } = call;
    if (!spread || done === share.done) return listener.progress(call);
    share.done = done;
    listener.progress(
      call,
      assignments.reduce((sum, part) => sum + part.done, 0) / spread.blocks.length,
    );
  }

  private collect(share: Assignment, indices: number[], results: Float64Array[]): void {
    const { call } = share;
    const { spread } = call;
    if (!spread) return;
    indices.forEach((index, i) => (spread.blocks[index] = results[i]));
    this.noteProgress(share, indices.length);
    // The listener may have cancelled the call on hearing of its progress.
    if (--spread.sharesLeft > 0 || !call.spread) return;
    this.endSpread(call);
    const [owner] = call.assignments;
    call.assignments = [owner];
    owner.lane.send({ kind: "resume", id: owner.id, blocks: spread.blocks });
  }

  private endSpread(call: Call): void {
    call.spread = undefined;
    this.spreading.delete(call);
  }

  private fail(call: Call, error: string): void {
    this.cancel(call);
    call.listener.finish(call, { error });
  }
}
