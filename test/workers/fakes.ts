/** Real schedulers on this thread, with a solver whose work the tests control. */
import type { Task } from "../../src/engine/math/task";
import { defer } from "../../src/workers/defer";
import { Call, Pool, type PoolOptions, type Result } from "../../src/workers/pool";
import type { Connect, Order } from "../../src/workers/protocol";
import { Scheduler } from "../../src/workers/scheduler";

// Node's own channel delivers a thousand messages in a row before any timer, unlike a browser's.
(globalThis as any).MessageChannel = class {
  port1 = { onmessage() {} };
  port2 = { postMessage: () => setImmediate(this.port1.onmessage) };
};

export const nextTurn = () => new Promise((resolve) => setTimeout(resolve));

export async function until(condition: () => boolean) {
  while (!condition()) await nextTurn();
}

function encodePart({ name, job }) {
  const request = JSON.stringify(["PRICE", job]);
  return { name, request, key: request };
}

export interface FakeWorker {
  orders: Order[];
  blocks: number[];
  closed: boolean;
  /** Stops answering, without an event. */
  hang(): void;
  crash(): void;
}

/**
 * A request is `[name, [what, value]]`: "echo" gives the value, "hold" gives it once released,
 * "blocks" and "held blocks" ask for that many, "throw" and "bad block" fail, "poison" hangs,
 * and "parts" offers a list of those.
 */
export function fakeWorkers() {
  const state = {
    workers: [] as FakeWorker[],
    opened: [] as unknown[],
    held: 0,
    released: false,
  };

  function* hold(): Task<void> {
    state.held++;
    try {
      while (!state.released) yield;
    } finally {
      state.held--;
    }
  }

  const connect: Connect = (onReport, onFailure) => {
    let silent = false;
    const ids: number[] = [];
    const worker: FakeWorker = {
      orders: [],
      blocks: [],
      closed: false,
      hang() {
        silent = true;
        defer(() => scheduler.receive({ kind: "cancel", ids }));
      },
      crash() {
        worker.hang();
        onFailure();
      },
    };
    function* open(request: string): Task<unknown> {
      const [name, [what, value]] = JSON.parse(request);
      state.opened.push(value);
      if (what === "throw") throw new Error(value);
      if (what === "poison") worker.hang();
      if (what === "hold") yield* hold();
      if (what === "parts") {
        const parts = value.map((job, i) => ({ name: `part ${i}`, job }));
        return yield { parts };
      }
      if (/block/.test(what)) return (yield { job: what, count: value })!.map(([square]) => square);
      return name === "figures" ? Array.from({ length: 8 }, (_, i) => value + i) : value;
    }
    function* openJob(job: unknown) {
      return function* (index: number): Task<Float64Array> {
        if (job === "bad block" && index === 3) throw new Error("block 3 failed");
        if (job === "held blocks" && index >= 4) yield* hold();
        worker.blocks.push(index);
        return Float64Array.of(index * index);
      };
    }
    const scheduler = new Scheduler(
      { open, openJob, encodePart, describeFailure: (error) => (error as Error).message },
      (report) => silent || defer(() => onReport(report)),
    );
    state.workers.push(worker);
    return {
      send(order) {
        worker.orders.push(order);
        if (order.kind === "calls") ids.push(...order.ids);
        if (order.kind === "share") ids.push(order.id);
        defer(() => silent || scheduler.receive(order));
      },
      close() {
        worker.closed = true;
        worker.hang();
      },
    };
  };
  return Object.assign(state, { connect });
}

const pools: Pool[] = [];
afterEach(() => pools.splice(0).forEach((pool) => pool.close()));

export function fakePool(options: Partial<PoolOptions> = {}) {
  const fake = fakeWorkers();
  const local = fakeWorkers();
  const pool = new Pool({
    size: 2,
    connectWorker: fake.connect,
    connectLocal: local.connect,
    ...options,
  });
  pools.push(pool);
  function submit(what: string, value: unknown) {
    const progress: number[] = [];
    let finish!: (result: Result) => void;
    const result = new Promise<any>((resolve) => (finish = resolve));
    const call = new Call(JSON.stringify(["PRICE", [what, value]]), {
      finish: (_, outcome) => finish(outcome),
      progress: (_, fraction) => fraction === undefined || progress.push(fraction),
    });
    pool.submit(call);
    return { result, progress, cancel: () => pool.cancel(call) };
  }
  return { pool, fake, local, submit };
}
