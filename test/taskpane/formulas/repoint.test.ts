import fc from "fast-check";
import { findXvaCalls, parseFormula } from "../../../src/cells/formula/parse";
import { evaluateNode } from "../../../src/cells/formula/evaluate";
import { parseOptions } from "../../../src/cells/values/options";
import { callsToRepoint, repoint } from "../../../src/taskpane/formulas/repoint";

const SHEET = {
  A1: 0.012,
  A2: "sX=1%; mpor=20",
  A3: "sX=1%; seed=3",
  A4: "1000; sX=1%",
  A5: null,
  "B1:C3": [
    ["sX", 0.01],
    [null, null],
    ["mpor", 20],
  ],
  "B1:D2": [
    ["sX", "mpor", "alpha"],
    [0.01, 20, 0.5],
  ],
  "E1:F2": [
    ["sX", 0.01],
    ["paths", 1000],
  ],
  "G1:H2": [
    ["Key", "Value"],
    ["sX", 0.01],
  ],
  XVA_OPTIONS: "paths=4096; seed=7; tolerance=1e-3",
};

const evaluate = (text) =>
  evaluateNode(
    parseFormula(text),
    async () => 0,
    async (node: any) => SHEET[node.source],
  );
const HEAD = '=XVA.CVA(12,15,2,25%,3%,5%,40%,2%,40%,"put",1,"delayed",';
const withOptions = (options) => `${HEAD}"mc",${options})`;

test.each([
  [
    "=XVA.CVA(12,15,2,25%,3%,5%,40%)",
    "=XVA.CVA(12,15,2,25%,3%,5%,40%,,,,,,XVA_METHOD,XVA_OPTIONS)",
  ],
  [`${HEAD}"fd")`, `${HEAD}XVA_METHOD,XVA_OPTIONS)`],
  [`${HEAD})`, `${HEAD}XVA_METHOD,XVA_OPTIONS)`],
  [`${HEAD},)`, `${HEAD}XVA_METHOD,XVA_OPTIONS)`],
  ["=XVA.FD_GRID(1,2,3,4,5,6,7)", "=XVA.FD_GRID(1,2,3,4,5,6,7,,,,,,XVA_OPTIONS)"],
  ["=xva.net_exposure(T,M,3%)", "=xva.net_exposure(T,M,3%,,,XVA_METHOD,XVA_OPTIONS)"],
  [
    '=IF(A1="XVA.CVA(",XVA.PRICE(1,2,3,4,5), -XVA.EXPOSURE(1,2,3,4,XVA.DVA(1,2,3,4,5,6,7)))',
    '=IF(A1="XVA.CVA(",XVA.PRICE(1,2,3,4,5), -XVA.EXPOSURE(1,2,3,4,XVA.DVA(1,2,3,4,5,6,7,,,,,,XVA_METHOD,XVA_OPTIONS),,,,XVA_METHOD,XVA_OPTIONS))',
  ],
])("%s takes the block's names", async (from, to) => {
  expect(await repoint(from, evaluate)).toBe(to);
  expect(await repoint(to, evaluate)).toBe(to);
});

test.each([
  ['"sX=1.2%"', '"sX=1.2%;"&XVA_OPTIONS'],
  ['"paths=1e5; seed=2"', "XVA_OPTIONS"],
  ['"Num Paths=1e5; sX=1.2%; tol=1e-3; mpor=20"', '" sX=1.2%; mpor=20;"&XVA_OPTIONS'],
  ['"seed=2, sX=1,2%"', '"sX=1,2%;"&XVA_OPTIONS'],
  ['"vary=paths; times=4"', '"vary=paths; times=4;"&XVA_OPTIONS'],
  ['{"sX",0.01;"paths",100}', '"sX=0.01;"&XVA_OPTIONS'],
  ['"sX="&A1&"; paths="&1000', '"sX="&A1&";"&XVA_OPTIONS'],
  ['"seed=2;"&XVA_OPTIONS&";sX=1%"', '"sX=1%;"&XVA_OPTIONS'],
  ["A2", 'A2&";"&XVA_OPTIONS'],
  ["A5", 'A5&";"&XVA_OPTIONS'],
])("the options %s become %s", async (from, to) => {
  const pointed = await repoint(withOptions(from), evaluate);
  expect(pointed).toBe(`${HEAD}XVA_METHOD,${to})`);
  expect(await repoint(pointed, evaluate)).toBe(pointed);
});

test.each([
  ["B1:C3", "0,1", "0,2"],
  ["B1:D2", "1,0", "2,0"],
])("the range %s stays live", async (range, keys, values) => {
  const [key, value] = [keys, values].map((line) => `INDEX(${range},${line})`);
  expect(await repoint(withOptions(range), evaluate)).toBe(
    `${HEAD}XVA_METHOD,TEXTJOIN(";",TRUE,IF(${key}="","",${key}&"="&${value}))&";"&XVA_OPTIONS)`,
  );
});

test.each([
  ["A3", /takes seed from other cells/],
  ["E1:F2", /takes paths from other cells/],
  ['"paths="&A4', /sX cannot be told apart/],
  ["G1:H2", /not just keys and values/],
  ['"pahts=3"', /Did you mean "paths"/],
])("the options %s are refused with the reason", async (options, reason) => {
  await expect(repoint(withOptions(options), evaluate)).rejects.toThrow(reason);
});

test("the result always holds the formula's own terms and the block's settings, each once", async () => {
  const terms = { sX: 0.01, mpor: 20, thresholdC: 5, dividend: 0.02, times: 4 };
  const settings = { paths: 100, seed: 2, tolerance: 0.01, dx: 0.5 };
  const entries = fc.shuffledSubarray(Object.entries({ ...terms, ...settings }), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(
      entries,
      fc.constantFrom(";", "; ", ", ", ';"&"'),
      async (given, separator) => {
        const text = `"${given.map(([key, value]) => `${key}=${value}`).join(separator)}"`;
        const [call] = findXvaCalls(await repoint(withOptions(text), evaluate));
        expect(parseOptions(await evaluate(call.args[13].source))).toEqual({
          ...Object.fromEntries(given.filter(([key]) => key in terms)),
          ...parseOptions(SHEET.XVA_OPTIONS),
        });
      },
    ),
    { seed: 1, numRuns: 200 },
  );
});

test("a call that has no method is left as it is, also inside one that has", async () => {
  const curve = "XVA.ZERO_CURVE(A1:B4)";
  expect(callsToRepoint(`=XVA.NET_TRADES(T,M,${curve})&XVA.SWAP_RATE(5,3%)`)).toEqual([]);
  expect(await repoint(`=XVA.NET_EXPOSURE(T,M,${curve})`, async () => "")).toBe(
    `=XVA.NET_EXPOSURE(T,M,${curve},,,XVA_METHOD,XVA_OPTIONS)`,
  );
});
