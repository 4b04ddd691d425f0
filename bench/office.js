/** The built add-in under Microsoft's office.js in Chromium: throughput, latency, stalls, memory. */
const { launchBrowser } = require("../test/office/harness");
const {
  ENDLESS,
  PAPER_CALL,
  PAPER_FORWARD,
  cellScripts,
  heapMegabytes,
  openWatched,
  recalculate,
  simulation,
} = require("../test/office/probes");
const { book, setArguments } = require("./book");

const WARM_UPS = 2;
const REPEATS = 9;
const CELLS = 10_000;

/** office.js sends results at most every 500 ms, so a timing starts from a quiet page. */
const rest = (addin) => addin.page.waitForTimeout(800);

async function median(measure) {
  const values = [];
  for (let i = 0; i < REPEATS; i++) values.push(await measure(i));
  return values.sort((a, b) => a - b)[REPEATS >> 1];
}

/** Strikes run from 10 to 20, through the money. Every run has new ones, so nothing comes from the cache. */
function sheetTimer(addin) {
  let runs = 0;
  return async (sheet) => {
    await rest(addin);
    const { milliseconds, numbers } = await recalculate(addin, {
      ...sheet,
      first: 10 + ++runs / 1e6,
      span: 10,
    });
    if (numbers !== sheet.count) throw new Error(`${sheet.count - numbers} cells got no number.`);
    return milliseconds;
  };
}

/** The sheets take turns, so that a busy moment on the machine falls on all alike. */
async function throughput(addin) {
  const time = sheetTimer(addin);
  const rounds = [];
  for (let round = 0; round < WARM_UPS + REPEATS; round++) {
    rounds.push({
      nothing: await time({ name: "NOTHING", count: CELLS }),
      call: await time({ type: "call", count: CELLS }),
      forward: await time({ type: "forward", count: CELLS }),
    });
  }
  const typical = (sheet) => median((i) => rounds[WARM_UPS + i][sheet]);
  const compare = async (type, allowed) => ({
    work: `10,000 different ${type}s through office.js`,
    ours: await typical(type),
    peer: "10,000 calls of a function that does nothing",
    theirs: await typical("nothing"),
    target: 1 / allowed,
  });
  return [await compare("call", 2), await compare("forward", 10)];
}

/** What a user meets on opening a workbook: nothing has been compiled yet. */
function firstSheet(addin) {
  return sheetTimer(addin)({ type: "forward", count: CELLS });
}

async function cellScaling(addin, count) {
  const time = sheetTimer(addin);
  await time({ count: 1000 });
  const milliseconds = await time({ count });
  const size = `${count.toLocaleString("en-US")} cells`;
  return {
    what: "calls through office.js",
    size,
    milliseconds,
    megabytes: await heapMegabytes(addin),
  };
}

/** Until our function's promise settles, which leaves out office.js's wait before it sends. */
function timeCall(addin, name, args) {
  return addin.page.evaluate(
    async ([name, args]) => {
      const start = performance.now();
      await CustomFunctions._association.mappings[name](...args, {});
      return performance.now() - start;
    },
    [name, addin.asExcelSends(name, args)],
  );
}

async function simulationTime(addin) {
  await timeCall(addin, "CVA", simulation(2 ** 16));
  const milliseconds = await median((i) => timeCall(addin, "CVA", simulation(2 ** 20, i + 1)));
  return {
    milliseconds,
    digits: JSON.stringify(await addin.call("BREAKDOWN", simulation(2 ** 20))),
  };
}

async function behindSimulation(addin, round) {
  const long = await addin.start("CVA", ENDLESS);
  await rest(addin);
  const quick = await timeCall(addin, "CVA", PAPER_FORWARD.with(0, 13 + round));
  const cancelled = await addin.page.evaluate(() => performance.now());
  await long.cancel();
  await rest(addin);
  return { quick, cancel: (await addin.page.evaluate(() => window.watched.lastWork)) - cancelled };
}

async function latencies(addin) {
  const rounds = [];
  for (let round = 0; round < REPEATS; round++) rounds.push(await behindSimulation(addin, round));
  const worst = (key) => Math.max(0, ...rounds.map((round) => round[key]));
  return [
    { what: "a quick cell behind a long simulation, worst of nine (ms)", value: worst("quick") },
    {
      what: "from cancel until the workers are idle, worst of nine (ms)",
      value: worst("cancel"),
      target: 200,
    },
  ];
}

