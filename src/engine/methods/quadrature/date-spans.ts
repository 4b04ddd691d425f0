/** The spans of default dates that the integral over time runs through. */
import type { Collateral } from "../../collateral/agreement";
import type { Span } from "../../math/quadrature";
import { horizon } from "../../products/trade";
import { holdsSwaps } from "../equation/equation";
import type { Equation } from "../equation/source";
import { type Piece, timeline } from "../equation/timeline";

/** Default dates in one piece: under one call, or, when discrete, the whole periods of many calls. */
export interface DateSpan extends Span {
  piece: Piece;
  called?: number;
}

/**
 * Among more spans than this, one that is shorter than the life over this number is `brief`. Between
 * its payments a swap is smooth, while an option sharpens towards its maturity.
 */
const MANY_SPANS = { options: 200, swaps: 30 };

export function spansOf(equation: Equation): DateSpan[] {
  const spans: DateSpan[] = [];
  for (const piece of timeline(equation)) {
    if (piece.period.rates.some((rate) => rate !== 0))
      spans.push(...spansIn(piece, equation.problem.collateral));
  }
  const many = MANY_SPANS[holdsSwaps(equation.problem) ? "swaps" : "options"];
  if (spans.length > many) {
    const short = horizon(equation.problem) / many;
    for (const span of spans) span.brief = !span.discrete && span.to - span.from < short;
  }
  return spans;
}

/**
 * Sorts the `others` into those with the first one's spans, those whose spans only end on other dates,
 * and the rest. A change of dates needs more points than any other, so it is kept apart.
 */
export function byDates(
  first: Equation,
  others: Equation[],
): Record<"same" | "moved" | "unlike", Equation[]> {
  const spans = spansOf(first);
  const groups: ReturnType<typeof byDates> = { same: [], moved: [], unlike: [] };
  for (const other of others) {
    const own = spansOf(other);
    const all = (holds: (a: DateSpan, b: DateSpan) => boolean): boolean =>
      own.length === spans.length && own.every((span, i) => holds(span, spans[i]));
    groups[!all(isAlike) ? "unlike" : all(hasSameEnds) ? "same" : "moved"].push(other);
  }
  return groups;
}

function hasSameEnds(a: Span, b: Span): boolean {
  return a.from === b.from && a.to === b.to;
}

function isAlike(a: Span, b: Span): boolean {
  if (a.discrete || b.discrete) return a.discrete === b.discrete && hasSameEnds(a, b);
  const stretch = (a.to - a.from) / (b.to - b.from);
  return a.sharpStart === b.sharpStart && a.sharpEnd === b.sharpEnd && stretch > 0 && stretch < 1e3;
}

/** The default dates under call number `call`, which need not be whole, cut to the piece. */
export function callPeriod(piece: Piece, call: number, terms: Collateral): DateSpan {
  const called = call * terms.callInterval;
  const from = Math.max(called + terms.marginPeriod, piece.from);
  const to = Math.min(called + terms.marginPeriod + terms.callInterval, piece.to);
  const sharpStart = terms.marginPeriod < terms.callInterval / 10;
  return { from, to, sharpStart, sharpEnd: piece.sharpEnd && piece.to - to < 1e-9, piece, called };
}

/**
 * With discrete calls the integrand jumps at each one, but the integral over a period is a smooth
 * function of the call's number. So thousands of periods are summed from a few dozen.
 */
function spansIn(piece: Piece, terms: Collateral): DateSpan[] {
  const { from, to, sharpStart, sharpEnd } = piece;
  if (terms.callInterval === 0 || piece.opening) return [{ from, to, sharpStart, sharpEnd, piece }];
  const first = Math.floor((from - terms.marginPeriod) / terms.callInterval + 1e-9);
  const last = Math.max(
    Math.ceil((to - terms.marginPeriod) / terms.callInterval - 1e-9) - 1,
    first,
  );
  const spans = [...new Set([first, last])].map((call) => callPeriod(piece, call, terms));
  if (last - first > 1) spans.push({ from: first + 1, to: last - 1, discrete: true, piece });
  return spans;
}
