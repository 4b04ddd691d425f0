import fc from "fast-check";
import { CellError } from "../../src/cells/values/cell-error";

/** The paper's call: S, K, T, sigma, r. */
export const TRADE = [12, 15, 2, 0.25, 0.03];
/** lambdaC, RC, lambdaB, RB. */
export const CREDIT = [0.05, 0.4, 0.02, 0.4];
export const PAPER = [...TRADE, ...CREDIT];
export const PAPER_VALUE = 0.958991807462929;
export const PAPER_TOTAL = -0.0751706291790274;

export const TRADES = [
  ["id", "underlying", "type", "strike", "maturity", "quantity"],
  ["T1", "A", "call", 100, 2, 10],
  ["T2", "A", "put", 90, 1, -1500],
  ["T3", "B", "forward", 50.5, 3, -6],
  ["T4", "C", "digital call", 20, 1.5, 40],
];
export const MARKET = [
  ["underlying", "spot", "vol", "dividend"],
  ["A", 100, 0.2, 0.01],
  ["B", 48, 0.35, 0],
  ["C", 21, 0.5, 0.03],
];
export const CORRELATION = [
  [1, 0.6, -0.3],
  [0.6, 1, 0.1],
  [-0.3, 0.1, 1],
];

/** The three ways in which Excel passes a blank cell. */
export const BLANKS = [null, "", 0];

export const SEEDED = { seed: 20210 };

export function failureOf(action: () => unknown): CellError {
  try {
    action();
  } catch (error) {
    if (error instanceof CellError) return error;
    throw error;
  }
  throw new Error("The input was accepted.");
}

export function messageOf(action: () => unknown): string {
  return failureOf(action).message;
}

/** Gives the action's result, or nothing if it threw a message that is fit for a cell. */
export function valueOrClearError<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof CellError)) throw error;
    const ours = error.message.replace(/"[^"]*"/g, "");
    if (error.message.length > 255 || /undefined|\[object|NaN/.test(ours.replace(/".*/s, ""))) {
      throw new Error(`An unclear message: ${error.message}`, { cause: error });
    }
    return undefined;
  }
}

/** A table's entry, by the label of its row and the heading of its column. */
export function entry(table: any[][], row: unknown, column: string): number {
  return table.find((line) => line[0] === row)![table[0].indexOf(column)];
}

export function column(table: any[][], heading: string): any[] {
  return table.slice(1).map((row) => row[table[0].indexOf(heading)]);
}

export function expectNear(actual: unknown, expected: number, tolerance: number) {
  expect(actual).toBeGreaterThanOrEqual(expected - tolerance);
  expect(actual).toBeLessThanOrEqual(expected + tolerance);
}

export function withCell(table: unknown[][], row: number, column: number, value: unknown) {
  return table.map((line, i) => line.map((cell, j) => (i === row && j === column ? value : cell)));
}

export function withColumn(table: unknown[][], ...cells: unknown[]) {
  return table.map((row, i) => [...row, cells[i]]);
}

export function replaceColumn(table: unknown[][], column: number, ...cells: unknown[]) {
  return table.map((row, i) => row.map((cell, j) => (j === column ? cells[i] : cell)));
}

/** Text that is put together from pieces which a reader gives meaning to. */
export function textFrom(...pieces: string[]) {
  const piece = fc.oneof(
    { arbitrary: fc.constantFrom(...pieces), weight: 12 },
    fc.string({ unit: "binary", maxLength: 2 }),
  );
  return fc.array(piece, { maxLength: 12 }).map((parts) => parts.join(""));
}

export const ANY_CELL = fc.oneof(
  fc.constantFrom<unknown>(null, undefined, "", " ", 0, -0, "0", 1, -1, true, false, NaN, Infinity),
  fc.constantFrom<unknown>(1e-300, 1e-12, 1e12, 1e300, 0.5, 5, 100, 46_400, "#N/A", "__proto__"),
  fc.constantFrom<unknown>("1,000", "25%", "18M", "03/04/2027", "put", "A", "none", {
    code: "#N/A",
  }),
  fc.double(),
  fc.string({ unit: "binary" }),
  fc.string({ minLength: 300, maxLength: 400 }),
);

export const ANY_RANGE = fc.array(fc.array(ANY_CELL, { maxLength: 4 }), { maxLength: 4 });

/** A good table with a few of its cells replaced by anything. */
export function damaged(table: unknown[][]) {
  const change = fc.tuple(fc.nat(table.length - 1), fc.nat(table[0].length - 1), ANY_CELL);
  return fc
    .array(change, { maxLength: 2 })
    .map((changes) => changes.reduce((rows, [i, j, cell]) => withCell(rows, i, j, cell), table));
}
