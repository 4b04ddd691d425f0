/** Runs a reference case that calls a cell function and reads one figure or one column of its result. */
import { cells } from "../../src/cells/index";
import type { FunctionName } from "../../src/cells/signatures";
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
