import type { CellValue } from "../../cells/signatures";
import { blockAddress } from "../formulas/address";
import { hasCode, requireApi } from "./session";

export type Values = (CellValue | null)[][];

type Shape = Pick<Excel.Range, "rowIndex" | "columnIndex" | "rowCount" | "columnCount">;

export const SHAPE = "rowIndex, columnIndex, rowCount, columnCount";
const CELLS_AT_A_TIME = 50_000;

export function cellsAt(sheet: Excel.Worksheet, local: string): Excel.Range {
  if (!local.endsWith("#")) return sheet.getRange(local);
  requireApi("1.12", `read the spilled range ${local}`);
  return sheet.getRange(local.slice(0, -1)).getSpillingToRange();
}

/** A sheet's own name hides the workbook's. */
export async function findName(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  name: string,
): Promise<Excel.NamedItem | undefined> {
  if (name.includes("[")) return undefined;
  const items = [sheet.names, context.workbook.names].map((names) =>
    names.getItemOrNullObject(name),
  );
  await context.sync();
  return items.find((item) => !item.isNullObject);
}

/** Blank cells are null. A cell that shows an error is refused, as a formula would refuse it. */
export async function readValues(
  context: Excel.RequestContext,
  range: Excel.Range,
): Promise<Values> {
  range.load(SHAPE);
  await context.sync();
  const { rowIndex, columnIndex } = range;
  let { rowCount, columnCount } = range;
  if (rowCount * columnCount > CELLS_AT_A_TIME) {
    // Whole columns are read only as far as they are used.
    const used = range.getUsedRangeOrNullObject(true).load(SHAPE);
    await context.sync();
    if (used.isNullObject) return [[null]];
    rowCount = used.rowIndex + used.rowCount - rowIndex;
    columnCount = used.columnIndex + used.columnCount - columnIndex;
  }
  const block = { rowIndex, columnIndex, rowCount, columnCount };
  const parts = await loadInParts(range.worksheet, block, "values, valueTypes");
  return parts.flatMap((part) =>
    checkedValues(
      part.values,
      part.valueTypes,
      (row, column) => `Cell ${blockAddress(part.rowIndex + row, columnIndex + column)}`,
    ),
  );
}

/** Excel on the web limits a response to 5 MB, so rows come in parts, halved until they fit. */
export async function loadInParts(
  sheet: Excel.Worksheet,
  { rowIndex, columnIndex, rowCount, columnCount }: Shape,
  properties: string,
): Promise<Excel.Range[]> {
  const parts: Excel.Range[] = [];
  let rowsAtATime = Math.ceil(CELLS_AT_A_TIME / columnCount);
  for (let done = 0; done < rowCount;) {
    const rows = Math.min(rowsAtATime, rowCount - done);
    const part = sheet.getRange(blockAddress(rowIndex + done, columnIndex, rows, columnCount));
    try {
      await part.load(`${SHAPE}, ${properties}`).context.sync();
      parts.push(part);
      done += rows;
    } catch (error) {
      if (rows === 1 || !hasCode(error, "ResponsePayloadSizeLimitExceeded")) throw error;
      rowsAtATime = Math.ceil(rows / 2);
    }
  }
  return parts;
}

export function checkedValues(
  values: CellValue[][],
  types: string[][],
  place: (row: number, column: number) => string,
): Values {
  return values.map((line, row) =>
    line.map((value, column) => {
      if (types[row][column] === "Error") throw new Error(`${place(row, column)} gives ${value}.`);
      return types[row][column] === "Empty" ? null : value;
    }),
  );
}
