/** The tables of a portfolio, from the sheet, from CSV files or from the example. */

import type { CsvOptions } from "../../files/read-csv";
import { AmbiguousNumber } from "../../files/decimal-mark";
import { checkFileSize } from "../../files/limits";
import { typedArgument, type Request } from "../formulas/call";
import { capitalised } from "../labels";
import { typed, type Fields } from "../state/state";
import type { TableRead } from "../workbook/read-table";
import { readRangeField } from "./read-field";

export type PortfolioSource = "example" | "ranges" | "files";

export const PORTFOLIO_TABLES = [
  "trades",
  "counterparties",
  "market",
  "curves",
  "correlation",
] as const;

export type PortfolioTable = (typeof PORTFOLIO_TABLES)[number];
export type Files = Partial<Record<PortfolioTable, File>>;

async function bytesOf(file: File): Promise<Uint8Array> {
  checkFileSize(file.size, file.name);
  const bytes = await file.arrayBuffer().catch((cause: unknown) => {
    throw new Error(`${file.name} has changed or moved since it was chosen. Choose it again.`, {
      cause,
    });
  });
  return new Uint8Array(bytes);
}

async function fromFile(
  file: File | undefined,
  name: string,
  options: CsvOptions,
): Promise<TableRead> {
  if (!file) return { warnings: [] };
  const { readCsv } = await import(/* webpackChunkName: "csv" */ "../../files/read-csv");
  try {
    const { rows, assumedCodePage } = readCsv(await bytesOf(file), file.name, options);
    const warning = `${file.name} was read as Windows-1252. If its names look wrong, save it as CSV UTF-8.`;
    return {
      argument: { value: rows, source: capitalised(name) },
      warnings: assumedCodePage ? [warning] : [],
    };
  } catch (error) {
    if (!(error instanceof AmbiguousNumber)) throw error;
    throw new Error(`${error.complaint} Choose its decimal mark, under the files.`, {
      cause: error,
    });
  }
}

async function exampleFiles(): Promise<Files> {
  const { EXAMPLE_FILES } = await import(/* webpackChunkName: "csv" */ "../sheets/example-files");
  return EXAMPLE_FILES;
}

/** A table of curves takes the place of the flat rate, and a matrix that of one correlation. */
export async function readPortfolioTables(
  source: PortfolioSource,
  fields: Fields,
  chosenFiles: Files,
): Promise<{ args: Request["args"]; warnings: string[] }> {
  const files = source === "example" ? await exampleFiles() : chosenFiles;
  const decimal =
    source === "files"
      ? (["point", "comma"] as const).find((mark) => mark === fields.decimal)
      : undefined;
  const args: Request["args"] = {};
  const warnings: string[] = [];
  if (source === "files") args.correlation = typedArgument(typed(fields, "correlation"));
  for (const name of PORTFOLIO_TABLES) {
    const found =
      source === "ranges"
        ? await readRangeField(fields, name)
        : await fromFile(files[name], name, { decimal });
    if (found.argument) args[name === "curves" ? "r" : name] = found.argument;
    warnings.push(...found.warnings);
  }
  return { args, warnings };
}
