/** The built add-in, in Chromium, under Microsoft's office.js. */
import { readFileSync } from "node:fs";
import { formulasIn } from "../../scripts/doc-formulas";
import { REFERENCE } from "../../scripts/function-reference";
import { parseFormula } from "../../src/cells/formula/parse";
import { evaluateNode } from "../../src/cells/formula/evaluate";
import { cells } from "../../src/cells/index";
import { FUNCTION_NAMES } from "../../src/cells/signatures";
import { BLANK, launchBrowser, OFFICE_URL, openAddin, PLATFORMS } from "../office/harness";
import { ENDLESS, PAPER_CALL } from "../office/probes";

const PAPER_CVA = -0.0536933065564481;

let browser: any;
let addin: any;

beforeAll(async () => {
  browser = await launchBrowser();
  addin = await openAddin(browser);
});
afterAll(() => browser?.close());

/** Node and Chromium may round their exponentials differently. */
function close(result: unknown): unknown {
  if (Array.isArray(result)) return result.map(close);
  return typeof result === "number" ? expect.closeTo(result, 6) : result;
}

test("a cell gets a number", async () => {
  expect(await addin.call("CVA", PAPER_CALL)).toEqual({ value: expect.closeTo(PAPER_CVA, 12) });
});

test("a cell gets a grid to spill, with a number in every place but the corner", async () => {
  const { value: grid } = await addin.call("FD_GRID", PAPER_CALL);
  expect(grid.map((row: unknown[]) => row.length)).toEqual(new Array(42).fill(22));
  expect(grid.flat().slice(1).every(Number.isFinite)).toBe(true);
  expect(grid.find(([spot]: number[]) => spot === 12).at(-1)).toBeCloseTo(-0.07517063, 5);
});

test("bad input gets #VALUE! with the argument, the value and the cure", async () => {
  expect(await addin.call("CVA", [12, 15, 2, 25, 0.03, 0.05, 0.4])).toEqual({
    error: "#VALUE!",
    message: expect.stringMatching(/sigma.*25.*25% or 0\.25/),
  });
});

test("a cancelled cell is settled, and the next one is answered", async () => {
  const call = await addin.start("CVA", ENDLESS);
  await call.cancel();
  expect(await call.result()).toMatchObject({ message: expect.stringMatching(/cancelled/) });
  expect((await addin.call("DVA", PAPER_CALL)).value).toBe(0);
});

test("text, a curve and a range of options reach the parser", async () => {
  const curve = [
    ["1Y", "500bp"],
    [2, 0.05],
  ];
  const options = [
    ["dividend", "25bp"],
    ["repo", "3.25%"],
  ];
  const args = [
    "12",
    15,
    "24M",
    "25%",
    "300bp",
    curve,
    "40%",
    "2%",
    0.4,
    "C",
    null,
    null,
    null,
    options,
  ];
  expect((await addin.call("CVA", args)).value).toBeCloseTo(PAPER_CVA, 9);
});

describe.each(PLATFORMS)("a blank cell on the %s", (platform) => {
  const paper = { value: expect.closeTo(PAPER_CVA, 9) };
  let host: any;
  beforeAll(async () => {
    host = platform === "desktop" ? addin : await openAddin(browser, { platform });
  });

  test("leaves a choice, the issuer, the options and a row of a range out", async () => {
    const [S, K, T, sigma, r, , RC, lambdaB, RB] = PAPER_CALL;
    const nothing = [BLANK, BLANK];
    const curve = [[2, 0.05], nothing];
    const options = [["dividend", BLANK], ["paths", BLANK], nothing];
    const results = await Promise.all([
      host.call("CVA", [...PAPER_CALL, BLANK, null, BLANK, BLANK, BLANK]),
      host.call("CVA", [
        S,
        K,
        T,
        sigma,
        r,
        curve,
        RC,
        lambdaB,
        RB,
        null,
        null,
        null,
        null,
        options,
      ]),
      host.call("CVA", [...PAPER_CALL.slice(0, 7), BLANK, BLANK]),
    ]);
    const alone = { value: expect.closeTo(cells.CVA(...PAPER_CALL.slice(0, 7)), 12) };
    expect(results).toEqual([paper, paper, alone]);
  });

  test("is 0 for a number on the desktop, and on the web is refused or takes the default", async () => {
    const places = { K: 1, RC: 6, quantity: 10 };
    const argumentsWith = (at: number, value: unknown) =>
      Object.assign([...PAPER_CALL, null, null], { [at]: value });
    const results = await Promise.all(
      Object.values(places).map((at) => host.call("CVA", argumentsWith(at, BLANK))),
    );
    const refused = (name: string) => ({
      error: "#VALUE!",
      message: expect.stringContaining(`${name} is blank`),
    });
    expect(results).toEqual(
      platform === "web"
        ? [refused("K"), refused("RC"), paper]
        : Object.values(places).map((at) => ({ value: close(cells.CVA(...argumentsWith(at, 0))) })),
    );
  });

  test("is skipped as a row of a set's table, and refused as a strike", async () => {
    const header = ["underlying", "type", "strike", "maturity", "quantity", "side"];
    const market = [
      ["underlying", "spot", "vol", "dividend"],
      ["A", 12, 0.25, BLANK],
    ];
    const priced = (strike: unknown) => {
      const trades = [header, header.map(() => BLANK), ["A", "call", strike, 2, 1, BLANK]];
      return host.call("NET_BREAKDOWN", [trades, market, ...PAPER_CALL.slice(4), BLANK]);
    };
    const [whole, without] = await Promise.all([priced(15), priced(BLANK)]);
    expect(whole.value[2].slice(0, 2)).toEqual(["CVA", paper.value]);
    expect(without.message).toMatch(/row 3.*strike/);
  });
});

