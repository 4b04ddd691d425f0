/** What the pane calls the cell functions' arguments, options and choices. */
import type { OptionKey } from "../cells/values/options";
import type { Settings } from "../engine/methods/method";
import type { Figures } from "../engine/adjustments/adjustments";
import type { AgreementName } from "../engine/collateral/agreement";

export const METHOD_LABELS: Record<Settings["method"], string> = {
  auto: "Automatic",
  closed: "Closed form",
  heat: "Heat kernel",
  fourier: "Fourier",
  fd: "Finite differences",
  mc: "Monte Carlo",
  qmc: "Quasi-Monte Carlo",
};

export const METHOD_NOTES: Record<Settings["method"], string> = {
  auto: "The fastest method that meets the tolerance. Paths, steps and seed count only if it has to simulate.",
  closed: "Exact, for a trade whose exposure is a fixed multiple of its value. It has no settings.",
  heat: "The heat-kernel integral, by quadrature. Giving ds, dy or yMax selects the paper's trapezoid rule.",
  fourier: "The equation, solved in frequency space.",
  fd: "The equation, solved on a grid. Giving dx selects the paper's uniform grid.",
  mc: "Simulation with seeded random numbers. The error is one standard error.",
  qmc: "Simulation with scrambled Sobol points. The error is one standard error.",
};

export const CSA_LABELS: Record<AgreementName, string> = {
  none: "None",
  "one-way": "One-way",
  "two-way": "Two-way",
  delayed: "Delayed",
  "delayed-drift": "Delayed-drift",
};

export const CSA_NOTES: Record<AgreementName, string> = {
  none: "Neither side posts collateral.",
  "one-way": "Only we post collateral.",
  "two-way": "Both sides post collateral, with no delay.",
  delayed: "Both sides post, and collateral lags the value by the margin period.",
  "delayed-drift":
    "Only for reproducing the paper: it removes the price move over the margin period, which is the risk itself.",
};

export const FIGURE_NAMES: Record<keyof Figures, string> = {
  value: "Risk-free value",
  cva: "CVA",
  dva: "DVA",
  fca: "FCA",
  colva: "COLVA",
  mva: "MVA",
  kva: "KVA",
  fva: "FVA",
  total: "Total adjustment",
  adjusted: "Adjusted value",
};

/** An option without an entry is shown by its key. */
export const OPTION_LABELS: Partial<Record<OptionKey, string>> = {
  dividend: "Dividend yield",
  repo: "Repo rate",
  asOf: "Valuation date",
  currency: "Currency",
  reversion: "Mean reversion",
  start: "Start",
  payments: "Fixed period",
  floating: "Floating rate",
  floatDayCount: "Floating day count",
  dayCount: "Fixed day count",
  fixing: "Current fixing",
  index: "Index",
  swapTerm: "Swap term",
  settlement: "Settlement",
  sX: "Collateral spread",
  fundingSpread: "Funding spread",
  hedge: "Hedge",
  closeOut: "Close-out value",
  thresholdC: "Their threshold",
  thresholdB: "Our threshold",
  independentAmount: "Independent amount",
  mta: "Minimum transfer",
  balance: "Opening balance",
  mpor: "Margin period",
  frequency: "Margin calls",
  alpha: "Share held, alpha",
  beta: "Share posted, beta",
  im: "Initial margin",
  imToday: "Margin today",
  imThreshold: "Margin threshold",
  capitalCost: "Cost of capital",
  capitalRatio: "Capital ratio",
  riskWeight: "Risk weight",
  cvaWeight: "CVA weight",
  class: "Asset class",
  creditCorrelation: "Credit correlation",
  defaultJump: "Jump at default",
  driver: "Driver",
  tolerance: "Tolerance",
  dx: "Grid spacing, dx",
  dt: "Time step, dt",
  xMin: "Lower edge, xMin",
  xMax: "Upper edge, xMax",
  boundary: "Boundary",
  ds: "Time step, ds",
  dy: "Kernel step, dy",
  yMax: "Cut-off, yMax",
  paths: "Paths",
  steps: "Time steps",
  seed: "Seed",
  minSpot: "Lowest spot",
  maxSpot: "Highest spot",
  ignore: "Columns to ignore",
  quantile: "PFE quantile",
};

/** A name that is not known is shown as it is. */
export function labelOf(labels: Partial<Record<string, string>>, name: string): string {
  return (Object.hasOwn(labels, name) ? labels[name] : undefined) ?? name;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
