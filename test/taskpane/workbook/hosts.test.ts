/** Where one Excel differs from another: blank cells, sizes, separators and date systems. */
import { cells } from "../../../src/cells/index";
import { BLANKS, PLATFORMS } from "../../office/harness";
import { PAPER, usePanes } from "../support/pane";
import { Workbook } from "../support/workbook";

const open = usePanes();
const MARKET = [
  ["underlying", "spot", "vol", "dividend"],
  ["A", 12, 0.25, ""],
];
const TRADES = ["underlying", "type", "strike", "maturity", "quantity"];
const POINT = "Point selected formulas at it";

/** Types a formula into H1 and loads it. Gives the notice. */
function load(pane, formula) {
  pane.book.first.type("H1", formula);
  pane.book.recalculate();
  pane.book.select("H1");
  return pane.act("Load selected cell");
}

async function expectAgreement(pane) {
  expect(await pane.shownCva()).toBeCloseTo(pane.book.first.value("H1"), 6);
  expect(await pane.view.locator(".message").count()).toBe(0);
}

async function calculateSet(pane, fields) {
  await pane.go("Netting");
  await pane.fill({ "Trades and market": "ranges", ...fields });
  await pane.button("Calculate").click();
  await pane.settled();
}

describe.each(PLATFORMS)("with the blank cells of the %s", (platform) => {
  const zero = BLANKS[platform] === 0;

  test("a loaded trade is priced or refused as its cell is", async () => {
    const pane = await open({ book: new Workbook("Sheet1", platform) });
    const sheet = pane.book.first;
    sheet.type("A1", [
      [1, 0.02, "sX", ""],
      [3, 0.04, "", ""],
    ]);
    const note = (name) => ` This Excel passes a blank cell as 0, and does so for ${name}.`;

    expect(await load(pane, `=XVA.CVA(${PAPER},F1,F1,F1,F1,F1)`)).toBe(
      `Loaded XVA.CVA from H1.${zero ? note("quantity") : ""}`,
    );
    expect(sheet.value("H1")).toBeCloseTo(zero ? 0 : -0.0536933, 7);
    await expectAgreement(pane);

    for (const [name, formula] of [
      ["K", "=XVA.CVA(12,F1,2,25%,3%,5%,40%)"],
      ["RC", "=XVA.CVA(12,15,2,25%,3%,5%,F1)"],
    ]) {
      const notice = await load(pane, formula);
      expect(notice).toContain(
        zero ? note(name) : `The cell refuses these inputs: ${name} is blank`,
      );
      if (zero) await expectAgreement(pane);
      else
        expect([
          sheet.value("H1"),
          await pane.field("Spot").isVisible(),
          await pane.view.getByRole("alert").count(),
        ]).toEqual(["#VALUE!", true, 1]);
    }

    // Blank rows in a curve and in options, and a blank that is joined to text.
    for (const options of ["C1:D4", '"sX=1%"&F1']) {
      expect(await load(pane, `=XVA.CVA(12,15,2,25%,3%,A1:B4,40%,E1:F4,,,,,,${options})`)).toBe(
        "Loaded XVA.CVA from H1.",
      );
      await expectAgreement(pane);
    }

    // A blank that an inner call is given.
    await load(pane, "=XVA.CVA(12+XVA.PRICE(12,15,2,25%,3%,,F1),15,2,25%,3%,5%,40%)");
    expect(Number(await pane.field("Spot").inputValue())).toBeCloseTo(zero ? 12 : 12.958992, 6);
    await expectAgreement(pane);
  });

  test("a set's ranges are priced or refused as by the formula that the pane inserts", async () => {
    const book = new Workbook("Sheet1", platform);
    const sheet = book.first;
    sheet.type("A1", [
      TRADES,
      ["A", "call", 15, 2, 1],
      ["", "", "", "", ""],
      ["A", "put", 9, 1, 2],
    ]);
    sheet.type("J1", MARKET);
    const pane = await open({ book });
    await calculateSet(pane, { Trades: "A:E", Market: "J1:M3" });
    const warnings = await pane.view.locator(".message").allInnerTexts();
    expect(warnings).toEqual(zero ? [] : [expect.stringMatching(/whole columns.*A1:E4/)]);
    book.select("O1");
    await pane.act("Insert formula");
    expect(sheet.formula("O1")).toContain(zero ? "(Sheet1!A:E," : "('Sheet1'!A1:E4,");
    expect(book.recalculate()).toEqual([]);
    expect(await pane.shownCva()).toBeCloseTo(sheet.value("P3"), 6);

    sheet.type("E4", "");
    const errors = book.recalculate();
    await calculateSet(pane, { Trades: "A1:E4" });
    if (zero)
      expect([sheet.value("P3"), await pane.shownCva()]).toEqual(
        Array(2).fill(expect.closeTo(-0.0536933, 6)),
      );
    else
      expect(errors).toEqual([
        `Sheet1!O1: #VALUE! ${await pane.view.getByRole("alert").innerText()}`,
      ]);
  });
});

