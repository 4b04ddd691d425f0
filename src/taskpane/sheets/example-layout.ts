/** What the example sheets are built from: blocks of inputs, tables and live formulas. */
import { widthOf } from "../../cells/values/grid";
import { blockAddress } from "../formulas/address";
import type { Entry, Formula, Look, SheetPlan } from "./sheet-plan";

export interface Example {
  title: string;
  note: string;
  plan: SheetPlan;
}

/** Entries whose first is at this row and column, counted from A1 as [1, "A"]. */
export type Block = [row: number, column: string, entries: Entry[][], look?: Omit<Look, "address">];

const SIGN =
  "Each figure is added to the value, so CVA is negative. Hull and ORE quote it as positive.";
export const FIGURE = "0.000000";
export const AMOUNT = "#,##0.00";
export const HEADING = { style: "heading" } as const;
export const HEADER = { style: "header" } as const;
export const INPUT = { style: "input" } as const;

export function live(text: string): Formula {
  return { formula: `=${text}` };
}

export function sheet(name: string, title: string, blocks: Block[], formats: Look[]): SheetPlan {
  const rows: Entry[][] = [[title], [`Change the shaded cells. ${SIGN}`]];
  const looks: Look[] = [
    { address: "A1", style: "title" },
    { address: "A2", style: "note" },
  ];
  for (const [row, letter, entries, look] of blocks) {
    const column = letter.charCodeAt(0) - 65;
    entries.forEach((line, i) =>
      line.forEach((entry, j) => ((rows[row - 1 + i] ??= [])[column + j] = entry)),
    );
    const address = blockAddress(row - 1, column, entries.length, widthOf(entries));
    if (look) looks.push({ address, ...look });
  }
  return {
    name,
    rows: Array.from(rows, (row = []) => Array.from(row, (entry = "") => entry)),
    widths: [150, 84],
    looks: [...looks, ...formats],
  };
}

export function table(row: number, column: string, [header, ...body]: Entry[][]): Block[] {
  return [
    [row, column, [header], HEADER],
    [row + 1, column, body, INPUT],
  ];
}

/** A heading, and under it a formula whose table has `columns` columns. */
export function spilled(
  row: number,
  column: string,
  heading: string,
  columns: number,
  text: string,
): Block[] {
  return [
    [row, column, [[heading]], HEADING],
    [row + 1, column, [[live(text), ...Array<string>(columns - 1).fill("")]], HEADER],
  ];
}

export function inputs(values: [label: string, value: Entry][]): Block[] {
  return [
    [4, "A", [["Inputs"]], HEADING],
    [5, "A", values.map(([label]) => [label])],
    [5, "B", values.map(([, value]) => [value]), INPUT],
  ];
}

export function formatted(numberFormat: string, ...addresses: string[]): Look[] {
  return addresses.map((address) => ({ address, numberFormat }));
}
