import { normalCdf } from "../math/normal";

export type Payoff = "call" | "put" | "forward" | "digital call" | "digital put";

/**
 * Every payoff is `asset`·S + `cash`, paid when the spot ends on one `side` of a `barrier`.
 * The methods know payoffs in this form only.
 */
export interface Claim {
  asset: number;
  cash: number;
  /** +1 pays above the barrier and −1 below it. */
  side: 1 | -1;
  /** The spot always counts as above a barrier of 0. */
  barrier: number;
}

const UNIT_CLAIMS: Record<Payoff, (strike: number) => Claim> = {
  call: (strike) => ({ asset: 1, cash: -strike, side: 1, barrier: strike }),
  put: (strike) => ({ asset: -1, cash: strike, side: -1, barrier: strike }),
  forward: (strike) => ({ asset: 1, cash: -strike, side: 1, barrier: 0 }),
  "digital call": (strike) => ({ asset: 0, cash: 1, side: 1, barrier: strike }),
  "digital put": (strike) => ({ asset: 0, cash: 1, side: -1, barrier: strike }),
};

export const PAYOFFS = Object.keys(UNIT_CLAIMS) as Payoff[];

/** What the whole position pays. */
export function claimOf({
  payoff,
  strike,
  quantity,
}: {
  payoff: Payoff;
  strike: number;
  quantity: number;
}): Claim {
  const claim = UNIT_CLAIMS[payoff](strike);
  claim.asset *= quantity;
  claim.cash *= quantity;
  return claim;
}

/** What a claim pays just past its barrier, where a call or a put pays nothing. */
export function jumpOf({ asset, cash, barrier }: Claim): number {
  return barrier === 0 ? 0 : asset * barrier + cash;
}

/** The least and the most that a claim can pay. */
export function payoffBounds({ asset, cash, side, barrier }: Claim): [number, number] {
  if (barrier === 0 && side < 0) return [0, 0];
  const atBarrier = asset * barrier + cash;
  const farEnd = side < 0 || asset === 0 ? cash : asset * Infinity;
  const unpaid = barrier === 0 ? atBarrier : 0;
  return [Math.min(atBarrier, farEnd, unpaid), Math.max(atBarrier, farEnd, unpaid)];
}

/** log(S/K). Near the money the difference is exact, where the ratio would be rounded. */
export function logMoneyness(spot: number, barrier: number): number {
  if (barrier === 0) return Infinity;
  return spot > barrier / 2 ? Math.log1p((spot - barrier) / barrier) : Math.log(spot / barrier);
}

/** log(F/K) in deviations. With no variance left it is ±∞, or in the limit 0 at the money. */
export function inDeviations(moneyness: number, deviation: number): number {
  return moneyness === 0 ? 0 : moneyness / deviation;
}

/** Black's formula, undiscounted. `moneyness` is the log of the forward over the barrier. */
export function black(
  { asset, cash, side }: Claim,
  forward: number,
  moneyness: number,
  deviation: number,
): number {
  const centre = inDeviations(moneyness, deviation);
  return (
    asset * forward * normalCdf(side * (centre + deviation / 2)) +
    cash * normalCdf(side * (centre - deviation / 2))
  );
}
