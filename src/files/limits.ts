/** The largest files that are read. Each limit is checked before the memory is taken. */
import { checkSize, showCount } from "../cells/values/limits";

const MEGABYTE = 2 ** 20;

export const MOST_FILE_BYTES = 64 * MEGABYTE;
export const MOST_UNZIPPED_BYTES = 256 * MEGABYTE;
/** As in a sheet of Excel. */
export const MOST_ROWS = 2 ** 20;

export function checkFileSize(bytes: number, name: string): void {
  if (bytes <= MOST_FILE_BYTES) return;
  const limit = `${MOST_FILE_BYTES / MEGABYTE} MB`;
  throw new Error(`${name} is larger than the limit of ${limit}. Split it, or drop some columns.`);
}

export function checkUnzippedSize(bytes: number, name: string): void {
  if (bytes <= MOST_UNZIPPED_BYTES) return;
  const limit = `${MOST_UNZIPPED_BYTES / MEGABYTE} MB`;
  throw new Error(`${name} unzips to more than the limit of ${limit}. Save its tables as CSV.`);
}

export function checkTableSize(rows: number, cells: number, name: string): void {
  if (rows > MOST_ROWS) {
    throw new Error(`${name} has more than the limit of ${showCount(MOST_ROWS)} rows. Split it.`);
  }
  checkSize("inputCells", cells, name);
}
