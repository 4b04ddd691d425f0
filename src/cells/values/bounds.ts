/** The values that each kind of input may take. */
import type { Bounds } from "./number";

/** Excel keeps fifteen digits, and no trade is larger. */
const LARGEST_AMOUNT = 1e15;

export const AMOUNT: Bounds = { min: 0, max: LARGEST_AMOUNT };
export const SIGNED_AMOUNT: Bounds = { min: -LARGEST_AMOUNT, max: LARGEST_AMOUNT };
export const YEARS: Bounds = { min: 0, max: 100 };
export const VOLATILITY: Bounds = { min: 0, max: 5, rate: true };
export const RATE: Bounds = { min: -1, max: 1, rate: true };
export const REVERSION: Bounds = { min: -0.2, max: 2, rate: true };
export const RECOVERY: Bounds = { min: 0, max: 1, rate: true };
export const HAZARD: Bounds = { min: 0, max: 20, rate: true };

/** The numeric arguments of the functions of one trade. */
export const ARGUMENT_BOUNDS = {
  S: AMOUNT,
  K: AMOUNT,
  T: YEARS,
  sigma: VOLATILITY,
  r: RATE,
  lambdaC: HAZARD,
  RC: RECOVERY,
  lambdaB: HAZARD,
  RB: RECOVERY,
  quantity: SIGNED_AMOUNT,
} satisfies Record<string, Bounds>;

export type NumericArgument = keyof typeof ARGUMENT_BOUNDS;
