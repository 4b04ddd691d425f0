/** The one-dimensional solvers, from the cell function down, beside QuantLib and scipy. */
const { cells } = require("..");
const { inFreshProcess, median, runPeer } = require("./measure");

const PAPER = {
  S: 12,
  K: 15,
  T: 2,
  sigma: 0.25,
  r: 0.03,
  lambdaC: 0.05,
  RC: 0.4,
  lambdaB: 0.02,
  RB: 0.4,
};
const ARGUMENTS = Object.values(PAPER);
const CALL_VALUE = 0.958991807462929;

/** The exact totals: the paper's closed form, and the reference values in test/reference. */
const WORK = {
  fd: {
    terms: ["call", 1, "none", "fd", "tolerance=1e-6"],
    total: -0.0751706291790274,
    within: 7.5e-8,
  },
  heat: { terms: ["forward", 1, "none", "heat"], total: 0.02130198646828054, within: 9.5e-10 },
  delay: {
    terms: ["call", 1, "delayed", "auto", "sX=2%"],
    total: -0.0409635973629225,
    within: 4.5e-8,
  },
};

/** The time of one call, once the JavaScript engine has compiled it. `cells` has no cache. */
function warmTime(price, repeats = 501) {
  for (const start = performance.now(); performance.now() - start < 1000;) price();
  return median(price, repeats);
}

function timeOf({ terms, total, within }) {
  const price = () => cells.TOTAL(...ARGUMENTS, ...terms);
  if (!(Math.abs(price() - total) <= within)) throw new Error(`${terms} missed its accuracy.`);
  return warmTime(price);
}

function gridPeer(option, within) {
  const pde = runPeer("pde.py", { ...option, within });
  return {
    peer: `QuantLib's FdBlackScholesVanillaEngine${pde ? `, ${pde.steps} × ${pde.nodes}` : ""}`,
    theirs: pde?.milliseconds,
  };
}

/** The four adjustments are within `tolerance` of their summed size, by a far tighter solve. */
function checkAdjustments(breakdown, tolerance) {
  const [ours, truth] = ["", `tolerance=${tolerance / 30}`].map((options) =>
    breakdown(options)
      .slice(2, 6)
      .map(([, figure]) => figure),
  );
  const sizeOf = (figures) => figures.reduce((sum, figure) => sum + Math.abs(figure), 0);
  if (!(sizeOf(ours.map((figure, i) => figure - truth[i])) <= tolerance * sizeOf(truth)))
    throw new Error(`${breakdown} missed its accuracy.`);
}

function swapComparisons() {
  const swap = { K: 0.03, T: 10, sigma: 0.009, r: 0.03, reversion: 0.03 };
  const swaptions = runPeer("swaptions.py", swap);
  const peer = {
    peer: "QuantLib's 39 Jamshidian swaptions, already built",
    theirs: swaptions?.milliseconds,
  };
  const timeWith = (floating) => {
    const { K, T, sigma, r, reversion } = swap;
    const terms = `reversion=${reversion}; floating=${floating}`;
    const trade = [0.032, K, T, sigma, r, 0.02, 0.4, 0.01, 0.4, "payer swap", 1e7, "none", "auto"];
    const breakdown = (options) => cells.BREAKDOWN(...trade, `${terms}; ${options}`);
    checkAdjustments(breakdown, 1e-6);
    return warmTime(() => breakdown(""));
  };
  return [
    {
      work: "a ten-year swap's adjustments, to 1e-6",
      ours: timeWith("overnight"),
      ...peer,
      target: 3,
    },
    { work: "the same on a 3M rate, with four times the payments", ours: timeWith("3M"), ...peer },
  ];
}

/** The put of Andersen, Lake and Offengenden, with their value. */
function americanComparison() {
  const put = { S: 100, K: 100, T: 1, sigma: 0.25, r: 0.05, dividend: 0.05, value: 9.5694453 };
  const { S, K, T, sigma, r, dividend, value } = put;
  const [type, within] = ["american put", 1e-6 * K];
  const trade = [S, K, T, sigma, r, 0.05, 0.4, 0.02, 0.4, type, 1, "none", "auto"];
  const breakdown = (options) => cells.BREAKDOWN(...trade, `dividend=${dividend}; ${options}`);
  if (!(Math.abs(breakdown("")[1][1] - value) <= within))
    throw new Error("The put missed its value.");
  checkAdjustments(breakdown, 1e-4);
  return {
    work: "an American put to 1e-6 of the strike, with its adjustments",
    ours: warmTime(() => breakdown(""), 101),
    ...gridPeer({ ...put, type }, within),
    target: 10,
  };
}

