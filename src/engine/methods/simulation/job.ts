import type { JobOpener, Task } from "../../math/task";
import { Refusal } from "../../refusal";
import type { ExposureRequest } from "../tables";
import { allocationBlocks } from "./allocation";
import { BLOCKS, priceBlocks } from "./integral";
import type { Plan } from "./plan";
import { profileBlocks } from "./profile";
import { setupOf } from "./setup";

export type Job = { plan: Plan; paths: number } & (
  { kind: "price" | "allocation" } | { kind: "profile"; request: ExposureRequest }
);

export const openSimulation: JobOpener = function* (data) {
  const job = data as Job;
  const setup = yield* setupOf(job.plan);
  if (job.kind === "profile") return profileBlocks(setup, job.paths, job.request);
  return (job.kind === "price" ? priceBlocks : allocationBlocks)(setup, job.paths);
};

export function* runBlocks(job: Job): Task<Float64Array[]> {
  const blocks = (yield { job, count: BLOCKS })!;
  if (!blocks.every((block) => block.every(Number.isFinite)))
    throw new Refusal({ kind: "overflow" });
  return blocks;
}

/** The blocks added up in their own order, so the digits do not depend on who computed them. */
export function* sumOfBlocks(job: Job): Task<Float64Array> {
  const blocks = yield* runBlocks(job);
  return blocks.reduce((total, block) => total.map((sum, i) => sum + block[i]));
}
