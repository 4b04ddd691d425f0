import { useEffect, useState } from "preact/hooks";
import type { Host } from "../workbook/host";
import { DEFAULT_STATE, type PaneState } from "./state";
import { restore, serialize, STATE_KEY, type Restored } from "./stored";

const SAVE_DELAY_MILLISECONDS = 300;

interface StoredState {
  state: PaneState;
  setState(change: (state: PaneState) => PaneState): void;
  /** Why the inputs are not being saved. */
  obstacle?: Restored["obstacle"] | "failed";
  /** Lets the current inputs replace stored ones that could not be read. */
  overwrite(): void;
  /** Nothing was stored when the pane opened. */
  isFirstVisit: boolean;
}

export function useStoredState(host: Host): StoredState {
  const [restored] = useState(() => restore(host.read(STATE_KEY)));
  const [state, setState] = useState(restored.state);
  const [unreadable, setUnreadable] = useState(restored.obstacle);
  const [failed, setFailed] = useState(false);

  useEffect(() => {
    // Merely opening the pane must not make Excel ask to save the workbook.
    if (unreadable || (state === restored.state && !restored.obstacle)) return;
    const timer = setTimeout(() => {
      host.write(STATE_KEY, serialize(state)).then(
        () => setFailed(false),
        () => setFailed(true),
      );
    }, SAVE_DELAY_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [state, unreadable]);

  return {
    state,
    setState,
    obstacle: unreadable ?? (failed ? "failed" : undefined),
    isFirstVisit: restored.state === DEFAULT_STATE && !restored.obstacle,
    overwrite: () => setUnreadable(undefined),
  };
}
