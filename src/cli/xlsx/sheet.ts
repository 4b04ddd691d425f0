/** A sheet's cells, as Excel would pass them to a function. */
import type { CellValue } from "../../cells/signatures";
import { checkTableSize } from "../../files/limits";
import type { Archive, Visitor } from "./archive";

export interface SheetContext {
  strings: string[];
  /** For each style, whether its numbers are dates that count from 1904. */
  datesFrom1904: boolean[];
  /** A library wrote the file, and may have put 0 for the value of each formula. */
  awaitsCalculation: boolean;
}

/** Stands for a formula whose value was not saved. Like #N/A, it is refused wherever it is read. */
export const UNCALCULATED = "#UNCALCULATED!";

const DAYS_FROM_1900_TO_1904 = 1462;

interface Cell {
  type: string;
  style: number;
  hasFormula: boolean;
}

/** Gathers the value of a cell or a shared string: all its runs, but not their phonetic guides. */
class Content implements Visitor {
  private value?: string;
  private inValue = false;
  private inGuide = false;

  open(tag: string): void {
    if (tag === "rPh") this.inGuide = true;
    this.inValue = (tag === "v" || tag === "t") && !this.inGuide;
    if (this.inValue) this.value ??= "";
  }

  text(text: string): void {
    if (this.inValue) this.value += text;
  }

  close(tag: string): void {
    if (tag === "rPh") this.inGuide = false;
    this.inValue = false;
  }

  /** Excel writes a control code as _x000D_. */
  take(): string | undefined {
    const { value } = this;
    this.value = undefined;
    return value?.replace(/_x([\da-f]{4})_/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  }
}

export function readSharedStrings(archive: Archive, path: string): string[] {
  const strings: string[] = [];
  const content = new Content();
  archive.visit(path, {
    open: (tag) => content.open(tag),
    text: (text) => content.text(text),
    close(tag) {
      content.close(tag);
      if (tag === "si") strings.push(content.take() ?? "");
    },
  });
  return strings;
}

/** An error such as #N/A stays as its text, so that it cannot pass for a blank. */
function valueOf(
  cell: Cell,
  text: string | undefined,
  context: SheetContext,
): CellValue | undefined {
  const { type, style, hasFormula } = cell;
  if (hasFormula) {
    const isMissing = text === undefined || (text === "" && type !== "str");
    if (isMissing || (text === "0" && context.awaitsCalculation)) return UNCALCULATED;
  }
  if (!text) return "";
  if (type === "s") return context.strings[Number(text)];
  if (type === "b") return text === "1" || text === "true";
  const number = type === "n" ? Number(text) : NaN;
  if (!Number.isFinite(number)) return text;
  // The functions take a numeric 0 for a possible blank, which it can be only in a formula.
  if (number === 0 && !hasFormula) return "0";
  return context.datesFrom1904[style] ? number + DAYS_FROM_1900_TO_1904 : number;
}

/** A is 1, and AA is 27. */
function columnOf(address: string): number {
  const letters = address.toUpperCase().replace(/[^A-Z]/g, "");
  return [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0);
}

/** From A1 to the last row and column that hold a value. A blank is "". */
export function readSheet(
  archive: Archive,
  path: string,
  name: string,
  context: SheetContext,
): CellValue[][] {
  const rows: CellValue[][] = [];
  const content = new Content();
  let [row, column, width] = [0, 0, 0];
  let cell: Cell = { type: "n", style: 0, hasFormula: false };
  archive.visit(path, {
    open(tag, attribute) {
      content.open(tag);
      if (tag === "row") {
        // A row or a cell without an address follows the one before it.
        [row, column] = [Number(attribute("r") ?? row + 1), 0];
      } else if (tag === "c") {
        column = columnOf(attribute("r") ?? "") || column + 1;
        cell = {
          type: attribute("t") ?? "n",
          style: Number(attribute("s") ?? 0),
          hasFormula: false,
        };
      } else if (tag === "f") {
        cell.hasFormula = true;
      }
    },
    text: (text) => content.text(text),
    close(tag) {
      content.close(tag);
      if (tag !== "c") return;
      const value = valueOf(cell, content.take(), context);
      if (value === "") return;
      if (value === undefined || !Number.isInteger(row) || row < 1) throw archive.damaged();
      width = Math.max(width, column);
      const height = Math.max(rows.length, row);
      checkTableSize(height, height * width, name);
      (rows[row - 1] ??= [])[column - 1] = value;
    },
  });
  return Array.from(rows, (cells = []) => Array.from({ length: width }, (_, j) => cells[j] ?? ""));
}
