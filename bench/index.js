/** Runs the benchmarks named on the command line, or all of them, and prints Markdown tables. */
const os = require("node:os");
const { printTable } = require("./measure");

const SUITES = ["solvers", "simulation", "portfolio", "office"];

function figure(value) {
  return value === undefined
    ? ""
    : Number(value.toPrecision(3)).toLocaleString("en-US", { maximumFractionDigits: 6 });
}

/** A ratio is the peer's time over ours. One below 1 reads better the other way up. */
function ratio(value) {
  return value >= 1 ? `${figure(value)}× as fast` : `${figure(1 / value)}× its time`;
}

function verdict(met, target) {
  return `${target}: ${met ? "met" : "MISSED"}`;
}

function comparisonRow({ work, ours, peer, theirs, target }) {
  if (theirs === undefined) return [work, figure(ours), peer, "not installed", "", ""];
  const judged = target === undefined ? "" : verdict(theirs / ours >= target, ratio(target));
  return [work, figure(ours), peer, figure(theirs), ratio(theirs / ours), judged];
}

async function main(names) {
  const unknown = names.find((name) => !SUITES.includes(name));
  if (unknown) throw new Error(`There is no benchmark "${unknown}". Use ${SUITES.join(", ")}.`);
  const [{ model }] = os.cpus();
  console.log(
    `${model}, ${os.availableParallelism()} cores, ${os.type()}, Node ${process.version}`,
  );
  const results = [];
  for (const name of names) results.push(await require(`./${name}`).run());
  const all = (key) => results.flatMap((result) => result[key] ?? []);
  printTable(
    ["Our work", "Ours (ms)", "Peer", "Peer (ms)", "Ratio", "Target"],
    all("comparisons").map(comparisonRow),
  );
  printTable(
    ["Work", "Size", "Time (ms)", "Memory (MB)"],
    all("scaling").map(({ what, size, milliseconds, megabytes }) => [
      what,
      size,
      figure(milliseconds),
      figure(megabytes),
    ]),
  );
  printTable(
    ["Measure", "Value", "At most"],
    all("measures").map(({ what, value, target }) => [
      what,
      figure(value),
      target === undefined ? "" : verdict(value <= target, target),
    ]),
  );
}

main(process.argv.length > 2 ? process.argv.slice(2) : SUITES).catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
