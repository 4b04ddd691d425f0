/** The solver with every function at hand, for the page itself and for Node. */
import * as others from "./other-calls";
import type { Report } from "./protocol";
import type { Scheduler } from "./scheduler";
import { startSolver } from "./solver";

export function startWholeSolver(post: (report: Report) => void): Scheduler {
  return startSolver(post, () => others);
}
