/** The `market` table: a row for each underlying. Its names are read first, and then the rows in use. */
import type { Underlying } from "../../engine/released/types";
import { AMOUNT, RATE, VOLATILITY } from "../values/bounds";
import { badValue, CellError } from "../values/cell-error";
import { nameKey } from "../values/choices";
import { isBlankOrZero, tidy } from "../values/grid";
import { isNumeric } from "../values/number";
import { numberColumn } from "./column-values";
import { TABLES } from "./columns";
import { readDividends, suitsDividend } from "./dividends";
import { judge, refusal, statedRows } from "./judge";
import { columnsMeaning } from "./meanings";
import { cellsOf, keepRows, readColumn, readTable, type Table } from "./table";
import { hasTotalLabel } from "./trade-status";

export interface MarketTable {
  /** As they were typed. */
  names: (string | number)[];
  /** The row of each name, by its `labelKey`. */
  rowOf: Map<string, number>;
  table: Table;
}

const ERROR_TEXT = /^#(N\/A|[A-Z/0]+[!?])$/;
/** A listed option's symbol, as the Options Clearing Corporation writes it, after its root. */
const OPTION_SYMBOL = /^[-+.]?([A-Z][A-Z.]*) *\d{6}[CP][\d.]+$/i;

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

/** The row that a trade names, by its underlying or by its option's symbol. */
export function findUnderlying(cell: unknown, { rowOf }: MarketTable): number | undefined {
  const row = rowOf.get(labelKey(cell) ?? "");
  if (row !== undefined || typeof cell !== "string") return row;
  return rowOf.get(labelKey(OPTION_SYMBOL.exec(tidy(cell))?.[1]) ?? "");
}

export function readMarket(value: unknown, ignore?: string): MarketTable {
  const numeric = (cells: unknown[]): number => Number(cells.some(isNumeric));
  const borrow = (cells: unknown[]): number =>
    cells.length === 0 || cells.some((cell) => /\d/.test(String(cell))) ? 1 : 0;
  const suits = { spot: numeric, vol: numeric, dividend: suitsDividend, borrow };
  const whole = readTable(value, "market", TABLES.market, { ignore, suits });
  const [spots, vols] = [cellsOf(whole, "spot"), cellsOf(whole, "vol")];
  const table = keepRows(
    whole,
    (i) => !([spots[i], vols[i]].some(isBlankOrZero) && hasTotalLabel(whole.rows[i])),
  );
  if (table.rows.length === 0)
    throw new CellError("market has no rows under its header.", "market");
  const rowOf = new Map<string, number>();
  const names = readColumn<string | number>(table, "underlying", "", (cell, i) => {
    const key = underlyingKey(cell);
    const earlier = rowOf.get(key);
    if (earlier !== undefined) {
      throw badValue("underlying", cell, `, as in row ${table.rowNumbers[earlier]}. Keep one.`);
    }
    rowOf.set(key, i);
    return cell as string | number;
  });
  return { names, rowOf, table };
}

/** Another way to give the drift is refused, unless the columns that are read already give it. */
function checkCarry(table: Table, dividends: number[]): void {
  if (table.columns.has("borrow")) return;
  for (const heading of columnsMeaning(table, "carry")) {
    const isRepo = heading.key.startsWith("repo");
    const i = statedRows(table, heading).find((row) => isRepo || dividends[row] === 0);
    if (i === undefined) continue;
    const cure = `Give a column "borrow" in its place: the ${isRepo ? "repo rate is r - borrow" : "drift is r - borrow - dividend"}`;
    throw refusal(table, i, heading, "which is not read", cure);
  }
}

/** For each row of the table. Only those that count in it are judged. */
export function readUnderlyings(table: Table, rate: number): Underlying[] {
  const spots = numberColumn(table, "spot", AMOUNT, "refused with 0");
  const volatilities = numberColumn(table, "vol", VOLATILITY, "refused with 0");
  const dividends = readDividends(table, spots, rate);
  const borrows = numberColumn(table, "borrow", RATE, "zero");
  checkCarry(table, dividends);
  judge("market", table);
  return spots.map((spot, i) => ({
    spot,
    volatility: volatilities[i],
    drift: rate - borrows[i] - dividends[i],
  }));
}
