/** Rows as a CSV file that a spreadsheet opens safely. Numbers keep every digit. */
import Papa from "papaparse";
import type { CellValue } from "../cells/signatures";

/** A spreadsheet would run such text as a formula, so it is written after an apostrophe. */
const FORMULA_START = /^[=+\-@\t\r\n]/;

export function writeCsv(rows: CellValue[][]): string {
  const fields = rows.map((row) =>
    row.map((cell) => (typeof cell === "boolean" ? String(cell).toUpperCase() : cell)),
  );
  const text = `${Papa.unparse(fields, { escapeFormulae: FORMULA_START })}\r\n`;
  // Excel needs the byte-order mark to see UTF-8. Other programs trip on it, so ASCII goes without.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}
