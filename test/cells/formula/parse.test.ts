import fc from "fast-check";
import { CellError } from "../../../src/cells/values/cell-error";
import { findXvaCalls, parseFormula } from "../../../src/cells/formula/parse";
import { evaluateFormula, evaluateNode } from "../../../src/cells/formula/evaluate";
import { messageOf, SEEDED, textFrom, valueOrClearError } from "../support";

const countArguments = async (_: string, args: unknown[]) => args.length;
const evaluate = (text: string) => evaluateFormula(text, countArguments);

// prettier-ignore
test.each<[string, unknown]>([
  ["=1+2*3", 7],
  ["(1+2)*3", 9],
  ["=10-4-3", 3],
  ["=2^3^2", 64],
  ["=-2^2", 4],
  ["=2^-2", 0.25],
  ["=25%", 0.25],
  ["=1.5e2/.5", 300],
  ['="sX="&1.2%&";"', "sX=0.012;"],
  ['="say ""hi"""', 'say "hi"'],
  ['="2"+true', 3],
  ["=1+1<=2", true],
  ["=1<>1", false],
  ['="a"="A"', true],
  ['={1,-2;"x",FALSE}', [[1, -2], ["x", false]]],
  ["={1;2}*{10,20}", [[10, 20], [20, 40]]],
  ["=-xva.cva(1,,3,)*2", -8],
  ["=XVA.CVA()", 0],
])("evaluates %s", async (text, value) => {
  expect(await evaluate(text)).toEqual(value);
});

test("passes an omitted argument as null, and one call's result to another", async () => {
  const call = jest.fn(async () => [[1, 2]]);
  await evaluateFormula('=XVA.CVA(1, , XVA.HAZARD_CURVE({1,"60bp"}))', call);
  expect(call.mock.calls).toEqual([
    ["HAZARD_CURVE", [[[1, "60bp"]]]],
    ["CVA", [1, null, [[1, 2]]]],
  ]);
});

test.each([
  ["=A1+1", '"A1" needs a workbook'],
  ["=XVA.CAV(1)", "the nearest is XVA.CVA"],
  ["=1/0", "1 / 0 has no finite value"],
  ['="a"+1', "not a number"],
  ["={1,2}+{1,2,3}", "differ in size"],
  ["=#N/A", "holds the error"],
])("says why %s has no value", async (text, message) => {
  await expect(evaluate(text)).rejects.toThrow(message);
});

test.each([
  "A1",
  "$A$1:b4",
  "A:F",
  "2:3",
  "A1#",
  "Data!A1",
  "'It''s here'!$A$1:B4",
  "[Book.xlsx]Data!A1",
  "Table1[@Spot]",
  "[@[Spot price]]",
  "Book[[#All],[A]:[B]]",
])("takes %s for one reference", (source) =>
  expect(parseFormula(`=${source}`)).toMatchObject({ kind: "reference", source }),
);

test("asks the workbook for references, names and Excel's own functions", async () => {
  const text = "=B2*rate+LOG10(C3)";
  const asked: string[] = [];
  const value = await evaluateNode(
    parseFormula(text),
    countArguments,
    async ({ kind, start, end }) => {
      return asked.push(`${kind} ${text.slice(start, end)}`);
    },
  );
  expect(asked).toEqual(["reference B2", "name rate", "call LOG10(C3)"]);
  expect(value).toBe(5);
});

test("finds each call of ours, with the source of its arguments", () => {
  const text = '=IF(A1>0, -@XVA.CVA( B1*(1+2%),,"a,b)"&XVA_OPTIONS), _xldudf_XVA_PRICE({1,2}))';
  const calls = findXvaCalls(text);
  expect(calls.map(({ name, args }) => [name, ...args.map(({ source }) => source)])).toEqual([
    ["CVA", "B1*(1+2%)", "", '"a,b)"&XVA_OPTIONS'],
    ["PRICE", "{1,2}"],
  ]);
  expect(text.slice(calls[1].start, calls[1].end)).toBe("_xldudf_XVA_PRICE({1,2})");
});

test.each([
  ["=XVA.CVA(1,2", "ends at character 13, where it needs a comma or a closing bracket"],
  ["=XVA.CVA(1;2)", 'has ";2)" at character 11'],
  ['="abc', "a closing quotation mark"],
  ["={1,2;3}", "rows of equal length"],
  ["=1 2", "an operator"],
  ["", "a value"],
  [`=${"(".repeat(500)}1${")".repeat(500)}`, "the limit is 64 levels"],
  ["1+".repeat(5000), "the limit is 8,192 characters"],
])("gives the place of syntax error %#", (text, message) => {
  expect(messageOf(() => parseFormula(text))).toContain(message);
});

test("a long chain of operators is no deep tree", async () => {
  expect(await evaluate(`${"1+".repeat(4000)}1`)).toBe(4001);
});

test("any text gives a value or a clear error", async () => {
  const texts = textFrom(
    "1",
    "0",
    "2.5",
    "+",
    "-",
    "^",
    "/",
    "%",
    "&",
    "<",
    "(",
    ")",
    "{",
    "}",
    ",",
    ";",
    '"',
    "'",
    "[",
    "]",
    "!",
    ":",
    "A1",
    "XVA.CVA(",
  );
  await fc.assert(
    fc.asyncProperty(texts, async (text) => {
      if (!valueOrClearError(() => findXvaCalls(text))) return;
      const value = await evaluate(text).catch((error) => (error instanceof CellError ? 0 : NaN));
      expect(JSON.stringify(value)).not.toContain("null");
    }),
    { ...SEEDED, numRuns: 5000 },
  );
});
