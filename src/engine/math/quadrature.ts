import { zeros } from "./vectors";
import { chebyshevGrid, clenshawCurtisRule, evenPointsRule } from "./chebyshev";
import type { Rule } from "./gauss";

export interface Span {
  from: number;
  to: number;
  /** The integrand may go like a square root at this end, which a change of variable removes. */
  sharpStart?: boolean;
  sharpEnd?: boolean;
  /** Sum over the whole numbers from `from` to `to`, of a function that is smooth between them. */
  discrete?: boolean;
  /** One of hundreds of short spans. It starts with five points, and its last coefficient is its error. */
  brief?: boolean;
}

/** The work is done when Σ importance × error is at most what `allowed` makes of the values. */
export interface Goal {
  importance: number[];
  allowed(values: number[]): number;
}

export interface Estimate {
  values: number[];
  errors: number[];
}

interface Panel<S> {
  span: S;
  /** Within [0, 1], or whole numbers when the span is discrete. */
  from: number;
  to: number;
  level: number;
  rule: Rule;
  /** A discrete panel so short that every term is added. */
  exact: boolean;
  /** Node by node, each with all its components. */
  samples: number[];
  /** The values and then the errors. Empty until the panel has been sampled. */
  sums: number[];
  /** The last coefficients' weighted size, and the weighted error that is read from it. */
  tail: number;
  badness: number;
  /** Whether the last doubling paid, so that another is better than a split. */
  smooth: boolean;
}

const GRIDS = [4, 8, 16, 32].map(chebyshevGrid);
/** The levels at which panels start. */
const [BRIEF, USUAL] = [0, 1];
const RULES = GRIDS.map(clenshawCurtisRule);
const MOST_EXACT_TERMS = 12;

export function emptyEstimate(size: number): Estimate {
  return { values: zeros(size), errors: zeros(size) };
}

/**
 * Adaptive Clenshaw-Curtis quadrature of a vector function. The worst panel doubles its points or is
 * split. Its error is the size of its last three Chebyshev coefficients: far too much for a smooth
 * function, and still enough at a kink. Panels sample their own ends, so a kink cannot hide there.
 *
 * The caller supplies the function, and may pause between samples:
 * `while (quadrature.next()) fill(quadrature.sample, quadrature.x)`.
 */
export class Quadrature<S extends Span = Span> implements Estimate {
  x = 0.5;
  span: S;
  readonly sample: number[];
  readonly values: number[];
  readonly errors: number[];
  private readonly size: number;
  private readonly panels: Panel<S>[] = [];
  private readonly waiting: Panel<S>[] = [];
  private refinementsLeft: number;
  private node = -1;
  private jacobian = 0.5;

  constructor(
    spans: S[],
    private readonly goal: Goal,
  ) {
    this.span = spans[0];
    this.size = goal.importance.length;
    this.sample = zeros(this.size);
    this.values = zeros(this.size);
    this.errors = zeros(this.size);
    this.refinementsLeft = 300 + 30 * spans.length;
    for (const span of spans) {
      if (span.discrete) this.open(span, span.from, span.to);
      else this.open(span, 0, 1, span.brief ? BRIEF : USUAL);
    }
  }

  /** Takes in `sample`, and moves `x` and `span` to the next point. False when there is none. */
  next(): boolean {
    const { waiting, sample, size } = this;
    if (this.node >= 0) {
      const { samples } = waiting[waiting.length - 1];
      for (let i = 0; i < size; i++) samples[this.node * size + i] = sample[i] * this.jacobian;
    }
    while (waiting.length > 0 || this.refine()) {
      const panel = waiting[waiting.length - 1];
      // A doubled panel already has its even nodes.
      this.node += panel.sums.length === 0 ? 1 : 2;
      if (this.node >= panel.rule.nodes.length) {
        this.close(panel);
        waiting.pop();
        this.node = -1;
      } else if (this.moveTo(panel)) {
        return true;
      }
    }
    this.addUp();
    return false;
  }

  /** False at a sharp end, where the change of variable leaves nothing to sample. */
  private moveTo({ span, from, to, rule }: Panel<S>): boolean {
    const s = from + (to - from) * rule.nodes[this.node];
    this.span = span;
    if (span.discrete) {
      this.x = s;
      this.jacobian = to - from + 1;
      return true;
    }
    let share = s;
    let slope = 1;
    if (span.sharpStart && span.sharpEnd) {
      share = s * s * (3 - 2 * s);
      slope = 6 * s * (1 - s);
    } else if (span.sharpStart) {
      share = s * s;
      slope = 2 * s;
    } else if (span.sharpEnd) {
      share = s * (2 - s);
      slope = 2 * (1 - s);
    }
    this.x = span.from + (span.to - span.from) * share;
    this.jacobian = (span.to - span.from) * (to - from) * slope;
    return slope > 0;
  }

