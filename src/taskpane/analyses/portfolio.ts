/** The report on a portfolio, as a chart and as a sheet. */
import type { BarChart, LineChart } from "../charts/chart-data";
import type { Amount } from "../format";
import { blockAddress } from "../formulas/address";
import type { Call } from "../formulas/call";
import type { SheetPlan } from "../sheets/sheet-plan";
import { largestOf, noiseOf } from "./amounts";
import { columnOf, type Rows } from "./job";

export interface PortfolioReport {
  call: Call;
  /** The header, the sets, and the total. */
  table: Rows;
  /** The curves, as they were read. */
  rates?: LineChart;
  warnings: string[];
  /** The `samplingShare` of a simulated peak. */
  share: number;
}

const LARGEST = 10;

/** The total adjustment of each row, the last row's too, with its error. */
export function totalsOf(table: Rows): Amount[] {
  const [values, errors] = [columnOf(table, "Total"), columnOf(table, "Error")];
  const noises = columnOf(table, "Method").map(noiseOf);
  noises[noises.length - 1] = noises.find(Boolean);
  return values.map((value, i) => ({ value, error: errors[i], noise: noises[i] }));
}

/** A counterparty's sets are added up. */
export function largestCounterparties({ call, table }: PortfolioReport): BarChart {
  const totals = totalsOf(table);
  const bars = table.slice(1, -1).map(([name], i) => ({ label: String(name), ...totals[i] }));
  return {
    kind: "bars",
    title: "Largest counterparties",
    sources: [call.formula],
    valueLabel: "Total adjustment",
    bars: largestOf(bars, LARGEST),
  };
}

/** Enough decimals to show four digits of the largest adjustment, and none for a large book. */
export function decimalsFor(table: Rows): number {
  const largest = columnOf(table, "Total").reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  return largest === 0 ? 0 : Math.min(Math.max(3 - Math.floor(Math.log10(largest)), 0), 10);
}

export function reportSheet({ call, table }: PortfolioReport): SheetPlan {
  const [top, width] = [3, table[0].length];
  const decimals = decimalsFor(table);
  return {
    name: "XVA portfolio",
    rows: [["Value adjustments by netting set"], [`Values from ${call.formula}`], [], ...table],
    widths: [150, 80],
    looks: [
      { address: "A1", style: "title" },
      { address: "A2", style: "note" },
      { address: blockAddress(top, 0, 1, width), style: "header" },
      { address: blockAddress(top + table.length - 1, 0, 1, width), style: "header" },
      {
        address: blockAddress(top + 1, 3, table.length - 1, width - 3),
        numberFormat: decimals === 0 ? "#,##0" : `#,##0.${"0".repeat(decimals)}`,
      },
    ],
  };
}
