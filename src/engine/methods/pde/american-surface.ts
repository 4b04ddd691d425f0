/** An American option on many dates and spots at once. */
import { ADJUSTMENTS, leastScale } from "../../adjustments/adjustments";
import type { Problem } from "../../adjustments/problem";
import type { Interval } from "../../math/features";
import { type Estimate } from "../../math/quadrature";
import { zeros } from "../../math/vectors";
import { refineUntil } from "../../math/refinement";
import type { Task } from "../../math/task";
import { certainExerciseDate } from "../../products/american/exercise";
import { isAffordable, REFINEMENT, type Mesh } from "../../products/american/mesh";
import { VALUE_TOLERANCE } from "../../products/american/value";
import { Refusal } from "../../refusal";
import { sizeOf } from "../equation/solver";
import type { Settings } from "../method";
import { americanProblem, marchAmerican, type Reading } from "./american";
import { AMERICAN_TOLERANCE, fixedMesh, meshFor } from "./american-solver";
import { fixesGrid } from "./fixed-grid";

/** Date by date, and then spot by spot. */
export interface AmericanSurface {
  values: number[];
  adjustments: number[];
  /** On each date before maturity, the spots between which the option is exercised. */
  exercised: (Interval | undefined)[];
}

/** Dates and spots are in increasing order, and the last date is the maturity. */
export function* americanSurface(
  problem: Problem,
  settings: Settings,
  dates: number[],
  spots: number[],
): Task<AmericanSurface> {
  const american = americanProblem(problem, dates.slice(0, -1));
  const { put, trade } = american;
  if (certainExerciseDate(put) !== undefined)
    throw new Refusal({ kind: "conflict", term: "early exercise", conflict: "no diffusion" });
  const range = { low: spots[0], high: spots[spots.length - 1] };
  const width = ADJUSTMENTS.length;
  let readings: Reading[] = [];
  let mesh: Mesh;

  /** The worst error of an adjustment, against the largest entry, and of V, against its own tolerance. */
  function worst({ values, errors }: Estimate): number {
    let [scale, error, valueError] = [leastScale(problem), 0, 0];
    for (let at = 0, entry = 0; at < values.length; at += width + 1, entry++) {
      const size = Math.abs(trade.quantity) * put.unit(spots[entry % spots.length]);
      scale = Math.max(scale, sizeOf(values.slice(at, at + width)));
      error = Math.max(error, sizeOf(errors.slice(at, at + width)));
      valueError = Math.max(valueError, errors[at + width] / size);
    }
    return Math.max(error / scale, (valueError * AMERICAN_TOLERANCE) / VALUE_TOLERANCE);
  }

  if (fixesGrid(settings)) {
    readings = yield* marchAmerican(american, fixedMesh(american, range, settings), spots);
  } else {
    const wanted = settings.tolerance ?? AMERICAN_TOLERANCE;
    const estimate = yield* refineUntil(
      REFINEMENT,
      function* (fineness) {
        mesh = meshFor(american, range, fineness);
        readings = yield* marchAmerican(american, mesh, spots);
        return readings.flatMap(({ values, adjustments }) =>
          values.flatMap((value, i) => [...adjustments.slice(i * width, (i + 1) * width), value]),
        );
      },
      (candidate) => worst(candidate) <= wanted || !isAffordable(put, mesh, 4),
    );
    const reached = worst(estimate);
    if (!(reached <= wanted))
      throw new Refusal({ kind: "tolerance", method: "fd", wanted, reached });
  }
  const payoffs = spots.map(
    (spot) =>
      trade.quantity * Math.max((trade.payoff === "put" ? -1 : 1) * (spot - trade.strike), 0),
  );
  return {
    values: [...readings.flatMap(({ values }) => values), ...payoffs],
    adjustments: [
      ...readings.flatMap(({ adjustments }) => adjustments),
      ...zeros(spots.length * width),
    ],
    exercised: readings.map(({ exercised }) => {
      const ends = exercised && [put.spotAt(exercised.low), put.spotAt(exercised.high)];
      return ends && { low: Math.min(...ends), high: Math.max(...ends) };
    }),
  };
}
