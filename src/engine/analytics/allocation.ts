import { ADJUSTMENTS, adjustmentsIn, figuresOf } from "../adjustments/adjustments";
import type { Problem } from "../adjustments/problem";
import { hasUnownedCollateral } from "../collateral/shares";
import type { Task } from "../math/task";
import { closedShares } from "../methods/closed/closed";
import { shareEquationOf } from "../methods/equation/share-source";
import { solve, type SolverName } from "../methods/equation/solver";
import type { Settings } from "../methods/method";
import { refuseNonlinear } from "../methods/nonlinear";
import { chooseMethod, isSimulation, price, solverFor, tradeDates } from "../methods/price";
import { simulateShares } from "../methods/simulation";
import type { Allocation } from "../methods/tables";
import { tradeValueToday } from "../products/value";
import { checkLimit, WORK_LIMITS } from "../refusal";

/** Each trade's marginal contribution. The rows add up to what `price` gives. */
export function* allocate(problem: Problem, settings: Settings): Task<Allocation> {
  refuseNonlinear(problem, "allocation");
  const method = chooseMethod(problem, settings);
  const { trades, market, collateral } = problem;
  const { shares, whole } = isSimulation(method)
    ? yield* simulateShares(problem, method, settings)
    : {
        shares: yield* sharesBy(method, problem, settings),
        whole: adjustmentsIn((yield* price(problem, settings)).figures),
      };
  const unowned = hasUnownedCollateral(collateral) && method !== "closed";
  const rows = shares.slice(0, (trades.length + Number(unowned)) * ADJUSTMENTS.length);
  reconcile(rows, whole);
  return {
    trades: trades.map((trade, i) => figuresOf(tradeValueToday(trade, market), rows, i)),
    ...(unowned && { collateralTerms: figuresOf(0, rows, trades.length) }),
  };
}

function* sharesBy(
  method: SolverName | "closed",
  problem: Problem,
  settings: Settings,
): Task<number[]> {
  if (method === "closed") return closedShares(problem);
  if (settings.method === "auto" && tradeDates(problem) > WORK_LIMITS.allocatedDates.limit)
    return (yield* simulateShares(problem, "qmc", settings)).shares;
  checkLimit("allocatedDates", tradeDates(problem));
  const solver = solverFor(method, problem, settings);
  return (yield* solve(solver, [shareEquationOf(problem)]))[0].values;
}

/** The rows and the whole differ within their errors. The rows take that up by size. */
function reconcile(rows: number[], whole: number[]): void {
  whole.forEach((total, column) => {
    let [size, missing] = [0, total];
    for (let at = column; at < rows.length; at += whole.length) {
      size += Math.abs(rows[at]);
      missing -= rows[at];
    }
    for (let at = column; size > 0 && at < rows.length; at += whole.length)
      rows[at] += (missing * Math.abs(rows[at])) / size;
  });
}
