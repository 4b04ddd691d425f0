/**
 * Measures each method's worst miss on the reference cases, and sets ORE's and the Basel Committee's
 * examples beside ours. Files of cases may be named. By default they are those of test/reference.
 */
const { readdirSync } = require("node:fs");
const path = require("node:path");
const { cells, figureAt, judged, printTable } = require("./support");
const { argumentNames } = require("../src/cells/signatures");
const { applicableMethods } = require("../src/engine");
const { ADJUSTMENTS } = require("../src/engine/adjustments/adjustments");
const { isSimulation } = require("../src/engine/methods/price");
const { distance, errorScale, priceBy } = require("../test/engine/support");
const {
  collateralCases,
  nettingSetCases,
  singleTradeCases,
} = require("../test/reference/problems");

const FOLDER = path.join(__dirname, "../test/reference");
const METHODS = ["closed", "heat", "fourier", "fd", "mc", "qmc"];
/** Our model is this close to ORE's, which sums the exposure over steps where we integrate it. */
const FROM_ORE = 0.014;

const sum = (values) => values.reduce((total, value) => total + value, 0);
const amount = (value) => Math.round(value).toLocaleString("en-US").replace("-", "−");

function priced({ fn, args }, method) {
  return cells[fn](...argumentNames(fn).map((name, i) => (name === "method" ? method : args[i])));
}

/** The summed misses of the adjustments over their summed size. Each is judged as the tests judge it. */
function measure(reference, method) {
  const table = priced(reference, method);
  const adjustments = Object.entries(reference.expected).filter(([label]) => label !== "V");
  const scale = sum(adjustments.map(([, figure]) => Math.abs(figure)));
  const misses = adjustments.map(([label, figure]) => Math.abs(figureAt(table, label) - figure));
  const met = adjustments.every(([label], i) => {
    const allowed =
      reference.methods[method] ?? (4 * figureAt(table, label, "Error")) / scale + 1e-4;
    return misses[i] <= (allowed + reference.accuracy) * scale;
  });
  return { miss: sum(misses) / scale || 0, met };
}

/** The same for a case that is given as the typed engine's problem. */
function measureProblem({ problem, expected, accuracy }, method) {
  const { figures, errors } = priceBy(method, problem);
  const scale = errorScale(problem, expected);
  const met = ADJUSTMENTS.every((name) => {
    const allowed = isSimulation(method) ? 4 * errors[name] + 1e-5 * scale : errors[name];
    return Math.abs(figures[name] - expected[name]) <= allowed + accuracy * scale;
  });
  return { miss: distance(problem, figures, expected), met };
}

function worstMiss(cases, method) {
  const results = cases.flatMap((own) => {
    if (!own.problem) return method in own.methods ? measure(own, method) : [];
    return applicableMethods(own.problem).includes(method) ? measureProblem(own, method) : [];
  });
  if (results.length === 0) return "";
  const worst = Math.max(...results.map(({ miss }) => miss)).toExponential(0);
  return judged(
    `${worst} (${results.length})`,
    results.every(({ met }) => met),
  );
}

function besideOre(reference) {
  const { name, ore, methods } = reference;
  const table = priced(reference, "heat" in methods ? "heat" : "qmc");
  const [cva, error] = [figureAt(table, "CVA"), figureAt(table, "CVA", "Error")];
  const gap = Math.abs(cva / ore.CVA - 1);
  return [
    name,
    ...[ore.V, figureAt(table, "V"), ore["shipped CVA"], ore.CVA].map(amount),
    error < 0.5 ? amount(cva) : `${amount(cva)} ± ${amount(error)}`,
    judged(`${(100 * gap).toFixed(1)}%`, gap <= FROM_ORE),
  ];
}

function besideBasel(reference) {
  const { name, expected, within } = reference;
  const ours = figureAt(priced(reference), "EAD");
  return [name, expected, judged(ours.toFixed(2), Math.abs(ours - expected) <= within)];
}

const named = process.argv.slice(2);
const files =
  named.length > 0 ? named : readdirSync(FOLDER).filter((file) => file.endsWith(".json"));
const casesOf = (file) => [require(path.resolve(FOLDER, file))].flat().filter((own) => own.fn);

const isRough = ({ accuracy }) => accuracy > 1e-6;
const onFlatMarkets = [
  ["single-trade", singleTradeCases],
  ["collateral", collateralCases],
  ["netting-set, the precise one", nettingSetCases.filter((own) => !isRough(own))],
  ["netting-set, the rest", nettingSetCases.filter(isRough)],
];
const groups = files.map((file) => [
  path.basename(file, ".json"),
  casesOf(file).filter((own) => own.methods),
]);

const rows = [...(named.length > 0 ? [] : onFlatMarkets), ...groups].flatMap(([name, cases]) => {
  if (cases.length === 0) return [];
  const accuracy = Math.max(...cases.map((own) => own.accuracy)).toExponential(0);
  return [[name, ...METHODS.map((method) => worstMiss(cases, method)), accuracy]];
});
printTable(["Worst miss (cases)", ...METHODS, "The reference's own"], rows);

const all = files.flatMap(casesOf);
printTable(
  ["Example", "ORE's V", "Our V", "ORE's shipped CVA", "ORE's model", "Our CVA", "Gap"],
  all.filter(({ ore }) => ore).map(besideOre),
);
printTable(
  ["Example", "Basel's EAD", "Ours"],
  all.filter(({ source }) => source?.startsWith("BCBS")).map(besideBasel),
);
