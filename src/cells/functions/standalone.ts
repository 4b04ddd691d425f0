/** NET_ALLOCATION with `standalone`: each trade priced alone, in the set's market and on its terms. */
import type { Figures } from "../../engine/adjustments/adjustments";
import type { Task } from "../../engine/math/task";
import { price } from "../../engine/methods/price";
import type { Trade } from "../../engine/products/trade";
import type { SetRequest } from "../requests/set-request";
import type { CellValue } from "../values/grid";
import { allocationTable } from "./layouts";

interface Deal {
  id: CellValue;
  trades: Trade[];
}

/** Legs that share an id are one deal, as those of a cross-currency swap are. */
function dealsOf({ problem, ids }: SetRequest): Deal[] {
  const deals = new Map<string | number, Deal>();
  problem.trades.forEach((trade, i) => {
    const isLeg = trade.kind === "swap" && !(trade.swap.fixed && trade.swap.floating);
    const key = isLeg ? String(ids[i]) : i;
    if (!deals.has(key)) deals.set(key, { id: ids[i], trades: [] });
    deals.get(key)!.trades.push(trade);
  });
  return [...deals.values()];
}

export function* standaloneTask(request: SetRequest): Task<CellValue[][]> {
  const deals = dealsOf(request);
  const rows: Figures[] = [];
  for (const { trades } of deals) {
    rows.push((yield* price({ ...request.problem, trades }, request.settings)).figures);
    yield;
  }
  const ids = deals.map(({ id }) => id);
  return allocationTable({ trades: rows }, ids);
}
