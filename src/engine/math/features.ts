/** A place where a function turns like a normal distribution function of deviation `width`. */
export interface Feature {
  centre: number;
  width: number;
}

export interface Interval {
  low: number;
  high: number;
}

/** So many widths from its centre, a feature has faded enough for steps to grow with distance. */
const REACH = 4;
/** A feature narrower than this share of the interval is as good as a kink, and is not followed down. */
const NARROWEST = 1e-11;

/**
 * Steps across an interval, by at most `longest`, and near each feature by at most `widths` times its
 * width. The points move continuously with the features. They include both ends.
 */
export function stepsAcross(
  { low, high }: Interval,
  features: Feature[],
  widths: number,
  longest: number,
): number[] {
  const narrowest = NARROWEST * Math.max(high - low, Math.abs(low), Math.abs(high));
  // A step towards a feature must suit its far end, which is the nearer.
  const [towards, away] = [1 / (REACH + widths), 1 / REACH];
  const points = [low];
  for (let x = low; x < high; points.push(x)) {
    let finest = Infinity;
    for (let i = 0; i < features.length; i++) {
      const { centre, width } = features[i];
      if (width >= finest) continue;
      const faded = centre > x ? (centre - x) * towards : (x - centre) * away;
      if (faded < finest) finest = Math.max(width, faded);
    }
    x = Math.min(x + Math.min(longest, widths * Math.max(finest, narrowest)), high);
  }
  return points;
}

/** The number of equal steps, none longer than `step` beyond rounding, that cover `length`. */
export function stepsCovering(length: number, step: number): number {
  return Math.max(1, Math.ceil(length / step - 1e-9));
}

/** The sorted union of sorted `points` with those `others` that lie between its ends. */
export function mergePoints(points: number[], others: number[]): number[] {
  const inside = others.filter((x) => x > points[0] && x < points[points.length - 1]);
  if (inside.length === 0) return points;
  return [...new Set([...points, ...inside])].sort((a, b) => a - b);
}

/** The index of the interval of sorted `points` that holds x, or of the nearest one. */
export function intervalOf(points: ArrayLike<number>, x: number): number {
  let low = 0;
  for (let high = points.length - 1; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (points[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

/** The first index below `count` from which `holds` is true, or `count`. */
export function firstFrom(count: number, holds: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
