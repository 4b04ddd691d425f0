/** Runs a view's calculations, with progress, partial results and cancellation. */
import { useEffect, useRef, useState } from "preact/hooks";
import { calculate } from "../workers/runtime";
import type { Job } from "./analyses/job";
import { messageOf } from "./format";
import { usePane } from "./pane-context";
import { whenShown } from "./presence";
import type { ViewName } from "./view-names";

const TYPING_PAUSE_MILLISECONDS = 150;

export interface Plan<Result> {
  /** The same whenever the inputs are. */
  key: string;
  work(job: Job<Result>): Promise<Result>;
  /** Quick enough to run before it is known that the pane is open. */
  light?: boolean;
}

interface RunState<Result> {
  key?: string;
  status: "idle" | "running" | "done" | "failed" | "cancelled";
  result?: Result;
  /** The key of the inputs that `result` belongs to. */
  resultKey?: string;
  fraction?: number;
  error?: string;
}

export interface Run<Result> extends Pick<
  RunState<Result>,
  "status" | "result" | "fraction" | "error"
> {
  /** The result is that of earlier inputs, shown only until the new one arrives. */
  outdated: boolean;
  /** The result is complete, and is that of the current inputs. */
  final: boolean;
  ready: boolean;
  start(): void;
  cancel(): void;
}

/** Without a plan, as while an input is wrong, nothing runs and nothing is shown. */
export function useRun<Result>(
  view: ViewName,
  when: "as typed" | "on request",
  plan: Plan<Result> | undefined,
): Run<Result> {
  const pane = usePane();
  const active = pane.view === view;
  const [progress, setProgress] = useState<RunState<Result>>({ status: "idle" });
  const controller = useRef<AbortController | undefined>(undefined);
  const key = plan?.key;
  const automatic = when === "as typed";
  const current = progress.key === key;

  function start(): void {
    if (!plan) return;
    controller.current?.abort();
    const { signal } = (controller.current = new AbortController());
    const update = (changes: Partial<RunState<Result>>): void => {
      if (!signal.aborted) setProgress((old) => ({ ...old, ...changes }));
    };
    const cleared = automatic ? {} : { result: undefined };
    update({ key, status: "running", fraction: undefined, error: undefined, ...cleared });
    const job: Job<Result> = {
      signal,
      show: (result) => update({ result, resultKey: key }),
      progress: (fraction) => update({ fraction }),
      async calculate({ name, args }, options) {
        await whenShown(plan.light ? "light" : "heavy");
        signal.throwIfAborted();
        return calculate(name, args, { ...options, signal });
      },
    };
    plan.work(job).then(
      (result) => update({ status: "done", result, resultKey: key }),
      (error: unknown) => {
        update({
          status: "failed",
          error: messageOf(error),
          ...(automatic && { result: undefined }),
        });
        // Calculations that were started beside the failed one are of no use now.
        if (!signal.aborted) controller.current?.abort();
      },
    );
  }

  function stop(status: "idle" | "cancelled"): void {
    controller.current?.abort();
    setProgress((old) => (old.status === "running" ? { ...old, status } : old));
  }

  useEffect(() => {
    if (!current) stop("idle");
    if (!automatic || !active || (current && progress.status !== "idle")) return;
    const timer = setTimeout(start, progress.key === undefined ? 0 : TYPING_PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [key, active]);
  useEffect(() => {
    if (!automatic && pane.runRequests[view]) start();
  }, [pane.runRequests[view]]);
  useEffect(() => () => controller.current?.abort(), []);

  const status = current ? progress.status : "idle";
  const outdated = progress.resultKey !== key;
  const awaited = automatic && plan !== undefined && (status === "idle" || status === "running");
  return {
    status,
    result: !outdated || awaited ? progress.result : undefined,
    fraction: progress.fraction,
    error: current ? progress.error : undefined,
    outdated,
    final: status === "done",
    ready: plan !== undefined,
    start,
    cancel: () => stop("cancelled"),
  };
}
