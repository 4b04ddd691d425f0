/**
 * Checks American values against QuantLib, and the error that `fd` gives itself against the truth.
 * Usage: node validate/american.js [problems in each study] [start of a study's name].
 * PYTHON names an interpreter that has QuantLib.
 */
const { execFileSync } = require("node:child_process");
const { join } = require("node:path");

// The unaided solver is no export of the package, so this loads the source.
require("../scripts/source");
const {
  draws,
  measured,
  priced,
  problemOf,
  unaided,
} = require("../test/engine/methods/pde/support");
const { holdsEarlyExercise } = require("../src/engine/products/american/exercise");
const { valueToday } = require("../src/engine/products/value");
const { Refusal } = require("../src/engine/refusal");

const COUNT = Number(process.argv[2] ?? 400);
const isWanted = (name) => name.startsWith(process.argv[3] ?? "");

function sample(draw, wanted = () => true) {
  const cases = [];
  while (cases.length < COUNT) cases.push(...[draw()].filter(wanted));
  return cases;
}

const isAmerican = (inputs) => holdsEarlyExercise(problemOf(inputs));

/** `judge` gives the true error, and its `ratio` to the one that was claimed. */
function study(name, cases, judge) {
  if (!isWanted(name)) return;
  const results = [];
  cases.forEach((inputs, i) => {
    try {
      const result = judge(inputs, i);
      results.push(result);
      if (!(result.ratio <= 1)) console.log("Understated:", result, JSON.stringify(inputs));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      console.log("Refused:", JSON.stringify(error.reason), JSON.stringify(inputs));
    }
  });
  const largest = (key) => Math.max(0, ...results.map((result) => result[key]));
  const understated = results.filter(({ ratio }) => !(ratio <= 1)).length;
  console.log(
    `${name}: ${cases.length} problems, ${cases.length - results.length} refused, ${understated} understated.`,
    `Largest error ${largest("error").toExponential(1)}, and at most ${largest("ratio").toFixed(2)} of the estimate.`,
  );
  if (understated > 0 || results.length < 0.98 * cases.length) process.exitCode = 1;
}

function againstQuantLib() {
  const cases = sample(draws(1).flat, isAmerican);
  const python = process.env.PYTHON ?? "/usr/bin/python3";
  const input = JSON.stringify(cases);
  const peers = JSON.parse(execFileSync(python, [join(__dirname, "american_peer.py")], { input }));
  for (const engine of ["QdFp", "Fd"]) {
    const own = cases
      .map((inputs, i) => ({ ...inputs, ...peers[i] }))
      .filter((each) => each.engine === engine);
    study(`American V against QuantLib's ${engine}`, own, (inputs) => {
      const error =
        Math.abs(valueToday(problemOf(inputs)) / inputs.quantity - inputs.value) / inputs.K;
      return { error, ratio: error / 1e-6 };
    });
  }
}

/** The best that finer grids reach. */
function finer(inputs, tolerance) {
  try {
    return priced(inputs, { method: "fd", tolerance });
  } catch (error) {
    if (error.reason?.kind !== "tolerance") throw error;
    return priced(inputs, { method: "fd", tolerance: 1.001 * error.reason.reached });
  }
}

if (isWanted("American V")) againstQuantLib();
study("Linear, unaided, against heat", sample(draws(2).european), (inputs) =>
  measured(inputs, unaided(inputs), priced(inputs, { method: "heat", tolerance: 1e-9 })),
);
study("Risky close-out against finer grids", sample(draws(3).european), (given) => {
  const inputs = { ...given, closeOut: "risky" };
  return measured(inputs, priced(inputs, { method: "fd" }), finer(inputs, 5e-7));
});
study("American adjustments against finer grids", sample(draws(4).american, isAmerican), (inputs) =>
  measured(inputs, priced(inputs), finer(inputs, 1e-5)),
);
