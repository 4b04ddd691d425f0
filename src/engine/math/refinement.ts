import type { Estimate } from "./quadrature";
import type { Task } from "./task";

/** Ever finer grids, and how far the changes between them are trusted. */
export interface Refinement {
  /** Nodes and steps both grow with the fineness, by about half at each level. */
  fineness: number[];
  /** The error falls at least as fast as this power of the fineness. */
  order: number;
  /** What the changes between grids are multiplied by. */
  safety: number;
}

/**
 * Solves on each grid until `enough` accepts the estimate, or none is left. The error is taken from
 * the last change. Two grids can agree by chance, so it is never below what the change before predicts.
 */
export function* refineUntil(
  refinement: Refinement,
  solveAt: (fineness: number) => Task<number[]>,
  enough: (estimate: Estimate, fineness: number) => boolean,
): Task<Estimate> {
  let values: number[] = [];
  let changes: number[] = [];
  for (let level = 0; ; level++) {
    const fineness = refinement.fineness[level];
    const [before, changesBefore] = [values, changes];
    values = yield* solveAt(fineness);
    changes = values.map((value, i) => Math.abs(value - before[i]));
    if (level < 2) continue;
    const [coarse, middle, fine] = refinement.fineness
      .slice(level - 2, level + 1)
      .map((size) => size ** -refinement.order);
    const shrink = (middle - fine) / (coarse - middle);
    const errors = changes.map(
      (change, i) => refinement.safety * Math.max(change, shrink * changesBefore[i]),
    );
    const spent = level + 1 === refinement.fineness.length || errors.some(Number.isNaN);
    if (spent || enough({ values, errors }, fineness)) return { values, errors };
  }
}

/**
 * One value's changes can be small by chance. So its error is at least half of what it would be if the
 * summed error were spread over the values by their size.
 */
export function pooledErrors(values: number[], errors: number[]): number[] {
  const [size, error] = [values, errors].map((list) =>
    list.reduce((sum, x) => sum + Math.abs(x), 0),
  );
  return errors.map((own, i) => Math.max(own, size && (error * Math.abs(values[i])) / size / 2));
}
