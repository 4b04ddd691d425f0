import fc from "fast-check";
import { readSetRequest } from "../../../src/cells/requests/set-request";
import {
  ANY_RANGE,
  BLANKS,
  CORRELATION,
  damaged,
  failureOf,
  MARKET,
  messageOf,
  replaceColumn,
  SEEDED,
  TRADES,
  valueOrClearError,
  withCell,
  withColumn,
} from "../support";

const SET = { trades: TRADES, market: MARKET, r: 0.03, correlation: CORRELATION };
const read = (changes: object = {}) => readSetRequest({ ...SET, ...changes });
const CLEAN = read().problem;
const AS_OF = "asOf=2025-01-01";

const reversed = (table: unknown[][]) => [table[0], ...table.slice(1).reverse()];
const sided = (...sides: unknown[]) =>
  withColumn(replaceColumn(TRADES, 5, "quantity", 10, 1500, 6, 40), ...sides);

test("the clean tables give the trades and the market that they show", () => {
  expect(CLEAN.trades[1]).toEqual({
    kind: "price",
    underlying: { currency: 0, asset: 0 },
    currency: 0,
    payoff: "put",
    strike: 90,
    maturity: 1,
    quantity: -1500,
  });
  expect(CLEAN.market.factors[2]).toMatchObject({ spot: 21, sigma: [{ rate: 0.5 }], yield: 0.03 });
  expect(CLEAN.market.correlation).toEqual(CORRELATION);
});

describe.each(["trades", "market"] as const)(
  "an untidy %s table gives the clean one's problem",
  (name) => {
    const table: unknown[][] = SET[name];
    const line = (fill: unknown, ...cells: unknown[]) => table[0].map((_, i) => cells[i] ?? fill);
    const [header, ...rows] = table;

    test.each(BLANKS)("with a title, blank rows and blank columns of %j", (blank) => {
      const lines = [
        line(blank, "ACME book"),
        line(blank, "As of", 46_000),
        line(blank),
        header,
        line(blank),
        ...rows,
        line(blank),
      ];
      expect(read({ [name]: lines.map((row) => [blank, ...row, blank]) }).problem).toEqual(CLEAN);
    });

    test.each<[string, unknown[][]]>([
      ["columns in another order", table.map((row) => [...row].reverse())],
      [
        "capitals",
        table.map((row) =>
          row.map((cell) => (typeof cell === "string" ? cell.toUpperCase() : cell)),
        ),
      ],
      ["everything as padded text", table.map((row) => row.map((cell) => `\u00a0${cell} `))],
      [
        "decimal commas and true minus signs",
        table.map((row) =>
          row.map((cell) => String(cell).replace(".", ",").replace("-", "\u2212")),
        ),
      ],
      [
        "extra columns",
        withColumn(withColumn(table, "__proto__", 1, 2, 3, 4), "Note", "x", { code: "#N/A" }),
      ],
      ["a byte-order mark", withCell(table, 0, 1, `\ufeff${header[1]}`)],
      ["a rule under the header", [header, line("-----"), ...rows]],
      ["the header again further down", [header, rows[0], header, ...rows.slice(1)]],
    ])("with %s", (_, untidy) => {
      expect(read({ [name]: untidy }).problem).toEqual(CLEAN);
    });
  },
);

