import { isSimulation } from "../../engine/methods/price";
import type { LineChart, Series } from "../charts/chart-data";
import { labelOf, OPTION_LABELS } from "../labels";
import type { Trace } from "./convergence";

/** Half the width of a 95% interval, in standard errors. That of qmc rests on sixteen scramblings. */
const NORMAL_95 = 1.959964;
const STUDENT_95 = 2.13145;

function frame([first, ...others]: Trace[]): Pick<LineChart, "kind" | "sources" | "markers" | "x"> {
  return {
    kind: "lines",
    sources: [first, ...others].flatMap(({ sources }) => sources),
    markers: true,
    x: { label: labelOf(OPTION_LABELS, first.vary), log: first.vary !== "xMax" },
  };
}

/**
 * The error that a point's last two changes foretell, if they go on shrinking at the same rate. A fixed
 * grid's own Error is its distance from an accurate solve, so it is no estimate.
 */
function fromSuccessiveGrids({ vary, points }: Trace): Trace["points"] {
  return points.flatMap((point, i) => {
    if (i < 2 || vary === "xMax") return [];
    const [before, last] = [i - 1, i].map((k) => Math.abs(points[k].value - points[k - 1].value));
    return last < before ? [{ ...point, error: last ** 2 / (before - last) }] : [];
  });
}

/** Of traces that refine one setting. Errors are relative, unless a total is zero. */
export function errorChart(traces: Trace[]): LineChart {
  const [{ vary, method }] = traces;
  const sizeOf = ({ exact, value }: Trace["points"][number]): number => Math.abs(exact ?? value);
  const relative = traces.every(({ points }) => points.every((point) => sizeOf(point) > 0));
  const line = (
    name: string,
    { points }: Trace,
    error: (point: Trace["points"][number]) => number,
  ): Series => ({
    name,
    points: points.map((point) => ({
      x: point.setting,
      y: error(point) / (relative ? sizeOf(point) : 1),
    })),
  });
  const actual = traces
    .filter(({ points }) => points.every(({ exact }) => exact !== undefined))
    .map((trace) =>
      line(
        traces.length > 1 ? `Error ${trace.place ?? "at today's spot"}` : "Actual error",
        trace,
        ({ value, exact = value }) => Math.abs(value - exact),
      ),
    );
  const [name, points] = isSimulation(method)
    ? ["Standard error", traces[0].points]
    : ["Estimate from successive grids", fromSuccessiveGrids(traces[0])];
  const estimate = line(name, { ...traces[0], points }, ({ error }) => error);
  const estimates = points.length > 0 ? [{ ...estimate, dashed: actual.length > 0 }] : [];
  return {
    ...frame(traces),
    title: `Error against ${vary}`,
    digits: 2,
    y: { label: relative ? "Relative error of the total" : "Error of the total", log: true },
    series: traces.length > 1 ? actual : [...actual, ...estimates],
  };
}

export function bandChart(trace: Trace): LineChart {
  const { points, method } = trace;
  const width = method === "qmc" ? STUDENT_95 : NORMAL_95;
  const estimates: Series = {
    name: "Estimate",
    points: points.map(({ setting, value, error }) => ({
      x: setting,
      y: value,
      error,
      noise: "standard",
      band: [value - width * error, value + width * error],
    })),
  };
  const exact = points.flatMap(({ setting, exact }) =>
    exact === undefined ? [] : [{ x: setting, y: exact }],
  );
  return {
    ...frame([trace]),
    title: "Estimate and its 95% band",
    y: { label: "Total xVA" },
    series:
      exact.length > 0
        ? [estimates, { name: "Without simulation", points: exact, dashed: true }]
        : [estimates],
  };
}
