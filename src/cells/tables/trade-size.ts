/** How many units each trade is on: its quantity, times any multiplier that it does not include. */
import type { Payoff } from "../../engine/products/claim";
import { AMOUNT, SIGNED_AMOUNT } from "../values/bounds";
import { badValue, CellError, show } from "../values/cell-error";
import { anyWord } from "../values/choices";
import { isBlankOrZero, isFilled } from "../values/grid";
import { checkBounds, isNumeric, spellingOf } from "../values/number";
import { amountColumn, commaIn, numberColumn, plainNumbers, unknownUnit } from "./column-values";
import type { Heading } from "./header";
import { isNear, isStated, looseNumber, refusal, statedRows } from "./judge";
import { columnsMeaning, isHarmless, type MeaningName } from "./meanings";
import {
  atRow,
  cellsOf,
  countedRows,
  headingFor,
  note,
  only,
  readColumn,
  type Table,
} from "./table";
import type { Underlying } from "./trade-underlying";
import { currencyOfHeading, multipleOf } from "./units";

const COUNTS = anyWord("contracts?|lots?|qty|quantity|position|count|cts|ctrs|options");
/** A product with one of these is a coincidence, as when 100 contracts of 100 stand beside an FX rate of 1. */
const NOT_COUNTS = anyWord(
  "price|px|cost|mark|bid|ask|mid|close|value|fx|rate|delta|vol|id|ref|version|leg|row|line|seq|days|dte|years|flag|sign|factor|weight|ratio",
);

const CONTRACT_SIZES = [10, 50, 100, 1000];

export interface Multiplier {
  value: number;
  heading: Heading;
}

/** For each row, the figure under the headings that have a meaning, where it is stated. */
export function readMultipliers(table: Table, meaning: MeaningName): (Multiplier | undefined)[] {
  const factors: (Multiplier | undefined)[] = [];
  for (const heading of columnsMeaning(table, meaning)) {
    const cells = cellsOf(table, heading);
    // "Payoff" may head words, which are a product's.
    if (meaning === "payout" && !cells.some((cell) => isStated(cell) && /\d/.test(String(cell))))
      continue;
    const stated = only(table, (i) => isStated(cells[i]));
    numberColumn(stated, heading, meaning === "payout" ? SIGNED_AMOUNT : AMOUNT, "zero").forEach(
      (signed, i) => {
        const value = Math.abs(signed);
        if (value === 0 || value === factors[i]?.value) return;
        if (factors[i] && factors[i].value !== 1 && value !== 1 && !table.excused[i]) {
          throw refusal(
            table,
            i,
            heading,
            `but ${show(factors[i].heading.text)} differs`,
            "Keep one",
          );
        }
        if (!factors[i] || value !== 1) factors[i] = { value, heading };
      },
    );
    table.used.add(heading);
  }
  return factors;
}

/** For each row, any column whose count, times the factor, is the quantity. */
function countColumns(
  table: Table,
  sizes: number[],
  factors: (Multiplier | undefined)[],
): (Heading | undefined)[] {
  const rows = countedRows(table).filter((i) => factors[i] && factors[i].value !== 1);
  const found: (Heading | undefined)[] = [];
  for (const heading of table.extras) {
    if (table.used.has(heading) || NOT_COUNTS.test(heading.words)) continue;
    const matches = rows.filter((i) => {
      const count = looseNumber(table.rows[i][heading.index]) ?? 0;
      return isNear(Math.abs(count) * factors[i]!.value, sizes[i]);
    });
    const isCount =
      COUNTS.test(heading.words) || (matches.length === rows.length && !isHarmless(heading));
    if (isCount) for (const i of matches) found[i] = heading;
  }
  return found;
}

/** A second count of units that differs shows a multiplier that the table does not give. */
function checkUnits(table: Table, units: number[]): void {
  for (const heading of columnsMeaning(table, "perhapsMultiplier")) {
    const rows = statedRows(table, heading);
    const [size = 0, other] = new Set(rows.map((i) => looseNumber(table.rows[i][heading.index])));
    const i = rows.find((row) => units[row] % size !== 0);
    if (other !== undefined || !CONTRACT_SIZES.includes(size) || i === undefined) continue;
    throw refusal(table, i, heading, "which may be a multiplier", 'If so, head it "multiplier"');
  }
  for (const heading of columnsMeaning(table, "units")) {
    for (const i of statedRows(table, heading)) {
      const cell = table.rows[i][heading.index];
      const ratio = Math.abs((looseNumber(cell) ?? 0) / units[i]);
      if (!isNumeric(cell) || !CONTRACT_SIZES.some((size) => isNear(ratio, size))) continue;
      throw refusal(
        table,
        i,
        heading,
        `but the quantity is ${show(units[i])}`,
        'Add a column "multiplier"',
      );
    }
  }
}

/** "1.000" is a thousand where commas are decimal, so the table must not leave that in doubt. */
function checkGrouping(table: Table): void {
  const isGrouped = (cell: unknown): boolean =>
    typeof cell === "string" && cell.includes(".") && spellingOf(cell)?.asGrouped !== undefined;
  const cells = cellsOf(table, "quantity");
  const i = countedRows(table).find((row) => isGrouped(cells[row]));
  if (i === undefined || commaIn(table, "quantity") !== undefined) return;
  const complaint = ", but the table has both decimal points and commas. Write it without a point.";
  throw atRow(table, i, badValue("quantity", cells[i], complaint));
}

