/** A call of a cell function, both as values to compute with and as the formula that gives them. */
import { spellingOf } from "../../cells/values/number";
import { argumentNames, type ArgumentName, type FunctionName } from "../../cells/signatures";
import type { Fields } from "../state/state";

export interface Argument {
  value: unknown;
  source: string;
}

/** Each function takes the arguments that it has, and ignores the rest. */
export interface Request {
  args: Partial<Record<ArgumentName, Argument>>;
  options: Fields;
}

export interface Call {
  name: FunctionName;
  args: unknown[];
  formula: string;
}

/** Excel refuses a longer text constant. */
const LONGEST_TEXT = 255;
const PLAIN_NUMBER = /^-?(\d{1,15}(\.\d{0,30})?|\.\d{1,30})(e[+-]?\d{1,2})?$/i;

export function callOf(name: FunctionName, { args, options }: Request): Call {
  const text = optionsText(options);
  const all: Request["args"] = { ...args, options: text ? textArgument(text) : undefined };
  const listed = argumentNames(name).map((each) => all[each]);
  while (listed.length > 0 && !listed[listed.length - 1]) listed.pop();
  return {
    name,
    args: listed.map((each) => each?.value ?? null),
    formula: `=XVA.${name}(${listed.map((each) => each?.source ?? "").join(",")})`,
  };
}

/** The same request with other arguments and options. An empty text takes one away. */
export function vary(request: Request, args: Fields, options: Fields = {}): Request {
  const changed = Object.entries(args).map(([name, text]) => [name, typedArgument(text)]);
  return {
    args: { ...request.args, ...Object.fromEntries(changed) },
    options: { ...request.options, ...options },
  };
}

export function optionsText(options: Fields): string {
  return Object.entries(options)
    .filter(([, value]) => value !== "")
    .map(([key, value]) => `${key}=${value}`)
    .join("; ");
}

export function quote(text: string): string {
  const pieces = text.match(new RegExp(`[^]{1,${LONGEST_TEXT}}`, "g")) ?? [""];
  return pieces.map((piece) => `"${piece.replaceAll('"', '""')}"`).join("&");
}

export function textArgument(text: string): Argument {
  return { value: text, source: quote(text) };
}

/** A number if Excel would read it as one in a formula, and otherwise text for the cell to read. */
export function typedArgument(text: string): Argument | undefined {
  if (text === "") return undefined;
  const spelling = PLAIN_NUMBER.test(text.replace(/%$/, "")) ? spellingOf(text) : undefined;
  return spelling ? { value: spelling.value, source: text } : textArgument(text);
}

/** An array constant. Excel allows no percent sign in one, so "2%" stays text. */
export function tableArgument(rows: string[][], staysText?: (text: string) => boolean): Argument {
  const isNumber = (text: string): boolean => PLAIN_NUMBER.test(text) && !staysText?.(text);
  const cells = rows.map((row) =>
    row.map((text) => (isNumber(text) ? typedArgument(text) : undefined) ?? textArgument(text)),
  );
  return {
    value: cells.map((row) => row.map((cell) => cell.value)),
    source: `{${cells.map((row) => row.map((cell) => cell.source).join(",")).join(";")}}`,
  };
}
