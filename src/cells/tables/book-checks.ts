/** What can be judged only with the trades and their market side by side. */
import type { Trade, Underlying } from "../../engine/released/types";
import { CellError, show } from "../values/cell-error";
import { currencyIn, isHundredth, pairIn } from "../values/currency";
import { tidy } from "../values/grid";
import type { Heading } from "./header";
import {
  isNear,
  isStated,
  judge,
  looseNumber,
  moreThanOne,
  namesAmong,
  refusal,
  statedRows,
} from "./judge";
import type { MarketTable } from "./market-table";
import { columnsMeaning, isHeaded } from "./meanings";
import { countedRows, note, type Table } from "./table";
import type { TradeTable } from "./trade-table";
import { currencyOfHeading } from "./units";

export interface PricedMarket extends MarketTable {
  rate: number;
  underlyings: Underlying[];
}

/** A currency, and where it was said. */
interface Said {
  currency: string;
  heading: Heading;
  table: Table;
}

/** What each row says of the currency of one of its prices, in that price's heading or in a column. */
function currencyReader(table: Table, price: string): (i: number) => Said[] {
  const heading = table.columns.get(price)!;
  const inHeading = currencyOfHeading(heading);
  const columns = columnsMeaning(table, "currency").filter(
    (column) => isHeaded(column, "currency") || !/base|home|functional|npv|mtm/.test(column.words),
  );
  return (i) => [
    ...(inHeading ? [{ currency: inHeading, heading, table }] : []),
    ...columns.flatMap((column) => {
      const cell = table.rows[i][column.index];
      const isName = typeof cell === "string" && isStated(cell) && !pairIn(cell);
      return isName
        ? [{ currency: currencyIn(cell) ?? tidy(cell).toUpperCase(), heading: column, table }]
        : [];
    }),
  ];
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

function checkCurrencies(books: TradeTable[], market: PricedMarket): void {
  const ofSpot = currencyReader(market.table, "spot");
  const oneUnit = "Give strikes and spots in one unit.";
  const oneCurrency = "Convert to one, or name the column in the option ignore.";
  let first: Said | undefined;
  let firstSpot: Said | undefined;
  for (const { table, trades } of books) {
    const ofStrike = currencyReader(table, "strike");
    for (const i of countedRows(table)) {
      const { underlying, strike } = trades[i];
      const [strikes, spots] = [ofStrike(i), ofSpot(underlying)];
      if (strikes.length + spots.length === 0) continue;
      const pair = pairIn(market.names[underlying]);
      for (const said of [...strikes, ...spots]) {
        // A pair is priced in its second currency, whichever of the two the row names.
        const isOwn = pair?.includes(said.currency);
        if (isOwn && said.currency !== pair![1])
          note(table, i, `${said.currency} is the pair's own currency: V is in ${pair![1]}`);
        const priced = isOwn ? { ...said, currency: pair![1] } : said;
        if (priced.currency === "cents") continue;
        first ??= priced;
        if (first.currency.toUpperCase() !== priced.currency.toUpperCase())
          throw conflict(first, priced, oneCurrency);
      }
      const [ofK, ofS] = [strikes[0], spots[0]];
      const [smallK, smallS] = [ofK, ofS].map(
        (said) => said !== undefined && isHundredth(said.currency),
      );
      firstSpot ??= ofS;
      if (ofS && smallS !== isHundredth(firstSpot.currency))
        throw conflict(firstSpot, ofS, oneUnit);
      if (smallK === smallS) continue;
      // A trade's currency may be the pound while its strike is in pence, so the sizes decide.
      const ratio = strike / market.underlyings[underlying].spot;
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
        oneUnit,
      );
    }
  }
}

/** With a yield q, a call is never exercised early if q ≤ 0 and q ≤ r, nor a put if r ≤ 0 and r ≤ q. */
function isNeverExercisedEarly(
  { payoff, maturity }: Trade,
  { drift }: Underlying,
  rate: number,
): boolean {
  if (maturity === 0 || payoff === "forward") return true;
  if (payoff === "call") return drift >= rate && drift >= 0;
  return payoff === "put" && rate <= 0 && drift <= 0;
}

function checkEarlyExercise({ table, trades, early }: TradeTable, market: PricedMarket): void {
  for (const [i, heading] of early) {
    if (!isNeverExercisedEarly(trades[i], market.underlyings[trades[i].underlying], market.rate)) {
      throw refusal(
        table,
        i,
        heading,
        "but early exercise has value here and cannot be priced",
        "Remove the trade",
      );
    }
    note(table, i, "early exercise is never worth it, so it is priced as European");
  }
}

/** Terms on a trade's row that the price would miss. */
function checkOwnTerms({ table, trades }: TradeTable, market: PricedMarket): void {
  for (const heading of columnsMeaning(table, "tradeDividend")) {
    for (const i of statedRows(table, heading)) {
      if (market.underlyings[trades[i].underlying].drift !== market.rate) continue;
      if (!looseNumber(table.rows[i][heading.index])) continue;
      throw refusal(
        table,
        i,
        heading,
        "but market has no dividend or borrow for it",
        "Move it to market",
      );
    }
  }
  for (const heading of columnsMeaning(table, "notional")) {
    for (const i of statedRows(table, heading)) {
      const { underlying, strike, quantity, payoff } = trades[i];
      const prices = [strike, market.underlyings[underlying].spot];
      const each = Math.abs((looseNumber(table.rows[i][heading.index]) ?? 0) / quantity);
      const isSize = Math.abs(quantity) === 1 && each > 20 * Math.max(...prices, 1);
      if (
        !isSize &&
        (payoff.startsWith("digital") || !prices.some((price) => isNear(each, 100 * price)))
      )
        continue;
      throw refusal(
        table,
        i,
        heading,
        `far more than a quantity of ${show(quantity)} is on`,
        "Give the quantity in units",
      );
    }
  }
}

/** Names that differ between trades on one underlying are not that underlying's. */
function checkNames({ table, trades, ids }: TradeTable): void {
  const clash = (heading: Heading, groupOf: (i: number) => unknown): unknown[] | undefined => {
    const seen = new Map<unknown, unknown>();
    for (const i of statedRows(table, heading)) {
      const cell = table.rows[i][heading.index];
      const earlier = seen.get(groupOf(i)) ?? cell;
      if (earlier !== cell && namesAmong([earlier, cell]).length > 1) return [earlier, cell];
      seen.set(groupOf(i), cell);
    }
    return undefined;
  };
  for (const heading of [...columnsMeaning(table, "issuer"), ...columnsMeaning(table, "bank")]) {
    if (/broker|description|comment|note|custodian|agent/.test(heading.words)) continue;
    const two = clash(heading, (i) => trades[i].underlying);
    if (two) throw moreThanOne(table, heading, "counterparty", two, "Price each on its own rows");
  }
  for (const heading of columnsMeaning(table, "version")) {
    const two = clash(heading, (i) => ids[i]);
    if (two) throw moreThanOne(table, heading, "version of a trade", two, "Keep the latest");
  }
}

/** `books` are the trades, and any new ones. */
export function checkBooks(books: TradeTable[], market: PricedMarket): void {
  judge("trades", ...books.map(({ table }) => table));
  checkCurrencies(books, market);
  for (const book of books) {
    checkNames(book);
    checkEarlyExercise(book, market);
    checkOwnTerms(book, market);
  }
}
