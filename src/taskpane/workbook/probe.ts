/** The API cannot evaluate an expression, but it tells the value of a defined name. */
import { withSeparator } from "../formulas/edit";
import { checkedValues, readValues, type Values } from "./read-range";
import { isNotFound, requireApi } from "./session";

export async function readName(
  context: Excel.RequestContext,
  item: Excel.NamedItem,
  source: string,
): Promise<Values> {
  item.load("type, value");
  await context.sync();
  if (item.type === "Range") return readValues(context, item.getRange());
  if (item.type !== "Array") return checkedValues([[item.value]], [[item.type]], () => source);
  requireApi("1.7", `read the array ${source}`);
  const array = item.arrayValues.load("values, types");
  await context.sync();
  return checkedValues(array.values, array.types, () => source);
}

/** Defines a name for a moment, which nothing else has. `source` is what a message calls it. */
export async function askExcel(
  context: Excel.RequestContext,
  sheet: string,
  formula: string,
  source: string,
): Promise<Values> {
  const { names } = context.workbook.worksheets.getItem(sheet);
  const name = `XVA_PROBE_${crypto.getRandomValues(new Uint32Array(2)).join("_")}`;
  const define = (separator: "," | ";"): Promise<boolean> => {
    names.add(name, `=${withSeparator(formula, separator)}`);
    return context.sync().then(
      () => true,
      (error: unknown) => (isNotFound(error) ? false : Promise.reject(error)),
    );
  };
  // `names.add` may want the system's list separator, and the API does not say which that is.
  if (!(await define(",")) && !(await define(";"))) {
    throw new Error(
      `Excel would not evaluate ${source} here. Put it in a cell, and refer to that.`,
    );
  }
  try {
    return await readName(context, names.getItem(name), source);
  } finally {
    names.getItem(name).delete();
    await context.sync();
  }
}
