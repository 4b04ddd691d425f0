import fc from "fast-check";
import { callOf } from "../../../src/taskpane/formulas/call";
import { checkTrade } from "../../../src/taskpane/formulas/requests";
import { DEFAULT_STATE } from "../../../src/taskpane/state/state";
import { restore, serialize } from "../../../src/taskpane/state/stored";
import version1 from "../fixtures/state-version-1.json";

test("a workbook with nothing stored gets the paper's call", () => {
  expect(restore(null)).toEqual({ state: DEFAULT_STATE });
});

test("version 1 still means the same trade", () => {
  const { state, obstacle } = restore(JSON.stringify(version1));
  expect(obstacle).toBeUndefined();
  expect(JSON.parse(serialize(state))).toEqual({ ...version1, portfolio: DEFAULT_STATE.portfolio });
  expect(callOf("TOTAL", checkTrade({ ...state.trade, ...state.method }).request!).formula).toBe(
    '=XVA.TOTAL(50,55,"18M",30%,2%,XVA.HAZARD_CURVE({"1Y","60bp";"5Y","160bp"},40%,2%),40%,' +
      '{1,0.01;3,0.02},35%,"put",-100,"delayed","heat","sX=1.2%; mpor=20; tolerance=1e-5")',
  );
});

test("a section that is missing takes its defaults", () => {
  const { state } = restore('{"version":1,"price":{"function":"DVA"}}');
  expect(state).toEqual({ ...DEFAULT_STATE, price: { function: "DVA" } });
});

test("a newer version is reported and not read", () => {
  expect(restore(JSON.stringify({ ...version1, version: 2 }))).toEqual({
    state: DEFAULT_STATE,
    obstacle: "newer",
  });
});

test.each([
  "",
  "{",
  "null",
  "[1]",
  "{}",
  '{"version":"1"}',
  '{"version":0}',
  '{"version":1,"trade":[]}',
  '{"version":1,"trade":{"S":12}}',
  7,
])("%j is reported as damaged", (stored) =>
  expect(restore(stored)).toEqual({ state: DEFAULT_STATE, obstacle: "damaged" }),
);

test("any text in any field gives either a request or a fault", () => {
  const keys = [
    ...Object.keys({ ...version1.trade, ...version1.method }),
    "lambdaC",
    "mta",
    "asOf",
    "hedge",
  ];
  const text = fc.oneof(
    fc.string(),
    fc.constantFrom("curve", "quotes", "0", "1,000", "5%", "constructor", "1;sX=1"),
  );
  fc.assert(
    fc.property(fc.dictionary(fc.constantFrom(...keys), text, { maxKeys: 4 }), (changes) => {
      const { request, faults } = checkTrade({ ...DEFAULT_STATE.trade, ...changes });
      expect(request === undefined).toBe(Object.keys(faults).length > 0);
      expect(faults[""]).toBeUndefined();
    }),
    { seed: 1, numRuns: 500 },
  );
});
