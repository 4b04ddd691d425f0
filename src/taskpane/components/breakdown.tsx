import type { VNode } from "preact";
import { FIGURE_LABELS } from "../../cells/values/names";
import { isSimulation } from "../../engine/methods/price";
import type { Pricing } from "../../engine/methods/method";
import { ADJUSTMENTS, FIGURES, type Figure } from "../../engine/adjustments/adjustments";
import type { Bar, Waterfall } from "../charts/chart-data";
import { formatError, formatNumber } from "../format";
import { FIGURE_NAMES, METHOD_LABELS } from "../labels";
import { DataTable } from "./data-table";
import { Hint, SignConvention } from "./layout";

export const BREAKDOWN_SIZE = { rows: FIGURES.length + 1, columns: 4 };

const HEADLINES = { cva: "CVA", total: "Total xVA", adjusted: "Adjusted value" } as const;

export function Headline({ pricing }: { pricing: Pricing }): VNode {
  return (
    <div class="stack close">
      <dl class="headline">
        {Object.entries(HEADLINES).map(([figure, label]) => (
          <div key={figure}>
            <dt>{label}</dt>
            <dd>{formatNumber(pricing.figures[figure as Figure])}</dd>
          </div>
        ))}
      </dl>
      <SignConvention />
    </div>
  );
}

export function waterfallOf(pricing: Pricing, formula: string): Waterfall {
  const bar = (figure: Figure): Bar => ({
    label: FIGURE_LABELS[figure],
    value: pricing.figures[figure],
  });
  return {
    kind: "waterfall",
    title: "From V to the adjusted value",
    sources: [formula],
    start: bar("value"),
    changes: ADJUSTMENTS.map(bar),
    end: bar("adjusted"),
  };
}

export function BreakdownTable({ pricing }: { pricing: Pricing }): VNode {
  const { method } = pricing;
  const names = { ...FIGURE_NAMES, value: "V, the risk-free value", fva: "FVA = DVA + FCA" };
  return (
    <div class="stack close">
      <DataTable
        label="Breakdown"
        header={["Item", "Value", "Error"]}
        rows={FIGURES.map((figure) => [
          names[figure],
          formatNumber(pricing.figures[figure], 7),
          formatError(pricing.errors[figure]),
        ])}
        strong={[FIGURES.indexOf("total"), FIGURES.indexOf("adjusted")]}
      />
      <Hint>
        Method: {METHOD_LABELS[method]}.
        {isSimulation(method) && " The error is one standard error."}
      </Hint>
    </div>
  );
}
