import type { VNode } from "preact";
import type { CellValue } from "../../cells/signatures";
import { unmeasured } from "../analyses/amounts";
import { decimalsFor, totalsOf, type PortfolioReport } from "../analyses/portfolio";
import { formatAmount, formatInColumn } from "../format";
import { Button } from "./controls";
import { DataTable } from "./data-table";

interface Props {
  report: PortfolioReport;
  onOpen(index: number): void;
}

const LAST = ["Peak PFE", "Method", "Trades"];

/** A set's two names share one column, and the total comes next, so that both show in a narrow pane. */
export function SetsTable({ report: { table, share }, onOpen }: Props): VNode {
  const [header, ...rows] = table;
  const [decimals, totals] = [decimalsFor(table), totalsOf(table)];
  const figures = header
    .slice(3)
    .filter((name) => !["Total", "Error", ...LAST].includes(String(name)));
  const headings = ["Total", ...figures, ...LAST];
  /** The report has the error of the total alone, so each adjustment is rounded as the total is. */
  const shown = (i: number, heading: CellValue): string => {
    const [value, total] = [rows[i][header.indexOf(heading)], totals[i]];
    if (typeof value !== "number") return String(value);

    if (heading === "Peak PFE") return formatAmount(unmeasured(value, total.noise && share));
    if (heading === "Total" && total.noise) return formatAmount(total);
    const amount = heading === "V" || heading === "Trades" ? { value } : { ...total, value };
    return formatInColumn(amount, heading === "Trades" ? 0 : decimals);
  };
  const nameOf = ([counterparty, nettingSet, trades]: CellValue[], i: number): VNode | string => {
    const name = nettingSet === "" ? String(counterparty) : `${counterparty}, ${nettingSet}`;
    if (trades === 0 || i === rows.length - 1) return name;
    return (
      <Button look="link" label={`Open ${name} in Netting`} onClick={() => onOpen(i)}>
        {name}
      </Button>
    );
  };
  return (
    <div class="trades sets">
      <DataTable
        label="Netting sets"
        header={["Netting set", ...headings]}
        rows={rows.map((row, i) => [
          nameOf(row, i),
          ...headings.map((heading) => shown(i, heading)),
        ])}
        strong={[rows.length - 1]}
      />
    </div>
  );
}
