/** The names that arguments and options take, each with its synonyms. */
import type { Figures } from "../../engine/adjustments/adjustments";
import type { AssetClass } from "../../engine/adjustments/capital/supervisory";
import type { CloseOut, Hedge } from "../../engine/adjustments/problem";
import type { Refinable } from "../../engine/analytics/convergence";
import type { AgreementName } from "../../engine/collateral/agreement";
import type { Settings } from "../../engine/methods/method";
import type { Payoff } from "../../engine/products/claim";
import { choicesOf } from "./choices";
import type { NumericArgument } from "./bounds";

const PAYOFF_NAMES: Record<Payoff, string[]> = {
  call: ["c", "call option", "european call", "vanilla call"],
  put: ["p", "put option", "european put", "vanilla put"],
  forward: ["f", "fwd", "forward contract"],
  "digital call": ["dc", "binary call", "call digital", "digi call", "cash-or-nothing call"],
  "digital put": ["dp", "binary put", "put digital", "digi put", "cash-or-nothing put"],
};
const AMERICAN_NAMES = {
  "american call": ["call american", "american call option", "amer call"],
  "american put": ["put american", "american put option", "amer put"],
};
// prettier-ignore
const SWAP_NAMES = {
  "payer swap": ["pay fixed", "pay fixed swap", "pay swap", "payers swap", "payer irs", "swap payer"],
  "receiver swap": ["receive fixed", "receive fixed swap", "receive swap", "receivers swap", "receiver irs", "swap receiver"],
  "payer swaption": ["payers swaption", "pay swaption", "european payer swaption", "swaption payer"],
  "receiver swaption": ["receivers swaption", "receive swaption", "european receiver swaption", "swaption receiver"],
};
const LEG_NAMES = { "fixed leg": [], "floating leg": ["float leg"] };

export type AmericanType = keyof typeof AMERICAN_NAMES;
export type SwapType = keyof typeof SWAP_NAMES;
export type LegType = keyof typeof LEG_NAMES;

export const PAYOFFS = choicesOf(PAYOFF_NAMES);
/** The types of one trade. */
export const TYPES = choicesOf({ ...PAYOFF_NAMES, ...AMERICAN_NAMES, ...SWAP_NAMES });
/** The types that a table takes beside the payoffs. */
export const SWAPS_AND_LEGS = choicesOf({ ...SWAP_NAMES, ...LEG_NAMES });

export function isSwapType(type: string): type is SwapType {
  return type in SWAP_NAMES;
}

export const CSAS = choicesOf<AgreementName>({
  none: ["no", "no csa", "no collateral", "uncollateralised", "uncollateralized", "unsecured"],
  "one-way": ["1-way", "one-way csa", "unilateral"],
  "two-way": ["2-way", "two-way csa", "bilateral"],
  delayed: ["delay", "delayed csa", "true delay"],
  "delayed-drift": ["drift", "drift approximation"],
});

export const METHODS = choicesOf<Settings["method"]>({
  auto: ["automatic", "default"],
  closed: ["closed form", "analytic", "analytical", "exact", "formula"],
  heat: ["heat kernel", "heat equation", "quadrature"],
  fourier: ["fft", "fourier transform"],
  fd: ["finite difference", "finite differences", "fdm", "pde", "method of lines"],
  mc: ["monte carlo", "simulation"],
  qmc: ["quasi-monte carlo", "quasi mc", "sobol"],
});

export const HEDGES = choicesOf<Hedge>({
  "no-shortfall": [],
  perfect: ["perfect hedge", "perfect replication"],
  "single-bond": ["one-bond"],
});

export const CLOSE_OUTS = choicesOf<CloseOut>({
  "risk-free": ["riskless", "default-free"],
  risky: ["risky value", "adjusted", "replacement", "substitution"],
});

export const INITIAL_MARGINS = choicesOf({
  none: ["no", "off", "false"],
  model: ["yes", "on", "true"],
});

export const CLASSES = choicesOf<AssetClass>({
  equity: ["equities", "stock", "single name", "single stock", "equity single name"],
  index: ["equity index", "stock index", "indices"],
  fx: ["foreign exchange", "forex", "currency"],
  energy: ["oil", "gas", "oil/gas", "oil and gas"],
  electricity: ["power"],
  metals: ["metal", "precious metals", "base metals"],
  agricultural: ["agriculture", "agri", "agricultural commodity"],
  "other commodity": ["other commodities", "commodity other"],
});

export const FREQUENCIES = choicesOf({
  continuous: ["continuously"],
  daily: ["day", "1d"],
  weekly: ["week", "1w"],
  monthly: ["month", "1m"],
});

export const BOUNDARIES = choicesOf<NonNullable<Settings["boundary"]>>({
  "zero-gamma": [],
  "log-linear": ["paper"],
});

/** The settings that CONVERGENCE refines. Each method's first is its default. */
export const REFINABLE = choicesOf<Refinable>({
  dx: [],
  dt: ["dtau"],
  xMax: [],
  ds: [],
  dy: [],
  paths: ["n"],
});

/** What tables call each figure. */
export const FIGURE_LABELS = {
  value: "V",
  cva: "CVA",
  dva: "DVA",
  fca: "FCA",
  colva: "COLVA",
  fva: "FVA",
  total: "Total",
  adjusted: "Adjusted",
  mva: "MVA",
  kva: "KVA",
} as const satisfies Record<keyof Figures, string>;

export const COMPONENTS = choicesOf<keyof Figures>({
  value: ["V", "price"],
  cva: [],
  dva: [],
  fca: [],
  colva: [],
  fva: [],
  total: ["U", "xva"],
  adjusted: ["adjusted value"],
  mva: [],
  kva: [],
});

export const FLAGS = choicesOf({ true: ["yes", "y", "on", "1"], false: ["no", "n", "off", "0"] });

export const SIDES = choicesOf({
  buy: ["b", "long", "l", "bought", "bot", "purchase", "purchased", "BTO", "BTC", "holder"],
  sell: ["s", "short", "sold", "sld", "sale", "write", "written", "STO", "STC", "writer"],
});

export const ARGUMENT_SYNONYMS: Record<NumericArgument, string[]> = {
  S: ["spot", "spot price", "S0"],
  K: ["strike", "strike price"],
  T: ["maturity", "expiry", "tenor"],
  sigma: ["vol", "volatility", "σ"],
  r: ["rate", "interest rate", "risk-free rate"],
  lambdaC: ["λC", "hazardC", "counterparty hazard"],
  RC: ["recoveryC", "counterparty recovery"],
  lambdaB: ["λB", "hazardB", "issuer hazard"],
  RB: ["recoveryB", "issuer recovery"],
  quantity: ["qty"],
};
