/** Joins the scheduler to the cell functions. This is what brings the engine into a bundle. */
import { describeFailure } from "../cells/functions/failure";
import { figuresTask } from "../cells/functions/figures";
import { FIGURES } from "../engine/adjustments/adjustments";
import { type Part, type Task, runTask } from "../engine/math/task";
import { openJob } from "../engine/methods/price";
import type { PartRequest, Report } from "./protocol";
import { ALL_FIGURES, type PackedCall } from "./request";
import { Scheduler } from "./scheduler";

export type OtherCalls = typeof import("./other-calls");

/** `others` is asked only for a request that is not for figures. */
export function startSolver(post: (report: Report) => void, others: () => OtherCalls): Scheduler {
  function* open(request: string): Task<unknown> {
    const [name, args] = JSON.parse(request) as PackedCall;
    if (name !== ALL_FIGURES) return yield* others().open(name, args);
    const figures = yield* figuresTask(args);
    return FIGURES.map((figure) => figures[figure]);
  }
  const encodePart = (part: Part): PartRequest => others().encodePart(part);
  return new Scheduler({ open, openJob, encodePart, describeFailure }, post);
}

/** Prices a forward, so that a new worker compiles the solver before a cell has to wait for it. */
export function warmUp(): void {
  runTask(figuresTask([100, 100, 1, 0.2, 0.03, 0.02, 0.4, 0.01, 0.4, "forward"]), openJob);
}
