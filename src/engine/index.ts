/** The typed engine. Every solver returns a `Task`, which `run` drives to its end on this thread. */
import { allocate as allocateShares } from "./analytics/allocation";
import { exposure as exposureProfile } from "./analytics/exposure";
import { exposureSummary as summarise } from "./analytics/exposure-summary";
import { greeks as sensitivities } from "./analytics/greeks";
import { increment as change } from "./analytics/incremental";
import { surface as solveSurface } from "./analytics/surface";
import type { Task } from "./math/task";
import * as methods from "./methods/price";
import { valueToday as value } from "./products/value";
import { Refusal as EngineRefusal } from "./refusal";
import { releasedAdjustments, releasedFigures, resolve, resolveHoldings } from "./released/resolve";
import type {
  Allocation,
  ExposurePoint,
  ExposureRequest,
  ExposureSummary,
  Greek,
  Increment,
  MethodName,
  Pricing,
  Problem,
  Reason,
  Settings,
  Surface,
  SurfaceRequest,
} from "./released/types";

export { AGREEMENTS, type AgreementName, BUSINESS_DAY } from "./collateral/agreement";
export { flatCurve as flatHazard } from "./market/curve";
export type { Task } from "./math/task";
export { run } from "./methods/price";
export { METHOD_NAMES } from "./refusal";
export type * from "./released/types";

/** What the engine throws. A problem of these types can meet only these reasons. */
export interface Refusal extends Error {
  readonly reason: Reason;
}
export const Refusal = EngineRefusal as unknown as {
  new (reason: Reason): Refusal;
  prototype: Refusal;
};

export function valueToday(problem: Pick<Problem, "trades" | "market">): number {
  return value(resolveHoldings(problem));
}

export function applicableMethods(problem: Problem, among?: readonly MethodName[]): MethodName[] {
  return methods.applicableMethods(resolve(problem), among);
}

/** The method that will run, of those `among` which offer the table in hand. */
export function chooseMethod(
  problem: Problem,
  settings: Settings,
  among?: readonly MethodName[],
): MethodName {
  return methods.chooseMethod(resolve(problem), settings, among);
}

export function* price(problem: Problem, settings: Settings): Task<Pricing> {
  const { method, figures, errors } = yield* methods.price(resolve(problem), settings);
  return { method, figures: releasedFigures(figures), errors: releasedFigures(errors) };
}

/** Each trade's marginal contribution. The rows add up to what `price` gives. */
export function* allocate(problem: Problem, settings: Settings): Task<Allocation> {
  const { trades, collateralTerms } = yield* allocateShares(resolve(problem), settings);
  const rest = collateralTerms && { collateralTerms: releasedAdjustments(collateralTerms) };
  return { trades: trades.map(releasedFigures), ...rest };
}

/** The change from one problem to another. A simulation uses the same paths if only the trades differ. */
export function* increment(before: Problem, after: Problem, settings: Settings): Task<Increment> {
  const result = yield* change(resolve(before), resolve(after), settings);
  return {
    before: releasedFigures(result.before),
    after: releasedFigures(result.after),
    errors: releasedFigures(result.errors),
  };
}

/** Without a `quantile`, the potential exposure is left at 0, which saves most of the work. */
export function exposure(
  problem: Problem,
  settings: Settings,
  request: Omit<ExposureRequest, "quantile"> & { quantile?: number },
): Task<ExposurePoint[]> {
  return exposureProfile(resolve(problem), settings, request);
}

export function exposureSummary(
  problem: Problem,
  settings: Settings,
  quantile: number,
): Task<ExposureSummary> {
  return summarise(resolve(problem), settings, quantile);
}

export function* greeks(problem: Problem, settings: Settings): Task<Greek[]> {
  const rows = yield* sensitivities(resolve(problem), settings);
  return rows.map(({ name, factor, figures }) => ({
    name,
    underlying: factor,
    figures: releasedFigures(figures),
  }));
}

/** One figure of the finite-difference solution, over spot and time to maturity. */
export function surface(
  problem: Problem,
  settings: Settings,
  request: SurfaceRequest,
): Task<Surface> {
  return solveSurface(resolve(problem), settings, request);
}
