/** CONVERGENCE: one trade at finer and finer values of one setting. */
import type { Figures } from "../../engine/adjustments/adjustments";
import {
  observedOrders,
  type Point,
  type Refinable,
  refinements,
} from "../../engine/analytics/convergence";
import type { Task } from "../../engine/math/task";
import { applicableMethods, isSimulation, price } from "../../engine/methods/price";
import { type MethodName, Refusal } from "../../engine/refusal";
import { type Arguments, listArguments, nameArguments } from "../requests/arguments";
import { badValue, listed, locate, show } from "../values/cell-error";
import { worded } from "./failure";
import { REFINABLE } from "../values/names";
import { formatOptions, optionSpec } from "../values/options";
import { requireFigure } from "../requests/further-terms";
import { readSettings, type Request } from "../requests/terms";
import { readTradeRequest } from "../requests/trade-request";
import type { CellValue } from "../values/grid";

export { fittedOrder, type Point, type Refinable } from "../../engine/analytics/convergence";

/** Each `args` is a list of arguments for BREAKDOWN. */
export interface ConvergencePlan {
  method: MethodName;
  vary: Refinable;
  /** The row of BREAKDOWN that is followed. */
  component: keyof Figures;
  rows: { setting: number; args: unknown[] }[];
  /** What differences are taken from. Where only simulation applies, the last row stands in. */
  reference?: unknown[];
}

function methodsOf(setting: Refinable): readonly MethodName[] {
  return optionSpec(setting).methods!;
}

/** Under `auto` the method is the one that `vary` belongs to, or else the first that applies. */
function methodToRefine({ problem, settings, options }: Request): MethodName {
  if (settings.method !== "auto") return settings.method;
  const candidates = options.vary ? methodsOf(options.vary) : REFINABLE.names.flatMap(methodsOf);
  const applicable = applicableMethods(problem);
  return candidates.find((method) => applicable.includes(method)) ?? candidates[0];
}

function settingToRefine(method: MethodName, vary: Refinable | undefined): Refinable {
  const own = REFINABLE.names.filter((setting) => methodsOf(setting).includes(method));
  if (own.length === 0) {
    throw badValue("method", method, ", which has no setting to refine. Use fd, heat, mc or qmc.");
  }
  if (vary === undefined || own.includes(vary)) return vary ?? own[0];
  const cure = `For ${method}, vary ${listed(own)}.`;
  throw badValue(
    "vary",
    vary,
    `, which is a setting of ${listed(methodsOf(vary), "and")}. ${cure}`,
  );
}

function planOf(args: Arguments): ConvergencePlan {
  const request = readTradeRequest(args);
  const { problem, options } = request;
  const method = methodToRefine(request);
  const vary = settingToRefine(method, options.vary);
  const settings = readSettings(method, options, problem);
  // A 0 that was read as a blank cell is left out, since as text it would be a term that was given.
  const blanks = Object.fromEntries((options.zeros ?? []).map((key) => [key, undefined]));
  const breakdown = (name: string, changes: object): unknown[] => {
    const text = formatOptions({ ...options, ...blanks, tolerance: undefined, ...changes });
    return listArguments("BREAKDOWN", { ...args, method: name, options: text });
  };
  const rows = refinements(problem, settings, vary).map((setting) => ({
    setting,
    args: breakdown(method, { [vary]: setting }),
  }));
  const exact = !applicableMethods(problem).every(isSimulation);
  const reference = exact ? breakdown("auto", {}) : undefined;
  return {
    method,
    vary,
    component: requireFigure(problem, options.component ?? "total"),
    rows,
    reference,
  };
}

export function convergencePlan(args: readonly unknown[]): ConvergencePlan {
  return planOf(nameArguments("CONVERGENCE", args));
}

/** The table of the points so far. Without a `reference`, differences are from the last point. */
export function convergenceTable(
  vary: Refinable,
  points: Point[],
  reference?: number,
): CellValue[][] {
  const orders = observedOrders(vary, points);
  const best = reference ?? points.at(-1)?.value ?? 0;
  return [
    [vary, "Value", "Error", "Difference", "Order"],
    ...points.map(({ setting, value, error }, i) => [
      setting,
      value,
      error,
      value - best,
      orders[i] ?? "",
    ]),
  ];
}

function* priceRow(args: unknown[], component: keyof Figures): Task<Omit<Point, "setting">> {
  const { problem, settings } = readTradeRequest(nameArguments("BREAKDOWN", args));
  const { figures, errors } = yield* price(problem, settings);
  yield;
  return { value: figures[component]!, error: errors[component]! };
}

function* follow({ vary, component, rows, reference }: ConvergencePlan): Task<CellValue[][]> {
  const points: Point[] = [];
  // Finest first, so that work past a limit is refused at once.
  for (const { setting, args } of [...rows].reverse()) {
    try {
      points.unshift({ setting, ...(yield* priceRow(args, component)) });
    } catch (error) {
      const anyRow = error instanceof Refusal && error.reason.kind === "obstacle";
      throw anyRow ? error : locate(worded(error), `At ${vary} = ${show(setting)}`, vary);
    }
  }
  let exact: number | undefined;
  try {
    exact = reference && (yield* priceRow(reference, component)).value;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  return convergenceTable(vary, points, exact);
}

export function convergenceTask(args: Arguments): Task<CellValue[][]> {
  return follow(planOf(args));
}
