/** Where a whole-number function changes, found by bisection between points that are close enough. */
export function changesOf(regimeAt: (x: number) => number, points: number[]): number[] {
  const changes: number[] = [];
  let [from, regime] = [points[0], regimeAt(points[0])];
  for (const to of points.slice(1)) {
    const last = regimeAt(to);
    const precision = 1e-9 * (to - from);
    // Rounding can make a regime flicker, so only so many changes are followed.
    for (let count = 0; regime !== last && count < 4; count++) {
      let [high, atHigh] = [to, last];
      for (let step = 0; step < 30 && high - from > precision; step++) {
        const middle = (from + high) / 2;
        const atMiddle = regimeAt(middle);
        if (atMiddle === regime) from = middle;
        else [high, atHigh] = [middle, atMiddle];
      }
      changes.push(high);
      [from, regime] = [high, atHigh];
    }
    [from, regime] = [to, last];
  }
  return changes;
}
