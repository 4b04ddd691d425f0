/** Runs a reference case that calls a cell function: a breakdown by several methods, or one figure or column. */
import { cells } from "../../src/cells/index";
import { argumentNames, type FunctionName } from "../../src/cells/signatures";
import { CellError } from "../../src/cells/values/cell-error";

export interface ReadCase {
  name: string;
  fn: string;
  /** A blank cell of a table is "". */
  args: unknown[];
  /** "Row:Column", "col:Column" for a whole column, or null for a function that gives a number. */
  read?: string | null;
  expected?: number | number[];
  /** An absolute tolerance. */
  within?: number;
  /** An error that matches is right too. Without `expected` it is the only right answer. */
  refusal?: string;
}

function figuresIn(result: any, read: ReadCase["read"]): unknown[] {
  if (!read) return [result];
  const at = read.lastIndexOf(":");
  const [row, column] = [read.slice(0, at), result[0].indexOf(read.slice(at + 1))];
  const rows = row === "col" ? result.slice(1) : [result.find(([label]: unknown[]) => label === row)];
  return rows.map((line?: unknown[]) => line?.[column]);
}

/** The arguments with each blank cell of a table as a host passes it: 0 on the desktop, null on the web. */
export function withBlanks(args: unknown[], blank: unknown): unknown[] {
  const fill = (cell: unknown): unknown => Array.isArray(cell) ? cell.map(fill) : cell === "" ? blank : cell;
  return args.map((arg) => (Array.isArray(arg) ? fill(arg) : arg));
}

export function checkReadCase({ fn, args, read, expected, within = 0, refusal }: ReadCase, blank: unknown = "") {
  let result: unknown;
  try {
    result = cells[fn as FunctionName](...withBlanks(args, blank));
  } catch (error) {
    if (!refusal || !(error instanceof CellError)) throw error;
    expect(error.message).toMatch(new RegExp(refusal));
    expect(error.message.length).toBeLessThanOrEqual(255);
    return;
  }
  if (expected === undefined) throw new Error(`The input was accepted, but must be refused: ${refusal}`);
  const [found, wanted] = [figuresIn(result, read), [expected].flat()];
  expect(found).toHaveLength(wanted.length);
  wanted.forEach((figure, i) => {
    expect(found[i]).toBeGreaterThanOrEqual(figure - within);
    expect(found[i]).toBeLessThanOrEqual(figure + within);
  });
}

/** A breakdown, to be met by each of several methods. */
export interface MethodsCase {
  name: string;
  fn: string;
  args: unknown[];
  /** V and each adjustment, by the label of its row. */
  expected: Record<string, number>;
  /** The reference's own error. Like a tolerance, it is relative to the summed size of the adjustments. */
  accuracy: number;
  /** Each method's tolerance, or null for a simulation. */
  methods: Record<string, number | null>;
}

export function checkMethodsCase({ fn, args, expected, accuracy, methods }: MethodsCase, method: string, blank: unknown = "") {
  const names = argumentNames(fn as FunctionName);
  const given = withBlanks(names.map((name, i) => (name === "method" ? method : (args[i] ?? null))), blank);
  const table = cells[fn as FunctionName](...given);
  const { V, ...adjustments } = expected;
  const scale = Object.values(adjustments).reduce((sum, figure) => sum + Math.abs(figure), 0) || 1e-6 * Math.abs(V);
  const tolerance = methods[method];
  const read = (label: string, column: string) => figuresIn(table, `${label}:${column}`)[0] as number;
  expect(read("V", "Method")).toBe(method);
  expect(Math.abs(read("V", "Value") - V)).toBeLessThanOrEqual(Math.max(1e-9 * Math.abs(V), Math.max(accuracy, 1e-8) * scale) + read("V", "Error"));
  for (const [label, figure] of Object.entries(adjustments)) {
    const [miss, error] = [Math.abs(read(label, "Value") - figure) / scale, read(label, "Error") / scale];
    if (tolerance === null) {
      expect(miss).toBeLessThanOrEqual(4 * error + accuracy + 1e-4);
      expect(error).toBeLessThanOrEqual(0.03);
    } else {
      expect(miss).toBeLessThanOrEqual(Math.min(tolerance, error) + accuracy);
    }
  }
}

/** Declares a test for each case of a file, by each method that it lists. Blanks are as on the desktop. */
export function testCases(cases: unknown[]) {
  for (const reference of cases as (MethodsCase | ReadCase)[]) {
    if ("methods" in reference) {
      test.each(Object.keys(reference.methods))(`${reference.name}, by %s`, (method) => checkMethodsCase(reference, method, 0));
    } else {
      test(reference.name, () => checkReadCase(reference, 0));
    }
  }
}
