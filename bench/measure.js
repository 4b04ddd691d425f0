/** Timing, the running of peers and the printing of tables, for bench/ and validate/. */
const { execFileSync, spawnSync } = require("node:child_process");
const path = require("node:path");

/** Debian's packages install for Debian's own Python, which need not be the first on the path. */
const PYTHONS = ["/usr/bin/python3", "python3"];
const PACKAGES = { QuantLib: "quantlib-python", scipy: "python3-scipy", numpy: "python3-numpy" };

/** The median of `repeats` timings of `work`, in milliseconds. */
function median(work, repeats) {
  const times = Array.from({ length: repeats }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[Math.floor(repeats / 2)];
}

/** Runs a script, by default of bench/peers, on one core, JSON in and out. Undefined if it cannot run. */
function runPeer(script, input) {
  const env = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };
  // These pin OpenBLAS to an old kernel on some machines, which would handicap the peer.
  delete env.OPENBLAS_CORETYPE;
  delete env.OPENBLAS_L2_SIZE;
  let missing = "python3";
  for (const python of PYTHONS) {
    const run = spawnSync(python, ["-B", path.resolve(__dirname, "peers", script)], {
      input: JSON.stringify(input),
      encoding: "utf8",
      maxBuffer: Infinity,
      env,
    });
    if (run.status === 0) return JSON.parse(run.stdout);
    // A script that stops before it has read a long input gives an error too, but has a status.
    if (run.error && run.status === null) continue;
    const module = /No module named '(\w+)/.exec(run.stderr)?.[1];
    if (module === undefined) throw new Error(`${script} failed:\n${run.stderr}`);
    missing = PACKAGES[module] ?? module;
  }
  const name = path.basename(script);
  console.log(`${name} is left out. To run it on Debian or Ubuntu: sudo apt install ${missing}`);
  return undefined;
}

/** Runs a script in a new Node process, so that its peak memory is its own. It prints JSON. */
function inFreshProcess(file, args) {
  const output = execFileSync(process.execPath, [file, ...args.map(String)], { encoding: "utf8" });
  return JSON.parse(output);
}

function printTable(header, rows) {
  if (rows.length === 0) return;
  const lines = [header, header.map(() => "---"), ...rows];
  console.log(`\n${lines.map((row) => `| ${row.join(" | ")} |`).join("\n")}`);
}

module.exports = { median, runPeer, inFreshProcess, printTable };
