/** `eval --out`: writes a result to a CSV or xlsx file. */
import { randomUUID } from "node:crypto";
import { accessSync, constants, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname } from "node:path";
import type { CellValue } from "../cells/signatures";
import { fileError } from "./file-error";
import { UsageError } from "./usage-error";

type Rows = CellValue[][];

/** A column is wide enough for a number in Excel's General format, and for text within reason. */
const COLUMN_WIDTH = { least: 14, most: 50 };

async function csvOf(rows: Rows): Promise<string> {
  const { writeCsv } = await import(/* webpackChunkName: "write-csv" */ "../files/write-csv");
  return writeCsv(rows);
}

/** Text is stored as text, so none of it can become a formula. */
async function xlsxOf(rows: Rows): Promise<Buffer> {
  const { default: writeXlsx } = await import(
    /* webpackChunkName: "write-xlsx" */ "write-excel-file/node"
  );
  const columns = rows[0].map((_, j) => {
    const longest = rows.reduce(
      (most, { [j]: cell }) => Math.max(most, typeof cell === "string" ? cell.length + 2 : 0),
      COLUMN_WIDTH.least,
    );
    return { width: Math.min(longest, COLUMN_WIDTH.most) };
  });
  return writeXlsx(rows, { sheet: "Result", columns }).toBuffer();
}

const FORMATS: Record<string, ((rows: Rows) => Promise<string | Buffer>) | undefined> = {
  ".csv": csvOf,
  ".xlsx": xlsxOf,
};

function checkDestination(path: string, force: boolean, inputs: string[]): void {
  const identify = (file: string): string | undefined => {
    const found = statSync(file, { throwIfNoEntry: false, bigint: true });
    return found && `${found.dev} ${found.ino}`;
  };
  const existing = identify(path);
  if (existing && inputs.some((input) => identify(input) === existing)) {
    throw new Error(`${path} is an input, and would be lost. Give --out another file.`);
  }
  if (existing && !force) throw fileError("write", path, { code: "EEXIST" });
  try {
    accessSync(dirname(path), constants.W_OK);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** The old file stays whole until the new one is. */
function replaceFile(path: string, content: string | Buffer): void {
  const draft = `${path}.${randomUUID()}.tmp`;
  try {
    writeFileSync(draft, content, { mode: statSync(path, { throwIfNoEntry: false })?.mode });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Checks `path` before a long run is spent on it, and gives the function that writes there. */
export function openOutput(
  path: string,
  force: boolean,
  inputs: string[],
): (rows: Rows) => Promise<void> {
  const encode = FORMATS[extname(path).toLowerCase()];
  if (!encode) throw new UsageError(`--out is "${path}", but it must end in .csv or .xlsx.`);
  checkDestination(path, force, inputs);
  return async (rows) => {
    const content = await encode(rows);
    try {
      if (force) replaceFile(path, content);
      else writeFileSync(path, content, { flag: "wx" });
    } catch (error) {
      throw fileError("write", path, error);
    }
  };
}
