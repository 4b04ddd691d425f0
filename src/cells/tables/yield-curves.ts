/** `r`: a number, or a table of zero rates or discount factors for one curve or several. */
import { fromZeroRates } from "../../engine/market/curve";
import { RATE } from "../values/bounds";
import { badValue, CellError, show, showRounded } from "../values/cell-error";
import { anyWord, nameKey, wordsOf } from "../values/choices";
import { gridOf, isEmpty, isFilled, unwrap } from "../values/grid";
import { timeLabel } from "../values/maturity";
import {
  arrangeCurves,
  baseCurrency,
  type CurveName,
  curveNameIn,
  flatYieldCurve,
  type NamedCurve,
  UNNAMED,
} from "../values/named-curves";
import { type Bounds, readNumber } from "../values/number";
import { benchmarkIn, checkDecimal, LARGEST_BARE_RATE } from "../values/swap-terms";
import { type Blanks, divisorOf, numberColumn, yearsColumn } from "./column-values";
import { type Heading } from "./header";
import { refusal, statedRows } from "./judge";
import {
  atRow,
  cellsOf,
  type Column,
  holdsNumbers,
  labelOf,
  only,
  readColumn,
  type Table,
} from "./table";
import { checkOneCurve, readTimeTable, type TermHints, pillarsOf } from "./term-table";

