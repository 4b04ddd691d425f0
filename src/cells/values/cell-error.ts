/** Bad input. The message is what the cell shows: the argument, its value and the cure. */
export class CellError extends Error {
  constructor(
    message: string,
    /** The argument or option key at fault, when there is one. */
    readonly argument?: string,
  ) {
    super(message);
    this.name = "CellError";
  }
}

const LONGEST_QUOTE = 32;

/** A value as a message quotes it. Long text is cut, since Excel's tooltip is short. */
export function show(value: unknown): string {
  if (value === null || value === undefined || value === "") return "blank";
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (typeof value === "number") {
    return Number.isFinite(value) ? String(Number(value.toPrecision(15))) : "not a finite number";
  }
  if (typeof value !== "string") return Array.isArray(value) ? "a range" : "an error value";
  const letters = [...value.slice(0, 2 * LONGEST_QUOTE + 2).replace(/\p{Cc}/gu, " ")];
  return `"${letters.slice(0, LONGEST_QUOTE).join("")}${letters.length > LONGEST_QUOTE ? "…" : ""}"`;
}

/** A computed figure, to the few digits that a message needs. */
export function showRounded(value: number, digits = 3): string {
  return show(Number(value.toPrecision(digits)));
}

/** "a, b or c". */
export function listed(items: readonly string[], conjunction = "or"): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items[items.length - 1]}`;
}

/** The error for one value. `complaint` follows the value, so it starts with its punctuation. */
export function badValue(name: string, value: unknown, complaint: string): CellError {
  return new CellError(`${name} is ${show(value)}${complaint}`, name);
}

/** Says where a fault lies, as "trades row 7". Anything but a `CellError` passes unchanged. */
export function locate(error: unknown, place: string, argument: string): unknown {
  return error instanceof CellError ? new CellError(`${place}: ${error.message}`, argument) : error;
}

/** Excel cuts an error's message here. */
export const LONGEST_MESSAGE = 255;

/** A message after the name of what it is about, cut to what a cell can show. */
export function within(name: string, message: string): string {
  const whole = `${name}: ${message}`;
  return whole.length <= LONGEST_MESSAGE ? whole : `${whole.slice(0, LONGEST_MESSAGE - 1)}…`;
}
