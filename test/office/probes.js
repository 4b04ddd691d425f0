/** Ways to load the add-in and to watch it from outside, for the tests and the benchmark. */
const fs = require("node:fs");
const path = require("node:path");
const { gzipSync } = require("node:zlib");
const { DEVELOPMENT_URL } = require("../../scripts/metadata");
const { SITE, openAddin } = require("./harness");

/** The pane's script and the chunks that it shares. */
const PANE = /\/(pane|\d+)\.\w+\.(js|css)$/;

const PAPER_CALL = [12, 15, 2, 0.25, 0.03, 0.05, 0.4, 0.02, 0.4];
/** A call is priced on the page, in closed form. This goes to a worker. */
const PAPER_FORWARD = [...PAPER_CALL, "forward"];

function simulation(paths, seed = 1) {
  return [...PAPER_FORWARD, 1, "none", "mc", `paths=${paths}; steps=100; seed=${seed}`];
}

/** Minutes of work, which nobody waits for. */
const ENDLESS = simulation(2 ** 26);

/** Runs in the page. It sets the number of workers, and notes what passes to and from them. */
function watchWorkers(count) {
  Object.defineProperty(navigator, "hardwareConcurrency", { value: count });
  const watched = (window.watched = {
    workers: [],
    messages: 0,
    calls: 0,
    lastWork: 0,
    busy: new Set(),
  });
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      watched.workers.push(this);
      this.addEventListener("message", ({ data }) => {
        if (data.outcomes.length > 0) watched.lastWork = performance.now();
        if (data.outcomes.some(({ done }) => done !== undefined)) watched.busy.add(this);
      });
    }

    postMessage(order) {
      watched.messages++;
      watched.calls += order.requests?.length ?? 0;
      super.postMessage(order);
    }
  };
}

/**
 * Opens the add-in on this many workers, with `window.watched` and a function that does nothing.
 * The pane is left out, since it makes calls of its own.
 */
async function openWatched(browser, workers = 2, options = {}) {
  const addin = await openAddin(browser, {
    block: PANE,
    ...options,
    beforeLoad: `(${watchWorkers})(${workers})`,
  });
  await addin.page.evaluate(() => CustomFunctions.associate("NOTHING", () => 0));
  return addin;
}

/**
 * Recalculates `count` cells whose strikes run evenly over `span` from `first`. It gives the time
 * until Excel has the last result, and the results in brief, since 50,000 are slow to bring out.
 */
function recalculate(
  addin,
  { name = "CVA", type = "call", count, first = 10, span = count / 1e4 },
) {
  const template = addin.asExcelSends("CVA", [...PAPER_CALL, type]);
  return addin.page.evaluate(
    async ({ name, template, count, first, span }) => {
      const calls = Array.from({ length: count }, (_, i) => [
        name,
        template.with(1, first + (span * i) / count),
      ]);
      const start = performance.now();
      const results = await Promise.all(window.excelHost.invoke(calls).results);
      const milliseconds = performance.now() - start;
      const values = results.map(({ value }) => value);
      const rising = values.every((value, i) => i === 0 || value > values[i - 1]);
      return {
        milliseconds,
        numbers: values.filter(Number.isFinite).length,
        rising,
        last: values.at(-1),
      };
    },
    { name, template, count, first, span },
  );
}

/** The page's heap once garbage has been collected. */
async function heapMegabytes({ page }) {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize } = await session.send("Runtime.getHeapUsage");
  await session.detach();
  return usedSize / 1e6;
}

/** Everything of ours that a cell needs, found by refusing the pane and seeing what is fetched. */
async function cellScripts(browser, name = "CVA") {
  const addin = await openAddin(browser, { block: PANE });
  const answer = await addin.call(name, simulation(1024));
  await addin.close();
  const files = addin.requests
    .filter((url) => url.startsWith(DEVELOPMENT_URL) && !PANE.test(url) && !url.endsWith(".png"))
    .map((url) => new URL(url).pathname.slice(1));
  const sizes = [...new Set(files)].map(
    (file) => gzipSync(fs.readFileSync(path.join(SITE, file))).length,
  );
  return { answer, files, kilobytes: sizes.reduce((sum, size) => sum + size) / 1000 };
}

module.exports = {
  ENDLESS,
  PAPER_CALL,
  PAPER_FORWARD,
  cellScripts,
  heapMegabytes,
  openWatched,
  recalculate,
  simulation,
};
