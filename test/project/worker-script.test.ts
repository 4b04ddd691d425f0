/** What the build must keep for cells to stay quick. webpack.config.js says why. Nothing is timed. */
import { Linter } from "eslint";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { SITE } from "../office/harness";

function script(pattern) {
  const file = readdirSync(SITE).find((name) => pattern.test(name));
  return readFileSync(join(SITE, file), "utf8");
}

const WORKER = /^worker\.\w+\.js$/;

/** Starts the script on its input, and asks V8 how it stores each object that was given getters. */
const SHAPES = `
  const exporters = new Set();
  const define = Object.defineProperty;
  Object.defineProperty = (object, name, property) => {
    if (property.get) exporters.add(object);
    return define(object, name, property);
  };
  globalThis.self = globalThis;
  Object.assign(self, { importScripts() {}, location: "https://localhost/worker.js" });
  (0, eval)(require("node:fs").readFileSync(0, "utf8"));
  console.log(JSON.stringify([...exporters].map((object) => %HasFastProperties(object))));
  process.exit();`;

test("no module of the worker has its exports in a hash table", () => {
  const printed = execFileSync(process.execPath, ["--allow-natives-syntax", "-e", SHAPES], {
    input: script(WORKER),
    encoding: "utf8",
  });
  expect(new Set(JSON.parse(printed))).toEqual(new Set([true]));
});

test.each([WORKER, /^functions\.js$/])("%s keeps its constants and its functions", (pattern) => {
  const count = (selector) =>
    new Linter().verify(script(pattern), { rules: { "no-restricted-syntax": ["error", selector] } })
      .length;
  const declared = (kind) => count(`VariableDeclaration[kind=${kind}]`);
  expect(declared("const")).toBeGreaterThan(declared("let"));
  // webpack's own minifier makes over fifty of these in each script.
  expect(count(":function CallExpression > FunctionExpression.callee")).toBeLessThan(10);
});
