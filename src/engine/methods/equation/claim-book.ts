import {
  breaksOf,
  type Curve,
  discountFactor,
  flatCurve,
  integral,
  rateAfter,
} from "../../market/curve";
import { BASE, baseCurve, carryOf, type Market, type Price, spotOf } from "../../market/market";
import type { Interval } from "../../math/features";
import { TABLE_ACCURACY } from "../../math/tabulated-function";
import { claimOf, jumpOf, logMoneyness } from "../../products/claim";
import { factorsOf, horizon, isLive, type PriceTrade, type Trade } from "../../products/trade";
import { tradeValueToday } from "../../products/value";
import type { Book, Share, Value } from "./book";
import { type Bulk, ClaimsValue, type ClaimTerm } from "./claims-value";
import { DistantValue } from "./distant-value";

/** A claim in today's money. An infinite `centre` means that it is certain to be paid. */
interface Position extends Omit<ClaimTerm, "width"> {
  maturity: number;
  /** The clock then. */
  variance: number;
}

/**
 * Options and forwards on one price, with deterministic rates. The price is its forward times
 * e^(σw − σ²·clock/2), where σ is the root mean square up to the horizon. So each strike stays in
 * one place, and neither σ = 0 nor S = 0 needs a case of its own.
 */
export class ClaimBook implements Book {
  readonly growth: number;
  readonly breaks: number[];
  readonly sharpEnds: number[];
  readonly gross: number;
  readonly noise: number;
  readonly axis: Book["axis"];
  /** The trades' price. If none is live, any will do. */
  readonly price: Price | undefined;
  private readonly sigma: Curve;
  /** One for each trade, and then in order of maturity with those that differ only in size netted. */
  private readonly byTrade: Position[];
  private readonly positions: Position[];
  private readonly distant: DistantValue | undefined;

  /** `lookAhead` is the longest that a value's date may lie before the default that it serves. */
  constructor(
    trades: Trade[],
    private readonly market: Market,
    lookAhead = 0,
  ) {
    const live = trades.filter(isLive) as PriceTrade[];
    const first = live[0] ?? trades.find((trade) => trade.kind === "price");
    const life = horizon({ trades });
    const sigma = (first && market.factors[factorsOf(first, market)[0]]?.sigma) ?? flatCurve(0);
    const steady = sigma.length === 1 || life === 0;
    this.price = first;
    this.growth = steady ? sigma[0].rate : Math.sqrt(integral(sigma, life, true) / life);
    this.sigma = steady || this.growth === 0 ? flatCurve(this.growth) : sigma;
    this.axis = {
      origin: first ? Math.log(spotOf(market, first)) : 0,
      drift: life > 0 ? this.logMedian(life) / life : 0,
      scale: this.growth,
    };
    this.breaks = [...breaksOf(this.sigma), ...live.map(({ maturity }) => maturity)];
    this.sharpEnds = live.flatMap(sharpEndsOf);
    this.byTrade = trades.map((trade) => this.position(trade));
    this.positions = netted(this.byTrade);
    this.gross = this.byTrade.reduce(
      (sum, own) => sum + Math.abs(own.asset) + Math.abs(own.cash),
      0,
    );
    this.distant = DistantValue.of(
      this.positions.map(({ variance }) => variance),
      this.growth,
      lookAhead,
      (from, clock, interval) => this.valueOf(this.positions.slice(from), clock, 1, 0, interval),
    );
    this.noise = this.distant ? TABLE_ACCURACY : 8 * Number.EPSILON;
  }

  clock(time: number): number {
    const { sigma, growth } = this;
    return sigma.length === 1 ? time : integral(sigma, time, true) / (growth * growth);
  }

  clockRateAfter(time: number): number {
    return this.sigma.length === 1 ? 1 : (rateAfter(this.sigma, time) / this.growth) ** 2;
  }

  /** The log of the price over today's, where w is 0. */
  logMedian(time: number): number {
    const carry = this.price ? carryOf(this.market, this.price, time) : 0;
    return carry - 0.5 * this.growth * this.growth * this.clock(time);
  }

