import fc from "fast-check";
import { cells } from "../../src/cells";
import { argumentNames, FUNCTION_NAMES, type FunctionName } from "../../src/cells/signatures";
import { CSAS, METHODS, TYPES } from "../../src/cells/values/names";
import {
  ANY_CELL,
  ANY_RANGE,
  CORRELATION,
  damaged,
  MARKET,
  SEEDED,
  TRADES,
  valueOrClearError,
  withColumn,
} from "./support";

const from = (...values: unknown[]) => fc.constantFrom(...values);
const QUOTES = [1, 3, 5].map((tenor) => [tenor, 0.01]);
const COUNTERPARTIES = [
  ["counterparty", "recovery", "spread", "csa"],
  ["Alder", 0.4, 0.01, "delayed"],
];
const BLOTTER = withColumn(TRADES, "counterparty", ...TRADES.slice(1).map(() => "Alder"));
const amount = from(12, 15, 0, 1e-12, 1e12);
const hazard = from(0.05, 0, "1500%", QUOTES);
const recovery = from(0.4, 0, 1);

/** Valid values, most of them at the edge of what is valid. */
const EDGES: Record<string, fc.Arbitrary<unknown>> = {
  S: amount,
  K: amount,
  T: from(2, 0.1, 0, 1e-12, 100),
  sigma: from(0.25, 0, 1e-12, 5),
  r: from(0.03, 0, -1, 1),
  lambdaC: hazard,
  lambdaB: hazard,
  RC: recovery,
  RB: recovery,
  recovery,
  type: from(...TYPES.names),
  quantity: from(1, -1e12, 0, 1e-12),
  csa: from(...CSAS.names),
  method: from(null, null, ...METHODS.names),
  options: from(
    "",
    "sX=1%",
    "thresholdC=1; IA=-2",
    "dividend=1",
    "summary",
    "alpha=0; beta=2",
    "balance=1e12",
    "im=model; capitalCost=10%; fundingSpread=1%",
    "creditCorrelation=0.9; defaultJump=-50%",
    "closeOut=risky",
    "swapTerm=5",
  ).map((terms) => `paths=64; times=2; spots=2; ${terms}`),
  input: from("K", "sigma", "T", "lambdaC", "sX"),
  values: from([[0, 0.5]]),
  target: from(0, 1, -1e300),
  quotes: damaged(QUOTES),
  trades: fc.oneof(from(TRADES, BLOTTER, BLOTTER.slice(0, 3)), damaged(TRADES)),
  newTrades: damaged(TRADES.slice(0, 2)),
  market: fc.oneof(from(MARKET), damaged(MARKET)),
  counterparties: fc.oneof(from(COUNTERPARTIES), damaged(COUNTERPARTIES)),
  correlation: from(CORRELATION, 1, -0.5),
};

/** These price many times in one call. */
const COSTLY = ["CONVERGENCE", "SOLVE", "COMPARE", "GREEKS", "NET_GREEKS"];

function expectFitForCells(name: FunctionName, args: unknown[]) {
  const result = valueOrClearError(() => cells[name](...args)) ?? 0;
  const rows = typeof result === "number" ? [[result]] : result;
  const unfit = (cell: unknown) =>
    typeof cell !== "string" && (!Number.isFinite(cell) || Object.is(cell, -0));
  expect(rows.flat().filter(unfit)).toEqual([]);
  expect(new Set(rows.map((row) => row.length)).size).toBe(1);
}

describe.each(FUNCTION_NAMES)("%s gives finite numbers or a clear error", (name) => {
  const edges = fc.tuple(...argumentNames(name).map((argument) => EDGES[argument]));
  const numRuns = COSTLY.includes(name) ? 8 : 30;

  test("at the edges of what is valid", () => {
    fc.assert(
      fc.property(edges, (args) => expectFitForCells(name, args)),
      { seed: SEEDED.seed + FUNCTION_NAMES.indexOf(name), numRuns, endOnFailure: true },
    );
  });

  test("with anything at all as one argument", () => {
    const place = fc.nat(argumentNames(name).length - 1);
    fc.assert(
      fc.property(edges, place, fc.oneof(ANY_CELL, ANY_RANGE), (args, at, anything) =>
        expectFitForCells(
          name,
          args.map((value, i) => (i === at ? anything : value)),
        ),
      ),
      {
        seed: SEEDED.seed - FUNCTION_NAMES.indexOf(name),
        numRuns: 2 * numRuns,
        endOnFailure: true,
      },
    );
  });
});
