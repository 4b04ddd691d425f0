/** The functions and their arguments. It imports no solver, so the page can load it cheaply. */
import type { Figure } from "../engine/model/adjustments";

export type { CellResult, CellValue } from "./values/grid";

const TRADE = ["S", "K", "T", "sigma", "r"] as const;
const CREDIT = ["lambdaC", "RC", "lambdaB", "RB"] as const;
const TERMS = ["type", "quantity", "csa"] as const;
const AS_CVA = [...TRADE, ...CREDIT, ...TERMS, "method", "options"] as const;
const WITHOUT_METHOD = [...TRADE, ...CREDIT, ...TERMS, "options"] as const;
const BOOK = ["trades", "market", "r"] as const;
const SET_TERMS = ["correlation", "csa", "method", "options"] as const;
const SET = [...BOOK, ...CREDIT, ...SET_TERMS] as const;

const SIGNATURES = {
  PRICE: [...TRADE, "type", "quantity", "options"],
  CVA: AS_CVA,
  DVA: AS_CVA,
  FCA: AS_CVA,
  COLVA: AS_CVA,
  FVA: AS_CVA,
  TOTAL: AS_CVA,
  ADJUSTED: AS_CVA,
  BREAKDOWN: AS_CVA,
  FD_GRID: WITHOUT_METHOD,
  COMPARE: WITHOUT_METHOD,
  CONVERGENCE: AS_CVA,
  EXPOSURE: [...TRADE, ...TERMS, "method", "options"],
  GREEKS: AS_CVA,
  LADDER: ["input", "values", ...AS_CVA],
  SOLVE: ["input", "target", ...AS_CVA],
  HAZARD_CURVE: ["quotes", "recovery", "r"],
  NET_BREAKDOWN: SET,
  NET_EXPOSURE: [...BOOK, ...SET_TERMS],
  NET_ALLOCATION: SET,
  NET_INCREMENTAL: ["newTrades", ...SET],
  NET_GREEKS: SET,
} as const;

export type FunctionName = keyof typeof SIGNATURES;
export type ArgumentName = (typeof SIGNATURES)[FunctionName][number];

export const FUNCTION_NAMES = Object.keys(SIGNATURES) as FunctionName[];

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
  return [...SIGNATURES[name]];
}
