/** Parses a formula in Excel's English syntax, keeping where each part came from. */
import { CellError } from "../values/cell-error";
import { type Span, syntaxError, type Token, tokenize } from "./tokens";
import { checkSize } from "../values/limits";
import { type CellValue, FUNCTION_NAMES, type FunctionName } from "../signatures";

export type { Span } from "./tokens";

export type FormulaNode = Span &
  (
    | { kind: "literal"; value: CellValue }
    | { kind: "array"; rows: CellValue[][] }
    /** An argument that was left out. Its span is empty. */
    | { kind: "omitted" }
    /** A cell, a range or a table's column; a defined name; or a value such as #N/A. */
    | { kind: "reference" | "name" | "error"; source: string }
    /** `name` is in capitals, with its namespace. */
    | { kind: "call"; name: string; args: FormulaNode[] }
    /** "(" is a pair of brackets, and "%" follows its operand. */
    | { kind: "unary"; operator: "+" | "-" | "@" | "%" | "("; operand: FormulaNode }
    /** Operators of one precedence, applied from the left. There is one more operand. */
    | { kind: "operation"; operators: string[]; operands: FormulaNode[] }
  );

/** Loosest first. A sign binds tighter than all but the last, so -2^2 is 4, as in Excel. */
const PRECEDENCE = [["=", "<>", "<", ">", "<=", ">="], ["&"], ["+", "-"], ["*", "/"], ["^"]];

class Parser {
  private readonly tokens: Token[];
  private at = 0;

  constructor(private readonly text: string) {
    this.tokens = tokenize(text);
  }

  formula(): FormulaNode {
    this.take("=");
    const node = this.expression(0);
    if (this.next.kind !== "end") throw this.needs("an operator");
    return node;
  }

  private get next(): Token {
    return this.tokens[this.at];
  }

  private spanFrom(start: number): Span {
    return { start, end: this.tokens[this.at - 1].end };
  }

  private needs(expected: string): CellError {
    return syntaxError(this.text, this.next.start, expected);
  }

  private take<Symbol extends string>(...symbols: Symbol[]): Symbol | undefined {
    const symbol = symbols.find((source) => source === this.next.source);
    if (symbol) this.at++;
    return symbol;
  }

  private chain(symbols: string[], operand: () => FormulaNode): FormulaNode {
    const operands = [operand()];
    const operators: string[] = [];
    for (let symbol; (symbol = this.take(...symbols)); operands.push(operand())) {
      operators.push(symbol);
    }
    if (operators.length === 0) return operands[0];
    return { kind: "operation", operators, operands, ...this.spanFrom(operands[0].start) };
  }

  private expression(depth: number, level = 0): FormulaNode {
    if (level === PRECEDENCE.length) return this.signed(depth);
    return this.chain(PRECEDENCE[level], () => this.expression(depth, level + 1));
  }

  private signed(depth: number): FormulaNode {
    checkSize("formulaDepth", depth, "formula");
    const { start } = this.next;
    const operator = this.take("+", "-", "@");
    if (operator) {
      return { kind: "unary", operator, operand: this.signed(depth + 1), ...this.spanFrom(start) };
    }
    let node = this.chain([":"], () => this.primary(depth + 1));
    while (this.take("%")) {
      checkSize("formulaDepth", ++depth, "formula");
      node = { kind: "unary", operator: "%", operand: node, ...this.spanFrom(start) };
    }
    return node;
  }

  private primary(depth: number): FormulaNode {
    const { kind, source, start } = this.next;
    if (this.take("{")) return { kind: "array", rows: this.rows(), ...this.spanFrom(start) };
    if (this.take("(")) {
      const operand = this.expression(depth);
      if (!this.take(")")) throw this.needs("a closing bracket");
      return { kind: "unary", operator: "(", operand, ...this.spanFrom(start) };
    }
    if (kind === "name" && this.tokens[this.at + 1].source === "(") {
      this.at += 2;
      const name = source.toUpperCase();
      return { kind: "call", name, args: this.args(depth), ...this.spanFrom(start) };
    }
    const value = this.literal();
    if (value !== undefined) return { kind: "literal", value, ...this.spanFrom(start) };
    if (kind !== "reference" && kind !== "name" && kind !== "error") throw this.needs("a value");
    this.at++;
    return { kind, source, ...this.spanFrom(start) };
  }

  private literal(): CellValue | undefined {
    const { kind, source } = this.next;
    let value: CellValue;
    if (kind === "number") value = Number(source);
    else if (kind === "text") value = source.slice(1, -1).replaceAll('""', '"');
    else if (/^(true|false)$/i.test(source)) value = source.length === 4;
    else return undefined;
    if (value === Infinity) throw this.needs("a smaller number");
    this.at++;
    return value;
  }

  private args(depth: number): FormulaNode[] {
    if (this.take(")")) return [];
    const args: FormulaNode[] = [];
    do {
      const { source, start } = this.next;
      const omitted = source === "," || source === ")";
      args.push(omitted ? { kind: "omitted", start, end: start } : this.expression(depth));
    } while (this.take(","));
    if (!this.take(")")) throw this.needs("a comma or a closing bracket");
    return args;
  }

  private element(): CellValue {
    const sign = this.take("-", "+");
    const value = sign && this.next.kind !== "number" ? undefined : this.literal();
    if (value === undefined) throw this.needs("a number, text, TRUE or FALSE");
    if (typeof value !== "number") return value;
    return (sign === "-" ? -value : value) / (this.take("%") ? 100 : 1);
  }

  private rows(): CellValue[][] {
    const rows: CellValue[][] = [];
    do {
      const row = [this.element()];
      while (this.take(",")) row.push(this.element());
      if (rows.push(row) > 1 && row.length !== rows[0].length) {
        throw this.needs(`rows of equal length (the first has ${rows[0].length})`);
      }
    } while (this.take(";"));
    if (!this.take("}")) throw this.needs("a comma, a semicolon or a closing brace");
    return rows;
  }
}

/** The leading "=" is optional. A syntax error is a `CellError` that gives its place. */
export function parseFormula(text: string): FormulaNode {
  checkSize("textLength", text.length, "formula");
  return new Parser(text).formula();
}

/** Which of our functions a call names. A saved file spells XVA.CVA as _xldudf_XVA_CVA. */
export function xvaFunctionOf(callName: string): FunctionName | undefined {
  const name = /^(?:XVA\.|_XLDUDF_XVA_)(.*)/.exec(callName)?.[1];
  return FUNCTION_NAMES.find((known) => known === name);
}

export interface XvaCall extends Span {
  name: FunctionName;
  /** An omitted argument has an empty `source`. */
  args: (Span & { source: string; node: FormulaNode })[];
}

/** Each call of one of our functions, in the order in which they start. */
export function findXvaCalls(text: string): XvaCall[] {
  const calls: XvaCall[] = [];
  const visit = (node: FormulaNode): void => {
    if (node.kind === "unary") visit(node.operand);
    if (node.kind === "operation") node.operands.forEach(visit);
    if (node.kind !== "call") return;
    const name = xvaFunctionOf(node.name);
    const args = node.args.map((argument) => {
      const { start, end } = argument;
      return { start, end, source: text.slice(start, end), node: argument };
    });
    if (name) calls.push({ name, args, start: node.start, end: node.end });
    node.args.forEach(visit);
  };
  visit(parseFormula(text));
  return calls;
}
