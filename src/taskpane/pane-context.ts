import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Severity } from "./components/layout";
import type { Fields, PaneState, StateSection } from "./state/state";
import type { ViewName } from "./view-names";
import type { Ask } from "./workbook/session";

/** What came of a click. */
export interface Notice {
  severity: Severity;
  text: string;
  undo?: Action;
  /** Text for the user to copy by hand. */
  copy?: string;
}

export type Action = () => Promise<Notice | undefined>;

export interface Pane {
  inExcel: boolean;
  state: PaneState;
  view: ViewName;
  /** Goes up whenever another view asks this one to run. */
  runRequests: Partial<Record<ViewName, number>>;
  edit(section: StateSection, changes: Fields): void;
  /** Puts other inputs in place of the user's, and gives the action that brings theirs back. */
  replace(sections: Partial<PaneState>): Action;
  /** Present while the user's own inputs are set aside. */
  restoreInputs?: Action;
  open(view: ViewName, options?: { run: boolean }): void;
  ask: Ask;
  /** Runs one action at a time, and shows its notice or its failure. */
  perform(action: Action): void;
}

export const PaneContext = createContext<Pane | undefined>(undefined);

export function usePane(): Pane {
  const pane = useContext(PaneContext);
  if (!pane) throw new Error("A view was rendered outside the pane.");
  return pane;
}

/** A section's fields, and the function that changes some of them. */
export function useFields(section: StateSection): [Fields, (changes: Fields) => void] {
  const { state, edit } = usePane();
  return [state[section], (changes) => edit(section, changes)];
}
