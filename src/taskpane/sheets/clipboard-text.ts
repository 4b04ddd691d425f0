/** Tables as the tab-separated text that spreadsheets copy and paste. */
import { widthOf, type CellValue } from "../../cells/values/grid";
import type { Entry } from "./sheet-plan";

/** What a spreadsheet would take for a formula, a number, a date or a truth value. */
const NOT_PLAIN_TEXT = /^(\P{L}|(true|false)$|\p{L}{3,9}[\s\-/.]*\d[\d\s,\-/]*$)/iu;

export function toClipboardText(rows: Entry[][]): string {
  return rows.map((row) => row.map(entryText).join("\t")).join("\n");
}

function entryText(entry: Entry): string {
  if (typeof entry === "object") return entry.formula;
  if (typeof entry !== "string") return String(entry).toUpperCase();
  const line = entry.replace(/[\t\r\n]+/g, " ");
  return NOT_PLAIN_TEXT.test(line) ? `'${line}` : line;
}

/** Text for one of the pane's own boxes, which `fromClipboardText` reads back. */
export function toPastedText(rows: CellValue[][]): string {
  const field = (text: string): string =>
    /[\t\n\r"]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  return rows.map((row) => row.map(String).map(field).join("\t")).join("\n");
}

/** Splits at tabs, or else semicolons, or else commas. A field in quotes may hold any of them. */
export function fromClipboardText(text: string): string[][] {
  const separator = ["\t", ";"].find((each) => text.includes(each)) ?? ",";
  const field = new RegExp(`(?:"((?:[^"]|"")*)"|([^${separator}\\n]*))(${separator}|\\n|$)`, "gy");
  const rows: string[][] = [[]];
  for (const [, quoted, plain, end] of text.replace(/\r\n?/g, "\n").trimEnd().matchAll(field)) {
    rows[rows.length - 1].push(quoted?.replaceAll('""', '"') ?? plain.trim());
    if (end === "") break;
    if (end === "\n") rows.push([]);
  }
  const width = widthOf(rows);
  return rows.map((row) => [...row, ...Array<string>(width - row.length).fill("")]);
}
