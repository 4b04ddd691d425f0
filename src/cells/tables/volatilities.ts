/** `sigma`: the model's own volatility, or a table of the quotes that it is fitted to. */
import { flatCurve } from "../../engine/market/curve";
import type { Factor, Market, Quote } from "../../engine/market/market";
import { SAME_DATE } from "../../engine/market/schedule";
import type { Swap } from "../../engine/market/swap";
import { calibrate } from "../../engine/model/calibration";
import { Refusal } from "../../engine/refusal";
import { VOLATILITY } from "../values/bounds";
import { badValue, CellError, show, showRounded } from "../values/cell-error";
import { anyWord } from "../values/choices";
import { isBlankOrZero, unwrap } from "../values/grid";
import { readNumber } from "../values/number";
import { checkNormalVolatility, NORMAL_VOLATILITY } from "../values/swap-terms";
import { numberColumn, yearsColumn } from "./column-values";
import { refusal, statedRows } from "./judge";
import { atRow, cellsOf, only, readColumn, type Table } from "./table";
import { checkOneCurve, readTimeTable, type TermHints, pillarsOf } from "./term-table";

const NOT_AT_THE_MONEY = anyWord("strike|moneyness|delta|shift|displacement");
const ANY_SIZE = { min: 0, max: Number.MAX_VALUE, rate: true };

/** What the quotes of one swap or swaption are on. */
export interface QuotedSwaps {
  /** Where a quote without a `swapTerm` ends. */
  lastPayment: number;
  between(start: number, end: number): Swap;
}

export interface Volatility extends Pick<Factor, "sigma" | "quotes"> {
  /** Fits σ in a market whose one factor has these quotes. */
  fit(market: Market): Market;
}

function fault(complaint: string): CellError {
  return new CellError(`sigma ${complaint}`, "sigma");
}

function checkColumns(table: Table, ofRates: boolean): void {
  const heading = table.columns.get("vol");
  if (!heading) {
    const columns = ofRates ? "expiry, swapTerm and vol" : "expiry and vol";
    throw fault(`has no column "vol". Give a row for each quote, under ${columns}.`);
  }
  const words = heading.words.replace("log normal", "lognormal");
  if ((ofRates ? /\b(lognormal|black)\b/ : /\b(normal|bachelier|forward|fwd)\b/).test(words)) {
    const wanted = ofRates ? "a swap takes normal" : "an option takes Black's implied";
    throw fault(`has the heading ${show(heading.text)}, but ${wanted} volatilities. Convert them.`);
  }
  const term = table.columns.get("swapTerm");
  if (!ofRates && term && /swap/.test(term.words) && statedRows(table, term).length > 0) {
    throw fault(`has ${show(term.text)}, so it holds swaption quotes. Give a swap as the type.`);
  }
  for (const extra of table.extras) {
    const [row] = statedRows(table, extra).filter(
      (i) => !/^atm/i.test(`${table.rows[i][extra.index]}`),
    );
    if (row === undefined) continue;
    if (NOT_AT_THE_MONEY.test(extra.words))
      throw refusal(table, row, extra, "but a smile is not modelled", "Keep one quote an expiry");
    if (ofRates && !term && /maturity|length|\bend\b/.test(extra.words))
      throw refusal(table, row, extra, "which is not read", 'Give the length as "swapTerm"');
  }
}

export function normalVolatilities(whole: Table): number[] {
  const heading = whole.columns.get("vol")!;
  const unit = heading.unit.replace(/normal|bachelier|abs(olute)?/, "");
  const table = { ...whole, columns: new Map(whole.columns).set("vol", { ...heading, unit }) };
  const numbers = numberColumn(table, "vol", ANY_SIZE, "refused with 0", NORMAL_VOLATILITY.max);
  return readColumn(table, "vol", 0, (cell, i) => checkNormalVolatility(numbers[i], cell, "vol"));
}

type Row = Quote & { row: number };

