/** Refines the grid of an American option until its own estimate of the error is small enough. */
import { ADJUSTMENTS, leastScale } from "../../adjustments/adjustments";
import { unitAdjustments } from "../../adjustments/credit";
import type { Problem } from "../../adjustments/problem";
import { spotOf } from "../../market/market";
import { type Interval, stepsCovering } from "../../math/features";
import type { Estimate } from "../../math/quadrature";
import { refineUntil, pooledErrors } from "../../math/refinement";
import type { Task } from "../../math/task";
import {
  fittedMesh,
  isAffordable,
  REFINEMENT,
  type Mesh,
  pointsOf,
} from "../../products/american/mesh";
import { accruedInAll, type UnitPut } from "../../products/american/unit-put";
import type { Marched } from "../../products/american/value";
import { checkLimit, Refusal } from "../../refusal";
import { equationOf } from "../equation/equation";
import { sizeOf } from "../equation/solver";
import type { Settings } from "../method";
import { measuredAgainst } from "../quadrature/fixed-rule";
import { type AmericanProblem, americanProblem, marchAmerican } from "./american";
import { fixesGrid } from "./fixed-grid";
import { uniformGrid, wantsUniformGrid } from "./uniform-grid";

export const AMERICAN_TOLERANCE = 1e-4;
/** That of the solve against which a grid that the user fixed is measured. */
const REFERENCE_TOLERANCE = 3e-5;
/** So fine that what the user did not fix adds little to the error of what they did. */
const FINE = 135;
/**
 * Near the boundary the adjustments fall to 0 and their error does not. So there the default tolerance is
 * relative to this share of what they would be if all of V were exposed until maturity.
 */
const NEAR_BOUNDARY = 0.05;

/**
 * Errors in time and in space can cancel on several grids in a row, and a small exposure can be missed.
 * So each adjustment has at least this share of the summed error, or the second if it came out as 0.
 */
const LEAST_SHARE = { seen: 0.3, unseen: 0.05 };

/** The mesh for reading at spots between these two, on the problem's dates. */
export function meshFor(american: AmericanProblem, spots: Interval, fineness: number): Mesh {
  const { put, dates, decay } = american;
  const ends = [put.xOf(spots.low), put.xOf(spots.high)];
  const outputs = { low: Math.min(...ends), high: Math.max(...ends) };
  return fittedMesh(put, fineness, outputs, dates, decay);
}

/** The user's own grid, which is even and at rest in log S. */
export function fixedMesh(american: AmericanProblem, spots: Interval, settings: Settings): Mesh {
  const { problem, put, decay } = american;
  const mesh = meshFor(american, spots, FINE);
  if (wantsUniformGrid(settings)) {
    const equation = equationOf(problem);
    const { origin, scale } = equation.book.axis;
    const logSpots = { low: Math.log(spots.low), high: Math.log(spots.high) };
    const { nodes } = uniformGrid(equation, settings, logSpots);
    mesh.nodes = nodes.map((w) => put.xOf(Math.exp(origin + scale * w))).sort();
    mesh.velocity = () => 0;
  }
  const { dt } = settings;
  if (dt !== undefined) {
    checkLimit("gridSteps", Math.ceil(put.maturity / dt));
    mesh.steps = ({ start, end, rate }) => {
      const count = stepsCovering(end - start, Math.min(dt, 0.5 / (decay + Math.abs(rate))));
      return Array.from({ length: count }, (_, i) => (end - start) * ((i + 1) / count));
    };
  }
  checkLimit("gridPoints", pointsOf(put, mesh));
  return mesh;
}

function spotToday({ problem, trade }: AmericanProblem): Interval {
  const spot = spotOf(problem.market, trade);
  return { low: spot, high: spot };
}

function* today(american: AmericanProblem, mesh: Mesh): Task<number[]> {
  return (yield* marchAmerican(american, mesh, [spotToday(american).low]))[0].adjustments;
}

/**
 * The relative error that the scheme's order gives, below which none is claimed. Where the rate or the
 * yield changes, the boundary can sweep across many nodes in one step, and the order is only 2.
 */
