/** The one table of options. It feeds the parser, the pane and the function reference. */
import type { Figures } from "../../engine/adjustments/adjustments";
import type { AssetClass } from "../../engine/adjustments/capital/supervisory";
import type { CloseOut, Hedge } from "../../engine/adjustments/problem";
import type { Refinable } from "../../engine/analytics/convergence";
import type { Settings } from "../../engine/methods/method";
import type { MethodName } from "../../engine/refusal";
import type { Choices } from "./choices";
import {
  BOUNDARIES,
  CLASSES,
  CLOSE_OUTS,
  INITIAL_MARGINS,
  COMPONENTS,
  FREQUENCIES,
  HEDGES,
  REFINABLE,
} from "./names";
import type { Bounds } from "./number";
import { AMOUNT, RATE, REVERSION, SIGNED_AMOUNT, YEARS } from "./bounds";
import { readCurrency } from "./currency";
import { tidy } from "./grid";
import type { ColumnStyle } from "./maturity";
import {
  DAY_COUNTS,
  FLOAT_DAY_COUNTS,
  FLOATING_RATES,
  PERIODS,
  SETTLEMENTS,
  SWAP_TERM_READERS,
  type SwapTerms,
} from "./swap-terms";
import { readShard } from "./shard";
import type { FunctionName } from "../signatures";

/** The options that were given. */
export interface Options extends Omit<Settings, "method">, Omit<SwapTerms, "spread" | "exchange"> {
  currency?: string;
  reversion?: number;
  dividend?: number;
  repo?: number;
  /** A serial date. */
  asOf?: number;
  sX?: number;
  fundingSpread?: number;
  hedge?: Hedge;
  closeOut?: CloseOut;
  thresholdC?: number;
  thresholdB?: number;
  independentAmount?: number;
  mta?: number;
  balance?: number;
  mpor?: number;
  frequency?: (typeof FREQUENCIES.names)[number];
  alpha?: number;
  beta?: number;
  im?: (typeof INITIAL_MARGINS.names)[number];
  imToday?: number;
  imThreshold?: number;
  capitalCost?: number;
  capitalRatio?: number;
  riskWeight?: number;
  cvaWeight?: number;
  class?: AssetClass;
  creditCorrelation?: number;
  defaultJump?: number;
  driver?: string;
  component?: keyof Figures;
  spots?: number;
  times?: number;
  minSpot?: number;
  maxSpot?: number;
  vary?: Refinable;
  quantile?: number;
  summary?: boolean;
  paymentDates?: number;
  standalone?: boolean;
  exerciseBoundary?: boolean;
  buckets?: boolean;
  errors?: boolean;
  /** As "3/8". */
  shard?: string;
  /** Headings, with commas between them. */
  ignore?: string;
}

export type OptionKey = keyof Options;

export type OptionGroup =
  | "market"
  | "swap"
  | "funding"
  | "collateral"
  | "capital"
  | "wrong-way"
  | "accuracy"
  | "fd"
  | "heat"
  | "simulation"
  | "tables";

export interface OptionSpec {
  key: OptionKey;
  group: OptionGroup;
  /** For a numerical setting: the methods that read it. */
  methods?: readonly MethodName[];
  /** For a table's option: the functions that read it. */
  functions?: readonly FunctionName[];
  /** It belongs to a counterparty or its contract, so it may be a column of `counterparties`. */
  perSet?: boolean;
  synonyms: readonly string[];
  /** A threshold is a number or "none". */
  kind: "number" | "threshold" | "date" | "choice" | "flag" | "headings" | "text";
  /** For text: what it may be, in words, and its reader. */
  forms?: string;
  read?: (cell: unknown, name: string, style: ColumnStyle) => number | string;
  unit?: string;
  bounds?: Bounds;
  choices?: Choices;
  /** The value that it has when it is not given, or else words for how that is chosen. */
  default: number | string | boolean;
  help: string;
}

type Entry = Omit<OptionSpec, "key" | "group" | "kind" | "synonyms"> &
  Partial<Pick<OptionSpec, "kind" | "synonyms">>;

const PER_SET_GROUPS: OptionGroup[] = ["collateral"];

function group(
  name: OptionGroup,
  entries: Partial<Record<OptionKey, Entry>>,
  methods?: readonly MethodName[],
): OptionSpec[] {
  return Object.entries(entries).map(([key, entry]) => ({
    key: key as OptionKey,
    group: name,
    methods,
    perSet: PER_SET_GROUPS.includes(name),
    synonyms: [],
    kind: entry.choices ? "choice" : entry.read ? "text" : "number",
    ...entry,
  }));
}

