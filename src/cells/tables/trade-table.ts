/** The `trades` table: a row for each trade. */
import type { Payoff } from "../../engine/products/claim";
import { AMOUNT } from "../values/bounds";
import { badValue } from "../values/cell-error";
import { isBlankOrZero, isFilled } from "../values/grid";
import type { LegType, SwapType } from "../values/names";
import type { Options } from "../values/options";
import type { SwapTerms } from "../values/swap-terms";
import { numberColumn, plainNumbers } from "./column-values";
import type { Heading } from "./header";
import { applyUnitColumns } from "./judge";
import type { MarketTable } from "./market-table";
import { readDirections } from "./swap-side";
import type { SwapProduct } from "./swap-wording";
import { cellsOf, countedRows, note, only, readColumn, type Table } from "./table";
import { namesExchange, readExchanges } from "./trade-exchange";
import { impliedType, readBlotter } from "./trade-layout";
import { readMaturities, stillRunning } from "./trade-maturity";
import { type EarlyExercise, isSwapProduct, readProducts, readTypes } from "./trade-product";
import { signedQuantities } from "./trade-side";
import { readMultipliers, readQuantities, unitsOf } from "./trade-size";
import { readEnded, withoutTotals } from "./trade-status";
import { readSwaps } from "./trade-swaps";
import { readPrices, type Underlying } from "./trade-underlying";

export interface TradeRow {
  /** A row that does not count may leave a swap's direction unread, and have no underlying. */
  type: Payoff | SwapType | LegType | SwapProduct;
  underlying?: Underlying;
  strike: number;
  maturity: number;
  /** It is 0 for a cancelled trade. */
  quantity: number;
  /** A live swap's, with the options filling its blanks. */
  terms?: SwapTerms;
}

export interface TradeTable {
  rows: TradeRow[];
  /** As they were typed. A trade without one is numbered from 1. */
  ids: (string | number)[];
  /** Only the rows of live trades count in it. */
  table: Table;
  /** The same for the options and forwards that have a strike and a quantity, and for the swaps. */
  prices: Table;
  swaps: Table;
  /** For each row: the column that gave its quantity. */
  sizedBy: (Heading | undefined)[];
  /** For each row that may be exercised early. */
  early: Map<number, EarlyExercise>;
}

export interface TradeContext {
  market: MarketTable;
  options: Options;
  /** The swap terms among the options. */
  defaults: SwapTerms;
  /** It is known before the trades are read if `r` or the options name it. */
  base?: string;
}

function readIds(table: Table): (string | number)[] {
  return readColumn<string | number>(table, "id", 0, (cell, i) => {
    if (isBlankOrZero(cell)) return i + 1;
    if (typeof cell === "string" || Number.isFinite(cell)) return cell as string | number;
    throw badValue("id", cell, ", but it must be text or a number.");
  });
}

/** Whether a forward is read from its two amounts. One on a plain asset keeps its own strike and quantity. */
function exchangeTest(table: Table, { hasPairs }: MarketTable): (i: number) => boolean {
  if (!table.columns.has("bought currency") && !table.columns.has("sold currency"))
    return () => false;
  const named = namesExchange(table);
  const [own, amounts] = [
    ["underlying", "strike", "quantity"],
    ["bought amount", "sold amount"],
  ].map((names) => names.map((name) => cellsOf(table, name)));
  const hasAll = (columns: typeof own, i: number): boolean =>
    columns.every((cells) => isFilled(cells[i]));
  return (i) => named(i) && (!hasAll(own, i) || (hasPairs && hasAll(amounts, i)));
}

export function readTrades(value: unknown, name: string, context: TradeContext): TradeTable {
  const { market, options, defaults, base } = context;
  const whole = withoutTotals(readBlotter(value, name, market, options));
  const ended = readEnded(whole, options.asOf);
  const standing = only(whole, (i) => !ended[i]);
  applyUnitColumns(standing, "maturity", "quantity");
  const maturities = readMaturities(standing, options.asOf);
  const isExchange = exchangeTest(whole, market);
  const unexpired = only(standing, (i) => maturities[i] >= 0);
  const types = readTypes(unexpired, isExchange, impliedType(whole));
  const products = types.map((type) => (isSwapProduct(type) ? type : undefined));
  const running = stillRunning(standing, maturities, (i) => products[i], options);

  const exchanged = only(running, (i) => types[i] === "forward" && isExchange(i));
  const exchanges = readExchanges(exchanged, market, base);
  const sized = only(running, (i) => !exchanges[i]);
  const priced = only(sized, (i) => !products[i]);
  const underlyings = readPrices(priced, market);
  // A heading's unit, as in "Fixed Rate (%)", is judged only where a price is read under it.
  const readStrikes = countedRows(priced).length > 0 ? numberColumn : plainNumbers;
  const strikes = readStrikes(priced, "strike", AMOUNT, "refused with 0");
  const hasNotional = (i: number): boolean => !!products[i] || underlyings[i]?.kind === "pair";
  const { typed, sizedBy } = readQuantities(sized, hasNotional, (i) => !!products[i]);
  for (const i of countedRows(sized))
    if (typed[i] === 0) note(sized, i, "quantity 0 (perhaps a blank)");

  const table = only(running, (i) => !!exchanges[i] || typed[i] !== 0);
  const [sided, prices, swaps] = [
    only(table, (i) => !exchanges[i]),
    only(table, (i) => !exchanges[i] && !products[i]),
    only(table, (i) => !!products[i]),
  ];
  const { payoffs, early } = readProducts(
    only(table, (i) => !products[i]),
    types.map((type) => (isSwapProduct(type) ? "forward" : type)),
  );
  const inUse = new Set(countedRows(prices).map((i) => underlyings[i]!.row));
  const listed = readMultipliers(
    only(market.table, (row) => inUse.has(row)),
    "multiplier",
  );
  const directions = readDirections(sided, products);
  const signed = signedQuantities(directions.rest, typed);
  const inQuantity = only(prices, (i) => sizedBy[i] === whole.columns.get("quantity"));
  const units = unitsOf(inQuantity, signed, payoffs, underlyings, listed);
  const swapRows = readSwaps(swaps, products, directions, [typed, signed], {
    defaults,
    asOf: options.asOf,
  });
  const rows = maturities.map((maturity, i): TradeRow => {
    const swap = swapRows[i];
    if (swap) return Object.assign(swap, { maturity });
    const row = {
      type: products[i] ?? payoffs[i],
      underlying: products[i] ? undefined : underlyings[i],
      strike: strikes[i],
      maturity,
      quantity: ended[i] ? 0 : inQuantity.excused[i] && !prices.excused[i] ? signed[i] : units[i],
    };
    return exchanges[i] ? { ...row, ...exchanges[i] } : row;
  });
  return { rows, ids: readIds(whole), table, prices, swaps, sizedBy, early };
}
