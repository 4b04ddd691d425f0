/** The three tables of a netting set, from the sheet, from pasted text or from an example. */
import { isNumeric } from "../../cells/values/number";
import { tableArgument, typedArgument, type Argument, type Request } from "../formulas/call";
import { tableFields } from "../formulas/curve-inputs";
import { optionsIn } from "../formulas/requests";
import { fromClipboardText, toPastedText } from "../sheets/clipboard-text";
import { CORPORATE_BOOK, OPTIONS_BOOK, type ExampleBook } from "../sheets/example-book";
import { typed, type Fields } from "../state/state";
import { readRangeField } from "./read-field";

export type SetSource = "corporate" | "example" | "pasted" | "ranges";

export const TABLES = ["trades", "market", "correlation"] as const;

export type TableName = (typeof TABLES)[number];

export const EXAMPLE_BOOKS: Partial<Record<SetSource, ExampleBook>> = {
  corporate: CORPORATE_BOOK,
  example: OPTIONS_BOOK,
};

/** The fields as they apply to a source. An example needs no swap terms, and may bring its own rates. */
export function fieldsFor(source: SetSource, fields: Fields): Fields {
  const book = EXAMPLE_BOOKS[source];
  if (!book) return fields;
  const unused = [...optionsIn("swap").map(({ key }) => key), "ignore"].map((key) => [key, ""]);
  const rates = book.rates && {
    ...tableFields("r", toPastedText(book.rates.curves)),
    currency: book.rates.currency,
  };
  return { ...fields, ...Object.fromEntries(unused), ...rates };
}

/** Past this, a pasted table is named in a formula rather than spelled out. */
const MOST_SPELLED_CHARACTERS = 2000;

export function tableKey(source: SetSource, name: TableName): string {
  return source === "ranges" ? `${name}Range` : name;
}

export async function readSet(
  source: SetSource,
  fields: Fields,
): Promise<{ args: Request["args"]; warnings: string[] }> {
  const args: Request["args"] = {};
  const warnings: string[] = [];
  const book = EXAMPLE_BOOKS[source];
  for (const name of TABLES) {
    const text = typed(fields, name);
    if (book) {
      args[name] = spelled(
        name,
        book[name].map((row) => row.map(String)),
      );
    } else if (source === "ranges") {
      const table = await readRangeField(fields, name);
      args[name] = table.argument;
      warnings.push(...table.warnings);
    } else if (text === "" || isNumeric(text)) {
      args[name] = typedArgument(text);
    } else {
      args[name] = spelled(name, fromClipboardText(fields[name]));
    }
  }
  return { args, warnings };
}

/** Every cell stays text, as it was pasted, so that an id such as 007 keeps its zeros. */
function spelled(name: TableName, rows: string[][]): Argument {
  const { source } = tableArgument(rows);
  return { value: rows, source: source.length > MOST_SPELLED_CHARACTERS ? name : source };
}
