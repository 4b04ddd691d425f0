import { claimOf, payoffBounds } from "./claim";
import { isLive, type Trade } from "./trade";

/** 1 if the trades' value is never negative, −1 if it is never positive, and otherwise 0. */
export function signOf(trades: Trade[]): number {
  let least = 0;
  let most = 0;
  for (const trade of trades) {
    if (!isLive(trade)) continue;
    if (trade.kind === "swap" || (trade.kind === "swaption" && trade.physical)) return 0;
    const [low, high] =
      trade.kind === "price"
        ? payoffBounds(claimOf(trade))
        : [Math.min(trade.quantity, 0), Math.max(trade.quantity, 0)];
    least += low;
    most += high;
  }
  return least === 0 ? 1 : most === 0 ? -1 : 0;
}
