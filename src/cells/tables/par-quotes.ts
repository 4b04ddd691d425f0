/** The `quotes` of ZERO_CURVE: par swap rates, for one curve or several. */
import { CellError } from "../values/cell-error";
import { anyWord, nameKey, wordsOf } from "../values/choices";
import { dateOrderOf } from "../values/date";
import { isBlankOrZero } from "../values/grid";
import { type CurveName, curveNameIn } from "../values/named-curves";
import { findOption, type ParsedOptions } from "../values/options";
import { benchmarkIn, SWAP_TERM_READERS, type SwapTerms } from "../values/swap-terms";
import { commaIn, yearsColumn } from "./column-values";
import type { Heading } from "./header";
import { refusal, statedRows } from "./judge";
import { cellsOf, countedRows, readColumn, type Table } from "./table";
import { readTimeTable } from "./term-table";
import { curvesByRow, interestColumn } from "./yield-curves";

const OTHER_INSTRUMENTS = anyWord("futures?|fut|fras?|basis swap|xccy|bonds?|bills?|cds");
const TERMS = [
  "start",
  "payments",
  "floating",
  "floatDayCount",
  "dayCount",
  "fixing",
  "index",
] as const;

export interface ParQuotes extends CurveName {
  /** Only this curve's rows count in it. The lists below have an entry for every row. */
  table: Table;
  tenors: number[];
  rates: number[];
  terms: SwapTerms[];
}

function termHeaded({ text }: Heading): (typeof TERMS)[number] | undefined {
  const key = /^freq(uency)?$/.test(nameKey(text)) ? "payments" : findOption(text)?.key;
  return TERMS.find((name) => name === key);
}

function readTerms(table: Table): SwapTerms[] {
  const terms: Record<string, unknown>[] = table.rows.map(() => ({}));
  for (const heading of table.extras) {
    const name = termHeaded(heading);
    if (name) {
      const style = {
        comma: commaIn(table, heading),
        dateOrder: dateOrderOf(cellsOf(table, heading)),
      };
      readColumn(table, heading, undefined, (cell, i) => {
        if (!isBlankOrZero(cell)) terms[i][name] = SWAP_TERM_READERS[name](cell, name, style);
      });
      continue;
    }
    for (const i of statedRows(table, heading)) {
      if (OTHER_INSTRUMENTS.test(wordsOf(table.rows[i][heading.index])))
        throw refusal(table, i, heading, "but only swaps are read", "Give a par swap rate");
      if (/\b(spread|freq\w*|day ?count|dcc?|basis)\b/.test(heading.words))
        throw refusal(table, i, heading, "which is not read", "Head it as a swap's term is named");
    }
  }
  return terms;
}

export function readParQuotes(value: unknown, options: ParsedOptions): ParQuotes[] {
  const table = readTimeTable(value, "quotes", "swapRates", options);
  if (!table.columns.has("rate")) {
    const cure = "Give rows of tenor and par swap rate. Zero rates go straight into r.";
    throw new CellError(`quotes has no column "rate". ${cure}`, "quotes");
  }
  const tenors = yearsColumn(table, "tenor", options.asOf, "refused");
  const rates = interestColumn(table, "rate", "refused with 0");
  const terms = readTerms(table);
  return curvesByRow(table).map((curve) => {
    const index = terms[countedRows(curve.table)[0]]?.index ?? options.index ?? "";
    const code = options.currency ?? benchmarkIn(index)?.currency;
    return { ...curve, ...(curve.currency ? {} : curveNameIn(code)), tenors, rates, terms };
  });
}
