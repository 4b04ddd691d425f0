/** Evaluates a parsed formula outside Excel: constants, arithmetic, text and our own functions. */
import { CellError, show } from "../values/cell-error";
import { nearest } from "../values/choices";
import { type FormulaNode, parseFormula, xvaFunctionOf } from "./parse";
import { checkSize } from "../values/limits";
import { readNumber } from "../values/number";
import { type CellResult, type CellValue, FUNCTION_NAMES, type FunctionName } from "../signatures";

/** `null` is an omitted argument or a blank cell. */
export type FormulaValue = CellValue | null | (CellValue | null)[][];
type Scalar = CellValue | null;

export type CallFunction = (name: FunctionName, args: unknown[]) => Promise<CellResult>;

/** Gives the value of what only a workbook knows: a reference, a name or one of Excel's functions. */
export type LookUp = (node: FormulaNode) => Promise<FormulaValue>;

function toNumber(value: Scalar): number {
  return typeof value === "string" ? readNumber(value, "An operand") : Number(value);
}

function toText(value: Scalar): string {
  return typeof value === "string" || value === null ? (value ?? "") : show(value);
}

/** Excel's order: numbers, then text in any case, then FALSE and TRUE. */
function compare(left: Scalar, right: Scalar): number {
  const [a, b] = [left ?? 0, right ?? 0].map((x) => (typeof x === "string" ? x.toLowerCase() : x));
  const rank = (value: CellValue): number => ["number", "string", "boolean"].indexOf(typeof value);
  return rank(a) - rank(b) || Number(a > b) - Number(a < b);
}

const ARITHMETIC: Record<string, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
};

function applyToCells(operator: string, left: Scalar, right: Scalar): CellValue {
  if (operator === "&") {
    const text = toText(left) + toText(right);
    checkSize("textLength", text.length, "formula");
    return text;
  }
  if (!(operator in ARITHMETIC))
    return operator.includes("<=>"[Math.sign(compare(left, right)) + 1]);
  const result = ARITHMETIC[operator](toNumber(left), toNumber(right));
  if (Number.isFinite(result)) return result + 0;
  throw new CellError(`${show(left)} ${operator} ${show(right)} has no finite value.`);
}

/** As in Excel, one value, row or column is repeated to the size of the other operand. */
function apply(operator: string, left: FormulaValue, right: FormulaValue): FormulaValue {
  if (!Array.isArray(left) && !Array.isArray(right)) return applyToCells(operator, left, right);
  const [a, b] = [left, right].map((value) => (Array.isArray(value) ? value : [[value]]));
  const common = (first: number, second: number): number => {
    if (first === second || first === 1 || second === 1) return Math.max(first, second);
    throw new CellError(`The arrays on the two sides of ${operator} differ in size.`);
  };
  const [height, width] = [common(a.length, b.length), common(a[0].length, b[0].length)];
  checkSize("outputCells", height * width, "formula");
  const at = (rows: Scalar[][], i: number, j: number): Scalar =>
    rows[i % rows.length][j % rows[0].length];
  return Array.from({ length: height }, (_, i) =>
    Array.from({ length: width }, (_, j) => applyToCells(operator, at(a, i, j), at(b, i, j))),
  );
}

function refuse(node: FormulaNode): never {
  if (node.kind === "call") {
    const spellings = FUNCTION_NAMES.map((name): [string, string] => [name, name]);
    const name = nearest(node.name.replace(/^XVA\./, ""), spellings);
    const hint = `Only the XVA functions run here, and the nearest is XVA.${name}.`;
    throw new CellError(`The function ${show(node.name)} is not known. ${hint}`);
  }
  const what = "source" in node ? show(node.source) : "A range";
  throw new CellError(`${what} needs a workbook. Type its value: a number, "text" or {1,2;3,4}.`);
}

export async function evaluateNode(
  node: FormulaNode,
  call: CallFunction,
  lookUp: LookUp = refuse,
): Promise<FormulaValue> {
  const evaluate = (part: FormulaNode): Promise<FormulaValue> => evaluateNode(part, call, lookUp);
  switch (node.kind) {
    case "literal":
      return node.value;
    case "array":
      return node.rows;
    case "omitted":
      return null;
    case "error":
      throw new CellError(`The formula holds the error ${show(node.source)}. Put a value there.`);
    case "unary": {
      const value = await evaluate(node.operand);
      if (node.operator === "%") return apply("/", value, 100);
      if (node.operator === "@") return Array.isArray(value) ? value[0][0] : value;
      return node.operator === "-" ? apply("-", 0, value) : value;
    }
    case "operation": {
      if (node.operators[0] === ":") return lookUp(node);
      let value = await evaluate(node.operands[0]);
      for (const [i, operator] of node.operators.entries()) {
        value = apply(operator, value, await evaluate(node.operands[i + 1]));
      }
      return value;
    }
    case "call": {
      const name = xvaFunctionOf(node.name);
      if (!name) return lookUp(node);
      const args: FormulaValue[] = [];
      for (const argument of node.args) args.push(await evaluate(argument));
      return call(name, args);
    }
    default:
      return lookUp(node);
  }
}

/** The value of a formula that refers to no cell. */
export async function evaluateFormula(
  text: string,
  call: CallFunction,
): Promise<CellValue | CellValue[][]> {
  // Only an argument can be omitted, so without a workbook no blank is left in the result.
  return (await evaluateNode(parseFormula(text), call)) as CellValue | CellValue[][];
}
