/**
 * The one table of functions, from which the build writes Excel's functions.json. It imports no
 * solver, and the help for each argument is in functions/arguments.json, so that cells load quickly.
 */
import type { Figure } from "../engine/adjustments/adjustments";

export type { CellResult, CellValue } from "./values/grid";

interface Signature {
  required: readonly string[];
  optional: readonly string[];
  result: "number" | "table";
  description: string;
}

const TRADE = ["S", "K", "T", "sigma", "r"] as const;
const COUNTERPARTY = ["lambdaC", "RC"] as const;
const ISSUER = ["lambdaB", "RB"] as const;
const TERMS = ["type", "quantity", "csa"] as const;
const BOOK = ["trades", "market", "r"] as const;
const SET_TERMS = ["correlation", "csa", "method", "options"] as const;

const AS_CVA = {
  required: [...TRADE, ...COUNTERPARTY],
  optional: [...ISSUER, ...TERMS, "method", "options"],
} as const;
const WITHOUT_METHOD = { ...AS_CVA, optional: [...ISSUER, ...TERMS, "options"] } as const;
const SET = { required: [...BOOK, ...COUNTERPARTY], optional: [...ISSUER, ...SET_TERMS] } as const;

// prettier-ignore
export const SIGNATURES = {
  PRICE: { required: TRADE, optional: ["type", "quantity", "options"], result: "number",
    description: "Risk-free value V of a trade: Black-Scholes for an option, and Hull-White for a swaption." },
  CVA: { ...AS_CVA, result: "number",
    description: "Credit value adjustment: the cost of the counterparty's default. It is added to the value, so it is 0 or negative. Hull and ORE quote minus this figure, with lambdaB = 0." },
  DVA: { ...AS_CVA, result: "number",
    description: "Debit value adjustment: the benefit of your own default. It is added to the value, so it is 0 or positive." },
  FCA: { ...AS_CVA, result: "number",
    description: "Funding cost adjustment: the cost of funding what the counterparty owes. It is added to the value, so it is 0 or negative." },
  COLVA: { ...AS_CVA, result: "number",
    description: "Collateral value adjustment: what the spread sX paid on collateral adds to the value. A cost is negative." },
  FVA: { ...AS_CVA, result: "number",
    description: "Funding value adjustment: DVA + FCA. A cost is negative." },
    MVA: { ...AS_CVA, result: "number",
    description: "Margin value adjustment: the cost of funding the initial margin that you post. It needs a csa and the option im=model. A cost is negative." },
  KVA: { ...AS_CVA, result: "number",
    description: "Capital value adjustment: the cost of the capital held under SA-CCR and the basic approach to CVA. It needs the option capitalCost. A cost is negative." },
  TOTAL: { ...AS_CVA, result: "number",
    description: "Total adjustment: CVA + DVA + FCA + COLVA, with MVA and KVA when they are on. A cost is negative." },
  ADJUSTED: { ...AS_CVA, result: "number",
    description: "The risk-free value plus every adjustment." },
  BREAKDOWN: { ...AS_CVA, result: "table",
    description: "The value and every adjustment of a trade, with error estimates and the method used. Costs are negative: Hull and ORE quote minus our CVA, with lambdaB = 0." },
  FD_GRID: { ...WITHOUT_METHOD, result: "table",
    description: "The finite-difference surface of an adjustment, with time to maturity across and spots down." },
  COMPARE: { ...WITHOUT_METHOD, result: "table",
    description: "The adjustments by every method that applies, with each method's error and its difference from the most accurate." },
  CONVERGENCE: { ...AS_CVA, result: "table",
    description: "How a method converges as the setting named by the option vary is refined, with the observed order." },
  EXPOSURE: { required: TRADE, optional: [...TERMS, "method", "options"], result: "table",
    description: "Expected, expected negative and potential future exposure through time, net of collateral. With summary=true: EPE, effective EPE and peak PFE." },
  GREEKS: { ...AS_CVA, result: "table",
    description: "Delta, gamma, vega, rho, theta and CS01 of the value and of each adjustment." },
  LADDER: { required: ["input", "values", ...AS_CVA.required], optional: AS_CVA.optional, result: "table",
    description: "The value and the adjustments for each value of one input. Use it in place of a Data Table." },
  SOLVE: { required: ["input", "target", ...AS_CVA.required], optional: AS_CVA.optional, result: "number",
    description: "The value of one input at which ADJUSTED equals a target, such as a forward's fair strike. Use it in place of Goal Seek." },
  SWAP_RATE: { required: ["T", "r"], optional: ["options"], result: "number",
    description: "The par rate of a swap with the terms in options, to give as S." },
  ZERO_CURVE: { required: ["quotes"], optional: ["options"], result: "table",
    description: "Zero curves bootstrapped from par swap rates. The result, header included, can be given as r." },
  HAZARD_CURVE: { required: ["quotes", "recovery", "r"], optional: ["options"], result: "table",
    description: "A hazard curve bootstrapped from CDS quotes. The result, header included, can be given as lambdaC or lambdaB." },
  NET_BREAKDOWN: { ...SET, result: "table",
    description: "The value and every adjustment of a netting set, with error estimates and the method used. Costs are negative: Hull and ORE quote minus our CVA, with lambdaB = 0." },
  NET_EXPOSURE: { required: BOOK, optional: SET_TERMS, result: "table",
    description: "Exposure of a netting set through time, net of collateral. With summary=true: EPE, effective EPE and peak PFE." },
  NET_ALLOCATION: { ...SET, result: "table",
    description: "Each trade's marginal share of a netting set's adjustments. The rows add up to the set's figures. A cost is negative." },
  NET_INCREMENTAL: { required: ["newTrades", ...SET.required], optional: SET.optional, result: "table",
    description: "What new trades add to a netting set's value and adjustments. A cost is negative." },
  NET_GREEKS: { ...SET, result: "table",
    description: "Sensitivities of a netting set, with delta, gamma and vega for each underlying." },
    NET_CAPITAL: { required: BOOK, optional: ["correlation", "csa", "options"], result: "table",
    description: "Today's exposure at default of a netting set under SA-CCR, step by step, and the capital held against it." },
  NET_TRADES: { required: BOOK, optional: ["correlation", "options"], result: "table",
    description: "Each trade as it was read, with its value beside the table's own mark, and notes on what was assumed or ignored." },
  MODEL_VOLS: { required: ["market", "r"], optional: ["correlation", "options"], result: "table",
    description: "The model's volatility of each underlying in a market table, as fitted to its quotes, with a row for each expiry up to which it holds." },
  PORTFOLIO: { required: ["trades", "counterparties", "market", "r"], optional: [...ISSUER, "correlation", "method", "options"], result: "table",
    description: "The value, adjustments and peak PFE of every netting set in a blotter that has a column counterparty, and their total. A cost is negative." },
} as const satisfies Record<string, Signature>;

export type FunctionName = keyof typeof SIGNATURES;
export type ArgumentName = (typeof SIGNATURES)[FunctionName]["required" | "optional"][number];

export const FUNCTION_NAMES = Object.keys(SIGNATURES) as FunctionName[];

/** Excel passes these as rows, even for one cell. Yesterday's cached metadata may pass a scalar. */
// prettier-ignore
export const RANGE_ARGUMENTS: readonly ArgumentName[] = [
  "sigma", "r", "lambdaC", "lambdaB", "options", "values", "quotes", "trades", "newTrades", "market",
  "correlation", "counterparties",
];

/** The functions that give one figure of the same solve. */
export const FIGURE_FUNCTIONS = {
  CVA: "cva",
  DVA: "dva",
  FCA: "fca",
  COLVA: "colva",
  FVA: "fva",
  TOTAL: "total",
  ADJUSTED: "adjusted",
} as const satisfies Partial<Record<FunctionName, Figure>>;

export function argumentNames(name: FunctionName): ArgumentName[] {
  return [...SIGNATURES[name].required, ...SIGNATURES[name].optional];
}
