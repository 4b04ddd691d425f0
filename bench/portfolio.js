/** PORTFOLIO through the command, from CSV files to the printed report, on one thread and on two. */
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { generator } = require("./book");

const CLI = path.join(__dirname, "../dist/lib/cli.js");
const EXAMPLES = path.join(__dirname, "../examples");
const TRADES = 10_000;
const COUNTERPARTIES = 200;
/** Far fewer than the default, to keep the run short. That makes the serial part a larger share. */
const PATHS = 512;
const FORMULA = `XVA.PORTFOLIO(trades, counterparties, market, curves, 1%, 40%, correlation, , "currency=USD; paths=${PATHS}")`;

/** What is traded in the example's market: a typical strike, the longest life and a typical size. */
// prettier-ignore
const PRODUCTS = {
  usd: { underlying: "USD", types: ["payer swap", "receiver swap"], strike: 0.039, years: 30, size: 1e7 },
  eur: { underlying: "EUR", types: ["payer swap", "receiver swap"], strike: 0.026, years: 30, size: 1e7 },
  fx: { underlying: "EURUSD", types: ["forward", "forward", "call", "put"], strike: 1.18, years: 5, size: 3e6 },
  acme: { underlying: "ACME", types: ["call", "put", "forward"], strike: 100, years: 3, size: 2e4 },
  bolt: { underlying: "BOLT", types: ["call", "put", "digital put"], strike: 50, years: 3, size: 4e4 },
};
/** What each kind of counterparty trades. */
const MANDATES = [["usd"], ["usd", "eur"], ["eur", "fx"], ["fx"], ["acme", "bolt"]];
const AGREEMENTS = [
  ["", "", ""],
  ["delayed", "", ""],
  ["two-way", 5e5, 5e5],
];

/** A few counterparties have hundreds of trades, and most have a few dozen. */
function tables() {
  const { uniform, between, oneOf } = generator();
  const trades = Array.from({ length: TRADES }, (_, i) => {
    const counterparty = Math.floor(COUNTERPARTIES * uniform() ** 2);
    const mandate = MANDATES[counterparty % MANDATES.length];
    const { underlying, types, strike, years, size } = PRODUCTS[oneOf(mandate)];
    const days = Math.ceil(365 * years * uniform() ** 2) + 30;
    const quantity = Math.round(size * between(0.2, 1.8)) * oneOf([1, -1]);
    const terms = [oneOf(types), (strike * between(0.8, 1.2)).toPrecision(5), `${days}D`, quantity];
    return [`T${i + 1}`, `C${counterparty}`, underlying, ...terms];
  });
  const counterparties = Array.from({ length: COUNTERPARTIES }, (_, i) => [
    `C${i}`,
    "40%",
    `${Math.round(between(40, 400))}bp`,
    ...oneOf(AGREEMENTS),
  ]);
  return {
    trades: [["id,counterparty,underlying,type,strike,maturity,quantity"], ...trades],
    counterparties: [["counterparty,recovery,spread,csa,thresholdC,thresholdB"], ...counterparties],
  };
}

/** The arguments of the command, whose files are written to `folder`. */
function commandIn(folder) {
  fs.cpSync(EXAMPLES, folder, { recursive: true });
  for (const [name, rows] of Object.entries(tables()))
    fs.writeFileSync(path.join(folder, `${name}.csv`), rows.join("\n"));
  const flags = fs
    .readdirSync(folder)
    .flatMap((file) => ["--table", `${path.parse(file).name}=${path.join(folder, file)}`]);
  return [CLI, "eval", FORMULA, ...flags, "--json"];
}

/** Loaded ahead of the command. The peak is that of the process, and so of all its threads. */
const REPORT_PEAK = `data:text/javascript,import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => console.error(process.resourceUsage().maxRSS));`;

function timed(command, threads) {
  const args = ["--import", REPORT_PEAK, ...command, "--threads", String(threads)];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (status !== 0) throw new Error(`The command failed:\n${stderr}`);
  return { milliseconds: performance.now() - start, report: stdout, megabytes: stderr / 1024 };
}

function run() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "xva-bench-"));
  try {
    const command = commandIn(folder);
    const [one, two] = [timed(command, 1), timed(command, 2)];
    if (one.report !== two.report) throw new Error("One thread and two gave different digits.");
    const work = `PORTFOLIO, 10,000 trades with 200 counterparties at ${PATHS} paths, on two threads`;
    return {
      comparisons: [
        {
          work,
          ours: two.milliseconds,
          peer: "ours on one, with the same digits",
          theirs: one.milliseconds,
          target: 1.7,
        },
      ],
      measures: [{ what: `peak memory of ${work} (MB)`, value: two.megabytes, target: 1000 }],
    };
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

module.exports = { commandIn, run };
