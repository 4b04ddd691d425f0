/** PORTFOLIO: a row for each netting set, and their total. */
import {
  adjustmentsOf,
  OPTIONAL_ADJUSTMENTS,
  type OptionalFigure,
} from "../../engine/adjustments/adjustments";
import type { Part, Task } from "../../engine/math/task";
import { run } from "../../engine/methods/price";
import { worded } from "../functions/failure";
import { labelsOf } from "../functions/layouts";
import type { Arguments } from "../requests/arguments";
import { CellError, within } from "../values/cell-error";
import type { CellValue } from "../values/grid";
import { numberOrDefault } from "../values/options";
import { readShard } from "../values/shard";
import { describeSet, type NettingSet } from "./netting-sets";
import { type Portfolio, readPortfolio } from "./portfolio";
import { type SetJob, type SetResult, setResultOf, setTask } from "./price-set";

const SHOWN = ["value", "cva", "dva", "fca", "colva", "total"] as const;
const HEADER = [
  "Counterparty",
  "Netting set",
  "Trades",
  ...labelsOf(SHOWN),
  "Error",
  "Peak PFE",
  "Method",
];
const NOT_SUMMED = ["Netting set", "Peak PFE", "Method"];

function naming<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const failure = worded(error);
    if (!(failure instanceof CellError)) throw failure;
    throw new CellError(within(name, failure.message), failure.argument);
  }
}

/** A set with no trades has no result. */
function rowOf(set: NettingSet, added: OptionalFigure[], result?: SetResult): CellValue[] {
  const { figures, error = 0, peak = 0, method = "" } = result ?? {};
  const [shown, last] = [SHOWN, added].map((names) => names.map((name) => figures?.[name] ?? 0));
  const names = [set.entry.counterparty.label, set.nettingSet.label];
  return [...names, set.rows.length, ...shown, error, peak, method, ...last];
}

function totalOf(header: string[], rows: CellValue[][]): CellValue[] {
  return header.map((heading, j) => {
    if (j === 0) return "Total";
    return NOT_SUMMED.includes(heading)
      ? ""
      : rows.reduce((sum, row) => sum + (row[j] as number), 0);
  });
}

function* report({ sets, options, requestOf }: Portfolio): Task<CellValue[][]> {
  const [shard, shards] = readShard(options.shard ?? "1/1");
  const isChosen = (_: NettingSet, i: number): boolean => i % shards === shard - 1;
  const quantile = numberOrDefault(options, "quantile");
  const parts = new Map<NettingSet, Part & { job: SetJob }>();
  const inUse = new Set<string>();
  // Every set is read before any is priced, so a fault shows at once and shards have the same columns.
  for (const [i, set] of sets.entries()) {
    if (set.rows.length === 0) continue;
    const name = describeSet(set);
    const { problem, settings } = naming(name, () => requestOf(set));
    for (const adjustment of adjustmentsOf(problem)) inUse.add(adjustment);
    if (isChosen(set, i)) parts.set(set, { name, job: { problem, settings, quantile } });
    yield;
  }
  const offered = [...parts.values()];
  const lists =
    (yield { parts: offered }) ??
    offered.map(({ name, job }) => naming(name, () => run(setTask(job))));
  const results = new Map([...parts.keys()].map((set, i) => [set, setResultOf(lists[i])]));
  const added = OPTIONAL_ADJUSTMENTS.filter((name) => inUse.has(name));
  const header = [...HEADER, ...added.map((name) => name.toUpperCase())];
  const rows = sets.filter(isChosen).map((set) => rowOf(set, added, results.get(set)));
  return [header, ...rows, ...(options.shard ? [] : [totalOf(header, rows)])];
}

export function portfolioTask(args: Arguments): Task<CellValue[][]> {
  return report(readPortfolio(args));
}
