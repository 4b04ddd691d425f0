import { messageOf } from "../format";
import { blockAddress, splitAddress } from "../formulas/address";
import { loadInParts, SHAPE } from "./read-range";
import { activeCell, inWorkbook, supports } from "./session";

export interface FormulaCell {
  sheet: string;
  /** In A1 style, without the sheet. */
  cell: string;
  formula: string;
  value: unknown;
}

export interface FormulaChange {
  sheet: string;
  cell: string;
  from: string;
  to: string;
}

const MOST_CELLS = 100_000;
const CONTENTS = "formulas, values";
/** Excel on the web limits a request to 5 MB. A character is at most three bytes. */
const CHARACTERS_AT_A_TIME = 1_000_000;
/** What office.js sends with each cell, besides its formula. */
const CHARACTERS_OF_A_CELL = 1000;

export function activeFormula(): Promise<FormulaCell | undefined> {
  return inWorkbook(async (context) => {
    let cell = activeCell(context);
    if (supports("1.12")) {
      // Any cell of a spilled table stands for the formula in its corner.
      const parent = cell.getSpillParentOrNullObject();
      await context.sync();
      if (!parent.isNullObject) cell = parent;
    }
    const sheet = cell.worksheet.load("name");
    cell.load(`${SHAPE}, ${CONTENTS}`);
    await context.sync();
    return formulasIn(cell, sheet.name)[0];
  });
}

export function selectedFormulas(): Promise<FormulaCell[]> {
  return inWorkbook(async (context) => {
    const sheet = context.workbook.worksheets.getActiveWorksheet().load("name");
    const used = (await selectedAreas(context)).map((area) =>
      area.getUsedRangeOrNullObject(true).load(`${SHAPE}, cellCount`),
    );
    await context.sync();
    const areas = used.filter((area) => !area.isNullObject);
    // A count past 2³¹ is reported as −1.
    const count = areas.reduce(
      (sum, { cellCount }) => sum + (cellCount < 0 ? Infinity : cellCount),
      0,
    );
    if (count > MOST_CELLS) {
      throw new Error(`Select at most ${MOST_CELLS.toLocaleString("en-US")} cells at a time.`);
    }
    const parts: Excel.Range[] = [];
    for (const area of areas) parts.push(...(await loadInParts(sheet, area, CONTENTS)));
    const cells = parts.flatMap((part) => formulasIn(part, sheet.name));
    return [...new Map(cells.map((each) => [each.cell, each])).values()];
  });
}

async function selectedAreas(context: Excel.RequestContext): Promise<Excel.Range[]> {
  if (!supports("1.9")) return [context.workbook.getSelectedRange()];
  const areas = context.workbook.getSelectedRanges().areas.load("items/address");
  await context.sync();
  const sheet = context.workbook.worksheets.getActiveWorksheet();
  return areas.items.map(({ address }) => sheet.getRange(splitAddress(address).local));
}

function formulasIn(range: Excel.Range, sheet: string): FormulaCell[] {
  return range.formulas.flatMap((line, row) =>
    line.flatMap((formula: unknown, column) => {
      const value: unknown = range.values[row][column];
      // Text that merely looks like a formula is its own value.
      if (typeof formula !== "string" || !formula.startsWith("=") || formula === value) return [];
      const cell = blockAddress(range.rowIndex + row, range.columnIndex + column);
      return [{ sheet, cell, formula, value }];
    }),
  );
}

export interface Changed {
  /** The changes as Excel kept them. */
  made: FormulaChange[];
  /** Why Excel stopped part of the way. */
  failure?: string;
}

/** Changes the cells that still hold `from`, and no others. */
export async function changeFormulas(changes: FormulaChange[]): Promise<Changed> {
  const made: FormulaChange[] = [];
  try {
    for (const batch of batchesOf(changes)) await changeBatch(batch, made);
    return { made };
  } catch (error) {
    if (made.length === 0) throw error;
    return { made, failure: messageOf(error) };
  }
}

function batchesOf(changes: FormulaChange[]): FormulaChange[][] {
  const batches: FormulaChange[][] = [];
  let room = 0;
  for (const change of changes) {
    if (room <= 0) {
      batches.push([]);
      room = CHARACTERS_AT_A_TIME;
    }
    batches[batches.length - 1].push(change);
    room -= CHARACTERS_OF_A_CELL + Math.max(change.from.length, change.to.length);
  }
  return batches;
}

function changeBatch(changes: FormulaChange[], made: FormulaChange[]): Promise<void> {
  return inWorkbook(async (context) => {
    const { worksheets } = context.workbook;
    const formulasAt = async (cells: FormulaChange[]): Promise<string[]> => {
      const ranges = cells.map(({ sheet, cell }) =>
        worksheets.getItem(sheet).getRange(cell).load("formulas"),
      );
      await context.sync();
      return ranges.map(({ formulas }) => String(formulas[0][0]));
    };
    const before = await formulasAt(changes);
    const untouched = changes.filter(({ from }, i) => before[i] === from);
    for (const { sheet, cell, to } of untouched) {
      worksheets.getItem(sheet).getRange(cell).formulas = [[to]];
    }
    try {
      await context.sync();
    } finally {
      // A batch that fails, as at a locked cell, keeps what it wrote until then.
      const after = await formulasAt(untouched);
      const written = untouched.map((change, i) => ({ ...change, to: after[i] }));
      made.push(...written.filter(({ from, to }) => to !== from));
    }
  });
}

/** The selected cells or, when there is just one, the table around it. */
export function selectedTable(): Promise<string> {
  return inWorkbook(async (context) => {
    const selected = context.workbook.getSelectedRange().load("address, cellCount");
    await context.sync();
    if (selected.cellCount !== 1 || !supports("1.7")) return selected.address;
    const region = selected.getSurroundingRegion().load("address");
    await context.sync();
    return region.address;
  });
}
