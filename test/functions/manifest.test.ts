/** Microsoft's validator is a web service, so its rules for the built files are checked here. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { version } from "../../package.json";
import { DEVELOPMENT_URL } from "../../scripts/metadata";
import { argumentNames, FUNCTION_NAMES } from "../../src/cells/signatures";
import { launchBrowser, openAddin, SITE } from "../office/harness";
import { readManifest } from "../office/manifest";

const read = (file: string) => readFileSync(join(SITE, file), "utf8");
const manifest = read("manifest.xml");
const metadata = JSON.parse(read("functions.json"));
const { functions } = metadata;

const all = (pattern: RegExp, text = manifest) => [...text.matchAll(pattern)].map(([, x]) => x);
const section = (tag: string) => new RegExp(`<${tag}\\b[^]*?</${tag}>`).exec(manifest)![0];
const fileOf = (url: string) => url.replace(DEVELOPMENT_URL, "").split("#")[0];

describe("the manifest", () => {
  test("is read by Microsoft's tools as an Excel add-in of this version", () => {
    expect(readManifest(join(SITE, "manifest.xml"))).toMatchObject({
      id: expect.stringMatching(/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/),
      hosts: ["Workbook"],
      officeAppType: "TaskPaneApp",
      version: `${version}.0`,
    });
  });

  test("defines each resource that it uses, once, under an id of at most 32 characters", () => {
    const defined = all(/<bt:\w+ id="([^"]*)"/g);
    expect(defined.sort()).toEqual([...new Set(all(/resid="([^"]*)"/g))].sort());
    expect(defined.filter((id) => id.length > 32)).toEqual([]);
  });

  test.each([
    ["bt:ShortStrings", 125],
    ["bt:LongStrings", 250],
  ])("keeps %s within %i characters", (tag, limit) => {
    const lengths = all(/DefaultValue="([^"]*)"/g, section(tag)).map(({ length }) => length);
    expect(Math.min(...lengths)).toBeGreaterThan(0);
    expect(Math.max(...lengths)).toBeLessThanOrEqual(limit);
  });

  test("names only files that the build has", () => {
    const urls = all(/DefaultValue="(http[^"]*)"/g);
    expect(urls.length).toBeGreaterThan(10);
    expect(urls.filter((url) => !existsSync(join(SITE, fileOf(url))))).toEqual([]);
  });

  test("has icons of the sizes that it states", () => {
    for (const size of all(/icon-(\d+)\.png/g)) {
      const png = readFileSync(join(SITE, `assets/icon-${size}.png`));
      expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([Number(size), Number(size)]);
    }
  });

  test("puts the functions, the ribbon button and the pane in one long-lived runtime", () => {
    expect(manifest).toContain('<Set Name="SharedRuntime" MinVersion="1.1"/>');
    const [runtime] = all(/<Runtime resid="([^"]*)" lifetime="long"/g);
    const users = [section("Page"), section("Action"), /<FunctionFile[^>]*>/.exec(manifest)![0]];
    expect(users.flatMap((xml) => all(/resid="([^"]*)"/g, xml))).toEqual([
      runtime,
      runtime,
      runtime,
    ]);
    expect(manifest).toContain(`id="${runtime}" DefaultValue="${DEVELOPMENT_URL}taskpane.html"`);
    expect(manifest).toContain(`id="${all(/<Namespace resid="([^"]*)"/g)}" DefaultValue="XVA"`);
  });
});

describe("functions.json", () => {
  test("lists exactly the functions that the page associates", async () => {
    const browser = await launchBrowser();
    try {
      const { page } = await openAddin(browser);
      const associated = await page.evaluate("Object.keys(CustomFunctions._association.mappings)");
      expect(functions.map(({ id }: any) => id)).toEqual(associated);
      expect(associated).toEqual(FUNCTION_NAMES);
    } finally {
      await browser.close();
    }
  });

  test("asks for plain values, and is under the 1 MB that Excel for Windows reads", () => {
    expect(Object.keys(metadata)).toEqual(["functions"]);
    expect(read("functions.json").length).toBeLessThan(1e6);
  });

  test.each(FUNCTION_NAMES)("declares %s as the cells read it, cancelable and with help", (id) => {
    const { name, description, helpUrl, options, parameters } = functions.find(
      (f: any) => f.id === id,
    );
    expect([name, options]).toEqual([id, { cancelable: true }]);
    expect(parameters.map(({ name }: any) => name)).toEqual(argumentNames(id));
    const ranges =
      /^(r|sigma|lambda[BC]|options|values|quotes|trades|newTrades|market|correlation|counterparties)$/;
    for (const { name, type, dimensionality, repeating } of parameters) {
      expect([type, repeating]).toEqual(["any", undefined]);
      expect(dimensionality).toBe(ranges.test(name) ? "matrix" : undefined);
    }
    const optional = parameters.map(({ optional }: any) => Number(optional === true));
    expect(optional).toEqual([...optional].sort());
    for (const help of [description, ...parameters.map((p: any) => p.description)]) {
      expect(help).toMatch(/^.{5,255}$/);
    }
    expect(helpUrl).toBe(`${DEVELOPMENT_URL}help/functions.html#${id.toLowerCase()}`);
    expect(read(fileOf(helpUrl))).toContain(`id="${id.toLowerCase()}">${id}<`);
  });

  test("declares a matrix result for the functions that spill, and for no other", () => {
    const numbers = functions.filter(({ result }: any) => result.dimensionality !== "matrix");
    expect(numbers.map(({ id }: any) => id).join(" ")).toBe(
      "PRICE CVA DVA FCA COLVA FVA MVA KVA TOTAL ADJUSTED SOLVE SWAP_RATE",
    );
  });

  test("states CVA's sign, and warns of delayed-drift", () => {
    const cva = functions.find(({ id }: any) => id === "CVA");
    expect(cva.description).toMatch(/negative.*Hull and ORE/);
    const csa = cva.parameters.find(({ name }: any) => name === "csa");
    expect(csa.description).toMatch(/delayed-drift only reproduces the paper/);
  });
});
