/** The volatilities in the `market` table: a constant σ, or a row for each quote. */
import { VOLATILITY } from "../values/bounds";
import { badValue, CellError, show } from "../values/cell-error";
import { editDistance } from "../values/choices";
import { isFilled } from "../values/grid";
import type { SwapTerms } from "../values/swap-terms";
import { numberColumn, yearsColumn } from "./column-values";
import { expiryColumn, labelKey, type MarketTable } from "./market-table";
import { readSwapTerms } from "./swap-columns";
import { atRow, cellsOf, countedRows, only, type Table } from "./table";
import { normalVolatilities } from "./volatilities";

export interface VolatilityRow {
  /** Its place in the table of quotes. */
  row: number;
  volatility: number;
  /** Without one, the volatility is the model's own σ. */
  expiry?: number;
  /** Those of a swaption's swap. */
  terms: SwapTerms;
}

function ratesVolatilities(table: Table): number[] {
  if (countedRows(table).length === 0) return [];
  const { words, text } = table.columns.get("vol")!;
  if (!/log ?normal|black/.test(words)) return normalVolatilities(table);
  const cure = "Give a currency's rates a normal volatility, such as 0.9%.";
  throw new CellError(`market has the heading ${show(text)}. ${cure}`, "market");
}

function priceVolatilities(table: Table): number[] {
  if (countedRows(table).length === 0) return [];
  const { words, text } = table.columns.get("vol")!;
  if (!/^(atm )?(normal|bp|n) ?vol/.test(words))
    return numberColumn(table, "vol", VOLATILITY, "refused with 0");
  const cure = 'A price needs a lognormal volatility: head the column "vol".';
  throw new CellError(`market has the heading ${show(text)}. ${cure}`, "market");
}

function readExpiries(table: Table, asOf: number | undefined): number[] {
  const heading = expiryColumn(table);
  if (!heading || countedRows(table).length === 0) return [];
  table.used.add(heading);
  const years = yearsColumn(table, heading, asOf, "refused with 0");
  const i = countedRows(table).find((row) => years[row] <= 0);
  if (i === undefined) return years;
  const complaint = ", but a quote must expire after today. Remove the row.";
  throw atRow(table, i, badValue("expiry", table.rows[i][heading.index], complaint));
}

function inOrder(table: Table, quotes: VolatilityRow[]): VolatilityRow[] {
  const term = ({ terms }: VolatilityRow): number => terms.swapTerm ?? 0;
  const sorted = [...quotes].sort((a, b) => a.expiry! - b.expiry! || term(a) - term(b));
  return sorted.filter((quote, k) => {
    const before = sorted[k - 1];
    if (!before || before.expiry !== quote.expiry || term(before) !== term(quote)) return true;
    if (before.volatility === quote.volatility) return false;
    const complaint = `it quotes the same option as row ${table.rowNumbers[before.row]}. Keep the one at the money.`;
    throw atRow(table, quote.row, new CellError(complaint));
  });
}

/** A quote under a misspelt name has no spot, and would pass for an underlying that no trade uses. */
function checkStrayQuotes({ names, kinds, table }: MarketTable, inUse: Table): void {
  const [spots, expiries] = [cellsOf(table, "spot"), cellsOf(table, expiryColumn(table) ?? "")];
  for (const [row, name] of names.entries()) {
    if (kinds[row] !== "asset" || !inUse.excused[row]) continue;
    if (isFilled(spots[row]) || !isFilled(expiries[row])) continue;
    const meant = countedRows(inUse).find(
      (other) => editDistance(labelKey(name)!, labelKey(names[other])!) === 1,
    );
    if (meant === undefined) continue;
    const cure = `Did you mean ${show(names[meant])}? If not, give it a spot.`;
    throw atRow(table, row, badValue("underlying", name, `, a quote with no spot. ${cure}`));
  }
}

/**
 * For each underlying that counts in `inUse`, in order of expiry. One quote of an asset that has
 * `fixedRates` is its constant σ, so its expiry is not read.
 */
export function readVolatilities(
  market: MarketTable,
  inUse: Table,
  fixedRates: (row: number) => boolean,
  asOf: number | undefined,
): VolatilityRow[][] {
  const { quotes, quoteRows, kinds } = market;
  checkStrayQuotes(market, inUse);
  const owners: number[] = [];
  quoteRows.forEach((rows, row) => rows.forEach((i) => (owners[i] = row)));
  const table = only(quotes, (i) => !inUse.excused[owners[i]]);
  const isRates = (i: number): boolean => kinds[owners[i]] === "rates";
  const stated = cellsOf(table, expiryColumn(table) ?? "");
  const quoted = only(table, (i) => {
    if (quoteRows[owners[i]].length > 1) return true;
    return isFilled(stated[i]) && !(kinds[owners[i]] === "asset" && fixedRates(owners[i]));
  });
  const normal = ratesVolatilities(only(table, isRates));
  const lognormal = priceVolatilities(only(table, (i) => !isRates(i)));
  const expiries = readExpiries(quoted, asOf);
  const own = readSwapTerms(only(quoted, isRates), expiryColumn(table));
  return quoteRows.map((rows) => {
    // Conventions may be given once for a currency, but each quote has its own swap's length.
    const shared: SwapTerms = Object.assign({}, ...rows.map((i) => own[i]).reverse());
    delete shared.swapTerm;
    const found = rows.map((i) => ({
      row: i,
      volatility: (isRates(i) ? normal[i] : lognormal[i]) ?? 0,
      expiry: quoted.excused[i] ? undefined : expiries[i],
      terms: { ...shared, ...own[i] },
    }));
    return table.excused[rows[0]] ? found.slice(0, 1) : inOrder(table, found);
  });
}
