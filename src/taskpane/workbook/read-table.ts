/** A netting set's table, as a function that is given this reference would get it. */
import type { CallFunction } from "../../cells/formula/evaluate";
import { blockAddress, isCellAddress, joinAddress, splitAddress } from "../formulas/address";
import type { Argument } from "../formulas/call";
import { asPassed, onTheWeb } from "./host";
import { evaluators } from "./look-up";
import { cellsAt, findName, readValues } from "./read-range";
import { inWorkbook, isNotFound } from "./session";

export interface TableRead {
  argument?: Argument;
  warnings: string[];
}

const LAST_ROW = 1_048_576;

/** From an address, a defined name, or a table's name, which here includes its header. */
export function readTable(reference: string, what: string, call: CallFunction): Promise<TableRead> {
  return inWorkbook(async (context) => {
    const { worksheets, tables } = context.workbook;
    const { sheet: sheetName, local } = splitAddress(reference);
    const sheet =
      sheetName === undefined ? worksheets.getActiveWorksheet() : worksheets.getItem(sheetName);
    try {
      if (isCellAddress(local)) return await readCells(cellsAt(sheet, local), what);
      const item = await findName(context, sheet.load("name"), local);
      if (!item)
        return await readCells(tables.getItem(local.replace(/\[#All\]$/i, "")).getRange(), what);
      const range = item.getRangeOrNullObject();
      await context.sync();
      if (!range.isNullObject) return await readCells(range, what, reference);
    } catch (error) {
      if (!isNotFound(error)) throw error;
      throw new Error(`${reference} is not a range, a name or a table in this workbook.`, {
        cause: error,
      });
    }
    // The name is that of a constant or a formula.
    const value = await evaluators(call)({ sheet: sheet.name, cell: "A1" })(reference);
    return { argument: { value: asPassed(value), source: reference }, warnings: [] };
  });
}

/** Without a `name`, a formula gets the address with its sheet, since it may go on any sheet. */
async function readCells(range: Excel.Range, what: string, name?: string): Promise<TableRead> {
  const values = await readValues(range.context, range.load("address"));
  const { address, rowIndex, columnIndex, rowCount } = range;
  const argument = { value: asPassed(values), source: name ?? address };
  const warnings: string[] = [];
  if (rowIndex + rowCount < LAST_ROW) {
    const below = range.getRowsBelow(1).load("values");
    await range.context.sync();
    if (below.values[0].some((value) => value !== "")) {
      warnings.push(`The row under ${address} is not empty. Check that ${what} is all there.`);
    }
  } else if (onTheWeb() && values.length < rowCount) {
    const used = blockAddress(rowIndex, columnIndex, values.length, values[0].length);
    argument.source = joinAddress(splitAddress(address).sheet!, used);
    warnings.push(
      `On the web, a function that is given whole columns shows #CALC!. So an inserted formula takes ${what} from ${used}, which does not grow.`,
    );
  }
  return { argument, warnings };
}