test("metadata from an older version, with fewer arguments, still gets its answer and its cancellation", async () => {
  const results = await addin.page.evaluate(
    ([quick, endless]: unknown[][]) => {
      const host = (window as any).excelHost;
      const { ids, results } = host.invoke([
        ["CVA", quick],
        ["CVA", endless],
      ]);
      host.cancel([ids[1]]);
      return Promise.all(results);
    },
    [PAPER_CALL, [...PAPER_CALL, "forward", 1, "delayed", "mc"]],
  );
  expect(results[0].value).toBeCloseTo(PAPER_CVA, 12);
  expect(results[1].message).toMatch(/cancelled/);
});

test("every function gives in the add-in what it gives from Node", async () => {
  const called = new Set<string>();
  const both = async (name: keyof typeof cells, args: unknown[]) => {
    const expected = cells[name](...args);
    const withoutOrder = (result: any) =>
      name === "CONVERGENCE" ? result.map((row: unknown[]) => row.slice(0, -1)) : result;
    expect(withoutOrder((await addin.call(name, args)).value)).toEqual(
      close(withoutOrder(expected)),
    );
    called.add(name);
    return expected;
  };
  const examples = formulasIn(readFileSync(REFERENCE, "utf8"));
  await Promise.all(
    examples.map(({ formula, names }: any) =>
      evaluateNode(parseFormula(formula), both, async (node: any) => names[node.source]),
    ),
  );
  expect([...called].sort()).toEqual([...FUNCTION_NAMES].sort());
});

describe("no trade leaves the workbook", () => {
  const isOursOrOffice = (url: string) =>
    url.startsWith("https://localhost:3000/") || url.startsWith(OFFICE_URL);

  test("after every function and every view, only files of the site and of office.js were fetched", async () => {
    const tabs = addin.page.getByRole("tab");
    await tabs.first().waitFor();
    for (const tab of await tabs.all()) {
      await tab.click();
      for (const view of await addin.page.locator(".view-switch button").all()) await view.click();
    }
    await addin.page.waitForLoadState("networkidle");
    expect(addin.requests.filter((url: string) => !isOursOrOffice(url))).toEqual([]);
    expect(addin.requests.filter((url: string) => /\?(?![0-9a-f]{20}$)/.test(url))).toEqual([]);
    expect(addin.errors).toEqual([]);
  });

  test("the content security policy stops the page from reaching another origin", async () => {
    const other = await openAddin(browser);
    const blocked = await other.page.evaluate(async () => {
      const elsewhere = "https://localhost:3001/";
      const directives: string[] = [];
      document.addEventListener("securitypolicyviolation", (event) =>
        directives.push(event.effectiveDirective),
      );
      fetch(elsewhere).catch(() => {});
      for (const tag of ["img", "script", "iframe"]) {
        document.body.append(Object.assign(document.createElement(tag), { src: elsewhere }));
      }
      while (directives.length < 4) await new Promise((resolve) => setTimeout(resolve, 20));
      return directives.sort();
    });
    expect(blocked).toEqual(["connect-src", "frame-src", "img-src", "script-src-elem"]);
    await other.close();
  });
});

test("cells work when the pane fails to load, and the page says so", async () => {
  const other = await openAddin(browser, { block: /\/pane\./ });
  expect((await other.call("CVA", PAPER_CALL)).value).toBeCloseTo(PAPER_CVA, 12);
  await other.page.getByText("The pane could not load").waitFor();
  await other.close();
});
