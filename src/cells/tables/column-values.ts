/** A column of numbers or of times, read with what its heading and the rest of its table say. */
import { YEARS } from "../values/bounds";
import { badValue, CellError, show } from "../values/cell-error";
import { type DateOrder, dateOrderOf, needsOrder } from "../values/date";
import { isBlankOrZero, isEmpty } from "../values/grid";
import { isDateLike, readYears } from "../values/maturity";
import {
  type Bounds,
  checkBounds,
  type Comma,
  commaOf,
  hasUnit,
  isNumeric,
  readNumber,
} from "../values/number";
import type { Heading } from "./header";
import {
  cellsOf,
  type Column,
  headingFor,
  labelOf,
  once,
  only,
  readColumn,
  type Table,
} from "./table";
import { divisorIn, hasOddUnit, inYears, multipleOf, timeUnitOf } from "./units";

/** What a blank means: 0, an error, or an error that a numeric 0 gets too. */
export type Blanks = "zero" | "refused" | "refused with 0";

/** Extra columns whose cells are surely numbers. In others "1,2" may be a list. */
const FIGURES = /price|value|premium|amount|notional|mtm|cost|multiplier|payout|vol|rate|delta/;

const SURELY_DECIMAL = /^\W*(0,\d+|[\d. ]+,\d\d|\d+,\d{4,})\W*$/;

function refuseNumericZero(cell: unknown, label: string): void {
  if (cell !== 0) return;
  const cure = `Fill it in, or type the text "0" (as '0) for zero.`;
  throw badValue(label, 0, `, which could be zero or a blank cell. ${cure}`);
}

export function unknownUnit(table: Table, column: Column, cure = "Convert the column"): CellError {
  const { text, unit } = headingFor(table, column)!;
  const complaint = `has the heading ${show(text)}, but it cannot be read in ${show(unit)}`;
  return new CellError(
    `${table.name} ${complaint}. ${cure}, and take that out of the heading.`,
    table.name,
  );
}

/** What a comma means in a column: by its own cells, or else by the table's other numbers. */
export function commaIn(table: Table, column: Column): Comma | undefined {
  if (!cellsOf(table, column).some((cell) => typeof cell === "string")) return undefined;
  const under = (headings: Heading[]) => () => headings.flatMap((other) => cellsOf(table, other));
  const read = [...table.columns].filter(([name]) => name !== "id" && name !== "underlying");
  return commaOf(
    cellsOf(table, column),
    under(read.map(([, heading]) => heading)),
    under(table.extras.filter(({ words }) => FIGURES.test(words))),
    () => under(table.extras)().filter((cell) => SURELY_DECIMAL.test(String(cell))),
  );
}

/** What a heading's unit divides a bare number by. */
export function divisorOf(table: Table, column: Column, bounds: Bounds): number {
  const heading = headingFor(table, column);
  if (!heading) return 1;
  if (hasOddUnit(heading, bounds.rate === true)) throw unknownUnit(table, column);
  return divisorIn(heading.unit);
}

/** The numbers as they stand, whatever the heading says. */
export function plainNumbers(
  table: Table,
  column: Column,
  bounds: Bounds | undefined,
  blanks: Blanks,
): number[] {
  if (blanks === "zero" && !headingFor(table, column)) return table.rows.map(() => 0);
  const [comma, label] = [commaIn(table, column), labelOf(column)];
  const read = once((cell) => {
    if (blanks === "refused with 0") refuseNumericZero(cell, label);
    return blanks === "zero" && isEmpty(cell) ? 0 : readNumber(cell, label, bounds, comma);
  });
  return readColumn(table, column, 0, read);
}

/** Amounts, times any multiple in their heading, as "Notional (mm)". */
export function amountColumn(
  table: Table,
  column: Column,
  bounds: Bounds,
  blanks: Blanks,
): number[] {
  const multiple = multipleOf(headingFor(table, column) ?? { text: "", unit: "" });
  if (multiple === undefined) throw unknownUnit(table, column, "Give whole amounts");
  const scaled = { ...bounds, min: bounds.min / multiple, max: bounds.max / multiple };
  return plainNumbers(table, column, scaled, blanks).map((amount) => amount * multiple);
}

