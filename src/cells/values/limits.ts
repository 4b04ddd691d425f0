import { CellError, showRounded } from "./cell-error";

/** The limits on what a cell reads and returns. The methods have their own limits on work. */
export const LIMITS = {
  trades: { limit: 100_000, what: "trades in a table" },
  allocatedTrades: { limit: 25_000, what: "trades in an allocation" },
  underlyings: { limit: 100, what: "underlyings in a netting set" },
  currencies: { limit: 20, what: "currencies in a netting set" },
  marketRows: { limit: 10_000, what: "rows in a market table" },
  counterpartyRows: { limit: 100_000, what: "rows in a table of counterparties" },
  correlationRows: { limit: 500, what: "rows in a correlation matrix" },
  curveRows: { limit: 1_000, what: "rows in a table of curves or of quotes" },
  ladderRows: { limit: 1_000, what: "values in a ladder" },
  exposureTimes: { limit: 10_000, what: "time intervals in an exposure profile" },
  inputCells: { limit: 20_000_000, what: "cells in a range" },
  outputCells: { limit: 200_000, what: "cells in a grid" },
  webResultBytes: { limit: 4_900_000, what: "bytes in a result in Excel on the web" },
  textLength: { limit: 8_192, what: "characters in a formula or in options" },
  formulaDepth: { limit: 64, what: "levels of nesting in a formula" },
} as const;

export function showCount(count: number): string {
  return count < 1e15
    ? count.toLocaleString("en-US", { maximumFractionDigits: 2 })
    : showRounded(count);
}

export function checkSize(kind: keyof typeof LIMITS, asked: number, argument: string): void {
  const { limit, what } = LIMITS[kind];
  if (asked <= limit) return;
  throw new CellError(
    `${argument}: the limit is ${showCount(limit)} ${what}, and this has ${showCount(asked)}.`,
    argument,
  );
}
