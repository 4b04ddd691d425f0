/** FX forwards that are given as a bought and a sold currency, each with its amount. */
import { SIGNED_AMOUNT } from "../values/bounds";
import { badValue, CellError } from "../values/cell-error";
import { readCurrency } from "../values/currency";
import { isFilled } from "../values/grid";
import { noCurveFor } from "../values/named-curves";
import { amountColumn } from "./column-values";
import type { MarketTable } from "./market-table";
import { cellsOf, countedRows, note, once, readColumn, type Table } from "./table";
import { pairOf, type Underlying } from "./trade-underlying";

export interface Exchange {
  underlying: Underlying;
  strike: number;
  quantity: number;
}

/** Whether a row names a currency that is bought or one that is sold. */
export function namesExchange(table: Table): (i: number) => boolean {
  const [bought, sold] = [cellsOf(table, "bought currency"), cellsOf(table, "sold currency")];
  return (i) => isFilled(bought[i]) || isFilled(sold[i]);
}

/** For the rows that count. The `base` is made the second currency, so that one pair needs no simulation. */
export function readExchanges(
  table: Table,
  market: MarketTable,
  base: string | undefined,
): (Exchange | undefined)[] {
  if (countedRows(table).length === 0) return [];
  const [bought, sold] = ["bought", "sold"].map((side) => {
    const [currency, amount] = [`${side} currency`, `${side} amount`];
    const read = once((cell) => readCurrency(cell, currency));
    const codes = readColumn(table, currency, "", read);
    return { codes, amounts: amountColumn(table, amount, SIGNED_AMOUNT, "refused with 0") };
  });
  const pairNamed = once((name) =>
    pairOf(...(String(name).split("/") as [string, string]), market),
  );
  return readColumn<Exchange | undefined>(table, "bought amount", undefined, (cell, i) => {
    if (table.excused[i]) return undefined;
    if (!market.hasPairs) throw noCurveFor(bought.codes[i]);
    if (bought.amounts[i] < 0)
      throw badValue("bought amount", cell, ", but what is bought is positive. Swap the sides.");
    if (bought.amounts[i] * sold.amounts[i] === 0)
      throw new CellError("An FX forward needs both of its amounts above 0.");
    const [first, second] = bought.codes[i] === base ? [sold, bought] : [bought, sold];
    const size = Math.abs(first.amounts[i]);
    note(table, i, `${bought.codes[i]} bought and ${sold.codes[i]} sold`);
    return {
      underlying: pairNamed(`${first.codes[i]}/${second.codes[i]}`),
      strike: Math.abs(second.amounts[i]) / size,
      quantity: first === bought ? size : -size,
    };
  });
}
