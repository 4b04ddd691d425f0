import { cells } from "../../../src/cells/index";
import { CORPORATE_BOOK } from "../../../src/taskpane/sheets/example-book";
import references from "../../reference/netting-set.json";
import { numberIn, usePanes } from "../support/pane";
import { Workbook } from "../support/workbook";

const open = usePanes();
const [{ inputs, expected }] = references as any[];
const IDS = ['=HYPERLINK("x")', "<img src=x onerror=alert(1)>", "007", "-1+1"];
const TRADES = [
  ["id", "underlying", "type", "strike", "maturity", "quantity"],
  ...inputs.trades.map((trade, i) => [IDS[i], ...Object.values(trade)]),
];
const MARKET = [Object.keys(inputs.market[0]), Object.values(inputs.market[0])];
const asTyped = (rows) =>
  rows.map((row) => row.map((cell) => (typeof cell === "string" ? `'${cell}` : cell)));
const pasted = (rows) => rows.map((row) => row.join("\t")).join("\n");

function deskBook() {
  const book = new Workbook("Bob's desk!");
  book.first.type("B2", asTyped(TRADES));
  book.Names.Add("Market", book.first.type("J2", MARKET));
  return book;
}

async function openNetting(options, values) {
  const pane = await open(options);
  await pane.go("Netting");
  await pane.fill(values);
  return pane;
}

async function calculate(pane) {
  await pane.button("Calculate").click();
  await pane.settled();
}

test("picked ranges give the reference figures, the netting benefit and the contributors", async () => {
  const book = deskBook();
  const pane = await openNetting({ book }, { "Trades and market": "ranges", Market: "Market" });
  book.select("C4");
  await pane.button("Use selection as trades").click();
  await pane.page.waitForFunction(() =>
    [...document.querySelectorAll("input")].some(({ value }) => value.endsWith("!B2:G6")),
  );
  await calculate(pane);
  expect(await pane.shownCva()).toBeCloseTo(expected.CVA, 4);
  expect(await pane.view.locator(".message, img").count()).toBe(0);
  expect(await pane.view.locator(".chart h2").allInnerTexts()).toEqual([
    "Exposure profile",
    "Netting benefit in CVA",
    "Largest contributors to CVA",
  ]);

  await pane.act("To sheet: Netting benefit in CVA");
  const alone = inputs.trades.map(({ type, strike, maturity, quantity }) =>
    cells.CVA(
      100,
      strike,
      maturity,
      0.2,
      0.03,
      0.05,
      0.4,
      0.02,
      0.4,
      type,
      quantity,
      null,
      null,
      "dividend=1%",
    ),
  );
  const gross = alone.reduce((sum, cva) => sum + cva);
  expect(book.last.value("B4")).toBeCloseTo(gross, 8);
  expect(book.last.value("B5")).toBeCloseTo(expected.CVA - gross, 4);

  await pane.act("To sheet: Largest contributors to CVA");
  const shares = book.last.GetRange("A4:B7").Values;
  expect(shares.map(([id]) => id).sort()).toEqual([...IDS].sort());
  expect(shares.reduce((sum, [, cva]) => sum + cva, 0)).toBeCloseTo(expected.CVA, 4);
  expect([...book.last.cells.values()].filter(({ formula }) => formula)).toEqual([]);

  book.select("A20");
  await pane.act("Insert formula");
  expect(book.first.formula("A20")).toBe(
    "=XVA.NET_BREAKDOWN('Bob''s desk!'!B2:G6,Market,3%,5%,40%,2%,40%)",
  );
  expect(book.recalculate()).toEqual([]);
  expect(book.first.value("B22")).toBeCloseTo(expected.CVA, 4);
});

test("a missing range, a bad row and a range that stops short are each pointed out", async () => {
  const book = deskBook();
  const pane = await openNetting(
    { book },
    { "Trades and market": "ranges", Trades: "Gone!A1:F5", Market: "Market" },
  );
  await calculate(pane);
  expect(await pane.view.getByRole("alert").innerText()).toMatch(/Gone!A1:F5 is not a range/);
  await pane.fill({ Trades: "B2:G5" });
  await calculate(pane);
  expect(await pane.view.locator(".message").innerText()).toMatch(
    /The row under .*B2:G5 is not empty/,
  );
  book.addTable("Deals", book.first.GetRange("B2:G6"));
  await pane.fill({ Trades: "Deals" });
  await calculate(pane);
  expect(await pane.shownCva()).toBeCloseTo(expected.CVA, 4);
  book.first.type("D6", "cliquet");
  await pane.fill({ Trades: "B:G" });
  await calculate(pane);
  expect(await pane.view.getByRole("alert").innerText()).toMatch(/row 6.*cliquet/);
  expect(await pane.view.locator(".headline").count()).toBe(0);
});

