/** The script that each Web Worker runs. It fetches the other calls' code when the first is made. */
import { CellError } from "../cells/values/cell-error";
import { pack } from "./packing";
import type { Order } from "./protocol";
import { isForFigures } from "./request";
import { type OtherCalls, startSolver, warmUp } from "./solver";

let others: OtherCalls | undefined;
/** The orders that wait for it, so that a cancellation does not overtake its call. */
let held: Order[] | undefined;

function loaded(): OtherCalls {
  if (others) return others;
  throw new CellError(
    "This function could not load. Check the connection, then reload the add-in.",
  );
}

const scheduler = startSolver((report) => self.postMessage(pack(report)), loaded);
warmUp();

async function load(): Promise<void> {
  try {
    others = await import(/* webpackChunkName: "worker-calls" */ "./other-calls");
  } catch {
    // Each call that needs it then fails with the cure, and a later one tries again.
  }
  for (const order of held!) scheduler.receive(order);
  held = undefined;
}

self.onmessage = ({ data: order }: MessageEvent<Order>): void => {
  if (!others && !held && order.kind === "calls" && !order.requests.every(isForFigures)) {
    held = [];
    void load();
  }
  if (held) held.push(order);
  else scheduler.receive(order);
};
