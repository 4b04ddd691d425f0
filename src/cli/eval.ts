/** `xva-addin eval`: a formula, on tables from files, to the terminal or to a file. */
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { type CallFunction, evaluateNode, type LookUp } from "../cells/formula/evaluate";
import { type FormulaNode, parseFormula } from "../cells/formula/parse";
import type { CellValue } from "../cells/signatures";
import { openOutput } from "./output";
import { showResult } from "./print";
import { ProgressLine } from "./progress";
import { openTables, type Sources } from "./tables";
import { Threads } from "./threads";
import { UsageError } from "./usage-error";
import { UNCALCULATED } from "./xlsx/sheet";

export interface EvalFlags {
  json?: boolean;
  table?: string[];
  workbook?: string;
  encoding?: string;
  decimal?: string;
  out?: string;
  force?: boolean;
  threads?: string;
}

type Result = CellValue | CellValue[][];

const MOST_THREADS = 256;
const TABLE = /^([\p{L}_][\p{L}\p{N}_.]*)=(.+)$/su;

function readTableFlags(flags: string[]): Sources["tables"] {
  const seen = new Set<string>();
  return flags.map((flag) => {
    const [, name, path] = TABLE.exec(flag) ?? [];
    if (!name) {
      throw new UsageError(`--table is "${flag}", but it needs a word and a file: Trades=a.csv.`);
    }
    if (seen.has(name.toLowerCase())) throw new UsageError(`--table names ${name} twice.`);
    seen.add(name.toLowerCase());
    return [name, path];
  });
}

function readSources({ table = [], workbook, encoding, decimal }: EvalFlags): Sources {
  if (decimal !== undefined && decimal !== "point" && decimal !== "comma") {
    throw new UsageError(`--decimal is "${decimal}", but it must be point or comma.`);
  }
  try {
    new TextDecoder(encoding);
  } catch {
    throw new UsageError(
      `--encoding is "${encoding}". Give one such as windows-1250 or shift_jis.`,
    );
  }
  return { tables: readTableFlags(table), workbook, encoding, decimal };
}

function readThreads(text: string | undefined): number {
  if (text === undefined) return availableParallelism();
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MOST_THREADS) return Number(text);
  throw new UsageError(`--threads is "${text}", but it must be from 1 to ${MOST_THREADS}.`);
}

async function evaluate(formula: FormulaNode, sources: Sources, count: number): Promise<Result> {
  const tableCalled = await openTables(sources);
  const threads = new Threads(count);
  const call: CallFunction = (name, args) => {
    const line = new ProgressLine(name, process.stderr);
    return threads
      .calculate(name, args, (fraction) => line.update(fraction))
      .finally(() => line.erase());
  };
  // A name such as FX1 parses as a reference. What is neither gets the evaluator's own refusal.
  const lookUp: LookUp = async (node) =>
    "source" in node ? tableCalled(node.source) : evaluateNode(node, call);
  try {
    // A table's blanks are "", and only an argument can be omitted, so no null is left.
    return (await evaluateNode(formula, call, lookUp)) as Result;
  } catch (error) {
    const { message } = error as Error;
    if (!message.includes(UNCALCULATED)) throw error;
    const cure = "That formula was saved without its value. Open the workbook, and save it again.";
    throw new Error(`${message} ${cure}`, { cause: error });
  } finally {
    threads.close();
  }
}

/** Gives what to print. */
export async function runEval(operand: string, flags: EvalFlags): Promise<string> {
  const { json, out, force = false } = flags;
  if (force && out === undefined) throw new UsageError("--force needs --out.");
  if (json && out !== undefined) throw new UsageError("Give --json or --out, but not both.");
  const sources = readSources(flags);
  const threads = readThreads(flags.threads);
  const inputs = [...sources.tables.map(([, path]) => path), sources.workbook ?? []].flat();
  const write = out === undefined ? undefined : openOutput(out, force, inputs);
  const formula = parseFormula(operand === "-" ? readFileSync(0, "utf8").trim() : operand);
  const result = await evaluate(formula, sources, threads);
  if (!write) return json ? JSON.stringify(result) : showResult(result);
  const rows = Array.isArray(result) ? result : [[result]];
  await write(rows);
  return `Wrote ${rows.length} ${rows.length === 1 ? "row" : "rows"} to ${out}.`;
}
