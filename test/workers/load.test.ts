/** The built add-in under load, in Chromium, under Microsoft's office.js. Timings are in bench/. */
import { cells } from "../../src/cells/index";
import { launchBrowser, openAddin } from "../office/harness";
import {
  cellScripts,
  ENDLESS,
  heapMegabytes,
  openWatched,
  PAPER_CALL,
  PAPER_FORWARD,
  recalculate,
  simulation,
} from "../office/probes";

declare const watched: any;
declare const excelHost: any;

let browser: any;

beforeAll(async () => {
  browser = await launchBrowser();
});
afterEach(() => Promise.all(browser.contexts().map((context: any) => context.close())));
afterAll(() => browser?.close());

const untilBusy = (addin: any, workers: number) =>
  addin.page.waitForFunction((count: number) => watched.busy.size === count, workers);

test("50,000 pending calls each get their own answer, in batches", async () => {
  const addin = await openWatched(browser);
  const { numbers, rising, last } = await recalculate(addin, { type: "forward", count: 50_000 });
  expect([numbers, rising]).toEqual([50_000, true]);
  expect(last).toBeCloseTo(cells.CVA(12, 14.9999, ...PAPER_FORWARD.slice(2)), 12);
  expect(await addin.page.evaluate(() => watched.messages)).toBeLessThan(2500);
});

test("a plain cell in closed form needs no worker, and has a worker's digits", async () => {
  const addin = await openWatched(browser);
  const args = [...PAPER_CALL, "put", -3, "one-way"];
  const atOnce = await addin.call("ADJUSTED", args);
  expect(await addin.page.evaluate(() => watched.calls)).toBe(0);
  expect(await addin.call("ADJUSTED", [...args, "auto", "seed=2"])).toEqual(atOnce);
  expect(await addin.page.evaluate(() => watched.calls)).toBe(1);
});

test("CVA, DVA and FCA of one trade are one solve, and a recalculation is none", async () => {
  const addin = await openWatched(browser);
  const args = PAPER_FORWARD;
  const names = ["CVA", "DVA", "FCA"] as const;
  for (let round = 0; round < 2; round++) {
    const results = await Promise.all(names.map((name) => addin.call(name, args)));
    names.forEach((name, i) => expect(results[i].value).toBeCloseTo(cells[name](...args), 10));
  }
  expect(await addin.page.evaluate(() => watched.calls)).toBe(1);
});

test("a quick cell is answered while a simulation fills every worker, and cancelling idles them", async () => {
  const addin = await openWatched(browser);
  const long = await addin.start("CVA", ENDLESS);
  await untilBusy(addin, 2);
  expect((await addin.call("PRICE", PAPER_CALL.slice(0, 5))).value).toBeCloseTo(
    0.958991807462929,
    12,
  );
  await long.cancel();
  await addin.page.waitForFunction(() => performance.now() - watched.lastWork > 500);
  expect(await addin.page.evaluate(() => watched.workers.length)).toBe(2);
});

test("cancelling one cell leaves a simulation to the cell that shares it", async () => {
  const addin = await openWatched(browser);
  const args = addin.asExcelSends("CVA", simulation(2 ** 17));
  const [cva, dva] = await addin.page.evaluate(async (args: unknown[]) => {
    const { ids, results } = excelHost.invoke([
      ["CVA", args],
      ["DVA", args],
    ]);
    while (watched.calls === 0) await new Promise((resolve) => setTimeout(resolve));
    excelHost.cancel([ids[0]]);
    return Promise.all(results);
  }, args);
  expect(cva.message).toMatch(/cancelled/);
  expect(dva.value).toBeCloseTo(cells.DVA(...simulation(2 ** 17)), 10);
});

test("a simulation has the same digits on one, two or three workers, and on none", async () => {
  const addins = [
    await openWatched(browser, 1),
    await openWatched(browser, 2),
    await openWatched(browser, 3),
    await openAddin(browser, { beforeLoad: () => delete (window as any).Worker }),
    await openAddin(browser, { block: /\/worker\./ }),
  ];
  for (const method of ["mc", "qmc"]) {
    const args = [...PAPER_CALL, "forward", 1, "delayed", method, "paths=4096"];
    const results = await Promise.all(addins.map((addin) => addin.call("BREAKDOWN", args)));
    expect(results[0].value[2][3]).toBe(method);
    for (const result of results) expect(result).toEqual(results[0]);
  }
});

test("without workers, the page goes on answering during a simulation", async () => {
  const addin = await openAddin(browser, { beforeLoad: () => delete (window as any).Worker });
  const long = await addin.start("CVA", ENDLESS);
  expect((await addin.call("CVA", PAPER_FORWARD)).value).toBeCloseTo(-0.026321819082520532, 9);
  await long.cancel();
  expect((await long.result()).message).toMatch(/cancelled/);
});

test("when no calculation script loads, the cell says so", async () => {
  const addin = await openAddin(browser, { block: /\/(worker|solver)\./ });
  expect((await addin.call("CVA", PAPER_FORWARD)).message).toMatch(/could not load/);
});

test("a worker that throws, is killed without notice or hangs in a simulation is replaced, and the cell gets its answer", async () => {
  const ends = [
    `setTimeout(() => { throw new Error("a crash"); })`,
    "setTimeout(close)",
    "setTimeout(() => { for (;;); })",
  ];
  const args = simulation(2 ** 17);
  const value = expect.closeTo(cells.CVA(...args), 10);
  // Side by side, since the pool waits five seconds for a silent worker.
  const outcomes = ends.map(async (end) => {
    const addin = await openWatched(browser);
    await addin.call("CVA", PAPER_FORWARD);
    const [worker] = addin.page.workers();
    await worker.evaluate(
      `addEventListener("message", ({ data }) => data.kind === "share" && ${end})`,
    );
    const result = await addin.call("CVA", args);
    return { end, result, workers: await addin.page.evaluate(() => watched.workers.length) };
  });
  expect(await Promise.all(outcomes)).toEqual(
    ends.map((end) => ({ end, result: { value }, workers: 3 })),
  );
});

test("memory is level over twenty recalculations of new inputs", async () => {
  const addin = await openWatched(browser);
  const heaps = [];
  for (let round = 0; round < 20; round++) {
    await recalculate(addin, { type: "forward", count: 5000, first: 10 + round });
    if (round === 4 || round === 19) heaps.push(await heapMegabytes(addin));
  }
  // office.js keeps a little of each of these 75,000 calls. Keeping their results would pass the bound.
  expect(heaps[1] - heaps[0]).toBeLessThan(12);
});

test("a table whose code cannot be fetched is an error that says so, and figures still work", async () => {
  const addin = await openAddin(browser, { block: /worker-calls/ });
  const table = await addin.call("BREAKDOWN", PAPER_FORWARD);
  const figure = await addin.call("CVA", PAPER_FORWARD);
  await addin.close();
  expect(JSON.stringify(table)).toMatch(/could not load.*reload the add-in/);
  expect(figure.value).toBeLessThan(0);
});

test("a trade's figures need at most 150 kB gzipped, with the solvers in the worker alone", async () => {
  const { answer, files, kilobytes } = await cellScripts(browser);
  expect(answer.value).toBeLessThan(0);
  expect(files.filter((file: string) => /^solver/.test(file))).toEqual([]);
  expect(kilobytes).toBeLessThanOrEqual(150);
});
