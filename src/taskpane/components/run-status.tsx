import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Run } from "../use-run";
import { Button } from "./controls";
import { Hint, Message } from "./layout";

function Progress({ run }: { run: Run<unknown> }): VNode {
  const { fraction } = run;
  return fraction === undefined ? (
    <progress key="unknown" aria-label="Calculating" />
  ) : (
    <progress aria-label="Calculating" value={fraction} />
  );
}

/** Under a long form in a narrow pane, they would arrive out of sight. */
function bringResultsIntoView(button: HTMLElement): void {
  const results = button.closest(".columns")?.querySelector(".results");
  if (results && results.getBoundingClientRect().top > window.innerHeight / 2)
    button.scrollIntoView();
}

/** For work that starts with a click. One button starts and cancels, so the focus stays on it. */
export function RunButton({ run, children }: { run: Run<unknown>; children: string }): VNode {
  const running = run.status === "running";
  const row = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (running && row.current) bringResultsIntoView(row.current);
  }, [running]);
  return (
    <div ref={row} class={run.status === "idle" ? "actions" : "actions started"}>
      <Button
        look={running ? undefined : "primary"}
        disabled={!run.ready}
        onClick={running ? run.cancel : run.start}
      >
        {running ? "Cancel" : children}
      </Button>
      <div class="progress" role="status">
        {running && <Progress run={run} />}
        {run.status === "cancelled" && <Hint>Cancelled.</Hint>}
      </div>
    </div>
  );
}

interface OutcomeProps<Result> {
  run: Run<Result>;
  children(result: Result): ComponentChildren;
}

/** The result of a run, or why there is none. */
export function Outcome<Result>({ run, children }: OutcomeProps<Result>): VNode {
  return (
    <>
      {run.error && <Message severity="error">{run.error}</Message>}
      {run.result !== undefined && (
        <div class={run.outdated ? "stack outdated" : "stack"} aria-busy={run.status === "running"}>
          {children(run.result)}
        </div>
      )}
    </>
  );
}

/** For work that starts by itself. Its progress shows only if it takes a while. */
export function LiveOutcome<Result>({ run, children }: OutcomeProps<Result>): VNode {
  return (
    <div class="stack">
      {run.status === "running" && (
        <div class="progress late">
          <Progress run={run} />
          <Button onClick={run.cancel}>Cancel</Button>
        </div>
      )}
      {run.status === "cancelled" && <RunButton run={run}>Calculate</RunButton>}
      <Outcome run={run}>{children}</Outcome>
    </div>
  );
}
