import { cells } from "../../../src/cells/index";
import { numberIn, PAPER, PAPER_ARGS, PAPER_TOTAL, PAPER_VALUE, usePanes } from "../support/pane";
import { ExcelError } from "../support/rich-api";
import { Workbook } from "../support/workbook";

const open = usePanes();
const FORMULA = `=XVA.CVA(${PAPER})`;

test("it opens on the paper's call, with the sign convention, and sends the waterfall to a new sheet", async () => {
  const pane = await open();
  expect(await pane.shownCva()).toBe(-0.0536933);
  expect(await pane.view.innerText()).toMatch(/Hull and ORE quote CVA as positive/);

  pane.book.Worksheets.Add("xva CHART").type("A1", "mine");
  expect(await pane.act("To sheet: From V to the adjusted value")).toBe(
    "Added the sheet “XVA chart 2”.",
  );
  const sheet = pane.book.last;
  expect(sheet.value("B4")).toBeCloseTo(PAPER_VALUE, 13);
  expect(sheet.value("B9")).toBeCloseTo(PAPER_VALUE + PAPER_TOTAL, 13);
  expect([sheet.value("A12"), sheet.GetRange("A12").ValueTypes]).toEqual([
    `=XVA.BREAKDOWN(${PAPER})`,
    [["String"]],
  ]);
  const [chart] = sheet.charts;
  expect([chart.type, ...chart.series.map(({ y }) => y!.local)]).toEqual([
    "ColumnStacked",
    "C4:C9",
    "D4:D9",
    "E4:E9",
  ]);
  expect(chart.series[0].x!.Values.flat()).toEqual(["V", "CVA", "DVA", "FCA", "COLVA", "Adjusted"]);
  expect(pane.book.sheets[1].value("A1")).toBe("mine");
});

test("a wrong input is named as it is typed, and no price is shown until it is right", async () => {
  const pane = await open();
  await pane.fill({ Volatility: "25", Strike: "1,000" });
  expect(await pane.view.getByRole("alert").allInnerTexts()).toEqual([
    expect.stringMatching(/could be 1000 or 1/),
    expect.stringMatching(/25% or 0.25/),
  ]);
  expect(await pane.field("Volatility").getAttribute("aria-invalid")).toBe("true");
  expect(await pane.view.locator(".headline, .formula").count()).toBe(0);
  await pane.fill({ Volatility: "2", Strike: "15" });
  expect(await pane.view.getByText("= 200%").count()).toBe(1);
  expect(await pane.shownCva()).toBeCloseTo(cells.CVA(12, 15, 2, 2, ...PAPER_ARGS.slice(4)), 5);
});

test("a method's refusal takes the place of the price, at the top", async () => {
  const pane = await open();
  await pane.go("Method");
  await pane.fill({ Method: "closed" });
  await pane.go("Price");
  await pane.fill({ Type: "forward" });
  expect(await pane.view.locator(".pinned [role=alert]").innerText()).toMatch(/closed/);
  expect(await pane.view.locator(".headline, .chart").count()).toBe(0);
});

test("CSA terms and CDS quotes become a live formula that gives the pane's number", async () => {
  const pane = await open();
  await pane.unfold("Collateral");
  await pane.fill({ "Agreement (CSA)": "delayed" });
  expect(await pane.shownCva()).toBeCloseTo(-0.005185, 6);
  await pane.unfold("Credit");
  await pane.fill({
    "Their credit": "quotes",
    "Their CDS quotes: tenor and spread": "1Y 60bp\n3Y 110bp",
    "Their threshold": "0.5",
  });
  const shown = await pane.shownCva();
  pane.book.select("C3");
  expect(await pane.act("Insert formula")).toBe("Wrote the formula to Sheet1!C3.");
  expect(pane.book.first.formula("C3")).toMatch(/XVA.HAZARD_CURVE.*"delayed",,"thresholdC=0.5"\)$/);
  expect(pane.book.recalculate()).toEqual([]);
  expect(pane.book.first.value("C3") / shown).toBeCloseTo(1, 5);
});

