/**
 * Checks American values against QuantLib, and the error that `fd` gives itself against the truth.
 * Usage: node validate/american.js [problems in each study].
 */
const { askPeer, judged, printTable } = require("./support");
// The unaided solver is no cell function, so this calls the engine.
const {
  draws,
  measured,
  priced,
  problemOf,
  unaided,
} = require("../test/engine/methods/pde/support");
const { holdsEarlyExercise } = require("../src/engine/products/american/exercise");
const { VALUE_TOLERANCE } = require("../src/engine/products/american/value");
const { valueToday } = require("../src/engine/products/value");
const { Refusal } = require("../src/engine/refusal");

const COUNT = Number(process.argv[2] ?? 400);
/** The share of a study's problems that may be refused, as out of reach of the tolerance. */
const MOST_REFUSED = 0.02;

function sample(draw, wanted = () => true) {
  const cases = [];
  while (cases.length < COUNT) {
    const inputs = draw();
    if (wanted(inputs)) cases.push(inputs);
  }
  return cases;
}

const isAmerican = (inputs) => holdsEarlyExercise(problemOf(inputs));

/** A row of the table. `judge` gives the true error, and its `ratio` to the one that was claimed. */
function study(name, cases, judge) {
  const results = cases.flatMap((inputs) => {
    try {
      const result = judge(inputs);
      if (!(result.ratio <= 1)) console.log("Understated:", result, JSON.stringify(inputs));
      return [result];
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      console.log("Refused:", JSON.stringify(error.reason), JSON.stringify(inputs));
      return [];
    }
  });
  const largest = (key) => Math.max(0, ...results.map((result) => result[key]));
  const refused = cases.length - results.length;
  return [
    name,
    cases.length,
    judged(refused, refused <= MOST_REFUSED * cases.length),
    largest("error").toExponential(1),
    judged(largest("ratio").toFixed(2), largest("ratio") <= 1),
  ];
}

function againstQuantLib() {
  const drawn = sample(draws(1).flat, isAmerican);
  const cases = askPeer("american.py", drawn).map((peer, i) => ({ ...drawn[i], ...peer }));
  const judge = (inputs) => {
    const error =
      Math.abs(valueToday(problemOf(inputs)) / inputs.quantity - inputs.value) / inputs.K;
    return { error, ratio: error / VALUE_TOLERANCE };
  };
  return [
    ["QdFp", "American V, against `QdFpAmericanEngine`"],
    ["Fd", "American V with two boundaries, against `FdBlackScholesVanillaEngine`"],
  ].map(([engine, name]) =>
    study(
      name,
      cases.filter((each) => each.engine === engine),
      judge,
    ),
  );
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

printTable(
  ["Study", "Problems", "Refused", "Largest error", "Error over estimate"],
  [
    ...againstQuantLib(),
    study("Linear, estimated without `heat`, against `heat`", sample(draws(2).european), (inputs) =>
      measured(inputs, unaided(inputs), priced(inputs, { method: "heat", tolerance: 1e-8 })),
    ),
    study("Risky close-out, against finer grids", sample(draws(3).european), (given) => {
      const inputs = { ...given, closeOut: "risky" };
      return measured(inputs, priced(inputs, { method: "fd" }), finer(inputs, 5e-7));
    }),
    study(
      "American adjustments, against finer grids",
      sample(draws(4).american, isAmerican),
      (inputs) => measured(inputs, priced(inputs), finer(inputs, 1e-5)),
    ),
  ],
);
