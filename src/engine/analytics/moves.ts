/** How each input moves for a sensitivity. `size` is a share of the distance over which figures bend. */
import type { Problem } from "../adjustments/problem";
import { type Curve, shifted, shiftedZero } from "../market/curve";
import type { Asset, Factor, Market, Pair } from "../market/market";
import { parRate, withParRate, type YieldCurve } from "../market/swap";
import { calibrate } from "../model/calibration";
import { stateVariance } from "../model/gaussian";
import {
  aged,
  factorsInUse,
  factorsOf,
  horizon,
  isLive,
  notionalOf,
  paymentDates,
  type Swaption,
  type SwapTrade,
  type Trade,
} from "../products/trade";
import type { Move } from "./differences";

export const DAY = 1 / 365;

function withMarket(problem: Problem, change: Partial<Market>): Problem {
  return { ...problem, market: calibrate({ ...problem.market, ...change }) };
}

function withFactor(problem: Problem, index: number, factor: Factor): Problem {
  return withMarket(problem, {
    factors: problem.market.factors.map((own, i) => (i === index ? factor : own)),
  });
}

function tradesOn({ trades, market }: Problem, factor: number): Trade[] {
  return trades.filter((trade) => isLive(trade) && factorsOf(trade, market).includes(factor));
}

/**
 * The life over which the adjustments bend. A trade's gamma adds to theirs as its size times √T, and
 * the error of a difference is that times step²/T. So this is a harmonic mean with those weights.
 */
function typicalLife(trades: Trade[], market: Market): number {
  let [weights, errors] = [0, 0];
  for (const trade of trades) {
    const weight =
      (notionalOf(trade, market) || Math.abs(trade.quantity)) * Math.sqrt(trade.maturity);
    weights += weight;
    errors += weight / trade.maturity;
  }
  return weights / errors || 0;
}

/** The deviation of a factor's state over the life of its trades. */
function typicalDeviation(problem: Problem, index: number): number {
  const { market } = problem;
  return Math.sqrt(
    stateVariance(market.factors[index], typicalLife(tradesOn(problem, index), market)),
  );
}

/** The move in a log price over which figures bend. With no variance they are straight between kinks. */
function bendLength(deviation: number): number {
  return deviation === 0 ? 0.1 : Math.min(Math.max(deviation, 0.003), 1);
}

/** The same for a move of rates: through their own deviation, or through a forward price. */
function ratesBend(problem: Problem): number {
  const { market } = problem;
  const bends = factorsInUse(problem).map((index) => {
    const deviation = typicalDeviation(problem, index);
    if (market.factors[index].kind === "rates") return Math.min(Math.max(deviation, 1e-4), 0.02);
    const life = horizon({ trades: tradesOn(problem, index) });
    return bendLength(Math.sqrt(stateVariance(market.factors[index], life))) / life;
  });
  return Math.min(...bends, 1 / (horizon(problem) || DAY));
}

export function spotMove(problem: Problem, index: number, size: number): Move {
  const factor = problem.market.factors[index] as Asset | Pair;
  const { spot } = factor;
  const strikes = tradesOn(problem, index).map((trade) =>
    trade.kind === "price" ? trade.strike : 0,
  );
  const level = spot || strikes.reduce((a, b) => Math.max(a, b), 0) * 1e-3 || 1;
  return {
    step: size * level * bendLength(typicalDeviation(problem, index)),
    forward: spot === 0,
    by: (change) => withFactor(problem, index, { ...factor, spot: spot + change }),
  };
}

/** The par rate of one swap or swaption, which its floating spread sets. */
export function parRateMove(problem: Problem, size: number): Move {
  const trade = problem.trades[0] as SwapTrade | Swaption;
  const { curves } = problem.market;
  return {
    step: size * ratesBend(problem),
    by(change) {
      if (!isLive(trade) && trade.kind === "swap") return problem;
      const swap = withParRate(trade.swap, parRate(trade.swap, curves) + change, curves);
      return { ...problem, trades: [{ ...trade, swap }] };
    },
  };
}

/** Neighbouring quotes leave one little room, before it would need a negative variance. */
const LARGEST_QUOTE_STEP = 1e-3;

/** All of a factor's volatilities, or one of its quotes. */
export function volatilityMove(
  problem: Problem,
  index: number,
  size: number,
  quote?: number,
): Move {
  const factor = problem.market.factors[index];
  const { quotes, sigma } = factor;
  const lowest = Math.min(
    ...(quotes?.map(({ volatility }) => volatility) ?? sigma.map(({ rate }) => rate)),
  );
  const level = Math.min(lowest, 1 / Math.sqrt(horizon({ trades: tradesOn(problem, index) })));
  return {
    step:
      Math.min(size, quotes ? LARGEST_QUOTE_STEP : 1) *
      (level || (factor.kind === "rates" ? 1e-4 : 0.01)),
    forward: lowest === 0,
    by: (change) =>
      withFactor(problem, index, {
        ...factor,
        sigma: shifted(sigma, change),
        quotes: quotes?.map((own, i) =>
          (quote ?? i) === i ? { ...own, volatility: own.volatility + change } : own,
        ),
      }),
  };
}

/** Every zero rate of the curves that are `chosen`, or only that of one row. */
export function curvesMove(
  problem: Problem,
  size: number,
  chosen: (curve: YieldCurve, index: number) => boolean,
  row?: number,
): Move {
  const move = (forwards: Curve, change: number): Curve =>
    row === undefined ? shifted(forwards, change) : shiftedZero(forwards, change, row);
  return {
    step: size * ratesBend(problem),
    by: (change) =>
      withMarket(problem, {
        curves: problem.market.curves.map((curve, i) =>
          chosen(curve, i) ? { ...curve, forwards: move(curve.forwards, change) } : curve,
        ),
      }),
  };
}

/** Time only passes: a maturity may sit on a hazard's break or on a call date. */
export function timeMove(problem: Problem, size: number, step?: number): Move {
  const soonest = problem.trades.flatMap(paymentDates).reduce((a, b) => Math.min(a, b), 1);
  const { callInterval, minimumTransfer } = problem.collateral;
  // Theta has a kink wherever a payment meets a call, which a longer step would straddle.
  const share = callInterval > 0 && minimumTransfer === 0 ? Math.min(size, 1e-3) : size;
  return {
    step: step ?? (share / 2) * (horizon(problem) > 0 ? soonest : DAY),
    forward: true,
    by: (years) => ({ ...problem, trades: problem.trades.map((trade) => aged(trade, years)) }),
  };
}

/** A party's whole hazard curve, or one piece. */
export function hazardMove(
  problem: Problem,
  party: "counterparty" | "issuer",
  size: number,
  piece?: number,
): Move {
  const { hazard, recovery } = problem[party];
  return {
    step: size / 10 / Math.max(horizon(problem), 1),
    by: (change) => ({ ...problem, [party]: { hazard: shifted(hazard, change, piece), recovery } }),
  };
}
