/** What the tables say of currencies, so that amounts in two of them are never added without a rate. */
import { CellError, show } from "../values/cell-error";
import { codeIn, currencyIn, isHundredth, pairIn } from "../values/currency";
import { tidy } from "../values/grid";
import type { Heading } from "./header";
import { isStated, looseNumber, refusal } from "./judge";
import type { MarketTable } from "./market-table";
import { columnsMeaning, isHeaded } from "./meanings";
import { atRow, cellsOf, countedRows, note, once, type Table } from "./table";
import type { TradeTable } from "./trade-table";
import { currencyOfHeading } from "./units";

/** A currency, and where it was said. */
interface Said {
  currency: string;
  heading: Heading;
  table: Table;
}

const ONE_UNIT = "Give strikes and spots in one unit.";

/** What each row says of the currency of one of its figures, in that figure's heading or in a column. */
export function currenciesSaid(table: Table, figure: string): (i: number) => Said[] {
  const heading = table.columns.get(figure);
  const currency = heading && currencyOfHeading(heading);
  const inHeading = currency ? [{ currency, heading, table }] : [];
  const readers = columnsMeaning(table, "currency")
    .filter(
      (column) =>
        isHeaded(column, "currency") || !/base|home|functional|npv|mtm/.test(column.words),
    )
    .map((column) => {
      const read = once((cell): Said[] => {
        if (typeof cell !== "string" || !isStated(cell) || pairIn(cell)) return [];
        return [{ currency: currencyIn(cell) ?? tidy(cell).toUpperCase(), heading: column, table }];
      });
      table.used.add(column);
      return (i: number) => read(table.rows[i][column.index]);
    });
  if (readers.length === 0) return () => inHeading;
  return (i) =>
    readers.reduce((all, read) => (all.length > 0 ? [...all, ...read(i)] : read(i)), inHeading);
}

function conflict(first: Said, second: Said, cure: string): CellError {
  const where = ({ currency, heading, table }: Said): string =>
    `${show(currency)} (${show(heading.text.slice(0, 20))} in ${table.name})`;
  const { name } = second.table;
  return new CellError(
    `There is more than one currency: ${where(first)} and ${where(second)}. ${cure}`,
    name,
  );
}

/** Where `r` names no currency, every price must be in one. It is given back, if any table names it. */
export function onlyCurrency(books: TradeTable[], market: MarketTable): string | undefined {
  const ofSpot = currenciesSaid(market.table, "spot");
  const said = market.names.map((_, row) => ofSpot(row));
  const pairs = market.names.map(pairIn);
  const oneCurrency = "Give r a curve for each, convert to one, or use the option ignore.";
  let first: Said | undefined;
  let firstSpot: Said | undefined;
  for (const { prices: table, rows } of books) {
    const ofStrike = currenciesSaid(table, "strike");
    // For each underlying: what a trade on it has already said with nothing to note.
    const passed: Said[][] = [];
    for (const i of countedRows(table)) {
      const row = rows[i].underlying!.row!;
      const [strikes, spots, pair] = [ofStrike(i), said[row], pairs[row]];
      if (strikes === passed[row]) continue;
      for (const one of spots.length > 0 ? [...strikes, ...spots] : strikes) {
        // A pair is priced in its second currency, whichever of the two the row names.
        const isOwn = pair?.includes(one.currency);
        if (isOwn && one.currency !== pair![1])
          note(table, i, `${one.currency} is the pair's own currency: V is in ${pair![1]}`);
        const priced = isOwn ? { ...one, currency: pair![1] } : one;
        if (priced.currency === "cents" || priced.currency === first?.currency) continue;
        first ??= priced;
        if (first.currency.toUpperCase() !== priced.currency.toUpperCase())
          throw conflict(first, priced, oneCurrency);
      }
      const [ofK, ofS] = [strikes[0], spots[0]];
      const smallK = ofK !== undefined && isHundredth(ofK.currency);
      const smallS = ofS !== undefined && isHundredth(ofS.currency);
      firstSpot ??= ofS;
      if (ofS && smallS !== isHundredth(firstSpot.currency))
        throw conflict(firstSpot, ofS, ONE_UNIT);
      if (smallK === smallS && !pair) passed[row] = strikes;
      if (smallK === smallS) continue;
      // A trade's currency may be the pound while its strike is in pence, so the sizes decide.
      const ratio = rows[i].strike / (looseNumber(cellsOf(market.table, "spot")[row]) ?? NaN);
      if (ofK?.heading !== table.columns.get("strike") || !ofS) {
        if (smallS ? ratio > 0.1 : ratio < 10) continue;
      }
      const unstated = (other: Table, price: string): Said => ({
        currency: "whole units",
        heading: other.columns.get(price)!,
        table: other,
      });
      throw conflict(
        ofK ?? unstated(table, "strike"),
        ofS ?? unstated(market.table, "spot"),
        ONE_UNIT,
      );
    }
  }
  return firstSpot && isHundredth(firstSpot.currency) ? firstSpot.currency : first?.currency;
}

/** The currency that the market gives each asset, if it does. */
export function assetCurrencies(market: MarketTable): (row: number) => string | undefined {
  const ofSpot = currenciesSaid(market.table, "spot");
  return (row) => {
    const [first, ...rest] = ofSpot(row);
    const other = rest.find(({ currency }) => currency !== first.currency);
    if (other) throw conflict(first, other, "Give an asset one, or use the option ignore.");
    if (!first || (codeIn(first.currency) && !isHundredth(first.currency))) return first?.currency;
    const cure = "Give a code such as GBP, with the spot and the strikes in whole units of it.";
    const complaint = `${show(first.heading.text)} says ${show(first.currency)}. ${cure}`;
    throw atRow(market.table, row, new CellError(complaint));
  };
}

/** A trade is struck and paid in its asset's currency, or in one of its pair's. */
export function checkTradeCurrencies(
  { prices: table, rows }: TradeTable,
  currencyOf: (row: number) => string | undefined,
): void {
  const ofStrike = currenciesSaid(table, "strike");
  for (const i of countedRows(table)) {
    const underlying = rows[i].underlying!;
    for (const { currency, heading } of ofStrike(i)) {
      const own = underlying.kind === "pair" ? underlying.second : currencyOf(underlying.row!);
      const isStrike = heading === table.columns.get("strike");
      const isFirst = underlying.kind === "pair" && currency === underlying.first;
      if (currency === own || (isFirst && !isStrike)) continue;
      const what = `but ${show(underlying.name)} is struck and paid in ${own}, not ${show(currency)}`;
      const cure = underlying.kind === "pair" ? "Correct one" : 'Give its "currency" in market';
      throw refusal(table, i, heading, what, cure);
    }
  }
}
