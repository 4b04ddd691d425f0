import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { CLI, folderWith, PAPER_FORMULA, SLOW_FORMULA } from "./command";

/** Each of these is loaded ahead of the command. */
const { cwd } = folderWith({
  "count.js": `
    if (!require("node:worker_threads").isMainThread) require("node:fs").writeSync(2, "thread\\n");`,
  "broken.js": `if (!require("node:worker_threads").isMainThread) throw new Error("No threads.");`,
  "trades.csv": `underlying,type,strike,maturity,quantity\n${"ACME,call,100,2,1\n".repeat(5000)}`,
  "terminal.js": "process.stderr.isTTY = true;",
});

function run(preload: string, formula: string, threads: number, ...flags: string[]) {
  const args = [
    "-r",
    join(cwd, preload),
    CLI,
    "eval",
    formula,
    "--threads",
    String(threads),
    ...flags,
  ];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  return { status, stdout, stderr };
}

const alone = run("count.js", SLOW_FORMULA, 1);

test("three threads give the digits of one, and no progress without a terminal", () => {
  expect(alone).toEqual({ status: 0, stdout: expect.stringMatching(/^-0\.\d{12}/), stderr: "" });
  expect(run("count.js", SLOW_FORMULA, 3)).toEqual({ ...alone, stderr: "thread\n".repeat(3) });
});

test("a quick formula starts no thread", () => {
  expect(run("count.js", PAPER_FORMULA, 3)).toMatchObject({ status: 0, stderr: "" });
});

test("a formula on a large table starts on a thread", () => {
  const formula = 'XVA.NET_CAPITAL(T, {"underlying","spot","vol";"ACME",100,0.2}, 3%)';
  const [one, two] = [1, 2].map((count) =>
    run("count.js", formula, count, "--table", `T=${join(cwd, "trades.csv")}`),
  );
  expect(one).toMatchObject({ status: 0, stderr: "" });
  expect(two).toEqual({ ...one, stderr: expect.stringContaining("thread") });
});

test("the work is still done if no thread will start", () => {
  expect(run("broken.js", SLOW_FORMULA, 2)).toEqual(alone);
});

test("a terminal sees progress, which is erased at the end", () => {
  const { stdout, stderr } = run("terminal.js", SLOW_FORMULA, 2);
  expect(stdout).toBe(alone.stdout);
  expect(stderr).toMatch(/CVA \[[# ]{20}\] \d+% {2}\d+ s/);
  expect(stderr.endsWith("\r\x1b[K")).toBe(true);
});
