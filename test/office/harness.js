/**
 * Opens the built add-in under Microsoft's real office.js. This exercises that runtime and our
 * bundle, and not Excel's formula parser, argument conversion, spilling or manifest loading.
 */
const fs = require("node:fs");
const path = require("node:path");
const { DEVELOPMENT_URL } = require("../../scripts/metadata");
const { launchBrowser } = require("./browser");
const { playExcel } = require("./host");

const SITE = path.resolve(process.env.XVA_SITE ?? path.join(__dirname, "../../dist/addin"));
const OFFICE_JS = path.join(__dirname, "../../node_modules/@microsoft/office-js/dist");
const OFFICE_URL = "https://appsforoffice.microsoft.com/lib/1/hosted/";

const REQUIREMENT_SETS = {
  ExcelApi: "1.16",
  CustomFunctions: "1.9",
  CustomFunctionsRuntime: "1.4",
  SharedRuntime: "1.1",
  Settings: "1.1",
  RichApiRuntime: "1.2",
};

/** What each Excel passes to a function for a blank cell. */
const BLANKS = { desktop: 0, web: null };
const PLATFORMS = Object.keys(BLANKS);
/** Stands for a blank cell among a call's arguments, where null is an omitted one. */
const BLANK = Symbol("blank cell");

function noWorkbook() {
  return { Error: { Code: "GeneralException", Message: "This test has no workbook." } };
}

/** Answers for the site and for office.js from disk, and refuses every other address. */
function answerRequest(route, { url, site, block }) {
  const address = route.request().url().split(/[?#]/)[0];
  if (block?.test(address)) return route.abort();
  if (!site && address.startsWith(url)) return route.continue();
  const [prefix, folder] = address.startsWith(url) ? [url, site] : [OFFICE_URL, OFFICE_JS];
  if (!address.startsWith(prefix)) return route.abort();
  const file = path.join(folder, address.slice(prefix.length));
  return route.fulfill(fs.existsSync(file) ? { path: file } : { status: 404 });
}

/**
 * @param browser from `launchBrowser`
 * @param [options.workbook] answers each `Excel.run` batch: `({ Actions, ObjectPaths }) => response`
 * @param [options.platform] one of `PLATFORMS`
 * @param [options.startsOpen] whether the pane is open at first; without it, Excel does not say
 * @param [options.settings] the document's settings, as `savedSettings` gives them
 * @param [options.requirementSets] changes to the API versions that the host claims
 * @param [options.theme] Office's colours as integers, such as `{ bodyBackgroundColor: 0x262626 }`
 * @param [options.plainBrowser] opens the page with no Excel around it
 * @param [options.url] where the site is; with `site: null`, a real server must answer there
 * @param [options.block] a pattern of addresses that fail to load
 * @param [options.beforeLoad] a function that runs in the page before its scripts
 */
async function openAddin(browser, options = {}) {
  const { url = DEVELOPMENT_URL, site = SITE, block, plainBrowser, beforeLoad } = options;
  const { workbook = noWorkbook, settings = {}, theme, viewport, colorScheme } = options;
  const { platform = "desktop", startsOpen } = options;
  const permissions = ["clipboard-read", "clipboard-write"];
  const context = await browser.newContext({ viewport, colorScheme, permissions });
  const requests = [];
  const errors = [];
  context.on("request", (request) => requests.push(request.url()));
  await context.route("**/*", (route) => answerRequest(route, { url, site, block }));
  const page = await context.newPage();
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => {
    if (/Content Security Policy/.test(message.text())) errors.push(message.text());
  });
  if (beforeLoad) await page.addInitScript(beforeLoad);
  if (!plainBrowser) {
    const requirementSets = { ...REQUIREMENT_SETS, ...options.requirementSets };
    await page.exposeFunction("askWorkbook", workbook);
    await page.addInitScript(playExcel, { platform, requirementSets, settings, startsOpen, theme });
  }
  await page.goto(`${url}taskpane.html`);
  if (!plainBrowser) await page.evaluate(() => window.excelHost.ready);

  const { functions } = JSON.parse(fs.readFileSync(path.join(site ?? SITE, "functions.json")));
  const passed = (value) => {
    if (Array.isArray(value)) return value.map(passed);
    return value === BLANK ? BLANKS[platform] : value;
  };
  /** Excel sends null for an omitted argument, and a range of one cell for a matrix's scalar. */
  const asExcelSends = (name, args) =>
    functions
      .find(({ id }) => id === name)
      .parameters.map(({ dimensionality }, i) => {
        const value = args[i] ?? null;
        const wrapped = dimensionality === "matrix" && value !== null && !Array.isArray(value);
        return passed(wrapped ? [[value]] : value);
      });

  /** Starts a call. `result()` waits for `{ value }` or `{ error, message }`. */
  async function start(name, args) {
    const call = [name, asExcelSends(name, args)];
    const handle = await page.evaluateHandle((call) => window.excelHost.invoke([call]), call);
    return {
      result: () => handle.evaluate(({ results }) => results[0]),
      cancel: () => handle.evaluate(({ ids }) => window.excelHost.cancel(ids)),
    };
  }

  return {
    page,
    /** Every address that the page and its workers have asked for. */
    requests,
    /** Uncaught errors and breaches of the content security policy. */
    errors,
    asExcelSends,
    start,
    call: async (name, args) => (await start(name, args)).result(),
    setPaneVisible: (visible) =>
      page.evaluate((to) => window.excelHost.setPaneVisible(to), visible),
    savedSettings: () => page.evaluate(() => window.excelHost.settings),
    close: () => context.close(),
  };
}

module.exports = { BLANK, BLANKS, OFFICE_URL, PLATFORMS, SITE, launchBrowser, openAddin };