// prettier-ignore
test.each<[string, object]>([
  ["synonyms", { trades: [["Trade ID", "Ticker", "Payoff", "Strike (USD)", "Expiry", "Qty"], ...TRADES.slice(1)], market: [["Symbol", "Spot Price", "Volatility", "Div. yield"], ...MARKET.slice(1)] }],
  ["a name beside the underlying", { market: withColumn(MARKET, "name", "Acme", "Bolt", "Crux") }],
  ["a ticker, a name and a currency in the header", { market: withColumn([["Ticker", "Spot GBP", "vol", "div"], ...MARKET.slice(1)], "Name", "Acme", "Bolt", "Crux") }],
  ["short names of types", { trades: replaceColumn(TRADES, 2, "type", "C", "p", "Fwd", "Binary Call") }],
  ["sides", { trades: sided("Buy/Sell", "Buy", "SELL", "s", "long") }],
  ["blank sides with signed quantities", { trades: withColumn(TRADES, "side", "buy", 0, "", null) }],
  ["accounting brackets and thousands", { trades: replaceColumn(TRADES, 5, "quantity", "10.00", "(1,500)", "6-", 40) }],
  ["tenors", { trades: replaceColumn(TRADES, 4, "tenor", "2Y", "12m", "3 years", "18M") }],
  ["months by the heading", { trades: replaceColumn(TRADES, 4, "Maturity (months)", 24, 12, "3Y", 18) }],
  ["dates", { trades: replaceColumn(TRADES, 4, "maturity", "2027-01-01", 46_023, "1 Jan 2028", 1.5), options: AS_OF }],
  ["percent signs", { market: replaceColumn(MARKET, 2, "vol", "20%", "35 %", "50,0%") }],
  ["percent by the heading", { market: replaceColumn(replaceColumn(MARKET, 2, "Vol (%)", 20, 35, "50%"), 3, "dividend %", 1, null, 3) }],
  ["a row of units", { market: [MARKET[0], ["", "", "%", "bp"], ["A", 100, 20, 100], ["B", 48, 35, 0], ["C", 21, 50, 300]] }],
  ["borrow in place of dividend", { market: withCell(MARKET, 0, 3, "Borrow cost") }],
  ["the market in another order", { market: reversed(MARKET), correlation: [[1, 0.1, -0.3], [0.1, 1, 0.6], [-0.3, 0.6, 1]] }],
  ["an underlying that no trade names", { market: [...MARKET, ["D", 5, 0.1, 0]], correlation: [...CORRELATION.map((row) => [...row, 0]), [0, 0, 0, 1]] }],
  ["tickers that are numbers", { trades: replaceColumn(TRADES, 1, "underlying", 7201, "7201", 7202, 7203), market: replaceColumn(MARKET, 0, "underlying", "7201", 7202, 7203) }],
])("%s give the clean tables' problem", (_, changes) => {
  expect(read(changes).problem).toEqual(CLEAN);
});

test("the rest of the column settles a date", () => {
  const maturityBeside = (date: string) =>
    read({ trades: replaceColumn(TRADES, 4, "maturity", "03/04/2025", date, 1, 1), options: AS_OF })
      .problem.trades[0].maturity;
  expect(maturityBeside("13/04/2025")).toBe(92 / 365);
  expect(maturityBeside("04/13/2025")).toBe(62 / 365);
  expect(messageOf(() => maturityBeside("05/06/2025"))).toMatch(
    /row 2.*3 April 2025 or 4 March 2025/,
  );
});

test("a matured trade keeps its row, and needs no correlation", () => {
  const trades = replaceColumn(TRADES, 4, "maturity", 2, 1, -0.5, "2024-12-31");
  const { problem } = read({ trades, correlation: null, options: AS_OF });
  expect(problem.trades.map(({ maturity }) => maturity)).toEqual([2, 1, -0.5, -1 / 365]);
});

test('the text "0" is zero, and a quantity may be 0', () => {
  const { problem } = read({
    trades: [...TRADES, ["T5", "A", "call", "0", "0", 0]],
    market: withCell(withCell(MARKET, 1, 1, "0"), 1, 2, "0"),
  });
  expect(problem.trades[4]).toMatchObject({ strike: 0, maturity: 0, quantity: 0 });
  expect(problem.market.factors[0]).toMatchObject({ spot: 0, sigma: [{ rate: 0 }] });
});

test("ids stay as they were typed, and a trade without one is numbered", () => {
  expect(read({ trades: replaceColumn(TRADES, 0, "id", "=A1", 77, 0, "007") }).ids).toEqual([
    "=A1",
    77,
    3,
    "007",
  ]);
});

