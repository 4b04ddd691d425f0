import { FIGURES } from "../adjustments/adjustments";
import type { Problem } from "../adjustments/problem";
import type { Task } from "../math/task";
import type { Settings } from "../methods/method";
import { chooseMethod, isSimulation, price } from "../methods/price";
import { simulateIncrement } from "../methods/simulation";
import type { Increment } from "../methods/tables";

function differsInTradesAlone(before: Problem, after: Problem): boolean {
  const [first, second] = [before, after].map((own) => JSON.stringify({ ...own, trades: 0 }));
  return first === second;
}

/**
 * The change from one problem to another. If either needs simulation and only their trades differ,
 * both are priced on the same paths.
 */
export function* increment(before: Problem, after: Problem, settings: Settings): Task<Increment> {
  const simulation = [after, before].map((set) => chooseMethod(set, settings)).find(isSimulation);
  if (simulation && differsInTradesAlone(before, after))
    return yield* simulateIncrement(before, after, simulation, settings);
  const first = yield* price(before, settings);
  const second = yield* price(after, settings);
  const errors = { ...first.errors };
  for (const name of FIGURES) errors[name] += second.errors[name];
  return { before: first.figures, after: second.figures, errors };
}