test("a NET_ formula is loaded into this view with its ranges", async () => {
  const book = deskBook();
  book.first.type(
    "A20",
    '=XVA.NET_ALLOCATION(B2:G6,Market,3%,5%,40%,2%,40%,,"two-way",,"thresholdC=50; thresholdB=80")',
  );
  book.select("A20");
  const pane = await open({ book });
  await pane.act("Load selected cell");
  expect(await pane.field("Trades").inputValue()).toBe("'Bob''s desk!'!B2:G6");
  await calculate(pane);
  expect(await pane.shownCva()).toBeCloseTo(references[1].expected.CVA, 3);
  expect(
    await pane.view.getByRole("img", { name: /^Netting benefit/ }).getAttribute("aria-label"),
  ).toMatch(/Collateral 4.631/);
});

test("in a plain browser it takes pasted tables, and copies ids as text", async () => {
  const pane = await openNetting(
    { plainBrowser: true },
    { "Trades and market": "pasted", Trades: pasted(TRADES), Market: pasted(MARKET) },
  );
  await calculate(pane);
  expect(await pane.shownCva()).toBeCloseTo(expected.CVA, 4);
  await pane.act("Copy data: Largest contributors to CVA");
  const copied = (await pane.copied()).split(/[\t\n]/);
  expect(copied).toEqual(expect.arrayContaining(IDS.map((id) => `'${id}`)));
  expect(copied.filter((cell) => cell.startsWith("="))).toEqual([]);
});

test("the trades are shown as they were read, with their notes, also when the pricing fails", async () => {
  const trades = [
    ["id", "underlying", "type", "strike", "maturity", "quantity", "MtM", "Trader"],
    ["007", "A", "call", 15, 2, 100, 90, "x"],
    ["T2", "B", "put", 9, "18M", -2, "", "x"],
    ["T3", "B", "put", 9, 1, 0, "", "x"],
  ];
  const market = [
    ["underlying", "spot", "vol"],
    ["A", 12, 0.25],
    ["B", 10, 0.3],
  ];
  const pane = await openNetting(
    {},
    {
      "Trades and market": "pasted",
      Trades: pasted(trades),
      Market: pasted(market),
      Correlation: "0.5",
    },
  );
  await pane.unfold("Method");
  await pane.fill({ "Method for the set": "fd" });
  await calculate(pane);
  expect(await pane.view.getByRole("alert").innerText()).toMatch(/fd/);
  expect(await pane.view.locator(".headline").count()).toBe(0);
  const rows = await pane.table("Trades as read");
  expect(rows).toEqual([
    ["007", "A", "call", "15", "2", "100", "95.8992", "90.0000", "5.89918"],
    [expect.stringMatching(/ignored.*Trader/)],
    ["T2", "B", "put", "9", "1.5", "−2", expect.any(String), "", ""],
    ["T3", "B", "put", "9", "1", "0", "0", "", ""],
    [expect.stringMatching(/quantity 0/)],
  ]);
  expect(numberIn(rows[2][6])).toBeCloseTo(cells.PRICE(10, 9, 1.5, 0.3, 0.03, "put", -2), 5);

  await pane.fill({ "Method for the set": "auto", Correlation: "1.5" });
  await calculate(pane);
  expect(await pane.view.getByRole("alert").innerText()).toMatch(/^correlation/);
  expect(await pane.table("Trades as read")).toEqual(rows);

  await pane.fill({ Correlation: "0.5" });
  await calculate(pane);
  expect((await pane.view.locator("h2").allInnerTexts()).slice(0, 2)).toEqual([
    "3 trades, as read",
    "Breakdown",
  ]);
});

test("a refused column can be ignored, in the pane and in its formulas, and loads back", async () => {
  const book = deskBook();
  book.first.type("H2", [["Counterparty"], ["X"], ["Y"], ["X"], ["Y"]]);
  const pane = await openNetting(
    { book },
    { "Trades and market": "ranges", Trades: "B2:H6", Market: "Market" },
  );
  await calculate(pane);
  expect(await pane.view.getByRole("alert").innerText()).toMatch(/Counterparty.*ignore/);
  await pane.fill({ "Columns to ignore": "Counterparty; sX=5%" });
  expect(await pane.view.getByRole("alert").innerText()).toMatch(/^Put commas/);
  await pane.fill({ "Columns to ignore": "Counterparty" });
  await calculate(pane);
  expect(await pane.shownCva()).toBeCloseTo(expected.CVA, 4);
  expect(await pane.view.locator(".message").count()).toBe(0);

  book.select("A20");
  await pane.act("Insert formula: trades");
  expect(book.first.formula("A20")).toMatch(/^=XVA.NET_TRADES\(.*,3%,,"ignore=Counterparty"\)$/);
  expect(book.recalculate()).toEqual([]);
  expect(book.first.GetRange("A21:A24").Values.flat()).toEqual(IDS);

  await pane.fill({ "Columns to ignore": "" });
  await pane.go("Price");
  await pane.act("Load selected cell");
  expect(await pane.field("Columns to ignore").inputValue()).toBe("Counterparty");
});

