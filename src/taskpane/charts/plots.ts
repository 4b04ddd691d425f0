/** The only module that imports the chart library, and loaded only when a chart is shown. */
import * as Plot from "@observablehq/plot";
import { intervalOf } from "../../engine/math/features";
import { formatAmount, formatTick } from "../format";
import { barDomain, colourOf, plottable, stepsOf } from "./chart-data";
import type { Axis, BarChart, ChartData, HeatMap, LineChart, Waterfall } from "./chart-data";
import { bandColours, contourLevels, evenLevels } from "./contour-levels";
import { readingsOf, type Reading } from "./readings";

const CHARACTER_WIDTH = 6.4;

/** It tells the `chosen` reading, or else the one under the pointer. */
export function draw(chart: ChartData, width: number, chosen?: Reading): Element {
  const options =
    chart.kind === "lines"
      ? lines(chart, width)
      : chart.kind === "heat"
        ? heatMap(chart, width)
        : bars(chart, width);
  const channels = { x: "x", y: "y", title: "text", lineWidth: 16 };
  const pointer = chart.kind === "lines" || chart.kind === "heat" ? Plot.pointer : Plot.pointerY;
  const tip = chosen
    ? Plot.tip([chosen], channels)
    : Plot.tip(readingsOf(chart).flat(), pointer(channels));
  const picture = Plot.plot({ width, className: "plot", ...options, marks: [options.marks, tip] });
  // Its own style sheet assumes a white page; results.css follows the theme.
  picture.querySelector("style")?.remove();
  // Its container carries the description, and Plot's own labels are not valid ARIA.
  picture.setAttribute("aria-hidden", "true");
  return picture;
}

function heightFor(width: number): number {
  return Math.round(Math.min(340, Math.max(210, 0.58 * width)));
}

function tickFormatOf(values: number[]): (tick: number) => string {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return (tick) => formatTick(tick, largest);
}

function scale(
  { label, log }: Axis,
  values: number[],
  ticks: number,
  nice: boolean,
): Plot.ScaleOptions {
  const common = { label, labelArrow: "none", tickSize: 0, grid: true } as const;
  if (!log) return { ...common, ticks, nice, tickFormat: tickFormatOf(values) };
  const exponents = values.map(Math.log10);
  const low = Math.floor(exponents.length ? Math.min(...exponents) : 0);
  const high = Math.max(Math.ceil(Math.max(...exponents)), low + 1);
  const stride = Math.ceil((high - low) / ticks);
  const powers = Array.from({ length: high - low + 1 }, (_, i) => Number(`1e${low + i}`));
  return {
    ...common,
    type: "log",
    domain: [powers[0], powers[powers.length - 1]],
    ticks: powers.filter((_, i) => i % stride === 0),
    tickFormat: tickFormatOf([]),
  };
}

function lines(chart: LineChart, width: number): Plot.PlotOptions {
  const series = chart.series.map((each, i) => ({
    ...each,
    stroke: colourOf(each, i),
    points: each.points.filter((point) => plottable(chart, point)),
  }));
  const all = series.flatMap(({ points }) => points);
  const xs = all.map((point) => point.x);
  const ys = all.map((point) => point.y);
  // Where lines coincide, a dashed one shows over a solid one, and the first over the others.
  const drawn = [...series].reverse().sort((a, b) => Number(!!a.dashed) - Number(!!b.dashed));
  const marks = drawn.flatMap(({ points, stroke, dashed, dots }) => [
    Plot.areaY(
      points.filter((point) => point.band),
      { x: "x", y1: (p) => p.band[0], y2: (p) => p.band[1], fill: stroke, fillOpacity: 0.18 },
    ),
    Plot.line(dots ? [] : points, {
      x: "x",
      y: "y",
      stroke,
      strokeWidth: dashed ? 1.5 : 2,
      strokeDasharray: dashed ? "3 4" : undefined,
    }),
    dots || (chart.markers && !dashed)
      ? Plot.dot(points, { x: "x", y: "y", fill: stroke, r: 3.2 })
      : null,
  ]);

  return {
    height: heightFor(width),
    marginTop: 26,
    marginLeft: chart.y.log ? 44 : 56,
    marginRight: 24,
    marginBottom: 38,
    x: { ...scale(chart.x, xs, Math.floor(width / 70), false), labelAnchor: "center" },
    y: scale(chart.y, ys, 5, true),
    marks,
  };
}

