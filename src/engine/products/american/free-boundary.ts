/**
 * Marches the early-exercise premium back from maturity. It solves the Black-Scholes equation where the
 * option is held, and meets the payoff's excess over the European value smoothly where it is exercised.
 * The value is convex in the spot, so that is one stretch, with at most two boundaries.
 */
import { CompactLine, type Side } from "../../math/compact-line";
import {
  type Boundary,
  boundaryBefore,
  type Cutout,
  History,
  readBeyond,
} from "../../math/moving-boundary";
import { findRoot } from "../../math/roots";
import { driftOf, type Mesh, travelled } from "./mesh";
import { accruedFrom, EuropeanPut, type PutPeriod, type UnitPut } from "./unit-put";

/** A boundary needs so many nodes beyond it. One that is nearer the grid's end is taken to be past it. */
const ROOM = 4;

/** The date on which exercise opens or closes is found to so many halvings of a step, so often in a period. */
const [HALVINGS, MOST_EVENTS] = [7, 3];

export interface Step {
  /** Since the steps last started afresh, and whether this is the first since then. */
  time: number;
  fresh: boolean;
  /** How many are planned from that start. */
  count: number;
}

export class FreeBoundary {
  readonly line: CompactLine;
  /** Where the option is exercised on the date that has been reached. */
  exercised: Cutout = [];
  /** At each node then: e^x, and the unit put's value. */
  readonly spots: Float64Array;
  readonly values: Float64Array;
  private period: PutPeriod;
  /** x less y. */
  private moved = 0;
  private european: EuropeanPut;
  private readonly premium: History;
  private readonly excess: Float64Array;
  private readonly load: Float64Array;
  private readonly growths: Float64Array;
  private movedAtEnd = 0;

  constructor(
    private readonly put: UnitPut,
    private readonly mesh: Mesh,
  ) {
    const { nodes } = mesh;
    this.line = new CompactLine(nodes);
    this.premium = new History(nodes.length);
    this.growths = nodes.map(Math.exp);
    [this.spots, this.values, this.excess, this.load] = [0, 1, 2, 3].map(() => nodes.map(() => 0));
    this.period = put.periods[put.periods.length - 1];
    this.european = new EuropeanPut(this.period.later);
  }

  /**
   * Steps back through a period, and pauses after each step. Periods are taken from the last to the first.
   * Where the stretch of exercise opens or closes, steps halve up to that date and start afresh after it.
   */
  *stepsThrough(period: PutPeriod): Generator<Step> {
    const { velocity, steps } = this.mesh;
    this.period = period;
    this.movedAtEnd = travelled(this.put, velocity, period.end);
    this.line.setCoefficients(period.variance / 2, driftOf(period) - velocity(period));
    const length = period.end - period.start;
    for (let origin = 0, events = 0, reached = 0; reached < length; origin = reached, events++) {
      const times = steps({ ...period, start: 0, end: length - origin });
      const count = times.length;
      this.premium.restart();
      let event = false;
      for (let i = 0; i < count && !event; i++) {
        const target = i + 1 === count ? length : origin + times[i];
        let stride = target - reached;
        const shortest = i === 0 || events === MOST_EVENTS ? Infinity : stride / 2 ** HALVINGS;
        while (reached < target && !event) {
          const years = reached + 1.01 * stride > target ? target : reached + stride;
          const exercised = this.attempt(years, years - origin);
          const changes = !exercised !== !this.exercised;
          if (changes && stride > shortest) {
            stride /= 2;
            continue;
          }
          this.premium.close();
          this.exercised = exercised;
          yield { time: years - origin, fresh: reached === origin, count };
          [reached, event] = [years, changes && shortest < Infinity];
        }
      }
    }
  }

  /** Solves for so many `years` before the period's end, which is `time` after the steps last started. */
  private attempt(years: number, time: number): Cutout {
    const { line, period, premium, excess, load, values, spots, growths } = this;
    const { nodes } = line;
    this.moved = this.movedAtEnd - this.mesh.velocity(period) * years;
    this.european = new EuropeanPut(accruedFrom(period, years));
    const growth = Math.exp(this.moved);
    for (let i = 0; i < nodes.length; i++) spots[i] = growths[i] * growth;
    this.european.fill(nodes, this.moved, spots, values, excess);
    const next = premium.open(time);
    const shift = premium.lead + period.rate;
    premium.recall(load);
    const contacts = this.contacts(shift, next);
    if (contacts) next.set(excess);
    const exercised = contacts?.map(({ side, node }) => this.pasteSmoothly(side, node, next));
    for (let i = 0; i < nodes.length; i++) values[i] += next[i];
    return exercised;
  }

