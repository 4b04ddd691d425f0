/**
 * A CSV file as rows of text. The cell functions read numbers and dates from text, so nothing is
 * converted here: an id such as 007 stays whole, and 0 is not taken for a blank cell.
 */
import Papa from "papaparse";
import { isEmpty, widthOf } from "../cells/values/grid";
import { isNumeric } from "../cells/values/number";
import { type DecimalMark, settleNumbers } from "./decimal-mark";
import { decodeText } from "./decode";
import { checkFileSize, checkTableSize } from "./limits";

/** What to assume where a file does not show it. */
export interface CsvOptions {
  /** A label that `TextDecoder` knows, such as windows-1250. */
  encoding?: string;
  decimal?: DecimalMark;
}

export interface Csv {
  /** All of one length. A blank is "". */
  rows: string[][];
  assumedCodePage: boolean;
}

/** A tie goes to the earlier one, since a comma is the likeliest to be part of a field. */
const DELIMITERS = ["\t", ";", "|", ","];
const DECLARED_DELIMITER = /^"?sep=(.)"?[\t;,]*\n/i;
const SAMPLE_LENGTH = 2 ** 16;

function split(text: string, delimiter: string): Papa.ParseResult<string[]> {
  return Papa.parse<string[]>(text, { delimiter, newline: "\n" });
}

/** The right delimiter gives the most fields that are numbers, or are free of the other ones. */
function delimiterOf(text: string): string {
  const scores = DELIMITERS.map((delimiter) => {
    const fields = split(text.slice(0, SAMPLE_LENGTH), delimiter).data.flat();
    return fields.filter((field) => !/[\t;|,"]/.test(field.trim()) || isNumeric(field)).length;
  });
  const best = DELIMITERS[scores.indexOf(Math.max(...scores))];
  // A file of one column has no delimiter, and so shows nothing about its numbers.
  return text.includes(best) ? best : ",";
}

function countOf(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** Undoes the two ways to keep a field as text in a spreadsheet: ="007", and '=A1 as we write it. */
function unguarded(field: string): string {
  return /^="([^"]*)"$/.exec(field)?.[1] ?? field.replace(/^'(?=[=+\-@\t\n])/, "");
}

/** An unquoted 1,000 is two fields, and would be read as 1. It shows as a row that is too long. */
function checkRowLengths(rows: string[][], delimiter: string, name: string): void {
  const isHeader = (row: string[]): boolean =>
    row.filter((field) => !isEmpty(field)).length > 1 && !row.some(isNumeric);
  const width = widthOf(rows.slice(0, 100).filter(isHeader));
  if (width === 0) return;
  // Some programs end every row but the header with a delimiter.
  const someFit = rows.some((row) => row.length === width && !isHeader(row));
  const at = rows.findIndex(
    (row) =>
      row.length > width &&
      (!row.slice(width).every(isEmpty) || (someFit && /\d,\d/.test(row.join(delimiter)))) &&
      row.some(isNumeric),
  );
  if (at < 0) return;
  throw new Error(
    `${name} row ${at + 1} has ${rows[at].length} fields, but the header has ${width}. Give each ` +
      `column a heading, and put quotes round a field that holds ${JSON.stringify(delimiter)}.`,
  );
}

/** `name` is what a message calls the file. */
export function readCsv(bytes: Uint8Array, name: string, options: CsvOptions = {}): Csv {
  checkFileSize(bytes.length, name);
  const decoded = decodeText(bytes, name, options.encoding);
  checkTableSize(Math.max(countOf("\n", decoded.text), countOf("\r", decoded.text)), 0, name);
  // Old Windows programs end a file with Ctrl+Z.
  const whole = decoded.text.replace(/\r\r\n|\r\n?/g, "\n").replaceAll("\x1a", "");
  const [declaration = "", declared] = DECLARED_DELIMITER.exec(whole) ?? [];
  const text = whole.slice(declaration.length);
  const delimiter = declared ?? delimiterOf(text);
  checkTableSize(0, countOf(delimiter, text), name);

  const { data, errors } = split(text, delimiter);
  if (errors.length > 0) {
    const cure = 'Close it, and write a quote within a field as "".';
    throw new Error(`${name} row ${(errors[0].row ?? 0) + 1} has an unmatched quote. ${cure}`);
  }
  while (data.at(-1)?.every(isEmpty)) data.pop();
  if (data.length === 0) throw new Error(`${name} is empty.`);
  const width = widthOf(data);
  checkTableSize(data.length, data.length * width, name);
  checkRowLengths(data, delimiter, name);
  const rows = data.map((row) => Array.from({ length: width }, (_, j) => unguarded(row[j] ?? "")));
  settleNumbers(rows, name, options.decimal, delimiter);
  return { rows, assumedCodePage: decoded.assumedCodePage };
}
