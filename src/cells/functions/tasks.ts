import type { Task } from "../../engine/math/task";

export function* mapTask<From, To>(task: Task<From>, convert: (result: From) => To): Task<To> {
  return convert(yield* task);
}

export function* finished<Result>(result: Result): Task<Result> {
  return result;
}
