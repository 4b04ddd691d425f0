/** Figures with their errors, from which the pane takes how many digits to show. */
import type { CellValue } from "../../cells/signatures";
import { parseOptions } from "../../cells/values/options";
import type { Figures } from "../../engine/adjustments/adjustments";
import type { MethodName, Pricing } from "../../engine/methods/method";
import { isSimulation } from "../../engine/methods/price";
import { DEFAULT_PATHS } from "../../engine/methods/simulation/effort";
import type { Bar } from "../charts/chart-data";
import { plural, type Amount } from "../format";
import { optionsText, type Request } from "../formulas/call";

export function noiseOf(method: CellValue): Amount["noise"] {
  return isSimulation(method as MethodName) ? "standard" : undefined;
}

/** V is exact, whatever the method. */
export function amountOf({ method, figures, errors }: Pricing, figure: keyof Figures): Amount {
  const noise = figure === "value" ? undefined : noiseOf(method);
  return { value: figures[figure]!, error: errors[figure], noise };
}

/** A figure that has no error of its own, and takes that of a figure priced with it. */
export function asUncertainAs({ error, noise }: Amount, value: number): Amount {
  return { value, error, noise: noise && "rough" };
}

/** A simulated exposure comes with no error. Plain sampling would leave about this share of it. */
export function samplingShare({ options }: Request): number {
  return 1 / Math.sqrt(parseOptions(optionsText(options)).paths ?? DEFAULT_PATHS);
}

/** `share` is the `samplingShare`, and is absent without simulation. */
export function exposureAmount(value: number, share: number | undefined): Amount {
  return share ? { value, error: share * Math.abs(value), noise: "rough" } : { value };
}

/** Errors add up, since the parts may share their random numbers. */
export function sumOf(parts: Amount[]): Amount {
  return {
    value: parts.reduce((sum, { value }) => sum + value, 0),
    error: parts.reduce((sum, { error = 0 }) => sum + error, 0),
    noise: parts.find(({ noise }) => noise)?.noise,
  };
}

/** By size, with any beyond `count` as one bar. */
export function largestOf(bars: Bar[], count: number): Bar[] {
  const sorted = [...bars].sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
  if (sorted.length <= count + 1) return sorted;
  const rest = sorted.splice(count);
  // A rough error is that of the whole, so it counts once.
  const whole = rest[0].noise === "rough" && { error: rest[0].error };
  return [...sorted, { label: plural(rest.length, "other"), ...sumOf(rest), ...whole }];
}
