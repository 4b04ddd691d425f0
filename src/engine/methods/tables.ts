/** What the analytics return, whichever method did the work. */
import type { Figures } from "../adjustments/adjustments";

/** Exposures are means under their own date's forward measure. They are undiscounted,
 * net of collateral, and never negative. */
export interface ExposurePoint {
  time: number;
  expected: number;
  expectedNegative: number;
  potential: number;
  collateral: number;
  /** With initial margin: its mean. The exposures are then those of CVA and DVA. */
  margin?: number;
}

export interface ExposureRequest {
  /** In increasing order. At a maturity, the trade still counts: the limit from the left. */
  times: number[];
  /** The quantile of (V−X)⁺ that is the potential future exposure. Without it that is left at 0. */
  quantile?: number;
}

export interface ExposureSummary {
  expectedPositive: number;
  effectiveExpectedPositive: number;
  peakPotential: number;
}

export interface Allocation {
  /** In the order of the problem's trades. */
  trades: Figures[];
  /** What the independent amount, minimum transfer and opening balance leave to no trade. */
  collateralTerms?: Figures;
}

export interface Increment {
  before: Figures;
  after: Figures;
  /** The error of `after` − `before`. */
  errors: Figures;
}

export interface SurfaceRequest {
  figure: keyof Figures;
  spotIntervals: number;
  timeIntervals: number;
  minSpot?: number;
  maxSpot?: number;
}

export interface Surface {
  spots: number[];
  timesToMaturity: number[];
  /** A row for each spot. */
  values: number[][];
  /** For an American option, at each time above 0: the spots between which it is exercised. */
  exercised?: ({ low: number; high: number } | undefined)[];
}
