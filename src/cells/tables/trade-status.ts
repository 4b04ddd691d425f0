/** Which rows of a blotter are trades, and which of those still stand. */
import { findChoice, wordsOf } from "../values/choices";
import { isBlankOrZero, isFilled } from "../values/grid";
import { PAYOFFS } from "../values/names";
import { CANCELLED, ENDED, IN_DOUBT, NO, YES } from "../values/wording";
import { isDateLike, SPOT_LAG } from "../values/maturity";
import { yearsIfKnown } from "./column-values";
import { isNear, looseNumber, refusal } from "./judge";
import { columnsMeaning, isHeaded, textsUnder } from "./meanings";
import { swapIn } from "./swap-wording";
import { cellsOf, countedRows, keepRows, note, once, type Table } from "./table";

const TOTAL = /^((grand|sub|net) ?)?totals?\b|\b(sub ?)?totals?$|^(sum|summe|gesamt\w*)\b/;

export function hasTotalLabel(row: readonly unknown[]): boolean {
  return row.some((cell) => typeof cell === "string" && TOTAL.test(wordsOf(cell)));
}

/** A total says so and lacks a trade's terms, or else holds only the sum of the quantities above. */
export function withoutTotals(table: Table): Table {
  const [names, types, strikes, maturities, quantities] = [
    "underlying",
    "type",
    "strike",
    "maturity",
    "quantity",
  ].map((name) => cellsOf(table, name));
  const bought = cellsOf(table, "bought currency");
  const hasNames = table.columns.has("underlying");
  let [all, group] = [0, 0];
  return keepRows(table, (i) => {
    const terms = Number(isFilled(strikes[i])) + Number(isFilled(maturities[i]));
    const quantity = looseNumber(quantities[i]) ?? 0;
    const isSum =
      terms === 0 &&
      isBlankOrZero(names[i]) &&
      isBlankOrZero(types[i]) &&
      quantity !== 0 &&
      [all, group].some((sum) => isNear(sum, quantity));
    const isBlotterRow = !hasNames || isFilled(bought[i]);
    const isShort =
      (terms < 2 || isBlankOrZero(names[i])) &&
      !(isFilled(maturities[i]) && (isBlotterRow || swapIn(types[i])));
    const lacksTerms = isShort && (terms === 0 || !findChoice(types[i], PAYOFFS));
    const isTotal = isSum || (lacksTerms && hasTotalLabel(table.rows[i]));
    group = isTotal ? 0 : group + quantity;
    if (!isTotal) all += quantity;
    return !isTotal;
  });
}

/** Marks the rows whose termination or close date has passed. One that is still to come must be the maturity. */
function markEndDates(table: Table, ended: boolean[], asOf: number | undefined): void {
  const maturities = cellsOf(table, "maturity");
  const hasClosingPrice = table.extras.some(({ key }) => /^clos(e|ing)(price|px)?$/.test(key));
  for (const heading of columnsMeaning(table, "endDate")) {
    const cells = cellsOf(table, heading);
    const rows = countedRows(table).filter(
      (i) => !ended[i] && isDateLike(cells[i]) && cells[i] !== maturities[i],
    );
    const isEverywhere = cells.every(isFilled);
    // The same close on every row is the date of the prices.
    const isPriceDate = heading.key.startsWith("clos") && isEverywhere && new Set(cells).size === 1;
    if (rows.length === 0 || (isPriceDate && (hasClosingPrice || cells.length > 1))) continue;
    if (asOf === undefined) {
      if (isEverywhere) continue;
      throw refusal(table, rows[0], heading, "so the trade may have ended", "Give the option asOf");
    }
    const years = yearsIfKnown(table, heading, asOf);
    const terms = yearsIfKnown(table, table.columns.get("maturity")!, asOf);
    for (const i of rows) {
      const end = years[i];
      if (end !== undefined && end <= 0) {
        ended[i] = true;
        note(table, i, `ended by ${heading.text}, so it counts for 0`);
      } else if (end === undefined || (isDateLike(maturities[i]) && end < terms[i]! - SPOT_LAG)) {
        throw refusal(table, i, heading, "which may end the trade early", "Make it the maturity");
      }
    }
    table.used.add(heading);
  }
}

/** For each row, whether it is cancelled or has otherwise ended. */
export function readEnded(table: Table, asOf: number | undefined): boolean[] {
  const ended = table.rows.map(() => false);
  for (const name of ["status", "liveFlag", "deadFlag"] as const) {
    for (const heading of columnsMeaning(table, name)) {
      const cells = cellsOf(table, heading);
      // A 0 is a blank, unless it stands among ones.
      const hasOnes = cells.includes(1);
      const isStatus = isHeaded(heading, "status");
      const isCoded = isStatus && textsUnder(table, heading).length > 1;
      const verdictOn = once((cell) => {
        const text = wordsOf(cell);
        if (name === "liveFlag") return NO.test(text) || ENDED.test(text);
        if (name === "deadFlag") return YES.test(text) || ENDED.test(text) || isDateLike(cell);
        if (!isStatus) return CANCELLED.test(text);
        if (IN_DOUBT.test(text) || (isCoded && /^[cdxti]$/.test(text))) return "in doubt";
        return ENDED.test(text) || cell === false;
      });
      cells.forEach((cell, i) => {
        if (isBlankOrZero(cell) && !(cell === 0 && hasOnes)) return;
        const ends = verdictOn(cell);
        if (ends === "in doubt") {
          throw refusal(
            table,
            i,
            heading,
            "which may or may not be a live trade",
            "Write live or cancelled",
          );
        }
        if (ends && !ended[i])
          note(
            table,
            i,
            `cancelled or ended (${heading.text}: ${String(cell)}), so it counts for 0`,
          );
        ended[i] ||= ends;
      });
      table.used.add(heading);
    }
  }
  markEndDates(table, ended, asOf);
  return ended;
}
