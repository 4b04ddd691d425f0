import { fillExponentials } from "../../math/exponentials";
import { type EvenGrid, interpolate, spread, STENCIL } from "../../math/stencil";
import { dot, vectors } from "../../math/vectors";

const { ceil, clz32 } = Math;

const COARSEST_CELLS = 8;
const MARGIN = STENCIL / 2 - 1;

/** The nodes that a table needs across the deviation that a position has left. */
export const NODES_PER_DEVIATION = 2.5;

/** Values of the one variable that some positions depend on, with their exponentials. */
export interface Points {
  count: number;
  points: Float64Array;
  levels: Float64Array;
}

/** The first `count` of some positions, to be valued at `size` of the tables' `points`. */
export interface Tabulation<Position extends { owner: number }> {
  size: number;
  positions: Position[];
  count: number;
  /** Whether all the points are the same. */
  certain: boolean;
  tabulated: boolean;
  /** The widest spacing that resolves a position. */
  spacingFor(position: Position): number;
  addValues(position: Position, points: Points, values: Float64Array): void;
}

/** Points at which some positions are valued outright: a table's nodes, or the paths themselves. */
interface Layer extends Points, EvenGrid {
  /** Their places. */
  positions: number[];
  values: Float64Array;
}

/**
 * Values positions on many paths at a cost that hardly depends on both their number and the paths'.
 * Each is valued on the coarsest table that resolves it, and each table is interpolated on to the
 * next, and the last on to the paths. Only those about to expire are valued path by path.
 */
export class Tables {
  /** Roughly how many valuations have been made. Callers pause when it has grown. */
  work = 0;
  /** The caller puts the paths here. */
  readonly points: Float64Array;
  private readonly paths: Layer;
  private readonly tables: Layer[] = [];
  /** The layers in use, from the coarsest to the paths. */
  private layers: Layer[] = [];
  private readonly spare: Float64Array[] = [];

  constructor(private readonly capacity: number) {
    this.paths = createLayer(capacity);
    this.points = this.paths.points;
    for (let cells = COARSEST_CELLS; 2 * cells <= capacity; cells *= 2) {
      this.tables.push(createLayer(cells + 2 * MARGIN + 1));
    }
  }

  value<Position extends { owner: number }>(
    job: Tabulation<Position>,
    results: Float64Array,
  ): void {
    this.arrange(job);
    let coarser: Layer | undefined;
    for (const layer of this.layers) {
      const values = layer === this.paths ? results : layer.values;
      if (coarser) interpolate(coarser, coarser.values, layer.points, layer.count, values);
      else values.fill(0, 0, layer.count);
      for (const place of layer.positions) job.addValues(job.positions[place], layer, values);
      coarser = layer;
    }
    if (job.certain) results.fill(results[0], 1, job.size);
  }

  /** The transpose of `value`: see `Part.apportion`. */
  apportion<Position extends { owner: number }>(
    job: Tabulation<Position>,
    masses: Float64Array[],
    shares: Float64Array[],
  ): void {
    this.arrange(job);
    if (job.certain)
      for (const mass of masses) mass[0] = mass.subarray(0, job.size).reduce((a, b) => a + b);
    while (this.spare.length < masses.length) this.spare.push(new Float64Array(this.capacity));
    let [here, next] = [masses, this.spare.slice(0, masses.length)];
    for (let depth = this.layers.length - 1; depth >= 0; depth--) {
      const layer = this.layers[depth];
      const { count, points } = layer;
      for (const place of layer.positions) {
        const position = job.positions[place];
        job.addValues(position, layer, layer.values.fill(0, 0, count));
        here.forEach(
          (mass, set) => (shares[set][position.owner] += dot(mass, layer.values, count)),
        );
      }
      if (depth === 0) break;
      here.forEach((mass, set) => spread(this.layers[depth - 1], mass, points, count, next[set]));
      [here, next] = [next, here];
    }
  }

  /** Spans the paths with tables, and deals the positions out to the layers. */
  private arrange<Position extends { owner: number }>(job: Tabulation<Position>): void {
    const { paths, tables, points } = this;
    const size = (paths.count = job.certain ? 1 : job.size);
    let low = points[0];
    let high = low;
    if (job.tabulated) {
      for (let i = 0; i < size; i++) {
        if (points[i] < low) low = points[i];
        if (points[i] > high) high = points[i];
      }
    }
    const span = high - low;
    const mostCells = span > 1e-9 ? size / 2 : 0;
    for (const layer of this.layers) layer.positions.length = 0;
    for (let place = 0; place < job.count; place++) {
      const spacing = mostCells > 0 ? job.spacingFor(job.positions[place]) : 0;
      const needed = ceil(span / spacing / COARSEST_CELLS);
      const depth = 32 - clz32(needed - 1);
      const fits = needed > 0 && needed < mostCells && COARSEST_CELLS << depth <= mostCells;
      (fits ? tables[depth] : paths).positions.push(place);
    }
    this.layers = job.tabulated ? tables.filter((table) => table.positions.length > 0) : [];
    for (const table of this.layers) {
      table.spacing = span / (table.size - 2 * MARGIN - 1);
      table.start = low - MARGIN * table.spacing;
      for (let i = 0; i < table.size; i++) table.points[i] = table.start + i * table.spacing;
    }
    this.layers.push(paths);
    for (const layer of this.layers) {
      if (layer.positions.length > 0) fillExponentials(layer.points, layer.count, layer.levels);
      this.work += layer.count * (layer.positions.length + 1);
    }
  }
}

function createLayer(size: number): Layer {
  const [points, levels, values] = vectors(3, size);
  return { count: size, points, levels, start: 0, spacing: 0, size, positions: [], values };
}
