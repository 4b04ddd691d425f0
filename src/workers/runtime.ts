/** The page's one pool and cache, which the cells and the pane share. */
import type { CellResult, FunctionName } from "../cells/signatures";
import { Calculator } from "./calculator";
import { connectLocal, connectWorker } from "./connections";
import { Pool } from "./pool";

const MOST_WORKERS = 8;

export const calculator = new Calculator(
  new Pool({
    size: Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS),
    connectWorker,
    connectLocal,
    patience: { tickMilliseconds: 1000, usual: 5, extended: 30 },
  }),
);

export interface CalculateOptions {
  signal?: AbortSignal;
  /** From 0 to 1 over the blocks of a simulation, or the sets of a portfolio. */
  onProgress?: (fraction: number) => void;
  /** Solve again, whatever is cached. */
  fresh?: boolean;
}

export interface Calculation {
  value: CellResult;
  /** Compute time, summed over the workers. */
  milliseconds: number;
}

/** JSON would write NaN and Infinity as null, which reads as a blank. As text they are refused. */
function copyForJson(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyForJson);
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

/** Rejects with an `Error` that holds the cell's message, or with an `AbortError`. */
export function calculate(
  name: FunctionName,
  args: unknown[],
  { signal, onProgress, fresh }: CalculateOptions = {},
): Promise<Calculation> {
  let abort: () => void;
  return new Promise<Calculation>((resolve, reject) => {
    const ticket = calculator.ask({
      name,
      args: args.map(copyForJson),
      fresh,
      onProgress,
      onResult: (value, milliseconds) => resolve({ value: structuredClone(value), milliseconds }),
      onError: (message) => reject(new Error(message)),
    });
    abort = (): void => {
      calculator.withdraw(ticket);
      reject(new DOMException("The calculation was cancelled.", "AbortError"));
    };
    if (signal?.aborted) abort();
    signal?.addEventListener("abort", abort);
  }).finally(() => signal?.removeEventListener("abort", abort));
}