const FRACTION: Bounds = { min: 0, max: 1, open: true };
const STEP: Bounds = { min: 0, max: 100, open: true };
const LOG_SPOT: Bounds = { min: -100, max: 100 };
const SHARE: Bounds = { min: -10, max: 10, rate: true };
const COUNT: Bounds = { min: 1, max: 1e15, whole: true };
const SPOT: Bounds = { ...AMOUNT, open: true };
const WEIGHT: Bounds = { min: 0, max: 1, rate: true };
const GREEKS = ["GREEKS", "NET_GREEKS"] as const;
const EXPOSURES = ["EXPOSURE", "NET_EXPOSURE"] as const;

// prettier-ignore
export const OPTIONS: readonly OptionSpec[] = [
  ...group("market", {
    dividend: { synonyms: ["div", "dividends", "dividend yield", "q"], unit: "a year", bounds: RATE, default: 0,
      help: "The continuous dividend yield." },
    repo: { synonyms: ["repo rate"], unit: "a year", bounds: RATE, default: "r",
      help: "The rate that finances the stock. The spot drifts at repo less dividend." },
    asOf: { synonyms: ["as of date", "valuation date", "today"], kind: "date", default: "none",
      help: "Today's date. With it, a maturity may be a date, counted Act/365F." },
    currency: { synonyms: ["ccy", "base currency"], forms: "a code", read: readCurrency, default: "that of r",
      help: "The currency of the results and of collateral. It picks a curve of r, and sets a swap's day counts." },
  }),
  ...group("swap", {
    reversion: { synonyms: ["mean reversion", "kappa", "κ"], unit: "a year", bounds: REVERSION, default: 0,
      help: "The mean reversion of the short rate, under Hull-White." },
    start: { synonyms: ["start date", "effective date"], forms: "years, a tenor or a date", read: SWAP_TERM_READERS.start, bounds: { ...YEARS, min: -YEARS.max }, default: "today",
      help: "When a swap's interest starts. Years are negative if it has begun." },
    payments: { synonyms: ["payment frequency", "fixed frequency"], choices: PERIODS, default: "12M",
      help: "The period of the fixed leg, and of an overnight leg." },
    floating: { synonyms: ["float", "floating rate", "floating frequency"], choices: FLOATING_RATES, default: "overnight",
      help: "An overnight rate compounded in arrears, or the period of a term rate set in advance." },
    floatDayCount: { synonyms: ["floating day count"], choices: FLOAT_DAY_COUNTS, default: "set by currency",
      help: "The floating leg's day count." },
    dayCount: { synonyms: ["fixed day count"], choices: DAY_COUNTS, default: "set by currency",
      help: "The fixed leg's day count." },
    fixing: { synonyms: ["last fixing", "current fixing"], forms: "a rate, or `curve`", read: SWAP_TERM_READERS.fixing, bounds: RATE, default: "none",
      help: "For a floating period that has begun: its term rate, or the simple rate compounded so far." },
    index: { synonyms: ["index curve", "benchmark"], forms: "a name", read: SWAP_TERM_READERS.index, default: "the discount curve",
      help: "The curve of r that projects the floating leg, or a benchmark such as SOFR or Euribor 6M." },
    swapTerm: { synonyms: ["swap tenor", "swap length"], forms: "years or a tenor", read: SWAP_TERM_READERS.swapTerm, bounds: { ...YEARS, open: true }, default: "none",
      help: "The length of a swaption's swap." },
    settlement: { choices: SETTLEMENTS, default: "physical",
      help: "Whether an exercised swaption becomes its swap, or pays that swap's value." },
  }),
  ...group("funding", {
    sX: { perSet: true, synonyms: ["collateral spread"], unit: "a year", bounds: RATE, default: 0,
      help: "The rate paid on collateral, less the risk-free rate." },
        fundingSpread: { synonyms: ["sF", "cost of funds"], unit: "a year", bounds: RATE, default: "(1 − RB) lambdaB",
      help: "What you pay over the risk-free rate to borrow. It sets FCA and MVA." },
    hedge: { synonyms: ["hedging"], choices: HEDGES, default: "no-shortfall",
      help: "How the issuer hedges its own default. A perfect hedge has no FCA." },
    closeOut: { choices: CLOSE_OUTS, default: "risk-free",
      help: "The value at which a default is settled. The risky one includes the adjustments." },
  }),
  ...group("collateral", {
    thresholdC: { synonyms: ["counterparty threshold"], kind: "threshold", unit: "currency", bounds: AMOUNT, default: "set by csa",
      help: "The value above which the counterparty posts, or none if it never does." },
    thresholdB: { synonyms: ["issuer threshold", "own threshold"], kind: "threshold", unit: "currency", bounds: AMOUNT, default: "set by csa",
      help: "The amount owed above which the issuer posts, or none if it never does." },
    independentAmount: { synonyms: ["IA"], unit: "currency", bounds: SIGNED_AMOUNT, default: 0,
      help: "Added to the value before each call. It is negative when the issuer posts it." },
    mta: { synonyms: ["minimum transfer", "minimum transfer amount"], unit: "currency", bounds: AMOUNT, default: 0,
      help: "The minimum transfer amount. Above 0, only simulation can price it." },
    balance: { synonyms: ["opening balance", "collateral balance"], unit: "currency", bounds: SIGNED_AMOUNT, default: "today's call",
      help: "The collateral held until today's call settles. It is negative when posted." },
    mpor: { synonyms: ["margin period", "margin period of risk", "delay"], unit: "business days", bounds: { min: 0, max: 2520 }, default: "set by csa",
      help: "The margin period of risk, at 252 business days a year." },
    frequency: { synonyms: ["freq", "call frequency", "margin frequency"], choices: FREQUENCIES, default: "continuous",
      help: "How often collateral is called: always, or every 1, 5 or 21 business days." },
    alpha: { synonyms: ["α"], bounds: SHARE, default: 1,
      help: "The collateral held for each unit of value above thresholdC." },
    beta: { synonyms: ["β"], bounds: SHARE, default: -1,
      help: "The collateral held for each unit owed above thresholdB, so negative when posted." },
    im: { synonyms: ["initial margin"], choices: INITIAL_MARGINS, default: "none",
      help: "With model, both parties post segregated initial margin: the 99% ten-day move to first order. It turns MVA on." },
    imToday: { synonyms: ["initial margin today"], unit: "currency", bounds: AMOUNT, default: "the model's",
      help: "Today's initial margin before its threshold, such as a SIMM figure. The model is scaled to it." },
    imThreshold: { synonyms: ["initial margin threshold"], unit: "currency", bounds: AMOUNT, default: 0,
      help: "The initial margin that is not posted." },
  }),
  ...group("capital", {
    capitalCost: { synonyms: ["cost of capital", "hurdle rate"], unit: "a year", bounds: WEIGHT, default: "none",
      help: "What a unit of capital costs. Giving it turns KVA on." },
    capitalRatio: { bounds: WEIGHT, default: 0.08,
      help: "The capital held for each unit of risk-weighted assets." },
    riskWeight: { perSet: true, synonyms: ["RW"], bounds: { ...WEIGHT, max: 12.5 }, default: 1,
      help: "The counterparty's risk weight for default." },
    cvaWeight: { perSet: true, synonyms: ["CVA risk weight"], bounds: WEIGHT, default: 0.05,
      help: "The counterparty's risk weight in Basel's basic approach to CVA." },
    class: { synonyms: ["asset class"], choices: CLASSES, default: "equity",
      help: "An asset's class in SA-CCR. In a set, the column class of market comes first." },
  }),
  ...group("wrong-way", {
    creditCorrelation: { perSet: true, synonyms: ["wrong-way correlation"], bounds: { min: -1, max: 1, open: true, rate: true }, default: 0,
      help: "The Gaussian copula of default and the driver. Above 0, an early default comes with a high driver." },
    defaultJump: { perSet: true, synonyms: ["jump at default", "jump to default"], bounds: { min: -1, max: 10, open: true, rate: true }, default: 0,
      help: "The move of the driver's price at the counterparty's default: −30% is a fall." },
    driver: { perSet: true, forms: "an underlying of market", read: (cell) => tidy(String(cell)), default: "the only one in use",
      help: "The underlying on which creditCorrelation and defaultJump act." },
  }),
  ...group("accuracy", {
    tolerance: { synonyms: ["tol", "accuracy"], bounds: FRACTION, default: "set by method",
      help: "The error allowed, relative to |CVA| + |DVA| + |FCA| + |COLVA|. A grid, a rule or paths switches it off." },
  }, ["heat", "fourier", "fd", "mc", "qmc"]),
  ...group("fd", {
    dx: { synonyms: ["δx"], unit: "log spot", bounds: STEP, default: "fitted to the trade",
      help: "The spacing of the grid. Giving it selects the paper's uniform second-order grid." },
    dt: { synonyms: ["dtau", "δτ", "time step"], unit: "years", bounds: STEP, default: "fitted to the trade",
      help: "The time step." },
    xMin: { unit: "log spot", bounds: LOG_SPOT, default: "fitted to the trade",
      help: "The lower edge of the grid." },
    xMax: { unit: "log spot", bounds: LOG_SPOT, default: "fitted to the trade",
      help: "The upper edge of the grid." },
    boundary: { synonyms: ["boundary condition"], choices: BOUNDARIES, default: "zero-gamma",
      help: "The condition at the edge of the grid. The paper's is log-linear." },
  }, ["fd"]),
  ...group("heat", {
    ds: { synonyms: ["δs"], unit: "years", bounds: STEP, default: "2^-10",
      help: "The step in time of the paper's trapezoid rule. Giving ds, dy or yMax selects that rule." },
    dy: { synonyms: ["δy"], bounds: STEP, default: "2^-3",
      help: "The trapezoid rule's step across the heat kernel." },
    yMax: { bounds: { min: 0, max: 1e6, open: true }, default: 100,
      help: "Where the trapezoid rule cuts off the heat kernel." },
  }, ["heat"]),
  ...group("simulation", {
    paths: { synonyms: ["n paths", "num paths", "simulations", "sims", "samples"], bounds: { ...COUNT, min: 16 }, default: 16_384,
      help: "The number of simulated paths." },
    steps: { synonyms: ["n steps", "time steps"], bounds: COUNT, default: "fitted to the trade",
      help: "The number of time steps on each path." },
    seed: { synonyms: ["random seed"], bounds: { min: 0, max: 2 ** 32 - 1, whole: true }, default: 1,
      help: "Picks the random numbers. The same seed always gives the same digits." },
  }, ["mc", "qmc"]),
  ...group("tables", {
    component: { functions: ["FD_GRID", "CONVERGENCE"], choices: COMPONENTS, default: "total",
      help: "The row of BREAKDOWN that the table shows." },
    spots: { functions: ["FD_GRID"], unit: "intervals", bounds: COUNT, default: 40,
      help: "The number of intervals between the spots." },
    times: { functions: ["FD_GRID", ...EXPOSURES], unit: "intervals", bounds: COUNT, default: 20,
      help: "The number of intervals between the times." },
    minSpot: { functions: ["FD_GRID"], unit: "currency", bounds: SPOT, default: "fitted to the trade",
      help: "The lowest spot." },
    maxSpot: { functions: ["FD_GRID"], unit: "currency", bounds: SPOT, default: "fitted to the trade",
      help: "The highest spot." },
    vary: { functions: ["CONVERGENCE"], choices: REFINABLE, default: "the method's first",
      help: "The setting to refine: dx, dt or xMax for fd, ds or dy for heat, paths for mc and qmc." },
    quantile: { functions: [...EXPOSURES, "PORTFOLIO"], synonyms: ["confidence", "percentile"], bounds: { ...FRACTION, rate: true }, default: 0.95,
      help: "The quantile of the exposure that is reported as PFE." },
    exerciseBoundary: { functions: ["FD_GRID"], kind: "flag", default: false,
      help: "Gives the spots between which an American option is exercised, in place of the grid." },
    summary: { functions: EXPOSURES, kind: "flag", default: false,
      help: "Gives EPE, effective EPE and peak PFE in place of the profile." },
    paymentDates: { functions: EXPOSURES, unit: "dates", bounds: { min: 0, max: 2_500, whole: true }, default: 0,
      help: "Adds a row on and a row just after up to this many payment dates, so that a chart shows each jump. Those with the most notional are taken." },
    standalone: { functions: ["NET_ALLOCATION"], synonyms: ["alone"], kind: "flag", default: false,
      help: "Prices each trade as if it were the only one, in place of its share. Legs that share an id are one trade." },
    buckets: { functions: GREEKS, synonyms: ["bucketed"], kind: "flag", default: false,
      help: "Adds rho for each row of each curve, vega for each quote and CS01 for each piece of hazard." },
    errors: { functions: GREEKS, kind: "flag", default: false,
      help: "Adds a last column with the error of each row's Total." },
    shard: { functions: ["PORTFOLIO"], forms: "text such as 3/8", read: (cell) => readShard(cell).join("/"), default: "none",
      help: "With shard=3/8, prices the third set and every eighth after it, and leaves out the total." },
    ignore: { synonyms: ["ignore columns", "ignore column", "skip"], kind: "headings", default: "none",
      help: "Columns of an input table to skip knowingly, by their headings: ignore=Counterparty, Barrier." },
  }),
];

export function synonymsOf(specs: readonly OptionSpec[]): Record<OptionKey, readonly string[]> {
  const entries = specs.map(({ key, synonyms }) => [key, synonyms]);
  return Object.fromEntries(entries) as Record<OptionKey, readonly string[]>;
}
