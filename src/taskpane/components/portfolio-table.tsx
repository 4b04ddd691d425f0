import type { VNode } from "preact";
import type { CellValue } from "../../cells/signatures";
import type { Rows } from "../analyses/job";
import { decimalsFor } from "../analyses/portfolio";
import { formatError, formatFixed } from "../format";
import { Button } from "./controls";
import { DataTable } from "./data-table";

interface Props {
  /** As PORTFOLIO gives it. */
  table: Rows;
  onOpen(index: number): void;
}

/** A set's two names share one column, and the total comes next, so that both show in a narrow pane. */
export function PortfolioTable({ table, onOpen }: Props): VNode {
  const [header, ...rows] = table;
  const decimals = decimalsFor(table);
  const headings = ["Total", ...header.slice(3).filter((heading) => heading !== "Total"), "Trades"];
  const shown = (row: CellValue[], heading: CellValue): string => {
    const cell = row[header.indexOf(heading)];
    if (typeof cell !== "number") return String(cell);
    return heading === "Error"
      ? formatError(cell)
      : formatFixed(cell, heading === "Trades" ? 0 : decimals);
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
          ...headings.map((heading) => shown(row, heading)),
        ])}
        strong={[rows.length - 1]}
      />
    </div>
  );
}