test("margin, capital and wrong-way risk are folded away, and then join the waterfall and the formulas", async () => {
  const pane = await open();
  expect(await pane.field("Cost of capital").isVisible()).toBe(false);
  for (const title of [
    "Collateral",
    "Market and funding",
    "Initial margin",
    "Capital",
    "Wrong-way",
  ])
    await pane.unfold(title);
  await pane.fill({
    "Agreement (CSA)": "two-way",
    "Their threshold": "1",
    "Funding spread": "1%",
    "Initial margin": "model",
    "Cost of capital": "10%",
    "Credit correlation": "0.5",
  });
  await pane.settled();
  const options =
    "fundingSpread=1%; capitalCost=10%; creditCorrelation=0.5; thresholdC=1; im=model";
  const args = [...PAPER_ARGS, null, null, "two-way", null, options];
  await pane.act("To sheet: From V to the adjusted value");
  const bars = Object.fromEntries(pane.book.last.GetRange("A4:B11").Values);
  expect(Object.keys(bars)).toEqual(["V", "CVA", "DVA", "FCA", "COLVA", "MVA", "KVA", "Adjusted"]);
  for (const name of ["CVA", "FCA", "MVA", "KVA"])
    expect(bars[name] / cells[name](...args)).toBeCloseTo(1, 9);

  await pane.fill({ Function: "KVA" });
  pane.book.select("A1");
  await pane.act("Insert formula");
  expect(pane.book.first.formula("A1")).toBe(`=XVA.KVA(${PAPER},,,"two-way",,"${options}")`);
  pane.book.first.cells.get("0,0").value = -1;
  expect(await pane.act("Load selected cell")).toBe("Loaded XVA.KVA from A1.");
  await pane.view.getByText("A1 shows −1.00000, but these inputs give a KVA of").waitFor();
});

test("a chart gives its values under the pointer and from the keyboard", async () => {
  const pane = await open();
  await pane.settled();
  const chart = pane.view.getByRole("application");
  const tip = (text) => chart.locator("[aria-label=tip]", { hasText: text }).waitFor();
  await chart.locator("rect").nth(3).hover();
  await tip(/FCA.*−0.0214773/);
  await chart.press("ArrowDown");
  await chart.press("ArrowDown");
  await tip(/CVA.*−0.0536933/);
  expect(await chart.getByRole("status").textContent()).toBe("CVA\n−0.0536933");
});

test("a cell that is not empty is replaced only after a yes, even if it looks empty", async () => {
  const pane = await open();
  const sheet = pane.book.first;
  sheet.type("A1", [[0, '=""', '={"a",""}']]);
  pane.book.recalculate();
  for (const [cell, words] of [
    ["A1", "holds 0"],
    ["B1", 'holds =""'],
    ["D1", "spills from Sheet1!C1"],
  ]) {
    pane.book.select(cell);
    await pane.button("Insert formula").click();
    expect(await pane.page.getByRole("dialog").innerText()).toContain(words);
    await pane.page.keyboard.press("Escape");
    await pane.page.getByRole("dialog").waitFor({ state: "detached" });
  }
  expect(sheet.GetRange("A1:D1").Formulas).toEqual([[0, '=""', '={"a",""}', ""]]);

  pane.book.select("A1");
  await pane.button("Insert formula").click();
  await pane.button("Replace").waitFor();
  pane.book.select("B1");
  await pane.button("Replace").click();
  await pane.page.getByText("Wrote the formula to Sheet1!A1.").waitFor();
  expect(sheet.GetRange("A1:B1").Formulas).toEqual([[FORMULA, '=""']]);
});

test("a table is written only where it has room to spill, or over its own earlier self", async () => {
  const pane = await open();
  const sheet = pane.book.first;
  sheet.type("D9", "keep");
  await pane.fill({ Function: "BREAKDOWN" });
  expect(await pane.act("Insert formula")).toMatch(
    /9 rows and 4 columns, and Sheet1!A1:D9 is not empty/,
  );
  expect(sheet.cells.size).toBe(1);
  pane.book.select("F1");
  sheet.GetRange("F1").NumberFormat = [["@"]];
  await pane.act("Insert formula");
  expect(pane.book.recalculate()).toEqual([]);
  expect(sheet.value("G8")).toBeCloseTo(PAPER_TOTAL, 13);
  expect(await pane.act("Insert formula", "Replace")).toMatch(/^Wrote/);
});

test("protection, a cell being edited and a failed call get plain words, and the inputs stay", async () => {
  const pane = await open();
  await pane.fill({ Spot: "13" });
  pane.book.first.isProtected = true;
  expect(await pane.act("Insert formula")).toMatch(/is protected. Unprotect it/);
  pane.book.isProtected = true;
  await pane.settled();
  expect(await pane.act("To sheet: From V to the adjusted value")).toMatch(/is protected/);
  pane.book.failure = new ExcelError("InvalidOperationInCellEditMode");
  expect(await pane.act("Load selected cell")).toMatch(/^A cell is being edited/);
  pane.book.failure = new ExcelError("GeneralException", "An internal error has occurred.");
  expect(await pane.act("Insert formula")).toBe(
    "Excel could not do that: An internal error has occurred.",
  );
  expect([await pane.field("Spot").inputValue(), pane.book.first.cells.size]).toEqual(["13", 0]);
});

