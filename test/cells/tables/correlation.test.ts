import fc from "fast-check";
import { readSetRequest } from "../../../src/cells/requests/set-request";
import {
  ANY_CELL,
  ANY_RANGE,
  BLANKS,
  CORRELATION,
  damaged,
  failureOf,
  MARKET,
  replaceColumn,
  SEEDED,
  TRADES,
  valueOrClearError,
  withCell,
  withColumn,
} from "../support";

const read = (correlation: unknown, trades: unknown = TRADES, market: unknown = MARKET) =>
  readSetRequest({ trades, market, r: 0.03, correlation }).problem.market.correlation;

const NAMES = ["A", "B", "C"];
const onSide = (matrix: unknown[][], names: unknown[] = NAMES) =>
  matrix.map((row, i) => [names[i], ...row]);
const labelled = (matrix: unknown[][], corner: unknown = "", names: unknown[] = NAMES) => [
  [corner, ...names],
  ...onSide(matrix, names),
];

describe.each(BLANKS)("with blanks as %j", (blank) => {
  const keep = (wanted: (i: number, j: number) => boolean) =>
    CORRELATION.map((row, i) => row.map((x, j) => (wanted(i, j) ? x : blank)));
  const framed = (rows: unknown[][]) =>
    [
      rows[0].map((_, i) => (i === 0 ? "Correlations" : blank)),
      ...rows,
      rows[0].map(() => blank),
    ].map((row) => [...row, blank]);

  test.each([
    ["the full matrix", keep(() => true)],
    ["the lower triangle", keep((i, j) => j <= i)],
    ["the upper triangle", keep((i, j) => j >= i)],
  ])("%s reads the same, with or without labels and a title", (_, matrix) => {
    for (const form of [
      matrix,
      labelled(matrix, blank),
      labelled(matrix, "ρ"),
      [NAMES, ...matrix],
      onSide(matrix),
    ]) {
      expect(read(form)).toEqual(CORRELATION);
      expect(read(framed(form))).toEqual(CORRELATION);
    }
  });

  test("a triangle needs no diagonal", () => {
    expect(read(keep((i, j) => j < i))).toEqual(CORRELATION);
    expect(read(labelled(keep((i, j) => j > i)))).toEqual(CORRELATION);
  });
});

// prettier-ignore
test("labels may come in any order and case, with names that the market lacks", () => {
  const matrix = [
    [0, "c", "Z", "A", "b"],
    ["B", "10%", 0.5, "0,6", 1],
    ["Z", 0.5, 1, 0.5, 0.5],
    ["a", -0.3, 0.5, 1, 0.6],
    ["C", 1, 0.5, "\u22120.3", 0.1],
  ];
  expect(read(matrix)).toEqual(CORRELATION);
});

// prettier-ignore
test("labels may be other forms of the market's names, and pairs may be listed", () => {
  const backwards = CORRELATION.map((row) => [...row].reverse()).reverse();
  expect(read(labelled(backwards, "", ["C US Equity", "B.N", "A US Equity"]))).toEqual(CORRELATION);
  const named = withColumn(MARKET, "Name", "Acme", "Bolt", "Crux");
  expect(read([["Crux", "Bolt", "Acme"], ...backwards], TRADES, named)).toEqual(CORRELATION);
  expect(read([["First", "Second", "Rho"], ["A", "B", 0.6], ["B", "C", 0.1], ["C", "A", -0.3]])).toEqual(CORRELATION);
});

test("the side's labels may stand on the right", () => {
  expect(read(labelled(CORRELATION).map((row) => [...row].reverse()))).toEqual(CORRELATION);
});

test("labels may be numbers", () => {
  const trades = replaceColumn(TRADES, 1, "underlying", 1, 1, 2, 3);
  const market = replaceColumn(MARKET, 0, "underlying", 1, 2, 3);
  expect(read(labelled(CORRELATION, 0, [1, 2, 3]), trades, market)).toEqual(CORRELATION);
  expect(read(CORRELATION, trades, market)).toEqual(CORRELATION);
});

test.each([0, 1, -0.5, "30%", [[0.3]]])("%j serves for all pairs", (typed) => {
  const x = typeof typed === "number" ? typed : 0.3;
  expect(read(typed)).toEqual(NAMES.map((_, i) => NAMES.map((_, j) => (i === j ? 1 : x))));
});

test("one underlying needs no correlation", () => {
  expect(read(null, TRADES.slice(0, 3))).toEqual([[1]]);
});

// prettier-ignore
test.each<[unknown, string]>([
  [null, 'correlation is blank, but 3 underlyings are in use: "A", "B" and "C"'],
  [CORRELATION.map(() => [0, 0, 0]), "correlation is blank"],
  [60, "from -1 to 1. Rates are decimals"],
  [-0.6, "not positive semidefinite. Between all pairs of 3 underlyings it must be at least -0.5"],
  [withCell(CORRELATION, 0, 1, 0.5), 'not symmetric: "A" with "B" is 0.5, and the reverse is 0.6'],
  [withCell(CORRELATION, 0, 1, 0), "not symmetric"],
  [[[1, 0.9, -0.9], [0.9, 1, 0.9], [-0.9, 0.9, 1]], 'not positive semidefinite: the correlations of "C"'],
  [withCell(CORRELATION, 1, 1, 0.04), 'of "B" with itself is 0.04, but it must be 1'],
  [withCell(CORRELATION, 2, 1, "n/a"), 'correlation of "C" with "B": the entry is "n/a"'],
  [withCell(withCell(CORRELATION, 2, 1, null), 1, 2, null), "the entry is blank"],
  [[[1, 0.6], [0.6, 1]], "is 2 × 2, but market has 3 underlyings"],
  [labelled(CORRELATION, "", ["A", "B", "X"]), 'needs both a row and a column for "C"'],
  [labelled(CORRELATION, "", ["A", "B", "B"]), 'the label "B" twice'],
  [[["X", "Y", "Z"], ...CORRELATION], 'the label "X", which is not in market'],
  [onSide(CORRELATION, ["X", "Y", "Z"]), 'the label "X", which is not in market'],
  [labelled(CORRELATION, "", ["Column 3", "Column 1", "Column 2"]), 'the label "Column 3"'],
  [[NAMES, ...CORRELATION.slice(1)], "3 labels for 2 lines"],
])("a bad correlation is refused with its cause, case %#", (typed, message) => {
  expect(failureOf(() => read(typed))).toMatchObject({ argument: "correlation", message: expect.stringContaining(message) });
});

test("any input gives a symmetric matrix of correlations or a clear error", () => {
  const inputs = fc.oneof(
    ANY_CELL,
    ANY_RANGE,
    damaged(CORRELATION),
    damaged(labelled(CORRELATION)),
    damaged(onSide(CORRELATION)),
  );
  fc.assert(
    fc.property(inputs, (typed) => {
      const matrix = valueOrClearError(() => read(typed)) ?? [];
      return matrix.every((row, i) => row.every((x, j) => Math.abs(x) <= 1 && x === matrix[j][i]));
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});
