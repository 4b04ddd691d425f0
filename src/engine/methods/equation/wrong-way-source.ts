import type { Problem } from "../../adjustments/problem";
import { copulaAt, logScaleAt } from "../../adjustments/wrong-way";
import { BASE } from "../../market/market";
import type { Interval } from "../../math/features";
import type { Book } from "./book";
import { ClaimBook } from "./claim-book";
import type { PriceSource, Source } from "./source";

/** The trades' book when the driver's price is scaled, on the clock of the unscaled one. */
export function scaledBook(problem: Problem, time: number, jumped: boolean): Book {
  const { market, wrongWay } = problem;
  const scale = Math.exp(logScaleAt(problem, time, jumped));
  const factors = market.factors.map((factor, i) =>
    i === wrongWay!.driver && factor.kind !== "rates"
      ? { ...factor, spot: factor.spot * scale }
      : factor,
  );
  return new ClaimBook(problem.trades, { ...market, factors });
}

/** Whether the driver rises with w. Rates fall with it, and so does a pair that starts with the base. */
function driverSign({ market, wrongWay }: Problem): number {
  const factor = market.factors[wrongWay!.driver];
  return factor.kind === "rates" || (factor.kind === "pair" && factor.first === BASE) ? -1 : 1;
}

/**
 * A source under the copula. Given the default, w has another mean and a smaller deviation, so the
 * source is read at a straight function of w.
 */
export function givenDefault(
  problem: Problem,
  time: number,
  variance: number,
  { low, high }: Interval,
  sourceOn: (interval: Interval) => PriceSource,
): PriceSource {
  const { mean, deviation } = copulaAt(problem, time);
  const shift = driverSign(problem) * mean * Math.sqrt(variance);
  const given = (w: number): number => shift + deviation * w;
  const back = (w: number): number => (w - shift) / deviation;
  const moved = (source: Source): Source => ({
    variance,
    kinks: () => source.kinks().map(back),
    features: () =>
      source
        .features()
        .map(({ centre, width }) => ({ centre: back(centre), width: width / deviation })),
    at: (w, out) => source.at(given(w), out),
  });
  const source = sourceOn({ low: given(low), high: given(high) });
  return { ...moved(source), chanceAbove: (level) => moved(source.chanceAbove(level)) };
}
