/** How many units each trade is on: its quantity, times any multiplier that it does not include. */
import type { Payoff } from "../../engine/products/claim";
import { AMOUNT, SIGNED_AMOUNT } from "../values/bounds";
import { CellError, show } from "../values/cell-error";
import { anyWord } from "../values/choices";
import { checkBounds, isNumeric } from "../values/number";
import { numberColumn, unknownUnit } from "./column-values";
import type { Heading } from "./header";
import { isNear, isStated, looseNumber, refusal, statedRows } from "./judge";
import { columnsMeaning, isHarmless, type MeaningName } from "./meanings";
import { cellsOf, countedRows, note, only, readColumn, type Table } from "./table";
import { multipleOf } from "./units";

const COUNTS = anyWord("contracts?|lots?|qty|quantity|position|count|cts|ctrs|options");
/** A product with one of these is a coincidence, as when 100 contracts of 100 stand beside an FX rate of 1. */
const NOT_COUNTS = anyWord(
  "price|px|cost|mark|bid|ask|mid|close|value|fx|rate|delta|vol|id|ref|version|leg|row|line|seq|days|dte|years|flag|sign|factor|weight|ratio",
);

const CONTRACT_SIZES = [10, 50, 100, 1000];

export interface Factor {
  value: number;
  heading: Heading;
}

/** For each row, the figure under the headings that have a meaning, where it is stated. */
export function readFactors(table: Table, meaning: MeaningName): (Factor | undefined)[] {
  const factors: (Factor | undefined)[] = [];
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
  factors: (Factor | undefined)[],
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

/** `listed` is the multiplier that the market table gives for each row's underlying. */
export function unitsOf(
  table: Table,
  quantities: number[],
  payoffs: Payoff[],
  underlyings: number[],
  listed: (Factor | undefined)[],
): number[] {
  const heading = table.columns.get("quantity")!;
  const multiple = multipleOf(heading);
  if (multiple === undefined) throw unknownUnit(table, "quantity", "Give units");
  const said = `${heading.words} ${heading.unit}`;
  const inUnits = /\b(shares|units|shs)\b/.test(said);
  const inContracts = /contract|\blots?\b/.test(said) && multiple === 1 && !inUnits;
  const isDigital = (i: number): boolean => payoffs[i].startsWith("digital");
  const own = readFactors(table, "multiplier");
  const payouts = readFactors(only(table, isDigital), "payout");
  const factors = quantities.map(
    (_, i) => (isDigital(i) ? payouts[i] : undefined) ?? own[i] ?? listed[i],
  );
  if (multiple === 1 && !inContracts && !factors.some(Boolean)) {
    checkUnits(table, quantities);
    return quantities;
  }
  const sizes = quantities.map((quantity) => Math.abs(quantity * multiple));
  const counts = countColumns(table, sizes, factors);
  const kindOf = (i: number): string =>
    `${underlyings[i]} ${payoffs[i] === "forward"} ${isDigital(i)}`;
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
        `${show(heading.text)} counts contracts, whose size is not given. Add a column "multiplier", or give units under "quantity".`,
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
