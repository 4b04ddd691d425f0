/** COMPARE: one trade by every method that applies. */
import { ADJUSTMENTS } from "../../engine/adjustments/adjustments";
import type { Problem } from "../../engine/adjustments/problem";
import { bestEffort, mostAccurate } from "../../engine/analytics/compare";
import type { Task } from "../../engine/math/task";
import type { Pricing, Settings } from "../../engine/methods/method";
import { applicableMethods } from "../../engine/methods/price";
import { type MethodName, Refusal } from "../../engine/refusal";
import { type Arguments, listArguments, nameArguments } from "../requests/arguments";
import { describeFailure } from "./failure";
import { addedIn, labelsOf, pick } from "./layouts";
import { readSettings } from "../requests/terms";
import { readTradeRequest } from "../requests/trade-request";
import type { CellValue } from "../values/grid";

/** A method that applies but gave no number, with the reason in words. */
export interface Unpriced {
  method: MethodName;
  failure: string;
}

const COLUMNS = [...ADJUSTMENTS, "total"] as const;

/** The methods that COMPARE lists, each with the arguments of BREAKDOWN that price by it. */
export function comparePlan(args: readonly unknown[]): { method: MethodName; args: unknown[] }[] {
  const named = nameArguments("COMPARE", args);
  return applicableMethods(readTradeRequest(named).problem).map((method) => ({
    method,
    args: listArguments("BREAKDOWN", { ...named, method }),
  }));
}

/** A method without a number keeps its row, and says why in the column of errors. */
export function compareTable(results: (Pricing | Unpriced)[]): CellValue[][] {
  const best = mostAccurate(results.filter((result) => "figures" in result));
  const added = best ? addedIn(best.figures) : [];
  return [
    ["Method", ...labelsOf(COLUMNS), "Error", "Difference", ...labelsOf(added)],
    ...results.map((result) => {
      if ("failure" in result)
        return [
          result.method,
          ...COLUMNS.map(() => ""),
          result.failure,
          "",
          ...added.map(() => ""),
        ];
      const { method, figures, errors } = result;
      const difference = figures.total - best!.figures.total;
      return [method, ...pick(figures, COLUMNS), errors.total, difference, ...pick(figures, added)];
    }),
  ];
}

function* compareAll(problem: Problem, runs: Settings[]): Task<CellValue[][]> {
  const results: (Pricing | Unpriced)[] = [];
  const refusals: Refusal[] = [];
  for (const settings of runs) {
    const result = yield* bestEffort(problem, settings);
    const method = settings.method as MethodName;
    if (result instanceof Refusal) refusals.push(result);
    results.push(result instanceof Refusal ? { method, failure: describeFailure(result) } : result);
    yield;
  }
  if (refusals.length > 0 && refusals.length === runs.length) throw refusals[0];
  return compareTable(results);
}

export function compareTask(args: Arguments): Task<CellValue[][]> {
  const { problem, options } = readTradeRequest(args);
  const runs = applicableMethods(problem).map((method) => readSettings(method, options, problem));
  return compareAll(problem, runs);
}
