/**
 * The one table of functions, from which the build writes Excel's functions.json. It imports no
 * solver, and the help for functions and arguments is in functions/*.json, so that cells load quickly.
 */
import type { Figure } from "../engine/adjustments/adjustments";

export type { CellResult, CellValue } from "./values/grid";

interface Signature {
  required: readonly string[];
  optional: readonly string[];
  result: "number" | "table";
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

export const SIGNATURES = {
  PRICE: { required: TRADE, optional: ["type", "quantity", "options"], result: "number" },
  CVA: { ...AS_CVA, result: "number" },
  DVA: { ...AS_CVA, result: "number" },
  FCA: { ...AS_CVA, result: "number" },
  COLVA: { ...AS_CVA, result: "number" },
  FVA: { ...AS_CVA, result: "number" },
  MVA: { ...AS_CVA, result: "number" },
  KVA: { ...AS_CVA, result: "number" },
  TOTAL: { ...AS_CVA, result: "number" },
  ADJUSTED: { ...AS_CVA, result: "number" },
  BREAKDOWN: { ...AS_CVA, result: "table" },
  FD_GRID: { ...WITHOUT_METHOD, result: "table" },
  COMPARE: { ...WITHOUT_METHOD, result: "table" },
  CONVERGENCE: { ...AS_CVA, result: "table" },
  EXPOSURE: { required: TRADE, optional: [...TERMS, "method", "options"], result: "table" },
  GREEKS: { ...AS_CVA, result: "table" },
  LADDER: {
    required: ["input", "values", ...AS_CVA.required],
    optional: AS_CVA.optional,
    result: "table",
  },
  SOLVE: {
    required: ["input", "target", ...AS_CVA.required],
    optional: AS_CVA.optional,
    result: "number",
  },
  SWAP_RATE: { required: ["T", "r"], optional: ["options"], result: "number" },
  ZERO_CURVE: { required: ["quotes"], optional: ["options"], result: "table" },
  HAZARD_CURVE: { required: ["quotes", "recovery", "r"], optional: ["options"], result: "table" },
  NET_BREAKDOWN: { ...SET, result: "table" },
  NET_EXPOSURE: { required: BOOK, optional: SET_TERMS, result: "table" },
  NET_ALLOCATION: { ...SET, result: "table" },
  NET_INCREMENTAL: {
    required: ["newTrades", ...SET.required],
    optional: SET.optional,
    result: "table",
  },
  NET_GREEKS: { ...SET, result: "table" },
  NET_CAPITAL: { required: BOOK, optional: ["correlation", "csa", "options"], result: "table" },
  NET_TRADES: { required: BOOK, optional: ["correlation", "options"], result: "table" },
  MODEL_VOLS: { required: ["market", "r"], optional: ["correlation", "options"], result: "table" },
  PORTFOLIO: {
    required: ["trades", "counterparties", "market", "r"],
    optional: [...ISSUER, "correlation", "method", "options"],
    result: "table",
  },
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
