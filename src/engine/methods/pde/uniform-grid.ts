/** The paper's grid: uniform and fixed in x = log S, with central differences of second order. */
import { type Interval, stepsCovering } from "../../math/features";
import { zeros } from "../../math/vectors";
import { emptyBands } from "../../math/stiff-stepper";
import { horizon } from "../../products/trade";
import { checkLimit, Refusal } from "../../refusal";
import type { Equation, Source } from "../equation/source";
import type { Settings } from "../method";
import { defaultDomain } from "./domain";
import { edgeBend, edgeSlope, type Grid } from "./grid";

const FEWEST_CELLS = 3;

export function wantsUniformGrid({ dx, xMin, xMax }: Settings): boolean {
  return dx !== undefined || xMin !== undefined || xMax !== undefined;
}

/** The nodes in x. Where no end is given, today's spot is one of them. */
function placeNodes(equation: Equation, settings: Settings, outputs: Interval): Float64Array {
  const { origin: today, scale } = equation.book.axis;
  const { xMin, xMax } = settings;
  const rounding = 1e-9;
  if (xMin !== undefined && xMin > outputs.low + rounding) {
    throw new Refusal({
      kind: "setting",
      setting: "xMin",
      value: xMin,
      relation: "below",
      bound: outputs.low,
    });
  }
  if (xMax !== undefined && xMax < outputs.high - rounding) {
    throw new Refusal({
      kind: "setting",
      setting: "xMax",
      value: xMax,
      relation: "above",
      bound: outputs.high,
    });
  }

  const domain = defaultDomain(equation);
  const low = xMin ?? domain.xMin + outputs.low - today;
  const high = xMax ?? domain.xMax + outputs.high - today;
  const dx = settings.dx ?? (scale * Math.sqrt(horizon(equation.problem))) / 64;
  const anchor = xMin ?? xMax ?? today;
  const margin = (given: number | undefined): number => (given === undefined ? FEWEST_CELLS : 0);
  const below = Math.max(anchor > low ? stepsCovering(anchor - low, dx) : 0, margin(xMin));
  const above = Math.max(high > anchor ? stepsCovering(high - anchor, dx) : 0, margin(xMax));
  if (below + above < FEWEST_CELLS) {
    const bound = (high - low) / FEWEST_CELLS;
    throw new Refusal({ kind: "setting", setting: "dx", value: dx, relation: "below", bound });
  }
  checkLimit("gridNodes", below + above + 1);
  return Float64Array.from({ length: below + above + 1 }, (_, i) => anchor + (i - below) * dx);
}

/** `outputs` are the logs of the least and greatest spots at which the answer is read. */
export function uniformGrid(equation: Equation, settings: Settings, outputs: Interval): Grid {
  const { growth, axis } = equation.book;
  if (axis.origin === -Infinity || axis.scale === 0) {
    throw new Refusal({
      kind: "obstacle",
      method: "fd",
      obstacle: "no diffusion",
      alternatives: ["heat"],
    });
  }
  const nodes = placeNodes(equation, settings, outputs).map((x) => (x - axis.origin) / axis.scale);
  const last = nodes.length - 1;
  const step = (nodes[last] - nodes[0]) / last;
  const drift = axis.drift / axis.scale;
  const [mass, operator] = [emptyBands(nodes.length), emptyBands(nodes.length)];
  mass.diagonal.fill(1);
  operator.lower.fill(0.5 / step ** 2 - drift / (2 * step), 1);
  operator.upper.fill(0.5 / step ** 2 + drift / (2 * step), 0, last);
  const bend = edgeBend(settings.boundary, growth);
  // The paper takes its lower edge for S = 0, where the spot cannot move.
  operator.upper[0] = bend === 0 ? 0 : (bend / 2 + drift) * edgeSlope(bend, step);
  operator.lower[last] = (bend / 2 + drift) * edgeSlope(bend, -step);
  for (let i = 0; i <= last; i++) operator.diagonal[i] = -operator.lower[i] - operator.upper[i];

  function load(source: Source, factor: number, loads: Float64Array[]): void {
    const parts = zeros(loads.length);
    for (let node = 0; node <= last; node++) {
      source.at(nodes[node] - drift * source.variance, parts);
      for (let i = 0; i < parts.length; i++) loads[i][node] = factor * parts[i];
    }
  }
  return { nodes, velocity: -drift, mass, operator, stencil: 4, load, gain: () => 1 };
}
