/** Which currencies and which rows of the market a set's trades depend on. */
import { assetCurrencies, checkTradeCurrencies, onlyCurrency } from "../tables/currency-checks";
import { type MarketTable, pairRows, ratesRow } from "../tables/market-table";
import { atRow, cellsOf, countedRows, note } from "../tables/table";
import type { TradeTable } from "../tables/trade-table";
import type { Underlying } from "../tables/trade-underlying";
import { CellError, listed, show } from "../values/cell-error";
import { codeIn, isHundredth, pairIn } from "../values/currency";
import { isFilled } from "../values/grid";
import { arrangeCurves, baseCurrency, type NamedCurve, noCurveFor } from "../values/named-curves";
import type { ParsedOptions } from "../values/options";
import { type Needs, pairWithBase } from "./set-market";
import { namedDriver } from "./set-terms";

export function currenciesWithRates({ names, kinds }: MarketTable): string[] {
  return names.flatMap((name, row) => (kinds[row] === "rates" ? codeIn(name)! : []));
}

/** The base where neither `r` nor the options name one. Nothing can be converted, so there is one currency. */
export function unnamedBase(
  books: TradeTable[],
  listing: MarketTable,
  used: Underlying[],
): string | undefined {
  const said = onlyCurrency(books, listing);
  const withRates = currenciesWithRates(listing);
  const ofSwaps = used.flatMap((one) => (one.kind === "rates" && one.currency) || []);
  const pairs = used.flatMap(({ name }) => (pairIn(name) ? [pairIn(name)!] : []));
  if (withRates.length + ofSwaps.length === 0) {
    const seconds = [...new Set(pairs.map(([, second]) => second))];
    const warning = `${listed(seconds, "and")} are added as one currency: give r a curve for each`;
    if (seconds.length > 1) note(books[0].table, 0, warning);
    return said && !isHundredth(said) ? codeIn(said) : undefined;
  }
  if (said && isHundredth(said) && ofSwaps.length > 0) {
    const cure = "Give spots and strikes in whole units.";
    throw new CellError(`Prices in ${show(said)} cannot be added to swaps. ${cure}`, "market");
  }
  const foreign = pairs.find(([first]) => withRates.includes(first));
  if (foreign) throw noCurveFor(foreign[0]);
  const named = [...ofSwaps, ...pairs.map(([, second]) => second), codeIn(said) ?? []].flat();
  if (named.length > 0 || withRates.length < 2 || used.length === 0)
    return baseCurrency([], undefined, named) ?? withRates[0];
  const cure = `Name the currency of the trades in options, as "currency=${withRates[0]}".`;
  const codes = listed(withRates.slice(0, 8), "and");
  throw new CellError(`market has the rates of ${codes}. ${cure}`, "currency");
}

/** The pairs with the base fix a cross's spot and volatility, so its own row cannot be honoured. */
function checkCrosses({ table, rows }: TradeTable, listing: MarketTable, base: string): void {
  const vols = cellsOf(listing.table, "vol");
  const ownRows = new Map<Underlying, number[]>();
  for (const i of countedRows(table)) {
    const pair = rows[i].underlying!;
    if (pair.kind !== "pair" || pair.first === base || pair.second === base) continue;
    if (!ownRows.has(pair)) ownRows.set(pair, pairRows(listing, pair.first, pair.second));
    const own = ownRows.get(pair)!;
    note(
      table,
      i,
      `a cross, priced from the pairs with ${base}${own.length > 0 ? " and not from its own row" : ""}`,
    );
    if (rows[i].type === "forward" || !own.some((row) => isFilled(vols[row]))) continue;
    const cause = `the pairs with ${base} and their correlation fix the volatility of that cross`;
    const cure = "Remove its row from market, and set the correlation to match.";
    throw atRow(
      table,
      i,
      new CellError(`${pair.name} has a vol of its own, but ${cause}. ${cure}`),
    );
  }
}

/** `named` is the base, if `r` or the options name it. */
export function needsOf(
  books: TradeTable[],
  listing: MarketTable,
  curves: NamedCurve[],
  named: string | undefined,
  options: ParsedOptions,
): Needs {
  const [live, idle] = [new Set<Underlying>(), new Set<number>()];
  for (const { table, rows } of books) {
    rows.forEach(({ underlying }, i) => {
      if (!table.excused[i]) live.add(underlying!);
      else if (underlying?.kind === "asset") idle.add(underlying.row);
    });
  }
  const base = named ?? unnamedBase(books, listing, [...live]);
  const used = [...live, ...namedDriver(listing, options, base)];
  const stated = listing.hasPairs ? assetCurrencies(listing) : () => undefined;
  const currencyOf = (row: number): string | undefined => stated(row) ?? base;
  const currencies = used.flatMap((one) => {
    if (one.kind === "pair") return [one.first, one.second];
    return [one.kind === "asset" ? currencyOf(one.row) : (one.currency ?? base)];
  });
  const foreign = [...new Set(currencies)].filter((code) => code !== base).sort() as string[];
  // A missing curve is the first thing to say of a currency.
  arrangeCurves(curves, base, foreign);
  for (const one of used) {
    const code = one.kind === "rates" ? (one.currency ?? base) : undefined;
    if (one.kind !== "rates" || ratesRow(listing, code) !== undefined) continue;
    const cure = `Add a row ${code ? show(code) : "named by its currency,"} with a normal vol, such as 0.9%, and no spot.`;
    const complaint = `has no row for the rates of ${code ?? "the swaps"}, which a swap needs`;
    throw new CellError(`market ${complaint}. ${cure}`, "market");
  }
  for (const book of listing.hasPairs ? books : []) {
    checkTradeCurrencies(book, currencyOf);
    checkCrosses(book, listing, base!);
  }
  const rows = new Set([
    ...used.flatMap((one) => (one.kind === "asset" ? one.row : [])),
    ...foreign.map((code) => pairWithBase(listing, code, base!)),
    ...(used.length > 0 ? [base, ...foreign] : []).flatMap((code) => ratesRow(listing, code) ?? []),
  ]);
  return { base, foreign, rows, idle, currencyOf };
}
