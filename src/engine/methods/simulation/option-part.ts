import type { Problem } from "../../adjustments/problem";
import { discountFactor } from "../../market/curve";
import { baseCurve, carryOf, type Market, presentValue, spotOf } from "../../market/market";
import { firstFrom } from "../../math/features";
import { forwardNoise, movesAsOne, priceVariance, valueNoise } from "../../model/prices";
import { claimOf, inDeviations, logMoneyness } from "../../products/claim";
import type { PriceTrade } from "../../products/trade";
import type { Frame } from "./frame";
import type { Holding } from "./holdings";
import { addSlopes, addValues, type Position } from "./kernel";
import type { Combination, Law } from "./law";
import type { Part, Workspace } from "./part";
import { NODES_PER_DEVIATION, type Tables, type Tabulation } from "./tables";

const { abs, max, min, sqrt } = Math;

/** The widest spacing, in the log price, at which the price itself is interpolated to 1e-11. */
const WIDEST_SPACING = 0.1;

/** Options and forwards whose forward prices all move as one. */
export class OptionPart implements Part {
  /** The longest first, so that those alive at any time come first. */
  private readonly positions: Position[];
  private readonly market: Market;
  private readonly first: PriceTrade;
  /** With deterministic rates they never change. */
  private readonly steady: { price: Combination; unit: Combination } | undefined;

  constructor(
    private readonly holding: Holding,
    { trades, market }: Problem,
    private readonly law: Law,
  ) {
    this.market = market;
    this.first = trades[holding.trades[0]] as PriceTrade;
    this.positions = holding.trades.map((owner) =>
      positionOf(trades[owner] as PriceTrade, owner, market),
    );
    const noises = this.noisesAt(0);
    this.steady = movesAsOne(market, this.first) ? noises : undefined;
  }

  unit({ time }: Frame): Combination {
    return (this.steady ?? this.noisesAt(time)).unit;
  }

  value(frame: Frame, { tables }: Workspace, rewind: number, results: Float64Array): void {
    tables.value(this.arrange(frame, tables, rewind), results);
  }

  driver({ time }: Frame): Combination {
    return (this.steady ?? this.noisesAt(time)).price;
  }

  slope(frame: Frame, { tables }: Workspace, rewind: number, results: Float64Array): void {
    tables.value(this.arrange(frame, tables, rewind, addSlopes), results);
  }

  apportion(
    frame: Frame,
    { tables }: Workspace,
    rewind: number,
    masses: Float64Array[],
    shares: Float64Array[],
  ): void {
    tables.apportion(this.arrange(frame, tables, rewind), masses, shares);
  }

  private noisesAt(time: number): { price: Combination; unit: Combination } {
    const { law, market, first } = this;
    const yearsLeft = first.maturity - time;
    return {
      price: law.combinationOf(forwardNoise(market, first, yearsLeft), market),
      unit: law.combinationOf(valueNoise(market, this.holding.unit, yearsLeft), market),
    };
  }

  /** Places each path at the log of its forward price over today's. */
  private arrange(
    frame: Frame,
    tables: Tables,
    rewind: number,
    add = addValues,
  ): Tabulation<Position> {
    const { positions } = this;
    const { price, unit } = this.steady ?? this.noisesAt(frame.time);
    const time = frame.time - rewind;
    const drawn = frame.covariance(price, price);
    const variance = drawn - (rewind * positions[0].variance) / positions[0].maturity;
    const interest = 1 / discountFactor(baseCurve(this.market), time);
    const deviationOf = (own: Position): number =>
      time < own.maturity ? sqrt(max(own.variance - variance, 0)) : 0;
    frame.read(price, unit, -variance / 2, tables.points);
    return {
      size: frame.size,
      positions,
      count: firstFrom(positions.length, (i) => positions[i].maturity < frame.aliveAt),
      certain: drawn === 0,
      tabulated: this.holding.tabulated,
      spacingFor: (own) => min(deviationOf(own) / own.nodesPerDeviation, WIDEST_SPACING),
      addValues: (own, points, values) => add(own, interest, deviationOf(own), points, values),
    };
  }
}

function positionOf(trade: PriceTrade, owner: number, market: Market): Position {
  const { maturity, currency } = trade;
  const { asset, cash, side, barrier } = claimOf(trade);
  const [spot, carry] = [spotOf(market, trade), carryOf(market, trade, maturity)];
  const bond = presentValue(market, { currency }, maturity);
  const moneyness = logMoneyness(spot, barrier) + carry;
  const variance = priceVariance(market, trade, maturity);
  const distance = barrier === 0 ? 0 : abs(inDeviations(moneyness, sqrt(variance)));
  return {
    owner,
    maturity,
    asset: asset * bond * spot * Math.exp(carry),
    cash: cash * bond,
    side,
    barrier,
    moneyness,
    variance,
    // Far from the money its value is steeper.
    nodesPerDeviation: max(NODES_PER_DEVIATION, 1.5 * min(distance, 6)),
  };
}
