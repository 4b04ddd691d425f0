import { cells } from "../../../src/cells";
import { MARKET } from "../support";

export const BLOTTER = [
  ["id", "counterparty", "netting set", "underlying", "type", "strike", "maturity", "quantity"],
  ["T1", "Birch", "", "A", "call", 100, 2, 10],
  ["T2", "Alder", "ISDA", "A", "put", 90, 1, -15],
  ["T3", "Alder", "GMRA", "B", "forward", 50.5, 3, -6],
  ["T4", "Birch", "", "C", "digital call", 20, 1.5, -40],
  ["T5", "Alder", "ISDA", "A", "forward", 101, 2, 7],
  ["T6", "Cedar", "", "B", "call", 45, 1, 5],
];

export const COUNTERPARTIES = [
  ["counterparty", "netting set", "recovery", "hazard", "csa", "thresholdC"],
  ["Alder", "GMRA", 0.4, 0.02, "", ""],
  ["Alder", "ISDA", 0.4, 0.02, "two-way", 50],
  ["Cedar", "", 0.25, 0.06, "", ""],
  ["Birch", "", 0.3, 0.04, "", ""],
];

export const PATHS = "paths=256";

export function portfolioArguments(
  trades: unknown,
  counterparties: unknown,
  options: unknown = PATHS,
) {
  return [trades, counterparties, MARKET, 0.03, 0.01, 0.4, 0.3, null, options];
}

export function portfolio(trades: unknown, counterparties: unknown, options?: unknown) {
  return cells.PORTFOLIO(...portfolioArguments(trades, counterparties, options));
}

/** The header and the trades with these ids. */
export function tradesOf(...ids: string[]) {
  return BLOTTER.filter(([id], i) => i === 0 || ids.includes(id as string));
}

/** A report's columns from V on, by the functions of one set. */
export function alone(
  trades: unknown,
  lambdaC: unknown,
  RC: number,
  csa: unknown = null,
  terms = "",
) {
  const rest = [0.3, csa, null];
  const options = `${PATHS}; ${terms}`;
  const rows = cells.NET_BREAKDOWN(trades, MARKET, 0.03, lambdaC, RC, 0.01, 0.4, ...rest, options);
  const summary = cells.NET_EXPOSURE(trades, MARKET, 0.03, ...rest, `${options}; summary`);
  const item = (name) => rows.find(([label]) => label === name)!;
  const figures = ["V", "CVA", "DVA", "FCA", "COLVA", "Total"].map((name) => item(name)[1]);
  return [...figures, item("Total")[2], summary[3][1], item("Total")[3]];
}
