import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const ROOT = join(__dirname, "../..");
export const CLI = join(ROOT, "dist/lib/cli.js");
export const PAPER_FORMULA = "=XVA.CVA(12,15,2,25%,3%,5%,40%,2%,40%)";
/** A simulation that is long enough to be moved to threads. */
export const SLOW_FORMULA =
  '=XVA.CVA(12,15,2,25%,3%,5%,40%,2%,40%,"forward",1,"none","mc","paths=1e6")';

/** Runs the built command. */
export function xva(args: string[], input?: string) {
  return spawnSync(process.execPath, [CLI, ...args], { encoding: "utf8", input });
}

/** Runs `eval` in a new folder that holds these files. */
export function folderWith(files: Record<string, string | Uint8Array>) {
  const cwd = emptyFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const run = (...args: string[]) =>
    spawnSync(process.execPath, [CLI, "eval", ...args], { encoding: "utf8", cwd });
  return { cwd, run, read: (name: string) => readFileSync(join(cwd, name)) };
}

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export function emptyFolder() {
  folders.push(mkdtempSync(join(tmpdir(), "xva-")));
  return folders.at(-1)!;
}
