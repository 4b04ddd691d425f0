import { cells } from "../../../src/cells/index";
import { numberIn, usePanes } from "../support/pane";
import { Workbook } from "../support/workbook";

const open = usePanes();
const CREDIT = [0.05, 0.4, 0.02, 0.4];
const CURVE = [
  ["time", "zero"],
  ["1Y", 0.025],
  ["5Y", 0.032],
];
const pasted = (rows) => rows.map((row) => row.join("\t")).join("\n");

/** A chart's lines, through the sheet that it writes. */
async function linesOf(pane, title) {
  await pane.act(`To sheet: ${title}`);
  const lines = pane.book.last.charts[0].series.map(({ Name, x, y }) => [
    Name,
    x.Values.map(([time], i) => [time, y.Values[i][0]]),
  ]);
  return Object.fromEntries(lines);
}

test("a swap on a curve and quotes is loaded, priced and drawn as it was read", async () => {
  const book = new Workbook();
  book.first.type("A1", CURVE);
  book.first.type(
    "D1",
    '=XVA.CVA(0.032,0.03,5,{"1Y","100bp";"3Y","90bp"},A1:B3,5%,40%,2%,40%,"pay fixed",1e6,,,"payments=6M")',
  );
  expect(book.recalculate()).toEqual([]);
  book.select("D1");
  const pane = await open({ book });
  expect(await pane.act("Load selected cell")).toBe("Loaded XVA.CVA from D1.");
  expect(await pane.field("Par rate").inputValue()).toBe("3.2%");
  expect((await pane.shownCva()) / book.first.value("D1")).toBeCloseTo(1, 5);
  expect(await pane.view.locator(".message").count()).toBe(0);
  expect(await pane.field("Dividend yield").count()).toBe(0);

  const rates = await linesOf(pane, "Rates, as read");
  expect(rates.Zero.at(-1)).toEqual([5, expect.closeTo(3.2, 12)]);
  expect(rates.Forward.at(-1)).toEqual([5, expect.closeTo((5 * 3.2 - 2.5) / 4, 12)]);
  expect((await linesOf(pane, "Volatility, as read")).Quotes).toEqual([
    [1, expect.closeTo(100, 9)],
    [3, expect.closeTo(90, 9)],
  ]);
});

test("a swap's exposure drops at each payment, and its buckets add up", async () => {
  const pane = await open();
  await pane.fill({ Type: "payer swap", Maturity: "3", "Rates from": "curve" });
  await pane.fill({ "Zero curve: time and rate": pasted(CURVE) });
  await pane.go("Risk");
  for (const label of ["By bucket", "With errors"]) await pane.field(label).check();
  await pane.settled();
  const { EE } = await linesOf(pane, "Exposure profile");
  const [on, after] = EE.filter(([time]) => Math.abs(time - 2) < 1e-6);
  expect(after[1]).toBeLessThan(0.7 * on[1]);

  const rows = await pane.table("Sensitivities");
  const rho = (bucket) => numberIn(rows.find(([name]) => name === `Rho${bucket}\nper bp`)[2]);
  expect((rho(" 1Y") + rho(" 5Y")) / rho("")).toBeCloseTo(1, 2);
  expect(rows[0][3]).toMatch(/\n± /);
});

test("the other views work on a swap, or say why not", async () => {
  const pane = await open();
  await pane.fill({ Type: "receiver swap", Maturity: "2" });
  await pane.go("Method");
  await pane.settled();
  const totals = (await pane.table("All methods")).map((row) => numberIn(row[1].split("\n")[0]));
  const exact = cells.TOTAL(0.032, 0.03, 2, 0.009, 0.03, ...CREDIT, "receiver swap", 1e7);
  expect(totals).toHaveLength(5);
  for (const total of totals) expect(total / exact).toBeCloseTo(1, 1);
  await pane.go("Convergence");
  await pane.button("Run").click();
  await pane.settled();
  expect(await pane.view.getByRole("alert").allInnerTexts()).toEqual([]);
  expect(await pane.view.locator(".chart").count()).toBe(1);
  await pane.go("Surface");
  expect(await pane.view.getByText(/no grid of spots for a swap/).innerText()).toMatch(/LADDER/);

  await pane.go("Price");
  await pane.fill({ Type: "payer swaption" });
  await pane.go("Convergence");
  expect(await pane.field("Method").locator("option").allInnerTexts()).toEqual([
    "Monte Carlo",
    "Quasi-Monte Carlo",
  ]);
});

test("a set's netting benefit prices each trade alone on the set's own curve and quotes", async () => {
  const pane = await open();
  await pane.go("Netting");
  await pane.fill({ "Trades and market": "pasted", "Rates from": "curve" });
  await pane.unfold("Swap terms");
  await pane.fill({
    Trades:
      "underlying,type,strike,maturity,quantity\nEUR,payer swap,3%,3,1e6\nEUR,receiver swap,3%,2,1e6",
    Market: "underlying,expiry,swapTerm,vol\nEUR,1Y,2Y,100bp\nEUR,2Y,1Y,90bp",
    "Zero curve: time and rate": pasted(CURVE),
    "Mean reversion": "3%",
  });
  await pane.button("Calculate").click();
  await pane.settled();
  expect(await pane.view.locator(".message").allInnerTexts()).toEqual([]);
  expect((await pane.view.locator(".chart h2").allInnerTexts()).slice(-2)).toEqual([
    "Rates, as read",
    "σ of rates, as fitted",
  ]);
  const quotes = [
    ["expiry", "swapTerm", "vol"],
    [1, 2, 0.01],
    [2, 1, 0.009],
  ];
  const options = "currency=EUR; reversion=3%";
  const alone = (type, T) => {
    const par = cells.SWAP_RATE(T, CURVE, options);
    return cells.CVA(par, 0.03, T, quotes, CURVE, ...CREDIT, type, 1e6, null, null, options);
  };
  await pane.act("To sheet: Netting benefit in CVA");
  const gross = alone("payer swap", 3) + alone("receiver swap", 2);
  expect(pane.book.last.value("B4") / gross).toBeCloseTo(1, 6);
});
