/** Opens the built pane in Chromium, under the real office.js, over a simulated workbook. */
import { tabOf } from "../../../src/taskpane/view-names";
import { launchBrowser, openAddin } from "../../office/harness";
import { Workbook } from "./workbook";

/** The paper's call, as arguments, and its exact figures. */
export const PAPER = "12,15,2,25%,3%,5%,40%,2%,40%";
export const PAPER_ARGS = [12, 15, 2, 0.25, 0.03, 0.05, 0.4, 0.02, 0.4];
export const PAPER_VALUE = 0.958991807462929;
export const PAPER_TOTAL = -0.0751706291790274;

/** A number as the pane shows it, without any ± or remark after it. */
export const numberIn = (text) =>
  Number(text.replace(/^≈ /, "").split(/\s/)[0].replaceAll("−", "-").replaceAll(",", ""));

/** What is shown is `value`, rounded at its last digit, which is the first of any ± beside it. */
export function expectRounded(text, value) {
  const [shown, noise] = text.split(/\s± /);
  const unit = noise
    ? 10 ** Math.floor(Math.log10(numberIn(noise)) + 1e-9)
    : 10 ** -(shown.split(".")[1]?.length ?? 0);
  expect(numberIn(shown) / unit).toBeCloseTo(Math.round(value / unit), 6);
}

export async function openPane(browser, { book = new Workbook(), ...options }: any = {}) {
  const addin = await openAddin(browser, {
    viewport: { width: 350, height: 800 },
    workbook: book.answer,
    platform: book.platform,
    ...options,
  });
  const { page } = addin;
  page.setDefaultTimeout(30_000);
  await page.getByRole("tab", { name: "Trade" }).waitFor();
  const view = page.locator(".view:not([hidden])");
  const field = (label) => view.getByLabel(label, { exact: true });
  const button = (name) => page.getByRole("button", { name, exact: true });
  const pane = {
    ...addin,
    book: book as Workbook,
    view,
    field,
    button,
    async go(name) {
      await page.getByRole("tab", { name: tabOf(name) }).click();
      if (name !== tabOf(name)) await button(name).click();
    },
    unfold: (title) => view.locator("details:not([open]) > summary", { hasText: title }).click(),

    /** Types into text fields, and picks from lists by value. */
    async fill(values) {
      for (const [label, value] of Object.entries<string>(values)) {
        const isList = await field(label).evaluate(({ tagName }) => tagName === "SELECT");
        await (isList ? field(label).selectOption({ value }) : field(label).fill(value));
      }
    },

    /** Waits until the open view has calculated and drawn everything. */
    async settled() {
      await page.evaluate(
        () => new Promise((done) => requestAnimationFrame(() => setTimeout(done, 200))),
      );
      await page.waitForFunction(
        () =>
          !document.querySelector(".view:not([hidden]) :is(progress, .outdated, .picture:empty)"),
      );
    },

    /** Clicks, answers the question if one is given, and gives the notice that follows. */
    async act(name, answer?) {
      if (await button("Dismiss").isVisible()) await button("Dismiss").click();
      await button(name).click();
      if (answer) await page.getByRole("dialog").getByRole("button", { name: answer }).click();
      return page.locator(".notice p").innerText();
    },

    /** The rows of a table, as text. */
    table: (name) =>
      view
        .getByRole("group", { name, exact: true })
        .locator("tbody tr")
        .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.innerText))),

    async shownCva() {
      await pane.settled();
      return numberIn(await view.locator(".headline dd").first().innerText());
    },

    copied: () => page.evaluate(() => navigator.clipboard.readText()),
  };
  return pane;
}

/** Gives a test file its browser. Each pane is closed after its test, and must have raised no error. */
export function usePanes() {
  let browser;
  const opened: any[] = [];
  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser.close());
  afterEach(async () => {
    const panes = opened.splice(0);
    await Promise.all(panes.map((pane) => pane.close()));
    const errors = panes.flatMap(({ errors, book }) => [...errors, ...book.faults]);
    // In a plain browser office.js tries to send telemetry, which the page's policy blocks.
    expect(errors.filter((error) => !error.includes("telemetryservice"))).toEqual([]);
  });
  return async (options?) => {
    const pane = await openPane(browser, options);
    opened.push(pane);
    return pane;
  };
}
