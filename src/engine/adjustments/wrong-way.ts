/** The market given that the counterparty defaults on a date. Only CVA is taken under this law. */
import { integral } from "../market/curve";
import { BASE } from "../market/market";
import { normalQuantile } from "../math/normal-quantile";
import { priceOfFactor } from "../model/calibration";
import { STATE } from "../model/gaussian";
import { forwardNoise, type Noise } from "../model/prices";
import { factorsInUse } from "../products/trade";
import type { Problem } from "./problem";

export interface WrongWay {
  /** The factor that default depends on. */
  driver: number;
  /** That of the Gaussian copula. Above 0, an early default comes with a high driver. */
  correlation: number;
  /** The driver's price moves by the factor 1 + `jump` at the default. */
  jump: number;
}

/** The mean and deviation of the standardised driver, given a default at `time`. */
export function copulaAt(
  { wrongWay, counterparty }: Problem,
  time: number,
): { mean: number; deviation: number } {
  const { correlation } = wrongWay!;
  const chance = -Math.expm1(-integral(counterparty.hazard, time));
  // Where default is impossible or certain, the date has no weight and any finite mean will do.
  const quantile = normalQuantile(Math.min(Math.max(chance, 1e-15), 1 - 1e-15));
  return { mean: -correlation * quantile, deviation: Math.sqrt(1 - correlation * correlation) };
}

/** The log of the factor on the driver's price at `time`. Until the jump, it keeps the forward. */
export function logScaleAt(
  { wrongWay, counterparty, market }: Problem,
  time: number,
  jumped: boolean,
): number {
  const { driver, jump } = wrongWay!;
  const factor = market.factors[driver];
  const inverted = factor.kind === "pair" && factor.first === BASE;
  const drift = inverted ? jump / (1 + jump) : jump;
  return (jumped ? Math.log1p(jump) : 0) - drift * integral(counterparty.hazard, time);
}

/** The noise of the driver's log spot, or of its short rate. */
export function driverNoise({ wrongWay, market }: Problem): Noise {
  const { driver } = wrongWay!;
  const factor = market.factors[driver];
  if (factor.kind === "rates") return [{ factor: driver, ...STATE }];
  return forwardNoise(market, priceOfFactor(factor, driver), 0);
}

/** The factors that the trades or the default depend on, in the order of the market. */
export function factorsInPlay(problem: Problem): number[] {
  const driving = problem.wrongWay ? driverNoise(problem).map(({ factor }) => factor) : [];
  return [...new Set([...factorsInUse(problem), ...driving])].sort((a, b) => a - b);
}
