import fc from "fast-check";
import {
  formatOptions,
  optionEntries,
  OPTIONS,
  parseOptions,
} from "../../../src/cells/values/options";
import {
  ANY_CELL,
  ANY_RANGE,
  BLANKS,
  failureOf,
  messageOf,
  SEEDED,
  textFrom,
  valueOrClearError,
} from "../support";

const CLEAN = { sX: 0.012, mpor: 20 };

// prettier-ignore
test.each<[string, unknown]>([
  ["plain text", "sX=1.2%; mpor=20"],
  ["text in one cell", [["sX=1.2%; mpor=20"]]],
  ["joined texts with empty parts", ";sX=1.2%;;mpor=20; "],
  ["any case, spaces and synonyms", " S_X = 120 bp ;Margin Period of Risk=20"],
  ["a decimal comma", "sX=1,2%; mpor=20"],
  ["commas between entries", "sX=0,012, mpor=20,"],
  ["spaces between entries", "sX=0.012 mpor = 20"],
  ["lines and colons", "sX: 1.2%\nmpor: 20 days"],
  ["a key twice with one value", "sX=1.2%; mpor=20; sx=0.012"],
  ["a key joined to a blank cell", "sX=1.2%; mpor=20; repo="],
  ["two columns", [["sX", 0.012], ["mpor", "20"]]],
  ["two rows", [["sX", "mpor"], [0.012, 20]]],
  ["two longer rows", [["sX", "mpor", 0, "paths"], [0.012, 20, 0, 0]]],
  ["blank rows", [[0, 0], ["sX", 0.012], ["", ""], [null, null], ["mpor:", 20]]],
  ["blank values", [["sX", 0.012], ["mpor", 20], ["repo", null], ["alpha", ""]]],
  ["zeros where 0 is not valid", [["sX", 0.012], ["mpor", 20], ["paths", 0], ["hedge", 0], ["asOf", 0], ["summary", 0]]],
  ["a title, a header and notes", [["Terms", 0, 0], ["Key", "Value", "Note"], ["sX", 0.012, "over OIS"], ["mpor", 20, 0]]],
  ["a column of texts", [["sX=1.2%"], [0], ["mpor=20"]]],
])("reads %s", (_, input) => {
  expect(parseOptions(input)).toEqual(CLEAN);
});

test.each([...BLANKS, undefined, [[0, 0]], [[]], []])("takes %j for no options", (blank) => {
  expect(parseOptions(blank)).toEqual({});
});

test("reads one pair across or down", () => {
  expect(parseOptions([["seed", 7]])).toEqual({ seed: 7 });
  expect(parseOptions([["seed"], [7]])).toEqual({ seed: 7 });
});

// prettier-ignore
test("columns win when both readings of a range hold", () => {
  expect(parseOptions([["vary", "dx"], ["paths", ""]])).toEqual({ vary: "dx" });
});

test("reads each kind of value", () => {
  const text =
    "thresholdC=none; asOf=Mar 15, 2027; hedge=Single Bond; summary; component=V; paths=1e5";
  expect(parseOptions(text)).toEqual({
    thresholdC: Infinity,
    asOf: 46_461,
    hedge: "single-bond",
    summary: true,
    component: "value",
    paths: 100_000,
  });
  expect(parseOptions([["summary", false]])).toEqual({ summary: false });
});

// prettier-ignore
test("a column of values settles its own commas, and a text does not", () => {
  expect(parseOptions([["thresholdC", "1,000"], ["sX", "1.2%"]]).thresholdC).toBe(1000);
  expect(messageOf(() => parseOptions("thresholdC=1,000; sX=1.2%"))).toContain("1000 or 1");
});

