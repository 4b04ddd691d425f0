/** The tokens of a formula in Excel's English syntax. */
import { CellError, show } from "../values/cell-error";

/** Offsets into the formula's text: `text.slice(start, end)` is the source. */
export interface Span {
  start: number;
  end: number;
}

export interface Token extends Span {
  kind: "number" | "text" | "error" | "reference" | "name" | "symbol" | "end";
  source: string;
}

const WORD = String.raw`[\p{L}_\\][\p{L}\p{N}_.\\?]*`;
const SHEET = String.raw`(?:'(?:[^']|'')+'|(?:\[[^\]]*\])?[\p{L}\p{N}_.]+)!`;
const CELL = String.raw`\$?[A-Z]{1,3}\$?\d+`;
const AREA = String.raw`${CELL}(?::${CELL})?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+`;
const COLUMN = String.raw`\[(?:[^\[\]']|'.)*\]`;
const STRUCTURED = String.raw`(?:${WORD})?\[(?:[^\[\]']|'.|${COLUMN})*\]`;
/** LOG10( is a function and A1B is a name, though each starts as a cell does. */
const NOT_A_WORD = String.raw`(?![\p{L}\p{N}_.(\[])`;

const PATTERNS = (
  [
    ["text", `"(?:[^"]|"")*"`],
    ["error", `(?:${SHEET})?#(?:N/A|GETTING_DATA|[A-Z/0]+[!?])`],
    ["reference", `(?:${SHEET})?(?:(?:${AREA})${NOT_A_WORD}#?|${STRUCTURED}(?![\\p{L}\\p{N}]))`],
    ["name", `(?:${SHEET})?${WORD}`],
    ["number", String.raw`(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`],
    ["symbol", "<=|>=|<>|[-+*/^&%=<>(){},;:@]"],
  ] as const
).map(([kind, pattern]) => ({ kind, pattern: new RegExp(pattern, "iuy") }));

export function syntaxError(text: string, at: number, expected: string): CellError {
  const found = at < text.length ? `has ${show(text.slice(at))}` : "ends";
  return new CellError(`The formula ${found} at character ${at + 1}, where it needs ${expected}.`);
}

function tokenAt(text: string, start: number): Token {
  for (const { kind, pattern } of PATTERNS) {
    pattern.lastIndex = start;
    const source = pattern.exec(text)?.[0];
    if (source) return { kind, source, start, end: start + source.length };
  }
  if (text[start] === '"') throw syntaxError(text, text.length, "a closing quotation mark");
  throw syntaxError(text, start, "a value or an operator");
}

/** The last token is always `end`. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    if (/\s/.test(text[at])) at++;
    else at = tokens[tokens.push(tokenAt(text, at)) - 1].end;
  }
  tokens.push({ kind: "end", source: "", start: text.length, end: text.length });
  return tokens;
}
