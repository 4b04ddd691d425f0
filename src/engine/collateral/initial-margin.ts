/** Initial margin to first order: the 99% ten-day move of the set's value, which both parties post. */
import { normalQuantile } from "../math/normal-quantile";
import { Refusal } from "../refusal";
import { BUSINESS_DAY, type InitialMargin } from "./agreement";

const TEN_DAY_MOVE = normalQuantile(0.99) * Math.sqrt(10 * BUSINESS_DAY);

/** I as a function of ς, where ς² dt is the variance of dV. */
export type MarginRule = (volatility: number) => number;

/** `volatilityToday` is asked for only if the margin is scaled to a figure for today. */
export function marginRule(
  { threshold, today }: InitialMargin,
  volatilityToday: () => number,
): MarginRule {
  const multiple = today === undefined ? TEN_DAY_MOVE : today && today / volatilityToday();
  if (!Number.isFinite(multiple)) throw new Refusal({ kind: "riskless" });
  return (volatility) => Math.max(multiple * volatility - threshold, 0);
}
