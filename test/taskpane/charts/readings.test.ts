import { barDomain, type ChartData, type Waterfall } from "../../../src/taskpane/charts/chart-data";
import { moved, readingsOf, type Cursor } from "../../../src/taskpane/charts/readings";

const titled = { title: "", sources: [] };

/** What the chart says after these keys. */
function after(chart: ChartData, ...keys: string[]) {
  const rows = readingsOf(chart);
  const { row, column } = keys.reduce<Cursor | undefined>(
    (at, key) => moved(rows, at, key),
    undefined,
  )!;
  return rows[row][column].text;
}

test("the keys move along a line, stop at its end, and change to the nearest point of the next", () => {
  const chart: ChartData = {
    ...titled,
    kind: "lines",
    x: { label: "Years" },
    y: { label: "", log: true },
    series: [
      { name: "EE", points: [3, 2, 1].map((x) => ({ x, y: 10 * x })) },
      { name: "Not plotted", points: [{ x: 1, y: 0 }] },
      {
        name: "PFE",
        points: [0.5, 2.9, 9].map((x) => ({ x, y: 41.234, error: 0.27, noise: "standard" })),
      },
    ],
  };
  expect(after(chart, "ArrowRight")).toBe("EE: 10.0000\nYears: 1");
  expect(after(chart, "Home", "End", "ArrowRight")).toBe("EE: 30.0000\nYears: 3");
  expect(after(chart, "Home", "End", "ArrowDown")).toBe("PFE: 41.2 ± 0.3\nYears: 2.9");
  expect(moved(readingsOf(chart), undefined, "Tab")).toBeUndefined();
});

test("on a surface, down is a lower spot", () => {
  const chart: ChartData = {
    ...titled,
    kind: "heat",
    times: [0, 2],
    spots: [10, 20],
    values: [
      [1, -123456],
      [3, 4],
    ],
  };
  expect(after(chart, "Home", "ArrowDown", "ArrowRight")).toBe("Spot 10, 2 years left\n−123,500");
});

test("a waterfall's axis leaves out zero to show a small change, but not to show noise", () => {
  const waterfall = (value: number, error?: number): Waterfall => ({
    ...titled,
    kind: "waterfall",
    start: { label: "", value: 100 },
    changes: [{ label: "", value, error }],
    end: { label: "", value: 100 + value },
  });
  expect(barDomain(waterfall(-1))[0]).toBeGreaterThan(90);
  expect([barDomain(waterfall(-1e-12))[0], barDomain(waterfall(-1, 2))[0]]).toEqual([0, 0]);
});
