/** The methods behind one interface, and the choice among them. */
import { adjustmentsOf, figuresOf } from "../adjustments/adjustments";
import type { Problem } from "../adjustments/problem";
import { joined, joinedErrors, split } from "../adjustments/split";
import type { Estimate } from "../math/quadrature";
import { groupedMean } from "../math/statistics";
import { type JobOpener, runTask, type Task } from "../math/task";
import { asEuropean, holdsEarlyExercise, isExerciseCertain } from "../products/american/exercise";
import { VALUE_TOLERANCE } from "../products/american/value";
import { isLive, notional, paymentDates } from "../products/trade";
import { americanSetValues, valueRounding, valueToday } from "../products/value";
import {
  checkLimit,
  METHOD_NAMES,
  type MethodName,
  type Obstacle,
  Refusal,
  WORK_LIMITS,
} from "../refusal";
import { closedForm } from "./closed/closed";
import { equationObstacle, equationOf, holdsSwaps } from "./equation/equation";
import { defaultTolerance, solve, type Solver, type SolverName } from "./equation/solver";
import type { Method, Pricing, Settings } from "./method";
import { conflictWith, nonlinearTerm } from "./nonlinear";
import { americanAdjustments } from "./pde/american-solver";
import { finiteDifferenceSolver } from "./pde/solver";
import { fourierSolver } from "./quadrature/fourier";
import { heatSolver } from "./quadrature/heat";
import { trapezoidSolver } from "./quadrature/trapezoid";
import { monteCarlo, quasiMonteCarlo } from "./simulation";
import { openSimulation } from "./simulation/job";

export function isSimulation(method: MethodName): method is "mc" | "qmc" {
  return method === "mc" || method === "qmc";
}

/** Without simulation, the work grows as the number of trades times the number of payment dates. */
export function tradeDates({ trades }: Problem): number {
  if (trades.length === 1) return 1;
  const live = trades.filter(isLive);
  return live.length * new Set(live.flatMap(paymentDates)).size;
}

/** A date of a swap costs as much as this many of an option, so `auto` simulates sooner. */
const SWAP_DATE_COST = 50;

export function solverFor(method: SolverName, problem: Problem, settings: Settings): Solver {
  checkLimit("tradeDates", tradeDates(problem));
  const { ds, dy, yMax, tolerance = defaultTolerance(method, problem) } = settings;
  if (method === "fourier") return fourierSolver(tolerance);
  if (method === "fd") return finiteDifferenceSolver(problem, settings, tolerance);
  const fixesRule = settings.method === "heat" && (ds ?? dy ?? yMax) !== undefined;
  return fixesRule ? trapezoidSolver(settings) : heatSolver(tolerance);
}

function* solvedBy(name: SolverName, problems: Problem[], settings: Settings): Task<Pricing[]> {
  const [first] = problems;
  let estimates: Estimate[];
  let values: number[];
  if (!holdsEarlyExercise(first)) {
    estimates = yield* solve(solverFor(name, first, settings), problems.map(equationOf));
    values = problems.map(valueToday);
  } else if (!isExerciseCertain(first)) {
    const solved = yield* americanAdjustments(problems, settings);
    estimates = solved.estimates;
    values = yield* americanSetValues(problems, 1, solved.marched);
  } else {
    // With no variance it is a European option that ends on its best date, and there is no grid to share.
    const pricings: Pricing[] = [];
    for (const problem of problems) {
      const trades = problem.trades.map((trade) => asEuropean(trade, problem.market));
      pricings.push(...(yield* solvedBy(name, [{ ...problem, trades }], settings)));
    }
    return pricings;
  }
  const names = adjustmentsOf(first);
  return estimates.map((estimate, i) => ({
    method: name,
    figures: figuresOf(values[i], estimate.values, 0, names),
    errors: figuresOf(0, estimate.errors, 0, names),
  }));
}

function oneDimensional(name: SolverName): Method {
  return {
    obstacle(problem): Obstacle | undefined {
      const discrete = name === "fd" && problem.collateral.callInterval > 0;
      return equationObstacle(problem) ?? (discrete ? "discrete calls" : undefined);
    },
    price: (problems, settings) => solvedBy(name, problems, settings),
  };
}

