import fc from "fast-check";
import { evaluateFormula } from "../../../src/cells/formula/evaluate";
import { cells } from "../../../src/cells/index";
import { callOf, quote, typedArgument } from "../../../src/taskpane/formulas/call";
import { callToLoad, guardLocalNames, loadCall } from "../../../src/taskpane/formulas/load";
import { checkSetTerms, checkTrade } from "../../../src/taskpane/formulas/requests";
import { PAPER_TRADE } from "../../../src/taskpane/state/state";
import { retyped } from "../../../src/taskpane/state/trade-kinds";

const evaluate = (text) => evaluateFormula(text, async (name, args) => cells[name](...args));
const callFor = (changes) => callOf("TOTAL", checkTrade({ ...PAPER_TRADE, ...changes }).request!);
const faultsOf = (changes) => checkTrade({ ...PAPER_TRADE, ...changes }).faults;

const SWAP = { type: "payer swap", S: "3.2%", K: "3%", T: "3", sigma: "90bp" };
const TRADES = [
  {},
  { type: "put", quantity: "-3", T: "18M", sigma: "0.3", lambdaB: "", RB: "" },
  { S: "12,5", r: "300bp", lambdaC: "150%", dividend: "1%", hedge: "perfect" },
  { csa: "two-way", thresholdC: "none", sX: "1,2%", method: "fd", dx: "2^-5" },
  { T: "2028-03-15", asOf: "2026-03-15", type: "forward" },
  { lambdaCForm: "curve", lambdaCCurve: "1Y 2%\n\n3Y; 4%" },
  { lambdaBForm: "quotes", lambdaBQuotes: "Tenor\tSpread (bp)\n5Y\t160\n1Y\t60" },
  { rForm: "curve", rCurve: "1Y 0\n5Y 3.5%", sigmaForm: "quotes", sigmaQuotes: "1Y 20%\n2Y 25%" },
  { rForm: "quotes", rQuotes: "1Y 2%\n5Y 3%", lambdaCForm: "quotes", lambdaCQuotes: "5Y 90bp" },
  { ...SWAP, S: "25%", K: "24%", r: "25%", start: "-0.3", fixing: "23%", payments: "6M" },
  { ...SWAP, S: "", rForm: "curve", rCurve: "time; EUR; EUR 6M\n1Y; 2%; 2.2%", index: "EUR 6M" },
  { ...SWAP, sigmaForm: "quotes", sigmaQuotes: "expiry swapTerm vol\n1Y 2Y 95 bp\n2Y 1Y 90 bp" },
];

test("the paper's call is written with nothing that it does not need", () => {
  expect(callFor({ mpor: "20", paths: "", dx: "0.1" }).formula).toBe(
    "=XVA.TOTAL(12,15,2,25%,3%,5%,40%,2%,40%)",
  );
});

test.each(TRADES)(
  "the formula gives what the pane computes, and loads back to it: %j",
  async (changes) => {
    const { args, formula } = callFor(changes);
    const shown = cells.TOTAL(...args);
    expect((await evaluate(formula)) as number).toBeCloseTo(shown, 14);
    const { terms, settings, complaint } = await loadCall(callToLoad(formula)!, evaluate);
    expect(complaint).toBeUndefined();
    expect(
      cells.TOTAL(...callOf("TOTAL", checkTrade({ ...terms, ...settings }).request!).args),
    ).toBeCloseTo(shown, 12);
  },
);

test.each(["1Y 2,5%", "1Y,2,5%", "1Y, 2,5%", "1Y ; 2,5%"])(
  "a curve's row may be typed as %s",
  (lambdaCCurve) => {
    expect(callFor({ lambdaCForm: "curve", lambdaCCurve }).args[5]).toEqual([["1Y", "2,5%"]]);
  },
);

test("CDS quotes may be by date, counted from the valuation date", () => {
  const total = (lambdaCQuotes) =>
    cells.TOTAL(...callFor({ lambdaCForm: "quotes", lambdaCQuotes, asOf: "2026-01-01" }).args);
  expect(total("2027-01-01 60bp\n2028-01-01 90bp")).toBeCloseTo(total("1Y 60bp\n2Y 90bp"), 12);
});

test("a term that the type has no use for is not sent", () => {
  const terms = { dividend: "1%", start: "1", swapTerm: "2Y" };
  expect(callFor(terms).args.at(-1)).toBe("dividend=1%");
  expect(callFor({ ...terms, ...SWAP }).args.at(-1)).toBe("start=1");
  expect(callFor({ ...terms, ...SWAP, type: "payer swaption" }).args.at(-1)).toBe("swapTerm=2Y");
  const { request } = checkSetTerms({ ...PAPER_TRADE, ...terms });
  expect(request!.options).toEqual({ start: "1", swapTerm: "2Y" });
});

