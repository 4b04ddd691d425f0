import { adjustmentsOf, type Figures, figuresOf } from "../adjustments/adjustments";
import type { Problem } from "../adjustments/problem";
import { groupedMean } from "../math/statistics";
import type { Task } from "../math/task";
import { isCostly, sizeOf } from "../methods/equation/solver";
import type { Pricing, Settings } from "../methods/method";
import { AMERICAN_TOLERANCE } from "../methods/pde/american-solver";
import { chooseMethod, isSimulation, priceTogether } from "../methods/price";
import { hasContinuousPaths, thetaStep } from "../methods/simulation/plan";
import {
  holdsEarlyExercise,
  isExerciseCertain,
  withoutIdleRights,
} from "../products/american/exercise";
import type { PriceTrade } from "../products/trade";
import { americanSetValues, valueToday } from "../products/value";
import { isBlackScholes, valueGreeks } from "../products/value-greeks";
import { type MethodName, Refusal } from "../refusal";
import { type Difference, evaluate } from "./differences";
import { hazardMove } from "./moves";
import { type GreekRequest, type Row, sensitivities, type Sensitivity } from "./sensitivities";

export interface Greek extends Sensitivity {
  figures: Figures;
  /** That of the total: a standard error for a simulation, and otherwise the solves' errors added up. */
  error: number;
}

/**
 * A difference divides a method's noise by its step, and gamma by the step squared. So the steps are
 * as small as each method can bear, and the tolerance is tightened where it can be.
 */
const STEPS: Record<MethodName, { size: number; tolerance?: number }> = {
  closed: { size: 3e-4 },
  heat: { size: 1e-3, tolerance: 1e-10 },
  fourier: { size: 3e-3, tolerance: 1e-8 },
  fd: { size: 1e-2, tolerance: 1e-6 },
  mc: { size: 5e-2 },
  qmc: { size: 5e-2 },
};

export function* greeks(
  given: Problem,
  settings: Settings,
  request: GreekRequest = {},
): Task<Greek[]> {
  const problem = withoutIdleRights(given);
  // A hazard of 0 can allow the closed form, but CS01 moves it.
  const risky = hazardMove(hazardMove(problem, "issuer", 1).by(1), "counterparty", 1).by(1);
  const method = chooseMethod(risky, settings);
  const rows = sensitivities(problem, request, {
    size: STEPS[method].size,
    timeStep: thetaStep(problem),
    oneSided: isSimulation(method) && hasContinuousPaths(problem),
  });
  const names = adjustmentsOf(problem);
  const values = holdsEarlyExercise(problem)
    ? yield* americanValueGreeks(problem, rows)
    : yield* valueGreeksOf(problem, request);
  // A simulation of theta needs dates of its own, on which the other greeks would waste their time.
  const apart = rows.filter(({ name }) => name === "theta" && isSimulation(method));
  const results = new Map<Row, Pick<Greek, "error"> & { adjustments: number[] }>();
  for (const group of [rows.filter((row) => !apart.includes(row)), apart]) {
    if (group.length === 0) continue;
    const moved = group.flatMap(({ difference }) => difference.map((term) => term.problem));
    const problems = [...new Set([problem, ...moved])];
    const pricings = yield* priceTightly(method, problems, settings);
    const pricingOf = new Map(problems.map((own, i) => [own, pricings[i]]));
    for (const row of group) {
      const adjustments = names.map((name) =>
        evaluate(row.difference, problem, (own) => pricingOf.get(own)!.figures[name]!),
      );
      results.set(row, { adjustments, error: errorOf(row.difference, problem, pricingOf) });
    }
  }
  return rows.map((row, i) => {
    const { name, factor, currency, unit, bucket } = row;
    const { adjustments, error } = results.get(row)!;
    return {
      name,
      factor,
      currency,
      unit,
      bucket,
      figures: figuresOf(values[i], adjustments, 0, names),
      error,
    };
  });
}

function errorOf(difference: Difference, base: Problem, pricingOf: Map<Problem, Pricing>): number {
  const { groups } = pricingOf.get(base)!;
  if (!groups) {
    const errors = difference.map(
      ({ problem, weight }) => weight * pricingOf.get(problem)!.errors.total,
    );
    return sizeOf(errors);
  }
  const totals = groups.totals.map((_, group) =>
    evaluate(difference, base, (own) => pricingOf.get(own)!.groups!.totals[group]),
  );
  return groupedMean(totals, groups.sizes).standardError;
}

/** V has a closed form whatever the method, so its steps can be small. Black-Scholes needs none. */
function* valueGreeksOf(problem: Problem, request: GreekRequest): Task<number[]> {
  const { trades, market } = problem;
  const exact = isBlackScholes(problem);
  const results: number[] = [];
  const values = new Map<Problem, number>();
  const valueOf = (own: Problem): number =>
    values.get(own) ?? values.set(own, valueToday(own)).get(own)!;
  for (const { name, factor, unit, bucket, difference } of sensitivities(
    problem,
    request,
    STEPS.closed,
  )) {
    if (name === "counterpartyCs01" || name === "issuerCs01") results.push(0);
    else if (!exact || bucket) results.push(evaluate(difference, problem, valueOf));
    else {
      const own = (trades as PriceTrade[]).filter(
        ({ underlying }) => (factor ?? underlying.asset) === underlying.asset,
      );
      results.push(own.reduce((sum, trade) => sum + unit * valueGreeks(trade, market)[name], 0));
    }
    yield;
  }
  return results;
}

/** V comes from a grid too, so it takes the method's own steps, all on one grid. */
function* americanValueGreeks(problem: Problem, rows: Row[]): Task<number[]> {
  const moved = rows.flatMap(({ difference }) => difference.map((term) => term.problem));
  const problems = [...new Set([problem, ...moved])];
  const values = isExerciseCertain(problem)
    ? problems.map(valueToday)
    : yield* americanSetValues(problems, 0.2);
  return rows.map(({ difference }) =>
    evaluate(difference, problem, (own) => values[problems.indexOf(own)]),
  );
}

function* priceTightly(
  method: MethodName,
  problems: Problem[],
  settings: Settings,
): Task<Pricing[]> {
  const tight = holdsEarlyExercise(problems[0]) ? AMERICAN_TOLERANCE / 4 : STEPS[method].tolerance;
  if (tight !== undefined) {
    const least = isCostly(problems[0]) ? 1e-8 : 0;
    const tolerance = Math.min(Math.max(tight, least), settings.tolerance ?? 1);
    try {
      return yield* priceTogether(method, problems, { ...settings, tolerance });
    } catch (error) {
      if (!(error instanceof Refusal && error.reason.kind === "tolerance")) throw error;
    }
  }
  return yield* priceTogether(method, problems, settings);
}
