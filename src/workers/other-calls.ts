/** Every call but those for one trade's figures: tables, netting sets and portfolios. */
import { sha256 } from "@noble/hashes/sha2";

import { cellTask } from "../cells/functions/catalog";
import { type SetJob, setTask } from "../cells/portfolio/price-set";
import type { FunctionName } from "../cells/signatures";
import type { Part, Task } from "../engine/math/task";
import type { PartRequest } from "./protocol";
import { ONE_SET, type PackedCall } from "./request";

/** JSON has no Infinity, which ends a flat curve and stands for a threshold of none. */
function spellInfinity(_: string, value: unknown): unknown {
  return typeof value === "number" && !Number.isFinite(value) ? { spelt: String(value) } : value;
}

function readInfinity(_: string, value: { spelt?: string } | null): unknown {
  return value?.spelt === undefined ? value : Number(value.spelt);
}

export function encodePart({ name, job }: Part): PartRequest {
  const request = JSON.stringify([
    ONE_SET,
    [JSON.stringify(job, spellInfinity)],
  ] satisfies PackedCall);
  return { name, request, key: String.fromCharCode(...sha256(request)) };
}

export function open(name: FunctionName | typeof ONE_SET, args: unknown[]): Task<unknown> {
  return name === ONE_SET
    ? setTask(JSON.parse(args[0] as string, readInfinity) as SetJob)
    : cellTask(name, args);
}
