import type { Problem } from "../adjustments/problem";
import { joined, joinedErrors, split } from "../adjustments/split";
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
  if (simulation && differsInTradesAlone(before, after)) {
    const befores = split(before, true);
    const parts: Increment[] = [];
    for (const [i, own] of split(after, true).entries())
      parts.push(yield* simulateIncrement(befores[i], own, simulation, settings));
    return {
      before: joined(parts.map((own) => own.before)),
      after: joined(parts.map((own) => own.after)),
      errors: joinedErrors(parts.map((own) => own.errors)),
    };
  }
  const first = yield* price(before, settings);
  const second = yield* price(after, settings);
  const errors = {
    ...joinedErrors([first.errors, second.errors]),
    value: first.errors.value + second.errors.value,
  };
  return { before: first.figures, after: second.figures, errors };
}
