import { cells } from "../../src/cells/index";
import version1 from "./fixtures/state-version-1.json";
import { PAPER, PAPER_ARGS, usePanes } from "./support/pane";

const open = usePanes();
const KEY = "xva.pane";
/** Office keeps each setting as JSON, and ours is itself JSON text. */
const stored = (text) => ({ [KEY]: JSON.stringify(text) });
const saved = (pane, text) =>
  pane.page.waitForFunction(
    ([key, part]) => (window as any).excelHost.settings[key]?.includes(part),
    [KEY, text],
  );
const theme = (pane) => pane.page.evaluate(() => document.documentElement.dataset.theme);
/** Longer than the pauses before the pane saves or calculates. */
const pause = (pane) => pane.page.waitForTimeout(800);

test("inputs are kept with the workbook once one is changed, and not before", async () => {
  const first = await open();
  await pause(first);
  expect(await first.savedSettings()).toEqual({});
  await first.fill({ Spot: "13.75" });
  await saved(first, "13.75");
  const second = await open({ settings: await first.savedSettings() });
  expect(await second.field("Spot").inputValue()).toBe("13.75");
});

test("a workbook saved by version 1 opens with every input in its view, and is not written to", async () => {
  const settings = stored(JSON.stringify(version1));
  const pane = await open({ settings });
  expect(await pane.view.locator(".formula").innerText()).toMatch(/^=XVA.TOTAL\(50,55,"18M"/);
  expect(await pane.button("A swap").count()).toBe(0);
  const { trade, price, method, ...others } = version1;
  // Paths is stored too, but the heat kernel has no such setting.
  const sections = {
    ...others,
    price: { ...trade, ...price },
    method: [method.method, method.tolerance],
  };
  for (const view of ["Price", "Risk", "Surface", "Netting", "Method", "Convergence", "Formula"]) {
    await pane.go(view);
    const shown = await pane.view
      .locator("input, select, textarea")
      .evaluateAll((all) => all.map(({ value }) => value));
    expect(shown).toEqual(expect.arrayContaining(Object.values(sections[view.toLowerCase()])));
  }
  expect(await pane.savedSettings()).toEqual(settings);
});

test("a first visit has one row of tabs, and offers three examples that each end in a result", async () => {
  const pane = await open({ viewport: { width: 320, height: 600 } });
  const tops = await pane.page
    .getByRole("tab")
    .evaluateAll((tabs) => tabs.map((tab) => tab.offsetTop));
  expect(new Set(tops).size).toBe(1);
  await pane.act("A swap");
  const swap = [0.032, 0.03, 10, 0.009, ...PAPER_ARGS.slice(4), "payer swap", 1e7];
  expect(await pane.shownCva()).toBeCloseTo(cells.CVA(...swap), 1);
  await pane.act("An option");
  expect(await pane.shownCva()).toBe(-0.0536933);
  await pane.act("A portfolio");
  await pane.settled();
  expect((await pane.table("Netting sets")).at(-1).slice(0, 2)).toEqual([
    "Total",
    expect.stringMatching(/^−[\d,]+ ± \d+$/),
  ]);
  const { y, height } = await pane.view.locator("tr.strong").boundingBox();
  expect(y + height).toBeLessThan(600);
});

test.each([
  ['{"version":1,"tra', /are damaged/],
  ['{"version":2,"trade":{}}', /newer version/],
])("stored inputs %s are left alone until the user says so", async (text, warning) => {
  const pane = await open({ settings: stored(text) });
  expect(await pane.page.locator("main > .message").innerText()).toMatch(warning);
  await pane.fill({ Spot: "13.75" });
  await pause(pane);
  expect(await pane.savedSettings()).toEqual(stored(text));
  await pane.button("Replace them with mine").click();
  await saved(pane, "13.75");
});

test.each([
  ["with office.js", undefined],
  ["without office.js", /office\.js/],
])("a plain browser %s prices, copies and remembers", async (_, block) => {
  const pane = await open({ plainBrowser: true, block });
  expect(await pane.shownCva()).toBe(-0.0536933);
  expect(
    await pane.page.getByRole("button", { name: /Insert|Load selected|To sheet/ }).count(),
  ).toBe(0);
  await pane.act("Copy formula");
  expect(await pane.copied()).toBe(`=XVA.CVA(${PAPER})`);
  await pane.fill({ Spot: "13.75" });
  await pane.page.waitForFunction((key) => localStorage.getItem(key)?.includes("13.75"), KEY);
  await pane.page.reload();
  expect(await pane.field("Spot").inputValue()).toBe("13.75");
  await pane.go("Method");
  await pane.act("Copy settings block");
  expect(await pane.copied()).toBe("XVA_METHOD\tauto\nXVA_OPTIONS\t");
  await pane.go("Examples");
  await pane.act("Copy: Basics");
  expect((await pane.copied()).split("\n")[18]).toMatch(/^CVA\t=XVA.CVA\(\$B\$5/);
});

test("the pane starts even if office.js loads only in part and never gets ready", async () => {
  const pane = await open({ plainBrowser: true, block: /o15apptofilemappingtable|excel-/ });
  expect(await pane.shownCva()).toBe(-0.0536933);
});

test("with storage, the clipboard and the charts all out of reach, it says so and still prices", async () => {
  function refuse() {
    const deny = () => {
      throw new DOMException("Denied", "SecurityError");
    };
    Object.defineProperty(window, "localStorage", { get: deny });
    navigator.clipboard.writeText = deny;
  }
  const pane = await open({ plainBrowser: true, block: /office\.js|charts/, beforeLoad: refuse });
  await pane.fill({ Quantity: "10" });
  await pane.page.getByText("could not be saved").waitFor();
  await pane.view.getByText("The chart could not be drawn").waitFor();
  await pane.view.getByText("−0.536933", { exact: true }).waitFor();
  await pane.act("Copy formula");
  expect(await pane.page.getByLabel("Text to copy").inputValue()).toBe(`=XVA.CVA(${PAPER},,10)`);
});

test("Office's theme wins over the system's, which is followed otherwise", async () => {
  expect(
    await theme(await open({ theme: { bodyBackgroundColor: 0x262626 }, colorScheme: "light" })),
  ).toBe("dark");
  expect(
    await theme(await open({ theme: { bodyBackgroundColor: 0xffffff }, colorScheme: "dark" })),
  ).toBe("light");
  const pane = await open({ colorScheme: "dark" });
  expect(await theme(pane)).toBe("dark");
  await pane.page.emulateMedia({ colorScheme: "light" });
  await pane.page.locator("html[data-theme=light]").waitFor();
});

test("a stored simulation does not start, nor do charts load, until the pane is opened", async () => {
  const state = { version: 1, method: { method: "mc", paths: "1024" } };
  const pane = await open({ settings: stored(JSON.stringify(state)) });
  await pause(pane);
  expect(await pane.view.locator(".headline").count()).toBe(0);
  expect(pane.requests.filter((url) => /charts/.test(url))).toEqual([]);
  await pane.setPaneVisible(true);
  expect(await pane.shownCva()).toBeLessThan(0);

  await pane.setPaneVisible(false);
  await pane.button("Surface").dispatchEvent("click");
  await pause(pane);
  expect(await pane.view.locator(".chart").count()).toBe(0);
  await pane.setPaneVisible(true);
  await pane.view.locator(".plot").first().waitFor();
});

test("where Excel says that the pane starts open or closed, it does not wait for the pointer", async () => {
  const state = { version: 1, method: { method: "mc", paths: "1024" } };
  const closed = await open({ startsOpen: false });
  const opened = await open({ settings: stored(JSON.stringify(state)), startsOpen: true });
  expect(await opened.shownCva()).toBeLessThan(0);
  expect(await closed.view.locator(".headline").count()).toBe(0);
  await closed.setPaneVisible(true);
  expect(await closed.shownCva()).toBe(-0.0536933);
});

test("the keyboard alone reaches the formula box, evaluates, and answers a question", async () => {
  const pane = await open();
  const press = async (...keys) => {
    for (const key of keys) await pane.page.keyboard.press(key);
  };
  const focused = () => pane.page.evaluate(() => document.activeElement!.textContent);
  await press("Tab", "End", "Tab", "Tab", "Enter");
  await pane.field("Formula").waitFor();
  await press("Tab", "Enter");
  expect(await pane.view.locator(".answer").innerText()).toBe("−0.05369330656");

  pane.book.first.type("A1", "taken");
  await press("Tab", "Tab", "Tab", "Enter");
  await pane.page.getByRole("dialog").waitFor();
  expect(await focused()).toBe("Cancel");
  await press("Tab", "Enter");
  await pane.page.getByText("Wrote the formula").waitFor();
  expect(await focused()).toBe("Insert formula");
});

test("the formula box shows a table as a table, text as text, and the cell's message", async () => {
  const pane = await open();
  await pane.go("Formula");
  const evaluate = async (Formula) => (
    await pane.fill({ Formula }),
    pane.button("Evaluate").click()
  );
  await evaluate('XVA.HAZARD_CURVE({"1Y","60bp";"3Y","110bp"},40%,3%)');
  await pane.settled();
  expect((await pane.table("Result")).map((row) => row.slice(0, 2))).toEqual([
    ["1", "0.0101009"],
    ["3", "0.0230445"],
  ]);
  await evaluate('="<b>x</b>"');
  expect(await pane.view.locator(".answer").innerText()).toBe("<b>x</b>");
  await evaluate("=XVA.CVA(12,15,2,25,3%,5%,40%)");
  expect(await pane.view.getByRole("alert").innerText()).toMatch(/sigma is 25.*25% or 0.25/);
});
