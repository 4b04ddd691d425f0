export interface Collateral {
  /** The value above which the counterparty posts. Infinity when it never does. */
  counterpartyThreshold: number;
  /** The value owed above which the issuer posts. Infinity when it never does. */
  issuerThreshold: number;
  independentAmount: number;
  /** α: what the issuer holds for each unit above the counterparty's threshold. */
  alpha: number;
  /** β: what the issuer holds for each unit beyond its own threshold, so usually −1. */
  beta: number;
  /** The margin period of risk t₀. */
  marginPeriod: number;
  /** The time between calls, or 0 when they are continuous. */
  callInterval: number;
  minimumTransfer: number;
  /** What is held until today's call settles. Without it, today's call is already held. */
  openingBalance?: number;
  /** The paper's stand-in for the delay, which moves the spot back along its drift alone. */
  driftApproximation: boolean;
  initialMargin?: InitialMargin;
}

export interface InitialMargin {
  threshold: number;
  /** Today's margin before the threshold, to which the model's is scaled. */
  today?: number;
}

export const BUSINESS_DAY = 1 / 252;

const TWO_WAY: Collateral = {
  counterpartyThreshold: 0,
  issuerThreshold: 0,
  independentAmount: 0,
  alpha: 1,
  beta: -1,
  marginPeriod: 0,
  callInterval: 0,
  minimumTransfer: 0,
  driftApproximation: false,
};

/** The terms that each named agreement starts from. */
export const AGREEMENTS = {
  none: { ...TWO_WAY, counterpartyThreshold: Infinity, issuerThreshold: Infinity },
  "one-way": { ...TWO_WAY, counterpartyThreshold: Infinity },
  "two-way": TWO_WAY,
  delayed: { ...TWO_WAY, marginPeriod: 10 * BUSINESS_DAY },
  "delayed-drift": { ...TWO_WAY, marginPeriod: 10 * BUSINESS_DAY, driftApproximation: true },
} satisfies Record<string, Collateral>;

export type AgreementName = keyof typeof AGREEMENTS;

/** The value above which the counterparty posts. */
export function upperTrigger(terms: Collateral): number {
  return terms.counterpartyThreshold - terms.independentAmount;
}

/** The value below which the issuer posts. */
export function lowerTrigger(terms: Collateral): number {
  return -terms.issuerThreshold - terms.independentAmount;
}

/** c(v): the collateral called when the set is worth `value`. */
export function amountCalled(terms: Collateral, value: number): number {
  const above = value - upperTrigger(terms);
  if (above > 0) return terms.alpha * above;
  const below = lowerTrigger(terms) - value;
  return below > 0 ? terms.beta * below : 0;
}

/** dc/dv, so that c(v) is `marginCallSlope`·v plus a constant between the triggers and beyond each. */
export function marginCallSlope(terms: Collateral, value: number): number {
  if (value > upperTrigger(terms)) return terms.alpha;
  return value < lowerTrigger(terms) ? -terms.beta : 0;
}

/** The time between calls. A minimum transfer makes continuous calls daily. */
export function callSpacing(terms: Collateral): number {
  return terms.callInterval === 0 && terms.minimumTransfer > 0 ? BUSINESS_DAY : terms.callInterval;
}

/** Whether the collateral held was called on an earlier value than the one at default. */
export function isDelayed(terms: Collateral): boolean {
  return terms.marginPeriod + callSpacing(terms) > 0;
}

/** Whether it was called on an earlier market too, which the paper's approximation leaves out. */
export function isLagged(terms: Collateral): boolean {
  return isDelayed(terms) && !terms.driftApproximation;
}

/** What a call leaves of the `gap` between the account and the amount called. */
export function leftAfterCall({ minimumTransfer }: Collateral, gap: number): number {
  // A product in place of a branch that the processor could not predict.
  return gap * +(Math.abs(gap) < minimumTransfer);
}

/** The date of the call whose collateral is held at `time`. */
export function marginCallDate(terms: Collateral, time: number): number {
  const latest = Math.max(time - terms.marginPeriod, 0);
  const spacing = callSpacing(terms);
  if (spacing === 0) return latest;
  // A time that falls on a call date must not round to the call before, nor lag its own by a rounding
  // error, whose square root would show.
  const date = spacing * Math.floor(latest / spacing + 1e-9);
  return latest - date < 1e-12 * latest ? latest : date;
}

/** How far the opening balance stands above today's call, when the set is worth `valueToday`. */
export function openingExcess(terms: Collateral, valueToday: number): number {
  return terms.openingBalance === undefined
    ? 0
    : terms.openingBalance - amountCalled(terms, valueToday);
}
