import fc from "fast-check";
import { constantOf, withSeparator } from "../../../src/taskpane/formulas/edit";

test("only separators and decimal points change with the list separator", () => {
  const formula = `VLOOKUP("a,1.5",'x,y'!$A$1,T[[a],[b]],{0.5,1;2,.25e3})`;
  expect(withSeparator(formula, ",")).toBe(
    `VLOOKUP("a,1.5", 'x,y'!$A$1, T[[a],[b]], {5e-1, 1;2, 25e1})`,
  );
  expect(withSeparator(formula, ";")).toBe(
    String.raw`VLOOKUP("a,1.5";'x,y'!$A$1;T[[a],[b]];{5e-1\1;2\25e1})`,
  );
});

test("a number keeps its value without a decimal point", () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-300, max: 1e300, noNaN: true }), (value) => {
      const text = withSeparator(constantOf(value), ";");
      expect([Number(text), text.includes(".")]).toEqual([value, false]);
    }),
    { seed: 1 },
  );
});
