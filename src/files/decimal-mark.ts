/**
 * Settles text such as 1.250 and 1,250, which a table's other numbers explain. A cell function sees
 * one column at a time, and takes a point for a decimal point, so it would misread a German file.
 */
import type { CellValue } from "../cells/signatures";
import { show } from "../cells/values/cell-error";
import { spellingOf } from "../cells/values/number";

export type DecimalMark = "point" | "comma";

/** Its message gives the command's cure. The pane adds its own to the `complaint`. */
export class AmbiguousNumber extends Error {
  constructor(readonly complaint: string) {
    const cure = "or give the command --decimal point or --decimal comma.";
    super(`${complaint} Save it without thousands separators, ${cure}`);
  }
}

/** What stands before the mark, the mark, and what follows it. */
const AMBIGUOUS = /^([^\d.,]*[1-9]\d{0,2})([.,])(\d{3}[^\d.,]*)$/;

function isAmbiguous(cell: CellValue): cell is string {
  return typeof cell === "string" && AMBIGUOUS.test(cell) && spellingOf(cell) !== undefined;
}

/** The marks that a column's other numbers use. */
function marksIn(rows: CellValue[][], column: number): Set<DecimalMark> {
  const marks = new Set<DecimalMark>();
  for (const cell of new Set(rows.map((row) => row[column]))) {
    if (typeof cell !== "string" || !/[.,]/.test(cell) || AMBIGUOUS.test(cell)) continue;
    const comma = spellingOf(cell)?.comma;
    if (comma) marks.add(comma === "decimal" ? "comma" : "point");
  }
  return marks;
}

function onlyOne(marks: Set<DecimalMark>): DecimalMark | undefined {
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** Spells an ambiguous number with a decimal point, or with no mark. */
function respell(text: string, decimal: DecimalMark): string {
  const [, before, mark, after] = AMBIGUOUS.exec(text)!;
  return (mark === ",") === (decimal === "comma") ? `${before}.${after}` : before + after;
}

/** Beside decimal commas a function takes 1.125 for 1125, so it gets a fourth decimal. */
function pinned(text: string): string {
  return text.replace(/\.\d{3}/, "$&0");
}

/**
 * Respells ambiguous numbers in place, by the mark of their column, or else of the table, or else
 * by `given`. With none of those, the functions read 1.250 with a decimal point and refuse 1,250.
 * A CSV file's `delimiter` can raise a doubt: decimal commas go with semicolons and tabs.
 */
export function settleNumbers(
  rows: CellValue[][],
  name: string,
  given?: DecimalMark,
  delimiter?: string,
): void {
  if (!rows.some((row) => row.some(isAmbiguous))) return;
  const columns = rows[0].map((_, column) => marksIn(rows, column));
  const ofTable = onlyOne(new Set(columns.flatMap((marks) => [...marks])));
  const hasCommas = columns.some((marks) => marks.has("comma"));
  const suitsCommas = delimiter === ";" || delimiter === "\t";
  rows.forEach((row, i) =>
    row.forEach((cell, column) => {
      if (!isAmbiguous(cell)) return;
      // One note that reads "1,2" must not turn a comma-separated 1.125 into 1125.
      const conflict = delimiter === "," && ofTable === "comma" && cell.includes(".");
      const decimal = onlyOne(columns[column]) ?? (conflict ? undefined : ofTable) ?? given;
      if (decimal) {
        const spelt = respell(cell, decimal);
        row[column] = hasCommas ? pinned(spelt) : spelt;
      } else if (suitsCommas || conflict) {
        const readings = `${respell(cell, "point")} or ${respell(cell, "comma")}`;
        throw new AmbiguousNumber(
          `${name} row ${i + 1} has ${show(cell)}, which could be ${readings}.`,
        );
      }
    }),
  );
}
