/** Positional arguments by name. */
import { CellError } from "../values/cell-error";
import { type ArgumentName, argumentNames, FUNCTION_NAMES, type FunctionName } from "../signatures";
import { isEmpty } from "../values/grid";

/** Every argument that the function takes is present, if only as `undefined`. */
export type Arguments = Partial<Record<ArgumentName, unknown>>;

const NAMES = new Map(FUNCTION_NAMES.map((name) => [name, argumentNames(name)]));

/** Filling a copy of one of these is quicker than growing an object key by key. */
const BLANKS = new Map(
  [...NAMES].map(([name, names]) => [name, Object.fromEntries(names.map((key) => [key, null]))]),
);

export function nameArguments(name: FunctionName, args: readonly unknown[]): Arguments {
  const names = NAMES.get(name)!;
  if (args.length > names.length && !args.slice(names.length).every(isEmpty)) {
    throw new CellError(`${name} takes ${names.length} arguments, but was given ${args.length}.`);
  }
  const named: Arguments = { ...BLANKS.get(name) };
  for (let i = 0; i < names.length; i++) named[names[i]] = args[i];
  return named;
}

export function listArguments(name: FunctionName, named: Arguments): unknown[] {
  return NAMES.get(name)!.map((argument) => named[argument] ?? null);
}
