/** A market's dividend yields, told apart from dividends in cash. */
import { RATE } from "../values/bounds";
import { anyWord } from "../values/choices";
import { pairIn } from "../values/currency";
import { hasUnit } from "../values/number";
import { numberColumn } from "./column-values";
import type { Heading } from "./header";
import { isNear, looseNumber, refusal, statedRows } from "./judge";
import { columnsMeaning } from "./meanings";
import { cellsOf, countedCells, countedRows, note, type Table } from "./table";
import { currencyOfHeading, divisorIn } from "./units";

const YIELD = /yield|yld|^(q|dy)$/;
const CASH = anyWord("amount|amt|cash|dps|(per )?(share|sh)|discrete|next|last");
/** These say something else about a dividend. */
const NEITHER = anyWord(
  "dates?|dt|ex|freq\\w*|growth|payout|ratio|cover|type|currency|ccy|crncy|tax|policy|months?|source",
);
/** A bare figure above these is far more likely cash, or a number of percent, than a yield. */
const LARGEST = { dividend: 0.2, yield: 0.3 };
const PAYMENTS_A_YEAR = [1, 2, 4, 12];
const CURE = 'Give the yield (a year\'s cash / spot) under "dividend", as "1.5%"';

function isYield(heading: Heading): boolean {
  return YIELD.test(heading.words) || divisorIn(heading.unit) !== 1;
}

function isCash(heading: Heading): boolean {
  return (
    !isYield(heading) &&
    (CASH.test(heading.words) ||
      /[$€£¥]/.test(heading.text) ||
      currencyOfHeading(heading) !== undefined)
  );
}

export function suitsDividend(_: unknown[], heading: Heading): number {
  if (isYield(heading))
    return NEITHER.test(heading.words) && /growth|date/.test(heading.words) ? -1 : 2;
  return isCash(heading) || NEITHER.test(heading.words) ? -1 : 1;
}

/** "Dividend" is cash where a column of yields beside it says the same, or where it is too large. */
function yieldColumn(table: Table, spots: number[], rate: number): Heading | undefined {
  const chosen = table.columns.get("dividend");
  if (!chosen) {
    // Beside a pair, rf is the foreign rate and not the risk-free one.
    const names = cellsOf(table, "underlying");
    const arePairs = countedRows(table).every((i) => pairIn(names[i]));
    const differs = (heading: Heading): boolean =>
      table.extras.some(({ key }) => key === "rd") ||
      countedCells(table, heading).some((cell) => looseNumber(cell) !== rate);
    return table.extras.find((heading) => heading.key === "rf" && arePairs && differs(heading));
  }
  const other = table.extras.find(({ key }) =>
    /^(yield|yld|q|dy)$|(div|dvd).*(yield|yld)/.test(key),
  );
  if (!other || isYield(chosen)) return chosen;
  const showsCash = statedRows(table, chosen).some((i) => {
    const [cash, given] = [chosen, other].map(
      ({ index }) => looseNumber(table.rows[i][index]) ?? 0,
    );
    const agrees = PAYMENTS_A_YEAR.some((count) => isNear((count * cash) / spots[i], given, 0.05));
    return (
      !hasUnit(table.rows[i][chosen.index]) && cash !== given && (agrees || cash > LARGEST.dividend)
    );
  });
  return showsCash ? other : chosen;
}

export function readDividends(table: Table, spots: number[], rate: number): number[] {
  const heading = yieldColumn(table, spots, rate);
  const isDividend =
    heading && /div|dvd|yield|yld|^dy$/.test(heading.key) && !/foreign|conv/.test(heading.key);
  for (const i of isDividend && divisorIn(heading.unit) === 1 ? statedRows(table, heading) : []) {
    const cell = table.rows[i][heading!.index];
    const largest = isYield(heading!) ? LARGEST.yield : LARGEST.dividend;
    if (/[$€£¥]/.test(String(cell)) || (!hasUnit(cell) && (looseNumber(cell) ?? 0) > largest)) {
      const cure =
        'Type the yield as text with its sign, as "1.5%" (for cash, a year\'s amount / spot)';
      throw refusal(table, i, heading!, "which looks like a dividend in cash or in percent", cure);
    }
  }
  const column = heading === table.columns.get("dividend") ? "dividend" : heading!;
  const yields = numberColumn(table, column, RATE, "zero");
  for (const other of columnsMeaning(table, "cashDividend")) {
    if (other === heading || (NEITHER.test(other.words) && !/amount|amt/.test(other.words)))
      continue;
    const i = statedRows(table, other).find(
      (row) => yields[row] === 0 && looseNumber(table.rows[row][other.index]),
    );
    if (i !== undefined)
      throw refusal(table, i, other, "a dividend that is not a known yield", CURE);
  }
  if (heading && !/^(div|dividends?|dividendyield|divyield)$/.test(heading.key)) {
    for (const i of statedRows(table, heading))
      note(table, i, `${heading.text} read as the dividend yield`);
  }
  if (heading) table.used.add(heading);
  return yields;
}
