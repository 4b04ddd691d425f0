/** Runs cell functions in the add-in's own pool, with Node's threads for its workers. */
import { parentPort, Worker } from "node:worker_threads";
import type { CellResult, FunctionName } from "../cells/signatures";
import { Cache } from "../workers/cache";
import { Call, type Listener, Pool } from "../workers/pool";
import type { Connect, Order } from "../workers/protocol";
import { encodeRequest, resultFrom } from "../workers/request";
import { startWholeSolver } from "../workers/whole-solver";

/** Threads take about this long to start and warm up, so shorter work is better off without. */
const MILLISECONDS_ALONE = 200;
/** A request of this many characters takes longer than that to read, so it is not read twice. */
const LONG_REQUEST = 100_000;
const PART_CACHE_BYTES = 32 * 2 ** 20;

/** The command is one script, which serves the pool when it finds itself on a thread. */
export function serveAsWorker(): void {
  const scheduler = startWholeSolver((report) => parentPort!.postMessage(report));
  parentPort!.on("message", (order: Order) => scheduler.receive(order));
}

const connectWorker: Connect = (onReport, onFailure) => {
  const worker = new Worker(__filename);
  worker.on("message", onReport).on("error", onFailure).on("exit", onFailure);
  return { send: (order) => worker.postMessage(order), close: () => void worker.terminate() };
};

const connectLocal: Connect = (onReport) => {
  const scheduler = startWholeSolver(onReport);
  return { send: (order) => scheduler.receive(order), close: () => undefined };
};

/**
 * A call starts on this thread. If its blocks or parts prove slow it starts again on `count` threads, which
 * then serve the later calls too. Results do not depend on who computes them.
 */
export class Threads {
  private pool = new Pool({ size: 0, connectWorker, connectLocal });
  private started = false;
  private readonly parts = new Cache<Float64Array>(PART_CACHE_BYTES);

  constructor(private readonly count: number) {}

  /** `onProgress` hears how much of the current blocks or parts is done, if there are any. */
  calculate(
    name: FunctionName,
    args: unknown[],
    onProgress: (fraction?: number) => void,
  ): Promise<CellResult> {
    let firstBlocksAt: number | undefined;
    return new Promise((resolve, reject) => {
      const listener: Listener = {
        finish(_, result): void {
          if ("error" in result) reject(new Error(result.error));
          else resolve(resultFrom(name, result.value));
        },
        progress: (_, fraction): void => {
          onProgress(fraction);
          if (!this.mayStart() || !(call.spread ?? call.parts)) return;
          firstBlocksAt ??= performance.now();
          if (performance.now() - firstBlocksAt > MILLISECONDS_ALONE) this.moveToThreads(call);
        },
      };
      const call = new Call(encodeRequest(name, args), listener, this.parts);
      if (this.mayStart() && call.request.length > LONG_REQUEST) this.moveToThreads(call);
      else this.pool.submit(call);
    });
  }

  close(): void {
    this.pool.close();
  }

  private mayStart(): boolean {
    return !this.started && this.count > 1;
  }

  private moveToThreads(call: Call): void {
    // The local pool stays open, or it would not pass the cancellation on.
    this.pool.cancel(call);
    this.pool = new Pool({ size: this.count, connectWorker, connectLocal });
    this.started = true;
    this.pool.submit(call);
  }
}
