/** The cell functions for Node: the code that the add-in runs, on this thread. */
import { run } from "../engine/methods/price";
import { cellTask } from "./functions/catalog";
import { worded } from "./functions/failure";
import { type CellValue, FUNCTION_NAMES, type FunctionName, type SIGNATURES } from "./signatures";

/** Arguments are as Excel passes them: a range is an array of rows, and an omitted one is null. */
export type Cells = {
  [Name in FunctionName]: (
    ...args: unknown[]
  ) => (typeof SIGNATURES)[Name]["result"] extends "number" ? number : CellValue[][];
};

function call(name: FunctionName, args: unknown[]): unknown {
  try {
    return run(cellTask(name, args));
  } catch (error) {
    // A simulation's blocks run outside the task, so their refusals arrive here unworded.
    throw worded(error);
  }
}

export const cells = Object.fromEntries(
  FUNCTION_NAMES.map((name) => [name, (...args: unknown[]) => call(name, args)]),
) as Cells;
