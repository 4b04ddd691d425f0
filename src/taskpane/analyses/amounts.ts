/** Figures with their errors, from which the pane takes how many digits to show. */
import type { CellValue } from "../../cells/signatures";
import { parseOptions } from "../../cells/values/options";
import type { Figures } from "../../engine/adjustments/adjustments";
import type { MethodName, Pricing } from "../../engine/methods/method";
import { isSimulation } from "../../engine/methods/price";
import { DEFAULT_PATHS } from "../../engine/methods/simulation/effort";
import type { Bar } from "../charts/chart-data";
import { plural, UNMEASURED_DIGITS, type Amount } from "../format";
import { optionsText, type Request } from "../formulas/call";

export function noiseOf(method: CellValue): Amount["noise"] {
  return isSimulation(method as MethodName) ? "standard" : undefined;
}

/** V is exact, whatever the method. */
export function amountOf({ method, figures, errors }: Pricing, figure: keyof Figures): Amount {
  const noise = figure === "value" ? undefined : noiseOf(method);
  return { value: figures[figure]!, error: errors[figure], noise };
}

/** About the relative error that plain sampling leaves. */
export function samplingShare({ options }: Request): number {
  return 1 / Math.sqrt(parseOptions(optionsText(options)).paths ?? DEFAULT_PATHS);
}

/**
 * A figure whose cell gives no error, such as an exposure or a trade's share. `share` is the
 * `samplingShare` if it is simulated, and `least` is the error of a whole that it is part of.
 */
export function unmeasured(value: number, share: number | undefined, least = 0): Amount {
  const error = Math.max((share ?? 10 ** -UNMEASURED_DIGITS) * Math.abs(value), least);
  return { value, error, noise: share ? "rough" : undefined };
}

/** Errors add up, since the parts may share their random numbers. */
export function sumOf(parts: Amount[]): Amount {
  return {
    value: parts.reduce((sum, { value }) => sum + value, 0),
    error: parts.reduce((sum, { error = 0 }) => sum + error, 0),
    noise: parts.find(({ noise }) => noise)?.noise,
  };
}

/** By size. Those with one label are added up, and so are any beyond `count`. */
export function largestOf(bars: Bar[], count: number): Bar[] {
  const sums = new Map<string, Amount>();
  for (const bar of bars) sums.set(bar.label, sumOf([sums.get(bar.label) ?? { value: 0 }, bar]));
  const sorted = [...sums]
    .map(([label, sum]) => ({ label, ...sum }))
    .sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
  if (sorted.length <= count + 1) return sorted;
  const rest = sorted.splice(count);
  return [...sorted, { label: plural(rest.length, "other"), ...sumOf(rest) }];
}
