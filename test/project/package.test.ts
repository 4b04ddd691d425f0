/** The packed package, installed in an empty folder. It has no dependencies, so this is offline. */
import { execFileSync, execSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import packageJson from "../../package.json";
import { emptyFolder, PAPER_FORMULA, ROOT, SLOW_FORMULA } from "../cli/command";

const folder = emptyFolder();
const installed = join(folder, "node_modules/xva-addin");
const shell = (command: string, cwd = folder) =>
  execSync(command, { cwd, encoding: "utf8", stdio: "pipe" });
const node = (...args: string[]) =>
  execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8" });

beforeAll(() => {
  // Packing runs `prepare`, which would rebuild dist/ under the other tests. A copy leaves it out.
  const copy = emptyFolder();
  for (const file of [...packageJson.files, "LICENSE"]) {
    cpSync(join(ROOT, file), join(copy, file), { recursive: true });
  }
  writeFileSync(join(copy, "package.json"), JSON.stringify({ ...packageJson, scripts: {} }));
  shell(`npm pack --pack-destination "${folder}"`, copy);
  writeFileSync(join(folder, "package.json"), "{}");
  shell(`npm install --offline --no-audit --no-fund ./xva-addin-${packageJson.version}.tgz`);
});

test("brings its licence and notices, and no other package", () => {
  const packages = readdirSync(join(folder, "node_modules")).filter(
    (name) => !name.startsWith("."),
  );
  expect(packages).toEqual(["xva-addin"]);
  expect(readFileSync(join(installed, "LICENSE"), "utf8")).toMatch(/^MIT License/);
  expect(readFileSync(join(installed, "dist/lib/NOTICES.txt"), "utf8")).toContain("Frances Y. Kuo");
});

test("its command evaluates a formula and writes a site", () => {
  expect(shell("npx --offline xva-addin --version").trim()).toBe(packageJson.version);
  const cli = join(installed, packageJson.bin["xva-addin"]);
  expect(node(cli, "eval", PAPER_FORMULA)).toMatch(/^-0\.05369330655/);
  node(cli, "site", "site", "--url", "https://xva.example.com/tools/");
  expect(readdirSync(join(folder, "site"))).toContain("taskpane.html");
});

test("its command reads and writes files, on threads, with the notices of what does so", () => {
  const cli = join(installed, packageJson.bin["xva-addin"]);
  writeFileSync(join(folder, "quotes.csv"), "tenor;spread\r\n1;0,006\r\n3;0,011\r\n");
  const curve = ["=XVA.HAZARD_CURVE(Quotes,40%,3%)", "--table", "Quotes=quotes.csv"];
  node(cli, "eval", ...curve, "--out", "curve.xlsx");
  node(cli, "eval", "=Result", "--workbook", "curve.xlsx", "--out", "curve.csv");
  expect(readFileSync(join(folder, "curve.csv"), "utf8")).toMatch(/^1,0\.01010093/m);
  expect(Number(node(cli, "eval", SLOW_FORMULA, "--threads", "2"))).toBeLessThan(0);
  const notices = readFileSync(join(installed, "dist/lib/NOTICES.txt"), "utf8");
  for (const name of ["adm-zip", "fflate", "papaparse", "saxen", "write-excel-file"]) {
    expect(notices).toMatch(new RegExp(`^${name} \\d`, "m"));
  }
});

test("the README's line prices the example that it ships, with the same digits on any threads", () => {
  const [line] = /^npx xva-addin eval 'XVA.PORTFOLIO.*/m.exec(
    readFileSync(join(ROOT, "README.md"), "utf8"),
  )!;
  const args = line
    .match(/'[^']*'|\S+/g)!
    .slice(2)
    .map((word) => word.replace(/^'|'$/g, ""));
  const cli = join(installed, packageJson.bin["xva-addin"]);
  const paths = args.map((word) => word.replace("=examples/", `=${join(installed, "examples")}/`));
  const [one, three] = ["1", "3"].map((count) =>
    JSON.parse(node(cli, ...paths, "--json", "--threads", count)),
  );
  expect(three).toEqual(one);
  expect(one.slice(1).map((row) => row.slice(0, 3).join())).toEqual([
    "Alder Bank,Rates,2",
    "Alder Bank,Equity,2",
    "Birch Air,,3",
    "Cèdre Énergie,,2",
    "Damson Pensions,,1",
    "Elm Capital,,3",
    "Total,,13",
  ]);
  for (const row of one.slice(1)) expect(row[4]).toBeLessThan(0);
});

test.each([
  ["commonjs", 'const { cells } = require("xva-addin");'],
  ["module", 'import { cells } from "xva-addin";'],
])("a %s script gets the cell functions", (type, load) => {
  const script = `${load} console.log(cells.PRICE(12, 15, 2, 0.25, 0.03))`;
  expect(Number(node(`--input-type=${type}`, "-e", script))).toBeCloseTo(0.958991807462929, 13);
});

test("its declarations type a user's code", () => {
  const code = `import { cells, price, run, type Problem } from "xva-addin";
    export const cva: number = cells.CVA(12, 15, 2, 0.25, 0.03, 0.05, 0.4);
    export const total = (problem: Problem): number => run(price(problem, { method: "fd" })).figures.total;
    // @ts-expect-error A table is not a number.
    export const wrong: number = cells.BREAKDOWN();`;
  writeFileSync(join(folder, "user.ts"), code);
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--lib", "es2022"];
  expect(node(require.resolve("typescript/bin/tsc"), ...flags, "user.ts")).toBe("");
});
