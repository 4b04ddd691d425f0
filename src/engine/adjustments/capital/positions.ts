/** Each trade's positions under SA-CCR on one date, before the maturity factor. */
import { BASE, type Deliverable, forwardValue, type Pair, presentValue } from "../../market/market";
import { lastPayment, SAME_DATE } from "../../market/schedule";
import { claimOf, logMoneyness } from "../../products/claim";
import {
  isLive,
  notionalOf,
  type PriceTrade,
  type Swaption,
  type SwapTrade,
} from "../../products/trade";
import type { Problem } from "../problem";
import {
  ASSET_CLASSES,
  RATES_CLASS,
  type RiskClass,
  supervisoryDelta,
  supervisoryDuration,
} from "./supervisory";

/** A number that depends on the path. */
export type OnPath = (path: number) => number;

/** The market on one date, on each of some paths. */
export interface Scenario {
  time: number;
  /** What a unit that is delivered at `maturity` is worth, over its forward value. */
  ratio(unit: Deliverable, maturity: number): OnPath;
  /** For a swaption, by its place among the trades: its forward par rate, and then 1 if it was exercised. */
  parRate(trade: number): OnPath;
  exercised(trade: number): OnPath;
}

export interface Position {
  riskClass: RiskClass;
  /** Positions with the same name net in full: an underlying, a pair, or a currency's bucket. */
  hedgingSet: string;
  bucket: number;
  maturity: number;
  /** δ times d is `amount` times `size`. Linear positions share their `size`, so they can be added up. */
  amount: number;
  size: OnPath;
  /** The most that it counts for, after the maturity factor. */
  cap?: OnPath;
}

/** A trade's weight in the mean maturity, and whether it is still live on a path. */
export interface Weight {
  notional: number;
  maturity: number;
  isLive?: OnPath;
}

export class Positions {
  readonly positions: Position[] = [];
  readonly weights: Weight[] = [];
  private readonly known = new Map<string, OnPath>();

  constructor(
    private readonly problem: Problem,
    private readonly scenario: Scenario,
    aliveAt: number,
  ) {
    problem.trades.forEach((trade, index) => {
      if (!isLive(trade) || trade.maturity < aliveAt - SAME_DATE) return;
      if (trade.kind === "price") this.addPriceTrade(trade);
      else this.addSwap(trade, index);
    });
  }

  private once(key: unknown[], make: () => OnPath): OnPath {
    const name = key.join();
    if (!this.known.has(name)) this.known.set(name, make());
    return this.known.get(name)!;
  }

  /** In the base currency, of a unit delivered at `maturity`. */
  private valueOf(unit: Deliverable, maturity = this.scenario.time): OnPath {
    return this.once([unit.currency, unit.asset, maturity], () => {
      const forward = forwardValue(this.problem.market, unit, this.scenario.time, maturity);
      const ratio = this.scenario.ratio(unit, maturity);
      return (path) => forward * ratio(path);
    });
  }

  /** A pair's hedging set, and whether `first` comes first in it. */
  private pairOf(first: number, second: number): { hedgingSet: string; inOrder: boolean } {
    const { market, capital } = this.problem;
    const row = market.factors[market.currencies[first + second]?.pair ?? -1] as Pair;
    const inOrder =
      first === BASE || second === BASE
        ? row.first === first
        : capital!.crosses.some(([a, b]) => a === first && b === second);
    return { hedgingSet: String(inOrder ? [first, second] : [second, first]), inOrder };
  }

