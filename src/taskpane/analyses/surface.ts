import type { HeatMap, LineChart, Point } from "../charts/chart-data";

import { formatShort, UNMEASURED_DIGITS } from "../format";
import type { Call } from "../formulas/call";
import { columnOf, tableOf, type Job } from "./job";

const SLICES = [0.25, 0.5, 0.75, 1];

/** The lower and the upper exercise boundary, of those that there are. */
async function boundariesOf(job: Job<HeatMap>, call: Call): Promise<Point[][]> {
  const table = await tableOf(job, call);
  const times = columnOf(table, "Years");
  return ["From", "To"]
    .map((end) => columnOf(table, end).map((spot, i) => ({ x: times[i], y: spot || NaN })))
    .filter((points) => points.some(({ y }) => y > 0));
}

/** The first call's FD_GRID, less the second's if there is one, under any exercise `boundary`. */
export async function surfaceOf(
  job: Job<HeatMap>,
  title: string,
  calls: Call[],
  boundary?: Call,
): Promise<HeatMap> {
  const [lines, ...grids] = await Promise.all([
    boundary && boundariesOf(job, boundary),
    ...calls.map((call) => tableOf(job, call)),
  ]);
  const [first, second] = grids.map(([header, ...rows]) => ({
    times: header.slice(1) as number[],
    spots: rows.map((row) => row[0] as number),
    values: rows.map((row) => row.slice(1) as number[]),
  }));
  if (second && String([second.times, second.spots]) !== String([first.times, first.spots])) {
    throw new Error(
      "The two surfaces cover different spots. Give the lowest and the highest spot.",
    );
  }
  if (!(first.times[first.times.length - 1] > 0 && first.spots[1] > first.spots[0])) {
    throw new Error("A surface needs a spot above 0 and some time to maturity.");
  }
  return {
    ...first,
    kind: "heat",
    title,
    lines,
    sources: calls.map(({ formula }) => formula),
    values: first.values.map((row, i) =>
      row.map((value, j) => value - (second?.values[i][j] ?? 0)),
    ),
  };
}

/** The surface against the spot, at a few times to maturity. */
export function slicesOf({ times, spots, values, title, sources }: HeatMap): LineChart {
  return {
    kind: "lines",
    title: "Slices through the surface",
    digits: UNMEASURED_DIGITS,
    sources,
    x: { label: "Spot", log: spots[spots.length - 1] > 100 * spots[0] },
    y: { label: title },
    series: SLICES.map((share) => {
      const j = Math.round(share * (times.length - 1));
      return {
        name: `${formatShort(times[j])}y left`,
        points: spots.map((x, i) => ({ x, y: values[i][j] })),
      };
    }),
  };
}