test("a swap and an option each keep their own terms through a change of type", () => {
  const retype = (fields, type) => ({ ...fields, ...retyped(fields, type) });
  const swap = { ...retype({ ...PAPER_TRADE, S: "13" }, "payer swap"), K: "4%" };
  expect(faultsOf(swap)).toEqual({});
  expect(faultsOf(retype(swap, "receiver swaption"))).toEqual({});
  expect(retype(swap, "put")).toMatchObject({ S: "13", K: "15", sigma: "25%", quantity: "1" });
  expect(retype(retype(swap, "put"), "receiver swap")).toMatchObject({ K: "4%", sigma: "90bp" });
});

test("a benchmark's currency is that of the par quotes too, so a quoted swap is at par", () => {
  const quotes = { rForm: "quotes", rQuotes: "1Y 2%\n3Y 3%", index: "SOFR" };
  expect(callFor({ ...SWAP, ...quotes, S: "" }).args[0]).toBeCloseTo(0.03, 12);
});

test.each([
  [{ rForm: "curve", rCurve: "time EUR 6M\n1Y 2%" }, "r", /put ; between/],
  [{ rForm: "quotes", rQuotes: "1Y 2%\n1Y 3%" }, "r", /row 2/],
  [{ sigmaForm: "quotes", sigmaQuotes: "1Y 40%\n2Y 10%" }, "sigma", /negative variance/],
  [{ ...SWAP, sigma: "25%" }, "sigma", /lognormal/],
  [{ ...SWAP, S: "", start: "-0.5", T: "2.5" }, "fixing", /fixing/],
  [{ ...SWAP, index: "SOFR; sX=1%" }, "index", /cannot hold/],
])("%j is a fault of its own field alone", (changes, key, message) => {
  expect(faultsOf(changes)).toEqual({ [key]: expect.stringMatching(message) });
});

test("every wrong field is named at once", () => {
  const faults = faultsOf({ S: "abc", sigma: "25", RB: "", csa: "delayed", mpor: "-1" });
  expect(Object.keys(faults).sort()).toEqual(["RB", "S", "mpor", "sigma"]);
  expect(faults.sigma).toMatch(/25% or 0.25/);
});

test("a field cannot hold a second option", () => {
  expect(faultsOf({ sX: "1%; dividend=5%" })).toEqual({
    sX: expect.stringMatching(/not a number/),
  });
});

test("a fault in CDS quotes is put on the field that has it", () => {
  const quotes = { lambdaCForm: "quotes", lambdaCQuotes: "1Y 500bp\n2Y 100bp" };
  expect(Object.keys(faultsOf(quotes))).toEqual(["lambdaC"]);
  expect(Object.keys(faultsOf({ ...quotes, lambdaCQuotes: "1Y 60bp", RC: "x" }))).toEqual(["RC"]);
});

test("whatever is typed stays one constant in the formula", async () => {
  const number = fc.stringMatching(/^-?[\d.]{1,6}(e-?\d)?%?$/);
  await fc.assert(
    fc.asyncProperty(fc.oneof(fc.string({ minLength: 1 }), number), async (text) => {
      const { source, value } = typedArgument(text)!;
      const read = await evaluate(`=${source}`);
      if (typeof value === "string") expect(read).toBe(text);
      else
        expect(Math.abs((read as number) - (value as number))).toBeLessThanOrEqual(
          3e-16 * Math.abs(value as number),
        );
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("text longer than Excel allows in one constant is joined from several", async () => {
  const source = quote('a"'.repeat(200));
  expect(source.split("&")).toHaveLength(2);
  expect(await evaluate(source)).toBe('a"'.repeat(200));
});

test("loading says when the cell refuses what the pane would accept", async () => {
  const loaded = await loadCall(
    callToLoad('=XVA.CVA(12,15,2,25%,3%,5%,40%,,,,,,,"mpor=20")')!,
    evaluate,
  );
  expect(loaded.complaint).toMatch(/csa is blank/);
});

test("a name inside LET is never mistaken for the workbook's", async () => {
  const formula = "=LET(Spot,13,XVA.CVA(Spot,15,2,25%,3%,5%,40%))";
  await expect(
    loadCall(
      callToLoad(formula)!,
      guardLocalNames(formula, async () => 12),
    ),
  ).rejects.toThrow(/name Spot inside LET/);
});
