/** Each counterparty's credit, as the arguments `lambdaC` and `RC` of its sets. */
import type { Arguments } from "../requests/arguments";
import { numberColumn, yearsColumn } from "../tables/column-values";
import { curveFromQuotes } from "../tables/curve";
import { readSpreads } from "../tables/quotes";
import { atRow, cellsOf, only, type Table } from "../tables/table";
import { pillarsOf } from "../tables/term-table";
import { HAZARD, RECOVERY } from "../values/bounds";
import { badValue, CellError, show } from "../values/cell-error";
import { isFilled } from "../values/grid";
import { hasUnit, RATES_ARE_DECIMALS } from "../values/number";
import type { Entry } from "./counterparties";

export interface Credit {
  /** A flat hazard, or rows of end time and hazard. */
  lambdaC: number | number[][];
  RC: number;
}

const LONE_TENOR = 5;

/** The view in which only the rows that fill a column count. */
export function filledIn(table: Table, column: string): Table {
  const cells = cellsOf(table, column);
  return only(table, (i) => isFilled(cells[i]));
}

/** A term may stand on one of an entry's rows, or be the same on several. */
export function statedOnce<Value>(
  table: Table,
  column: string,
  rows: number[],
  values: Value[],
): Value | undefined {
  const cells = cellsOf(table, column);
  const [first, ...rest] = rows.filter((i) => isFilled(cells[i]));
  const other = rest.find((i) => values[i] !== values[first]);
  if (other === undefined) return values[first];
  const complaint = `, but row ${table.rowNumbers[first]} has ${show(cells[first])} for the same set. Make them agree.`;
  throw atRow(table, other, badValue(column, cells[other], complaint));
}

function missing(table: Table, i: number, columns: string[]): unknown {
  const what = columns.filter((column) => table.columns.has(column)).join(" or ");
  const complaint = columns.some((column) => cellsOf(table, column)[i] === 0)
    ? `${what} is 0, which could be zero or a blank cell. Fill it in, or type the text "0" (as '0) for zero.`
    : `${what} is blank, but it needs a number.`;
  return atRow(table, i, new CellError(complaint));
}

/** Whole columns are read, so that every counterparty's numbers and dates are read alike. */
export function creditReader(
  table: Table,
  args: Arguments,
  asOf?: number,
): (entry: Entry) => Credit {
  const recoveries = numberColumn(filledIn(table, "recovery"), "recovery", RECOVERY, "zero");
  const hazards = numberColumn(filledIn(table, "hazard"), "hazard", HAZARD, "zero", 1);
  const spreads = readSpreads(filledIn(table, "spread"), "spread", false);
  const tenors = table.columns.has("tenor")
    ? yearsColumn(filledIn(table, "tenor"), "tenor", asOf, "refused")
    : [];
  const [tenorCells, hazardCells, spreadCells] = ["tenor", "hazard", "spread"].map((column) =>
    cellsOf(table, column),
  );

  /** The rows as a table of their own, with the user's row numbers. */
  function curveOf(rows: number[], figure: string, values: number[]): number[][] {
    const own: Table = {
      ...table,
      columns: new Map(["tenor", figure].map((name) => [name, table.columns.get(name)!])),
      rows: rows.map((i) => table.rows[i]),
      rowNumbers: rows.map((i) => table.rowNumbers[i]),
      excused: [],
    };
    const ends = rows.map((i) => (isFilled(tenorCells[i]) ? tenors[i] : LONE_TENOR));
    const terms = pillarsOf(
      own,
      ends,
      rows.map((i) => values[i]),
    );
    return terms.map(({ end, value, row }) => [end, value, rows[row]]);
  }

  function fromSpreads(rows: number[], recovery: number): number[][] {
    const terms = curveOf(rows, "spread", spreads);
    // From 100% up, a spread must carry its unit.
    const quotes = terms.map(([tenor, spread]) => [tenor, spread < 1 ? spread : `${spread}e2%`]);
    try {
      const curve = curveFromQuotes({
        ...args,
        quotes: [["tenor", "spread"], ...quotes],
        recovery,
      });
      return curve.map(({ end, rate }) => [end, rate]);
    } catch (error) {
      if (!(error instanceof CellError) || error.argument === "r") throw error;
      const [place = "", line = 2] = /^quotes row (\d+): /.exec(error.message) ?? [];
      throw atRow(
        table,
        terms[Number(line) - 2][2],
        new CellError(error.message.slice(place.length)),
      );
    }
  }

  function fromHazards(rows: number[]): Credit["lambdaC"] {
    const [i] = rows;
    if (isFilled(tenorCells[i]))
      return curveOf(rows, "hazard", hazards).map((term) => term.slice(0, 2));
    if (hazards[i] <= 1) return hazards[i];
    if (hasUnit(hazardCells[i]) || table.columns.get("hazard")!.unit) return [[1, hazards[i]]];
    const complaint = `, or ${show(100 * hazards[i])}% a year. ${RATES_ARE_DECIMALS} Above 100%, type it as text, such as "150%".`;
    throw atRow(table, i, badValue("hazard", hazardCells[i], complaint));
  }

  return ({ rows }) => {
    const undated = rows.find((i) => !isFilled(tenorCells[i]));
    if (rows.length > 1 && undated !== undefined) {
      const other = table.rowNumbers[rows.find((i) => i !== undated)!];
      const cure = "Keep one, or give each a netting set, or a tenor to make a curve.";
      const name = cellsOf(table, "counterparty")[undated];
      throw atRow(table, undated, badValue("counterparty", name, `, as in row ${other}. ${cure}`));
    }
    const RC = statedOnce(table, "recovery", rows, recoveries);
    if (RC === undefined) throw missing(table, rows[0], ["recovery"]);
    const quoted = rows.filter((i) => isFilled(spreadCells[i]));
    const rated = rows.find((i) => isFilled(hazardCells[i]));
    if (rated === undefined) {
      if (quoted.length === 0) throw missing(table, rows[0], ["hazard", "spread"]);
      return { lambdaC: fromSpreads(quoted, RC), RC };
    }
    if (quoted.length > 0) {
      const complaint = ", but the same set has a hazard too. Keep one of the two.";
      throw atRow(table, quoted[0], badValue("spread", spreadCells[quoted[0]], complaint));
    }
    const blank = rows.find((i) => !isFilled(hazardCells[i]));
    if (blank !== undefined) throw missing(table, blank, ["hazard"]);
    return { lambdaC: fromHazards(rows), RC };
  };
}
