import { inWorkbook } from "./session";

/** 1 January 2000, counted from 1904. */
const MILLENNIUM_FROM_1904 = 35_064;

let lastAnswer = false;

/** The API has no such property, but its DATE follows the workbook's date system. */
export async function countsFrom1904(): Promise<boolean> {
  try {
    lastAnswer = await inWorkbook(async (context) => {
      const date = context.workbook.functions.date(2000, 1, 1).load("value");
      await context.sync();
      return date.value === MILLENNIUM_FROM_1904;
    });
  } catch {
    // Excel answers nothing while a cell is being edited, and the date system seldom changes.
  }
  return lastAnswer;
}
