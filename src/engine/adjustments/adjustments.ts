/**
 * The one table of adjustments. Each is the integral over time of D(u), a signed rate, and the
 * expectation of one exposure. D is the discount factor times both parties' survival.
 */
import { type Holdings, notional } from "../products/trade";
import type { Problem } from "./problem";

/** The places in a row of exposures of (V−X)⁺, (V−X)⁻ and X. */
export const [POSITIVE, NEGATIVE, COLLATERAL] = [0, 1, 2];
export const EXPOSURES = 3;

/** Fills the row at `at` from the means of V − X where it is above 0 and below, and the mean of X. */
export function setExposures(
  row: number[] | Float64Array,
  at: number,
  above: number,
  below: number,
  collateral: number,
): void {
  row[at + POSITIVE] = above;
  row[at + NEGATIVE] = -below;
  row[at + COLLATERAL] = collateral;
}

/** Each party's hazard times its loss given default, at some time. */
export interface LossRates {
  counterparty: number;
  issuer: number;
}

interface Adjustment {
  exposure: number;
  /** A cost is negative. */
  rate(losses: LossRates, problem: Problem): number;
}

const TABLE = {
  cva: { exposure: POSITIVE, rate: ({ counterparty }) => -counterparty },
  dva: { exposure: NEGATIVE, rate: ({ issuer }) => issuer },
  fca: { exposure: POSITIVE, rate: ({ issuer }, { hedge }) => (hedge === "perfect" ? 0 : -issuer) },
  colva: { exposure: COLLATERAL, rate: (_, { collateralSpread }) => -collateralSpread },
} satisfies Record<string, Adjustment>;

/** The methods hold adjustments as lists of numbers in this order. */
export const ADJUSTMENTS = Object.keys(TABLE) as (keyof typeof TABLE)[];

const ROWS: Adjustment[] = Object.values(TABLE);

/** For each adjustment, the place of the exposure that it integrates. */
export const EXPOSURE_OF = ROWS.map(({ exposure }) => exposure);

export function ratesOf(losses: LossRates, problem: Problem): number[] {
  return ROWS.map(({ rate }) => rate(losses, problem));
}

/** Adds `weight` times the adjustments of the row of exposures at `from` to the sums from `to` on. */
export function addAdjustments(
  rates: number[],
  weight: number,
  exposures: ArrayLike<number>,
  from: number,
  sums: number[] | Float64Array,
  to: number,
): void {
  for (let i = 0; i < rates.length; i++)
    sums[to + i] += weight * rates[i] * exposures[from + EXPOSURE_OF[i]];
}

export type Figure = "value" | (typeof ADJUSTMENTS)[number] | "fva" | "total" | "adjusted";
export type Figures = Record<Figure, number>;

/** Every figure that is reported for a problem. */
export const FIGURES: Figure[] = ["value", ...ADJUSTMENTS, "fva", "total", "adjusted"];

/** Names the adjustments in one row of a list, and adds the sums. Error bounds add up too. */
export function figuresOf(value: number, adjustments: ArrayLike<number>, row = 0): Figures {
  const at = row * ADJUSTMENTS.length;
  const cva = adjustments[at];
  const dva = adjustments[at + 1];
  const fca = adjustments[at + 2];
  const colva = adjustments[at + 3];
  const total = cva + dva + fca + colva;
  return { value, cva, dva, fca, colva, fva: dva + fca, total, adjusted: value + total };
}

export function adjustmentsIn(figures: Figures): number[] {
  return ADJUSTMENTS.map((name) => figures[name]);
}

/** The least that errors are measured against: a millionth of the notional. */
export function leastScale(holdings: Holdings): number {
  return 1e-6 * notional(holdings);
}

/** What errors are measured against: the sum of the adjustments' sizes. */
export function errorScale(holdings: Holdings, figures: Figures): number {
  const sizes = ADJUSTMENTS.reduce((sum, name) => sum + Math.abs(figures[name]), 0);
  return Math.max(sizes, leastScale(holdings));
}
