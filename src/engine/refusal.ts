/** Why the engine gives no number. It is data: `cells/` puts each reason into words. */

/** What makes the equation nonlinear, and so leaves it to `fd`. */
export type NonlinearTerm = "early exercise" | "risky close-out";

/** What no method offers together with such a term. */
// prettier-ignore
export type Conflict =
  | "several trades" | "swaps" | "stochastic rates" | "foreign payment" | "several underlyings"
  | "minimum transfer" | "discrete calls" | "delay" | "initial margin" | "capital" | "wrong-way"
  | "exposure" | "allocation" | "no diffusion";

/** What in a problem keeps a method from pricing it. */
export type Obstacle =
  | NonlinearTerm
  | "nonlinear source"
  | "several underlyings"
  | "minimum transfer"
  | "discrete calls"
  | "no diffusion"
  | "swaption"
  | "delayed swap"
  | "foreign payment"
  | "margin or capital"
  | "delayed wrong-way";

export const METHOD_NAMES = ["closed", "heat", "fourier", "fd", "mc", "qmc"] as const;

export type MethodName = (typeof METHOD_NAMES)[number];

const SOLVERS = ["heat", "fourier", "fd"] as const;
const SIMULATIONS = ["mc", "qmc"] as const;

/** The limits on the methods' work. `what` is a plural noun. */
// prettier-ignore
export const WORK_LIMITS = {
  /** Past this, the prices that matter are beyond the range of a double. */
  deviation: { limit: 20, methods: [...SOLVERS, ...SIMULATIONS], what: "standard deviations of the log spot (σ√T)" },
  tradeDates: { limit: 1e6, methods: SOLVERS, what: "trades times distinct maturities, without simulation" },
  /** Each trade has an integral of its own, so fewer are affordable than for a price. */
  allocatedDates: { limit: 40_000, methods: SOLVERS, what: "trades times distinct maturities, in an allocation without simulation" },
  trapezoidIntervals: { limit: 5e7, methods: ["heat"], what: "intervals in y" },
  trapezoidPoints: { limit: 5e7, methods: ["heat"], what: "trapezoid points, counted for each trade" },
  gridNodes: { limit: 200_000, methods: ["fd"], what: "grid points in x" },
  gridSteps: { limit: 200_000, methods: ["fd"], what: "time steps" },
  gridPoints: { limit: 5e7, methods: ["fd"], what: "grid points in space and time, counted for each trade" },
  paths: { limit: 1e8, methods: SIMULATIONS, what: "paths" },
  simulatedSteps: { limit: 10_000, methods: SIMULATIONS, what: "time steps" },
  /** Several minutes on one core. */
  valuations: { limit: 2e10, methods: SIMULATIONS, what: "simulated valuations" },
  factors: { limit: 100, methods: SIMULATIONS, what: "underlyings" },
  physicalSwaptions: { limit: 500, methods: SIMULATIONS, what: "physically settled swaptions" },
} as const;

export type WorkLimit = keyof typeof WORK_LIMITS;

export type Reason =
  /** The method cannot price this problem; `alternatives` can. */
  | { kind: "obstacle"; method: MethodName; obstacle: Obstacle; alternatives: MethodName[] }
  | { kind: "conflict"; term: NonlinearTerm; conflict: Conflict }
  /** Both figures are relative to the error scale. */
  | { kind: "tolerance"; method: MethodName; wanted: number; reached: number }
  | { kind: "limit"; code: WorkLimit; what: string; asked: number; limit: number }
  /** A numerical setting does not suit this problem: it must be `relation` the `bound`. */
  | { kind: "setting"; setting: string; value: number; relation: "above" | "below"; bound: number }
  /** The method has no such table, as `closed` has no exposure; `alternatives` have. */
  | { kind: "table"; method: MethodName; alternatives: MethodName[] }
  /** No σ fits one of a factor's quotes. `bound` is the nearest volatility that would. */
  | { kind: "quote"; factor: number; quote: number; bound: number }
  /** The initial margin cannot be scaled to today's, since today the value has no risk. */
  | { kind: "riskless" }
  /** The inputs together give numbers beyond the range of a double. */
  | { kind: "overflow" };

export class Refusal extends Error {
  constructor(readonly reason: Reason) {
    super(`The engine refused the problem: ${JSON.stringify(reason)}`);
    this.name = "Refusal";
  }
}

/** Call it before allocating anything. */
export function checkLimit(code: WorkLimit, asked: number): void {
  const { limit, what } = WORK_LIMITS[code];
  if (!(asked <= limit)) throw new Refusal({ kind: "limit", code, what, asked, limit });
}
