import type { Interval } from "../../math/features";
import type { Span } from "../../math/quadrature";
import type { Bands, Scheme } from "../../math/stiff-stepper";
import type { Source } from "../equation/source";
import type { Settings } from "../method";

/**
 * The method of lines: M u′ = L u + b. The node y stands for w = y + velocity·clock, so a grid can move
 * with the drift or stay fixed in the spot. Discounting is carried by the source.
 */
export interface Grid {
  nodes: Float64Array;
  velocity: number;
  mass: Bands;
  operator: Bands;
  /** How many nodes an interpolation takes. */
  stencil: number;
  /** Writes `factor` times b, one array for each part of the source. */
  load(source: Source, factor: number, loads: Float64Array[]): void;
  /** What this grid's solution is multiplied by, at some w and clock, to give its part of the answer. */
  gain(variance: number, w: number): number;
}

/** The grids whose solutions add up to the answer, and how they step through time. */
export interface Discretisation {
  grids: Grid[];
  scheme: Scheme;
  /** The dates that cut a span into steps, both ends included, given the rate at which it decays. */
  steps(span: Span, decay: number): number[];
}

export function intervalOn({ nodes, velocity }: Grid, variance: number): Interval {
  return {
    low: nodes[0] + velocity * variance,
    high: nodes[nodes.length - 1] + velocity * variance,
  };
}

/** u_yy = bend·u_y at the edges: σ for zero gamma, where u is linear in the spot, or 0 for the paper's. */
export function edgeBend(boundary: Settings["boundary"], growth: number): number {
  return boundary === "log-linear" ? 0 : growth;
}

/** What the difference over a signed `step` is multiplied by to give u_y, exactly so for 1 and e^(bend·y). */
export function edgeSlope(bend: number, step: number): number {
  return bend === 0 ? 1 / step : bend / Math.expm1(bend * step);
}