  valueOn(time: number, aliveAt: number, interval: Interval): Value & { mean: ClaimsValue } {
    const clock = this.clock(time);
    const interest = 1 / discountFactor(baseCurve(this.market), time);
    const distant = this.distant?.at(clock, this.clock(aliveAt), interval);
    const near = distant ? this.positions.slice(0, distant.first) : this.positions;
    const bulk = distant && [{ multiple: interest, value: distant.value }];
    return { mean: this.valueOf(near, clock, interest, aliveAt, interval, bulk) };
  }

  sharesOn(time: number, aliveAt: number, interval: Interval): Share[] {
    const clock = this.clock(time);
    const interest = 1 / discountFactor(baseCurve(this.market), time);
    return this.byTrade.map((own) => ({
      mean: this.valueOf([own], clock, interest, aliveAt, interval),
    }));
  }

  private valueOf(
    positions: Position[],
    clock: number,
    cashGrowth: number,
    aliveAt: number,
    interval: Interval,
    bulk?: Bulk[],
  ): ClaimsValue {
    const { growth } = this;
    const assetGrowth = cashGrowth * Math.exp(-0.5 * growth * growth * clock);
    const terms: ClaimTerm[] = [];
    let certainAsset = 0;
    let certainCash = 0;
    for (const { maturity, variance, centre, asset, cash, side, jump } of positions) {
      if (maturity < aliveAt || (asset === 0 && cash === 0)) continue;
      if (Number.isFinite(centre)) {
        terms.push({
          centre,
          // The floor keeps 0/0 away at maturity itself.
          width: Math.sqrt(Math.max(variance - clock, 1e-200)),
          asset: asset * assetGrowth,
          cash: cash * cashGrowth,
          side,
          jump: jump * cashGrowth,
        });
      } else {
        certainAsset += asset * assetGrowth;
        certainCash += cash * cashGrowth;
      }
    }
    return new ClaimsValue(interval, growth, terms, certainAsset, certainCash, bulk);
  }

  private position(trade: Trade): Position {
    const { market, growth } = this;
    if (trade.kind !== "price" || !isLive(trade)) {
      const cash = tradeValueToday(trade, market);
      return { maturity: 0, variance: 0, centre: -Infinity, asset: 0, cash, side: 1, jump: 0 };
    }
    const { maturity } = trade;
    const spot = spotOf(market, trade);
    const claim = claimOf(trade);
    const { asset, cash, side, barrier } = claim;
    const distance = -logMoneyness(spot, barrier) - this.logMedian(maturity);
    const centre = distance === 0 ? 0 : distance / growth;
    const { forwards } = market.curves[BASE];
    const discount = side * centre === Infinity ? 0 : discountFactor(forwards, maturity);
    return {
      maturity,
      variance: this.clock(maturity),
      centre,
      asset: discount * asset * spot * Math.exp(carryOf(market, trade, maturity)),
      cash: discount * cash,
      side,
      jump: discount * jumpOf(claim),
    };
  }
}

function netted(given: Position[]): Position[] {
  const sorted = [...given].sort(
    (a, b) => a.maturity - b.maturity || a.side - b.side || a.centre - b.centre || 0,
  );
  const positions: Position[] = [];
  for (const position of sorted) {
    const last = positions.at(-1);
    const { maturity, side, centre } = position;
    if (last?.maturity === maturity && last.side === side && last.centre === centre) {
      last.asset += position.asset;
      last.cash += position.cash;
      last.jump += position.jump;
    } else {
      positions.push({ ...position });
    }
  }
  return positions;
}

/**
 * A forward is smooth to its end, and an option goes like the root of the time left. A digital can
 * open an exposure that lasts only for its last hours, so time is cut there and every method samples it.
 */
function sharpEndsOf(trade: PriceTrade): number[] {
  const claim = claimOf(trade);
  if (claim.barrier === 0) return [];
  return (jumpOf(claim) === 0 ? [1] : [0.99, 0.9999, 1]).map((share) => share * trade.maturity);
}
