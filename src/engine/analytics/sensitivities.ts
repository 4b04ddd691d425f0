/** Which sensitivities a problem has, each as a difference. */
import type { Problem } from "../adjustments/problem";
import { BASE } from "../market/market";
import { currenciesOf, factorsOf } from "../products/trade";
import { derivatives, type Difference, type Move, oneSidedSlope } from "./differences";
import {
  curvesMove,
  DAY,
  hazardMove,
  parRateMove,
  spotMove,
  timeMove,
  volatilityMove,
} from "./moves";

export type GreekName =
  "delta" | "gamma" | "vega" | "rho" | "theta" | "counterpartyCs01" | "issuerCs01";

export interface Sensitivity {
  name: GreekName;
  /** For delta, gamma and vega: the factor that moves, or the currency if its rates have no factor. */
  factor?: number;
  currency?: number;
  /** The move that it is quoted for: 1 of a price, 0.01, a basis point, or a day in years. */
  unit: number;
  /** One row of a yield curve, one quote or one piece of hazard, with its time. */
  bucket?: { curve?: number; row: number; time: number };
}

export interface GreekRequest {
  buckets?: boolean;
  /** The problem is one swap or swaption, whose delta and gamma are in its par rate. */
  inParRate?: boolean;
}

export type Row = Sensitivity & { difference: Difference };

export const BASIS_POINT = 1e-4;
const PARTIES = { counterpartyCs01: "counterparty", issuerCs01: "issuer" } as const;

/** Trades that have matured keep their rows, so that a table does not change its size. */
function factorsNamed({ trades, market }: Problem): number[] {
  return [...new Set(trades.flatMap((trade) => factorsOf(trade, market)))].sort((a, b) => a - b);
}

function currenciesNamed({ trades }: Problem): number[] {
  return [...new Set([BASE, ...trades.flatMap(currenciesOf)])].sort((a, b) => a - b);
}

export interface Steps {
  /** Each step, as a share of the distance over which figures bend. */
  size: number;
  /** It overrides theta's. */
  timeStep?: number;
  /** Whether every slope but theta takes one short step. */
  oneSided?: boolean;
}

export function sensitivities(
  problem: Problem,
  { buckets, inParRate }: GreekRequest,
  { size, timeStep, oneSided }: Steps,
): Row[] {
  const { market } = problem;
  const slopeOf = (move: Move, unit: number): Difference =>
    oneSided ? oneSidedSlope(problem, move, unit) : derivatives(problem, move, unit).slope();
  const slope = (label: Sensitivity, move: Move): Row => ({
    ...label,
    difference: slopeOf(move, label.unit),
  });
  const ofCurrency = (currency: number): Move =>
    curvesMove(problem, size, (curve) => curve.currency === currency);
  const vega = (factor: number, bucket?: Sensitivity["bucket"]): Row => {
    const unit = market.factors[factor].kind === "rates" ? BASIS_POINT : 0.01;
    return slope(
      { name: "vega", factor, unit, bucket },
      volatilityMove(problem, factor, size, bucket?.row),
    );
  };
  const cs01 = (name: keyof typeof PARTIES, bucket?: Sensitivity["bucket"]): Row => {
    const { recovery } = problem[PARTIES[name]];
    const move = hazardMove(problem, PARTIES[name], size, bucket?.row);
    const difference = recovery === 1 ? [] : slopeOf(move, BASIS_POINT / (1 - recovery));
    return { name, unit: BASIS_POINT, bucket, difference };
  };

  const [factors, currencies] = [factorsNamed(problem), currenciesNamed(problem)];
  const rows = factors.flatMap((index): Row[] => {
    const factor = market.factors[index];
    const unit = factor.kind === "rates" ? BASIS_POINT : 1;
    let move: Move;
    if (factor.kind !== "rates") move = spotMove(problem, index, size);
    else move = inParRate ? parRateMove(problem, size) : ofCurrency(factor.currency);
    const central = derivatives(problem, move, unit);
    const delta = oneSided ? slopeOf(move, unit) : central.slope();
    return [
      { name: "delta", factor: index, unit, difference: delta },
      { name: "gamma", factor: index, unit, difference: central.curvature() },
      vega(index),
    ];
  });
  for (const currency of currencies.length > 1 ? currencies : []) {
    if (market.currencies[currency].rates !== undefined) continue;
    rows.push(slope({ name: "delta", currency, unit: BASIS_POINT }, ofCurrency(currency)));
  }
  rows.push(
    slope(
      { name: "rho", unit: BASIS_POINT },
      curvesMove(problem, size, () => true),
    ),
    {
      name: "theta",
      unit: DAY,
      difference: derivatives(problem, timeMove(problem, size, timeStep), DAY).slope(),
    },
    cs01("counterpartyCs01"),
    cs01("issuerCs01"),
  );
  if (!buckets) return rows;

  market.curves.forEach(({ forwards }, curve) => {
    forwards.forEach(({ end: time }, row) => {
      const move = curvesMove(problem, size, (_, i) => i === curve, row);
      rows.push(slope({ name: "rho", unit: BASIS_POINT, bucket: { curve, row, time } }, move));
    });
  });
  for (const factor of factors) {
    const quotes = market.factors[factor].quotes ?? [{ expiry: Infinity }];
    rows.push(...quotes.map(({ expiry: time }, row) => vega(factor, { row, time })));
  }
  for (const name of ["counterpartyCs01", "issuerCs01"] as const)
    rows.push(
      ...problem[PARTIES[name]].hazard.map(({ end: time }, row) => cs01(name, { row, time })),
    );
  return rows;
}
