/** The report on a portfolio, as a chart and as a sheet. */
import type { BarChart } from "../charts/chart-data";
import { plural } from "../format";
import { blockAddress } from "../formulas/address";
import type { Call } from "../formulas/call";
import type { SheetPlan } from "../sheets/sheet-plan";
import type { Rows } from "./job";

export interface PortfolioReport {
  call: Call;
  /** The header, the sets, and the total. */
  table: Rows;
  warnings: string[];
}

const LARGEST = 10;

/** A counterparty's sets are added up. */
export function largestCounterparties({ call, table }: PortfolioReport): BarChart {
  const column = table[0].indexOf("Total");
  const sums = new Map<string, number>();
  for (const row of table.slice(1, -1)) {
    const name = String(row[0]);
    sums.set(name, (sums.get(name) ?? 0) + (row[column] as number));
  }
  const bars = [...sums]
    .map(([label, value]) => ({ label, value }))
    .sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
  if (bars.length > LARGEST + 1) {
    const rest = bars.splice(LARGEST);
    const value = rest.reduce((sum, bar) => sum + bar.value, 0);
    bars.push({ label: plural(rest.length, "other"), value });
  }
  return {
    kind: "bars",
    title: "Largest counterparties",
    sources: [call.formula],
    valueLabel: "Total adjustment",
    bars,
  };
}

/** Enough decimals to show four digits of the largest adjustment, and none for a large book. */
export function decimalsFor(table: Rows): number {
  const column = table[0].indexOf("Total");
  const largest = table
    .slice(1)
    .reduce((most, row) => Math.max(most, Math.abs(row[column] as number)), 0);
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
