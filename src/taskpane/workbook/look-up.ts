/** The values of references, names and Excel's own functions, as a formula in a cell sees them. */
import { evaluateNode, type CallFunction, type FormulaValue } from "../../cells/formula/evaluate";
import { findXvaCalls, parseFormula, type FormulaNode } from "../../cells/formula/parse";
import { tokenize } from "../../cells/formula/tokens";
import { unwrap } from "../../cells/values/grid";
import { absolute, isCellAddress, joinAddress, splitAddress } from "../formulas/address";
import { constantOf, edited, type Edit } from "../formulas/edit";
import type { Evaluate } from "../formulas/load";
import { asPassed } from "./host";
import { askExcel, readName } from "./probe";
import { cellsAt, findName, readValues, type Values } from "./read-range";
import type { FormulaCell } from "./selection";
import { inWorkbook, isNotFound, requireApi, supports } from "./session";

type Place = Pick<FormulaCell, "sheet" | "cell">;

/** `Trades[@Spot]`, `[@[Spot price]]` or `Trades[[#This Row],[Spot]]`. */
const THIS_ROW = /^([^[]*)\[(?:@|\[#This Row\], ?)\[?((?:[^[\]']|'.)+)\]?\]$/i;

/**
 * Gives an evaluator for each cell, to which a blank cell is null. They share what has been read,
 * so keep them for one click.
 */
export function evaluators(call: CallFunction): (place: Place) => Evaluate {
  const known = new Map<string, Promise<FormulaValue>>();
  return (place) =>
    function evaluate(text): Promise<FormulaValue> {
      const passed = findXvaCalls(text).flatMap(({ args }) => args.map(({ node }) => bare(node)));
      return evaluateNode(parseFormula(text), call, async (node) => {
        const source = text.slice(node.start, node.end);
        const key = JSON.stringify([
          place.sheet,
          /@|#This Row/i.test(source) && place.cell,
          source,
        ]);
        const value = known.get(key) ?? valueOf(place, node, source, evaluate);
        known.set(key, value);
        const isArgument = passed.some(
          ({ start, end }) => start === node.start && end === node.end,
        );
        return isArgument ? asPassed(await value) : value;
      });
    };
}

/** Without the brackets, or the @, around it. */
function bare(node: FormulaNode): FormulaNode {
  return node.kind === "unary" && "(@".includes(node.operator) ? bare(node.operand) : node;
}

/** Excel gives #VALUE! for a name that calls a custom function, so the pane makes those calls. */
async function valueOf(
  place: Place,
  node: FormulaNode,
  source: string,
  evaluate: Evaluate,
): Promise<FormulaValue> {
  const inExcel = async (text: string): Promise<FormulaValue> =>
    unwrap(
      await inWorkbook((context) => lookUp(context, place, node, text, source)),
    ) as FormulaValue;
  if (node.kind === "reference") return inExcel(source);
  const spelled = await inWorkbook((context) => spellNames(context, place, source));
  if (spelled !== source) return evaluate(spelled);

  const calls = findXvaCalls(source).filter(({ start }, i, all) =>
    all.slice(0, i).every(({ end }) => end <= start),
  );
  if (calls.length === 0) return inExcel(source);
  if (node.kind === "call" && node.name === "IF") {
    // Only the branch that is taken is computed, and a long curve need not fit in a formula.
    const [test, yes, no = "FALSE"] = node.args.map(
      ({ start, end }) => source.slice(start - node.start, end - node.start) || "0",
    );
    return evaluate((await evaluate(`AND(${test})`)) ? yes : no);
  }
  let failure: unknown;
  const edits: Edit[] = [];
  for (const { start, end } of calls) {
    const text = await evaluate(source.slice(start, end)).then(constantOf, (error: unknown) => {
      failure ??= error;
      return "#VALUE!";
    });
    edits.push({ start, end, text });
  }
  return inExcel(edited(source, edits)).catch((error: unknown) => Promise.reject(failure ?? error));
}

/** Puts its formula in place of each name that leads to an XVA call. */
async function spellNames(
  context: Excel.RequestContext,
  place: Place,
  source: string,
  within: string[] = [],
): Promise<string> {
  if (!supports("1.7")) return source;
  const edits: Edit[] = [];
  const tokens = tokenize(source);
  for (const [i, { kind, source: name, start, end }] of tokens.entries()) {
    if (kind !== "name" || tokens[i + 1].source === "(" || /^(TRUE|FALSE)$/i.test(name)) continue;
    const item = within.includes(name) ? undefined : await nameAt(context, place, name);
    if (!item) continue;
    await item.load("type, formula").context.sync();
    if (item.type === "Range") continue;
    const formula = String(item.formula).slice(1);
    const text = await spellNames(context, place, formula, [...within, name]);
    if (/XVA[._]\w+\(/i.test(text)) edits.push({ start, end, text: `(${text})` });
  }
  return edited(source, edits);
}

async function nameAt(
  context: Excel.RequestContext,
  place: Place,
  name: string,
): Promise<Excel.NamedItem | undefined> {
  const { sheet = place.sheet, local } = splitAddress(name);
  const worksheet = context.workbook.worksheets.getItemOrNullObject(sheet);
  await context.sync();
  return worksheet.isNullObject ? undefined : findName(context, worksheet, local);
}

/** `text` is evaluated, and `source` is what a message calls it. */
async function lookUp(
  context: Excel.RequestContext,
  place: Place,
  { kind }: FormulaNode,
  text: string,
  source: string,
): Promise<Values> {
  try {
    const range = kind === "reference" ? rangeOf(context, place, text) : undefined;
    if (range) return await readValues(context, range);
    const item = kind === "name" && (await nameAt(context, place, text));
    if (item) return await readName(context, item, source);
    return await askExcel(context, place.sheet, await anchored(context, place, text), source);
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

/** A name has no cell of its own, so each reference gets its sheet and its dollar signs. */
async function anchored(
  context: Excel.RequestContext,
  place: Place,
  source: string,
): Promise<string> {
  if (/\b(ROW|COLUMN)\(\s*\)|\bINDIRECT\(/i.test(source)) {
    throw new Error(`${source} depends on where it stands. Put it in a cell, and refer to that.`);
  }
  const edits: Edit[] = [];
  for (const token of tokenize(source)) {
    if (token.kind !== "reference") continue;
    const row = THIS_ROW.test(token.source) ? rangeOf(context, place, token.source) : undefined;
    await row?.load("address").context.sync();
    const { sheet = place.sheet, local } = splitAddress(row?.address ?? token.source);
    if (isCellAddress(local)) edits.push({ ...token, text: joinAddress(sheet, absolute(local)) });
  }
  return edited(source, edits);
}
