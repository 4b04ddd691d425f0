/** Trades as plain data. Times are in years from today. */
import { exchangeRate, type Market, type Price, spotOf } from "../market/market";
import { lastPayment, periodsOf } from "../market/schedule";
import { expiryOf, type Swap } from "../market/swap";
import { factorsOfUnit } from "../model/prices";
import { claimOf, type Payoff } from "./claim";

interface TradeTerms {
  /** Negative for a short position. */
  quantity: number;
  /** Its last payment. Once that is negative, the trade counts for nothing. */
  maturity: number;
}

/** An option or a forward on a price. At a maturity of 0 it is worth its payoff. */
export interface PriceTrade extends TradeTerms, Price {
  kind: "price";
  payoff: Payoff;
  strike: number;
  /** A call or a put that may be exercised on any date up to its maturity. */
  american?: boolean;
}

/** A swap or one leg. Its quantity is the notional. */
export interface SwapTrade extends TradeTerms {
  kind: "swap";
  swap: Swap;
}

/** The right to a swap at its start. If `physical` the swap then lives on, or else its value is paid. */
export interface Swaption extends TradeTerms {
  kind: "swaption";
  swap: Swap;
  physical: boolean;
}

export type Trade = PriceTrade | SwapTrade | Swaption;

/** Some trades, and the market that they are valued in. */
export interface Holdings {
  trades: Trade[];
  market: Market;
}

export function swapTrade(swap: Swap, quantity: number): SwapTrade {
  return { kind: "swap", swap, quantity, maturity: lastPayment(swap) };
}

export function swaption(swap: Swap, quantity: number, physical: boolean): Swaption {
  const maturity = physical ? lastPayment(swap) : swap.start;
  return { kind: "swaption", swap, quantity, physical, maturity };
}

/** Whether it can still be worth something after today. */
export function isLive({ maturity, quantity }: TradeTerms): boolean {
  return maturity > 0 && quantity !== 0;
}

export function isOption(trade: Trade): boolean {
  return trade.kind === "price" ? trade.payoff !== "forward" : trade.kind === "swaption";
}

/** The last maturity of a live trade, or 0. */
export function horizon({ trades }: Pick<Holdings, "trades">): number {
  let last = 0;
  for (const trade of trades) if (isLive(trade) && trade.maturity > last) last = trade.maturity;
  return last;
}

/** How far a table's dates run: to the horizon, or for trades of no size to their last maturity. */
export function longestMaturity({ trades }: Pick<Holdings, "trades">): number {
  return horizon({ trades }) || trades.reduce((last, { maturity }) => Math.max(last, maturity), 0);
}

/** The currency that it is struck and paid in. */
export function currencyOf(trade: Trade): number {
  return trade.kind === "price" ? trade.currency : trade.swap.currency;
}

/** That, and the currency of its underlying. */
export function currenciesOf(trade: Trade): number[] {
  return trade.kind === "price"
    ? [trade.underlying.currency, trade.currency]
    : [trade.swap.currency];
}

/** The factors on which its value or its discounting depends, its own first. */
export function factorsOf(trade: Trade, market: Market): number[] {
  const paid = factorsOfUnit(market, { currency: currencyOf(trade) });
  if (trade.kind === "price") return [...factorsOfUnit(market, trade.underlying), ...paid];
  const { rates } = market.currencies[trade.swap.currency];
  return rates === undefined ? paid : [rates, ...paid];
}

/** The factors on which the exposure depends, in the order of the market. */
export function factorsInUse({ trades, market }: Holdings): number[] {
  const used = new Set<number>();
  for (const trade of trades) {
    if (isLive(trade)) for (const factor of factorsOf(trade, market)) used.add(factor);
  }
  return [...used].sort((a, b) => a - b);
}

/** In the base currency: |quantity|, times the larger of spot and strike if an asset changes hands. */
export function notionalOf(trade: Trade, market: Market): number {
  if (trade.maturity < 0 || trade.quantity === 0) return 0;
  const delivers = trade.kind === "price" && claimOf(trade).asset !== 0;
  const size = delivers ? Math.max(spotOf(market, trade), trade.strike) : 1;
  return Math.abs(trade.quantity) * size * exchangeRate(market, currencyOf(trade));
}

export function notional({ trades, market }: Holdings): number {
  return trades.reduce((sum, trade) => sum + notionalOf(trade, market), 0);
}

/** The dates after today on which it pays or is exercised. Some may repeat. */
export function paymentDates(trade: Trade): number[] {
  if (!isLive(trade)) return [];
  if (trade.kind === "price" || (trade.kind === "swaption" && !trade.physical))
    return [trade.maturity];
  const { swap } = trade;
  const dates = [swap.fixed, swap.floating].flatMap((leg) =>
    leg ? periodsOf(swap, leg.months, leg.dayCount).map(({ end }) => end) : [],
  );
  if (swap.exchange || trade.kind === "swaption") dates.push(swap.start);
  return dates.map((date) => date - (swap.elapsed ?? 0)).filter((date) => date > 0);
}

/** The trade after some time has passed. One that ends or expires today has none left to lose. */
export function aged(trade: Trade, years: number): Trade {
  if (trade.maturity <= 0) return trade;
  if (trade.kind === "price") return { ...trade, maturity: trade.maturity - years };
  const elapsed = trade.kind === "swap" ? years : Math.min(years, expiryOf(trade.swap));
  const maturity =
    trade.maturity - (trade.kind === "swaption" && !trade.physical ? years : elapsed);
  return { ...trade, maturity, swap: { ...trade.swap, elapsed } };
}
