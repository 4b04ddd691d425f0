import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import ts from "typescript";

const SOURCE = join(__dirname, "../../src");

/** From the top down. A file may import from its own layer and from those after it. */
const LAYERS = [
  "addin.ts",
  "cli/",
  "index.ts",
  "taskpane/",
  "functions/",
  "workers/",
  "files/",
  "cells/",
  "engine/index",
  "engine/released/",
  "engine/analytics/",
  "engine/methods/",
  "engine/adjustments/",
  "engine/collateral/",
  "engine/products/",
  "engine/model/",
  "engine/market/",
  "engine/refusal",
  "engine/math/",
];

const files = (readdirSync(SOURCE, { recursive: true }) as string[])
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => /\.tsx?$/.test(file));

function layerOf(path: string) {
  // An import may name a folder, and so mean its index.
  const file = path === "engine" ? "engine/index" : `${path}/`;
  return LAYERS.findIndex((layer) => file.startsWith(layer));
}

function importsOf(file: string) {
  const { importedFiles } = ts.preProcessFile(readFileSync(join(SOURCE, file), "utf8"));
  return importedFiles.map(({ fileName }) => fileName);
}

test("every source file is in a layer", () => {
  expect(files.length).toBeGreaterThan(LAYERS.length);
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
});

test("imports only point down the layout", () => {
  const upward = files.flatMap((file) =>
    importsOf(file)
      .filter((name) => name.startsWith("."))
      .map((name) => posix.join(posix.dirname(file), name))
      .filter(
        (target) =>
          !/^\.\.\/(package\.json|examples\/)/.test(target) && layerOf(target) < layerOf(file),
      )
      .map((target) => `${file} imports ${target}`),
  );
  expect(upward).toEqual([]);
});
