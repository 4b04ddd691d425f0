/** The `market` table's underlyings: their names and kinds. Their figures are read once it is known which are in use. */
import { badValue, CellError } from "../values/cell-error";
import { nameKey } from "../values/choices";
import { codeIn, pairIn } from "../values/currency";
import { isBlankOrZero, isFilled, tidy } from "../values/grid";
import { isNumeric } from "../values/number";
import { MARKET_LAYOUTS } from "./columns";
import { suitsDividend } from "./dividends";
import type { Heading } from "./header";
import { columnsMeaning } from "./meanings";
import { cellsOf, keepRows, readColumn, readTable, type Table } from "./table";
import { hasTotalLabel } from "./trade-status";

export interface MarketTable {
  /** As they were typed. An underlying's place here is its row in `table`. */
  names: (string | number)[];
  kinds: ("rates" | "pair" | "asset")[];
  /** The row of each name, by its `labelKey`. */
  rowOf: Map<string, number>;
  /** A row for each underlying, with each column's first filled cell. */
  table: Table;
  /** The table as it was given, with a row for each quote. */
  quotes: Table;
  /** For each underlying: its rows in `quotes`. */
  quoteRows: number[][];
  /** Whether two currency codes name a pair. Otherwise "EURUSD" is an asset like any other. */
  hasPairs: boolean;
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

export function ratesRow(market: MarketTable, currency: string | undefined): number | undefined {
  const row = market.rowOf.get(labelKey(currency) ?? "");
  return row !== undefined && market.kinds[row] === "rates" ? row : undefined;
}

/** The rows that quote one currency in the other, either way round. */
export function pairRows({ names, kinds }: MarketTable, one: string, other: string): number[] {
  return [...names.keys()].filter((row) => {
    const pair = kinds[row] === "pair" ? pairIn(names[row]) : undefined;
    return pair?.includes(one) && pair.includes(other);
  });
}

/** Beside "Expiry", a column "Tenor" is the swap's. */
export function expiryColumn(table: Table): Heading | undefined {
  return columnsMeaning(table, "expiry")[0] ?? columnsMeaning(table, "tenor")[0];
}

function rowsOfMarket(value: unknown, ignore: string | undefined): Table {
  const numeric = (cells: unknown[]): number => Number(cells.some(isNumeric));
  const borrow = (cells: unknown[]): number =>
    cells.length === 0 || cells.some((cell) => /\d/.test(String(cell))) ? 1 : 0;
  const suits = { spot: numeric, vol: numeric, dividend: suitsDividend, borrow };
  const hasRates = (table: Table): boolean => cellsOf(table, "underlying").some(codeIn);
  const whole = readTable(value, "market", MARKET_LAYOUTS, { ignore, suits }, hasRates);
  const [names, spots, vols] = ["underlying", "spot", "vol"].map((name) => cellsOf(whole, name));
  const expiries = cellsOf(whole, expiryColumn(whole) ?? "");
  const isQuote = (i: number): boolean =>
    isFilled(vols[i]) && (isFilled(spots[i]) || isFilled(expiries[i]) || !!codeIn(names[i]));
  const table = keepRows(whole, (i) => isQuote(i) || !hasTotalLabel(whole.rows[i]));
  if (table.rows.length > 0) return table;
  throw new CellError("market has no rows under its header.", "market");
}

export function readMarket(value: unknown, hasPairs: boolean, ignore?: string): MarketTable {
  const quotes = rowsOfMarket(value, ignore);
  const expiries = cellsOf(quotes, expiryColumn(quotes) ?? "");
  const groups = new Map<string, number[]>();
  const typed = readColumn<string | number>(quotes, "underlying", "", (cell, i) => {
    const key = (hasPairs && pairIn(cell)?.join("").toLowerCase()) || underlyingKey(cell);
    const rows = groups.get(key) ?? [];
    if (rows.length > 0 && ![rows[0], i].some((row) => isFilled(expiries[row]))) {
      const cure = 'Keep one, or give each an "expiry".';
      throw badValue("underlying", cell, `, as in row ${quotes.rowNumbers[rows[0]]}. ${cure}`);
    }
    rows.push(i);
    groups.set(key, rows);
    return cell as string | number;
  });
  const quoteRows = [...groups.values()];
  const merged = ([first, ...rest]: number[]): unknown[] =>
    rest.reduce(
      (row, i) => quotes.rows[i].reduce<unknown[]>(fillBlank, row),
      [...quotes.rows[first]],
    );
  const table: Table = {
    ...quotes,
    rows: quoteRows.map(merged),
    rowNumbers: quoteRows.map(([first]) => quotes.rowNumbers[first]),
    notes: new Map(),
  };
  const names = quoteRows.map(([first]) => typed[first]);
  const spots = cellsOf(table, "spot");
  const kinds = names.map((name, row) => {
    if (codeIn(name) && isBlankOrZero(spots[row])) return "rates";
    return hasPairs && pairIn(name) ? "pair" : "asset";
  });
  const rowOf = new Map(names.map((name, row) => [labelKey(name)!, row]));
  return { names, kinds, rowOf, table, quotes, quoteRows, hasPairs };
}

function fillBlank(row: unknown[], cell: unknown, column: number): unknown[] {
  if (isBlankOrZero(row[column]) && isFilled(cell)) row[column] = cell;
  return row;
}
