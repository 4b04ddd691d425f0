/** LADDER: the figures at each of several values of one input. */
import { ADJUSTMENTS, type Figures } from "../../engine/adjustments/adjustments";
import type { Task } from "../../engine/math/task";
import { price } from "../../engine/methods/price";
import type { Arguments } from "../requests/arguments";
import { CellError, locate, show } from "../values/cell-error";
import { findChoice } from "../values/choices";
import { dateIn, dateOrderOf, isDateText } from "../values/date";
import { worded } from "./failure";
import { addedIn, labelsOf, pick } from "./layouts";
import { checkSize } from "../values/limits";
import { commaOf, hasUnit, isNumeric, readNumber } from "../values/number";
import { leavesUnset } from "../values/options";
import { withUnit } from "../values/swap-terms";
import type { Request } from "../requests/terms";
import { type CellValue, gridOf } from "../values/grid";
import { INPUTS, readVariedInput, type VariedInput } from "../requests/varied-input";

interface Rung {
  value: CellValue;
  request: Request;
}

const COLUMNS = ["value", ...ADJUSTMENTS, "total", "adjusted"] as const;

function readRungs(values: unknown, input: VariedInput): Rung[] {
  const { name } = input;
  const cells = gridOf(values, "values").flatMap((row) =>
    row.filter((cell) => !leavesUnset(input, cell)),
  );
  if (findChoice(cells[0], INPUTS) === name) cells.shift();
  checkSize("ladderRows", cells.length, "values");
  if (cells.length === 0)
    throw new CellError(`values is blank. Give the values of ${name} to try.`, "values");
  const [comma, dateOrder] = [commaOf(cells), dateOrderOf(cells)];
  return cells.map((cell, i) => {
    try {
      const value = isNumeric(cell) ? readNumber(cell, name, undefined, comma) : cell;
      // A high rate is valid only with its unit, and a column may settle its dates.
      const keepsUnit = input.bounds?.rate && hasUnit(cell) ? withUnit(value as number) : value;
      const isDate = ["T", "asOf", "start"].includes(name) && isDateText(cell);
      const request = input.requestAt(isDate ? dateIn(cell, name, dateOrder) : keepsUnit);
      return { value: value as CellValue, request };
    } catch (error) {
      const isOurs = error instanceof CellError && error.argument === name;
      throw isOurs ? locate(error, `values, entry ${i + 1}`, "values") : error;
    }
  });
}

function* climb(name: string, rungs: Rung[]): Task<CellValue[][]> {
  const results: Figures[] = [];
  for (const { value, request } of rungs) {
    try {
      results.push((yield* price(request.problem, request.settings)).figures);
    } catch (error) {
      throw locate(worded(error), `At ${name} = ${show(value)}`, "values");
    }
    yield;
  }
  const columns = [...COLUMNS, ...addedIn(...results)];
  return [
    [name, ...labelsOf(columns)],
    ...results.map((figures, i) => [rungs[i].value, ...pick(figures, columns)]),
  ];
}

export function ladderTask(args: Arguments): Task<CellValue[][]> {
  const input = readVariedInput(args);
  return climb(input.name, readRungs(args.values, input));
}
