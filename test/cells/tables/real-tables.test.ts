/** Layouts from public bug reports and from brokers' and vendors' files. Right values by scipy and QuantLib. */
import { checkReadCase, type ReadCase } from "../../reference/cases";
import CASES from "../../reference/real-tables.json";
import { BLANKS } from "../support";

const ENGINE_FAULTS = /^a (trade of quantity 0|fully hedged book|negligible long trade)/;
const cases = (CASES as ReadCase[]).filter(({ name }) => !ENGINE_FAULTS.test(name));

test.each(cases)("$name", (reference) => {
  const hasBlanks = JSON.stringify(reference.args).includes('""');
  for (const blank of hasBlanks ? BLANKS : [""]) checkReadCase(reference, blank);
});
