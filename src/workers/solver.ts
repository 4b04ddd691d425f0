/** Joins the scheduler to the cell functions. This is what brings the engine into a bundle. */
import { cellTask, describeFailure, figuresTask } from "../cells/functions/catalog";
import { openJob } from "../engine/methods/price";
import type { Task } from "../engine/math/task";
import { FIGURES } from "../engine/adjustments/adjustments";
import type { Report } from "./protocol";
import { ALL_FIGURES, type Request } from "./request";
import { Scheduler } from "./scheduler";

function* open(request: string): Task<unknown> {
  const [name, args] = JSON.parse(request) as Request;
  if (name !== ALL_FIGURES) return yield* cellTask(name, args);
  const figures = yield* figuresTask(args);
  return FIGURES.map((figure) => figures[figure]);
}

export function startSolver(post: (report: Report) => void): Scheduler {
  return new Scheduler({ open, openJob, describeFailure }, post);
}
