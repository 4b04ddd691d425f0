/** The `market` table: a row for each underlying. */
import type { Underlying } from "../../engine/model/problem";
import { badValue, CellError, show } from "../values/cell-error";
import { nameKey } from "../values/choices";
import { TABLES } from "./columns";
import { AMOUNT, RATE, VOLATILITY } from "../values/bounds";
import { numberColumn, readColumn, readTable } from "./table";
import { isBlankOrZero } from "../values/grid";

export interface MarketTable {
  /** As they were typed. */
  names: (string | number)[];
  /** The row of each name, by its `labelKey`. */
  rowOf: Map<string, number>;
  underlyings: Underlying[];
}

const ERROR_TEXT = /^#(N\/A|[A-Z/0]+[!?])$/;

/** How a cell that names an underlying is matched. A ticker may be a number. */
export function labelKey(cell: unknown): string | undefined {
  if (isBlankOrZero(cell)) return undefined;
  if (typeof cell === "number") return Number.isFinite(cell) ? String(cell) : undefined;
  return typeof cell === "string" && !ERROR_TEXT.test(cell) ? nameKey(cell) : undefined;
}

export function underlyingKey(cell: unknown): string {
  const key = labelKey(cell);
  if (key) return key;
  throw badValue("underlying", isBlankOrZero(cell) ? null : cell, ", but it needs a name.");
}

export function readMarket(value: unknown, rate: number): MarketTable {
  const table = readTable(value, "market", TABLES.market);
  if (table.rows.length === 0)
    throw new CellError("market has no rows under its header.", "market");
  const repo = table.extras.find(({ key }) => /^repo(rate|spread)?$/.test(key));
  if (repo && !table.columns.has("borrow")) {
    const cure = 'Give a column "borrow" in its place: the repo rate is r - borrow.';
    throw new CellError(
      `market has a column ${show(repo.text)}, which is not read. ${cure}`,
      "market",
    );
  }
  const rowOf = new Map<string, number>();
  const names = readColumn(table, "underlying", (cell, i) => {
    const key = underlyingKey(cell);
    const earlier = rowOf.get(key);
    if (earlier !== undefined) {
      throw badValue("underlying", cell, `, as in row ${table.rowNumbers[earlier]}. Keep one.`);
    }
    rowOf.set(key, i);
    return cell as string | number;
  });
  const spots = numberColumn(table, "spot", AMOUNT, "refused with 0");
  const volatilities = numberColumn(table, "vol", VOLATILITY, "refused with 0");
  const dividends = numberColumn(table, "dividend", RATE, "zero");
  const borrows = numberColumn(table, "borrow", RATE, "zero");
  const underlyings = spots.map((spot, i) => ({
    spot,
    volatility: volatilities[i],
    drift: rate - borrows[i] - dividends[i],
  }));
  return { names, rowOf, underlyings };
}
