/** The tables that `eval` is given as files, which a formula calls by name. */
import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import type { CellValue } from "../cells/signatures";
import { listed } from "../cells/values/cell-error";
import { nameKey } from "../cells/values/choices";
import { filledColumns } from "../cells/values/grid";
import { settleNumbers } from "../files/decimal-mark";
import { startsWith } from "../files/decode";
import { checkFileSize, MOST_FILE_BYTES } from "../files/limits";
import type { CsvOptions } from "../files/read-csv";
import { fileError } from "./file-error";
import { printable } from "./print";
import type { Sheets } from "./xlsx/workbook";

type Rows = CellValue[][];

export interface Sources extends CsvOptions {
  /** Each table's name and path. */
  tables: [string, string][];
  workbook?: string;
}

const ZIP = [0x50, 0x4b, 0x03, 0x04];
/** The container of an .xls file, and of any workbook that has a password. */
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

/** A pipe has no size to ask for, so it is the reading that stops at the limit. */
async function readBytes(path: string): Promise<Buffer> {
  const stream = createReadStream(path, { end: MOST_FILE_BYTES, highWaterMark: 2 ** 20 });
  const bytes = await buffer(stream).catch((error) => {
    throw fileError("read", path, error);
  });
  checkFileSize(bytes.length, path);
  if (!startsWith(bytes, COMPOUND_FILE)) return bytes;
  throw new Error(`${path} is an .xls file, or has a password. Save it as plain xlsx or CSV.`);
}

async function sheetsIn(bytes: Buffer, path: string): Promise<Sheets> {
  const { openWorkbook } = await import(/* webpackChunkName: "read-xlsx" */ "./xlsx/workbook");
  return openWorkbook(bytes, path);
}

/** A sheet "My trades" answers to My_trades, unless another is called just that. */
function findSheet(sheets: Sheets, name: string): (() => Rows) | undefined {
  const alike = [...sheets.keys()].filter((title) => nameKey(title) === nameKey(name));
  const exact = alike.find((title) => title.toLowerCase() === name.toLowerCase());
  if (!exact && alike.length > 1) {
    throw new Error(`${name} could be the sheet ${listed(alike)}. Rename one.`);
  }
  return sheets.get(exact ?? alike[0]);
}

/** The one sheet that is not empty, or the one table beside sheets of notes. */
function loneSheet(sheets: Sheets, name: string, path: string): Rows {
  const filled = [...sheets.values()].map((read) => read()).filter((rows) => rows.length > 0);
  if (filled.length <= 1) return filled[0] ?? [];
  const tables = filled.filter((rows) => filledColumns(rows).length > 1);
  if (tables.length === 1) return tables[0];
  const titles = listed([...sheets.keys()], "and");
  throw new Error(`${path} has no sheet ${name}. Name the table after one of ${titles}.`);
}

/** A sheet may hold its numbers as text, as after an import from CSV. */
function tableOf(rows: Rows, place: string, { decimal }: CsvOptions): Rows {
  if (rows.length === 0) throw new Error(`${place} is empty.`);
  settleNumbers(rows, place, decimal);
  return rows;
}

/** The content tells a workbook from a CSV file, whatever the file is called. */
async function readTable(name: string, path: string, options: CsvOptions): Promise<Rows> {
  const bytes = await readBytes(path);
  if (startsWith(bytes, ZIP)) {
    const sheets = await sheetsIn(bytes, path);
    return tableOf(findSheet(sheets, name)?.() ?? loneSheet(sheets, name, path), path, options);
  }
  const { readCsv } = await import(/* webpackChunkName: "read-csv" */ "../files/read-csv");
  const { rows, assumedCodePage } = readCsv(bytes, path, options);
  if (assumedCodePage) {
    console.error(printable(`${path} was read as Windows-1252. If it is not, give --encoding.`));
  }
  return rows;
}

/** Gives the function that finds a table by its name, in any case. A `--table` hides a sheet. */
export async function openTables(sources: Sources): Promise<(name: string) => Rows> {
  const { tables, workbook } = sources;
  const known = new Map<string, Rows>();
  for (const [name, path] of tables) {
    known.set(name.toLowerCase(), await readTable(name, path, sources));
  }
  const sheets: Sheets =
    workbook === undefined ? new Map() : await sheetsIn(await readBytes(workbook), workbook);
  return (name) => {
    const key = name.toLowerCase();
    const read = known.has(key) ? undefined : findSheet(sheets, name);
    if (read) known.set(key, tableOf(read(), `${workbook} sheet ${name}`, sources));
    if (known.has(key)) return known.get(key)!;
    const titles = [...sheets.keys()].map((title) => title.replace(/[ -]/g, "_"));
    const names = [...tables.map(([table]) => table), ...titles];
    const cure =
      names.length > 0
        ? `The tables are ${listed(names, "and")}.`
        : 'Give it with --table NAME=FILE, or type its value: a number, "text" or {1,2;3,4}.';
    throw new Error(`"${name}" is not the name of a table. ${cure}`);
  };
}
