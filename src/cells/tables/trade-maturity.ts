/** When each trade matures, and whether it has. */
import { DAYS_IN_YEAR } from "../../engine/market/calendar";
import { lastPayment } from "../../engine/market/schedule";
import { findChoice } from "../values/choices";
import { isFilled } from "../values/grid";
import { isDateLike } from "../values/maturity";
import { isNumeric } from "../values/number";
import type { Options } from "../values/options";
import { SETTLEMENTS } from "../values/swap-terms";
import { yearsColumn } from "./column-values";
import { looseNumber, refusal, statedRows } from "./judge";
import { columnsMeaning } from "./meanings";
import { termColumns } from "./swap-columns";
import type { SwapProduct } from "./swap-wording";
import { cellsOf, countedRows, note, once, only, type Table } from "./table";
import { timeUnitOf } from "./units";

/** A workbook that counts dates from 1904 gives serial numbers this much smaller. */
const DAYS_FROM_1900_TO_1904 = 1462;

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

export function readMaturities(table: Table, asOf: number | undefined): number[] {
  const maturities = yearsColumn(table, "maturity", asOf, "refused with 0");
  checkDateSystem(table, maturities);
  const unit = timeUnitOf(table.columns.get("maturity")!);
  const cells = cellsOf(table, "maturity");
  const isCount = once((cell) => isNumeric(cell) && !isDateLike(cell));
  for (const i of countedRows(table)) {
    if (maturities[i] >= 0 && (unit !== "years" || maturities[i] > 30) && isCount(cells[i]))
      note(table, i, `maturity read in ${unit}`);
  }
  return maturities;
}

/**
 * The rows that have not matured. A swap's last payment may have moved off a weekend, and a physical
 * swaption may have become a swap, so it stays to be refused.
 */
export function stillRunning(
  table: Table,
  maturities: number[],
  productAt: (i: number) => SwapProduct | undefined,
  { asOf: today, settlement }: Options,
): Table {
  const dates = cellsOf(table, "maturity");
  const settlements = termColumns(table, "settlement").map((heading) => cellsOf(table, heading));
  return only(table, (i) => {
    if (maturities[i] >= 0) return true;
    const product = productAt(i);
    const given = settlements.map((cells) => cells[i]).find(isFilled) ?? settlement;
    const runs =
      product === "swaption"
        ? findChoice(given, SETTLEMENTS) !== "cash"
        : !!product &&
          isDateLike(dates[i]) &&
          lastPayment({ start: 0, end: maturities[i], today }) > 0;
    if (!runs) note(table, i, "matured, so it counts for 0");
    return runs;
  });
}
