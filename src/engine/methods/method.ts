import type { Figures } from "../adjustments/adjustments";
import type { Problem } from "../adjustments/problem";
import type { Task } from "../math/task";
import type { MethodName, Obstacle } from "../refusal";

export { METHOD_NAMES, type MethodName } from "../refusal";

/** Numerical choices. Each method reads its own and ignores the rest. */
export interface Settings {
  method: MethodName | "auto";
  /** Relative to `errorScale`. A grid, a rule or `paths` switches it off. */
  tolerance?: number;
  dx?: number;
  dt?: number;
  xMin?: number;
  xMax?: number;
  boundary?: "zero-gamma" | "log-linear";
  ds?: number;
  dy?: number;
  yMax?: number;
  paths?: number;
  steps?: number;
  seed?: number;
}

export interface Pricing {
  /** The method that ran. */
  method: MethodName;
  figures: Figures;
  /** Absolute error estimates; one standard error for a simulation. */
  errors: Figures;
  /** For a simulation: the independent groups of paths, with the sum of the total over each. */
  groups?: { sizes: number[]; totals: number[] };
}

export interface Method {
  obstacle(problem: Problem): Obstacle | undefined;
  /**
   * Prices each problem. Those after the first are small changes to it, and share its grid or its
   * random numbers, so that differences between the results are free of noise. The errors may then
   * leave out what all the results share.
   */
  price(problems: Problem[], settings: Settings): Task<Pricing[]>;
}
