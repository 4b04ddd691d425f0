/** The two terms that make the equation nonlinear, and what cannot be priced beside them. */
import { hasFurtherTerms, isRisky, type Problem } from "../adjustments/problem";
import { BASE } from "../market/market";
import { holdsEarlyExercise } from "../products/american/exercise";
import { currencyOf, factorsInUse, isLive } from "../products/trade";
import { type Conflict, type NonlinearTerm, Refusal } from "../refusal";

export function nonlinearTerm(problem: Problem): NonlinearTerm | undefined {
  if (holdsEarlyExercise(problem)) return "early exercise";
  return isRisky(problem) ? "risky close-out" : undefined;
}

/** What keeps `fd` from solving a problem that has this term. */
export function conflictWith(term: NonlinearTerm, problem: Problem): Conflict | undefined {
  const { collateral, market } = problem;
  const live = problem.trades.filter(isLive);
  const factors = factorsInUse(problem);
  if (term === "early exercise" && live.length > 1) return "several trades";
  if (live.some(({ kind }) => kind !== "price")) return "swaps";
  if (factors.some((factor) => market.factors[factor].kind === "rates")) return "stochastic rates";
  if (live.some((trade) => currencyOf(trade) !== BASE)) return "foreign payment";
  if (factors.length > 1) return "several underlyings";
  if (collateral.minimumTransfer > 0) return "minimum transfer";
  if (collateral.callInterval > 0) return "discrete calls";
  if (collateral.marginPeriod > 0) return "delay";
  if (!hasFurtherTerms(problem)) return undefined;
  return collateral.initialMargin ? "initial margin" : problem.capital ? "capital" : "wrong-way";
}

/** For a table that only a linear problem has. */
export function refuseNonlinear(problem: Problem, conflict: "exposure" | "allocation"): void {
  const term = nonlinearTerm(problem);
  if (term) throw new Refusal({ kind: "conflict", term, conflict });
}
