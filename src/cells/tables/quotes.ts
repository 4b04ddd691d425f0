/** The `quotes` table: CDS par spreads, or upfront payments with their coupons. */
import type { CdsQuote } from "../../engine/market/cds";
import { badValue, CellError, show } from "../values/cell-error";
import { isBlankOrZero, isFilled } from "../values/grid";
import { type Bounds, hasUnit, isNumeric } from "../values/number";
import { divisorOf, numberColumn, plainNumbers, yearsColumn } from "./column-values";
import type { Heading } from "./header";
import { looseNumber, statedRows } from "./judge";
import { columnsMeaning, isHeaded } from "./meanings";
import { cellsOf, type Column, countedRows, labelOf, only, readColumn, type Table } from "./table";
import {
  checkOneCurve,
  needsHeader,
  readTermTable,
  type TermHints,
  pillarsOf,
  unexplainedColumns,
} from "./term-table";
import { divisorIn } from "./units";

const SPREAD: Bounds = { min: 0, max: 10, rate: true };
const UPFRONT: Bounds = { min: -1, max: 1, rate: true };
/** From 100% up, a spread must carry its unit. */
const LARGEST_BARE_SPREAD = 1;
const STANDARD_COUPONS = [0.0025, 0.01, 0.03, 0.05, 0.1];

export interface QuoteRow extends CdsQuote {
  /** An index into the table's rows. */
  row: number;
}

/** A bare 140 is surely basis points, but a bare 1.4 could be percent, so neither is guessed. */
export function readSpreads(table: Table, column: Column, isCoupon: boolean): number[] {
  if (divisorOf(table, column, SPREAD) === 1) {
    const numbers = plainNumbers(table, column, undefined, "refused");
    readColumn(table, column, undefined, (cell, i) => {
      const spread = numbers[i];
      if (spread < LARGEST_BARE_SPREAD || hasUnit(cell)) return;
      const decimal = `Write it as a decimal (${show(spread / 1e4)})`;
      const cure = `${decimal}, or say bp in the header or the text ("${show(spread)}bp").`;
      throw badValue(labelOf(column), cell, `, which is ${show(100 * spread)}%. ${cure}`);
    });
  }
  return numberColumn(table, column, SPREAD, "refused", isCoupon ? 0.2 : LARGEST_BARE_SPREAD);
}

/** Points are percent of the notional, and a price is 100 less the points. */
function readUpfronts(table: Table, heading: Heading): number[] {
  const isPrice = !isHeaded(heading, "upfront");
  if (!isPrice && !/\b(points|pts|puf)\b/.test(heading.words.replace("basis points", ""))) {
    return numberColumn(table, heading, UPFRONT, "zero");
  }
  if (!isPrice) return numberColumn(table, { ...heading, unit: "%" }, UPFRONT, "zero");
  const numbers = plainNumbers(table, heading, undefined, "zero");
  return readColumn(table, heading, 0, (cell, i) => {
    if (isBlankOrZero(cell)) return 0;
    if (numbers[i] > 2 && numbers[i] < 200) return 1 - numbers[i] / 100;
    throw badValue(labelOf(heading), cell, ", but a price is in points, such as 92.5.");
  });
}

/** A spread outranks a coupon, and a mid a bid or an ask. */
function suitsSpread(cells: unknown[], heading: Heading): number {
  if (isHeaded(heading, "upfront") || /recovery/.test(heading.words)) return -1;
  if (!cells.some(isNumeric) || isHeaded(heading, "coupon")) return 0;
  return 1 + Number(/\b(mid|par)\b/.test(heading.words));
}

/** The running premium and the upfront payment of each row. A par spread needs no upfront. */
function readPremiums(table: Table, tenors: number[]): { spreads: number[]; upfronts: number[] } {
  const own = table.columns.get("spread")!;
  const isCoupon = isHeaded(own, "coupon");
  const [upfront] = [...columnsMeaning(table, "upfront"), ...columnsMeaning(table, "bondPrice")]
    .filter((heading) =>
      statedRows(table, heading).some((i) => looseNumber(table.rows[i][heading.index])),
    )
    .sort((a, b) => Number(/mid/.test(b.words)) - Number(/mid/.test(a.words)));
  const [coupon] = columnsMeaning(table, "coupon");
  if (!upfront && /coupon|cpn|fixed/.test(own.key) && !/spread/.test(own.key)) {
    const cure = 'Add a column "upfront", or give par spreads under "spread".';
    throw new CellError(
      `quotes has ${show(own.text)}, which is no quote by itself. ${cure}`,
      "quotes",
    );
  }
  const cells = cellsOf(table, own);
  const isUpfront = (i: number): boolean =>
    upfront !== undefined && coupon !== undefined && isBlankOrZero(cells[i]);
  const spreads = readSpreads(
    only(table, (i) => !isUpfront(i)),
    "spread",
    isCoupon,
  );
  if (!upfront) return { spreads, upfronts: [] };
  // With no column of coupons, the spread is one if it is standard, or too small to explain the upfront.
  const rows = countedRows(table);
  const exceedsPremiums = (i: number): boolean => {
    const cell = table.rows[i][upfront.index];
    const amount = (looseNumber(cell) ?? 0) / (hasUnit(cell) ? 1 : divisorIn(upfront.unit));
    return amount < 1 && amount > 1.1 * spreads[i] * tenors[i];
  };
  const mayBeCoupon = !coupon && !/\bpar\b/.test(own.words);
  const isRunning =
    isCoupon ||
    (mayBeCoupon &&
      (rows.every((i) => STANDARD_COUPONS.includes(spreads[i])) || rows.some(exceedsPremiums)));
  const paid = only(table, (i) => isRunning || isUpfront(i));
  const upfronts = readUpfronts(paid, upfront).map((amount, i) => (paid.excused[i] ? 0 : amount));
  const coupons = coupon ? readSpreads(only(table, isUpfront), coupon, true) : [];
  return { spreads: spreads.map((spread, i) => (isUpfront(i) ? coupons[i] : spread)), upfronts };
}

/** The quotes in order of tenor, and the table in which only their rows count. */
export function readQuotes(value: unknown, hints: TermHints): { table: Table; quotes: QuoteRow[] } {
  const whole = readTermTable(value, "quotes", "quotes", {
    ...hints,
    suits: { spread: suitsSpread },
  });
  if (unexplainedColumns(whole).length > 0) throw needsHeader(whole);
  // Beside other quotes, a blank or the 0 that stands for one is a missing quote.
  const figures = [whole.columns.get("spread")!, ...columnsMeaning(whole, "upfront")];
  const isQuoted = whole.rows.map((row) => figures.some(({ index }) => isFilled(row[index])));
  const table = isQuoted.includes(true) ? only(whole, (i) => isQuoted[i]) : whole;
  const tenors = yearsColumn(table, "tenor", hints.asOf, "refused");
  checkOneCurve(table, "quotes", tenors);
  const { spreads, upfronts } = readPremiums(table, tenors);
  // Two rows of one tenor must agree in both figures.
  pillarsOf(
    table,
    tenors,
    tenors.map((_, i) => upfronts[i] ?? 0),
  );
  const quotes = pillarsOf(table, tenors, spreads).map(({ row, end, value: spread }) => ({
    row,
    tenor: end,
    spread,
    upfront: upfronts[row],
  }));
  return { table, quotes };
}
