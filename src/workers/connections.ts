/** The two places where work can run. Jest cannot load `import.meta`, so the pool is given these. */
import { type PackedReport, unpack } from "./packing";
import type { Connect } from "./protocol";

export const connectWorker: Connect = (onReport, onFailure) => {
  const worker = new Worker(
    /* webpackChunkName: "worker" */ new URL("./worker.ts", import.meta.url),
  );
  worker.onmessage = ({ data }: MessageEvent<PackedReport>): void => onReport(unpack(data));
  worker.onerror = worker.onmessageerror = onFailure;
  return { send: (order) => worker.postMessage(order), close: () => worker.terminate() };
};

/** The page fetches the engine only now, when it has to do the work itself. */
export const connectLocal: Connect = (onReport, onFailure) => {
  const started = import(/* webpackChunkName: "solver" */ "./whole-solver")
    .then(({ startWholeSolver }) => startWholeSolver(onReport))
    .catch(onFailure);
  return {
    send: (order) => void started.then((scheduler) => scheduler?.receive(order)),
    close: () => undefined,
  };
};
