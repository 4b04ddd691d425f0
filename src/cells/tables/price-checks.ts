/** What on the row of an option or a forward says that its price would be wrong. */
import { flatCurve } from "../../engine/market/curve";
import { carryOf, type Asset, type Market, spotOf } from "../../engine/market/market";
import { mayExerciseEarly } from "../../engine/products/american/exercise";
import type { PriceTrade } from "../../engine/products/trade";
import { CellError, show } from "../values/cell-error";
import { codeIn, pairIn } from "../values/currency";
import { SPOT_LAG } from "../values/maturity";
import { yearsIfKnown } from "./column-values";
import { currenciesSaid } from "./currency-checks";
import type { Heading } from "./header";
import { isNear, judge, looseNumber, refusal, statedRows } from "./judge";
import { columnsMeaning, isHeaded } from "./meanings";
import { atRow, cellsOf, countedRows, note, once, type Table } from "./table";
import type { TradeTable } from "./trade-table";
import { currencyOfHeading } from "./units";

/** A table's options and forwards, beside the trades that they were read as. */
export interface Prices {
  book: TradeTable;
  trades: PriceTrade[];
  market: Market;
  asOf?: number;
}

/** σ is not yet fitted to its quotes. An option that is held to the end at a σ of 0 is held at any. */
function isNeverExercisedEarly(trade: PriceTrade, market: Market): boolean {
  if (trade.payoff === "forward") return true;
  if (trade.payoff.startsWith("digital")) return trade.maturity === 0;
  const factors = market.factors.map((factor) => ({ ...factor, sigma: flatCurve(0) }));
  return !mayExerciseEarly({ ...trade, american: true }, { ...market, factors });
}

function checkEarlyExercise({ book: { table, early }, trades, market }: Prices): void {
  for (const [i, { heading, american }] of early) {
    if (isNeverExercisedEarly(trades[i], market)) {
      note(table, i, "early exercise is never worth it, so it is priced as European");
    } else if (!american) {
      const what =
        "but early exercise has value here, and only an American call or put can be priced";
      throw refusal(
        table,
        i,
        heading,
        what,
        "If it is one, say so in the type alone. If not, remove it",
      );
    }
  }
}

/** Refuses the first row that states something in a column and `fails`. */
function refuseWhere(
  table: Table,
  heading: Heading,
  fails: (i: number, figure: number) => boolean,
  what: string,
  cure: string,
): void {
  const i = statedRows(table, heading).find((row) =>
    fails(row, looseNumber(table.rows[row][heading.index]) ?? NaN),
  );
  if (i !== undefined) throw refusal(table, i, heading, what, cure);
}

/** Terms on a trade's row that the price would miss. */
function checkOwnTerms({ book, trades, market, asOf }: Prices): void {
  const table = book.prices;
  for (const heading of columnsMeaning(table, "tradeDividend")) {
    const lacksYield = (i: number, figure: number): boolean => {
      const { asset } = trades[i].underlying;
      return !!figure && asset !== undefined && (market.factors[asset] as Asset).yield === 0;
    };
    const what = "but market has no dividend or borrow for it";
    refuseWhere(table, heading, lacksYield, what, "Move it to market");
  }
  // Beside swaps, our own column `start` is theirs alone.
  const isTheirs = ({ key }: Heading): boolean =>
    key === "start" && countedRows(book.swaps).length > 0;
  for (const heading of columnsMeaning(table, "start").filter((other) => !isTheirs(other))) {
    const years = yearsIfKnown(table, heading, asOf);
    const startsLater = (i: number): boolean =>
      trades[i].payoff !== "forward" &&
      years[i]! > SPOT_LAG &&
      years[i]! < trades[i].maturity - SPOT_LAG;
    const what = "but an option that starts later cannot be priced";
    refuseWhere(table, heading, startsLater, what, "Remove the trade");
  }
  // Beside O, L and C, an H is the day's high. A bound far from the spot is not on the spot.
  const hasLow = table.extras.some(({ key }) => key === "o" || key === "c");
  for (const heading of columnsMeaning(table, "bound").filter(
    ({ key }) => !hasLow || key.length > 1,
  )) {
    const isLevel = (i: number, figure: number): boolean =>
      Math.abs(Math.log(figure / spotOf(market, trades[i]))) < Math.log(2.5);
    refuseWhere(table, heading, isLevel, "which may be a barrier", "Remove the trade");
  }
  // A broker's leverage is the option's elasticity, which is no round number.
  for (const heading of columnsMeaning(table, "leverage")) {
    const isRound = (x: number): boolean =>
      isNear(x, Math.round(x * (x < 3 ? 20 : 2)) / (x < 3 ? 20 : 2));
    const figureAt = (i: number): number =>
      looseNumber(String(table.rows[i][heading.index]).replace(/ ?x$|^x ?|:1$/i, "")) ?? NaN;
    if (!statedRows(table, heading).every((i) => isRound(figureAt(i)))) continue;
    const scales = (i: number): boolean => figureAt(i) !== 1 && figureAt(i) !== 100;
    refuseWhere(table, heading, scales, "which may scale the payoff", "Put it into the quantity");
  }
}

