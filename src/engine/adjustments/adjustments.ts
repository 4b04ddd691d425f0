/**
 * The one table of adjustments. Each is the integral over time of D(u), a signed rate, and the
 * expectation of its exposure. D is the discount factor times both parties' survival. The methods
 * hold adjustments, rates and exposures as rows of numbers in the table's order.
 */
import { zeros } from "../math/vectors";
import { type Holdings, notional } from "../products/trade";
import type { Problem } from "./problem";

/** At some time: each party's hazard times its loss given default, and the issuer's funding spread. */
export interface Spreads {
  counterparty: number;
  issuer: number;
  funding: number;
}

interface Adjustment {
  /** A cost is negative. */
  rate(spreads: Spreads, problem: Problem): number;
  /** Without this, every problem has it. */
  isOn?(problem: Problem): boolean;
}

const TABLE = {
  /** Of (V − X − I)⁺. */
  cva: { rate: ({ counterparty }) => -counterparty },
  /** Of (V − X + I)⁻. */
  dva: { rate: ({ issuer }) => issuer },
  /** Of (V − X)⁺, since segregated margin funds nothing. */
  fca: { rate: ({ funding }, { hedge }) => (hedge === "perfect" ? 0 : -funding) },
  /** Of the collateral X. */
  colva: { rate: (_, { collateralSpread }) => -collateralSpread },
  /** Of the initial margin I. */
  mva: { rate: ({ funding }) => -funding, isOn: ({ collateral }) => !!collateral.initialMargin },
  /** Of the capital. */
  kva: { rate: (_, { capital }) => -capital!.cost, isOn: ({ capital }) => !!capital },
} satisfies Record<string, Adjustment>;

export type AdjustmentName = keyof typeof TABLE;

/** The paper's four, with which every row starts. */
export const ADJUSTMENTS = ["cva", "dva", "fca", "colva"] as const;
export const OPTIONAL_ADJUSTMENTS = ["mva", "kva"] as const;

export function adjustmentsOf(problem: Problem): readonly AdjustmentName[] {
  if (!TABLE.mva.isOn(problem) && !TABLE.kva.isOn(problem)) return ADJUSTMENTS;
  return [...ADJUSTMENTS, ...OPTIONAL_ADJUSTMENTS.filter((name) => TABLE[name].isOn(problem))];
}

const PAPERS_ROWS: Adjustment[] = ADJUSTMENTS.map((name) => TABLE[name]);

export function ratesOf(spreads: Spreads, problem: Problem): number[] {
  const names = adjustmentsOf(problem);
  // Looking a row up by its name would cost as much as a closed form does.
  const rows: Adjustment[] = names === ADJUSTMENTS ? PAPERS_ROWS : names.map((name) => TABLE[name]);
  const rates = zeros(rows.length);
  for (let i = 0; i < rows.length; i++)
    if (problem.solving?.includes(names[i]) !== false) rates[i] = rows[i].rate(spreads, problem);
  return rates;
}

/** The places of the exposures in a row. Capital's is the last. */
export const [POSITIVE, NEGATIVE, FUNDED, COLLATERAL, MARGIN] = [0, 1, 2, 3, 4];

type Row = number[] | Float64Array;

/** Fills the row at `at` from the means of V − X where it is above 0 and below, and the mean of X. */
export function setExposures(
  row: Row,
  at: number,
  above: number,
  below: number,
  collateral: number,
): void {
  row[at + POSITIVE] = row[at + FUNDED] = above;
  row[at + NEGATIVE] = -below;
  row[at + COLLATERAL] = collateral;
}

/** Then, with initial margin: the means of V − X − I above 0, of V − X + I below 0, and of I. */
export function setMarginExposures(row: Row, above: number, below: number, margin: number): void {
  row[POSITIVE] = above;
  row[NEGATIVE] = -below;
  row[MARGIN] = margin;
}

/** Adds `weight` times the adjustments of the row of exposures at `from` to the sums from `to` on. */
export function addAdjustments(
  rates: number[],
  weight: number,
  exposures: ArrayLike<number>,
  from: number,
  sums: Row,
  to: number,
): void {
  for (let i = 0; i < rates.length; i++) sums[to + i] += weight * rates[i] * exposures[from + i];
}

/** The figures that every problem has, in the order in which tables list them. */
export const FIGURES = ["value", ...ADJUSTMENTS, "fva", "total", "adjusted"] as const;

export type Figure = (typeof FIGURES)[number];
export type OptionalFigure = (typeof OPTIONAL_ADJUSTMENTS)[number];

/** An optional adjustment is there only when it is on. */
export type Figures = Record<Figure, number> & Partial<Record<OptionalFigure, number>>;

export function namesIn(figures: Figures): (keyof Figures)[] {
  return Object.keys(figures) as (keyof Figures)[];
}

/** Names the adjustments in one row of a list, and adds the sums. Error bounds add up too. */
export function figuresOf(
  value: number,
  adjustments: ArrayLike<number>,
  row = 0,
  names: readonly AdjustmentName[] = ADJUSTMENTS,
): Figures {
  const at = row * names.length;
  const cva = adjustments[at];
  const dva = adjustments[at + 1];
  const fca = adjustments[at + 2];
  const colva = adjustments[at + 3];
  let total = 0;
  for (let i = 0; i < names.length; i++) total += adjustments[at + i];
  const figures: Figures = {
    value,
    cva,
    dva,
    fca,
    colva,
    fva: dva + fca,
    total,
    adjusted: value + total,
  };
  for (let i = ADJUSTMENTS.length; i < names.length; i++) figures[names[i]] = adjustments[at + i];
  return figures;
}

/** The row that `figuresOf` named. */
export function adjustmentsIn(figures: Figures): number[] {
  return [...ADJUSTMENTS, ...OPTIONAL_ADJUSTMENTS].flatMap((name) => figures[name] ?? []);
}

/** The least that errors are measured against: a millionth of the notional. */
export function leastScale(holdings: Holdings): number {
  return 1e-6 * notional(holdings);
}

/** What errors are measured against: the sum of the adjustments' sizes. */
export function errorScale(holdings: Holdings, figures: Figures): number {
  const sizes = adjustmentsIn(figures).reduce((sum, figure) => sum + Math.abs(figure), 0);
  return Math.max(sizes, leastScale(holdings));
}
