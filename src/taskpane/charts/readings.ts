/** The values that a chart tells, under the pointer or by the arrow keys. */
import { formatAmount, formatShort, UNMEASURED_DIGITS } from "../format";
import { plottable, stepsOf, type ChartData } from "./chart-data";

/** `y` is a row's number, except on a chart of lines. */
export interface Reading {
  x: number;
  y: number;
  text: string;
}

/** A place among the readings. */
export interface Cursor {
  row: number;
  column: number;
}

function toDigits(value: number, digits: number): string {
  return formatShort(Number(value.toPrecision(digits)), digits);
}

/** A row for each line, bar or spot, from the top down. */
export function readingsOf(chart: ChartData): Reading[][] {
  if (chart.kind === "heat") {
    const { values, spots, times } = chart;
    const place = (i: number, x: number): string =>
      `Spot ${formatShort(spots[i], 4)}, ${formatShort(x)} years left`;
    return values
      .map((row, y) =>
        times.map((x, j) => ({
          x,
          y,
          text: `${place(y, x)}\n${toDigits(row[j], UNMEASURED_DIGITS)}`,
        })),
      )
      .reverse();
  }
  if (chart.kind !== "lines") {
    return stepsOf(chart).map((step, y) => [
      { x: step.to, y, text: `${step.label}\n${formatAmount(step)}` },
    ]);
  }
  const rows = chart.series.map(({ name, points }) =>
    points
      .filter((point) => plottable(chart, point))
      .sort((a, b) => a.x - b.x)
      .map(({ x, y, error, noise }) => {
        const amount = chart.digits
          ? toDigits(y, chart.digits)
          : formatAmount({ value: y, error, noise });
        return { x, y, text: `${name}: ${amount}\n${chart.x.label}: ${formatShort(x, 4)}` };
      }),
  );
  return rows.filter((row) => row.length > 0);
}

/** Where a key leads, if it is one that moves. The first key only shows the first reading. */
export function moved(
  rows: Reading[][],
  from: Cursor | undefined,
  key: string,
): Cursor | undefined {
  const steps: Partial<Record<string, [down: number, across: number]>> = {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    ArrowLeft: [0, -1],
    ArrowRight: [0, 1],
    PageUp: [0, -10],
    PageDown: [0, 10],
    Home: [0, -Infinity],
    End: [0, Infinity],
  };
  const step = steps[key];
  if (!step || rows.length === 0) return undefined;
  const start = from && rows[from.row]?.[from.column];
  if (!start) return { row: 0, column: 0 };
  const within = (i: number, list: unknown[]): number => Math.min(Math.max(i, 0), list.length - 1);
  // Bars have one reading each, so every key moves between them.
  const [down, across] = rows.every((row) => row.length === 1) ? [step[0] + step[1], 0] : step;
  const row = within(from.row + down, rows);
  if (row === from.row) return { row, column: within(from.column + across, rows[row]) };
  const distances = rows[row].map(({ x }) => Math.abs(x - start.x));
  return { row, column: distances.indexOf(Math.min(...distances)) };
}
