/**
 * The typed interface for programs: options on assets, at a flat rate. It is frozen, so it lists its
 * own types and does not follow the engine's. Times are in years from today.
 */

export type Payoff = "call" | "put" | "forward" | "digital call" | "digital put";

export interface Trade {
  /** An index into `Market.underlyings`. */
  underlying: number;
  payoff: Payoff;
  strike: number;
  /** Negative once the trade has matured, when it counts for nothing. At 0 it is worth its payoff. */
  maturity: number;
  /** Negative for a short position. */
  quantity: number;
}

export interface Underlying {
  spot: number;
  volatility: number;
  /** μ: the repo rate less the dividend yield. */
  drift: number;
}

export interface Market {
  rate: number;
  underlyings: Underlying[];
  /** Full, symmetric and positive semidefinite, in the order of `underlyings`. */
  correlation: number[][];
}

/** Rates that hold up to each `end`, in increasing order. The last rate holds for ever. */
export type HazardCurve = { end: number; rate: number }[];

export interface Party {
  hazard: HazardCurve;
  recovery: number;
}

export interface Collateral {
  /** The value above which the counterparty posts. Infinity when it never does. */
  counterpartyThreshold: number;
  /** The value owed above which the issuer posts. Infinity when it never does. */
  issuerThreshold: number;
  independentAmount: number;
  /** α: what the issuer holds for each unit above the counterparty's threshold. */
  alpha: number;
  /** β: what the issuer holds for each unit beyond its own threshold, so usually −1. */
  beta: number;
  /** The margin period of risk t₀. */
  marginPeriod: number;
  /** The time between calls, or 0 when they are continuous. */
  callInterval: number;
  minimumTransfer: number;
  /** What is held until today's call settles. Without it, today's call is already held. */
  openingBalance?: number;
  /** The paper's stand-in for the delay, which moves the spot back along its drift alone. */
  driftApproximation: boolean;
}

export type Hedge = "no-shortfall" | "perfect" | "single-bond";

export interface Problem {
  trades: Trade[];
  market: Market;
  counterparty: Party;
  issuer: Party;
  collateral: Collateral;
  /** s_X: the collateral rate less the risk-free rate. */
  collateralSpread: number;
  hedge: Hedge;
}

/** Signed additions to the risk-free value: a cost is negative. */
export interface Adjustments {
  cva: number;
  dva: number;
  fca: number;
  colva: number;
}

export type Figure = "value" | keyof Adjustments | "fva" | "total" | "adjusted";
export type Figures = Record<Figure, number>;

export type MethodName = "closed" | "heat" | "fourier" | "fd" | "mc" | "qmc";

/** Numerical choices. Each method reads its own and ignores the rest. */
export interface Settings {
  method: MethodName | "auto";
  /** Relative to `errorScale`. A grid, a rule or `paths` switches it off. */
  tolerance?: number;
  dx?: number;
  dt?: number;
  xMin?: number;
  xMax?: number;
  boundary?: "zero-gamma" | "log-linear";
  ds?: number;
  dy?: number;
  yMax?: number;
  paths?: number;
  steps?: number;
  seed?: number;
}

export interface Pricing {
  /** The method that ran. */
  method: MethodName;
  figures: Figures;
  /** Absolute error estimates; one standard error for a simulation. */
  errors: Figures;
}

/** What in a problem keeps a method from pricing it. */
export type Obstacle =
  | "nonlinear source"
  | "several underlyings"
  | "minimum transfer"
  | "discrete calls"
  | "no diffusion";

/** Why the engine gives no number. */
export type Reason =
  /** The method cannot price this problem; `alternatives` can. */
  | { kind: "obstacle"; method: MethodName; obstacle: Obstacle; alternatives: MethodName[] }
  /** Both figures are relative to the error scale. */
  | { kind: "tolerance"; method: MethodName; wanted: number; reached: number }
  /** `what` is a plural noun, such as "grid points". */
  | { kind: "limit"; what: string; asked: number; limit: number }
  /** A numerical setting does not suit this problem: it must be `relation` the `bound`. */
  | {
      kind: "setting";
      setting: keyof Settings;
      value: number;
      relation: "above" | "below";
      bound: number;
    }
  /** The method has no such table, as `closed` has no exposure; `alternatives` have. */
  | { kind: "table"; method: MethodName; alternatives: MethodName[] }
  /** The inputs together give numbers beyond the range of a double. */
  | { kind: "overflow" };

/** Exposures are undiscounted, net of collateral, and never negative. */
export interface ExposurePoint {
  time: number;
  expected: number;
  expectedNegative: number;
  potential: number;
  collateral: number;
}

export interface ExposureRequest {
  /** In increasing order. At a maturity, the trade still counts: the limit from the left. */
  times: number[];
  /** The quantile of (V−X)⁺ that is the potential future exposure. */
  quantile: number;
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
  collateralTerms?: Adjustments;
}

export interface Increment {
  before: Figures;
  after: Figures;
  /** The error of `after` − `before`. */
  errors: Figures;
}

export type GreekName =
  "delta" | "gamma" | "vega" | "rho" | "theta" | "counterpartyCs01" | "issuerCs01";

/** Vega is per vol point, rho and CS01 per basis point, and theta per calendar day. */
export interface Greek {
  name: GreekName;
  /** For delta, gamma and vega. */
  underlying?: number;
  figures: Figures;
}

export interface SurfaceRequest {
  figure: Figure;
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
}

// These three are exported as types alone, for use with `typeof`.
export declare function horizon(problem: Pick<Problem, "trades">): number;
export declare function underlyingsInUse(problem: Pick<Problem, "trades">): number[];
export declare function underlyingOf(problem: Pick<Problem, "trades" | "market">): Underlying;
