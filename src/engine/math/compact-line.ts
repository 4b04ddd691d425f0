/** One implicit step of diffusion with drift, on a line of which a stretch may be cut out. */
import { type Bands, emptyBands } from "./stiff-stepper";

/** +1 for the nodes above the stretch that is cut out, and −1 for those below. */
export type Side = 1 | -1;

/** The first moment, in cells, that makes a row exact for the steady layer at this Péclet number. */
function upwinding(peclet: number): number {
  return Math.abs(peclet) < 1e-3 ? peclet / 12 : 0.5 / Math.tanh(peclet / 2) - 1 / peclet;
}

/**
 * Solves shift·u − diffusion·u″ − drift·u′ = f by Numerov's compact scheme, of fourth order. The two
 * end rows drop the derivatives. Each side is eliminated from its far end inwards, which leaves
 * u[i] = offset[i] + ratio[i]·u[i − side], so the inner end can be chosen afterwards.
 */
export class CompactLine {
  private readonly mass: Bands;
  private readonly operator: Bands;
  private readonly sweeps: Record<"ratio" | "offset" | "pivot" | "outer", Float64Array>[];
  private readonly factoredAt = [NaN, NaN];

  constructor(readonly nodes: Float64Array) {
    const array = (): Float64Array => new Float64Array(nodes.length);
    [this.mass, this.operator] = [emptyBands(nodes.length), emptyBands(nodes.length)];
    this.mass.diagonal.fill(1);
    this.sweeps = [0, 1].map(() => ({
      ratio: array(),
      offset: array(),
      pivot: array(),
      outer: array(),
    }));
  }

  setCoefficients(diffusion: number, drift: number): void {
    const { nodes, mass, operator } = this;
    this.factoredAt.fill(NaN);
    for (let i = 1; i + 1 < nodes.length; i++) {
      const left = nodes[i] - nodes[i - 1];
      const right = nodes[i + 1] - nodes[i];
      const span = left + right;
      const skew = drift === 0 ? 0 : (span / 2) * upwinding((drift * span) / 2 / diffusion);
      // The row averages f with these first and second moments, and is exact for a quadratic u.
      const first = (right - left) / 3 + skew;
      const second = (left * left - left * right + right * right) / 6;
      mass.lower[i] = (second - first * right) / (left * span);
      mass.upper[i] = (second + first * left) / (right * span);
      mass.diagonal[i] = 1 - mass.lower[i] - mass.upper[i];
      const bend = 2 * (diffusion + drift * first);
      operator.lower[i] = (bend - drift * right) / (left * span);
      operator.upper[i] = (bend + drift * left) / (right * span);
      operator.diagonal[i] = -operator.lower[i] - operator.upper[i];
    }
  }

  /** The last node on a side. */
  end(side: Side): number {
    return side > 0 ? this.nodes.length - 1 : 0;
  }

  /** Eliminates one side's rows, from its end in to the node `until`. */
  eliminate(side: Side, shift: number, f: Float64Array, until = this.end(-side as Side)): void {
    const { mass } = this;
    const { lower, diagonal, upper } = mass;
    const { offset, pivot, outer } = this.factored(side, shift);
    const last = f.length - 1;
    for (let i = this.end(side), beyond = 0; side * (i - until) >= 0; i -= side) {
      const load =
        i === 0 || i === last
          ? f[i]
          : lower[i] * f[i - 1] + diagonal[i] * f[i] + upper[i] * f[i + 1];
      offset[i] = beyond = load * pivot[i] - outer[i] * pivot[i] * beyond;
    }
  }

  /** u at a node, given u at the next one inwards. */
  next(side: Side, node: number, inner: number): number {
    const { offset, ratio } = this.sweeps[(side + 1) >> 1];
    return offset[node] + ratio[node] * inner;
  }

  /** What that gains for each unit of the inner one. */
  ratio(side: Side, node: number): number {
    return this.sweeps[(side + 1) >> 1].ratio[node];
  }

  /** Sets u at a node, and from it the rest of that side. */
  substitute(side: Side, node: number, value: number, u: Float64Array): void {
    const { offset, ratio } = this.sweeps[(side + 1) >> 1];
    u[node] = value;
    for (let i = node + side; i >= 0 && i < u.length; i += side)
      u[i] = value = offset[i] + ratio[i] * value;
  }

  /** With nothing cut out. */
  solve(shift: number, f: Float64Array, u: Float64Array): void {
    this.eliminate(1, shift, f);
    this.substitute(1, 0, this.next(1, 0, 0), u);
  }

  private factored(side: Side, shift: number): CompactLine["sweeps"][number] {
    const index = (side + 1) >> 1;
    const sweep = this.sweeps[index];
    if (this.factoredAt[index] === shift) return sweep;
    this.factoredAt[index] = shift;
    const { mass, operator } = this;
    const { ratio, pivot, outer } = sweep;
    const [out, inward] = side > 0 ? (["upper", "lower"] as const) : (["lower", "upper"] as const);
    const [massOut, massIn] = [mass[out], mass[inward]];
    const [operatorOut, operatorIn] = [operator[out], operator[inward]];
    const [massOwn, operatorOwn] = [mass.diagonal, operator.diagonal];
    for (let i = this.end(side), beyond = 0; i >= 0 && i < ratio.length; i -= side) {
      const outward = (outer[i] = shift * massOut[i] - operatorOut[i]);
      const own = shift * massOwn[i] - operatorOwn[i] + outward * beyond;
      ratio[i] = beyond = (operatorIn[i] - shift * massIn[i]) / own;
      pivot[i] = 1 / own;
    }
    return sweep;
  }
}