function paperComparisons() {
  const ours = Object.fromEntries(Object.entries(WORK).map(([key, work]) => [key, timeOf(work)]));
  const quantLib = gridPeer({ ...PAPER, value: CALL_VALUE }, 1e-6 * CALL_VALUE);
  const quad = runPeer("quadrature.py", { ...PAPER, tolerance: 1e-8 });
  const forward = { work: "heat, a forward, to 1e-8", ours: ours.heat };
  return [
    { work: "fd, the paper's call, to 1e-6", ours: ours.fd, ...quantLib, target: 10 },
    { ...forward, peer: "scipy's nested quad", theirs: quad?.plain.milliseconds, target: 100 },
    { ...forward, peer: "the same, told where the kink is", theirs: quad?.split.milliseconds },
    { work: "the true ten-day delay, to 1e-6", ours: ours.delay, ...quantLib, target: 4 },
  ];
}

/** Trades on one underlying, half long and half short, each with a maturity of its own. */
function oneUnderlying(count) {
  const spread = (i, step) => (i * step) % 1;
  const rows = Array.from({ length: count }, (_, i) => [
    "A",
    ["call", "put", "forward"][i % 3],
    70 + 60 * spread(i, Math.SQRT2),
    (5 * (i + 1)) / count,
    (i % 2 ? -1 : 1) * (1 + 9 * spread(i, Math.PI)),
  ]);
  const trades = [["underlying", "type", "strike", "maturity", "quantity"], ...rows];
  return [
    trades,
    [
      ["underlying", "spot", "vol"],
      ["A", 100, 0.25],
    ],
    0.03,
    0.05,
    0.4,
    0.02,
    0.4,
  ];
}

const GROWTH = [
  {
    what: "FD_GRID of a forward",
    sizes: [40, 400],
    label: (spots) => `${spots} × ${spots / 2} intervals`,
    work: (spots) =>
      cells.FD_GRID(...ARGUMENTS, "forward", 1, "none", `spots=${spots}; times=${spots / 2}`),
  },
  {
    what: "fd on the paper's grid, 128 steps",
    sizes: [640, 6400],
    label: (intervals) => `${intervals} intervals`,
    work: (intervals) =>
      cells.TOTAL(
        ...ARGUMENTS,
        "call",
        1,
        "none",
        "fd",
        `xMin=-5; xMax=5; dx=${10 / intervals}; dt=2^-6`,
      ),
  },
  ...["none", "delayed"].map((csa) => ({
    what: `heat, a set on one underlying, csa ${csa}`,
    sizes: [10, 100],
    label: (count) => `${count} trades`,
    work: (count) => cells.NET_BREAKDOWN(...oneUnderlying(count), null, csa, "heat"),
  })),
];

/** Slow cases of ours, over the time of a quick one. */
function ratios() {
  const weekly = [...ARGUMENTS, "call", 1, "delayed", "auto", "frequency=weekly"];
  const [price, greeks] = [cells.TOTAL, cells.GREEKS].map((cell) =>
    warmTime(() => cell(...weekly), 11),
  );
  const [hundred, thousand] = [100, 1000].map((count) =>
    warmTime(() => cells.NET_BREAKDOWN(...oneUnderlying(count), null, "delayed", "heat"), 3),
  );
  return [
    { what: "GREEKS of an option with weekly calls (ms)", value: greeks },
    { what: "The same over its price", value: greeks / price, target: 20 },
    { what: "heat, 1,000 delayed trades with distinct maturities (ms)", value: thousand },
    { what: "The same over 100 of them", value: thousand / hundred, target: 10 },
  ];
}

async function run() {
  const scaling = GROWTH.flatMap(({ what, sizes, label }, index) =>
    sizes.map((size) => ({
      what,
      size: label(size),
      ...inFreshProcess(__filename, [index, size]),
    })),
  );
  const comparisons = [...paperComparisons(), ...swapComparisons(), americanComparison()];
  return { comparisons, scaling, measures: ratios() };
}

if (require.main === module) {
  const [index, size] = process.argv.slice(2).map(Number);
  const milliseconds = median(() => GROWTH[index].work(size), 5);
  console.log(JSON.stringify({ milliseconds, megabytes: process.resourceUsage().maxRSS / 1024 }));
}

module.exports = { run };