test("it loads a cell whose arguments are references, names and expressions, and can undo that", async () => {
  const book = new Workbook("Bob's <b>desk!");
  const sheet = book.first;
  const other = book.Worksheets.Add("Rates");
  sheet.type("A1", [
    [20, "P", 0.012],
    [1, 0.02, ""],
    [3, 0.04, ""],
  ]);
  book.Names.Add("Vol", other.type("B2", 0.3));
  book.Names.Add("Recovery", "=0.35");
  other.type("B1", 0.04);
  sheet.type(
    "E5",
    `=XVA.CVA(A1,$A$1*1.1,MAX(A2:A3)/2,Vol,Rates!B1,A2:B3,Recovery,,,B1,-5,"Two Way","Finite Differences","sX="&C1&"; thresholdC=none; dx=0.05")`,
  );
  expect(book.recalculate()).toEqual([]);
  book.select("E5");

  const pane = await open({ book });
  expect(await pane.act("Load selected cell")).toBe("Loaded XVA.CVA from E5.");
  await pane.settled();
  expect(await pane.view.locator(".formula").innerText()).toBe(
    '=XVA.CVA(20,22,1.5,30%,4%,{1,0.02;3,0.04},35%,,,"put",-5,"two-way","fd","sX=0.012; thresholdC=none; dx=0.05")',
  );
  const total = (await pane.table("Breakdown"))[1];
  expect(numberIn(total[1])).toBeCloseTo(sheet.value("E5"), 7);
  expect(await pane.view.locator(".message").count()).toBe(0);
  expect([sheet.Names.all, book.Names.all.length]).toEqual([[], 2]);
  await pane.button("Undo").click();
  expect(await pane.shownCva()).toBe(-0.0536933);
});

test("it loads from a table's row and from any cell of a spill, and says what it cannot load", async () => {
  const pane = await open();
  const { book } = pane;
  const sheet = book.first;
  sheet.type("H1", `=XVA.BREAKDOWN(14,${PAPER.slice(3)})`);
  sheet.type("A20", [["=1/0", `=XVA.CVA(A20,${PAPER.slice(3)})`, `'${FORMULA}`]]);
  book.recalculate();
  const rest = "2,25%,3%,5%,40%)";
  book.addTable(
    "Deals",
    sheet.type("A1", [
      ["Spot price", "K", "CVA"],
      [10, 11, ""],
      [30, 31, `=XVA.CVA([@[Spot price]],Deals[@K],${rest}`],
    ]),
  );
  const load = (cell) => (book.select(cell), pane.act("Load selected cell"));

  await load("C3");
  expect(await pane.view.locator(".formula").innerText()).toBe(`=XVA.CVA(30,31,${rest}`);
  expect(await load("I4")).toBe("Loaded XVA.BREAKDOWN from H1.");
  expect(await load("B20")).toBe("S could not be read. Cell A20 gives #DIV/0!.");
  expect(await load("C20")).toMatch(/^Select a cell with a formula/);
  expect(await pane.field("Spot").inputValue()).toBe("14");
});

test("it loads a spilled curve, a named array and a lookup from a table's row", async () => {
  const pane = await open();
  const { book } = pane;
  const sheet = book.first;
  sheet.type("H1", "=XVA.HAZARD_CURVE({1,0.006;3,0.011},40%,3%)");
  sheet.type("E1", [
    ["Oil", 70],
    ["Gold", 2000],
  ]);
  book.recalculate();
  book.Names.Add("Ours", "={1,0.01;2,0.02}");
  const formula = "=XVA.CVA(VLOOKUP([@Name],E1:F2,2,FALSE),15,2,25%,3%,H1#,40%,Ours,40%)";
  book.addTable(
    "Deals",
    sheet.type("A1", [
      ["Name", "CVA"],
      ["Gold", formula],
    ]),
  );
  book.select("B2");
  expect(await pane.act("Load selected cell")).toBe("Loaded XVA.CVA from B2.");
  expect(await pane.view.locator(".formula").innerText()).toMatch(
    /^=XVA.CVA\(2000,.*\{"Time","Hazard","Survival";1,0.01010093.*,\{1,0.01;2,0.02\},40%\)$/,
  );
});

test("it warns when the loaded cell shows another number than its inputs give", async () => {
  const pane = await open();
  pane.book.first.type("A1", FORMULA);
  pane.book.first.cells.get("0,0").value = -0.06;
  await pane.act("Load selected cell");
  await pane.view
    .getByText("A1 shows −0.0600000, but these inputs give a CVA of −0.0536933")
    .waitFor();
});

test("an older Excel says what it lacks, and does the rest", async () => {
  const old = await open({ requirementSets: { ExcelApi: "1.4" } });
  await old.settled();
  expect(await old.act("Insert formula")).toMatch(/^Wrote/);
  expect(await old.act("To sheet: From V to the adjusted value")).toMatch(
    /without its chart.*ExcelApi 1.7/,
  );
  expect(old.book.last.value("A5")).toBe("CVA");

  const oldest = await open({ requirementSets: { ExcelApi: "1.1" } });
  expect(await oldest.act("Insert formula")).toMatch(/needs ExcelApi 1.4/);
  expect(await oldest.shownCva()).toBe(-0.0536933);
});
