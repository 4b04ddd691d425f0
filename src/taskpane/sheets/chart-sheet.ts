import { widthOf } from "../../cells/values/grid";
import { plottable, stepsOf } from "../charts/chart-data";
import type { BarChart, ChartData, HeatMap, LineChart, Waterfall } from "../charts/chart-data";
import { blockAddress } from "../formulas/address";
import type { Entry, SheetChart, SheetPlan, SheetSeries } from "./sheet-plan";

const FILLS = { level: "#5B6B7C", cost: "#C4452D", benefit: "#107C41" };
const HEADER_ROW = 2;

interface Layout {
  /** The header and the rows under it. */
  table: Entry[][];
  chart: Omit<SheetChart, "title" | "place">;
}

/** A chart's numbers, the formulas that gave them, and a native chart beside them. */
export function chartSheet(data: ChartData): SheetPlan {
  const { table, chart } =
    data.kind === "lines" ? lines(data) : data.kind === "heat" ? heatMap(data) : bars(data);
  const columns = widthOf(table);
  const sourceRow = HEADER_ROW + table.length + 1;
  const caption = data.kind === "heat" ? "Years to maturity across, spots down. " : "";
  return {
    name: "XVA chart",
    rows: [
      [data.title],
      [`${caption}These are values, and do not recalculate.`],
      ...table,
      [],
      ["Computed by"],
      ...data.sources.map((source) => [source]),
    ],
    widths: [110, data.kind === "heat" ? 66 : 110],
    looks: [
      { address: "A1", style: "title" },
      { address: "A2", style: "note" },
      { address: blockAddress(HEADER_ROW, 0, 1, columns), style: "header" },
      { address: blockAddress(sourceRow, 0), style: "heading" },
    ],
    chart: {
      ...chart,
      title: data.title,
      // Beside a narrow table, and under a wide one, where it can be found.
      place:
        columns <= 6
          ? blockAddress(HEADER_ROW, columns + 1, 20, 8)
          : blockAddress(sourceRow + data.sources.length + 2, 0, 22, 7),
    },
  };
}

function column(index: number, rows: number): string {
  return blockAddress(HEADER_ROW + 1, index, rows, 1);
}

function lines(chart: LineChart): Layout {
  const columns: Entry[][] = [];
  const data: SheetSeries[] = [];
  let [lastXs, xColumn] = ["", 0];
  for (const { name, points: all } of chart.series) {
    // Points that a logarithmic axis cannot show stay in the table, below the charted ones.
    const shown = all.filter((point) => plottable(chart, point));
    const points = [...shown, ...all.filter((point) => !plottable(chart, point))];
    const xs = points.map((point) => point.x);
    if (String(xs) !== lastXs) {
      [lastXs, xColumn] = [String(xs), columns.length];
      columns.push([chart.x.label, ...xs]);
    }
    const add = (label: string, values: Entry[]): void => {
      const [x, y] = [xColumn, columns.length].map((index) => column(index, shown.length));
      if (shown.length > 0) data.push({ name: label, x, y });
      columns.push([label, ...values]);
    };
    add(
      name,
      points.map((point) => point.y),
    );
    if (!points.some((point) => point.band)) continue;
    ["lower", "upper"].forEach((side, end) =>
      add(
        `${name}, ${side} 95%`,
        points.map((point) => point.band?.[end] ?? point.y),
      ),
    );
  }
  return {
    table: Array.from({ length: widthOf(columns) }, (_, row) =>
      columns.map((entries) => entries[row] ?? ""),
    ),
    chart: {
      type: chart.markers ? "XYScatterLines" : "XYScatterLinesNoMarkers",
      data,
      x: chart.x,
      y: chart.y,
    },
  };
}

/**
 * Excel's own waterfall cannot be told through the API which bars are totals, so the bars are
 * stacked on an unseen base. One that crosses zero has a part on each side.
 */
function bars(chart: BarChart | Waterfall): Layout {
  const steps = stepsOf(chart);
  const fills = steps.map((step) => FILLS[step.tone]);
  const series = (name: string, index: number): SheetSeries => ({
    name,
    x: column(0, steps.length),
    y: column(index, steps.length),
    fills: name === "Base" ? "none" : fills,
  });
  if (chart.kind === "bars") {
    return {
      table: [["Item", chart.valueLabel], ...steps.map(({ label, value }) => [label, value])],
      chart: { type: "ColumnStacked", data: [series(chart.valueLabel, 1)] },
    };
  }
  const parts = ["Base", "Above zero", "Below zero"];
  const rows = steps.map(({ label, value, from, to }) => {
    const [low, high] = [Math.min(from, to), Math.max(from, to)];
    const base = Math.max(low, 0) + Math.min(high, 0);
    const above = Math.max(high, 0) - Math.max(low, 0);
    return [label, value, base, above, Math.min(low, 0) - Math.min(high, 0)];
  });
  return {
    table: [["Item", "Value", ...parts], ...rows],
    chart: { type: "ColumnStacked", data: parts.map((name, i) => series(name, 2 + i)) },
  };
}

function heatMap({ times, spots, values }: HeatMap): Layout {
  return {
    // The empty corner is how Excel knows that the first row and column are labels.
    table: [["", ...times], ...values.map((row, i) => [spots[i], ...row])],
    chart: {
      type: "SurfaceTopView",
      data: blockAddress(HEADER_ROW, 0, spots.length + 1, times.length + 1),
    },
  };
}
