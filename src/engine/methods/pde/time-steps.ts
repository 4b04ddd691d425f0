import { stepsCovering } from "../../math/features";
import type { Span } from "../../math/quadrature";
import { checkLimit } from "../../refusal";
import type { Discretisation } from "./grid";

function cut({ from, to }: Span, count: number, share: (s: number) => number): number[] {
  const dates = [from];
  for (let i = 1; i < count; i++) dates.push(from + (to - from) * share(i / count));
  dates.push(to);
  return dates;
}

export function evenSteps(dt: number, life: number): Discretisation["steps"] {
  checkLimit("gridSteps", Math.ceil(life / dt));
  return (span) => cut(span, stepsCovering(span.to - span.from, dt), (s) => s);
}

/** Steps shrink towards a sharp end, which restores the order that a square root there would cost. */
function grading({ sharpStart, sharpEnd }: Span): (s: number) => number {
  if (sharpStart && sharpEnd) return (s) => s * s * (3 - 2 * s);
  if (sharpStart) return (s) => s * s;
  return sharpEnd ? (s) => s * (2 - s) : (s) => s;
}

/** Every span gains steps as `fineness` grows, so that refinement shows the error of each. */
export function gradedSteps(fineness: number, life: number): Discretisation["steps"] {
  return (span, decay) => {
    const dates = [span.from];
    // Where the source dies away quickly, stretches that triple in length follow it down.
    for (let length = 2 / decay; dates[dates.length - 1] < span.to; length *= 3) {
      const from = dates[dates.length - 1];
      const to = span.from + 1.5 * length < span.to ? span.from + length : span.to;
      const sharpStart = span.sharpStart && from === span.from;
      const stretch = { from, to, sharpStart, sharpEnd: span.sharpEnd && to === span.to };
      const count = to - from > life / 16 ? fineness : Math.ceil(fineness / 2);
      dates.push(...cut(stretch, count, grading(stretch)).slice(1));
    }
    return dates;
  };
}