export function numberColumn(
  table: Table,
  column: Column,
  bounds: Bounds,
  blanks: Blanks,
  largestDecimal = bounds.max,
): number[] {
  const divisor = divisorOf(table, column, bounds);
  if (divisor === 1) return plainNumbers(table, column, bounds, blanks);
  const numbers = plainNumbers(table, column, undefined, blanks);
  // A cell that shows 20% holds 0.2, so only a number too large for that settles a % heading.
  const [cells, label] = [cellsOf(table, column), labelOf(column)];
  const settled =
    divisor !== 100 || numbers.some((x, i) => !hasUnit(cells[i]) && Math.abs(x) > largestDecimal);
  return readColumn(table, column, 0, (cell, i) => {
    const number = numbers[i];
    if (hasUnit(cell)) return checkBounds(number, cell, label, bounds);
    if (settled || number === 0) return checkBounds(number / divisor, cell, label, bounds);
    const readings = `${show(number)}% or ${show(number * 100)}%`;
    const cure = "Take % out of the heading, and use decimals or cells formatted in percent.";
    throw badValue(label, cell, ` under a % heading, which could be ${readings}. ${cure}`);
  });
}

/** By the column's own dates, or else its heading, or else the table's other dates. */
export function dateOrderIn(table: Table, heading: Heading): DateOrder | undefined {
  const texts = (list: Heading[]): unknown[] => [
    ...new Set(list.flatMap((one) => cellsOf(table, one))),
  ];
  if (!cellsOf(table, heading).some(needsOrder)) return undefined;
  const own = texts([heading]);
  const stated = /^(dd?\W?mm?|mm?\W?dd?|yy\W?mm)\W?[yd]/.exec(heading.unit)?.[0][0] ?? "";
  return (
    dateOrderOf(own) ??
    ({ d: "dmy", m: "mdy", y: "ymd" } as Record<string, DateOrder>)[stated] ??
    dateOrderOf([...own, ...texts(table.extras.filter(({ words }) => /date/.test(words)))])
  );
}

/** The same as `yearsColumn`, for a column that is only judged: a cell that cannot be read is left out. */
export function yearsIfKnown(
  table: Table,
  heading: Heading,
  asOf: number | undefined,
): (number | undefined)[] {
  const style = { dateOrder: dateOrderIn(table, heading) };
  const read = once((cell) => (isBlankOrZero(cell) ? undefined : readYears(cell, "", asOf, style)));
  return readColumn(
    only(table, () => false),
    heading,
    undefined,
    read,
  );
}

/** Years from today. A heading such as "Tenor (months)" gives the unit of a bare number. */
export function yearsColumn(
  table: Table,
  column: Column,
  asOf: number | undefined,
  blanks: Exclude<Blanks, "zero">,
): number[] {
  const [heading, label] = [headingFor(table, column)!, labelOf(column)];
  const style = { comma: commaIn(table, column), dateOrder: dateOrderIn(table, heading) };
  const unit = timeUnitOf(heading);
  const isCount = (cell: unknown): boolean => isNumeric(cell) && !isDateLike(cell);
  if (!unit && cellsOf(table, column).some(isCount)) throw unknownUnit(table, column, "Give years");
  const read = once((cell) => {
    if (blanks === "refused with 0") refuseNumericZero(cell, label);
    if (!unit || unit === "years" || !isNumeric(cell)) return readYears(cell, label, asOf, style);
    const years = inYears(readNumber(cell, label, undefined, style.comma), unit);
    if (Math.abs(years) <= YEARS.max) return years;
    throw badValue(label, cell, ` ${unit}, but it must be within ${YEARS.max} years of today.`);
  });
  return readColumn(table, column, 0, read);
}
