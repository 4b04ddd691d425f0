/** Hazard rates: one number, a curve, or the CDS quotes that a curve is built from. */
import { bootstrapHazards, survivalTo } from "../../engine/model/cds";
import { flatHazard } from "../../engine/model/credit";
import type { HazardCurve } from "../../engine/model/problem";
import type { Arguments } from "../requests/arguments";
import { badValue, CellError, show, showRounded } from "../values/cell-error";
import { TABLES } from "./columns";
import { commaOf, hasUnit, type Bounds, RATES_ARE_DECIMALS, readNumber } from "../values/number";
import { HAZARD, RATE, RECOVERY } from "../values/bounds";
import {
  atRow,
  cellsOf,
  divisorOf,
  numberColumn,
  readColumn,
  readTermTable,
  type Table,
  yearsColumn,
} from "./table";
import { gridOf, unwrap } from "../values/grid";
import { findHeader } from "./header";

const SPREAD: Bounds = { min: 0, max: 10, rate: true };
/** From 100% up, a spread must carry its unit. */
const LARGEST_BARE_SPREAD = 1;

interface Term {
  /** An index into the table's rows. */
  row: number;
  end: number;
  value: number;
}

/** The rows in order of time. A time may repeat only with the same value. */
function termsOf(table: Table, ends: number[], values: number[]): Term[] {
  const [time, figure] = table.columns.keys();
  const fault = (row: number, complaint: string): unknown =>
    atRow(table, row, badValue(time, cellsOf(table, time)[row], complaint));
  if (ends.length === 0) {
    throw new CellError(`${table.name} has no rows of ${time} and ${figure}.`, table.name);
  }
  const terms = ends.map((end, row) => ({ row, end, value: values[row] }));
  return terms
    .sort((a, b) => a.end - b.end)
    .filter(({ row, end, value }, i) => {
      if (end <= 0) throw fault(row, ", but it must lie after today: it is where the row ends.");
      const previous = terms[i - 1];
      if (previous?.end !== end) return true;
      if (previous.value === value) return false;
      throw fault(
        row,
        `, as in row ${table.rowNumbers[previous.row]}, with another ${figure}. Keep one.`,
      );
    });
}

function needsHeader(table: Table): CellError {
  const [time, figure] = table.columns.keys();
  const cure = `Give rows of ${time} and ${figure}, or add a header that names those two.`;
  return new CellError(`${table.name} has more than two columns of numbers. ${cure}`, table.name);
}

function hasHeader(table: Table): boolean {
  return [...table.columns.values()][0].text !== "";
}

function curveTableIn(value: unknown, name: string): Table {
  try {
    return readTermTable(value, name, TABLES.curve);
  } catch (error) {
    if (!findHeader(gridOf(value, name), TABLES.quotes.columns, name, 2)) throw error;
    const cure = "Pass them through XVA.HAZARD_CURVE, and give its result here.";
    throw new CellError(`${name} holds CDS spreads, but it takes hazard rates. ${cure}`, name);
  }
}

function readCurve(value: unknown, name: string, asOf: number | undefined): HazardCurve {
  const table = curveTableIn(value, name);
  const ends = yearsColumn(table, "time", asOf, "refused");
  const terms = termsOf(table, ends, numberColumn(table, "hazard", HAZARD, "refused"));
  const curve = terms.map(({ end, value: rate }) => ({ end, rate }));
  // Without a header a third column leaves the layout in doubt, unless it is HAZARD_CURVE's own.
  const isSurvival = (index: number): boolean =>
    terms.every(({ row, end }) => {
      const cell = table.rows[row][index];
      return typeof cell === "number" && Math.abs(cell - survivalTo(curve, end)) < 0.01;
    });
  if (!hasHeader(table) && !table.extras.every(({ index }) => isSurvival(index))) {
    throw needsHeader(table);
  }
  return curve;
}

export function readHazard(typed: unknown, name: string, asOf: number | undefined): HazardCurve {
  const value = unwrap(typed);
  if (Array.isArray(value)) return readCurve(value, name, asOf);
  const rate = readNumber(value, name, HAZARD);
  if (rate <= 1 || hasUnit(value)) return flatHazard(rate);
  const cure = `For a hazard above 100%, type it as text, such as "150%".`;
  throw badValue(name, value, `, or ${show(100 * rate)}% a year. ${RATES_ARE_DECIMALS} ${cure}`);
}

/** A bare 140 is surely basis points, but a bare 1.4 could be percent, so neither is guessed. */
function checkBareSpreads(table: Table): void {
  if (divisorOf(table, "spread", SPREAD) !== 1) return;
  const comma = commaOf(cellsOf(table, "spread"));
  readColumn(table, "spread", (cell) => {
    const spread = readNumber(cell, "spread", undefined, comma);
    if (spread < LARGEST_BARE_SPREAD || hasUnit(cell)) return;
    const decimal = `Write it as a decimal (${show(spread / 1e4)})`;
    const cure = `${decimal}, or say bp in the header or the text ("${show(spread)}bp").`;
    throw badValue("spread", cell, `, which is ${show(100 * spread)}%. ${cure}`);
  });
}

/** The curve that reprices the arguments of HAZARD_CURVE. */
export function curveFromQuotes(args: Arguments): HazardCurve {
  const table = readTermTable(args.quotes, "quotes", TABLES.quotes);
  if (!hasHeader(table) && table.extras.length > 0) throw needsHeader(table);
  const tenors = yearsColumn(table, "tenor", undefined, "refused");
  checkBareSpreads(table);
  const terms = termsOf(
    table,
    tenors,
    numberColumn(table, "spread", SPREAD, "refused", LARGEST_BARE_SPREAD),
  );
  const recovery = readNumber(args.recovery, "recovery", RECOVERY);
  if (recovery === 1) {
    throw badValue(
      "recovery",
      1,
      ", so default costs nothing and no spread implies a hazard. Use less than 1.",
    );
  }
  const quotes = terms.map(({ end, value }) => ({ tenor: end, spread: value }));
  const result = bootstrapHazards(quotes, recovery, readNumber(args.r, "r", RATE), HAZARD.max);
  if ("curve" in result) return result.curve;
  const { row, end, value } = terms[result.failsAt];
  const quote = `the ${showRounded(end, 6)}-year quote of ${showRounded(1e4 * value, 6)} bp`;
  const bound = `${showRounded(1e4 * result.bound, 6)} bp`;
  const complaint =
    value < result.bound
      ? `implies a negative hazard. After the shorter quotes it must be at least ${bound}`
      : `implies a hazard above ${HAZARD.max}. It must be at most ${bound}`;
  throw atRow(table, row, new CellError(`${quote} ${complaint}.`));
}