  private open(span: S, from: number, to: number, level = USUAL): void {
    const count = to - from + 1;
    const exact = span.discrete === true && count <= MOST_EXACT_TERMS;
    const rule = exact ? everyTerm(count) : ruleOf(span, count, level);
    const samples = zeros(rule.nodes.length * this.size);
    const panel = {
      span,
      from,
      to,
      level,
      rule,
      exact,
      samples,
      sums: [],
      tail: Infinity,
      badness: Infinity,
      smooth: true,
    };
    this.panels.push(panel);
    this.waiting.push(panel);
  }

  private close(panel: Panel<S>): void {
    const { size } = this;
    const { samples, rule, level, exact } = panel;
    const { analysis } = GRIDS[level];
    const degree = analysis.length - 1;
    const sums = zeros(2 * size);
    let tail = 0;
    for (let i = 0; i < size; i++) {
      sums[i] = dot(rule.weights, samples, i, size);
      const importance = this.goal.importance[i];
      if (exact || importance === 0) continue;
      for (let k = level === BRIEF ? degree : degree - 2; k <= degree; k++) {
        sums[size + i] += Math.abs(dot(analysis[k], samples, i, size));
      }
      tail += importance * sums[size + i];
    }
    // Doubling cuts a kink's tail four times. One that fell a hundred times is a smooth function's.
    const share = level === BRIEF ? 1 / 2 : level > USUAL && tail < panel.tail / 100 ? 1 / 8 : 2;
    for (let i = size; i < 2 * size; i++) sums[i] *= share;
    panel.smooth = level <= USUAL || tail < panel.tail / 10;
    panel.tail = tail;
    panel.badness = share * tail;
    panel.sums = sums;
    this.count(panel, 1);
  }

  /** Queues more work on the worst panel, unless the goal is met or out of reach. */
  private refine(): boolean {
    const { panels, size } = this;
    let worst = 0;
    let badness = 0;
    for (let p = 0; p < panels.length; p++) {
      badness += panels[p].badness;
      if (panels[p].badness > panels[worst].badness) worst = p;
    }
    if (!(badness > this.goal.allowed(this.values)) || this.refinementsLeft-- === 0) return false;
    const panel = panels[worst];
    const { span, from, to } = panel;
    this.count(panel, -1);
    const roomy = !span.discrete || to - from > 3 * panel.rule.nodes.length;
    if (panel.smooth && roomy && panel.level + 1 < GRIDS.length) {
      const coarse = panel.samples;
      panel.rule = ruleOf(span, to - from + 1, ++panel.level);
      panel.samples = zeros(panel.rule.nodes.length * size);
      for (let at = 0; at < coarse.length; at += size) {
        for (let i = 0; i < size; i++) panel.samples[2 * at + i] = coarse[at + i];
      }
      this.waiting.push(panel);
    } else {
      panels.splice(worst, 1);
      const middle = span.discrete ? Math.floor((from + to) / 2) : (from + to) / 2;
      this.open(span, from, middle);
      this.open(span, span.discrete ? middle + 1 : middle, to);
    }
    return true;
  }

  private count({ sums }: Panel<S>, sign: number): void {
    for (let i = 0; i < this.size; i++) this.values[i] += sign * sums[i];
  }

  /** The running values carry the rounding of every panel taken back out, so they are added anew. */
  private addUp(): void {
    this.values.fill(0);
    for (const panel of this.panels) {
      this.count(panel, 1);
      for (let i = 0; i < this.size; i++) this.errors[i] += panel.sums[this.size + i];
    }
  }
}

function ruleOf(span: Span, count: number, level: number): Rule {
  return span.discrete ? evenPointsRule(GRIDS[level], count) : RULES[level];
}

function everyTerm(count: number): Rule {
  const nodes = Array.from({ length: count }, (_, i) => i / Math.max(count - 1, 1));
  return { nodes, weights: nodes.map(() => 1 / count) };
}

function dot(weights: number[], samples: number[], offset: number, stride: number): number {
  let sum = 0;
  for (let j = 0; j < weights.length; j++) sum += weights[j] * samples[offset + j * stride];
  return sum;
}
