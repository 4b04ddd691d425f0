/** The three tables of a netting set, from the sheet, from pasted text or from the example. */
import { isNumeric } from "../../cells/values/number";
import { tableArgument, typedArgument, type Argument, type Request } from "../formulas/call";
import { fromClipboardText } from "../sheets/clipboard-text";
import { EXAMPLE_CORRELATION, EXAMPLE_MARKET, EXAMPLE_TRADES } from "../sheets/example-book";
import { typed, type Fields } from "../state/state";
import { readTable } from "../workbook/read-table";
import { callInPane } from "./load-cell";

export type Source = "example" | "pasted" | "ranges";

export const TABLES = ["trades", "market", "correlation"] as const;

export type TableName = (typeof TABLES)[number];

const EXAMPLE = {
  trades: EXAMPLE_TRADES,
  market: EXAMPLE_MARKET,
  correlation: EXAMPLE_CORRELATION,
};

/** Past this, a pasted table is named in a formula rather than spelled out. */
const MOST_SPELLED_CHARACTERS = 2000;

export function tableKey(source: Source, name: TableName): string {
  return source === "ranges" ? `${name}Range` : name;
}

export async function readSet(
  source: Source,
  fields: Fields,
): Promise<{ args: Request["args"]; warnings: string[] }> {
  const args: Request["args"] = {};
  const warnings: string[] = [];
  for (const name of TABLES) {
    const key = tableKey(source, name);
    const text = typed(fields, key).replace(/^=/, "");
    if (source === "example") {
      args[name] = spelled(
        name,
        EXAMPLE[name].map((row) => row.map(String)),
      );
    } else if (text === "" || (name === "correlation" && isNumeric(text))) {
      args[name] = typedArgument(text);
    } else if (source === "pasted") {
      args[name] = spelled(name, fromClipboardText(fields[key]));
    } else {
      const table = await readTable(text, name, callInPane);
      args[name] = table.argument;
      warnings.push(...table.warnings);
    }
  }
  return { args, warnings };
}

/** Every cell stays text, as it was pasted, so that an id such as 007 keeps its zeros. */
function spelled(name: TableName, rows: string[][]): Argument {
  const { source } = tableArgument(rows);
  return { value: rows, source: source.length > MOST_SPELLED_CHARACTERS ? name : source };
}