function usualError({ periods }: UnitPut, fineness: number): number {
  const [first] = periods;
  const steady = periods.every((own) => own.rate === first.rate && own.yield === first.yield);
  return steady ? fineness ** -REFINEMENT.order : 0.5 / fineness ** 2;
}

/** `reached` is the error over the scale. */
type Refined = Estimate & { mesh: Mesh; reached: number; marched: Marched[] };

/** Once its grid has grown costly, a `lenient` solve measures its error as `NEAR_BOUNDARY` says. */
function* refined(american: AmericanProblem, tolerance: number, lenient: boolean): Task<Refined> {
  const { problem, put, credit } = american;
  const spot = spotToday(american);
  const deviation = Math.sqrt(accruedInAll(put).variance);
  const units = unitAdjustments(credit, put.maturity);
  let [mesh, value] = [meshFor(american, spot, 1), 0];
  /** If today's spot is exercised: what the adjustments would be with the boundary off by its own error. */
  let boundaryErrors: number[] = [];
  /** The `usualError` of the latest grid. */
  let usual = 0;
  const marched: Marched[] = [];
  function errorsOf({ values, errors }: Estimate): number[] {
    const sum = Math.max(sizeOf(errors), usual * sizeOf(values));
    return pooledErrors(values, errors).map((error, i) => {
      const share = values[i] === 0 ? units[i] && LEAST_SHARE.unseen : LEAST_SHARE.seen;
      return Math.max(error, boundaryErrors[i], share * sum, usual * Math.abs(values[i]));
    });
  }
  const floor = (): number => (lenient ? NEAR_BOUNDARY * sizeOf(units) * Math.abs(value) : 0);
  const over = (estimate: Estimate, least: number): number =>
    sizeOf(errorsOf(estimate)) / Math.max(sizeOf(estimate.values), leastScale(problem), least);
  const estimate = yield* refineUntil(
    REFINEMENT,
    function* (fineness) {
      mesh = meshFor(american, spot, fineness);
      const spots = [0, -1, 1].map((k) => spot.low * Math.exp((k * deviation) / fineness ** 2));
      const [{ values, unitValues, adjustments }] = yield* marchAmerican(american, mesh, spots);
      marched.push({ put, mesh, value: unitValues[0] });
      const [own, below, above] = spots.map(() => adjustments.splice(0, ADJUSTMENTS.length));
      boundaryErrors = own.map((_, i) => (sizeOf(own) > 0 ? 0 : Math.abs(below[i] + above[i])));
      [value, usual] = [values[0], usualError(put, fineness)];
      return own;
    },
    (candidate) =>
      over(candidate, isAffordable(put, mesh, 0.1) ? 0 : floor()) <= tolerance ||
      !isAffordable(put, mesh),
  );
  return {
    values: estimate.values,
    errors: errorsOf(estimate),
    mesh,
    reached: over(estimate, floor()),
    marched,
  };
}

/** Later problems are small changes to the first, and share its grid. The first one's marches give V too. */
export function* americanAdjustments(
  problems: Problem[],
  settings: Settings,
): Task<{ estimates: Estimate[]; marched: Marched[] }> {
  const [first, ...others] = problems.map((problem) => americanProblem(problem));
  let mesh: Mesh;
  let estimate: Estimate;
  let marched: Marched[] = [];
  if (fixesGrid(settings)) {
    mesh = fixedMesh(first, spotToday(first), settings);
    estimate = measuredAgainst(
      yield* refined(first, REFERENCE_TOLERANCE, true),
      yield* today(first, mesh),
    );
  } else {
    const wanted = settings.tolerance ?? AMERICAN_TOLERANCE;
    const best = yield* refined(first, wanted, settings.tolerance === undefined);
    const { reached } = best;
    if (!(reached <= wanted))
      throw new Refusal({ kind: "tolerance", method: "fd", wanted, reached });
    [estimate, mesh, marched] = [best, best.mesh, best.marched];
  }
  const estimates = [estimate];
  for (const other of others)
    estimates.push({ values: yield* today(other, mesh), errors: estimate.errors });
  return { estimates, marched };
}