const METHODS: Record<MethodName, Method> = {
  closed: closedForm,
  heat: oneDimensional("heat"),
  fourier: oneDimensional("fourier"),
  fd: oneDimensional("fd"),
  mc: monteCarlo,
  qmc: quasiMonteCarlo,
};

function obstacleTo(method: MethodName, problem: Problem): Obstacle | undefined {
  const term = nonlinearTerm(problem);
  if (!term) return METHODS[method].obstacle(problem);
  if (method === "closed") return closedForm.obstacle(problem) && term;
  return method === "fd" && !conflictWith(term, problem) ? undefined : term;
}

export function applicableMethods(
  problem: Problem,
  among: readonly MethodName[] = METHOD_NAMES,
): MethodName[] {
  return among.filter((name) => obstacleTo(name, problem) === undefined);
}

/** The method that will run, of those `among` which offer the table in hand. */
export function chooseMethod(
  problem: Problem,
  { method }: Settings,
  among: readonly MethodName[] = METHOD_NAMES,
): MethodName {
  const term = nonlinearTerm(problem);
  const conflict = term && conflictWith(term, problem);
  if (conflict && closedForm.obstacle(problem))
    throw new Refusal({ kind: "conflict", term, conflict });
  if (method === "auto") {
    if (among.includes("closed") && closedForm.obstacle(problem) === undefined) return "closed";
    if (term) return "fd";
    if (equationObstacle(problem) !== undefined) return "qmc";
    const work = tradeDates(problem) * (holdsSwaps(problem) ? SWAP_DATE_COST : 1);
    return work <= WORK_LIMITS.tradeDates.limit ? "heat" : "qmc";
  }
  const obstacle = obstacleTo(method, problem);
  if (obstacle === undefined && among.includes(method)) return method;
  const alternatives = applicableMethods(problem, among);
  throw new Refusal(
    obstacle
      ? { kind: "obstacle", method, obstacle, alternatives }
      : { kind: "table", method, alternatives },
  );
}

function joinedPricing(parts: Pricing[]): Pricing {
  const [{ method, groups }] = parts;
  const pricing = {
    method,
    figures: joined(parts.map((own) => own.figures)),
    errors: joinedErrors(parts.map((own) => own.errors)),
  };
  if (!groups) return pricing;
  // The parts may have taken different numbers of paths to meet a tolerance.
  const totals = groups.sizes.map((size, group) =>
    parts.reduce(
      (sum, own) => sum + (size * own.groups!.totals[group]) / own.groups!.sizes[group],
      0,
    ),
  );
  pricing.errors.total = groupedMean(totals, groups.sizes).standardError;
  return { ...pricing, groups: { sizes: groups.sizes, totals } };
}

/** Prices a problem and small changes to it on one grid, or on the same random numbers. */
export function* priceTogether(
  method: MethodName,
  problems: Problem[],
  settings: Settings,
): Task<Pricing[]> {
  const parts = problems.map((problem) => split(problem, isSimulation(method)));
  const solves: Pricing[][] = [];
  for (let part = 0; part < parts[0].length; part++) {
    const own = parts.map((each) => each[part]);
    solves.push(yield* METHODS[method].price(own, settings));
  }
  const pricings =
    solves.length === 1
      ? solves[0]
      : problems.map((_, i) => joinedPricing(solves.map((own) => own[i])));
  const size = notional(problems[0]);
  const solved = holdsEarlyExercise(problems[0]) ? VALUE_TOLERANCE * size : 0;
  for (const { figures, errors } of pricings) {
    errors.value = solved + valueRounding(figures.value, size, problems[0].trades);
    errors.adjusted = errors.value + errors.total;
    // One term that is not finite leaves the sums so too.
    if (!Number.isFinite(figures.adjusted + errors.adjusted))
      throw new Refusal({ kind: "overflow" });
  }
  return pricings;
}

export function* price(problem: Problem, settings: Settings): Task<Pricing> {
  return (yield* priceTogether(chooseMethod(problem, settings), [problem], settings))[0];
}

export const openJob: JobOpener = openSimulation;

/** Runs a task to its end on this thread. */
export function run<Result>(task: Task<Result>): Result {
  return runTask(task, openJob);
}
