/** A program written against the first release. It must compile and run, unchanged, against every later one. */
import {
  AGREEMENTS,
  allocate,
  applicableMethods,
  BUSINESS_DAY,
  CellError,
  cells,
  chooseMethod,
  exposure,
  exposureSummary,
  flatHazard,
  greeks,
  increment,
  METHOD_NAMES,
  price,
  Refusal,
  run,
  surface,
  valueToday,
} from "xva-addin";
import type {
  Adjustments,
  AgreementName,
  CellValue,
  Collateral,
  Figure,
  Figures,
  GreekName,
  Hedge,
  Market,
  MethodName,
  Obstacle,
  Payoff,
  Problem,
  Reason,
  Settings,
  Task,
  Trade,
} from "xva-addin";

// A record over a union stops compiling if the union gains or loses a member.
const PAYOFFS: Record<Payoff, 0> = {
  call: 0,
  put: 0,
  forward: 0,
  "digital call": 0,
  "digital put": 0,
};
const HEDGES: Record<Hedge, 0> = { "no-shortfall": 0, perfect: 0, "single-bond": 0 };
const METHODS: Record<MethodName, 0> = { closed: 0, heat: 0, fourier: 0, fd: 0, mc: 0, qmc: 0 };
const CSAS: Record<AgreementName, 0> = {
  none: 0,
  "one-way": 0,
  "two-way": 0,
  delayed: 0,
  "delayed-drift": 0,
};
const FIGURES: Record<Figure, 0> = {
  value: 0,
  cva: 0,
  dva: 0,
  fca: 0,
  colva: 0,
  fva: 0,
  total: 0,
  adjusted: 0,
};
const GREEKS: Record<GreekName, 0> = {
  delta: 0,
  gamma: 0,
  vega: 0,
  rho: 0,
  theta: 0,
  counterpartyCs01: 0,
  issuerCs01: 0,
};
const OBSTACLES: Record<Obstacle, 0> = {
  "nonlinear source": 0,
  "several underlyings": 0,
  "minimum transfer": 0,
  "discrete calls": 0,
  "no diffusion": 0,
};
const REASONS: Record<Reason["kind"], 0> = {
  obstacle: 0,
  tolerance: 0,
  limit: 0,
  setting: 0,
  table: 0,
  overflow: 0,
};

const call: Trade = { underlying: 0, payoff: "call", strike: 15, maturity: 2, quantity: 1 };
const market: Market = {
  rate: 0.03,
  underlyings: [{ spot: 12, volatility: 0.25, drift: 0.03 }],
  correlation: [[1]],
};
const problem: Problem = {
  trades: [call],
  market,
  counterparty: { hazard: flatHazard(0.05), recovery: 0.4 },
  issuer: { hazard: [{ end: 1, rate: 0.02 }], recovery: 0.4 },
  collateral: AGREEMENTS.none,
  collateralSpread: 0,
  hedge: "no-shortfall",
};
const terms: Collateral = {
  ...AGREEMENTS.delayed,
  marginPeriod: 20 * BUSINESS_DAY,
  independentAmount: 0.1,
};
const auto: Settings = { method: "auto" };

function* figuresOf(own: Problem): Task<Figures> {
  return (yield* price(own, auto)).figures;
}

function failureOf(work: () => unknown): string {
  try {
    work();
  } catch (error) {
    if (error instanceof Refusal)
      return error.reason.kind === "obstacle" ? error.reason.obstacle : error.reason.kind;
    if (error instanceof CellError) return `cell: ${error.argument}`;
  }
  return "none";
}

const unowned: Adjustments | undefined = run(
  allocate({ ...problem, collateral: terms }, auto),
).collateralTerms;
const table: CellValue[][] = cells.BREAKDOWN(12, 15, 2, 0.25, 0.03, 0.05, 0.4, 0.02, 0.4);

console.log(
  JSON.stringify({
    names: [PAYOFFS, HEDGES, METHODS, CSAS, FIGURES, GREEKS, OBSTACLES, REASONS].map(
      (own) => Object.keys(own).length,
    ),
    methods: [
      METHOD_NAMES,
      applicableMethods({ ...problem, collateral: terms }),
      chooseMethod(problem, auto),
    ],
    value: valueToday({ trades: [call], market }),
    figures: run(figuresOf(problem)),
    unowned,
    change: run(increment(problem, { ...problem, trades: [call, call] }, auto)).after,
    exposure: run(exposure(problem, auto, { times: [1], quantile: 0.95 })),
    summary: run(exposureSummary(problem, auto, 0.95)),
    greeks: run(greeks(problem, auto)),
    surface: run(surface(problem, auto, { figure: "cva", spotIntervals: 2, timeIntervals: 1 })),
    table: table.map((row) => row.slice(0, 2)),
    cva: cells.CVA(12, 15, 2, 0.25, 0.03, 0.05, 0.4, 0.02, 0.4),
    failures: [
      failureOf(() => run(price({ ...problem, collateral: terms }, { method: "closed" }))),
      failureOf(() => cells.CVA(12, 15, 2, 25, 0.03, 0.05, 0.4)),
    ],
  }),
);
