import { findChoice, nameKey, readChoice } from "../../../src/cells/values/choices";
import {
  ARGUMENT_SYNONYMS,
  CSAS,
  isSwapType,
  METHODS,
  TYPES,
} from "../../../src/cells/values/names";
import { OPTIONS } from "../../../src/cells/values/options";
import { METHOD_NAMES } from "../../../src/engine/methods/method";
import { AGREEMENTS } from "../../../src/engine/collateral/agreement";
import { PAYOFFS } from "../../../src/engine/products/claim";
import { BLANKS, messageOf } from "../support";

test.each([
  ["C", TYPES, "call"],
  [" PUT ", TYPES, "put"],
  ["Digital_Call", TYPES, "digital call"],
  ["binary\u00a0put", TYPES, "digital put"],
  ["Two Way", CSAS, "two-way"],
  ["one\u2013way", CSAS, "one-way"],
  ["Monte Carlo", METHODS, "mc"],
  ["quasi monte-carlo", METHODS, "qmc"],
  ["Finite Differences", METHODS, "fd"],
  ["closed-form", METHODS, "closed"],
])("finds %j", (typed, choices, name) => {
  expect(findChoice<string>(typed, choices)).toBe(name);
});

test("offers every name that the engine has", () => {
  expect(TYPES.names.filter((name) => !isSwapType(name))).toEqual([
    ...PAYOFFS,
    "american call",
    "american put",
  ]);
  expect(CSAS.names).toEqual(Object.keys(AGREEMENTS));
  expect(METHODS.names).toEqual(["auto", ...METHOD_NAMES]);
});

test("no spelling names two inputs", () => {
  const inputs = [
    ...Object.entries(ARGUMENT_SYNONYMS),
    ...OPTIONS.map(({ key, synonyms }) => [key, synonyms] as const),
  ];
  const keys = inputs.flatMap(([name, synonyms]) => [name, ...synonyms].map(nameKey));
  expect(keys.filter((key, i) => keys.indexOf(key) !== i)).toEqual([]);
});

test.each(BLANKS)("takes %j for a name that was left out", (blank) => {
  expect(readChoice(blank, "type", TYPES)).toBeUndefined();
});

test.each([
  ["cal", "call"],
  ["froward", "forward"],
  ["digital pt", "digital put"],
])("suggests the nearest name to %j", (typed, name) => {
  expect(messageOf(() => readChoice(typed, "type", TYPES))).toContain(
    `type is "${typed}", which is not known. Did you mean "${name}"?`,
  );
});

test.each(["__proto__", "constructor", "digital", 3, true])("does not know %j", (typed) => {
  expect(messageOf(() => readChoice(typed, "type", TYPES))).toContain("Use call, put, forward");
});
