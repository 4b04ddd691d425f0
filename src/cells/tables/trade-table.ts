/** The `trades` table: a row for each trade. */
import type { Trade } from "../../engine/released/types";
import { AMOUNT, SIGNED_AMOUNT } from "../values/bounds";
import { badValue, show } from "../values/cell-error";
import { nearest, wordsOf } from "../values/choices";
import { isBlankOrZero } from "../values/grid";
import { DAYS_IN_YEAR, isDateLike, isTimeLike } from "../values/maturity";
import { isNumeric } from "../values/number";
import type { Options } from "../values/options";
import { sideIn } from "../values/wording";
import { numberColumn, plainNumbers, yearsColumn } from "./column-values";
import { TABLES } from "./columns";
import type { HeaderHints, Heading } from "./header";
import { applyUnitColumns, looseNumber, refusal, statedRows } from "./judge";
import { findUnderlying, type MarketTable, underlyingKey } from "./market-table";
import { columnsMeaning } from "./meanings";
import { cellsOf, note, once, only, readColumn, readTable, type Table } from "./table";
import { payoffIn, readProducts, readTypes } from "./trade-product";
import { signedQuantities } from "./trade-side";
import { readFactors, unitsOf } from "./trade-size";
import { readEnded, withoutTotals } from "./trade-status";
import { timeUnitOf } from "./units";

export interface TradeTable {
  /** Each `underlying` is a row of the market table. A cancelled trade has a quantity of 0. */
  trades: Trade[];
  /** As they were typed. A trade without one is numbered from 1. */
  ids: (string | number)[];
  /** Only the rows of live trades count in it. */
  table: Table;
  /** For each row that may be exercised early: the column that says so. */
  early: Map<number, Heading>;
}

/** A workbook that counts dates from 1904 gives serial numbers this much smaller. */
const DAYS_FROM_1900_TO_1904 = 1462;

function hintsFor(market: MarketTable, { asOf, ignore }: Options): HeaderHints {
  const isListed = (cell: unknown): boolean => findUnderlying(cell, market) !== undefined;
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
        const payoffs = new Set([...new Set(cells)].map(payoffIn));
        if (![...payoffs].some(Boolean)) return 0;
        return (
          (payoffs.has(undefined) ? 1 : 2) +
          Number(payoffs.has("call") || payoffs.has("put")) * 2 +
          Number(key === "type") / 2
        );
      },
      maturity(cells, { key }) {
        if (cells.some(isDateLike)) return asOf === undefined ? 0 : 2;
        // A tenor beside a date is the one that the trade began with.
        return Number(cells.some(isTimeLike) && !/^(tenor|term|years)/.test(key));
      },
      quantity: (cells) => Number(cells.some(isNumeric)),
    },
  };
}

/** A column of days left is the only evidence of the date system that reaches a cell. */
function checkDateSystem(table: Table, maturities: number[]): void {
  const dates = cellsOf(table, "maturity");
  for (const heading of columnsMeaning(table, "daysLeft")) {
    for (const i of statedRows(table, heading)) {
      const gap = (looseNumber(table.rows[i][heading.index]) ?? NaN) - maturities[i] * DAYS_IN_YEAR;
      if (!isDateLike(dates[i]) || !(Math.abs(Math.abs(gap) - DAYS_FROM_1900_TO_1904) < 5))
        continue;
      const what = "four years from the maturity, as when a workbook counts dates from 1904";
      throw refusal(table, i, heading, what, "Give asOf and the maturities all as date cells");
    }
  }
}

function readMaturities(table: Table, asOf: number | undefined): number[] {
  const maturities = yearsColumn(table, "maturity", asOf, "refused with 0");
  checkDateSystem(table, maturities);
  const unit = timeUnitOf(table.columns.get("maturity")!);
  cellsOf(table, "maturity").forEach((cell, i) => {
    if (table.excused[i]) return;
    if (maturities[i] < 0) note(table, i, "matured, so it counts for 0");
    else if (!isNumeric(cell) || isDateLike(cell)) return;
    else if (unit !== "years" || maturities[i] > 30) note(table, i, `maturity read in ${unit}`);
  });
  return maturities;
}

function readUnderlyings(table: Table, market: MarketTable): number[] {
  const read = once((cell) => {
    const key = underlyingKey(cell);
    const row = findUnderlying(cell, market);
    if (row !== undefined) return row;
    const hint = `Add it there, or did you mean ${show(market.names[nearest(key, market.rowOf)])}?`;
    throw badValue("underlying", cell, `, which is not in market. ${hint}`);
  });
  const rows = readColumn<number | undefined>(table, "underlying", undefined, read);
  // A trade that counts for nothing may borrow any underlying.
  const any = rows.find((row) => row !== undefined) ?? 0;
  return rows.map((row) => row ?? any);
}

export function readTrades(
  value: unknown,
  name: string,
  market: MarketTable,
  options: Options,
): TradeTable {
  const whole = withoutTotals(readTable(value, name, TABLES.trades, hintsFor(market, options)));
  const ended = readEnded(whole);
  const standing = only(whole, (i) => !ended[i]);
  applyUnitColumns(standing, "maturity", "quantity");
  const maturities = readMaturities(standing, options.asOf);
  const running = only(standing, (i) => maturities[i] >= 0);
  const underlyings = readUnderlyings(running, market);
  const types = readTypes(running);
  const strikes = numberColumn(running, "strike", AMOUNT, "refused with 0");
  const typed = plainNumbers(running, "quantity", SIGNED_AMOUNT, "refused");
  typed.forEach((quantity, i) => {
    if (quantity === 0 && !running.excused[i]) note(running, i, "quantity 0 (perhaps a blank)");
  });

  const table = only(running, (i) => typed[i] !== 0);
  const { payoffs, early } = readProducts(table, types);
  const inUse = new Set(underlyings.filter((_, i) => !table.excused[i]));
  const listed = readFactors(
    only(market.table, (row) => inUse.has(row)),
    "multiplier",
  );
  const signed = signedQuantities(table, typed);
  const units = unitsOf(
    table,
    signed,
    payoffs,
    underlyings,
    underlyings.map((row) => listed[row]),
  );
  const ids = readColumn<string | number>(whole, "id", 0, (cell, i) => {
    if (isBlankOrZero(cell)) return i + 1;
    if (typeof cell === "string" || Number.isFinite(cell)) return cell as string | number;
    throw badValue("id", cell, ", but it must be text or a number.");
  });
  const trades = underlyings.map((underlying, i) => ({
    underlying,
    payoff: payoffs[i],
    strike: strikes[i],
    maturity: maturities[i],
    quantity: ended[i] ? 0 : units[i],
  }));
  return { trades, ids, table, early };
}
