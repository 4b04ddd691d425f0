import { horizon } from "../../products/trade";
import type { Equation } from "../equation/source";

/** The values of x between which the paper's uniform grid runs, unless it is told otherwise. */
export function defaultDomain({ problem, book }: Equation): { xMin: number; xMax: number } {
  const { origin, drift, scale } = book.axis;
  const years = horizon(problem);
  const reach = 6 * scale * Math.sqrt(years);
  return {
    xMin: origin + Math.min(drift * years, 0) - reach,
    xMax: origin + Math.max((drift + scale * book.growth) * years, 0) + reach,
  };
}
