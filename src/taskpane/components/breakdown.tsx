import type { VNode } from "preact";
import { addedIn } from "../../cells/functions/layouts";
import { FIGURE_LABELS } from "../../cells/values/names";
import { ADJUSTMENTS, FIGURES, type Figures } from "../../engine/adjustments/adjustments";
import type { Pricing } from "../../engine/methods/method";
import { isSimulation } from "../../engine/methods/price";
import { amountOf } from "../analyses/amounts";
import type { Bar, Waterfall } from "../charts/chart-data";
import { formatAmount, formatError, formatNoise, formatSupported, type Amount } from "../format";
import type { Size } from "../formulas/address";
import { FIGURE_NAMES, METHOD_LABELS } from "../labels";
import { DataTable } from "./data-table";
import { Hint, SignConvention } from "./layout";

const HEADLINES = { cva: "CVA", total: "Total xVA", adjusted: "Adjusted value" } as const;

/** Of BREAKDOWN's table, with `added` rows for MVA and KVA. */
export function breakdownSize(added: number): Size {
  return { rows: 1 + FIGURES.length + added, columns: 4 };
}

/** A figure with its ± on a line of its own, where a column has no room for it. */
export function Stacked({ amount, digits }: { amount: Amount; digits?: number }): VNode {
  return (
    <>
      {formatSupported(amount, digits)}
      {formatNoise(amount) && <small>{formatNoise(amount)}</small>}
    </>
  );
}

export function Headline({ pricing, outdated }: { pricing: Pricing; outdated?: boolean }): VNode {
  return (
    <dl class={outdated ? "headline outdated" : "headline"}>
      {Object.entries(HEADLINES).map(([figure, label]) => (
        <div key={figure}>
          <dt>{label}</dt>
          <dd>
            <Stacked amount={amountOf(pricing, figure as keyof Figures)} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

export function waterfallOf(pricing: Pricing, formula: string): Waterfall {
  const bar = (figure: keyof Figures): Bar => ({
    label: FIGURE_LABELS[figure],
    ...amountOf(pricing, figure),
  });
  return {
    kind: "waterfall",
    title: "From V to the adjusted value",
    sources: [formula],
    start: bar("value"),
    changes: [...ADJUSTMENTS, ...addedIn(pricing.figures)].map(bar),
    end: bar("adjusted"),
  };
}

export function BreakdownTable({ pricing }: { pricing: Pricing }): VNode {
  const { method, figures, errors } = pricing;
  const names = { ...FIGURE_NAMES, value: "V, the risk-free value", fva: "FVA = DVA + FCA" };
  const listed = [
    "value",
    ...ADJUSTMENTS,
    ...addedIn(figures),
    "fva",
    "total",
    "adjusted",
  ] as const;
  const simulated = isSimulation(method);
  return (
    <div class="stack close">
      <DataTable
        label="Breakdown"
        header={["Item", "Value", ...(simulated ? [] : ["Error"])]}
        rows={listed.map((figure) => [
          names[figure],
          formatAmount(amountOf(pricing, figure), 7),
          ...(simulated ? [] : [formatError(errors[figure]!)]),
        ])}
        strong={[listed.length - 2, listed.length - 1]}
      />
      <Hint>
        Method: {METHOD_LABELS[method]}.{simulated && " ± is one standard error."}
      </Hint>
      <SignConvention />
    </div>
  );
}
