const { readdirSync, readFileSync } = require("node:fs");
const { availableParallelism } = require("node:os");
const path = require("node:path");

/** A test needs the build, and perhaps a browser, if it imports one of these. */
const NEEDS_BUILD =
  /from "[./\w]*\/(harness|support\/pane|command|released-program\/printed\.json)"/;

/** A test is left out of the quick ones if its path has one of these. Each prices many cases by many methods. */
// prettier-ignore
const THOROUGH = [
  "reference", "docs", "interface", "any-input", "properties", "adjustments", "further-terms", "currencies",
  "swaps", "nonlinear", "allocation", "claim-book", "simulated-greeks", "simulation/",
];

function projectOf(file) {
  if (NEEDS_BUILD.test(readFileSync(path.join(__dirname, "test", file), "utf8"))) return "built";
  return THOROUGH.some((part) => file.includes(part)) ? "thorough" : "quick";
}

const files = readdirSync(path.join(__dirname, "test"), { recursive: true })
  .filter((file) => file.endsWith(".test.ts"))
  .map((file) => file.replaceAll(path.sep, "/"));

const common = {
  roots: ["<rootDir>/test"],
  // Looking up a global from within the sandbox is slow, and the solvers do little else.
  sandboxInjectedGlobals: ["Math", "Array", "Float64Array", "Infinity", "Map", "Number"],
  transform: {
    "^.+\\.tsx?$": ["ts-jest", { diagnostics: false }],
  },
};

function project(name, settings) {
  const own = files.filter((file) => projectOf(file) === name);
  return {
    ...common,
    ...settings,
    displayName: name,
    testMatch: own.map((file) => `**/test/${file}`),
  };
}

module.exports = {
  projects: [
    project("quick"),
    project("thorough"),
    project("built", { globalSetup: "<rootDir>/test/office/unpack-browser.js" }),
  ],
  // Jest's own choice on two cores is one worker. Browser tests wait so much that three keep them busy.
  maxWorkers: Math.max(3, availableParallelism() - 1),
  testTimeout: 120_000,
};
