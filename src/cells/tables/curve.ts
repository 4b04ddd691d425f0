/** Hazard rates: one number, a curve, or the CDS quotes that a curve is built from. */
import { bootstrapHazards } from "../../engine/market/cds";
import { type Curve, discountFactor } from "../../engine/market/curve";
import type { Arguments } from "../requests/arguments";
import { HAZARD, RECOVERY } from "../values/bounds";
import { badValue, CellError, show, showRounded } from "../values/cell-error";
import { anyWord } from "../values/choices";
import { gridOf, unwrap } from "../values/grid";
import { readNumber } from "../values/number";
import { readFlatHazard } from "../values/hazard";
import { parseOptions } from "../values/options";
import { numberColumn, yearsColumn } from "./column-values";
import { TABLES } from "./columns";
import { findHeader, type Heading } from "./header";
import { checkRecovery, looseNumber } from "./judge";
import { columnsMeaning } from "./meanings";
import { readQuotes } from "./quotes";
import { atRow, type Table } from "./table";
import {
  checkOneCurve,
  holdsSpreads,
  needsHeader,
  readTermTable,
  type Pillar,
  type TermHints,
  pillarsOf,
  unexplainedColumns,
} from "./term-table";
import { readDiscountCurve } from "./yield-curves";

const AVERAGE = anyWord("average|averaged|avg|ave|av|mean|zero|spot");
const CUMULATIVE = /(^| )(cum|integr)/;

/** What the rest of a formula says about a curve. */
export interface CurveContext {
  /** The option `ignore`. */
  ignore?: string;
  /** The party's recovery, with the name of its argument. */
  recovery?: [value: number, argument: string];
}

function curveTableIn(value: unknown, name: string, hints: TermHints): Table {
  const hazard = (_: unknown[], { words }: Heading): number =>
    CUMULATIVE.test(words) ? 1 : AVERAGE.test(words) ? 2 : 3;
  try {
    return readTermTable(value, name, "curve", { ...hints, suits: { hazard } });
  } catch (error) {
    const grid = gridOf(value, name);
    if (
      findHeader(grid, TABLES.curve.columns, name, 2) ||
      !findHeader(grid, TABLES.quotes.columns, name, 2)
    )
      throw error;
    throw holdsSpreads(name);
  }
}

/** The hazard of each period, from its integral up to each end. */
function fromIntegrals(table: Table, terms: Pillar[], integralOf: (term: Pillar) => number): Curve {
  return terms.map((term, i) => {
    const [start, before] = i === 0 ? [0, 0] : [terms[i - 1].end, integralOf(terms[i - 1])];
    const rate = (integralOf(term) - before) / (term.end - start);
    if (rate > -1e-12 && rate <= HAZARD.max) return { end: term.end, rate: Math.max(rate, 0) };
    const complaint = `, which implies a hazard of ${showRounded(rate)} since the time before. Check both rows.`;
    throw atRow(
      table,
      term.row,
      badValue(show(table.columns.get("hazard")!.text), term.value, complaint),
    );
  });
}

function readCurve(
  value: unknown,
  name: string,
  asOf: number | undefined,
  context: CurveContext,
): Curve {
  const table = curveTableIn(value, name, { asOf, ignore: context.ignore });
  const { words } = table.columns.get("hazard")!;
  if (/\bspreads?\b/.test(words) && !/implied|from/.test(words)) throw holdsSpreads(name);
  const ends = yearsColumn(table, "time", asOf, "refused");
  checkOneCurve(table, "curve", ends);
  if (context.recovery) checkRecovery(table, ...context.recovery);
  const terms = pillarsOf(table, ends, numberColumn(table, "hazard", HAZARD, "refused"));
  const curve = terms.map(({ end, value: rate }) => ({ end, rate }));
  const holds = ({ index }: Heading, survival: (term: Pillar) => number, within: number): boolean =>
    terms.every(
      (term) =>
        Math.abs((looseNumber(table.rows[term.row][index]) ?? NaN) - survival(term)) < within,
    );
  const byPeriods = ({ end }: Pillar): number => discountFactor(curve, end);
  const byAverages = ({ end, value: rate }: Pillar): number => Math.exp(-rate * end);
  // Without a header a third column leaves the layout in doubt, unless it is HAZARD_CURVE's own.
  if (!unexplainedColumns(table).every((heading) => holds(heading, byPeriods, 0.01)))
    throw needsHeader(table);
  if (CUMULATIVE.test(words)) return fromIntegrals(table, terms, (term) => term.value);
  const survivals = columnsMeaning(table, "survival");
  const isAverage =
    !survivals.some((heading) => holds(heading, byPeriods, 1e-4)) &&
    ((AVERAGE.test(words) && !/forward|fwd|period|interval|between/.test(words)) ||
      survivals.some((heading) => holds(heading, byAverages, 1e-4)));
  return isAverage ? fromIntegrals(table, terms, (term) => term.value * term.end) : curve;
}

export function readHazard(
  typed: unknown,
  name: string,
  asOf: number | undefined,
  context: CurveContext = {},
): Curve {
  const value = unwrap(typed);
  if (Array.isArray(value)) return readCurve(value, name, asOf, context);
  return readFlatHazard(value, name);
}

/** The curve that reprices the arguments of HAZARD_CURVE. */
export function curveFromQuotes(args: Arguments): Curve {
  const options = parseOptions(args.options);
  const { table, quotes } = readQuotes(args.quotes, options);
  const recovery = readNumber(args.recovery, "recovery", RECOVERY);
  if (recovery === 1) {
    throw badValue(
      "recovery",
      1,
      ", so default costs nothing and no spread implies a hazard. Use less than 1.",
    );
  }
  checkRecovery(table, recovery, "recovery");
  const result = bootstrapHazards(
    quotes,
    recovery,
    readDiscountCurve(args.r, options).forwards,
    HAZARD.max,
  );
  if ("curve" in result) return result.curve;
  const { row, tenor, spread, upfront } = quotes[result.failsAt];
  const inBp = (x: number): string => `${showRounded(1e4 * x, 6)} bp`;
  const paid = upfront ? `${showRounded(100 * upfront, 6)}% upfront and ` : "";
  const quote = `the ${showRounded(tenor, 6)}-year quote of ${paid}${inBp(spread)}`;
  const isLow = spread < result.bound;
  const implied = isLow ? "a negative hazard" : `a hazard above ${HAZARD.max}`;
  const bound = isLow ? "After the shorter quotes it must be at least" : "It must be at most";
  const cure = upfront
    ? "Check the upfront's sign and unit, and the recovery"
    : `${bound} ${inBp(result.bound)}`;
  throw atRow(table, row, new CellError(`${quote} implies ${implied}. ${cure}.`));
}
