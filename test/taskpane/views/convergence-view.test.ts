import { numberIn, PAPER_ARGS, PAPER_TOTAL, usePanes } from "../support/pane";

const open = usePanes();
const orders = async (pane) => (await pane.view.locator(".order").allInnerTexts()).map(numberIn);

async function runPreset(title) {
  const pane = await open();
  await pane.go("Examples");
  await pane.act(`Run: ${title}`);
  await pane.settled();
  return pane;
}

async function sendChart(pane, title) {
  await pane.act(`To sheet: ${title}`);
  const [chart] = pane.book.last.charts;
  const series = chart.series.map(({ Name, x, y }) => [
    Name,
    { x: x.Values.flat(), y: y.Values.flat() },
  ]);
  return { chart, series: Object.fromEntries(series) };
}

const expectNear = (actual, expected, share) =>
  expect(Math.abs(actual / expected - 1)).toBeLessThan(share);

test("the paper's grid is second order in dx and in dt, with the errors that an outside solver finds", async () => {
  const pane = await runPreset("Grid refinement");
  const fitted = await orders(pane);
  expect(fitted).toHaveLength(2);
  for (const order of fitted) expectNear(order, 2, 0.15);

  const { chart, series } = await sendChart(pane, "Error against dx");
  expect([chart.type, chart.Axes.CategoryAxis.ScaleType, chart.Axes.ValueAxis.ScaleType]).toEqual([
    "XYScatterLines",
    "Logarithmic",
    "Logarithmic",
  ]);
  const { x, y } = series["Actual error"];
  [3.6e-3, 2.4e-4, 1.5e-5, 9.6e-7].forEach((error, i) =>
    expectNear(y[x.indexOf(4 ** -(i + 1))], error, 0.1),
  );

  const estimate = series["Estimate from successive grids"];
  expect(estimate.x).toEqual(x.slice(2));
  expect(estimate.y[2]).not.toBe(y[4]);
  expectNear(estimate.y[2], y[4], 0.1);

  await pane.unfold("The numbers for dx");
  pane.book.select("A1");
  await pane.act("Insert formula: convergence in dx");
  expect(pane.book.recalculate()).toEqual([]);
  expect(pane.book.first.GetRange("A2:A8").Values.flat()).toEqual(x);
});

test("the paper's boundary matters at today's spot only when it is near, and at the edge always", async () => {
  const { series } = await sendChart(await runPreset("Domain size"), "Error against xMax");
  const [spot, edge] = [series["Error at today's spot"], series["Error at the edge"]];
  expect(spot.x).toEqual([3, 3.5, 4, 5, 6, 7, 8]);
  [2.0e-2, 1.8e-4].forEach((error, i) => expectNear(spot.y[i], error, 0.1));
  expectNear(spot.y[6], 1.5e-5, 0.1);
  expectNear(edge.y[3], 0.033, 0.1);
});

test("Monte Carlo has order one half, and a 95% band from its standard error", async () => {
  const pane = await runPreset("Monte Carlo error");
  expectNear((await orders(pane))[0], 0.5, 0.15);
  const { series } = await sendChart(pane, "Estimate and its 95% band");
  expect(series.Estimate.x).toEqual([1000, 3162, 10000, 31623, 100000]);
  // The cell is asked in the same browser, since the last bit of exp differs between engines.
  const cell = await pane.call("BREAKDOWN", [...PAPER_ARGS, null, null, null, "mc", "paths=1000"]);
  const [, value, error] = cell.value[7];
  expect(series.Estimate.y[0]).toBe(value);
  expect(series["Estimate, upper 95%"].y[0]).toBeCloseTo(value + 1.96 * error, 6);
  expect(series["Without simulation"].y[0]).toBeCloseTo(PAPER_TOTAL, 13);
});

test("error against time has every method in one chart", async () => {
  const pane = await open();
  await pane.go("Convergence");
  await pane.fill({ Study: "race" });
  await pane.button("Run").click();
  await pane.settled();
  const { series } = await sendChart(pane, "Error against time");
  expect(Object.keys(series)).toHaveLength(6);
  const { x: times, y: errors } = series["Monte Carlo"];
  expect(times).toEqual([...times].sort((a, b) => a - b));
  expect(errors).toEqual([...errors].sort((a, b) => b - a));
  expect(series["Closed form"].y[0]).toBeLessThan(1e-12);
});

test("points appear as they are computed, Cancel keeps them, and a change of trade takes them away", async () => {
  const pane = await open();
  await pane.go("Convergence");
  await pane.go("Method");
  await pane.fill({ Method: "mc", Paths: "16777216" });
  await pane.go("Convergence");
  await pane.fill({ Method: "mc" });
  await pane.button("Run").click();
  await pane.view.locator(".order").waitFor();
  expect(await pane.view.getByRole("progressbar").count()).toBe(1);
  expect(await pane.button("To sheet: Error against paths").isDisabled()).toBe(true);
  await pane.view.getByRole("button", { name: "Cancel" }).click();
  await pane.view.getByText("Cancelled.").waitFor();
  const { series } = await sendChart(pane, "Error against paths");
  expect(series["Standard error"].x).not.toContain(16777216);

  await pane.go("Price");
  await pane.fill({ Spot: "13" });
  await pane.go("Convergence");
  expect(await pane.view.locator(".chart").count()).toBe(0);
});
