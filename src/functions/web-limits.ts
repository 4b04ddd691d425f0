/**
 * Excel on the web takes at most 5 MB of results in one request. When a request fails, office.js
 * sends its results again in parts of 2 MB, and never one that is larger: that cell stays #BUSY!.
 */
import type { CellValue } from "../cells/signatures";
import { CellError } from "../cells/values/cell-error";
import { LIMITS, showCount } from "../cells/values/limits";

const LARGEST_RESENT = 2e6;
/** Milliseconds between results too large to be sent again, so that they do not share a request. */
const SPACING = 4000;

let nextTurn = 0;

export function isOnTheWeb(): boolean {
  return typeof Office !== "undefined" && String(Office.context?.platform) === "OfficeOnline";
}

/** Milliseconds to hold a table back. Throws a `CellError` if it could never arrive. */
export function waitOnTheWeb(table: CellValue[][], now: number): number {
  const bytes = new Blob([JSON.stringify(table)]).size;
  if (bytes < LARGEST_RESENT) return 0;
  const { limit, what } = LIMITS.webResultBytes;
  if (bytes > limit) {
    const cure = "Ask for a smaller table, or use Excel on the desktop.";
    throw new CellError(
      `The limit is ${showCount(limit)} ${what}, and this has ${showCount(bytes)}. ${cure}`,
    );
  }
  const turn = Math.max(now, nextTurn);
  nextTurn = turn + SPACING;
  return turn - now;
}