// prettier-ignore
test.each<[string, unknown, string]>([
  ["trades", withCell(TRADES, 2, 3, "abc"), 'trades row 3 ("T2"): strike is "abc", which is not a number'],
  ["trades", [["Title"], ...withCell(TRADES, 2, 3, null).map((row) => row.slice(1))], "trades row 4: strike is blank"],
  ["trades", withCell(TRADES, 2, 3, 0), 'strike is 0, which could be zero or a blank cell. Fill it in, or type the text "0"'],
  ["trades", withCell(TRADES, 2, 4, 0), "maturity is 0, which could be zero or a blank cell"],
  ["trades", withCell(TRADES, 2, 3, -5), "strike is -5, but it must be from 0"],
  ["trades", withCell(TRADES, 2, 3, { code: "#N/A" }), "strike is an error value"],
  ["trades", withCell(TRADES, 2, 4, 47_000), "maturity is 47000, which looks like a date"],
  ["trades", withCell(TRADES, 2, 2, 0), 'row 3 ("T2"): type is blank'],
  ["trades", withCell(TRADES, 2, 2, "strangle"), 'type is "strangle", which is not known'],
  ["trades", withCell(TRADES, 2, 5, null), "quantity is blank"],
  ["trades", withCell(TRADES, 2, 5, "1,500"), "could be 1500 or 1.5"],
  ["trades", withCell(TRADES, 2, 1, "BB"), 'underlying is "BB", which is not in market. Add it there, or did you mean "B"?'],
  ["trades", withCell(TRADES, 2, 1, "constructor"), "not in market"],
  ["trades", [...TRADES, ["T5", 0, 0, 0, 0, 77]], 'trades row 6 ("T5"): maturity is 0'],
  ["trades", withColumn(TRADES, "side", "buy", "buy", 0, 0), "could be short 1500 or long 1500"],
  ["trades", sided("side", "buy", "hold", 0, 0), 'side is "hold"'],
  ["trades", sided("Way", "buy", "sell", "hold", "buy"), '"Way" is "hold", which is neither a buy nor a sell'],
  ["trades", withColumn(TRADES, "Qty", 1, 2, 3, 4), 'two columns that could be quantity: "quantity" and "Qty"'],
  ["trades", withCell(TRADES, 0, 5, "Quantity (lakhs)"), 'cannot be read in "lakhs"'],
  ["trades", withCell(TRADES, 0, 3, "Strike (%)"), 'cannot be read in "%"'],
  ["trades", withCell(TRADES, 0, 3, "strke"), 'no column "strike". Did you mean that for "strke"?'],
  ["trades", TRADES.map((row) => row.slice(0, 5)), 'no column "quantity"'],
  ["trades", TRADES.slice(1), "trades has no header"],
  ["trades", TRADES.slice(0, 1), "trades has no rows"],
  ["trades", [TRADES[1], TRADES[0], TRADES[2]], "trades row 1 lies above the header"],
  ["market", withCell(MARKET, 2, 1, 0), "market row 3: spot is 0, which could be zero or a blank cell"],
  ["market", withCell(MARKET, 2, 2, 0), "vol is 0, which could be zero or a blank cell"],
  ["market", withCell(MARKET, 2, 2, 35), "vol is 35, but it must be from 0 to 5. Rates are decimals: 25% or 0.25."],
  ["market", withColumn(MARKET, "borrow", 0, 2, 0), "borrow is 2, but it must be from -1 to 1. Rates are decimals"],
  ["market", withCell(MARKET, 0, 2, "Vol %"), "could be 0.2% or 20%"],
  ["market", withCell(MARKET, 0, 3, "divdend"), 'Did you mean that for "divdend"?'],
  ["market", withCell(MARKET, 0, 3, "repo"), "the repo rate is r - borrow"],
  ["market", [...MARKET, ["a", 1, 0.1, 0]], 'market row 5: underlying is "a", as in row 2'],
  ["market", withCell(MARKET, 1, 0, "#N/A"), "needs a name"],
])("a bad %s table is refused with its place, case %#", (argument, table, message) => {
  expect(failureOf(() => read({ [argument]: table }))).toMatchObject({ argument, message: expect.stringContaining(message) });
});

test.each(["dividend=1%", "dividend=0", "repo=2%"])(
  "the option %s belongs in market",
  (options) => {
    expect(messageOf(() => read({ options }))).toContain("belongs in market");
  },
);

test("the limit on underlyings counts those that the trades name", () => {
  const names = Array.from({ length: 150 }, (_, i) => `U${i}`);
  const market = [MARKET[0], ...names.map((name) => [name, 10, 0.2, 0])];
  const book = (size: number) => [
    TRADES[0],
    ...names.slice(0, size).map((name) => [0, name, "call", 10, 1, 1]),
  ];
  expect(read({ market, trades: book(100), correlation: 0.3 }).labels).toHaveLength(100);
  expect(messageOf(() => read({ market, trades: book(101), correlation: 0.3 }))).toContain(
    "the limit is 100 underlyings",
  );
});

test("any tables give finite terms with no trade dropped, or a clear error", () => {
  const tables = fc.oneof(
    damaged(TRADES).map((trades) => ({ trades })),
    damaged(MARKET).map((market) => ({ market })),
    fc.record({ market: ANY_RANGE }),
  );
  fc.assert(
    fc.property(tables, (changes) => {
      const { trades, market } = valueOrClearError(() => read(changes).problem) ?? CLEAN;
      expect(trades).toHaveLength(4);
      expect(
        JSON.stringify([trades, market], (key, value) => (key === "end" ? 0 : value)),
      ).not.toContain("null");
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});
