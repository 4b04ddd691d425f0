/** Where the pane runs: in Excel, or in a plain browser, where office.js may be missing. */
import type { FormulaValue } from "../../cells/formula/evaluate";

export interface Host {
  inExcel: boolean;
  /** Whether the pane was open when the page loaded. An older Excel does not say. */
  startsOpen?: boolean;
  read(key: string): unknown;
  write(key: string, text: string): Promise<void>;
}

export const BROWSER: Host = {
  inExcel: false,
  startsOpen: true,
  read(key) {
    try {
      return localStorage.getItem(key);
    } catch {
      // Blocked storage holds nothing. Writing to it fails too, and that is reported.
      return null;
    }
  },
  write: async (key, text) => localStorage.setItem(key, text),
};

const EXCEL: Host = {
  inExcel: true,
  read: (key) => Office.context.document.settings.get(key),
  write: (key, text) =>
    new Promise((resolve, reject) => {
      const { settings } = Office.context.document;
      settings.set(key, text);
      settings.saveAsync(({ status, error }) =>
        status === Office.AsyncResultStatus.Succeeded
          ? resolve()
          : reject(new Error(error.message)),
      );
    }),
};

/** Never settles if office.js loads only in part. */
export async function findHost(): Promise<Host> {
  if (typeof Office === "undefined") return BROWSER;
  // office.js gives `addin`, though its typings leave it out.
  const ready: { host: unknown; addin?: { visibilityMode: string } } = await Office.onReady();
  if (!ready.host || typeof Excel === "undefined") return BROWSER;
  const startsOpen = { Taskpane: true, Hidden: false }[ready.addin?.visibilityMode ?? ""];
  return { ...EXCEL, startsOpen };
}

export function onTheWeb(): boolean {
  return Office.context.platform === Office.PlatformType.OfficeOnline;
}

/** What a function is given for these cells. A blank stays null on the web, and is 0 elsewhere. */
export function asPassed<Value extends FormulaValue>(value: Value): Value {
  if (onTheWeb()) return value;
  const passed = Array.isArray(value) ? value.map((row) => row.map((cell) => cell ?? 0)) : value;
  return (passed ?? 0) as Value;
}

/** Undefined where Office does not tell its theme. */
export function officeIsDark(): boolean | undefined {
  try {
    const colour = /^#?(\w\w)(\w\w)(\w\w)$/.exec(Office.context.officeTheme.bodyBackgroundColor);
    if (!colour) return undefined;
    return colour.slice(1).reduce((sum, part) => sum + parseInt(part, 16), 0) < 3 * 128;
  } catch {
    return undefined;
  }
}

/** Closing the pane only hides it: the page lives on, since cells need it. */
export function onPaneToggled(listener: (shown: boolean) => void): void {
  if (!Office.context.requirements.isSetSupported("SharedRuntime", "1.1")) return;
  Office.addin
    .onVisibilityModeChanged(({ visibilityMode }) =>
      listener(visibilityMode === Office.VisibilityMode.taskpane),
    )
    // Without the event the page's own visibility still serves.
    .catch(() => undefined);
}
