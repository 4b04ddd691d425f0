import { DEFAULT_STATE, type Fields, type PaneState, type StateSection } from "./state";

export const STATE_KEY = "xva.pane";

const VERSION = 1;

export interface Restored {
  state: PaneState;
  /** Why what is stored could not be used. It must then not be replaced unless the user says so. */
  obstacle?: "damaged" | "newer";
}

export function serialize(state: PaneState): string {
  return JSON.stringify({ version: VERSION, ...state });
}

export function restore(stored: unknown): Restored {
  if (stored === null || stored === undefined) return { state: DEFAULT_STATE };
  const damaged: Restored = { state: DEFAULT_STATE, obstacle: "damaged" };
  const record = typeof stored === "string" ? parseJson(stored) : stored;
  if (!isRecord(record) || typeof record.version !== "number") return damaged;
  if (record.version > VERSION) return { state: DEFAULT_STATE, obstacle: "newer" };
  if (record.version !== VERSION) return damaged;

  const state = { ...DEFAULT_STATE };
  for (const section of Object.keys(state) as StateSection[]) {
    const fields = record[section];
    if (fields === undefined) continue;
    if (!isFields(fields)) return damaged;
    state[section] = fields;
  }
  return { state };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isFields(value: unknown): value is Fields {
  return isRecord(value) && Object.values(value).every((field) => typeof field === "string");
}
