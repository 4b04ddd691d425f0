/** The rows of swaps, legs and swaptions: their currency, fixed rate and terms. */
import { badValue, CellError, show } from "../values/cell-error";
import { nameKey, wordsOf } from "../values/choices";
import { codeIn } from "../values/currency";
import { isBlankOrZero, isFilled, tidy } from "../values/grid";
import { SPOT_LAG } from "../values/maturity";
import { curveNameIn } from "../values/named-curves";
import type { LegType, SwapType } from "../values/names";
import { isNumeric } from "../values/number";
import { benchmarkIn, type SwapTermName, type SwapTerms } from "../values/swap-terms";
import { yearsIfKnown } from "./column-values";
import { currenciesSaid } from "./currency-checks";
import type { Heading } from "./header";
import { isNear, refusal, statedRows } from "./judge";
import { columnsMeaning } from "./meanings";
import { readSwapTerms, withDefaults } from "./swap-columns";
import { type Directions, positionsOf } from "./swap-side";
import type { SwapProduct } from "./swap-wording";
import { atRow, cellsOf, countedRows, once, only, type Table } from "./table";
import type { Underlying } from "./trade-underlying";
import { interestColumn } from "./yield-curves";

export interface SwapRow {
  type: SwapType | LegType;
  underlying: Underlying;
  strike: number;
  quantity: number;
  terms: SwapTerms;
}

function readFixedRates(table: Table, products: (SwapProduct | undefined)[]): number[] {
  const rates: number[] = [];
  const headings = [table.columns.get("strike") ?? [], columnsMeaning(table, "fixedRate")].flat();
  for (const heading of headings) {
    const cells = cellsOf(table, heading);
    const rows = only(
      table,
      (i) => isFilled(cells[i]) && (isNumeric(cells[i]) || wordsOf(cells[i]) !== ""),
    );
    if (countedRows(rows).length === 0) continue;
    const values = interestColumn(rows, heading, "zero");
    for (const i of countedRows(rows)) {
      if (products[i] === "floating leg" && values[i] !== 0)
        throw refusal(table, i, heading, "but a floating leg has no fixed rate", 'Use "spread"');
      if (!isNear(rates[i] ?? values[i], values[i]))
        throw refusal(table, i, heading, "but the strike differs", "Keep one");
      rates[i] = values[i];
    }
    table.used.add(heading);
  }
  const blank = only(table, (i) => rates[i] === undefined && products[i] !== "floating leg");
  if (countedRows(blank).length > 0) interestColumn(blank, "strike", "refused with 0");
  return rates;
}

const NO_INDEX = /^(fixed|n a|none|)$/;

/** The underlying of a swap is its currency, or else the index that it follows. */
function currencyReader(table: Table): (i: number, terms: SwapTerms) => Underlying {
  const said = currenciesSaid(table, "quantity");
  const names = cellsOf(table, "underlying");
  const isIndexColumn = /index/.test(table.columns.get("underlying")?.key ?? "");
  const currencyOfIndex = once(
    (name) => benchmarkIn(String(name))?.currency ?? curveNameIn(name)?.currency,
  );
  const ratesOf = once((code): Underlying => {
    const currency = code as string | undefined;
    return { kind: "rates", name: currency ?? "", currency };
  });
  const codeOf = once(codeIn);
  const exchanged = ["bought currency", "sold currency"].map((name) => cellsOf(table, name));
  return (i, terms) => {
    const own = codeOf(names[i]);
    if (!own && !isBlankOrZero(names[i]) && !(isIndexColumn && NO_INDEX.test(wordsOf(names[i])))) {
      if (!isIndexColumn && !currencyOfIndex(names[i]))
        throw badValue("underlying", names[i], ", but a swap's is its currency, such as USD.");
      if (terms.index !== undefined && nameKey(terms.index) !== nameKey(String(names[i]))) {
        const both = `${show(names[i])} and another index, ${show(terms.index)}`;
        throw new CellError(`This row has ${both}. Keep one, or give each leg a row.`);
      }
      terms.index = tidy(String(names[i]));
    }
    const others = [
      ...said(i).map(({ currency }) => currency),
      ...exchanged.map((cells) => codeIn(cells[i])),
    ];
    const [code, other] = new Set([own, ...others].filter(Boolean));
    if (other) {
      const cure = 'Give a cross-currency swap as two legs, each with "exchange".';
      throw new CellError(`This row names both ${show(code)} and ${show(other)}. ${cure}`);
    }
    if (code && !codeIn(code)) throw badValue("currency", code, ". Give its code, such as USD.");
    return ratesOf(code ?? (terms.index === undefined ? undefined : currencyOfIndex(terms.index)));
  };
}

/** On a floating leg's own row, a plain "Day Count" is that leg's. Our `dayCount` is the fixed leg's. */
function takeOwnDayCount(table: Table, i: number, terms: SwapTerms): void {
  const isPlain = ({ text }: Heading): boolean => !/fix|^daycount$/i.test(text);
  const heading = columnsMeaning(table, "dayCount").find(isPlain);
  if (!heading || terms.floatDayCount || !terms.dayCount) return;
  if (terms.dayCount === "30/360")
    throw refusal(table, i, heading, "but a floating leg is Act/360 or Act/365F", "Change it");
  terms.floatDayCount = terms.dayCount;
}

/** A swap that was dealt long ago and gives no start is not one that starts today. */
function checkTradeDates(table: Table, hasStart: (i: number) => boolean, asOf?: number): void {
  for (const heading of asOf === undefined ? [] : columnsMeaning(table, "tradeDate")) {
    const years = yearsIfKnown(table, heading, asOf);
    const i = statedRows(table, heading).find((row) => !hasStart(row) && years[row]! < -SPOT_LAG);
    if (i === undefined) continue;
    throw refusal(table, i, heading, "but the swap has no start", 'Add a column "start"');
  }
}

function hasTerm(product: SwapProduct, name: SwapTermName): boolean {
  if (name === "swapTerm" || name === "settlement") return product === "swaption";
  return product !== "fixed leg" || !["index", "fixing", "spread"].includes(name);
}

/** For the rows that count, all of which are swaps. `defaults` are the terms among the options. */
export function readSwaps(
  table: Table,
  products: (SwapProduct | undefined)[],
  directions: Directions,
  [typed, signed]: number[][],
  { defaults, asOf }: { defaults: SwapTerms; asOf?: number },
): (SwapRow | undefined)[] {
  const swaps: SwapRow[] = [];
  if (countedRows(table).length === 0) return swaps;
  const given = readSwapTerms(table, undefined, (name, i) => hasTerm(products[i]!, name));
  const rates = readFixedRates(table, products);
  const positionAt = positionsOf(table, products, directions, typed, signed);
  const currencyAt = currencyReader(table);
  const hasStart = (i: number): boolean =>
    products[i] === "swaption" || (given[i].start ?? defaults.start) !== undefined;
  checkTradeDates(table, hasStart, asOf);
  for (const i of countedRows(table)) {
    if (products[i] === "floating leg") takeOwnDayCount(table, i, given[i]);
    try {
      const underlying = currencyAt(i, given[i]);
      const terms = withDefaults(given[i], defaults);
      if (products[i] === "swaption") terms.start = given[i].start;
      if (products[i] === "fixed leg") delete terms.index;
      const { type, quantity } = positionAt(i);
      swaps[i] = { type, quantity, underlying, strike: rates[i] ?? 0, terms };
    } catch (error) {
      throw atRow(table, i, error);
    }
  }
  return swaps;
}
