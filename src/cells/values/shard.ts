import { badValue } from "./cell-error";
import { tidy } from "./grid";

/** Which shard, counting from 1, and of how many. */
export function readShard(cell: unknown): [number, number] {
  const match =
    typeof cell === "string" ? /^(\d{1,9}) ?(?:\/|of) ?(\d{1,9})$/.exec(tidy(cell)) : null;
  const [index, count] = [Number(match?.[1]), Number(match?.[2])];
  if (index >= 1 && index <= count) return [index, count];
  throw badValue("shard", cell, ', but it must be text such as "3/8", from 1/8 to 8/8.');
}
