/** Interest-rate swaps as today's curves see them: their flows, value and par rate. */
import { DAYS_IN_YEAR } from "./calendar";
import { type Curve, discountFactor, integral } from "./curve";
import {
  accrualOver,
  type DayCount,
  type Period,
  periodsOf,
  SAME_DATE,
  type Term,
} from "./schedule";

export interface YieldCurve {
  /** The currency whose rates it belongs to. */
  currency: number;
  forwards: Curve;
}

export interface FixedLeg {
  rate: number;
  months: number;
  dayCount: DayCount;
}

export interface FloatingLeg {
  /** Compounded in arrears. Otherwise it is a term rate, set in advance. */
  overnight: boolean;
  months: number;
  dayCount: DayCount;
  spread: number;
  /** The curve that projects it. */
  index: number;
  /** The rate of the period under way. It must be given if `needsFixing`. */
  fixing?: number | "curve";
}

/** A swap on one unit of notional. With one leg left out, it is the other leg alone. */
export interface Swap extends Term {
  /** It is also the place of its discount curve among the curves. */
  currency: number;
  /** It pays the fixed leg and receives the floating. Otherwise the reverse. */
  payer: boolean;
  fixed?: FixedLeg;
  floating?: FloatingLeg;
  /** A leg's receiver pays the notional at the start, and gets it back at the end. */
  exchange?: boolean;
  /** For theta: the years by which every time has shortened since the terms were laid out. */
  elapsed?: number;
}

/** A known amount. */
export interface Flow {
  time: number;
  amount: number;
}

/** It pays `amount`·G at its end, where G is what 1 grows to from its start at the floating rate. */
export interface Coupon {
  start: number;
  end: number;
  amount: number;
  overnight: boolean;
}

export interface CashFlows {
  flows: Flow[];
  coupons: Coupon[];
}

/** A first term period that starts within this time may already have fixed. */
const FIXING_LAG = 4 / DAYS_IN_YEAR + SAME_DATE;

/** Whether a floating period began before today. */
export function needsFixing(swap: Swap): boolean {
  const { floating, start } = swap;
  if (!floating || start >= 0) return false;
  return periodsOf(swap, floating.months, floating.dayCount)[0]?.start < 0;
}

/** Whether the swap would use a fixing that is given as a number. */
export function takesFixing(swap: Swap): boolean {
  const startsSoon = swap.start >= 0 && swap.start <= FIXING_LAG;
  return needsFixing(swap) || (startsSoon && swap.floating?.overnight === false);
}

function growth(curve: Curve, from: number, to: number): number {
  return Math.exp(integral(curve, to) - integral(curve, from));
}

/** What is still to be paid after today, in the swap's own currency. */
export function cashFlowsOf(swap: Swap, notional: number, curves: YieldCurve[]): CashFlows {
  const { fixed, floating, elapsed = 0 } = swap;
  const result: CashFlows = { flows: [], coupons: [] };
  const pay = (time: number, amount: number): void => {
    if (time > elapsed) result.flows.push({ time: time - elapsed, amount });
  };
  const leg = (terms: FixedLeg | FloatingLeg, size: number): Period[] => {
    const periods = periodsOf(swap, terms.months, terms.dayCount);
    if (swap.exchange && periods.length > 0) {
      pay(swap.start, -size);
      pay(periods[periods.length - 1].end, size);
    }
    return periods;
  };
  const size = swap.payer ? notional : -notional;
  if (fixed)
    for (const { end, accrual } of leg(fixed, -size)) pay(end, -size * fixed.rate * accrual);
  if (!floating) return result;

  const { overnight, dayCount, spread, fixing } = floating;
  const [index, discount] = [curves[floating.index].forwards, curves[swap.currency].forwards];
  for (const { start, end, accrual } of leg(floating, size)) {
    let rate: number | undefined;
    if (start < 0 && fixing === "curve") {
      rate = Math.expm1(integral(index, end)) / accrualOver(end, dayCount);
    } else if (start < 0 || (start === swap.start && !overnight && start <= FIXING_LAG)) {
      rate = typeof fixing === "number" ? fixing : undefined;
    }
    // A term period that theta's step has passed fixes at its forward.
    if (!overnight && start < elapsed) rate ??= (growth(index, start, end) - 1) / accrual;
    if (!overnight && rate !== undefined) {
      pay(end, size * (rate + spread) * accrual);
    } else if (end > elapsed) {
      const [from, to] = [Math.max(start - elapsed, 0), end - elapsed];
      const accrued =
        (1 + (rate ?? 0) * accrualOver(-start, dayCount)) *
        growth(index, 0, Math.max(elapsed - Math.max(start, 0), 0));
      const basis = index === discount ? 1 : growth(index, from, to) / growth(discount, from, to);
      result.coupons.push({ start: from, end: to, amount: size * accrued * basis, overnight });
      pay(end, size * (spread * accrual - 1));
    }
  }
  return result;
}

/** Today's value, in the swap's own currency. A coupon is worth its amount paid at its start. */
export function swapValue(swap: Swap, notional: number, curves: YieldCurve[]): number {
  const { flows, coupons } = cashFlowsOf(swap, notional, curves);
  const { forwards } = curves[swap.currency];
  let sum = 0;
  for (const { time, amount } of flows) sum += amount * discountFactor(forwards, time);
  for (const { start, amount } of coupons) sum += amount * discountFactor(forwards, start);
  return sum;
}

/** The value of a rate of 1 on a leg. It counts the whole of a period that is under way. */
export function annuityOf(swap: Swap, leg: FixedLeg | FloatingLeg, curves: YieldCurve[]): number {
  const { forwards } = curves[swap.currency];
  return periodsOf(swap, leg.months, leg.dayCount).reduce(
    (sum, { end, accrual }) => sum + accrual * discountFactor(forwards, end),
    0,
  );
}

/** The fixed rate at which a swap with both legs is worth nothing. */
export function parRate(swap: Swap, curves: YieldCurve[]): number {
  const floatingLeg = { ...swap, payer: true, fixed: undefined, exchange: false };
  return swapValue(floatingLeg, 1, curves) / annuityOf(swap, swap.fixed!, curves);
}

/** The swap with the floating spread that makes its par rate `rate`. */
export function withParRate(swap: Swap, rate: number, curves: YieldCurve[]): Swap {
  const floating = swap.floating!;
  const ratio = annuityOf(swap, swap.fixed!, curves) / annuityOf(swap, floating, curves);
  const spread = floating.spread + (rate - parRate(swap, curves)) * ratio;
  return { ...swap, floating: { ...floating, spread } };
}

/** That of an option to enter it. */
export function expiryOf({ start, elapsed = 0 }: Swap): number {
  return start - elapsed;
}