/** A notional far above what the quantity is on shows a missing multiplier. */
function checkNotionals({ book: { prices: table, sizedBy }, trades, market }: Prices): void {
  for (const heading of columnsMeaning(table, "notional")) {
    for (const i of statedRows(table, heading).filter((row) => sizedBy[row] !== heading)) {
      const { strike, quantity, payoff } = trades[i];
      const prices = [strike, spotOf(market, trades[i])];
      const each = Math.abs((looseNumber(table.rows[i][heading.index]) ?? 0) / quantity);
      const isSize = Math.abs(quantity) === 1 && each > 20 * Math.max(...prices, 1);
      const isLots = !payoff.startsWith("digital") && prices.some((x) => isNear(each, 100 * x));
      if (!isSize && !isLots) continue;
      const what = `far more than a quantity of ${show(quantity)} is on`;
      throw refusal(table, i, heading, what, "Give the quantity in units");
    }
  }
}

/** A quantity is units of the underlying, so one in money must be in a pair's first currency. A digital's is what it pays. */
function checkMoney({ book: { prices: table, rows, sizedBy }, trades }: Prices): void {
  const said = currenciesSaid(table, "");
  const pairOf = once(pairIn);
  const ofAmount = columnsMeaning(table, "currency").filter(({ words }) =>
    /notional|amount|nominal|dealt?\b/.test(words),
  );
  for (const heading of new Set(sizedBy)) {
    const inHeading = heading && currencyOfHeading(heading);
    const isNotional =
      heading && (isHeaded(heading, "notional") || /^amount|^amt/.test(heading.key));
    if (!heading || !(inHeading || isNotional || ofAmount.length > 0 || /[$]/.test(heading.text)))
      continue;
    for (const i of countedRows(table).filter((row) => sizedBy[row] === heading)) {
      const { name } = rows[i].underlying!;
      const [pair, isDigital] = [pairOf(name), trades[i].payoff.startsWith("digital")];
      const columns = said(i).filter((one) => isNotional || ofAmount.includes(one.heading));
      const currency =
        inHeading ??
        (columns.find((one) => ofAmount.includes(one.heading)) ?? columns[0])?.currency;
      const unit = pair ? pair[Number(isDigital)] : codeIn(name);
      if (pair ? (currency ?? unit) === unit : isDigital || (unit && currency === unit)) continue;
      if (
        !pair &&
        (currency?.startsWith("XA") || !(inHeading || isNotional || /[$]/.test(heading.text)))
      )
        continue;
      const wanted = pair ? `an amount of ${unit}` : `units of ${show(name)}`;
      const complaint = `${show(heading.text)} is an amount of ${currency ?? "money"}, but the quantity is ${wanted}.`;
      throw atRow(table, i, new CellError(`${complaint} Convert it, and head it "quantity".`));
    }
  }
}

/** "Rate" and "Value Date" stand for a strike and a maturity only on a forward. */
function checkForwardHeadings({ book: { prices: table, rows }, trades, market }: Prices): void {
  const [strike, maturity] = [table.columns.get("strike"), table.columns.get("maturity")!];
  const isRate = strike !== undefined && !/str|^k$|exercise/.test(strike.key);
  const isValueDate = /^(value|settle|delivery)/.test(maturity.key);
  const sold = cellsOf(table, "sold currency");
  for (const i of isRate || isValueDate || table.columns.has("sold currency")
    ? countedRows(table)
    : []) {
    const trade = trades[i];
    const fault = (complaint: string): unknown => atRow(table, i, new CellError(complaint));
    const pair = pairIn(rows[i].underlying!.name);
    const forward = spotOf(market, trade) * Math.exp(carryOf(market, trade, trade.maturity));
    const isNearForward = pair && Math.abs(Math.log(trade.strike / forward)) < Math.log(3);
    if (isRate && !(isNearForward || (trade.payoff === "forward" && /price/.test(strike.key))))
      throw fault(`${show(strike.text)} may not be this trade's strike. Head the strike "strike".`);
    if (trade.payoff !== "forward") {
      if (isValueDate)
        throw fault(`${show(maturity.text)} is not an option's expiry. Add a column "expiry".`);
    } else if (pair && codeIn(sold[i]) === pair[Number(trade.quantity < 0)]) {
      throw fault(
        `${codeIn(sold[i])} is sold, but the side and the quantity say otherwise. Make them agree.`,
      );
    }
  }
}

export function checkPrices(prices: Prices): void {
  judge("price rows", prices.book.prices);
  checkEarlyExercise(prices);
  checkOwnTerms(prices);
  checkNotionals(prices);
  checkMoney(prices);
  checkForwardHeadings(prices);
}
