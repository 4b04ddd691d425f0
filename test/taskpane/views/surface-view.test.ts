import { cells } from "../../../src/cells/index";
import { PAPER_ARGS, PAPER_TOTAL, usePanes } from "../support/pane";

const open = usePanes();

/** The spots and today's values of the chart that was sent to a sheet. */
async function today(pane, title) {
  await pane.settled();
  await pane.act(`To sheet: ${title}`);
  const [chart] = pane.book.last.charts;
  const [header, ...rows] = chart.source.Values;
  expect([chart.type, header[0], header[1], header.at(-1)]).toEqual(["SurfaceTopView", "", 0, 2]);
  return rows.map((row) => [row[0], row.at(-1)]);
}

test("it draws contours of any component, and the sheet gets the grid", async () => {
  const pane = await open();
  await pane.go("Surface");
  const total = await today(pane, "Total adjustment");
  expect(total.find(([spot]) => spot === 12)[1]).toBeCloseTo(PAPER_TOTAL, 5);
  expect(await pane.view.locator("[aria-label=contour] path").count()).toBeGreaterThan(3);

  await pane.fill({ Show: "cva", "Lowest spot": "10", "Highest spot": "20" });
  const [spot, cva] = (await today(pane, "CVA")).at(-1);
  expect(spot).toBeCloseTo(20, 10);
  expect(cva).toBeCloseTo(cells.CVA(20, ...PAPER_ARGS.slice(1)), 5);

  await pane.fill({ Show: "dva" });
  await pane.view.getByText("It is 0 everywhere.").waitFor();
});

test("the paper's two surfaces are one click each, and the user's inputs come back with another", async () => {
  const pane = await open();
  await pane.fill({ Spot: "13.75" });
  await pane.go("Examples");
  await pane.act("Run: The solution surface");
  const wide = await today(pane, "Total adjustment");
  expect([wide[0], wide.at(-1)].map(([spot]) => Math.log(spot).toFixed(5))).toEqual([
    "-4.00000",
    "8.00000",
  ]);

  await pane.go("Examples");
  await pane.act("Run: Delayed collateral");
  const difference = await today(pane, "Total adjustment, delayed-drift minus two-way");
  const total = (csa) => cells.TOTAL(...PAPER_ARGS, null, null, csa, null, "sX=2%");
  expect(difference.find(([spot]) => spot === 12)[1]).toBeCloseTo(
    total("delayed-drift") - total("two-way"),
    6,
  );

  await pane.go("Examples");
  await pane.act("Bring back my inputs");
  await pane.go("Price");
  expect(await pane.field("Spot").inputValue()).toBe("13.75");
});

test("where Excel has no surface chart the numbers still arrive", async () => {
  const pane = await open();
  pane.book.lacksChart = "SurfaceTopView";
  await pane.go("Surface");
  await pane.settled();
  expect(await pane.act("To sheet: Total adjustment")).toMatch(/without its chart/);
  expect(pane.book.last.value("AH3")).toBe(2);
});

test("an American option has its exercise boundary drawn, under either close-out", async () => {
  const pane = await open();
  await pane.unfold("Market and funding");
  await pane.fill({ Type: "american put", Strike: "12", "Close-out value": "risky" });
  await pane.go("Surface");
  const [, total] = (await today(pane, "Total adjustment")).find(([spot]) => spot === 12);
  const args = [12, 12, ...PAPER_ARGS.slice(2), "american put", null, null, null, "closeOut=risky"];
  expect(total).toBeCloseTo(cells.TOTAL(...args), 5);
  await pane.view.getByText("The heavy line is the exercise boundary.").waitFor();
  expect(await pane.view.locator("[role=img] [aria-label=line] path").count()).toBe(2 + 4);
});
