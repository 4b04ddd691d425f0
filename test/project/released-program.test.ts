import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import printed from "./released-program/printed.json";

const ROOT = join(__dirname, "../..");

/** The same shape, with every number within 1e-5 of its size. */
function expectAlike(actual, expected) {
  if (typeof expected === "number")
    return expect(Math.abs(actual - expected)).toBeLessThanOrEqual(
      1e-5 * Math.abs(expected) + 1e-12,
    );
  if (typeof expected !== "object") return expect(actual).toBe(expected);
  expect(Object.keys(actual).sort()).toEqual(Object.keys(expected).sort());
  for (const key of Object.keys(expected)) expectAlike(actual[key], expected[key]);
}

test("a program for the first release compiles against the built types, and prints what it did then", () => {
  const folder = mkdtempSync(join(tmpdir(), "xva-program-"));
  try {
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(ROOT, join(folder, "node_modules/xva-addin"), "junction");
    cpSync(join(__dirname, "released-program/program.ts"), join(folder, "program.ts"));
    const node = (...args: string[]) =>
      execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
    node(
      require.resolve("typescript/bin/tsc"),
      "--strict",
      "--target",
      "es2022",
      "--module",
      "node16",
      "program.ts",
    );
    expectAlike(JSON.parse(node("program.js")), printed);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
