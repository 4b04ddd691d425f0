import type { Market } from "../../market/market";
import { isLive, notionalOf, type Trade } from "../../products/trade";

/** A trade below this share of the largest one is ignored when choosing dates and importance sampling. */
const NEGLIGIBLE_SHARE = 1e-6;

/** The live trades that are not negligible. So a trade of vanishing size moves no random number. */
export function materialTrades(trades: Trade[], market: Market): Trade[] {
  const live = trades.filter(isLive);
  const sizes = live.map((trade) => notionalOf(trade, market));
  const least = NEGLIGIBLE_SHARE * sizes.reduce((a, b) => Math.max(a, b), 0);
  return live.filter((_, i) => sizes[i] >= least);
}
