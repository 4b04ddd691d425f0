import { cells } from "../../../src/cells/index";
import { BLOTTER, COUNTERPARTIES } from "../../cells/portfolio/support";
import { MARKET, replaceColumn } from "../../cells/support";
import { expectRounded, numberIn, usePanes } from "../support/pane";
import { Workbook } from "../support/workbook";

const open = usePanes();
const expected = cells.PORTFOLIO(BLOTTER, COUNTERPARTIES, MARKET, 0.03, 0.01, 0.4, 0.3);
const TOTAL = expected[0].indexOf("Total");

async function calculate(pane) {
  await pane.button("Calculate").click();
  await pane.settled();
}

async function expectReport(pane, report = expected) {
  const rows = await pane.table("Netting sets");
  expect(rows).toHaveLength(report.length - 1);
  rows.forEach((row, i) => expectRounded(row[1], report[i + 1][TOTAL]));
}

async function withFiles(texts: string[]) {
  const pane = await open({ plainBrowser: true });
  await pane.go("Portfolio");
  await pane.fill({ Tables: "files", "Correlation of all pairs": "0.3" });
  for (const [i, text] of texts.entries()) {
    const file = { name: `table ${i + 1}.csv`, mimeType: "text/csv", buffer: Buffer.from(text) };
    await pane.view.locator("[type=file]").nth(i).setInputFiles(file);
  }
  return pane;
}

const csv = (rows, delimiter = ",") => rows.map((row) => row.join(delimiter)).join("\r\n");

test("ranges give the cell's report, its bars, a sheet of it and a live formula", async () => {
  const book = new Workbook();
  const named = (rows) =>
    rows.map((row) => row.map((cell) => (cell === "Cedar" ? "'=Cedar" : cell)));
  book.first.type("A1", named(BLOTTER));
  book.first.type("K1", named(COUNTERPARTIES));
  book.Names.Add("Market", book.first.type("S1", MARKET));
  const pane = await open({ book });
  await pane.go("Portfolio");
  await pane.fill({
    Tables: "ranges",
    Trades: "A1:H7",
    Counterparties: "K1:P5",
    Market: "Market",
    Correlation: "0.3",
  });
  await calculate(pane);
  await expectReport(pane);
  const bars = await pane.view
    .getByRole("img", { name: /^Largest counterparties/ })
    .getAttribute("aria-label");
  const alder = /Alder (\S+?)(;|\.$)/.exec(bars)![1];
  expect(numberIn(alder)).toBeCloseTo(Number(expected[1][TOTAL]) + Number(expected[2][TOTAL]), 3);

  book.select("A20");
  expect(await pane.act("Insert formula")).toMatch(/^Wrote the formula/);
  expect(await pane.act("To sheet: report")).toBe("Added the sheet “XVA portfolio”.");
  expect(book.last.value("A7")).toBe("=Cedar");
  expect(book.last.value("I9")).toBeCloseTo(expected[5][TOTAL] as number, 9);

  expect(await pane.act("Open Alder, ISDA in Netting")).toBe(
    'Opened a copy of "Alder", set "ISDA".',
  );
  expect(await pane.shownCva()).toBeCloseTo(expected[2][4] as number, 4);
});

test("a set opens with the dates that only the whole blotter explains", async () => {
  const dates = ["25/03/2028", ...Array(5).fill("02/03/2028")];
  const trades = replaceColumn(BLOTTER, 6, "maturity", ...dates);
  const pane = await withFiles([csv(trades), csv(COUNTERPARTIES), csv(MARKET)]);
  await pane.unfold("Other terms");
  await pane.fill({ "Valuation date": "2027-01-01" });
  await calculate(pane);
  const report = cells.PORTFOLIO(
    trades,
    COUNTERPARTIES,
    MARKET,
    0.03,
    0.01,
    0.4,
    0.3,
    null,
    "asOf=2027-01-01",
  );
  await expectReport(pane, report);
  expect(await pane.act("Open Cedar in Netting")).toBe('Opened a copy of "Cedar".');
  expect(await pane.shownCva()).toBeCloseTo(report[3][4] as number, 4);
});

test("a file whose decimal mark is in doubt is refused in the pane's words, until the mark is chosen", async () => {
  const trades = replaceColumn(BLOTTER, 5, "strike", 100, 90, "50,500", 20, 101, 45);
  const blotter = csv(replaceColumn(trades, 6, "maturity", 2, 1, 3, "18M", 2, 1), ";");
  const pane = await withFiles([blotter, csv(COUNTERPARTIES), csv(MARKET)]);
  await calculate(pane);
  expect(await pane.view.getByRole("alert").innerText()).toBe(
    'table 1.csv row 4 has "50,500", which could be 50500 or 50.500. Choose its decimal mark, under the files.',
  );
  await pane.fill({ "Decimal mark": "comma" });
  await calculate(pane);
  await expectReport(pane);
});

test("the rates may be a typed curve, which is drawn, and capital adds its column", async () => {
  const pane = await withFiles([csv(BLOTTER), csv(COUNTERPARTIES), csv(MARKET)]);
  await pane.unfold("Capital");
  await pane.unfold("Accuracy");
  await pane.fill({
    "Rates from": "curve",
    "Zero curve: time and rate": "1Y 1%\n5Y 6%",
    "Cost of capital": "10%",
    Paths: "256",
  });
  await calculate(pane);
  const curve = [
    [1, 0.01],
    [5, 0.06],
  ];
  await expectReport(
    pane,
    cells.PORTFOLIO(
      BLOTTER,
      COUNTERPARTIES,
      MARKET,
      curve,
      0.01,
      0.4,
      0.3,
      null,
      "capitalCost=10%; paths=256",
    ),
  );
  expect(await pane.view.locator("thead th").allInnerTexts()).toContain("KVA");
  expect(await pane.view.locator(".chart h2").last().innerText()).toBe("Rates, as read");
});

test("a long run shows its progress, and Cancel frees the workers", async () => {
  const pane = await withFiles([csv(BLOTTER), csv(COUNTERPARTIES), csv(MARKET)]);
  await pane.unfold("Accuracy");
  await pane.fill({ Paths: "1e7" });
  await pane.button("Calculate").click();
  await pane.page.waitForFunction(
    () => document.querySelector<HTMLProgressElement>("#view-Portfolio progress")!.value > 0,
  );
  await pane.button("Cancel").click();
  await pane.view.getByText("Cancelled.").waitFor();
  await pane.fill({ Paths: "" });
  await calculate(pane);
  await expectReport(pane);
});

test("the example's set of swaps and FX opens in Netting with the same CVA", async () => {
  const pane = await open();
  await pane.go("Portfolio");
  await pane.unfold("Our credit");
  await pane.fill({
    "Our credit": "quotes",
    "Our CDS quotes: tenor and spread": "1Y 60bp\n5Y 160bp",
  });
  await pane.unfold("Accuracy");
  await pane.fill({ Paths: "256" });
  await calculate(pane);
  await pane.act("To sheet: report");
  const report = pane.book.last.GetRange("A5:E10").Values;
  const cva = report.find(([name]) => name === "Cèdre Énergie")[4];
  expect(await pane.act("Open Cèdre Énergie in Netting")).toBe('Opened a copy of "Cèdre Énergie".');
  await pane.settled();
  await pane.act("To sheet: Netting benefit in CVA");
  expect(pane.book.last.value("B6") / cva).toBeCloseTo(1, 12);
});