/**
 * The longest turn of the event loop while our functions are called directly, all in one turn as
 * office.js does it. Through office.js, its own parsing and sending would be counted as ours.
 */
async function longestStall(addin, name, args, count = 1) {
  await addin.page.evaluate(
    ([template, count]) => {
      window.calls = Array.from({ length: count }, (_, i) => [
        ...(i === 0 ? template : template.with(1, 20 + i / 1e4)),
        {},
      ]);
    },
    [addin.asExcelSends(name, args), count],
  );
  // Making the arguments is not our time, and nor is their first move by the garbage collector.
  await heapMegabytes(addin);
  return addin.page.evaluate(async (name) => {
    let longest = 0;
    let last = performance.now();
    const note = () => {
      longest = Math.max(longest, performance.now() - last);
      last = performance.now();
    };
    const timer = setInterval(note);
    const answers = window.calls.map((args) =>
      CustomFunctions._association.mappings[name](...args),
    );
    // One at a time, since attaching 50,000 handlers in this turn would not be our time either.
    for (const answer of answers) await answer;
    clearInterval(timer);
    note();
    return longest;
  }, name);
}

async function memoryGrowth(addin, name) {
  const heaps = [];
  for (let round = 0; round < 20; round++) {
    await recalculate(addin, { name, type: "forward", count: CELLS, first: 10 + round });
    if (round === 2 || round === 19) heaps.push(await heapMegabytes(addin));
  }
  return heaps[1] - heaps[0];
}

async function measureAll(browser) {
  async function on(workers, measure, options) {
    const addin = await openWatched(browser, workers, options);
    await addin.page.waitForLoadState("networkidle");
    return measure(addin).finally(addin.close);
  }
  const [one, two] = [await on(1, simulationTime), await on(2, simulationTime)];
  if (one.digits !== two.digits) throw new Error("One worker and two gave different digits.");
  const growth = "heap growth from the third to the twentieth recalculation of 10,000";
  return {
    comparisons: [
      {
        work: "mc, 2^20 paths × 100 steps, on two workers",
        ours: two.milliseconds,
        peer: "ours on one, with the same digits",
        theirs: one.milliseconds,
        target: 1.7,
      },
      ...(await on(2, throughput)),
    ],
    scaling: [
      await on(2, (addin) => cellScaling(addin, CELLS)),
      await on(2, (addin) => cellScaling(addin, 10 * CELLS)),
    ],
    measures: [
      {
        what: "the first 10,000 forwards on a fresh page, median of nine pages (ms)",
        value: await median(() => on(2, firstSheet)),
        target: 950,
      },
      {
        what: "longest main-thread stall in our code, 50,000 pending forwards (ms)",
        value: await on(2, (addin) => longestStall(addin, "CVA", PAPER_FORWARD, 50_000)),
        target: 100,
      },
      {
        what: "the same for 50,000 calls, which the page prices itself (ms)",
        value: await on(2, (addin) => longestStall(addin, "CVA", PAPER_CALL, 50_000)),
        target: 100,
      },
      {
        what: "the same for a netting set of 10,000 trades (ms)",
        value: await on(2, (addin) =>
          longestStall(addin, "NET_BREAKDOWN", setArguments(book(10_000))),
        ),
        target: 100,
      },
      {
        what: "the same for a simulation, when workers cannot load (ms)",
        value: await on(2, (addin) => longestStall(addin, "CVA", simulation(2 ** 18)), {
          block: /\/worker\./,
        }),
        target: 100,
      },
      ...(await on(2, latencies)),
      {
        what: `${growth} new forwards (MB)`,
        value: await on(2, (addin) => memoryGrowth(addin, "CVA")),
      },
      {
        what: "the same for a function that does nothing, which is office.js's own (MB)",
        value: await on(2, (addin) => memoryGrowth(addin, "NOTHING")),
      },
      {
        what: "the script that a trade's figures need, gzipped (kB)",
        value: (await cellScripts(browser)).kilobytes,
        target: 150,
      },
      {
        what: "with tables, netting sets and portfolios too (kB)",
        value: (await cellScripts(browser, "BREAKDOWN")).kilobytes,
        target: 150,
      },
    ],
  };
}

/** A measure's `target` is the most that it may be. */
async function run() {
  const browser = await launchBrowser();
  return measureAll(browser).finally(() => browser.close());
}

if (require.main === module) run().then((results) => console.log(results));

module.exports = { run };
