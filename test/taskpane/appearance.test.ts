/** Set XVA_SCREENSHOTS to a folder to keep a picture of everything that is checked here. */
import axe from "axe-core";
import { usePanes } from "./support/pane";

const open = usePanes();
const FOLDER = process.env.XVA_SCREENSHOTS;
/** Contrast does not depend on the width, nor structure on the theme, so two looks serve for axe. */
const LOOKS = [
  [320, "light"],
  [1100, "dark"],
  ...(FOLDER
    ? [
        [1100, "light"],
        [320, "dark"],
      ]
    : []),
];

async function check(pane, name, looks) {
  const { page } = pane;
  for (const [width, colorScheme] of looks) {
    await page.setViewportSize({ width, height: 760 });
    await page.emulateMedia({ colorScheme });
    await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
    await pane.settled();
    await page.evaluate(() => scrollTo(0, 0));
    if (FOLDER)
      await page.screenshot({
        path: `${FOLDER}/${name}-${width}-${colorScheme}.png`,
        fullPage: true,
      });
    expect([name, await page.evaluate(() => document.documentElement.scrollWidth)]).toEqual([
      name,
      width,
    ]);
    const { violations } = await page.evaluate(() =>
      (window as any).axe.run({ resultTypes: ["violations"] }),
    );
    expect(violations.map(({ id, nodes }) => `${name}: ${id} at ${nodes[0].html}`)).toEqual([]);
  }
}

const SCENES = {
  price: async () => {},
  async "price-terms"(pane) {
    for (const title of ["Credit", "Collateral", "Market and funding"]) await pane.unfold(title);
    await pane.fill({ "Their credit": "quotes", "Agreement (CSA)": "delayed", Volatility: "25" });
  },
  async swap(pane) {
    await pane.fill({ Type: "payer swaption", Expiry: "3", "Forward par rate": "" });
    await pane.fill({ "Rates from": "quotes", "Volatility from": "quotes" });
    await pane.fill({
      "Par swap rates: tenor and rate": "1Y 2.5%\n5Y 3.2%\n10Y 3.6%",
      "Normal volatilities: expiry and vol": "1Y 105bp\n2Y 100bp\n5Y 90bp",
    });
    await pane.unfold("Swap terms");
  },
  async "whole-price"(pane) {
    await pane.button("A swap").click();
    await pane.button("Hide the examples").click();
    for (const title of ["Collateral", "Initial margin", "Capital", "Wrong-way"])
      await pane.unfold(title);
    await pane.fill({
      Maturity: "2",
      "Agreement (CSA)": "delayed",
      "Initial margin": "model",
      "Cost of capital": "10%",
    });
  },
  async "swap-risk"(pane) {
    await pane.fill({ Type: "payer swap", Maturity: "3", "Rates from": "curve" });
    await pane.fill({ "Zero curve: time and rate": "1Y 2.5%\n5Y 3.2%\n10Y 3.6%" });
    await pane.go("Risk");
    for (const label of ["By bucket", "With errors"]) await pane.field(label).check();
  },
  async question(pane) {
    pane.book.first.type("A1", "=SUM(B1:B9)");
    await pane.button("Insert formula").click();
  },
  async method(pane) {
    await pane.go("Method");
    await pane.fill({ Method: "fd", "Grid spacing, dx": "2^-6" });
  },
  async convergence(pane) {
    await pane.go("Examples");
    await pane.act("Run: Monte Carlo error");
    await pane.unfold("The numbers");
  },
  async surface(pane) {
    await pane.go("Price");
    await pane.fill({ Type: "american put", Strike: "12" });
    await pane.go("Method");
    await pane.fill({ Method: "fd", Tolerance: "1e-3" });
    await pane.go("Surface");
    await pane.view.getByRole("application").first().press("Home");
  },
  async risk(pane) {
    await pane.fill({ Type: "forward", Strike: "12" });
    await pane.go("Risk");
    await pane.fill({ "Agreement (CSA)": "delayed" });
  },
  async netting(pane) {
    await pane.go("Netting");
    await pane.unfold("Method");
    await pane.fill({ Paths: "1024" });
    await pane.button("Calculate").click();
  },
  async "netting-ranges"(pane) {
    await pane.go("Netting");
    const sheet = pane.book.first;
    const trade = (i) => [
      `EQD-2026-${1000 + i}`,
      "ACME",
      "put",
      90 + i,
      "18M",
      500 * (i % 4),
      4000,
      "Flow",
    ];
    sheet.type("A1", [
      ["Id", "Underlying", "Type", "Strike", "Maturity", "Quantity", "MtM", "Desk"],
      ...Array.from({ length: 12 }, (_, i) => trade(i)),
    ]);
    sheet.type("K1", [
      ["Underlying", "Spot", "Vol"],
      ["ACME", 100, 0.2],
    ]);
    await pane.fill({ "Trades and market": "ranges", Trades: "A1:H13", Market: "K1:M2" });
    await pane.button("Calculate").click();
  },
  async portfolio(pane) {
    await pane.go("Portfolio");
    await pane.unfold("Accuracy");
    await pane.fill({ Paths: "256" });
    await pane.button("Calculate").click();
  },
  async "portfolio-files"(pane) {
    await pane.go("Portfolio");
    await pane.fill({ Tables: "files" });
    const file = { name: "Blotter at the end of the fourth quarter.csv", mimeType: "text/csv" };
    await pane.view
      .locator("[type=file]")
      .first()
      .setInputFiles({ ...file, buffer: Buffer.from("") });
  },
  async formula(pane) {
    await pane.go("Formula");
    await pane.fill({ Formula: "=XVA.GREEKS(12, 15, 2, 25%, 3%, 5%, 40%)" });
    await pane.button("Evaluate").click();
  },
  examples: (pane) => pane.go("Examples"),
};

/** Scenes that can follow one another share a page, which is slow to open. */
const TOURS = [
  ["price", "price-terms", "examples", "formula"],
  ["swap", "question"],
  ["whole-price", "portfolio", "portfolio-files"],
  ["swap-risk", "netting", "netting-ranges"],
  ["risk", "method", "convergence", "surface"],
];

test.each(TOURS.map((tour) => [tour]))(
  "%j fit the window and have no axe violation, light and dark",
  async (tour) => {
    const pane = await open();
    await pane.page.evaluate(axe.source);
    for (const [i, name] of tour.entries()) {
      await SCENES[name](pane);
      // Each scene starts in the look that the last one ended in, which saves a redraw.
      await check(pane, name, i % 2 ? [...LOOKS].reverse() : LOOKS);
    }
  },
);
