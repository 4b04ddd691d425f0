/** Backward differences in time, for a solution whose boundaries move between the nodes of a grid. */
import type { CompactLine, Side } from "./compact-line";
import { lagrangeWeights } from "./interpolate";

/** One end of the stretch that is cut out of a line. */
export interface Boundary {
  side: Side;
  position: number;
  /** The first node beyond it. */
  node: number;
}

/** Where a stretch is cut out. It reaches the grid's end on a side that has no boundary. */
export type Cutout = Boundary[] | undefined;

const ORDER = 3;

interface Level {
  time: number;
  values: Float64Array;
  weight: number;
}

/**
 * The last few levels of one solution, from which u′ at the next is `lead`·u less what is recalled.
 * A node that a boundary has just passed has a kink in its past. Across the nodes, the errors from those
 * kinks cancel to leading order in a formula of third order, but not in one of second.
 */
export class History {
  lead = 0.5; // Not an integer, so that V8 stores a double.
  private readonly levels: Level[];
  private readonly spare: Float64Array[];
  private time = 0;

  constructor(size: number) {
    this.spare = Array.from({ length: ORDER + 1 }, () => new Float64Array(size));
    this.levels = [{ time: 0, values: this.spare.pop()!, weight: 0 }];
  }

  get values(): Float64Array {
    return this.levels[0].values;
  }

  /** Forgets all but the last level, and counts time from it. Call it where a coefficient jumps. */
  restart(): void {
    for (const { values } of this.levels.splice(1)) this.spare.push(values);
    this.levels[0].time = 0;
  }

  /** Opens a step to `time`, and gives the array that its values go in. */
  open(time: number): Float64Array {
    const { levels } = this;
    this.time = time;
    this.lead = 0;
    for (const level of levels) {
      level.weight = 1 / (time - level.time);
      this.lead += level.weight;
      for (const other of levels)
        if (other !== level) level.weight *= (time - other.time) / (level.time - other.time);
    }
    return this.spare[this.spare.length - 1];
  }

  recall(out: Float64Array): void {
    const { levels } = this;
    // Just after a restart there are fewer levels, and the first stands in for the rest at no weight.
    const [a, b, c] = [0, 1, 2].map((k) => (levels[k] ?? levels[0]).values);
    const [x, y, z] = [levels[0].weight, levels[1]?.weight ?? 0, levels[2]?.weight ?? 0];
    for (let i = 0; i < out.length; i++) out[i] = x * a[i] + y * b[i] + z * c[i];
  }

  close(): void {
    this.levels.unshift({ time: this.time, values: this.spare.pop()!, weight: 0 });
    if (this.levels.length > ORDER) this.spare.push(this.levels.pop()!.values);
  }
}

/** Finishes an eliminated side so that the cubic through its first nodes is 0 at the boundary. */
export function vanishAt(line: CompactLine, boundary: Boundary, u: Float64Array): void {
  const { side, position, node } = boundary;
  const outer = [node + side, node + 2 * side, node + 3 * side];
  const places = [position, ...outer.map((i) => line.nodes[i])].map((place) => side * place);
  const { weights } = lagrangeWeights(places, side * line.nodes[node], places.length);
  // Each outer node is offset + ratio·u[node].
  let [offset, ratio, known, own] = [0, 1, 0, 1];
  outer.forEach((i, k) => {
    offset = line.next(side, i, offset);
    ratio *= line.ratio(side, i);
    known += weights[k + 1] * offset;
    own -= weights[k + 1] * ratio;
  });
  line.substitute(side, node, known / own, u);
}

const STENCIL = 6;

/** The boundary that x lies beyond, if any. */
export function boundaryBefore(cutout: Boundary[], x: number): Boundary | undefined {
  return cutout.find(({ side, position }) => side * (x - position) > 0);
}

/** Interpolates from the nodes on one side of a boundary, and from the value on it. */
export function readBeyond(
  nodes: Float64Array,
  values: Float64Array,
  x: number,
  boundary?: Boundary,
  onBoundary = 0,
): number {
  let { first, weights } = lagrangeWeights(nodes, x, Math.min(STENCIL, nodes.length & ~1));
  let known: ArrayLike<number> = values;
  const innermost = boundary?.side === 1 ? first : first + weights.length - 1;
  if (boundary && boundary.side * (innermost - boundary.node) < 0) {
    const { side, position, node } = boundary;
    // The first node may all but touch the boundary, so it is left out.
    const outer = [1, 2, 3, 4, 5].map((k) => node + k * side).filter((i) => i in nodes);
    const places = [position, ...outer.map((i) => nodes[i])].map((place) => side * place);
    ({ first, weights } = lagrangeWeights(places, side * x, places.length & ~1));
    known = [onBoundary, ...outer.map((i) => values[i])];
  }
  return weights.reduce((sum, weight, j) => sum + weight * known[first + j], 0);
}