test("10,000 trades are shown a page at a time, and can be searched", async () => {
  const book = deskBook();
  const [header, [, ...terms]] = TRADES;
  const rows = Array.from({ length: 10_000 }, (_, i) => [
    `T${i + 1}`,
    ...terms.slice(0, -1),
    i === 7776 ? 0 : 1,
  ]);
  book.first.type("B2", [header, ...rows]);
  const pane = await openNetting(
    { book },
    { "Trades and market": "ranges", Trades: "B:G", Market: "Market" },
  );
  await pane.button("Calculate").click();
  const ids = async (status) => {
    await pane.view.getByText(status, { exact: true }).waitFor();
    return pane.view.locator(".trades tbody th").allInnerTexts();
  };
  expect(await ids("1 to 10 of 10,000 trades")).toEqual(rows.slice(0, 10).map(([id]) => id));
  await pane.button("Next").click();
  expect((await ids("11 to 20 of 10,000 trades"))[0]).toBe("T11");
  await pane.fill({ Find: "t10000" });
  expect(await ids("1 to 1 of 1 trade")).toEqual(["T10000"]);
  await pane.fill({ Find: "nothing" });
  expect(await ids("0 trades")).toEqual([]);
  await pane.fill({ Find: "", Show: "noted" });
  expect(await ids("1 to 1 of 1 trade")).toEqual(["T7777"]);
});

test("the corporate example is netted against each deal alone, and its cross-currency swap is one bar", async () => {
  const pane = await openNetting({}, {});
  await pane.unfold("Method");
  await pane.fill({ Paths: "1024" });
  await calculate(pane);
  expect(await pane.view.locator(".message").allInnerTexts()).toEqual([]);
  expect(await pane.view.locator(".headline dd").first().innerText()).toMatch(/^−8[\d,]+\n± \d+$/);

  const { trades, market, correlation, rates } = CORPORATE_BOOK;
  const terms = [market, rates.curves, 0.05, 0.4, 0.02, 0.4, correlation, null, null];
  const cvaOf = (rows) =>
    cells.NET_BREAKDOWN([trades[0], ...rows], ...terms, "currency=USD; paths=1024")[2][1] as number;
  const ids = [...new Set(trades.slice(1).map(([id]) => id))];
  const alone = ids.map((id) => cvaOf(trades.filter((row) => row[0] === id)));
  await pane.act("To sheet: Netting benefit in CVA");
  const [gross, , net] = pane.book.last.GetRange("B4:B6").Values.flat();
  // A deal alone has fewer factors than the set, and so other random numbers.
  expect(gross / alone.reduce((sum, cva) => sum + cva)).toBeCloseTo(1, 2);
  expect(net / cvaOf(trades.slice(1))).toBeCloseTo(1, 9);

  await pane.act("To sheet: Largest contributors to CVA");
  const shares = pane.book.last.GetRange("A4:B11").Values;
  expect(shares.map(([id]) => id).sort()).toEqual(ids.sort());
  expect(shares.reduce((sum, [, cva]) => sum + cva, 0) / net).toBeCloseTo(1, 9);
});

test("margin and wrong-way risk are steps from the trades alone to the set, which cannot be shared out", async () => {
  const pane = await openNetting(
    {},
    { "Trades and market": "pasted", Trades: pasted(TRADES), Market: pasted(MARKET) },
  );
  for (const title of ["Collateral", "Initial margin", "Capital", "Wrong-way", "Method"])
    await pane.unfold(title);
  await pane.fill({
    "Agreement (CSA)": "delayed",
    "Initial margin": "model",
    "Cost of capital": "10%",
    "Jump at default": "-30%",
    Paths: "256",
  });
  await calculate(pane);
  expect(await pane.view.locator(".message").allInnerTexts()).toEqual([]);
  expect((await pane.table("Breakdown")).map(([item]) => item)).toEqual(
    expect.arrayContaining(["MVA", "KVA"]),
  );
  expect(await pane.view.locator(".series-key").innerText()).toContain("Initial margin");
  await pane.view.getByText("Each is without netting").waitFor();
  await pane.act("To sheet: Netting benefit in CVA");
  const steps = pane.book.last.GetRange("A4:B8").Values;
  expect(steps.map(([label]) => label)).toEqual([
    "Trades alone",
    "Netting",
    "Collateral",
    "Wrong-way",
    "The set",
  ]);
  const options = "im=model; capitalCost=10%; defaultJump=-30%; paths=256";
  const whole = cells.NET_BREAKDOWN(
    TRADES,
    MARKET,
    0.03,
    0.05,
    0.4,
    0.02,
    0.4,
    null,
    "delayed",
    null,
    options,
  );
  expect(steps[4][1]).toBeCloseTo(whole[2][1] as number, 9);
});

test("a long simulation shows progress and can be cancelled", async () => {
  const pane = await openNetting({}, { "Trades and market": "example" });
  await pane.unfold("Method");
  await pane.fill({ Paths: "2097152" });
  await pane.button("Calculate").click();
  await pane.page.waitForFunction(
    () => (document.querySelector("#view-Netting progress") as HTMLProgressElement)?.value > 0,
  );
  await pane.button("Cancel").click();
  await pane.view.getByText("Cancelled.").waitFor();
  expect(await pane.view.locator(".headline").count()).toBe(0);
});
