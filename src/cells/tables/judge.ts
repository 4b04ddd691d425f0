/** Applies the rules in the table of meanings, and the checks that several tables share. */
import { CellError, LONGEST_MESSAGE, show } from "../values/cell-error";
import { nameKey, wordsOf } from "../values/choices";
import { isFilled } from "../values/grid";
import { spellingOf } from "../values/number";
import { NOT_APPLICABLE } from "../values/wording";
import type { Heading } from "./header";
import { columnsMeaning, type Meaning, type MeaningName, MEANINGS, type Scope } from "./meanings";
import { atRow, countedCells, countedRows, note, once, type Table } from "./table";
import { divisorIn, multipleOf, timeUnitOf } from "./units";

function withCure(complaint: string, cure: string, { text }: Heading, room: number): string {
  const full = `${complaint}. ${cure}, or add the option ignore=${text}.`;
  return full.length <= room
    ? full
    : `${complaint}. ${cure}, or use the option ignore.`.slice(0, room);
}

/** The error for one cell of an extra column. `what` says what the cell is. */
export function refusal(
  table: Table,
  i: number,
  heading: Heading,
  what: string,
  cure: string,
): unknown {
  const complaint = `${show(heading.text)} is ${show(table.rows[i][heading.index])}, ${what}`;
  const place = (atRow(table, i, new CellError("")) as CellError).message;
  return new CellError(
    place + withCure(complaint, cure, heading, LONGEST_MESSAGE - place.length),
    table.name,
  );
}

/** Whether a cell says anything: "n/a", "none" and a dash do not. */
export function isStated(cell: unknown): boolean {
  if (typeof cell === "number") return cell !== 0;
  return isFilled(cell) && (cell === "%" || !NOT_APPLICABLE.test(wordsOf(cell)));
}

/** The rows that count and state something in a column. */
export function statedRows(table: Table, { index }: Heading): number[] {
  const states = once(isStated);
  return countedRows(table).filter((i) => states(table.rows[i][index]));
}

/** A cell's number, for a column that is compared and not priced. */
export function looseNumber(cell: unknown): number | undefined {
  const spelling = typeof cell === "string" ? spellingOf(cell) : undefined;
  const value = spelling ? (spelling.asThousands ?? spelling.value) : cell;
  return typeof value === "number" && Number.isFinite(value) ? value : undefined;
}

export function isNear(x: number, y: number, tolerance = 1e-9): boolean {
  return Math.abs(x - y) <= tolerance * Math.max(Math.abs(x), Math.abs(y));
}

export function moreThanOne(
  table: Table,
  heading: Heading,
  what: string,
  two: unknown[],
  cure: string,
): CellError {
  const complaint = `${table.name} has more than one ${what}: ${show(heading.text)} holds ${show(two[0])} and ${show(two[1])}`;
  return new CellError(withCure(complaint, cure, heading, LONGEST_MESSAGE), table.name);
}

/** One spelling of each different name among the cells. */
export function namesAmong(cells: readonly unknown[]): unknown[] {
  const keyOf = (cell: unknown): string =>
    nameKey(typeof cell === "object" ? "" : String(cell)).replace(/[.,]/g, "");
  const names = new Map([...new Set(cells)].map((cell) => [keyOf(cell), cell]));
  for (const blank of ["", "n/a", "#n/a"]) names.delete(blank);
  return [...names.values()];
}

/** A vendor gives each tenor of one curve its own ticker, as "ACME CDS 5Y" or "CACM1U5". */
function isOneForEachTenor(cells: unknown[]): boolean {
  const stems = cells.map((cell) =>
    wordsOf(cell).replace(/\d+ ?(y(ears?|rs?)?|m(onths?|o)?)\b|\d+/g, ""),
  );
  return new Set(cells).size === cells.length && new Set(stems).size === 1;
}

/** Tables of one kind are judged together, as a book and the trades to be added to it are. */
export function judge(kind: Scope, ...tables: Table[]): void {
  for (const [name, { tables: kinds, rule }] of Object.entries<Meaning>(MEANINGS)) {
    if (!rule || !kinds.includes(kind)) continue;
    const earlier = new Map<string, unknown[]>();
    for (const table of tables) {
      const headings = columnsMeaning(table, name as MeaningName);
      for (const heading of headings) {
        if ("single" in rule) {
          const alone = tables.every(
            (other) => columnsMeaning(other, name as MeaningName).length < 2,
          );
          const key = alone ? "" : heading.key;
          const cells = [...(earlier.get(key) ?? []), ...countedCells(table, heading)];
          earlier.set(key, cells);
          const names = namesAmong(cells);
          if (names.length < 2 || (kind !== "trades" && isOneForEachTenor(cells))) continue;
          throw moreThanOne(table, heading, rule.single, names, rule.cure);
        }
        const applies = once((cell) => !("when" in rule) || rule.when!.test(wordsOf(cell)));
        for (const i of statedRows(table, heading)) {
          if ("note" in rule) note(table, i, `${heading.text} ${rule.note}`);
          else if (applies(table.rows[i][heading.index])) {
            throw refusal(table, i, heading, rule.refuse, rule.cure);
          }
        }
      }
    }
  }
}

/** Refuses a column of recoveries, or of losses given default, that contradicts the argument. */
export function checkRecovery(table: Table, recovery: number, argument: string): void {
  for (const name of ["recovery", "lossGivenDefault"] as const) {
    const expected = name === "recovery" ? recovery : 1 - recovery;
    for (const heading of columnsMeaning(table, name)) {
      for (const i of statedRows(table, heading)) {
        const given = looseNumber(table.rows[i][heading.index]) ?? expected;
        if ([given, given / 100].some((x) => Math.abs(x - expected) < 5e-4)) continue;
        throw refusal(
          table,
          i,
          heading,
          `but ${argument} is ${show(recovery)}`,
          "Make the two recovery rates agree",
        );
      }
    }
  }
}

/** A column that gives the unit of another, as "Months" or "bp", counts as part of its heading. */
export function applyUnitColumns(table: Table, time: string, figure: string): void {
  for (const heading of columnsMeaning(table, "unit")) {
    const names = namesAmong(
      countedCells(table, heading).filter((cell) => typeof cell === "string"),
    );
    const columnOf = (cell: unknown): string | undefined => {
      const said = { text: "", unit: String(cell).toLowerCase() };
      const ofTime = !/qty|quantity|scale/.test(heading.words) && !/^(mm|mn)$/.test(said.unit);
      if (ofTime && (timeUnitOf(said) ?? "years") !== "years") return time;
      const scales = divisorIn(said.unit) !== 1 || (multipleOf(said) ?? 1) !== 1;
      return scales || /^lots?$|^contracts?$/.test(said.unit) ? figure : undefined;
    };
    const column = names.map(columnOf).find(Boolean);
    if (!column) continue;
    if (names.length > 1)
      throw moreThanOne(table, heading, "unit", names, "Write each beside its number, as 18M");
    const target = table.columns.get(column);
    if (target) target.unit ||= String(names[0]).toLowerCase();
    table.used.add(heading);
  }
}