function bars(chart: BarChart | Waterfall, width: number): Plot.PlotOptions {
  const steps = stepsOf(chart).map((step, row) => ({ ...step, row }));
  const domain = barDomain(chart);
  const within = (x: number): number => Math.min(Math.max(x, domain[0]), domain[1]);
  // Long ids tend to differ at their ends, so the middle goes.
  const half = Math.floor((0.17 * width) / CHARACTER_WIDTH);
  const labels = steps.map(({ label }) =>
    label.length > 2 * half + 1 ? `${label.slice(0, half)}…${label.slice(-half)}` : label,
  );
  const figures = steps.map((step) => formatAmount(step, 4).replace(" ±", "\n±"));
  const margin = (texts: string[]): number =>
    14 +
    CHARACTER_WIDTH *
      Math.max(...texts.flatMap((text) => text.split("\n")).map((line) => line.length));
  const joints = chart.kind === "waterfall" ? steps.slice(0, -1) : [];
  return {
    height: (figures.some((text) => text.includes("±")) ? 32 : 26) * steps.length + 26,
    marginTop: 2,
    marginBottom: 24,
    marginLeft: margin(labels),
    marginRight: margin(figures),
    x: {
      domain,
      label: null,
      grid: true,
      tickSize: 0,
      ticks: Math.max(2, Math.floor(width / 130)),
      tickFormat: tickFormatOf(domain),
    },
    // Rows are numbered because two shortened labels may be the same.
    y: { type: "band", label: null, padding: 0.3, tickSize: 0, tickFormat: (row) => labels[row] },
    color: { type: "identity" },
    marks: [
      Plot.link(joints, { x: "to", y1: "row", y2: (step) => step.row + 1, strokeOpacity: 0.45 }),
      Plot.barX(steps, {
        y: "row",
        x1: (step) => within(step.from),
        x2: "to",
        fill: (step) => `var(--${step.tone})`,
      }),
      Plot.text(steps, {
        y: "row",
        text: (step) => figures[step.row],
        frameAnchor: "right",
        dx: margin(figures) - 1,
        fill: "var(--text)",
      }),
    ],
  };
}

/** Drawn over row numbers, which suits any spacing of the spots. */
function heatMap({ times, spots, values, lines = [] }: HeatMap, width: number): Plot.PlotOptions {
  const flat = values.flat();
  const levels = contourLevels(flat);
  const colours = bandColours(levels, flat);
  const [lastTime, lastRow] = [times[times.length - 1], spots.length - 1];
  const halfStep = lastTime / (times.length - 1) / 2;
  const ticks = spotTicks(spots);

  const contours = Plot.contour(flat, {
    width: times.length,
    height: spots.length,
    x1: -halfStep,
    x2: lastTime + halfStep,
    y1: -0.5,
    y2: lastRow + 0.5,
    value: Plot.identity,
    thresholds: levels,
    fill: (contour: { value: number }) => colours[levels.indexOf(contour.value) + 1],
    stroke: "#000",
    strokeOpacity: 0.45,
    strokeWidth: 0.7,
    clip: true,
  });
  return {
    height: heightFor(width) + 40,
    marginTop: 26,
    marginLeft: 44,
    marginRight: 12,
    marginBottom: 38,
    x: {
      domain: [0, lastTime],
      label: "Years to maturity",
      labelAnchor: "center",
      labelArrow: "none",
      ticks: 5,
    },
    y: {
      domain: [0, lastRow],
      label: "Spot",
      labelArrow: "none",
      ticks: [...ticks.keys()],
      tickFormat: (row) => ticks.get(row),
    },
    color: { type: "identity" },
    marks: [
      Plot.frame({ fill: colours[0] }),
      levels.length > 0 ? contours : null,
      // A dark line on a light one shows over every band.
      ...lines.flatMap((points) =>
        [["#fff", 4.5] as const, ["#000", 2] as const].map(([stroke, strokeWidth]) =>
          Plot.line(points, {
            x: "x",
            y: ({ y }) => rowOf(spots, y),
            stroke,
            strokeWidth,
            clip: true,
          }),
        ),
      ),
    ],
  };
}

/** A spot's fractional row number. */
function rowOf(spots: number[], spot: number): number {
  const below = intervalOf(spots, spot);
  return below + (spot - spots[below]) / (spots[below + 1] - spots[below]);
}

/** Round spots, each at its fractional row number. */
function spotTicks(spots: number[]): Map<number, string> {
  const [low, high] = [spots[0], spots[spots.length - 1]];
  const multiples = high > 300 * low ? [1] : [1, 2, 5];
  const candidates =
    high > 8 * low
      ? Array.from({ length: 31 }, (_, i) => multiples.map((m) => Number(`${m}e${i - 15}`))).flat()
      : evenLevels(low, high);
  const ticks = new Map<number, string>();
  for (const spot of candidates.filter((each) => each > low && each <= high)) {
    ticks.set(rowOf(spots, spot), formatTick(spot));
  }
  return ticks;
}