test("an XVA call is loaded from within Excel's own functions, and from a name", async () => {
  const pane = await open();
  const { book } = pane;
  const curve = "XVA.HAZARD_CURVE({1,0.006;3,0.011},40%,3%)";
  const [, [, first], [, second]] = cells.HAZARD_CURVE(
    [
      [1, 0.006],
      [3, 0.011],
    ],
    0.4,
    0.03,
  ) as number[][];
  const fromCurve = cells.CVA(
    12,
    15,
    2,
    0.25,
    0.03,
    [
      [1, first],
      [3, second],
    ],
    0.4,
  );
  const flat = (hazard) => cells.CVA(12, 15, 2, 0.25, 0.03, hazard, 0.4);
  const broken = "XVA.HAZARD_CURVE({1,-1},40%,3%)";
  book.first.type("A1", 1);
  book.Names.Add("Theirs", `=${curve}`);
  book.Names.Add("Chosen", "=IF(Sheet1!$A$1=1,Theirs,5%)");
  const loadHazard = (hazard) => {
    book.first.type("H1", `=XVA.CVA(12,15,2,25%,3%,${hazard},40%)`);
    book.select("H1");
    return pane.act("Load selected cell");
  };
  for (const [hazard, cva] of [
    [`IF(A1,${curve},5%)`, fromCurve],
    [`IF(A1=2,${broken},5%)`, flat(0.05)],
    ["Theirs", fromCurve],
    ["IFERROR(INDEX(Theirs,3,2),9%)", flat(second)],
    ["Chosen", fromCurve],
    [`IFERROR(${broken},9%)`, flat(0.09)],
  ]) {
    expect([hazard, await loadHazard(hazard)]).toEqual([hazard, "Loaded XVA.CVA from H1."]);
    expect([hazard, await pane.shownCva()]).toEqual([hazard, expect.closeTo(cva as number, 6)]);
  }
  expect(await loadHazard(`INDEX(${broken},2,2)`)).toMatch(/^lambdaC could not be read. quotes/);
  expect(book.first.Names.all).toEqual([]);
});

test("Excel's own functions are loaded where the list separator is a semicolon", async () => {
  const pane = await open();
  const { book } = pane;
  book.listSeparator = ";";
  book.first.type("A1", [["a,b", 12]]);
  const formula =
    '=XVA.CVA(VLOOKUP("a,b",A1:B1,2,FALSE),MAX(1,15),SUM({0.5,1.5}),25%,3%,5%,40%,2%,40%)';
  expect(await load(pane, formula)).toBe("Loaded XVA.CVA from H1.");
  expect(await pane.view.locator(".formula").innerText()).toBe(`=XVA.CVA(${PAPER})`);
  expect(book.first.Names.all).toEqual([]);
});

test("a set's table may be a named constant", async () => {
  const pane = await open();
  const { book } = pane;
  book.first.type("A1", [TRADES, ["A", "call", 15, 2, 1]]);
  book.Names.Add("Market", '={"underlying","spot","vol";"A",12,0.25}');
  book.Names.Add("Rho", "=0.3");
  await calculateSet(pane, { Trades: "A1:E2", Market: "Market", Correlation: "Rho" });
  expect(await pane.shownCva()).toBe(-0.0536933);
  book.select("H1");
  await pane.act("Insert formula");
  expect(book.first.formula("H1")).toMatch(/A1:E2,Market,.*,Rho\)$/);
});

test("on the web, more formulas than one request or response holds are pointed at the block", async () => {
  const book = new Workbook("Sheet1", "web");
  const formula = `=XVA.CVA(${PAPER})${`+N("${"x".repeat(250)}")`.repeat(27)}`;
  const range = book.first.type("A1", Array(800).fill([formula]));
  book.select("A:A");
  const pane = await open({ book });
  await pane.go("Method");
  expect(await pane.act(POINT)).toBe("Pointed 800 formulas at XVA_METHOD and XVA_OPTIONS.");
  expect(range.Formulas.filter(([each]) => !each.includes("XVA_METHOD"))).toEqual([]);
});

test("pointing that Excel stops part of the way says so, and can be undone", async () => {
  const pane = await open();
  const sheet = pane.book.first;
  const original = Array(5).fill([`=XVA.CVA(${PAPER})`]);
  const range = sheet.type("A1", original);
  sheet.locked = ["A4"];
  pane.book.select("A1:A5");
  await pane.go("Method");
  expect(await pane.act(POINT)).toMatch(
    /^Pointed 3 formulas .* the other 2 formulas. .* is protected/,
  );
  await pane.button("Undo").click();
  await pane.page.getByText("Put back 3 formulas.").waitFor();
  expect(range.Formulas).toEqual(original);
});

test("a 1904 workbook is warned where its dates meet written ones, and only there", async () => {
  const pane = await open();
  const { book } = pane;
  const serial = (...date) => book.Functions.Date(...(date as [number, number, number])).Value;
  const warnings = async () => (
    await pane.settled(),
    pane.view.locator(".message").allInnerTexts()
  );
  const mixed = [expect.stringMatching(/from 1904.*2026-01-01 is 44561/)];
  const loadDated = (asOf) => {
    book.first.type("F1", [[serial(2031, 1, 1), serial(2026, 1, 1)]]);
    return load(pane, `=XVA.CVA(12,15,F1,25%,3%,5%,40%,,,,,,,${asOf})`);
  };
  await loadDated('"asOf=2026-01-01"');
  expect(await warnings()).toEqual([]);
  const right = await pane.shownCva();

  book.firstYear = 1904;
  await loadDated('"asOf=2026-01-01"');
  expect(await warnings()).toEqual(mixed);
  await pane.go("Risk");
  expect(await warnings()).toEqual(mixed);
  await pane.go("Price");
  await loadDated('"asOf="&G1');
  expect([await warnings(), await pane.shownCva()]).toEqual([[], right]);

  book.first.type("A1", [TRADES, ["A", "call", 15, serial(2031, 1, 1), 1]]);
  book.first.type("J1", MARKET);
  await pane.go("Netting");
  await pane.unfold("Market and funding");
  await calculateSet(pane, { Trades: "A1:E2", Market: "J1:M2", "Valuation date": "2026-01-01" });
  expect(await warnings()).toEqual(mixed);
  await calculateSet(pane, { "Valuation date": "44561" });
  expect(await warnings()).toEqual([]);
});
