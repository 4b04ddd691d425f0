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
function warmTime(price) {
  for (const start = performance.now(); performance.now() - start < 1000;) price();
  return median(price, 501);
}

function timeOf({ terms, total, within }) {
  const price = () => cells.TOTAL(...ARGUMENTS, ...terms);
  if (!(Math.abs(price() - total) <= within)) throw new Error(`${terms} missed its accuracy.`);
  return warmTime(price);
}

function comparisons() {
  const ours = Object.fromEntries(Object.entries(WORK).map(([key, work]) => [key, timeOf(work)]));
  const pde = runPeer("pde.py", { ...PAPER, value: CALL_VALUE, tolerance: 1e-6 });
  const quad = runPeer("quadrature.py", { ...PAPER, tolerance: 1e-8 });
  const quantLib = {
    peer: `QuantLib's FdBlackScholesVanillaEngine${pde ? `, ${pde.steps} × ${pde.nodes}` : ""}`,
    theirs: pde?.milliseconds,
  };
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

async function run() {
  const scaling = GROWTH.flatMap(({ what, sizes, label }, index) =>
    sizes.map((size) => ({
      what,
      size: label(size),
      ...inFreshProcess(__filename, [index, size]),
    })),
  );
  const swap = () =>
    cells.CVA(0.032, 0.03, 10, 0.009, 0.03, 0.02, 0.4, null, null, "payer swap", 1e7);
  const measures = [{ what: "The CVA of a ten-year swap, to 1e-6 (ms)", value: warmTime(swap) }];
  return { comparisons: comparisons(), scaling, measures };
}

if (require.main === module) {
  const [index, size] = process.argv.slice(2).map(Number);
  const milliseconds = median(() => GROWTH[index].work(size), 5);
  console.log(JSON.stringify({ milliseconds, megabytes: process.resourceUsage().maxRSS / 1024 }));
}

module.exports = { run };
