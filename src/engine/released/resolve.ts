/** From the released types to the engine's, and back. */
import type { Figures } from "../adjustments/adjustments";
import type { Problem } from "../adjustments/problem";
import { flatCurve } from "../market/curve";
import { BASE, marketOf, plainAsset } from "../market/market";
import type { Holdings } from "../products/trade";
import type * as Released from "./types";

export function resolveHoldings({
  trades,
  market,
}: Pick<Released.Problem, "trades" | "market">): Holdings {
  const { rate, underlyings, correlation } = market;
  return {
    trades: trades.map(({ underlying: asset, payoff, strike, maturity, quantity }) => ({
      kind: "price",
      underlying: { currency: BASE, asset },
      currency: BASE,
      payoff,
      strike,
      maturity,
      quantity,
    })),
    market: marketOf(
      [{ currency: BASE, forwards: flatCurve(rate) }],
      underlyings.map(({ spot, volatility, drift }) => plainAsset(spot, volatility, rate - drift)),
      correlation,
    ),
  };
}

export function resolve(problem: Released.Problem): Problem {
  const { counterparty, issuer, collateral, collateralSpread, hedge } = problem;
  return { ...resolveHoldings(problem), counterparty, issuer, collateral, collateralSpread, hedge };
}

export function releasedAdjustments({ cva, dva, fca, colva }: Figures): Released.Adjustments {
  return { cva, dva, fca, colva };
}

export function releasedFigures(figures: Figures): Released.Figures {
  const { value, fva, total, adjusted } = figures;
  return { value, ...releasedAdjustments(figures), fva, total, adjusted };
}
