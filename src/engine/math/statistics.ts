export interface SampleMean {
  mean: number;
  standardError: number;
}

/** The mean of all samples, from the sums and sizes of independent groups of them. */
export function groupedMean(sums: number[], sizes: number[]): SampleMean {
  const count = sizes.reduce((total, size) => total + size);
  const mean = sums.reduce((total, sum) => total + sum) / count;
  const spread = Math.hypot(...sums.map((sum, i) => sum - sizes[i] * mean));
  return { mean, standardError: (spread * Math.sqrt(sums.length / (sums.length - 1))) / count };
}

/**
 * The least value with no more than 1 − `level` of the weight above it, by Hoare's selection. It
 * reorders both arrays.
 */
export function weightedQuantile(
  values: Float64Array,
  weights: Float64Array,
  level: number,
): number {
  const swap = (i: number, j: number): void => {
    const value = values[i];
    const weight = weights[i];
    values[i] = values[j];
    weights[i] = weights[j];
    values[j] = value;
    weights[j] = weight;
  };
  let allowed = (1 - level) * weights.reduce((total, weight) => total + weight);
  let [low, high] = [0, values.length];
  for (;;) {
    const pivot = values[(low + high) >> 1];
    let [below, above, weightAbove, weightEqual] = [low, high, 0, 0];
    for (let i = low; i < above;) {
      if (values[i] < pivot) swap(i++, below++);
      else if (values[i] > pivot) {
        weightAbove += weights[i];
        swap(i, --above);
      } else weightEqual += weights[i++];
    }
    if (weightAbove > allowed) low = above;
    else if (below === low || weightAbove + weightEqual > allowed) return pivot;
    else {
      allowed -= weightAbove + weightEqual;
      high = below;
    }
  }
}
