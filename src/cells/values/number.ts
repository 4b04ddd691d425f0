/** Numbers as people type them: "25%", "140bp", "1 250,5", "(300)", "2^-6". */
import { badValue, show } from "./cell-error";
import { isEmpty, single, tidy } from "./grid";

export interface Bounds {
  min: number;
  max: number;
  /** Neither end is itself valid. */
  open?: boolean;
  whole?: boolean;
  /** A decimal that people often type in percent, which earns a hint when it is too large. */
  rate?: boolean;
}

/** What a comma means in a column of numbers. */
export type Comma = "decimal" | "thousands";

export interface Spelling {
  value: number;
  /** The other reading of a spelling such as "1,000", where `value` takes the comma as decimal. */
  asThousands?: number;
  /** The other reading of a spelling such as "1.500", where the comma is the decimal mark. */
  asGrouped?: number;
  /** What this spelling shows a comma to mean. */
  comma?: Comma;
  /** It carries % or bp. */
  hasUnit: boolean;
}

const ANY_NUMBER: Bounds = { min: -Number.MAX_VALUE, max: Number.MAX_VALUE };
export const RATES_ARE_DECIMALS = "Rates are decimals: 25% or 0.25.";

const LONGEST_NUMBER = 64;
const SHAPE =
  /^([+-]?) ?(?:[$€£¥] ?([+-]?))?([\d.,][\d.,' ]*?)(?:e([+-]?\d{1,3}))? ?(%|bps?|basis points?)?[$€£¥]?(-?)$/i;
/** The commonest spelling in a file. With three decimals it could be a grouped one. */
const PLAIN_DECIMAL = /^-?\d{1,20}\.(\d\d?|\d{4,20})$/;
const MAY_BE_GROUPED = /[.,]\d{3}(?!\d)/;
const GROUPED =
  /^([1-9]\d{0,2}([,.' ])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:([.,])(\d*))?$/;

/** The digits of a number with a point for its decimal mark, and what they show about commas. */
function plainDigits(body: string): { digits: string; comma?: Comma | "either" } | undefined {
  if (/^\d+$/.test(body)) return { digits: body };
  if (/^(\d+\.\d*|\.\d+)$/.test(body)) return { digits: body, comma: "thousands" };
  if (/^\d*,\d+$/.test(body)) {
    const comma = /^[1-9]\d{0,2},\d{3}$/.test(body) ? "either" : "decimal";
    return { digits: body.replace(",", "."), comma };
  }
  const [, whole, separator = ",", mark, fraction = ""] = GROUPED.exec(body) ?? [];
  if (whole === undefined || separator === mark) return undefined;
  const digits = `${whole.replace(/\D/g, "")}.${fraction}`;
  if (separator === "," || mark === ".") return { digits, comma: "thousands" };
  return separator === "." || mark === "," ? { digits, comma: "decimal" } : { digits };
}

/** How a text reads as a number, if it does. */
export function spellingOf(typed: string): Spelling | undefined {
  if (/^-?\d{1,15}$/.test(typed)) return { value: Number(typed), hasUnit: false };
  if (PLAIN_DECIMAL.test(typed))
    return { value: Number(typed), comma: "thousands", hasUnit: false };
  const text = tidy(typed);
  if (text.length > LONGEST_NUMBER) return undefined;
  const power = /^(\d+)\^([+-]?\d+)$/.exec(text);
  if (power) return { value: Number(power[1]) ** Number(power[2]), hasUnit: false };
  const bracketed = /^([$€£¥]?) ?\( ?(.*?) ?\)(%?)$/.exec(text);
  const match = SHAPE.exec(bracketed ? `-${bracketed.slice(1).join("")}` : text);
  if (!match) return undefined;
  const [, before, within = "", body, exponent = "0", unit, after] = match;
  const sign = before + within + after;
  const plain = plainDigits(body);
  if (!plain || sign.length > 1) return undefined;
  // Moving the exponent, where dividing would round twice, makes "1.2%" exactly 0.012.
  const shift = Number(exponent) - (unit === undefined ? 0 : unit === "%" ? 2 : 4);
  const value = Number(`${sign}${plain.digits}e${shift}`);
  const hasUnit = unit !== undefined;
  if (!hasUnit && exponent === "0" && /^[1-9]\d{0,2}\.\d{3}$/.test(body)) {
    return { value, asGrouped: Number(`${sign}${plain.digits}e3`), hasUnit };
  }
  return plain.comma === "either"
    ? { value, asThousands: Number(`${sign}${plain.digits}e${shift + 3}`), hasUnit }
    : { value, comma: plain.comma, hasUnit };
}

/** A number, or text that spells one. */
export function isNumeric(cell: unknown): boolean {
  return typeof cell === "number" || (typeof cell === "string" && spellingOf(cell) !== undefined);
}

export function hasUnit(cell: unknown): boolean {
  return typeof cell === "string" && spellingOf(cell)?.hasUnit === true;
}

/**
 * What a comma means in a column, when its cells agree on that. Where they are silent, the first
 * of the `others` that is not settles it.
 */
export function commaOf(
  cells: readonly unknown[],
  ...others: (() => unknown[])[]
): Comma | undefined {
  const spellingsIn = (list: readonly unknown[]): Spelling[] =>
    list.flatMap(
      (cell) => (typeof cell === "string" && /[.,]/.test(cell) && spellingOf(cell)) || [],
    );
  if (!cells.some((cell) => typeof cell === "string" && MAY_BE_GROUPED.test(cell)))
    return undefined;
  const own = spellingsIn(cells);
  if (!own.some(({ asThousands, asGrouped }) => asThousands ?? asGrouped)) return undefined;
  for (const other of [undefined, ...others]) {
    const meanings = new Set(
      (other ? spellingsIn(other()) : own).flatMap(({ comma }) => comma ?? []),
    );
    if (meanings.size > 0) return meanings.size === 1 ? [...meanings][0] : undefined;
  }
  return own.some(({ asGrouped }) => asGrouped) ? "thousands" : undefined;
}

export function inBounds(value: number, { min, max, open, whole }: Bounds): boolean {
  if (whole && !Number.isInteger(value)) return false;
  return open ? value > min && value < max : value >= min && value <= max;
}

function showBound(bound: number): string {
  return Math.abs(bound) >= 1e12 ? bound.toExponential().replace("+", "") : show(bound);
}

/** Bounds in words: "from 0 to 5". */
export function describeBounds({ min, max, open, whole }: Bounds): string {
  if (open) return `above ${showBound(min)} and below ${showBound(max)}`;
  return `${whole ? "a whole number " : ""}from ${showBound(min)} to ${showBound(max)}`;
}

/** Checks a number that was read from `typed`. */
export function checkBounds(value: number, typed: unknown, name: string, bounds: Bounds): number {
  // Adding 0 turns −0 into 0.
  if (inBounds(value, bounds)) return value + 0;
  const hint = bounds.rate && Math.abs(value) > bounds.max ? ` ${RATES_ARE_DECIMALS}` : "";
  throw badValue(name, typed, `, but it must be ${describeBounds(bounds)}.${hint}`);
}

function numberIn(cell: unknown, name: string, comma: Comma | undefined): number {
  if (typeof cell === "number") return cell;
  if (isEmpty(cell)) throw badValue(name, null, ", but it needs a number.");
  const spelling = typeof cell === "string" ? spellingOf(cell) : undefined;
  if (!spelling) throw badValue(name, cell, ", which is not a number. Write it as 1250.5 or 25%.");
  const { value, asThousands, asGrouped } = spelling;
  if (asGrouped !== undefined && comma === "decimal") return asGrouped;
  if (asThousands === undefined || comma === "decimal") return value;
  if (comma === "thousands") return asThousands;
  const readings = `${show(asThousands)} or ${show(value)}`;
  throw badValue(name, cell, `, which could be ${readings}. Write the one that you mean.`);
}

/** Reads one number, or throws a `CellError` that calls it `name`. */
export function readNumber(
  typed: unknown,
  name: string,
  bounds: Bounds = ANY_NUMBER,
  comma?: Comma,
): number {
  if (typeof typed === "number" && inBounds(typed, bounds)) return typed + 0;
  const cell = single(typed, name);
  const value = numberIn(cell, name, comma);
  if (!Number.isFinite(value)) throw badValue(name, cell, ". Give an ordinary number.");
  return checkBounds(value, cell, name, bounds);
}
