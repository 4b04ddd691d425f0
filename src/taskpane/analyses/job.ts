import { FIGURE_LABELS } from "../../cells/values/names";
import type { CellValue } from "../../cells/signatures";
import type { MethodName, Pricing } from "../../engine/methods/method";
import { FIGURES, OPTIONAL_ADJUSTMENTS } from "../../engine/adjustments/adjustments";
import type { Figures, OptionalFigure } from "../../engine/adjustments/adjustments";
import type { CalculateOptions, Calculation } from "../../workers/runtime";
import type { Call } from "../formulas/call";

/** What an analysis is given. It computes through cell functions alone, so it shows what a cell would. */
export interface Job<Result> {
  signal: AbortSignal;
  calculate(
    call: Omit<Call, "formula">,
    options?: Omit<CalculateOptions, "signal">,
  ): Promise<Calculation>;
  /** Shows a result that is not yet complete. */
  show(result: Result): void;
  /** From 0 to 1. */
  progress(fraction: number): void;
}

export type Rows = CellValue[][];

/** The table that a call gives, as step `step` (from 0) of `steps` in the job's progress. */
export async function tableOf<Result>(
  job: Job<Result>,
  call: Omit<Call, "formula">,
  step = 0,
  steps = 1,
): Promise<Rows> {
  if (steps > 1) job.progress(step / steps);
  const onProgress = (fraction: number): void => job.progress((step + fraction) / steps);
  return (await job.calculate(call, { onProgress })).value as Rows;
}

export function columnOf(table: Rows, header: string): number[] {
  const column = table[0].indexOf(header);
  return table.slice(1).map((row) => row[column] as number);
}

export function entryOf<Value extends CellValue = number>(
  table: Rows,
  item: string,
  header = "Value",
): Value {
  return table.find(([name]) => name === item)?.[table[0].indexOf(header)] as Value;
}

/** Reads back the table that BREAKDOWN gives. */
export function pricingOf(breakdown: Rows): Pricing {
  const listed = [...FIGURES, ...addedAmong(breakdown.map(([item]) => item))];
  const column = (header: string): Figures =>
    Object.fromEntries(
      listed.map((figure) => [figure, entryOf(breakdown, FIGURE_LABELS[figure], header)]),
    ) as Figures;
  const method = entryOf<MethodName>(breakdown, FIGURE_LABELS.total, "Method");
  return { method, figures: column("Value"), errors: column("Error") };
}

/** MVA and KVA, if a table has them among its labels. */
function addedAmong(labels: CellValue[]): OptionalFigure[] {
  return OPTIONAL_ADJUSTMENTS.filter((name) => labels.includes(FIGURE_LABELS[name]));
}