/**
 * The quantities as they stand. A row that `hasNotional` may give its own under that heading instead,
 * and any multiple in the heading is applied to it, as it is to a swap's.
 */
export function readQuantities(
  table: Table,
  hasNotional: (i: number) => boolean,
  isSwap: (i: number) => boolean,
): { typed: number[]; sizedBy: (Heading | undefined)[] } {
  const own = table.columns.get("quantity");
  const notionals = columnsMeaning(table, "notional");
  const other = notionals.find((heading) => !currencyOfHeading(heading)) ?? notionals[0];
  const [cells, others] = [cellsOf(table, "quantity"), cellsOf(table, other ?? "")];
  const sizedBy = cells.map((cell, i) =>
    other && hasNotional(i) && isBlankOrZero(cell) && isFilled(others[i]) ? other : own,
  );
  checkGrouping(table);
  const inUnits = only(table, (i) => sizedBy[i] === own && !isSwap(i));
  const typed = plainNumbers(inUnits, "quantity", SIGNED_AMOUNT, "refused");
  if (inUnits === table) return { typed, sizedBy };
  for (const column of other ? ["quantity", other] : ["quantity"]) {
    const rows = only(table, (i) => inUnits.excused[i] && sizedBy[i] === headingFor(table, column));
    if (countedRows(rows).length === 0) continue;
    const amounts = amountColumn(rows, column, SIGNED_AMOUNT, "refused");
    for (const i of countedRows(rows)) typed[i] = amounts[i];
    if (column === other) table.used.add(other);
  }
  for (const i of other && !currencyOfHeading(other)
    ? statedRows(only(table, isSwap), other)
    : []) {
    const notional = (looseNumber(others[i]) ?? NaN) * (multipleOf(other) ?? 1);
    if (sizedBy[i] === other || isNear(Math.abs(notional), Math.abs(typed[i]))) continue;
    throw refusal(table, i, other, "but a swap's quantity is its notional", "Keep one");
  }
  return { typed, sizedBy };
}

/** For the rows that count. `listed` has the multiplier of each row of the market table. */
export function unitsOf(
  table: Table,
  quantities: number[],
  payoffs: Payoff[],
  underlyings: (Underlying | undefined)[],
  listed: (Multiplier | undefined)[],
): number[] {
  const heading = table.columns.get("quantity");
  if (!heading || countedRows(table).length === 0) return quantities;
  const multiple = multipleOf(heading);
  if (multiple === undefined) throw unknownUnit(table, "quantity", "Give units");
  const said = `${heading.words} ${heading.unit}`;
  const inUnits = /\b(shares|units|shs)\b/.test(said);
  const inContracts = /contract|\blots?\b/.test(said) && multiple === 1 && !inUnits;
  const isDigital = (i: number): boolean => payoffs[i].startsWith("digital");
  const own = readMultipliers(table, "multiplier");
  const payouts = readMultipliers(only(table, isDigital), "payout");
  const factors = quantities.map(
    (_, i) =>
      (isDigital(i) ? payouts[i] : undefined) ?? own[i] ?? listed[underlyings[i]?.row ?? -1],
  );
  if (multiple === 1 && !inContracts && !factors.some(Boolean)) {
    checkUnits(table, quantities);
    return quantities;
  }
  const sizes = quantities.map((quantity) => Math.abs(quantity * multiple));
  const counts = countColumns(table, sizes, factors);
  const kindOf = (i: number): string =>
    `${underlyings[i]?.name} ${payoffs[i] === "forward"} ${isDigital(i)}`;
  const sized = new Map(
    countedRows(table).flatMap((i) =>
      factors[i] && factors[i].value !== 1 && !counts[i] ? [[kindOf(i), factors[i]]] : [],
    ),
  );
  const factorAt = (i: number): number => {
    const factor = factors[i];
    if (!factor) {
      const usual = inUnits ? undefined : sized.get(kindOf(i));
      if (usual)
        throw new CellError(
          `${show(usual.heading.text)} is blank, but a like trade has ${show(usual.value)}. Fill it in.`,
        );
      if (!inContracts) return 1;
      throw new CellError(
        `${show(heading.text)} counts contracts, whose size is not given. Add a column "multiplier" (100 for most listed equity options), or head it "quantity" if each is on one unit.`,
      );
    }
    const { value, heading: source } = factor;
    const isPayout = factor === payouts[i];
    const multiplier = own[i]?.value ?? 1;
    if (isPayout && multiplier !== 1 && value !== 1 && multiplier !== value) {
      throw new CellError(
        `${show(source.text)} and ${show(own[i]!.heading.text)} both scale this digital. Put the whole payout in one, and 1 in the other.`,
      );
    }
    if (value === 1) return isPayout ? multiplier : 1;
    const included =
      inUnits || counts[i] || value === multiple || (isPayout && isNear(sizes[i], value));
    note(
      table,
      i,
      included
        ? `the quantity already includes ${source.text}`
        : `quantity × ${show(value)} by ${source.text}`,
    );
    return included ? 1 : value;
  };
  const units = quantities.map((quantity) => quantity * multiple);
  const scaled = readColumn(table, "quantity", undefined, (cell, i) => {
    if (multiple !== 1) note(table, i, `quantity × ${show(multiple)} by its heading`);
    return checkBounds(units[i] * factorAt(i), cell, "quantity, once multiplied,", SIGNED_AMOUNT);
  }).map((size, i) => size ?? quantities[i]);
  checkUnits(table, scaled);
  return scaled;
}
