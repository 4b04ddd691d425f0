/** Simulation beside QuantLib and numpy, and how it grows with the paths and the trades. */
const { cells } = require("..");
const { book, setArguments, swapBook } = require("./book");
const { inFreshProcess, median, runPeer } = require("./measure");

const CALL = { S: 12, K: 15, T: 2, sigma: 0.25, r: 0.03, paths: 16_384, steps: 100 };
/** About the number of dates that our default puts on the book's paths. */
const BOOK_STEPS = 42;
const ROUGH = "paths=1024; steps=8";

function priceCall(paths) {
  const { S, K, T, sigma, r, steps } = CALL;
  const options = `paths=${paths}; steps=${steps}`;
  return cells.CVA(S, K, T, sigma, r, 0.05, 0.4, 0.02, 0.4, "call", 1, "none", "mc", options);
}

function optionsOf(set, more) {
  return [set.options, more].filter(Boolean).join("; ");
}

function priceBook(set, options) {
  const table = cells.NET_BREAKDOWN(...setArguments(set), "qmc", optionsOf(set, options));
  const [, cva, error] = table.find(([item]) => item === "CVA");
  return { cva, error };
}

/** The median time of a few seeds, once warm, with their mean CVA and a run's typical standard error. */
function timeBook(set, options = "", repeats = 5) {
  const runs = [];
  priceBook(set, options);
  const time = median(
    () => runs.push(priceBook(set, `${options}; seed=${runs.length + 1}`)),
    repeats,
  );
  const cva = runs.reduce((sum, run) => sum + run.cva, 0) / repeats;
  return { time, cva, error: Math.hypot(...runs.map((run) => run.error)) / Math.sqrt(repeats) };
}

function compareCall() {
  priceCall(CALL.paths);
  return {
    work: "mc, 16,384 paths × 100 steps",
    ours: median(() => priceCall(CALL.paths), 15),
    peer: "QuantLib's MCEuropeanEngine",
    theirs: runPeer("simulation-quantlib.py", CALL)?.milliseconds,
    target: 5,
  };
}

/** The peer's time for our standard error: that of its nearest run, scaled at order ½. */
function peerTime(script, set, ours, design) {
  for (let samples = 2048; ; samples *= 2) {
    const input = { ...set, delay: 10 / 252, design, samples, steps: BOOK_STEPS };
    const theirs = runPeer(script, input);
    if (!theirs) return undefined;
    if (Math.abs(theirs.cva - ours.cva) > 4 * Math.hypot(theirs.error, ours.error)) {
      throw new Error(`The peer's CVA is ${theirs.cva}, and ours is ${ours.cva}.`);
    }
    const shortfall = (theirs.error / ours.error) ** 2;
    if (shortfall < 2) return theirs.milliseconds * shortfall;
  }
}

function compareBook() {
  const set = book(1000);
  const ours = timeBook(set);
  const work = `1,000 options, ${accuracyOf(ours)}`;
  return [
    ["paths", "numpy, full revaluation on Sobol paths", 10],
    ["points", "numpy, with one date for each Sobol point", undefined],
  ].map(([design, peer, target]) => {
    const theirs = peerTime("simulation-numpy.py", set, ours, design);
    return { work, ours: ours.time, peer, theirs, target };
  });
}

/** At the default settings, and with just enough paths for 0.5%. */
function compareSwaps() {
  const [small, large] = [swapBook(1000), swapBook(10_000)];
  return ["", ROUGH].flatMap((options) => {
    const [ours, grown] = [timeBook(small, options), timeBook(large, options, 3)];
    return [
      {
        work: `1,000 swaps and FX forwards, ${accuracyOf(ours)}`,
        ours: ours.time,
        peer: "numpy, with one date for each Sobol point",
        theirs: peerTime("swaps-numpy.py", small, ours),
        target: 10,
      },
      {
        work: `10,000 of them, ${accuracyOf(grown)}`,
        ours: grown.time,
        peer: "Our 1,000",
        theirs: ours.time,
        target: 1 / 4,
      },
    ];
  });
}

function compareGreeks() {
  const set = swapBook(1000);
  const options = optionsOf(set, "buckets=true");
  return {
    work: "Greeks of the 1,000, with 30 buckets",
    ours: median(() => cells.NET_GREEKS(...setArguments(set), "qmc", options), 3),
    peer: "Their price",
    theirs: timeBook(set).time,
    target: 1 / 15,
  };
}

/** Under a ten-day delay EE is that of a ten-day move, which gives a day's. */
function compareMinimumTransfer(name, set) {
  const { trades, market, r, correlation, csa } = set;
  const profile = cells.NET_EXPOSURE(trades, market, r, correlation, csa, "qmc", optionsOf(set));
  const daysMove = profile[2][profile[0].indexOf("EE")] * Math.sqrt((2 * Math.PI) / 10);
  const [ours, plain] = [timeBook(set, `mta=${daysMove.toFixed(0)}`, 3), timeBook(set)];
  return {
    work: `${name}, with an mta of a day's move, ${accuracyOf(ours)}`,
    ours: ours.time,
    peer: `Without mta, ${accuracyOf(plain)}`,
    theirs: plain.time,
    target: 1 / 4,
  };
}

function accuracyOf({ cva, error }) {
  return `to ${Math.abs((100 * error) / cva).toFixed(2)}% of CVA`;
}

/** One cold run, as the first cell of a session would be. */
function measureAlone(kind, size) {
  const set = { options: book, swaps: swapBook }[kind]?.(size);
  const start = performance.now();
  const result = set ? priceBook(set) : priceCall(size);
  return {
    what: set ? `${kind} in the book, ${accuracyOf(result)}` : "mc paths",
    size,
    milliseconds: performance.now() - start,
    megabytes: process.resourceUsage().maxRSS / 1024,
  };
}

async function run() {
  const sizes = Object.entries({ paths: CALL.paths, options: 1000, swaps: 1000 }).flatMap(
    ([kind, size]) => [
      [kind, size],
      [kind, 10 * size],
    ],
  );
  return {
    comparisons: [
      compareCall(),
      ...compareBook(),
      ...compareSwaps(),
      compareGreeks(),
      compareMinimumTransfer("200 options", book(200)),
      compareMinimumTransfer("The 1,000 swaps and forwards", swapBook(1000)),
    ],
    scaling: sizes.map((args) => inFreshProcess(__filename, args)),
  };
}

if (require.main === module) {
  console.log(JSON.stringify(measureAlone(process.argv[2], Number(process.argv[3]))));
}

module.exports = { run };
