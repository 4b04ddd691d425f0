/** The `trades` table: a row for each trade. */
import type { Trade } from "../../engine/model/problem";
import { badValue, CellError, show } from "../values/cell-error";
import { findChoice, nearest, readChoice, requireChoice } from "../values/choices";
import { TABLES } from "./columns";
import { type MarketTable, underlyingKey } from "./market-table";
import { SIDES, TYPES } from "../values/names";
import { AMOUNT, SIGNED_AMOUNT } from "../values/bounds";
import {
  numberColumn,
  readColumn,
  readRepeating,
  readTable,
  type Table,
  yearsColumn,
} from "./table";
import { isBlankOrZero, isFilled } from "../values/grid";

export interface TradeTable {
  /** Each `underlying` is a row of the market table. */
  trades: Trade[];
  /** As they were typed. A trade without one is numbered from 1. */
  ids: (string | number)[];
}

/** Sides under a heading that we do not know would be ignored, and turn every sale into a buy. */
function checkNoStraySides({ name, columns, extras, rows }: Table): void {
  if (columns.has("side")) return;
  for (const { index, text } of extras) {
    const cells = rows.map((row) => row[index]).filter(isFilled);
    const sides = new Set(cells.map((cell) => findChoice(cell, SIDES)));
    // A column of nothing but "S" may be anything.
    const isPlain = sides.has("buy") || cells.some((cell) => String(cell).length > 1);
    if (sides.has(undefined) || !sides.has("sell") || !isPlain) continue;
    const cure = 'Rename it "side" to use it, or leave it out of the range.';
    throw new CellError(`${name} has buys and sells under ${show(text)}. ${cure}`, name);
  }
}

function readQuantities(table: Table): number[] {
  checkNoStraySides(table);
  const quantities = numberColumn(table, "quantity", SIGNED_AMOUNT, "refused");
  return readColumn(table, "side", (cell, i) => {
    const side = readChoice(cell, "side", SIDES);
    const quantity = quantities[i];
    if (side === undefined || quantity >= 0) return side === "sell" ? 0 - quantity : quantity;
    const readings = `short ${show(-quantity)} or long ${show(-quantity)}`;
    const cure = "Use a side with a positive quantity, or a signed quantity alone.";
    throw badValue(
      "side",
      cell,
      ` and quantity is ${show(quantity)}, which could be ${readings}. ${cure}`,
    );
  });
}

export function readTrades(
  value: unknown,
  name: string,
  market: MarketTable,
  asOf: number | undefined,
): TradeTable {
  const table = readTable(value, name, TABLES.trades);
  const underlyings = readRepeating(table, "underlying", (cell) => {
    const key = underlyingKey(cell);
    const row = market.rowOf.get(key);
    if (row !== undefined) return row;
    const hint = `Add it there, or did you mean ${show(market.names[nearest(key, market.rowOf)])}?`;
    throw badValue("underlying", cell, `, which is not in market. ${hint}`);
  });
  const payoffs = readRepeating(table, "type", (cell) => requireChoice(cell, "type", TYPES));
  const strikes = numberColumn(table, "strike", AMOUNT, "refused with 0");
  const maturities = yearsColumn(table, "maturity", asOf, "refused with 0");
  const quantities = readQuantities(table);
  const ids = readColumn(table, "id", (cell, i) => {
    if (isBlankOrZero(cell)) return i + 1;
    if (typeof cell === "string" || Number.isFinite(cell)) return cell as string | number;
    throw badValue("id", cell, ", but it must be text or a number.");
  });
  const trades = underlyings.map((underlying, i) => ({
    underlying,
    payoff: payoffs[i],
    strike: strikes[i],
    maturity: maturities[i],
    quantity: quantities[i],
  }));
  return { trades, ids };
}
