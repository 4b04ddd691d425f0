/** Finds the columns of a `trades` table: one of our own, a swap blotter or an FX blotter. */
import { wordsOf } from "../values/choices";
import { pairIn } from "../values/currency";
import { isDateLike, isTimeLike } from "../values/maturity";
import { isNumeric } from "../values/number";
import type { Options } from "../values/options";
import { sideIn } from "../values/wording";
import { TRADE_LAYOUTS } from "./columns";
import type { HeaderHints } from "./header";
import { findUnderlying, type MarketTable } from "./market-table";
import { columnsMeaning, isHeaded } from "./meanings";
import { directionIn, swapIn } from "./swap-wording";
import { cellsOf, readTable, type Table } from "./table";
import { namesExchange } from "./trade-exchange";
import { payoffIn } from "./trade-product";
import { currencyOfHeading } from "./units";

function hintsFor(market: MarketTable, { asOf, ignore }: Options): HeaderHints {
  const isListed = (cell: unknown): boolean =>
    findUnderlying(cell, market) !== undefined || (market.hasPairs && !!pairIn(cell));
  return {
    ignore,
    suits: {
      // "Trade" may head the side. Of two ids the first will do, since it changes no price.
      id: (cells, { index }) =>
        cells.length > 0 && cells.every((cell) => sideIn(wordsOf(cell)) && String(cell).length > 1)
          ? -1
          : 1 / (index + 1),
      underlying: (cells, { key }) => (!cells.some(isListed) ? 0 : key.startsWith("und") ? 2 : 1),
      type(cells, { key }) {
        const types = new Set([...new Set(cells)].map((cell) => payoffIn(cell) ?? swapIn(cell)));
        if (![...types].some(Boolean)) return 0;
        return (
          (types.has(undefined) ? 1 : 2) +
          Number(types.has("call") || types.has("put")) * 2 +
          Number(key === "type") / 2
        );
      },
      maturity(cells, { key }) {
        // Only a currency's delivery is its maturity. Elsewhere it may be the premium's.
        if (!market.hasPairs && /^(value|settle|delivery)/.test(key)) return 0;
        if (cells.some(isDateLike)) return asOf === undefined ? 0 : 2;
        // A tenor beside a date is the one that the trade began with.
        return Number(cells.some(isTimeLike) && !/^(tenor|term$|years)/.test(key));
      },
      // Beside a plain one, "Notional (USD)" is its equivalent.
      quantity: (cells, heading) =>
        cells.some(isNumeric) ? (currencyOfHeading(heading) ? 1 : 2) : 0,
      // Pay and receive are found under any heading.
      side: (cells) => (cells.length > 0 && cells.every((cell) => directionIn(cell)) ? 1 : 2),
    },
  };
}

/** What the rows are where no column gives their type. */
export function impliedType(table: Table): "swap" | "forward" | undefined {
  if (table.columns.has("type")) return undefined;
  const strike = table.columns.get("strike");
  const isSwap =
    (strike && isHeaded(strike, "fixedRate")) ||
    columnsMeaning(table, "payOrReceive").length > 0 ||
    cellsOf(table, "side").some((cell) => directionIn(cell));
  if (isSwap) return "swap";
  const isForward = strike && !/str|^k$|exercise/.test(strike.key);
  return isForward && cellsOf(table, "underlying").some(pairIn) ? "forward" : undefined;
}

/** A table may lack some of our columns only if what it holds says why. */
function isBlotter(table: Table): boolean {
  const hasExchange = namesExchange(table);
  return (
    table.rows.some((_, i) => hasExchange(i)) ||
    impliedType(table) !== undefined ||
    [...new Set(cellsOf(table, "type"))].some(swapIn)
  );
}

export function readBlotter(
  value: unknown,
  name: string,
  market: MarketTable,
  options: Options,
): Table {
  return readTable(value, name, TRADE_LAYOUTS, hintsFor(market, options), isBlotter);
}