// prettier-ignore
test.each<[unknown, string, string]>([
  ["pahts=1000", "options", '"pahts" is not a known key. Did you mean "paths"?'],
  ["treshold c=1", "options", 'Did you mean "thresholdC"?'],
  ["__proto__=1", "options", "is not a known key"],
  [[["constructor", 1]], "options", "is not a known key"],
  [[["sed", 0]], "options", 'Did you mean "seed"?'],
  [[["paths", "sed"], [1000, 7]], "options", 'Did you mean "seed"?'],
  [[["paths", "seed", "stpes"], [1000, 7, 8]], "options", 'Did you mean "steps"?'],
  ["method=fd", "options", "is an argument, not an option"],
  ["paths 1000", "options", "not of the form key=value"],
  [12, "options", "12 is not keys and values"],
  [[["sX", 0.01], [null, 5]], "options", "the value 5 has no key"],
  [[["sX", 1, 2], ["mpor", 3, 4], ["mta", 5, 6]], "options", "two columns"],
  ["seed=1; Seed=2", "seed", 'seed is given twice in options, as "1" and "2"'],
  ["paths=100.5", "paths", "a whole number"],
  ["paths=0", "paths", "a whole number"],
  ["thresholdC=-1", "thresholdC", "from 0 to 1e15"],
  ["thresholdC=-inf", "thresholdC", "not a number"],
  ["quantile=95", "quantile", "25% or 0.25"],
  ["tolerance=0", "tolerance", "above 0"],
  ["frequency=weakly", "frequency", 'Did you mean "weekly"?'],
  ["summary=maybe", "summary", "Use true or false"],
  ["x".repeat(9000), "options", "the limit is 8,192 characters"],
])("refuses bad options, case %#", (input, argument, message) => {
  expect(failureOf(() => parseOptions(input))).toMatchObject({ argument, message: expect.stringContaining(message) });
});

test("lists the entries as they were typed", () => {
  expect(optionEntries("IA=1,5; tol=1e-6; repo=")).toEqual([
    { key: "independentAmount", value: "1,5" },
    { key: "tolerance", value: "1e-6" },
  ]);
});

test("any valid options survive being written and read again", () => {
  const valueFor = ({
    key,
    kind,
    bounds,
    choices,
  }: (typeof OPTIONS)[number]): fc.Arbitrary<unknown> => {
    if (choices) return fc.constantFrom(...choices.names);
    if (["currency", "index", "driver"].includes(key)) return fc.constantFrom("EUR", "USD");
    if (key === "shard") return fc.constantFrom("1/1", "3/8");
    if (kind === "headings") return fc.constantFrom("Ccy", "Counterparty, Barrier Level, Q");
    if (!bounds) return kind === "flag" ? fc.boolean() : fc.integer({ min: 30_000, max: 60_000 });
    const { min, max, open, whole } = bounds;
    if (whole) return fc.integer({ min, max: Math.min(max, 1e9) });
    const number = fc
      .double({ min, max, minExcluded: open, maxExcluded: open, noNaN: true })
      .map((x) => x + 0);
    return kind === "threshold" ? fc.oneof(number, fc.constant(Infinity)) : number;
  };
  const options = fc.record(Object.fromEntries(OPTIONS.map((spec) => [spec.key, valueFor(spec)])), {
    requiredKeys: [],
  });
  fc.assert(
    fc.property(options, (given) => {
      expect(parseOptions(formatOptions(given))).toEqual(given);
    }),
    SEEDED,
  );
});

test("any input gives options without NaN, or a clear error", () => {
  const keys = OPTIONS.map(({ key }) => key);
  const pairs = fc.array(fc.tuple(fc.constantFrom(...keys), ANY_CELL), { maxLength: 3 });
  const texts = textFrom(
    "sX",
    "mpor",
    "asOf",
    "summary",
    "=",
    "=1",
    "=none",
    ";",
    ",",
    " ",
    ":",
    "5",
    "%",
  );
  fc.assert(
    fc.property(fc.oneof(texts, pairs, ANY_CELL, ANY_RANGE), (input) => {
      expect(Object.values(valueOrClearError(() => parseOptions(input)) ?? {})).not.toContain(NaN);
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});
