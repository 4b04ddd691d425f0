/** Layouts from public bug reports and from brokers' and vendors' files. Right values by scipy and QuantLib. */
import { checkReadCase, type ReadCase } from "../../reference/cases";
import CASES from "../../reference/real-tables.json";
import { BLANKS } from "../support";

test.each(CASES as ReadCase[])("$name", (reference) => {
  const hasBlanks = JSON.stringify(reference.args).includes('""');
  for (const blank of hasBlanks ? BLANKS : [""]) checkReadCase(reference, blank);
});
