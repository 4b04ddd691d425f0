/** The figures of the market's underlyings that are in use, apart from their volatilities. */
import { AMOUNT, RATE, REVERSION } from "../values/bounds";
import { CellError, show } from "../values/cell-error";
import { isFilled } from "../values/grid";
import { numberColumn } from "./column-values";
import { readDividends } from "./dividends";
import type { Heading } from "./header";
import { judge, looseNumber, namesAmong, refusal, statedRows } from "./judge";
import type { MarketTable } from "./market-table";
import { columnsMeaning } from "./meanings";
import { atRow, cellsOf, countedRows, only, type Table } from "./table";

export interface MarketFigures {
  spot: number;
  /** Dividend and borrow. */
  yield: number;
  reversion?: number;
}

/** An underlying's later rows may repeat its figures, but not change them. */
export function checkRepeats(
  { quotes, quoteRows, names }: MarketTable,
  inUse: Table,
  headings: Heading[],
): void {
  for (const row of countedRows(inUse)) {
    for (const { index, text } of quoteRows[row].length > 1 ? headings : []) {
      const first = inUse.rows[row][index];
      const differs = (cell: unknown): boolean =>
        isFilled(cell) &&
        (looseNumber(cell) === undefined
          ? namesAmong([first, cell]).length > 1
          : looseNumber(cell) !== looseNumber(first));
      const i = quoteRows[row].find((other) => differs(quotes.rows[other][index]));
      if (i === undefined) continue;
      const both = `${show(quotes.rows[i][index])}, but ${show(first)} on an earlier row of ${show(names[row])}`;
      throw atRow(quotes, i, new CellError(`${show(text)} is ${both}. Give it once.`));
    }
  }
}

/** Another way to give the drift is refused, unless the columns that are read already give it. */
function checkCarry(table: Table, dividends: number[]): void {
  if (table.columns.has("borrow")) return;
  for (const heading of columnsMeaning(table, "carry")) {
    const isRepo = heading.key.startsWith("repo");
    const i = statedRows(table, heading).find((row) => isRepo || dividends[row] === 0);
    if (i === undefined) continue;
    const cure = `Give a column "borrow" in its place: the ${isRepo ? "repo rate is r - borrow" : "drift is r - borrow - dividend"}`;
    throw refusal(table, i, heading, "which is not read", cure);
  }
}

function refuseYields(table: Table): void {
  for (const heading of ["dividend", "borrow"].flatMap((name) => table.columns.get(name) ?? [])) {
    const [i] = statedRows(table, heading);
    if (i === undefined) continue;
    throw refusal(table, i, heading, "but the curves in r give a currency's rates", "Remove it");
  }
}

function readReversions(table: Table): (number | undefined)[] {
  const [heading] = columnsMeaning(table, "reversion");
  if (!heading || countedRows(table).length === 0) return [];
  table.used.add(heading);
  const cells = cellsOf(table, heading);
  return numberColumn(table, heading, REVERSION, "zero").map((reversion, i) =>
    isFilled(cells[i]) ? reversion : undefined,
  );
}

/** For each underlying. Only those that count in `inUse` are judged. `rate` is the base's short rate. */
export function readFigures(market: MarketTable, inUse: Table, rate: number): MarketFigures[] {
  const { kinds } = market;
  const [prices, assets, rates] = [["asset", "pair"], ["asset"], ["rates"]].map((some) =>
    only(inUse, (row) => some.includes(kinds[row])),
  );
  checkRepeats(market, inUse, [
    ...["spot", "dividend", "borrow"].flatMap((name) => inUse.columns.get(name) ?? []),
    ...(["currency", "reversion", "multiplier"] as const).flatMap((name) =>
      columnsMeaning(inUse, name),
    ),
  ]);
  const spots = numberColumn(prices, "spot", AMOUNT, "refused with 0");
  const pairs = only(inUse, (row) => kinds[row] === "pair");
  numberColumn(pairs, "spot", { ...AMOUNT, open: true }, "refused with 0");
  refuseYields(only(inUse, (row) => kinds[row] !== "asset"));
  const dividends = readDividends(assets, spots, rate);
  const borrows = numberColumn(assets, "borrow", RATE, "zero");
  checkCarry(assets, dividends);
  judge("market", prices);
  judge("rates rows", rates);
  const reversions = readReversions(rates);
  return spots.map((spot, row) => ({
    spot,
    yield: borrows[row] + dividends[row],
    reversion: reversions[row],
  }));
}
