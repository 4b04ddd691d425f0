/** The adjustments are separate integrals, so those that need different laws are solved apart. */
import { isDelayed } from "../collateral/agreement";
import {
  ADJUSTMENTS,
  adjustmentsOf,
  type Figures,
  figuresOf,
  OPTIONAL_ADJUSTMENTS,
} from "./adjustments";
import type { Problem } from "./problem";

/** Capital is held as if collateral had just been called, so its equation has no delay. */
function undelayed(problem: Problem): Problem {
  const { collateral, capital } = problem;
  return {
    ...problem,
    collateral: { ...collateral, marginPeriod: 0, callInterval: 0, openingBalance: undefined },
    capital: { ...capital!, agreement: collateral },
    wrongWay: undefined,
    solving: ["kva"],
  };
}

/** Problems whose adjustments add up to this one's. A simulation sees the call and the default at once. */
export function split(problem: Problem, simulated: boolean): Problem[] {
  const { wrongWay, capital } = problem;
  const capitalApart = capital && !simulated && isDelayed(problem.collateral);
  if (!wrongWay && !capitalApart) return [problem];
  const solving = adjustmentsOf(problem).filter((name) => !wrongWay || name !== "cva");
  const parts: Problem[] = [
    { ...problem, wrongWay: undefined, capital: capitalApart ? undefined : capital, solving },
  ];
  if (wrongWay) parts.push({ ...problem, capital: undefined, solving: ["cva"] });
  return capitalApart ? [...parts, undelayed(problem)] : parts;
}

/** The adjustments of the parts of one problem, or their errors, added up. */
export function joined(parts: Figures[]): Figures {
  const names = [...ADJUSTMENTS, ...OPTIONAL_ADJUSTMENTS].filter((name) =>
    parts.some((own) => name in own),
  );
  const sums = names.map((name) => parts.reduce((sum, own) => sum + (own[name] ?? 0), 0));
  return figuresOf(parts[0].value, sums, 0, names);
}

/** The same for errors. Within a part, those of sums may be less than the sum of the errors. */
export function joinedErrors(parts: Figures[]): Figures {
  const errors = joined(parts);
  for (const name of ["fva", "total", "adjusted"] as const)
    errors[name] = parts.reduce((sum, own) => sum + own[name], 0);
  return errors;
}
