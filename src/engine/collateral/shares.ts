/**
 * Pykhtin and Rosen's marginal rule. A trade's share of (V−X)⁺ is 1{V > X}(Vᵢ − Xᵢ), and likewise
 * below, where Xᵢ = c₀(V) Vᵢ / V at the call. The rest of X belongs to no trade.
 */
import type { Collateral } from "./agreement";

/** c₀(v)/v: the share of each trade's value that is called, leaving out the independent amount. */
export function calledShare(terms: Collateral, value: number): number {
  if (value > terms.counterpartyThreshold) {
    return terms.alpha * (1 - terms.counterpartyThreshold / value);
  }
  return value < -terms.issuerThreshold ? -terms.beta * (1 + terms.issuerThreshold / value) : 0;
}

/** Whether some collateral may belong to no trade. */
export function hasUnownedCollateral(terms: Collateral): boolean {
  const { independentAmount, minimumTransfer, openingBalance } = terms;
  return independentAmount !== 0 || minimumTransfer > 0 || openingBalance !== undefined;
}

const ROUNDING = 1e-10;

/**
 * Where V − X is 0 to rounding its sign is noise, and no trade has a share. This weight is 0 there,
 * and rises smoothly to 1 at ten times that. `gross` is the size of the terms that cancel.
 */
export function significance(exposure: number, gross: number): number {
  const excess = (Math.abs(exposure) / (ROUNDING * gross) - 1) / 9;
  return excess >= 1 ? 1 : excess > 0 ? excess * excess * (3 - 2 * excess) : 0;
}
