/** Simpson's rule between each two `cuts`, which are where f may jump. It is never read on a cut. */
export function simpson(f: (x: number) => number, cuts: number[], steps = 400): number {
  const ends = [...new Set(cuts)].sort((a, b) => a - b);
  let sum = 0;
  ends.slice(1).forEach((to, k) => {
    const step = (to - ends[k]) / steps;
    for (let i = 0; i <= steps; i++) {
      const weight = i === 0 || i === steps ? 1 : i % 2 ? 4 : 2;
      const inside = Math.min(Math.max(i, 1e-10), steps - 1e-10);
      sum += (weight * step * f(ends[k] + inside * step)) / 3;
    }
  });
  return sum;
}

export const normalDensity = (x: number) => Math.exp(-0.5 * x * x) / Math.sqrt(2 * Math.PI);