  /** The unit put's value at any x. */
  valueAt(x: number): number {
    const { european, moved } = this;
    const excessAt = (y: number): number => european.at(y + moved).excess;
    const premium = this.read(this.premium.values, x, excessAt);
    const payoff = -Math.expm1(x);
    return premium === undefined
      ? payoff
      : Math.max(european.at(x).value + Math.max(premium, 0), payoff);
  }

  /** Interpolates a solution on this grid. It gives nothing where the option is exercised. */
  read(solution: Float64Array, x: number, onBoundary?: (y: number) => number): number | undefined {
    const y = x - this.moved;
    const boundary = this.exercised && boundaryBefore(this.exercised, y);
    if (this.exercised && !boundary) return undefined;
    const known = boundary && onBoundary?.(boundary.position);
    return readBeyond(this.line.nodes, solution, y, boundary, known);
  }

  /** The values of x between which the option is exercised, if it is anywhere on the grid. */
  exerciseInterval(): { low: number; high: number } | undefined {
    const end = (side: Side): number =>
      (this.exercised!.find((own) => own.side === side)?.position ?? side * Infinity) + this.moved;
    return this.exercised && { low: end(-1), high: end(1) };
  }

  /** What exercise earns in a year: interest on the strike, less the yield that is given up. */
  private benefit(y: number): number {
    return this.period.rate - this.period.yield * Math.exp(y + this.moved);
  }

  /**
   * The outermost exercised node on each side that has a boundary, as Brennan and Schwartz find it.
   * If no node is exercised it gives nothing, and leaves the solution in `next`.
   */
  private contacts(shift: number, next: Float64Array): Omit<Boundary, "position">[] | undefined {
    const { line, load, excess } = this;
    const outermost = (side: Side, node: number): number => {
      const end = line.end(side);
      while (node !== end && line.next(side, node + side, excess[node]) <= excess[node + side])
        node += side;
      return node;
    };
    const inside = ({ side, node }: Omit<Boundary, "position">): boolean =>
      side * (line.end(side) - node) > ROOM;

    line.eliminate(1, shift, load);
    if (this.exercised?.every(({ side }) => side > 0) && this.benefit(line.nodes[0]) > 0) {
      const node = outermost(1, 0);
      if (node > ROOM) return [{ side: 1 as Side, node }].filter(inside);
    }
    line.substitute(1, 0, line.next(1, 0, 0), next);
    let deepest = 0;
    for (let i = 1, most = 0; i < next.length - 1; i++) {
      const shortfall = excess[i] - next[i];
      if (shortfall > most && this.benefit(line.nodes[i]) > 0) [deepest, most] = [i, shortfall];
    }
    if (deepest === 0) return undefined;
    line.eliminate(-1, shift, load);
    return ([1, -1] as const)
      .map((side) => ({ side, node: outermost(side, deepest) }))
      .filter(inside);
  }

  /**
   * Places a boundary near its contact node, and finishes that side. At a distance s beyond it, the
   * value is above the payoff by s²(benefit/σ² + c·s), and that must hold at the next three nodes.
   */
  private pasteSmoothly(side: Side, contact: number, next: Float64Array): Boundary {
    const { line, excess } = this;
    const { nodes } = line;
    let [node, first, square, cube] = [0, 0, 0, 0];
    const misfit = (position: number): number => {
      node = side * (position - nodes[contact]) < 0 ? contact : contact + side;
      const [second, third] = [node + side, node + 2 * side];
      const s0 = side * (nodes[node] - position);
      const s1 = side * (nodes[second] - position);
      const s2 = side * (nodes[third] - position);
      square = this.benefit(position) / this.period.variance;
      const touching = line.next(side, second, excess[node]);
      const ratio = line.ratio(side, second);
      const rest = touching - excess[second] + square * (ratio * s0 * s0 - s1 * s1);
      cube = rest / (s1 * s1 * s1 - ratio * s0 * s0 * s0);
      first = excess[node] + s0 * s0 * (square + cube * s0);
      const gap = line.next(side, third, line.next(side, second, first)) - excess[third];
      return gap - s2 * s2 * (square + cube * s2);
    };
    const [inner, outer] = [nodes[contact - side], nodes[contact + side]];
    const [atInner, atOuter] = [misfit(inner), misfit(outer)];
    let position = nodes[contact];
    if (atInner * atOuter < 0) {
      position = findRoot(misfit, inner, outer, atInner, atOuter, 1e-7 * Math.abs(outer - inner));
      misfit(position);
    }
    if (!(atInner * atOuter < 0 && Math.abs(cube * (outer - inner)) < square / 2)) {
      position = nodes[contact];
      // The grid is too coarse to see the smooth contact, so the boundary stays on its node.
      node = contact + side;
      first = line.next(side, node, excess[contact]);
    }
    line.substitute(side, node, first, next);
    return { side, position, node };
  }
}
