/** A swap's terms as columns, of the trades or of the market's quotes. */
import { CellError, show } from "../values/cell-error";
import { anyOf, editDistance, findChoice, wordsOf } from "../values/choices";
import { isFilled } from "../values/grid";
import { isDateLike } from "../values/maturity";
import { isNumeric } from "../values/number";
import {
  benchmarkIn,
  FLOATING_RATES,
  tenorEnding,
  SWAP_TERM_NAMES,
  SWAP_TERM_READERS,
  type SwapTermName,
  type SwapTerms,
} from "../values/swap-terms";
import { commaIn, dateOrderIn, yearsColumn } from "./column-values";
import type { Heading } from "./header";
import { refusal } from "./judge";
import { columnsMeaning } from "./meanings";
import { cellsOf, countedRows, once, only, readColumn, type Table } from "./table";
import { interestColumn } from "./yield-curves";

const VENUE = anyOf("otc|bilateral|sef|mtf|lch|cme|eurex|ice|jscc|tradeweb|bloomberg|xoff|xxxx");
const NOT_GIVEN = anyOf("|n a|na|none|fixed");

/** The columns that may give a term. `taken` is one that has been read as something else. */
export function termColumns(table: Table, name: SwapTermName, taken?: Heading): Heading[] {
  const own = columnsMeaning(table, name);
  const found = name === "swapTerm" && own.length === 0 ? columnsMeaning(table, "tenor") : own;
  // "Settlement" may head a date, and "Exchange" a venue.
  const holdsOther = (heading: Heading): boolean =>
    (name === "settlement" && cellsOf(table, heading).some(isDateLike)) ||
    (heading.key === "exchange" &&
      cellsOf(table, heading).some((cell) => VENUE.test(wordsOf(cell))));
  return found.filter((heading) => heading !== taken && !holdsOther(heading));
}

function readTerm(whole: Table, name: SwapTermName, heading: Heading): unknown[] {
  const cells = cellsOf(whole, heading);
  const isGiven = once(
    (cell) =>
      isFilled(cell) &&
      (cell === false || !NOT_GIVEN.test(wordsOf(cell)) || typeof cell === "object"),
  );
  const table = only(whole, (i) => isGiven(cells[i]));
  const numbers = only(table, (i) => isNumeric(cells[i]) && !isDateLike(cells[i]));
  // A bare number is read in the unit of its heading, as "Spread (bp)".
  const inUnits =
    countedRows(numbers).length === 0
      ? undefined
      : name === "fixing" || name === "spread"
        ? interestColumn(numbers, heading, "zero")
        : name === "start" || name === "swapTerm"
          ? yearsColumn(numbers, heading, undefined, "refused")
          : undefined;
  const style = { comma: commaIn(table, heading), dateOrder: dateOrderIn(table, heading) };
  const read = once((cell) => SWAP_TERM_READERS[name](cell, name, style));
  return readColumn<unknown>(table, heading, undefined, (cell, i) => {
    if (table.excused[i]) return undefined;
    if (!inUnits || numbers.excused[i]) return read(cell);
    return name === "swapTerm" ? read(inUnits[i]) : inUnits[i];
  });
}

/** A misspelt term would otherwise pass for an extra column, and its default be taken. */
function checkSpelling(table: Table): void {
  for (const name of SWAP_TERM_NAMES.filter((term) => termColumns(table, term).length === 0)) {
    const typo = table.extras.find(({ key }) => editDistance(key, name.toLowerCase()) === 1);
    if (!typo) continue;
    const cure = "If so, rename it. If not, name it in the option ignore.";
    const question = `Did you mean "${name}" for ${show(typo.text)}?`;
    throw new CellError(`${table.name} has no column "${name}". ${question} ${cure}`, table.name);
  }
}

/** "Floating" may head the name of an index. */
function termOfCell(name: SwapTermName, cell: unknown, { words }: Heading): SwapTermName {
  if (name !== "floating" || /freq|period|tenor/.test(words)) return name;
  return typeof cell === "string" && /[a-z]{3}/i.test(cell) && !findChoice(cell, FLOATING_RATES)
    ? "index"
    : name;
}

/** The terms that each row gives, for the rows that count. `reads` says whether a row has a term. */
export function readSwapTerms(
  table: Table,
  taken?: Heading,
  reads: (name: SwapTermName, i: number) => boolean = () => true,
): SwapTerms[] {
  const terms: Partial<Record<SwapTermName, unknown>>[] = [];
  if (countedRows(table).length === 0) return [];
  checkSpelling(table);
  for (const i of countedRows(table)) terms[i] = {};
  const sources: Partial<Record<SwapTermName, Heading>> = {};
  const take = (name: SwapTermName, heading: Heading, rows: Table): void => {
    if (countedRows(rows).length === 0) return;
    readTerm(rows, name, heading).forEach((value, i) => {
      if (value === undefined) return;
      if ((terms[i][name] ?? value) !== value) {
        const what = `but ${show(sources[name]!.text)} gives another ${name}`;
        throw refusal(table, i, heading, what, "Keep one, or give each leg a row");
      }
      terms[i][name] = value;
    });
    sources[name] = heading;
    table.used.add(heading);
  };
  for (const name of SWAP_TERM_NAMES) {
    for (const heading of termColumns(table, name, taken)) {
      const cells = cellsOf(table, heading);
      const termOf = once((cell) => termOfCell(name, cell, heading));
      for (const term of new Set(cells.map(termOf)))
        take(
          term,
          heading,
          only(table, (i) => termOf(cells[i]) === term && reads(term, i)),
        );
    }
  }
  return terms as SwapTerms[];
}

/** The options fill a row's blanks, but a floating rate that its own index implies is no blank. */
export function withDefaults(own: SwapTerms, defaults: SwapTerms): SwapTerms {
  const terms = { ...defaults, ...own };
  if (defaults.floating === undefined || own.floating !== undefined || !own.index) return terms;
  const isImplied = benchmarkIn(own.index)?.floating ?? tenorEnding(own.index);
  return isImplied ? { ...terms, floating: undefined } : terms;
}
