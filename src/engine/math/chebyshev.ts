import type { Rule } from "./gauss";

/** Interpolation at the extrema of a Chebyshev polynomial, on [0, 1]. */
export interface ChebyshevGrid {
  /** Each grid holds the nodes of the grid of half its degree, at the even places. */
  nodes: number[];
  /** Row k, times the samples, is the coefficient of T_k(2x − 1). */
  analysis: number[][];
}

export function chebyshevGrid(degree: number): ChebyshevGrid {
  const indices = Array.from({ length: degree + 1 }, (_, i) => i);
  const halved = (i: number): number => (i === 0 || i === degree ? 0.5 : 1);
  return {
    nodes: indices.map((j) => Math.sin((Math.PI * j) / (2 * degree)) ** 2),
    analysis: indices.map((k) =>
      indices.map(
        (j) =>
          ((2 * halved(j) * halved(k)) / degree) *
          Math.cos((Math.PI * ((k * (degree - j)) % (2 * degree))) / degree),
      ),
    ),
  };
}

/** Row k holds the coefficients of T_k, from the constant up. */
export function chebyshevPowers(degree: number): number[][] {
  const rows = [[1], [0, 1]];
  for (let k = 2; k <= degree; k++)
    rows.push([0, ...rows[k - 1]].map((raised, j) => 2 * raised - (rows[k - 2][j] ?? 0)));
  return rows;
}

/** The rule that is exact for each even T_k, given its mean. The odd ones vanish by symmetry. */
function ruleWithMeans({ nodes, analysis }: ChebyshevGrid, mean: (k: number) => number): Rule {
  const weights = nodes.map(() => 0);
  for (let k = 0; k < nodes.length; k += 2) {
    const moment = mean(k);
    for (let j = 0; j < nodes.length; j++) weights[j] += moment * analysis[k][j];
  }
  return { nodes, weights };
}

export function clenshawCurtisRule(grid: ChebyshevGrid): Rule {
  return ruleWithMeans(grid, (k) => 1 / (1 - k * k));
}

/** The rule for the mean of a smooth function over `count` evenly spaced points from 0 to 1. */
export function evenPointsRule(grid: ChebyshevGrid, count: number): Rule {
  const angles = Array.from({ length: count }, (_, i) => Math.acos((2 * i) / (count - 1) - 1));
  return ruleWithMeans(grid, (k) => angles.reduce((sum, a) => sum + Math.cos(k * a), 0) / count);
}
