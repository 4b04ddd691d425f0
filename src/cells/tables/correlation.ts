/** The `correlation` argument: one number for all pairs, or a matrix. */
import { semidefiniteFactor } from "../../engine/math/cholesky";
import { nearbyCorrelation } from "../../engine/math/nearest-correlation";
import { badValue, listed, locate, show, showRounded } from "../values/cell-error";
import { correlationFault, type Layout, layoutOf } from "./correlation-layout";
import type { MarketTable } from "./market-table";
import { type Bounds, readNumber } from "../values/number";
import { gridOf, isBlankOrZero, isBlankRange, isEmpty, unwrap } from "../values/grid";

export interface Correlation {
  /** The correlation of two different rows of the market table, both in use. */
  between(first: number, second: number): number;
  notes: string[];
}

const CORRELATION: Bounds = { min: -1, max: 1, rate: true };
/** What a spreadsheet's own arithmetic may leave in the last digits. */
const ROUNDING = 1e-12;

function readEntry(cell: unknown, name: string): number {
  const nearOne = typeof cell === "number" && Math.abs(Math.abs(cell) - 1) <= ROUNDING;
  // No correlation reaches a thousand, so a comma can only be decimal.
  const comma = typeof cell === "string" && cell.includes(",") ? "decimal" : undefined;
  return nearOne ? Math.sign(cell) : readNumber(cell, name, CORRELATION, comma);
}

/** The entries among the `kept` positions of the layout. */
function symmetricMatrix(
  { members, cells }: Layout,
  market: MarketTable,
  kept: number[],
): number[][] {
  const label = (i: number): string => show(market.names[members[i]]);
  const entry = (i: number, j: number): number => {
    try {
      return readEntry(cells[i][j], "the entry");
    } catch (error) {
      throw locate(error, `correlation of ${label(i)} with ${label(j)}`, "correlation");
    }
  };
  const upperIsBlank = members.every((_, i) =>
    members.every((_, j) => j <= i || isBlankOrZero(cells[i][j])),
  );
  const lowerIsBlank = members.every((_, i) =>
    members.every((_, j) => j >= i || isBlankOrZero(cells[i][j])),
  );
  const matrix = members.map(() => members.map(() => 1));
  for (const i of kept) {
    if (!isBlankOrZero(cells[i][i]) && entry(i, i) !== 1) {
      throw correlationFault(
        `of ${label(i)} with itself is ${show(cells[i][i])}, but it must be 1.`,
      );
    }
    for (const j of kept.filter((other) => other < i)) {
      const [lower, upper] = [cells[i][j], cells[j][i]];
      const useLower = isEmpty(upper) || (upperIsBlank && !isEmpty(lower));
      const useUpper = !useLower && (isEmpty(lower) || lowerIsBlank);
      matrix[i][j] = matrix[j][i] = useUpper ? entry(j, i) : entry(i, j);
      if (useLower || useUpper || Math.abs(entry(j, i) - matrix[i][j]) <= ROUNDING) continue;
      const both = `${label(j)} with ${label(i)} is ${show(upper)}, and the reverse is ${show(lower)}`;
      throw correlationFault(
        `is not symmetric: ${both}. Make them equal, or give one triangle only.`,
      );
    }
  }
  return kept.map((i) => kept.map((j) => matrix[i][j]));
}

/** Half a unit in the last decimal place that the entries use. One decimal is a guess, not a rounding. */
function roundingOf(matrix: number[][]): number {
  const fits = (scale: number): boolean =>
    matrix.flat().every((x) => Math.abs(x * scale - Math.round(x * scale)) < 1e-6);
  let scale = 100;
  while (scale < 1e7 && !fits(scale)) scale *= 10;
  return 0.5 / scale;
}

function readMatrix(value: unknown, market: MarketTable, inUse: number[]): Correlation {
  const layout = layoutOf(gridOf(value, "correlation"), market, inUse.length > 1);
  const kept = [...layout.members.keys()].filter((i) => inUse.includes(layout.members[i]));
  const position = new Map(kept.map((i, k) => [layout.members[i], k]));
  const missing = inUse.length > 1 ? inUse.find((member) => !position.has(member)) : undefined;
  if (missing !== undefined) {
    throw correlationFault(
      `needs both a row and a column for ${show(market.names[missing])}. Add them.`,
    );
  }
  const given = symmetricMatrix(layout, market, kept);
  const check = semidefiniteFactor(given);
  const matrix = "failsAt" in check ? nearbyCorrelation(given, roundingOf(given)) : given;
  if (!matrix) {
    const name = show(market.names[layout.members[kept["failsAt" in check ? check.failsAt : 0]]]);
    const cause = `the correlations of ${name} cannot hold together with those before it`;
    throw correlationFault(`is not positive semidefinite: ${cause}. Check that row.`);
  }
  return {
    between: (first, second) => matrix[position.get(first)!][position.get(second)!],
    notes:
      matrix === given
        ? []
        : ["correlation was indefinite through rounding, and was mended in its last digit"],
  };
}

/** `inUse` lists the rows of the market on which the exposure depends. */
export function readCorrelation(typed: unknown, market: MarketTable, inUse: number[]): Correlation {
  const value = unwrap(typed);
  // One 0 says that the underlyings are independent, but a range of nothing else is blank.
  const omitted = Array.isArray(value) ? isBlankRange(value, "correlation") : isEmpty(value);
  if (omitted && inUse.length < 2) return { between: () => 0, notes: [] };
  if (omitted) {
    const names = inUse.slice(0, 3).map((row) => show(market.names[row]).slice(0, 24));
    if (inUse.length > 3) names.push("more");
    const cure = "Give one number for all pairs (0 if they are independent), or a matrix.";
    throw badValue(
      "correlation",
      null,
      `, but ${inUse.length} underlyings are in use: ${listed(names, "and")}. ${cure}`,
    );
  }
  if (Array.isArray(value)) return readMatrix(value, market, inUse);
  const common = readEntry(value, "correlation");
  const lowest = -1 / Math.max(inUse.length - 1, 1);
  if (common >= lowest - ROUNDING) return { between: () => common, notes: [] };
  const cure = `Between all pairs of ${inUse.length} underlyings it must be at least ${showRounded(lowest, 6)}.`;
  throw badValue("correlation", value, `, so the matrix is not positive semidefinite. ${cure}`);
}
