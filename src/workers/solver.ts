/** Joins the scheduler to the cell functions. This is what brings the engine into a bundle. */
import { sha256 } from "@noble/hashes/sha2";

import { cellTask, describeFailure, figuresTask } from "../cells/functions/catalog";
import { type SetJob, setTask } from "../cells/portfolio/price-set";
import { openJob } from "../engine/methods/price";
import type { Part, Task } from "../engine/math/task";
import { FIGURES } from "../engine/adjustments/adjustments";
import type { PartRequest, Report } from "./protocol";
import { ALL_FIGURES, ONE_SET, type PackedCall } from "./request";
import { Scheduler } from "./scheduler";

/** JSON has no Infinity, which ends a flat curve and stands for a threshold of none. */
function spellInfinity(_: string, value: unknown): unknown {
  return typeof value === "number" && !Number.isFinite(value) ? { spelt: String(value) } : value;
}

function readInfinity(_: string, value: { spelt?: string } | null): unknown {
  return value?.spelt === undefined ? value : Number(value.spelt);
}

function encodePart({ name, job }: Part): PartRequest {
  const request = JSON.stringify([
    ONE_SET,
    [JSON.stringify(job, spellInfinity)],
  ] satisfies PackedCall);
  return { name, request, key: String.fromCharCode(...sha256(request)) };
}

function* open(request: string): Task<unknown> {
  const [name, args] = JSON.parse(request) as PackedCall;
  if (name === ONE_SET)
    return yield* setTask(JSON.parse(args[0] as string, readInfinity) as SetJob);
  if (name !== ALL_FIGURES) return yield* cellTask(name, args);
  const figures = yield* figuresTask(args);
  return FIGURES.map((figure) => figures[figure]);
}

export function startSolver(post: (report: Report) => void): Scheduler {
  return new Scheduler({ open, openJob, encodePart, describeFailure }, post);
}