const DISCOUNT: Bounds = { min: 0, max: 10, open: true };
const PAR_RATES = anyWord("par|swaps?|irs|deposits?|depo|futures?|fra|ytm");
const OTHER_COMPOUNDING = anyWord("annual(ly)?|semi\\w*|quarterly|monthly|simple|360");
const DISCOUNT_WORDS = anyWord("discount|df|dfs|factors?");
const BESIDE_A_NAME = /[([].*|%|\b(zeros?|rates?|discount|dfs?|factors?|curve|in|bps?)\b/gi;
/** A zero rate and a discount factor that are each rounded for show agree to this. */
const ROUNDING = 1e-4;

/** One curve's rows, and the columns that hold its figures. */
interface Source extends CurveName {
  table: Table;
  zero?: Column;
  discount?: Column;
}

/** A column of rates of interest, in which 3.5 is never taken for 350%, nor 0.5 for 50%. */
export function interestColumn(table: Table, column: Column, blanks: Blanks): number[] {
  const rates = numberColumn(table, column, RATE, blanks, LARGEST_BARE_RATE);
  if (divisorOf(table, column, RATE) !== 1) return rates;
  const label = labelOf(column);
  return readColumn(table, column, 0, (cell, i) => checkDecimal(rates[i], cell, label));
}

function notZeroRates(what: string): CellError {
  const cure = `Pass par swap rates through XVA.ZERO_CURVE, and give its result here. If they are continuously compounded zero rates, head them "zero".`;
  return new CellError(`r has ${what}, but it takes zero rates or discount factors. ${cure}`, "r");
}

/** Refuses zero rates that their heading, or another column, says are something else. */
function checkKind(table: Table, zero: Heading): void {
  if (PAR_RATES.test(zero.words) && !/zero/.test(zero.words)) throw notZeroRates(show(zero.text));
  const cure = "Give discount factors, or zero rates compounded continuously on Act/365F";
  if (OTHER_COMPOUNDING.test(zero.words) || /forward|fwd/.test(zero.words)) {
    throw new CellError(`r has the heading ${show(zero.text)}. ${cure}.`, "r");
  }
  for (const heading of table.extras.filter(({ words }) =>
    /compound|day ?count|basis/.test(words),
  )) {
    const row = statedRows(table, heading).find((i) =>
      OTHER_COMPOUNDING.test(wordsOf(table.rows[i][heading.index])),
    );
    if (row !== undefined) throw refusal(table, row, heading, "another convention", cure);
  }
}

/** The rows of each name in the column `curve`. A blank continues the name above it. */
export function curvesByRow(table: Table): (CurveName & { table: Table })[] {
  let above: unknown = "";
  const cells = cellsOf(table, "curve").map((cell) => (above = isFilled(cell) ? cell : above));
  const keys = cells.map((cell) =>
    typeof cell === "object" ? "" : nameKey(curveNameIn(cell)?.name ?? String(cell)),
  );
  const distinct = [...new Set(keys)];
  if (distinct.length === 0) return [{ ...UNNAMED, table }];
  return distinct.map((key) => {
    const first = keys.indexOf(key);
    const rows = only(table, (i) => keys[i] === key);
    const name = curveNameIn(cells[first]);
    if (name) return { ...name, table: rows };
    if (distinct.length === 1) {
      const stated = table.extras.find(({ key }) => key === "currency" || key === "ccy");
      const currency = stated ? cellsOf(table, stated)[0] : benchmarkIn(keys[first])?.currency;
      return { ...(curveNameIn(currency) ?? UNNAMED), table };
    }
    const cure = 'Name a discount curve by its currency, as "EUR", and an index curve as "EUR 6M".';
    throw atRow(table, first, badValue("curve", cells[first], `. ${cure}`));
  });
}

/** A column for each curve, whose blanks are times that it lacks. */
function curvesByColumn(table: Table): Source[] {
  return [...table.extras, ...table.columns.values()].flatMap((heading) => {
    const name = curveNameIn(heading.text.replaceAll("_", " ").replace(BESIDE_A_NAME, ""));
    if (!name) return [];
    const rows = only(table, (i) => !isEmpty(table.rows[i][heading.index]));
    const figure = DISCOUNT_WORDS.test(heading.words) ? "discount" : "zero";
    return [{ ...name, table: rows, [figure]: heading }];
  });
}

function sourcesIn(table: Table): Source[] {
  const [zero, discount] = ["zero", "discount"].map((name) =>
    table.columns.has(name) ? name : undefined,
  );
  const byColumn = table.columns.has("curve") ? [] : curvesByColumn(table);
  const unexplained = table.extras.find(
    (heading) =>
      holdsNumbers(table.rows, heading.index) &&
      !/date|days|years|time|tenor/.test(heading.words) &&
      !byColumn.some((source) => (source.zero ?? source.discount) === heading),
  );
  if (byColumn.length > 0 && !zero && !discount) {
    if (!unexplained) return byColumn;
    const cure =
      'Head each curve with its currency, as "EUR" or "EUR 6M", or use the option ignore.';
    throw new CellError(`r has numbers under ${show(unexplained.text)}. ${cure}`, "r");
  }
  if (!zero && !discount) throw notZeroRates(unexplained ? show(unexplained.text) : "no rates");
  return curvesByRow(table).map((rows) => ({ ...rows, zero, discount }));
}

/** Each row's zero rate. Where both figures are given, the discount factor has no conventions to doubt. */
function zeroRatesOf({ table, zero, discount }: Source, times: number[]): number[] {
  if (zero) checkKind(table, typeof zero === "string" ? table.columns.get(zero)! : zero);
  if (!discount) return interestColumn(table, zero!, "refused with 0");
  const factors = numberColumn(table, discount, DISCOUNT, "refused");
  const stated = zero ? numberColumn(table, zero, RATE, "zero", LARGEST_BARE_RATE) : [];
  return readColumn(table, discount, 0, (cell, i) => {
    const rate = times[i] > 0 ? -Math.log(factors[i]) / times[i] : 0;
    if (!stated[i] || Math.abs(rate - stated[i]) * times[i] <= ROUNDING * (1 + times[i]))
      return rate;
    const implied = `, a continuous zero rate of ${showRounded(rate, 5)}, but zero is ${show(stated[i])}`;
    throw badValue("discount", cell, `${implied}. Keep one of the two columns.`);
  });
}

function readCurve(source: Source, asOf: number | undefined): NamedCurve {
  const { name, currency, isIndex, discount } = source;
  const times = yearsColumn(source.table, "time", asOf, "refused");
  const cells = cellsOf(source.table, "time");
  // A row for today adds nothing, but a numeric 0 beside a zero rate may be a blank time.
  const isToday = (i: number): boolean =>
    times[i] === 0 &&
    (discount ? Number(cellsOf(source.table, discount)[i]) === 1 : cells[i] !== 0);
  const table = only(source.table, (i) => !isToday(i));
  checkOneCurve(table, "rates", times);
  const terms = pillarsOf(table, times, zeroRatesOf({ ...source, table }, times));
  const forwards = fromZeroRates(terms.map(({ end, value }) => ({ time: end, rate: value })));
  const wild = forwards.findIndex(({ rate }) => !(Math.abs(rate) <= RATE.max));
  if (wild >= 0) {
    const rate = `${showRounded(100 * forwards[wild].rate)}%`;
    const complaint = `it implies a forward rate of ${rate} since the time before. Check both rows.`;
    throw atRow(table, terms[wild].row, new CellError(complaint));
  }
  const pillars = terms.map(({ row, end }) => timeLabel(cells[row], end, asOf));
  return { name, currency, isIndex, forwards, pillars };
}

/** The curves in the order given. `arrangeCurves` puts them in the engine's. */
export function readYieldCurves(typed: unknown, hints: TermHints): NamedCurve[] {
  const value = unwrap(typed);
  if (!Array.isArray(value)) return [flatYieldCurve(readNumber(value, "r", RATE))];
  const table = readTimeTable(value, "r", "rates", hints);
  if (table.columns.get("time")!.key === "") {
    const cells = gridOf(value, "r").flat();
    if (cells.map(wordsOf).some((words) => PAR_RATES.test(words) && !/zero/.test(words)))
      throw notZeroRates("par rates");
    const [first] = cellsOf(table, "zero");
    if (typeof first === "number" && Math.abs(first - 1) < 0.1) {
      const cure = 'Head discount factors "time" and "discount", or give rates as decimals.';
      throw atRow(table, 0, badValue("zero", first, `, or ${showRounded(100 * first)}%. ${cure}`));
    }
    // With no header, a lone currency's code above the rows is the curve's name.
    const codes = cells
      .flatMap((cell) => curveNameIn(cell) ?? [])
      .filter(({ isIndex }) => !isIndex);
    const name = codes.length === 1 ? codes[0] : UNNAMED;
    return [readCurve({ ...name, table, zero: "zero" }, hints.asOf)];
  }
  const sources = sourcesIn(table);
  const twice = sources.find(
    ({ name }, i) => sources.findIndex((other) => other.name === name) < i,
  );
  if (twice) throw new CellError(`r has two columns for ${show(twice.name)}. Keep one.`, "r");
  return sources.map((source) => readCurve(source, hints.asOf));
}

/** The base currency's discount curve, for a function that needs no other. */
export function readDiscountCurve(
  typed: unknown,
  options: TermHints & { currency?: string },
): NamedCurve {
  const all = readYieldCurves(typed, options);
  if (all.length === 1 && all[0].name === "") return all[0];
  return arrangeCurves(all, baseCurrency(all, options.currency)).named[0];
}