  private addPriceTrade(trade: PriceTrade): void {
    const { underlying, currency } = trade;
    const { market, capital } = this.problem;
    const maturity = Math.max(trade.maturity - this.scenario.time, 0);
    const { asset, cash, side, barrier } = claimOf(trade);
    const isPair = underlying.asset === undefined;
    const riskClass =
      ASSET_CLASSES[isPair ? "fx" : (capital!.classes[underlying.asset!] ?? "equity")];
    const { hedgingSet, inOrder } = isPair
      ? this.pairOf(underlying.currency, currency)
      : { hedgingSet: String(underlying.asset), inOrder: true };
    // An asset counts at its spot, and a pair by its foreign leg, or the larger of two.
    const legs = (strike: number, first: number, second: number): number =>
      !isPair || currency === BASE
        ? first
        : underlying.currency === BASE
          ? strike * second
          : Math.max(first, strike * second);
    const [spot, rate] = [this.valueOf(underlying), this.valueOf({ currency })];
    const d =
      (strike: number): OnPath =>
      (path) =>
        legs(strike, spot(path), rate(path));
    const option = (strike: number): OnPath => {
      const deviation = riskClass.volatility * Math.sqrt(maturity);
      const [forward, bond] = [underlying, { currency }].map((unit) =>
        this.valueOf(unit, trade.maturity),
      );
      // A call on AB is a put on BA.
      const order = inOrder ? 1 : -1;
      const size = d(strike);
      return (path) => {
        const moneyness = logMoneyness(forward(path) / bond(path), strike);
        return size(path) * supervisoryDelta(order * side, order * moneyness, deviation);
      };
    };
    const common = { riskClass, hedgingSet, bucket: 0, maturity };
    const today = [underlying, { currency }].map((unit) => presentValue(market, unit, 0));
    const notional = asset === 0 ? cash * today[1] : asset * legs(trade.strike, today[0], today[1]);
    this.weights.push({ notional: Math.abs(notional), maturity });
    if (asset === 0) {
      if (barrier === 0) return;
      const [low, high] = [option(0.95 * barrier), option(1.05 * barrier)];
      const cap: OnPath = (path) => Math.abs(cash * rate(path)) / riskClass.factor;
      const amount = (side * cash) / (0.1 * barrier);
      this.positions.push({ ...common, amount, size: (path) => low(path) - high(path), cap });
    } else if (trade.payoff !== "forward") {
      this.positions.push({ ...common, amount: trade.quantity, size: option(barrier) });
    } else {
      const amount = inOrder ? asset : -asset;
      if (!isPair || currency === BASE) this.positions.push({ ...common, amount, size: spot });
      else if (underlying.currency !== BASE)
        this.positions.push({ ...common, amount, size: d(trade.strike) });
      else this.positions.push({ ...common, amount: amount * trade.strike, size: rate });
    }
  }

  private addSwap(trade: SwapTrade | Swaption, index: number): void {
    const { scenario } = this;
    const { swap, quantity } = trade;
    const { currency, elapsed = 0 } = swap;
    const [start, end] = [swap.start, lastPayment(swap)].map(
      (date) => date - elapsed - scenario.time,
    );
    const maturity = Math.max(trade.maturity - scenario.time, 0);
    const side = swap.payer ? 1 : -1;
    const rate = this.valueOf({ currency });
    const isLive = trade.kind === "swaption" && start < 0 ? scenario.exercised(index) : undefined;
    this.weights.push({ notional: notionalOf(trade, this.problem.market), maturity, isLive });
    if (swap.exchange && currency !== BASE && !(swap.fixed && swap.floating)) {
      const { hedgingSet, inOrder } = this.pairOf(currency, BASE);
      const amount = (swap.fixed ? -side : side) * (inOrder ? quantity : -quantity);
      this.positions.push({
        riskClass: ASSET_CLASSES.fx,
        hedgingSet,
        bucket: 0,
        maturity,
        amount,
        size: rate,
      });
    }
    if (!swap.fixed) return;
    let size = rate;
    if (isLive) size = (path) => rate(path) * isLive(path);
    else if (trade.kind === "swaption") {
      const [strike, parRate] = [swap.fixed.rate, scenario.parRate(index)];
      const deviation = RATES_CLASS.volatility * Math.sqrt(start);
      size = (path) => {
        const par = parRate(path);
        const shift = Math.max(0.001 - Math.min(par, strike), 0);
        return (
          rate(path) *
          side *
          supervisoryDelta(side, Math.log((par + shift) / (strike + shift)), deviation)
        );
      };
    }
    this.positions.push({
      riskClass: RATES_CLASS,
      hedgingSet: `rates ${currency}`,
      bucket: end < 1 ? 0 : end <= 5 ? 1 : 2,
      maturity,
      amount: side * quantity * supervisoryDuration(start, end),
      size,
    });
  }
}