/** A quote with no `swapTerm` has no swap from the trade's last payment on, and is dropped. */
function swaptionQuotes(table: Table, expiries: number[], swaps: QuotedSwaps): Row[] {
  const cells = cellsOf(table, "swapTerm");
  const termed = only(table, (i) => !isBlankOrZero(cells[i]));
  const lengths = table.columns.has("swapTerm")
    ? yearsColumn(termed, "swapTerm", undefined, "refused")
    : cells.map(() => 0);
  readColumn(termed, "swapTerm", undefined, (cell, i) => {
    if (lengths[i] <= 0) throw badValue("swapTerm", cell, ", but it must be above 0.");
  });
  const volatilities = normalVolatilities(table);
  const quotes = [...new Set(lengths)].flatMap((length) => {
    const rows = only(table, (i) => lengths[i] === length);
    return pillarsOf(rows, expiries, volatilities).flatMap(({ row, end: expiry, value }) => {
      const end = length > 0 ? expiry + length : swaps.lastPayment;
      if (end <= expiry + SAME_DATE) return [];
      return { row, expiry, volatility: value, swap: swaps.between(expiry, end) };
    });
  });
  if (quotes.length === 0 && swaps.lastPayment > 0) {
    throw fault("has no quote that expires before the last payment. Add one, or give a number.");
  }
  return quotes.sort((a, b) => a.expiry - b.expiry || a.swap.end - b.swap.end);
}

function optionQuotes(table: Table, expiries: number[]): Row[] {
  checkOneCurve(table, "volatilities", expiries);
  return pillarsOf(table, expiries, numberColumn(table, "vol", VOLATILITY, "refused with 0")).map(
    ({ row, end, value }) => ({ row, expiry: end, volatility: value }),
  );
}

/** The error for the quote `at`, which no σ fits. `name` is its underlying's. */
export function unfitted(
  table: Table,
  quotes: Row[],
  at: number,
  bound: number,
  name?: unknown,
): unknown {
  const { row, expiry, swap } = quotes[at];
  const alike = quotes.filter((quote) => quote.expiry === expiry);
  const mean = alike.reduce((sum, quote) => sum + quote.volatility, 0) / alike.length;
  const shown = (x: number): string =>
    swap ? `${showRounded(1e4 * x, 5)} bp` : `${showRounded(100 * x, 5)}%`;
  const what = `the ${alike.length > 1 ? "mean " : ""}quote of ${shown(mean)}${name === undefined ? "" : ` for ${show(name)}`} at ${show(cellsOf(table, "expiry")[row])}`;
  const complaint =
    mean < bound
      ? `needs a negative variance. After the earlier quotes it must be at least ${shown(bound)}`
      : `is beyond the model, which reaches ${shown(bound)}. Check it and reversion`;
  return atRow(table, row, new CellError(`${what} ${complaint}.`));
}

/** With `swaps` it is the normal volatility of rates, and otherwise Black's of a price. */
export function readVolatility(typed: unknown, hints: TermHints, swaps?: QuotedSwaps): Volatility {
  const value = unwrap(typed);
  if (!Array.isArray(value)) {
    const sigma = readNumber(value, "sigma", swaps ? ANY_SIZE : VOLATILITY);
    if (swaps) checkNormalVolatility(sigma, value, "sigma");
    return { sigma: flatCurve(sigma), fit: (market) => market };
  }
  const table = readTimeTable(value, "sigma", "volatilities", hints);
  checkColumns(table, swaps !== undefined);
  const expiries = yearsColumn(table, "expiry", hints.asOf, "refused");
  const quotes = swaps ? swaptionQuotes(table, expiries, swaps) : optionQuotes(table, expiries);
  return {
    sigma: flatCurve(0),
    quotes: quotes.length > 0 ? quotes : undefined,
    fit(market) {
      try {
        return calibrate(market);
      } catch (error) {
        if (!(error instanceof Refusal && error.reason.kind === "quote")) throw error;
        throw unfitted(table, quotes, error.reason.quote, error.reason.bound);
      }
    },
  };
}
