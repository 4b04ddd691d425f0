import type { CallFunction } from "../../cells/formula/evaluate";
import { isNumeric } from "../../cells/values/number";
import { calculate } from "../../workers/runtime";
import { typedArgument } from "../formulas/call";
import { typed, type Fields } from "../state/state";
import { readTable, type TableRead } from "../workbook/read-table";

/** For an XVA call inside a name or a formula that the pane reads. */
export const callInPane: CallFunction = async (name, args) => (await calculate(name, args)).value;

/** The field `<name>Range` holds a reference to a table, or one number, or nothing. */
export async function readRangeField(fields: Fields, name: string): Promise<TableRead> {
  const text = typed(fields, `${name}Range`).replace(/^=/, "");
  if (text !== "" && !isNumeric(text)) return readTable(text, name, callInPane);
  return { argument: typedArgument(text), warnings: [] };
}
