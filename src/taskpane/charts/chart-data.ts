import type { Amount } from "../format";

/** A chart as plain data, from which both the pane's picture and Excel's chart are made. */
export type ChartData = LineChart | BarChart | Waterfall | HeatMap;

interface Titled {
  title: string;
  /** The formulas that gave the numbers, which go to the sheet beside them as evidence. */
  sources: string[];
}

export interface Axis {
  label: string;
  log?: boolean;
}

/** Any error is that of `y`. */
export interface Point extends Omit<Amount, "value"> {
  x: number;
  y: number;
  /** The 95% interval around `y`. */
  band?: [number, number];
}

export interface Series {
  name: string;
  points: Point[];
  /** Series with one colour belong together. By default each has its own. */
  colour?: number;
  dashed?: boolean;
  /** Its points are not joined. */
  dots?: boolean;
}

export interface LineChart extends Titled {
  kind: "lines";
  x: Axis;
  y: Axis;
  series: Series[];
  /** Whether each point is a result of its own, rather than a sample of a curve. */
  markers?: boolean;
  /** The most digits of a value that mean anything, if fewer than six. */
  digits?: number;
}

export interface Bar extends Amount {
  label: string;
}

export interface BarChart extends Titled {
  kind: "bars";
  valueLabel: string;
  bars: Bar[];
}

export interface Waterfall extends Titled {
  kind: "waterfall";
  start: Bar;
  changes: Bar[];
  end: Bar;
}

export interface HeatMap extends Titled {
  kind: "heat";
  times: number[];
  spots: number[];
  /** A row for each spot. */
  values: number[][];
  /** Lines drawn over it, of spot against time. A spot that is NaN breaks a line. */
  lines?: Point[][];
}

export interface Step extends Bar {
  from: number;
  to: number;
  tone: Tone;
}

export type Tone = "level" | "cost" | "benefit";

/** The themes have six colours, which then repeat. */
export function colourOf({ colour }: Series, place: number): string {
  return `var(--series-${(colour ?? place) % 6})`;
}

/** Where each bar begins and ends. */
export function stepsOf(chart: BarChart | Waterfall): Step[] {
  const change = (bar: Bar, from: number): Step => ({
    ...bar,
    from,
    to: from + bar.value,
    tone: bar.value < 0 ? "cost" : "benefit",
  });
  if (chart.kind === "bars") return chart.bars.map((bar) => change(bar, 0));
  const steps: Step[] = [{ ...change(chart.start, 0), tone: "level" }];
  for (const bar of chart.changes) steps.push(change(bar, steps[steps.length - 1].to));
  return [...steps, { ...change(chart.end, 0), tone: "level" }];
}

/** The range of the value axis. It leaves out zero when the changes would be too small to see. */
export function barDomain(chart: BarChart | Waterfall): [number, number] {
  const steps = stepsOf(chart);
  const ends = steps.map((step) => step.to);
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  if (low === 0 && high === 0) return [0, 1];
  const spread = high - low;
  // Changes that are within the errors, or mere rounding, are not worth magnifying.
  const size = Math.max(low, -high);
  const noise = Math.max(1e-5 * size, ...steps.map(({ error = 0 }) => error));
  const zoom = chart.kind === "waterfall" && spread > noise && 3 * spread < size;
  if (!zoom) return [Math.min(low, 0), Math.max(high, 0)];
  return low > 0 ? [low - 0.6 * spread, high] : [low, high + 0.6 * spread];
}

/** A logarithmic axis has no place for zero, which an exact method's error can be. */
export function plottable(chart: LineChart, { x, y }: Point): boolean {
  return (!chart.x.log || x > 0) && (!chart.y.log || y > 0);
}
