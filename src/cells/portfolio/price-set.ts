/** The figures of one netting set in a portfolio. They cross between threads as a list of numbers. */
import { FIGURES, type Figures, OPTIONAL_ADJUSTMENTS } from "../../engine/adjustments/adjustments";
import type { Problem } from "../../engine/adjustments/problem";
import { peakExposure } from "../../engine/analytics/exposure-summary";
import type { Task } from "../../engine/math/task";
import { METHOD_NAMES, type MethodName, type Settings } from "../../engine/methods/method";
import { price } from "../../engine/methods/price";

/** It holds no row number and nothing of another set, so it is the same until the set changes. */
export interface SetJob {
  problem: Problem;
  settings: Settings;
  quantile: number;
}

export interface SetResult {
  method: MethodName;
  /** Of the total. */
  error: number;
  peak: number;
  figures: Required<Figures>;
}

const LISTED = [...FIGURES, ...OPTIONAL_ADJUSTMENTS];

export function* setTask({ problem, settings, quantile }: SetJob): Task<Float64Array> {
  const { method, figures, errors } = yield* price(problem, settings);
  // The closed form gives adjustments without ever forming an exposure.
  const forPeak: Settings =
    settings.method === "closed" ? { ...settings, method: "auto" } : settings;
  // The peak is that of the risk-free value, whatever the close-out.
  const peak = yield* peakExposure({ ...problem, closeOut: undefined }, forPeak, quantile);
  const listed = LISTED.map((name) => figures[name] ?? 0);
  return Float64Array.of(METHOD_NAMES.indexOf(method), errors.total, peak, ...listed);
}

export function setResultOf([method, error, peak, ...listed]: Float64Array): SetResult {
  const figures = Object.fromEntries(
    LISTED.map((name, i) => [name, listed[i]]),
  ) as Required<Figures>;
  return { method: METHOD_NAMES[method], error, peak, figures };
}
