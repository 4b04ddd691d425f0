/** Each set's `csa` and options: those of its own row, over those that the formula gives for all. */
import { numberColumn, unknownUnit } from "../tables/column-values";
import { isStated } from "../tables/judge";
import { atRow, cellsOf, only, readColumn, type Table } from "../tables/table";
import { timeUnitOf } from "../tables/units";
import { badValue } from "../values/cell-error";
import { findChoice, readChoice } from "../values/choices";
import { CSAS } from "../values/names";
import { isNumeric } from "../values/number";
import {
  leavesUnset,
  type OptionKey,
  OPTIONS,
  type OptionSpec,
  type ParsedOptions,
  readOption,
} from "../values/options";
import { type Entry, SET_OPTIONS } from "./counterparties";
import { filledIn, statedOnce } from "./credit";

export interface Contract {
  csa: string | undefined;
  options: ParsedOptions;
  /** The options for which the set's own row has a numeric 0, which may be a blank cell. */
  zeros: OptionKey[];
}

const COLLATERAL_KEYS = OPTIONS.filter(({ group }) => group === "collateral").map(({ key }) => key);

export function ambiguousZero(table: Table, { rows }: Entry, key: string): unknown {
  const cure = `Fill it in, or type the text "0" (as '0) for zero.`;
  return atRow(table, rows[0], badValue(key, 0, `, which could be zero or a blank cell. ${cure}`));
}

function optionColumn(table: Table, spec: OptionSpec): unknown[] {
  const { key, bounds, unit } = spec;
  const heading = table.columns.get(key)!;
  const period = heading.unit === "" ? undefined : timeUnitOf(heading);
  if (
    unit === "business days" &&
    heading.unit &&
    (!period?.endsWith("days") || /calendar/.test(heading.unit))
  )
    throw unknownUnit(table, key, "Give business days");
  const cells = cellsOf(table, key);
  const filled = filledIn(table, key);
  const numeric = only(filled, (i) => isNumeric(cells[i]));
  const numbers = bounds && numberColumn(numeric, key, bounds, "zero");
  return readColumn(filled, key, undefined, (cell, i) =>
    numbers && isNumeric(cell) ? numbers[i] : readOption(spec, cell),
  );
}

/** `entries` are those that have trades. */
export function contractReader(
  table: Table,
  entries: Entry[],
  shared: ParsedOptions,
): (entry: Entry) => Contract {
  const names = readColumn(table, "csa", undefined, (cell) =>
    isStated(cell) ? readChoice(cell, "csa", CSAS) : findChoice(cell, CSAS),
  );
  const csas = new Map(
    entries.map((entry) => [entry, statedOnce(table, "csa", entry.rows, names)]),
  );
  const secured = new Set(entries.flatMap((entry) => (csas.get(entry) ? entry.rows : [])));
  const columns = SET_OPTIONS.filter(({ key }) => table.columns.has(key)).map((spec) => {
    const cells = cellsOf(table, spec.key);
    // Without an agreement, a dash or "n/a" under one of its terms says only that.
    const applies = (i: number): boolean =>
      spec.group !== "collateral" || isStated(cells[i]) || (secured.has(i) && names[i] !== "none");
    const view = only(table, applies);
    const values = optionColumn(view, spec).map((value, i) =>
      view.excused[i] ? undefined : value,
    );
    return { spec, cells, values };
  });

  return (entry) => {
    const csa = csas.get(entry);
    const options: Partial<Record<OptionKey, unknown>> = { ...shared };
    // Terms for all are for those with an agreement. If none has one, they are refused as in a set.
    if (!csa && secured.size > 0) for (const key of COLLATERAL_KEYS) delete options[key];
    const [zeros, own]: OptionKey[][] = [[], []];
    for (const { spec, cells, values } of columns) {
      const { key, group } = spec;
      if (group === "collateral" && csa === "none") continue;
      const value = statedOnce(table, key, entry.rows, values);
      if (value !== undefined) {
        options[key] = value;
        own.push(key);
      } else if (entry.rows.some((i) => cells[i] === 0) && !leavesUnset(spec, 0)) {
        if (group === "collateral" && !csa) continue;
        if ((options[key] ?? 0) !== 0) throw ambiguousZero(table, entry, key);
        if (key in options) continue;
        options[key] = 0;
        zeros.push(key);
      }
    }
    const inherited = (shared.zeros ?? []).filter((key) => key in options && !own.includes(key));
    return {
      csa,
      options: { ...(options as ParsedOptions), zeros: [...inherited, ...zeros] },
      zeros,
    };
  };
}
