/**
 * Whether anyone can see the pane. Excel loads this page for the cells even while the pane is
 * closed. It says which at the start, unless it is old, and has an event for each change.
 */
import { onPaneToggled, type Host } from "./workbook/host";

const changes = new EventTarget();
let closed = false;
let attended = false;

export function watchPresence(host: Host): void {
  const notify = (): void => void changes.dispatchEvent(new Event("change"));
  const attend = (): void => {
    if (attended && !closed) return;
    [attended, closed] = [true, false];
    notify();
  };
  [attended, closed] = [host.startsOpen === true, host.startsOpen === false];
  for (const type of ["pointermove", "pointerdown", "keydown"])
    addEventListener(type, attend, true);
  document.addEventListener("visibilitychange", notify);
  if (host.inExcel) onPaneToggled((shown) => (shown ? attend() : (closed = true)));
}

/** Light work waits only while the pane is known to be hidden, and heavy work until it is in use. */
export async function whenShown(weight: "light" | "heavy"): Promise<void> {
  while (closed || document.hidden || (weight === "heavy" && !attended)) {
    await new Promise((resolve) => changes.addEventListener("change", resolve, { once: true }));
  }
}
