/**
 * The default grid. It moves with the drift, so the equation is pure diffusion and cannot oscillate.
 * Its nodes crowd around the answer's spots, and Numerov's compact scheme makes it of fourth order.
 * That order survives the kinks of f, because each node takes an average of f and not a sample.
 */
import { type Interval, intervalOf } from "../../math/features";
import { zeros } from "../../math/vectors";
import { type Bands, emptyBands } from "../../math/stiff-stepper";
import { intervalAfter } from "../equation/book";
import type { Source } from "../equation/source";
import type { Settings } from "../method";
import { edgeBend, edgeSlope, type Grid } from "./grid";

/** What the grid must serve. */
export interface GridNeeds {
  /** Where the answer is read, in a frame of this velocity. */
  outputs(velocity: number): Interval;
  /** The variance that w reaches. */
  variance: number;
  /** The least variance over which much of the answer builds up. */
  focusVariance: number;
  growth: number;
  boundary: Settings["boundary"];
}

/** Above this σ√T, the spot grows too steeply across the grid to be followed directly. */
const STEEP = 1;
/** The two-point Gauss rule's distance from each end of an interval. */
const GAUSS_INSET = (1 - 1 / Math.sqrt(3)) / 2;

/**
 * At large volatility the source is split. With M = e^(σw − σ²t/2), f/(1 + M) is bounded; it is solved
 * for once as it is, and once under the spot's own measure, where w drifts at σ and the result counts
 * M times.
 */
export function fittedGrids(needs: GridNeeds, fineness: number): Grid[] {
  const { growth, variance } = needs;
  if (growth * Math.sqrt(variance) <= STEEP) return [fittedGrid(needs, fineness, 0, false)];
  return [0, growth].map((velocity) => fittedGrid(needs, fineness, velocity, true));
}

function fittedGrid(needs: GridNeeds, fineness: number, velocity: number, damped: boolean): Grid {
  const { growth } = needs;
  const nodes = placeNodes(needs, fineness, velocity, damped);
  const martingale = (variance: number, w: number): number =>
    Math.exp(growth * (w - (growth * variance) / 2));
  /** The source at the two Gauss points of a stretch. */
  let [atFirst, atSecond]: number[][] = [[], []];

  function load(source: Source, factor: number, loads: Float64Array[]): void {
    const shift = velocity * source.variance;
    const cuts = cutsWithin(source, nodes, shift, fineness);
    if (atFirst.length !== loads.length)
      [atFirst, atSecond] = [zeros(loads.length), zeros(loads.length)];
    const [first, second] = [atFirst, atSecond];
    for (const array of loads) array.fill(0);
    let cut = 0;
    for (let cell = 0; cell + 1 < nodes.length; cell++) {
      const left = nodes[cell];
      const right = nodes[cell + 1];
      const perCell = 1 / (right - left);
      for (let from = left; from < right;) {
        while (cuts[cut] <= from) cut++;
        const to = cuts[cut] < right ? cuts[cut] : right;
        const inset = GAUSS_INSET * (to - from);
        const low = from + inset;
        const high = to - inset;
        source.at(low + shift, first);
        source.at(high + shift, second);
        let lowWeight = (factor * (to - from)) / 2;
        let highWeight = lowWeight;
        if (damped) {
          lowWeight /= 1 + martingale(source.variance, low + shift);
          highWeight /= 1 + martingale(source.variance, high + shift);
        }
        const lowToRight = lowWeight * (low - left) * perCell;
        const highToRight = highWeight * (high - left) * perCell;
        for (let i = 0; i < first.length; i++) {
          if (first[i] === 0 && second[i] === 0) continue;
          const toRight = lowToRight * first[i] + highToRight * second[i];
          const own = loads[i];
          own[cell] += lowWeight * first[i] + highWeight * second[i] - toRight;
          own[cell + 1] += toRight;
        }
        from = to;
      }
    }
  }

  const bands = numerovBands(nodes, damped ? 0 : edgeBend(needs.boundary, growth));
  const gain = velocity === 0 ? (): number => 1 : martingale;
  return { nodes, velocity, mass: bands.mass, operator: bands.operator, stencil: 6, load, gain };
}

/** A sinh grid, about even over the outputs and ever coarser beyond them, with a node at their centre. */
function placeNodes(
  needs: GridNeeds,
  fineness: number,
  velocity: number,
  damped: boolean,
): Float64Array {
  const { variance, focusVariance, growth } = needs;
  const outputs = needs.outputs(velocity);
  const { low, high } = intervalAfter(outputs, variance, damped ? 0 : growth);
  const centre = (outputs.low + outputs.high) / 2;
  const focus = Math.min(Math.sqrt(focusVariance), 2 / growth);
  const width = focus + (outputs.high - outputs.low) / 2;
  const spacing = (0.4 * focus) / width / fineness;
  const below = Math.ceil(Math.asinh((centre - low) / width) / spacing);
  const above = Math.ceil(Math.asinh((high - centre) / width) / spacing);
  const nodes = new Float64Array(below + above + 1);
  for (let i = 0; i < nodes.length; i++)
    nodes[i] = centre + width * Math.sinh((i - below) * spacing);
  return nodes;
}

/** Where cells are cut for their averages: at each kink, and across each feature that they would miss. */
function cutsWithin(
  source: Source,
  nodes: Float64Array,
  shift: number,
  fineness: number,
): number[] {
  const cuts = source.kinks().map((kink) => kink - shift);
  const stride = 4 / fineness;
  for (const { centre, width } of source.features()) {
    const cell = intervalOf(nodes, centre - shift);
    if (stride * width > nodes[cell + 1] - nodes[cell]) continue;
    const count = Math.ceil(5 / stride);
    for (let k = -count; k <= count; k++) cuts.push(centre - shift + k * stride * width);
  }
  cuts.sort((a, b) => a - b).push(Infinity);
  return cuts;
}

/** Each row is the equation averaged under its node's hat function, exactly so for quadratics. */
function numerovBands(nodes: Float64Array, bend: number): { mass: Bands; operator: Bands } {
  const last = nodes.length - 1;
  const [mass, operator] = [emptyBands(nodes.length), emptyBands(nodes.length)];
  for (let i = 1; i < last; i++) {
    const left = nodes[i] - nodes[i - 1];
    const right = nodes[i + 1] - nodes[i];
    mass.lower[i] = (left * left + left * right - right * right) / (12 * left);
    mass.upper[i] = (right * right + left * right - left * left) / (12 * right);
    mass.diagonal[i] = (left + right) / 2 - mass.lower[i] - mass.upper[i];
    operator.lower[i] = 0.5 / left;
    operator.upper[i] = 0.5 / right;
    operator.diagonal[i] = -operator.lower[i] - operator.upper[i];
  }
  for (const [edge, inner, band] of [
    [0, 1, operator.upper],
    [last, last - 1, operator.lower],
  ] as const) {
    const step = nodes[inner] - nodes[edge];
    mass.diagonal[edge] = Math.abs(step) / 2;
    band[edge] = (mass.diagonal[edge] * bend * edgeSlope(bend, step)) / 2;
    operator.diagonal[edge] = -band[edge];
  }
  return { mass, operator };
}
