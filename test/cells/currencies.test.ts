import { nameArguments } from "../../src/cells/requests/arguments";
import { readSetRequest } from "../../src/cells/requests/set-request";
import { checkMethodsCase, checkReadCase, withBlanks } from "../reference/cases";
import cases from "../reference/currencies.json";

describe.each(cases as any[])("$name", (reference) => {
  if (reference.methods) {
    test.each(Object.keys(reference.methods))("by %s", (method) =>
      checkMethodsCase(reference, method),
    );
  } else test("is met", () => checkReadCase(reference));

  test("reads the same with blanks as 0", () => {
    if (reference.fn === "MODEL_VOLS") return checkReadCase(reference, 0);
    const [typed, desktop] = ["", 0].map(
      (blank) =>
        readSetRequest(nameArguments(reference.fn, withBlanks(reference.args, blank))).problem,
    );
    expect(desktop).toEqual(typed);
  });
});
