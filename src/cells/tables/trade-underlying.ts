/** What each trade is on: an asset of the market, a pair of currencies, or a currency's rates. */
import { badValue, show } from "../values/cell-error";
import { nearest } from "../values/choices";
import { pairIn } from "../values/currency";
import { findUnderlying, type MarketTable, pairRows, underlyingKey } from "./market-table";
import { once, readColumn, type Table } from "./table";

/** `row` is its row of the market table. A pair need not have one. */
export type Underlying =
  | { kind: "asset"; name: string | number; row: number }
  | { kind: "pair"; name: string; first: string; second: string; row?: number }
  /** A swap that names no currency is in the base. */
  | { kind: "rates"; name: string; currency?: string; row?: undefined };

export function pairOf(first: string, second: string, market: MarketTable): Underlying {
  const name = first + second;
  if (first === second) throw badValue("underlying", name, ", but a pair is two currencies.");
  const row = pairRows(market, first, second).find((i) => pairIn(market.names[i])![0] === first);
  return { kind: "pair", name, first, second, row };
}

function priceNamed(cell: unknown, market: MarketTable): Underlying {
  const key = underlyingKey(cell);
  const pair = pairIn(cell);
  if (pair && market.hasPairs) return pairOf(...pair, market);
  const row = findUnderlying(cell, market);
  if (row === undefined) {
    const hint = pair
      ? "Add it there. For a cross or an inverse, give r a curve for each currency."
      : `Add it there, or did you mean ${show(market.names[nearest(key, market.rowOf)])}?`;
    throw badValue("underlying", cell, `, which is not in market. ${hint}`);
  }
  if (market.kinds[row] === "asset") return { kind: "asset", name: market.names[row], row };
  const cure = "Name a pair, as EURUSD, or give the asset its spot.";
  throw badValue("underlying", cell, `, which has no spot in market, so it is a currency. ${cure}`);
}

/** The underlyings of options and forwards. A row that does not count may have none. */
export function readPrices(table: Table, market: MarketTable): (Underlying | undefined)[] {
  const read = once((cell) => priceNamed(cell, market));
  return readColumn<Underlying | undefined>(table, "underlying", undefined, read);
}
