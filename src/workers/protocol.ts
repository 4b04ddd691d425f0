/** What the page and its workers say to each other. All of it survives a structured clone. */
import type { Blocks } from "../engine/math/task";

/** With `traced`, the worker names the work before each slice, so that a crash can be blamed. */
export type Order =
  /** Requests are JSON text, which is the cache's key too and is copied faster than arrays are. */
  | { kind: "calls"; ids: number[]; requests: string[]; traced: boolean }
  /** Compute these blocks of a job. */
  | { kind: "share"; id: number; job: unknown; indices: number[]; traced: boolean }
  /** Carry on with a call that asked for blocks, or offered parts. */
  | { kind: "resume"; id: number; blocks: Float64Array[] }
  | { kind: "cancel"; ids: number[] }
  | { kind: "ping" };

/** A part of a call, which runs as a call of its own. */
export interface PartRequest {
  name: string;
  request: string;
  /** A digest of the request, which can be too long to keep. */
  key: string;
}

/** `milliseconds` is the time that the work has had since it was last reported on. */
export type Outcome = { id: number; milliseconds: number } & (
  | { value: unknown }
  | { error: string }
  | { blocks: Blocks }
  | { parts: PartRequest[] }
  /** How many blocks of a share are ready. */
  | { done: number }
);

/** A worker reports once it has loaded, and after every turn. */
export interface Report {
  outcomes: Outcome[];
  /** The traced work that is about to run. */
  running?: number;
}

export interface Connection {
  send(order: Order): void;
  close(): void;
}

/** Starts a worker. `onFailure` is for one that could not load, or that crashed. */
export type Connect = (onReport: (report: Report) => void, onFailure: () => void) => Connection;
