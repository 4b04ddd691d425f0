/** Whether the right to exercise early is ever used, and when if that is certain. */
import type { Market } from "../../market/market";
import { normalCdf } from "../../math/normal";
import { normalQuantile } from "../../math/normal-quantile";
import { movesAsOne } from "../../model/prices";
import { type Holdings, isLive, type PriceTrade, type Trade } from "../trade";
import { type Accrued, accruedFrom, accruedInAll, type UnitPut, unitPutOf } from "./unit-put";

/** The dates in each period on which exercise is tried against holding to maturity. */
const TRIALS = 32;

/** Whether the payoff is above the European value at any spot. The gap is widest where delta is −1. */
function beatsHolding({ rate, yield: payout, variance }: Accrued): boolean {
  if (rate > 0) return true;
  if (payout >= rate) return false;
  return normalCdf(normalQuantile(Math.exp(payout)) + Math.sqrt(variance)) < Math.exp(rate);
}

function isEverExercised({ periods }: UnitPut): boolean {
  return periods.some((period) => {
    if (period.rate <= 0 && period.yield >= period.rate) return false;
    if (period === periods[periods.length - 1]) return true;
    for (let i = TRIALS; i > 0; i--) {
      const years = (period.end - period.start) * (i / TRIALS) ** 2;
      if (beatsHolding(accruedFrom(period, years))) return true;
    }
    return false;
  });
}

/** False for an American option that is worth no more than its European twin on any date, at any spot. */
export function mayExerciseEarly(trade: Trade, market: Market): boolean {
  if (trade.kind !== "price" || !trade.american || !isLive(trade)) return false;
  return !movesAsOne(market, trade) || isEverExercised(unitPutOf(trade, market));
}

export function holdsEarlyExercise({ trades, market }: Holdings): boolean {
  return trades.some((trade) => mayExerciseEarly(trade, market));
}

/** With no variance, or a spot or strike of 0, the best date is known today. */
export function certainExerciseDate(put: UnitPut): number | undefined {
  const all = accruedInAll(put);
  if (all.variance > 0 && Number.isFinite(put.today)) return undefined;
  const spot = Math.exp(put.today);
  let [best, most] = [put.maturity, 0];
  for (const period of put.periods) {
    const { start, end, rate, yield: payout } = period;
    const worth = (time: number): [cash: number, asset: number] => {
      const left = accruedFrom(period, end - time);
      return [Math.exp(left.rate - all.rate), spot * Math.exp(left.yield - all.yield)];
    };
    const [cash, asset] = worth(start);
    const turn = start + Math.log((rate * cash) / (payout * asset)) / (rate - payout);
    for (const time of turn > start && turn < end ? [start, turn, end] : [start, end]) {
      const [received, delivered] = worth(time);
      if (received - delivered > most) [best, most] = [time, received - delivered];
    }
  }
  return best;
}

/** The European option that an American one amounts to, or else the trade as it is. */
export function asEuropean<T extends Trade>(trade: T, market: Market): T | PriceTrade {
  if (trade.kind !== "price" || !trade.american) return trade;
  if (!mayExerciseEarly(trade, market)) return { ...trade, american: false };
  if (!movesAsOne(market, trade)) return trade;
  const maturity = certainExerciseDate(unitPutOf(trade, market));
  return maturity === undefined ? trade : { ...trade, american: false, maturity };
}

/** With each American option that is never exercised early marked as European. */
export function withoutIdleRights<H extends Holdings>(holdings: H): H {
  const { trades, market } = holdings;
  if (!trades.some((trade) => trade.kind === "price" && trade.american)) return holdings;
  const plain = trades.map((own) =>
    mayExerciseEarly(own, market) ? own : asEuropean(own, market),
  );
  return { ...holdings, trades: plain };
}

/** Whether each American option amounts to a European one. */
export function isExerciseCertain({ trades, market }: Holdings): boolean {
  return trades.every((trade) => trade.kind !== "price" || !asEuropean(trade, market).american);
}
