/** The values of references, names and Excel's own functions, as a formula in a cell sees them. */
import { parseFormula, type FormulaNode } from "../../cells/formula/parse";
import { tokenize } from "../../cells/formula/tokens";
import { evaluateNode, type CallFunction, type FormulaValue } from "../../cells/formula/evaluate";
import { unwrap } from "../../cells/values/grid";
import { absolute, isCellAddress, joinAddress, splitAddress } from "../formulas/address";
import type { Evaluate } from "../formulas/load";
import { cellsAt, checkedValues, findName, readValues, type Values } from "./read-range";
import type { FormulaCell } from "./selection";
import { inWorkbook, isNotFound, requireApi } from "./session";

type Place = Pick<FormulaCell, "sheet" | "cell">;

/** `Trades[@Spot]`, `[@[Spot price]]` or `Trades[[#This Row],[Spot]]`. */
const THIS_ROW = /^([^[]*)\[(?:@|\[#This Row\], ?)\[?((?:[^[\]']|'.)+)\]?\]$/i;

/** Gives an evaluator for each cell. They share what has been read, so keep them for one click. */
export function evaluators(call: CallFunction): (place: Place) => Evaluate {
  const known = new Map<string, Promise<Values>>();
  return (place) => (text) =>
    evaluateNode(parseFormula(text), call, async (node) => {
      const source = text.slice(node.start, node.end);
      const key = JSON.stringify([place.sheet, /@|#This Row/i.test(source) && place.cell, source]);
      const values =
        known.get(key) ?? inWorkbook((context) => lookUp(context, place, node, source));
      known.set(key, values);
      return unwrap(await values) as FormulaValue;
    });
}

async function lookUp(
  context: Excel.RequestContext,
  place: Place,
  { kind }: FormulaNode,
  source: string,
): Promise<Values> {
  try {
    const range = kind === "reference" ? rangeOf(context, place, source) : undefined;
    if (range) return await readValues(context, range);
    const { sheet = place.sheet, local } = splitAddress(source);
    const item =
      kind === "name" &&
      (await findName(context, context.workbook.worksheets.getItem(sheet), local));
    return await (item ? readName(context, item, source) : askExcel(context, place, source));
  } catch (error) {
    if (!isNotFound(error)) throw error;
    throw new Error(`${source} was not found in this workbook.`, { cause: error });
  }
}

function rangeOf(
  context: Excel.RequestContext,
  place: Place,
  source: string,
): Excel.Range | undefined {
  const { worksheets, tables } = context.workbook;
  const { sheet = place.sheet, local } = splitAddress(source);
  if (isCellAddress(local)) return cellsAt(worksheets.getItem(sheet), local);
  const [, tableName, column] = THIS_ROW.exec(local) ?? [];
  if (column === undefined) return undefined;
  const cell = worksheets.getItem(place.sheet).getRange(place.cell);
  if (!tableName) requireApi("1.9", `find the table of ${source}`);
  const table = tableName ? tables.getItem(tableName) : cell.getTables(false).getFirst();
  const body = table.columns.getItem(column.replace(/'(.)/g, "$1")).getDataBodyRange();
  return body.getIntersection(cell.getEntireRow());
}

async function readName(
  context: Excel.RequestContext,
  item: Excel.NamedItem,
  source: string,
): Promise<Values> {
  item.load("type, value");
  await context.sync();
  if (item.type === "Range") return readValues(context, item.getRange());
  if (item.type !== "Array") return checkedValues([[item.value]], [[item.type]], () => source);
  requireApi("1.7", `read the array ${source}`);
  const array = item.arrayValues.load("values, types");
  await context.sync();
  return checkedValues(array.values, array.types, () => source);
}

/**
 * The API cannot evaluate an expression, but it tells the value of a defined name. So one is made
 * for a moment, under a name that nothing else has.
 */
async function askExcel(
  context: Excel.RequestContext,
  place: Place,
  source: string,
): Promise<Values> {
  if (/\b(ROW|COLUMN)\(\s*\)|\bINDIRECT\(/i.test(source)) {
    throw new Error(`${source} depends on where it stands. Put it in a cell, and refer to that.`);
  }
  let anchored = source;
  // A name has no cell of its own, so each reference gets its sheet and its dollar signs.
  for (const token of tokenize(source).reverse()) {
    if (token.kind !== "reference") continue;
    const row = THIS_ROW.test(token.source) ? rangeOf(context, place, token.source) : undefined;
    row?.load("address");
    await context.sync();
    const { sheet = place.sheet, local } = splitAddress(row?.address ?? token.source);
    if (!isCellAddress(local)) continue;
    anchored =
      anchored.slice(0, token.start) +
      joinAddress(sheet, absolute(local)) +
      anchored.slice(token.end);
  }
  const { names } = context.workbook.worksheets.getItem(place.sheet);
  const name = `XVA_PROBE_${crypto.getRandomValues(new Uint32Array(2)).join("_")}`;
  names.add(name, `=${anchored}`);
  await context.sync();
  try {
    return await readName(context, names.getItem(name), source);
  } finally {
    names.getItem(name).delete();
    await context.sync();
  }
}
