const { readdirSync, readFileSync } = require("node:fs");
const { availableParallelism } = require("node:os");
const path = require("node:path");

/** A test needs the build, and perhaps a browser, if it imports one of these. */
const NEEDS_BUILD =
  /from "[./\w]*\/(harness|support\/pane|command|released-program\/printed\.json)"/;

const built = readdirSync(path.join(__dirname, "test"), { recursive: true })
  .filter((file) => file.endsWith(".test.ts"))
  .filter((file) => NEEDS_BUILD.test(readFileSync(path.join(__dirname, "test", file), "utf8")))
  .map((file) => `**/test/${file.replaceAll(path.sep, "/")}`);

const common = {
  roots: ["<rootDir>/test"],
  // Looking up a global from within the sandbox is slow, and the solvers do little else.
  sandboxInjectedGlobals: ["Math", "Array", "Float64Array", "Infinity", "Map", "Number"],
  transform: {
    "^.+\\.tsx?$": ["ts-jest", { diagnostics: false }],
  },
};

module.exports = {
  projects: [
    {
      ...common,
      displayName: "quick",
      testMatch: ["**/*.test.ts", ...built.map((file) => `!${file}`)],
    },
    {
      ...common,
      displayName: "built",
      testMatch: built,
      globalSetup: "<rootDir>/test/office/unpack-browser.js",
    },
  ],
  // Jest's own choice on two cores is one worker, which idles whenever a browser test waits.
  maxWorkers: Math.max(2, availableParallelism() - 1),
  testTimeout: 120_000,
};
