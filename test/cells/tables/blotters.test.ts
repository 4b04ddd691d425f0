import { cells } from "../../../src/cells/index";
import { readSetRequest } from "../../../src/cells/requests/set-request";
import { withBlanks } from "../../reference/cases";
import { column, messageOf, replaceColumn, withCell, withColumn } from "../support";

// prettier-ignore
const [CURVES, MARKET, SWAPS, SWAP_BLOTTER, FORWARDS, FX_BLOTTER]: unknown[][][] = [
  [["time", "USD", "EUR", "GBP"], [1, 0.04, 0.02, 0.038], [10, 0.038, 0.028, 0.042]],
  [["underlying", "spot", "vol", "currency"], ["USD", "", 0.01, ""], ["EUR", "", 0.008, ""], ["EURUSD", 1.15, 0.09, ""], ["USDGBP", 0.76, 0.1, ""], ["BRIT", 40, 0.2, "GBP"]],
  [["underlying", "type", "strike", "maturity", "quantity", "start", "payments", "dayCount", "index"],
    ["USD", "payer swap", 0.035, "2031-03-17", 1e7, "2026-03-17", "12M", "Act/360", "SOFR"],
    ["EUR", "receiver swap", 0.025, "2034-06-15", 5e6, "2027-06-15", "6M", "30/360", "Euribor 6M"]],
  [["Trade ID", "Ccy", "Notional", "Fixed Rate", "Pay/Rec", "Effective Date", "Maturity Date", "Index", "Day Count", "Frequency"],
    ["S1", "USD", "10,000,000", "3.5%", "Pay", "17-Mar-2026", "17-Mar-2031", "USD-SOFR", "ACT/360", "Annual"],
    ["S2", "EUR", 5e6, 0.025, "Rec", "15-Jun-2027", "15-Jun-2034", "EUR-EURIBOR-6M", "30/360", "Semi-Annual"]],
  [["underlying", "type", "strike", "maturity", "quantity"], ["EURUSD", "forward", 1.2, 1, 1e6], ["EURUSD", "forward", 1.25, 2, -2e6]],
  [["Buy Ccy", "Buy Amount", "Sell Ccy", "Sell Amount", "Value Date"], ["EUR", 1e6, "USD", 1.2e6, 1], ["USD", 2.5e6, "EUR", -2e6, 2]],
];
const OPTIONS = "asOf=2026-12-21; currency=USD; fixing=curve";
const ONE_CURRENCY = { r: 0.03, options: "asOf=2026-12-21; fixing=curve" };

const plus = (table: unknown[][], ...columns: unknown[][]) =>
  columns.reduce<unknown[][]>((rows, cells) => withColumn(rows, ...cells), table);
const swaps = (...columns: unknown[][]) => plus(SWAP_BLOTTER, ...columns);
const without = (table: unknown[][], at: number) =>
  table.map((row) => row.filter((_, j) => j !== at));
const one = (...row: unknown[]) => [
  [...FORWARDS[0], "side", "swapTerm", "settlement"].slice(0, row.length),
  row,
];

describe.each([0, ""])("with blanks as %j", (blank) => {
  const read = (input: object) => {
    const given = {
      market: MARKET,
      r: CURVES,
      correlation: 0.2,
      options: OPTIONS,
      trades: SWAPS,
      ...(Array.isArray(input) ? { trades: input } : input),
    };
    const [trades, market] = withBlanks([given.trades, given.market], blank);
    return readSetRequest({ ...given, trades, market });
  };

  // prettier-ignore
  test.each<[string, unknown[][], unknown[][]]>([
    ["a swap blotter", SWAP_BLOTTER, SWAPS],
    ["currencies by the index alone", without(SWAP_BLOTTER, 1), SWAPS],
    ["a product, and harmless columns", swaps(["Product", "OIS", "Interest Rate Swap"], ["Counterparty", "Total SA", "Total SA"], ["Exchange", "OTC", "OTC"], ["Amortising", "No", ""], ["Trade Date", "2026-03-13", "2026-06-01"]), SWAPS],
    ["rates in percent", replaceColumn(SWAP_BLOTTER, 3, "Fixed Rate (%)", 3.5, 2.5), SWAPS],
    ["notionals in millions", replaceColumn(SWAP_BLOTTER, 2, "Notional (mm)", 10, 5), SWAPS],
    ["a sign that follows the side", replaceColumn(SWAP_BLOTTER, 2, "Notional", -1e7, 5e6), SWAPS],
    ["sides of the floating leg", replaceColumn(SWAP_BLOTTER, 4, "Direction", "Receive Float", "Pay floating"), SWAPS],
    ["the leg that is paid", replaceColumn(SWAP_BLOTTER, 4, "Pay Leg", "Fixed", "Float"), SWAPS],
    ["letters", replaceColumn(SWAP_BLOTTER, 4, "P/R", "P", "R"), SWAPS],
    ["the direction as the type", replaceColumn(SWAP_BLOTTER, 4, "Type", "Payer", "Receiver"), SWAPS],
    ["a sale that means to receive", swaps(["Buy/Sell", "Buy", "Sell"]), SWAPS],
    ["a termination date beside a tenor", withCell(swaps(["Tenor", "5Y", "7Y"]), 0, 6, "Termination Date"), SWAPS],
    ["a total", [...SWAP_BLOTTER, ["Total", "", 1.5e7]], SWAPS],
    ["a side that agrees with the type", plus(SWAPS, ["side", "pay", "receive"]), SWAPS],
    ["bought and sold amounts", FX_BLOTTER, FORWARDS],
    ["the same with a product and a pair", plus(FX_BLOTTER, ["Product", "FX Forward", "Outright"], ["Pair", "EUR/USD", "EUR/USD"], ["Rate", 1.2, 1.25]), FORWARDS],
    ["pairs with a notional and a rate", [["Ccy Pair", "Buy/Sell", "Notional", "Forward Rate", "Maturity"], ["EUR/USD", "B", 1e6, 1.2, 1], ["EUR/USD", "S", 2e6, 1.25, 2]], FORWARDS],
    ["a notional beside a quantity", plus(replaceColumn(FORWARDS, 4, "quantity", "", -2e6), ["Notional", 1e6, ""]), FORWARDS],
  ])("%s give the clean table's problem", (_, typed, clean) => {
    expect(read(typed).problem).toEqual(read(clean).problem);
  });

  test("options fill the blanks of their columns", () => {
    const blanked = replaceColumn(SWAPS, 6, "payments", "12M", "");
    const market = plus(MARKET, ["reversion", 0.03, "", "", "", ""]);
    const { problem } = read({
      trades: blanked,
      market,
      options: `${OPTIONS}; payments=6M; reversion=5%`,
    });
    expect(problem.trades).toEqual(read(SWAPS).problem.trades);
    expect(problem.market.factors).toMatchObject([
      { reversion: 0.05 },
      { kind: "pair" },
      { reversion: 0.03 },
    ]);
  });

  test("a currency's row is found however its code is typed", () => {
    const market = withCell(withCell(MARKET, 1, 0, "ＵＳＤ"), 2, 0, " eur");
    expect(read({ market }).problem).toEqual(read(SWAPS).problem);
  });

  test("a set names its factors, currencies and curves", () => {
    const { labels, curves } = read([...FORWARDS, ["BRIT", "call", 40, 1, 10]]);
    expect(labels.map(({ name, row }) => `${name} ${row}`)).toEqual([
      "BRIT 4",
      "EUR 1",
      "EURUSD 2",
      "USD 0",
      "USDGBP 3",
    ]);
    expect(curves.currencies).toEqual(["USD", "EUR", "GBP"]);
  });

  test("on a flat rate a pair is a plain asset, and so is a currency code with a spot", () => {
    const market = [
      FORWARDS[0].slice(0, 1).concat("spot", "vol", "dividend"),
      ["EURUSD", 1.1, 0.1, 0.02],
      ["PEN", 200, 0.3, ""],
    ];
    const { problem } = read({
      trades: [...FORWARDS, ["PEN", "call", 200, 1, 1]],
      market,
      ...ONE_CURRENCY,
    });
    expect(problem.market.factors).toMatchObject([
      { kind: "asset", yield: 0.02 },
      { kind: "asset", spot: 200 },
    ]);
  });

  test("one row of an asset has an expiry that is not read", () => {
    const market = [
      ["underlying", "spot", "vol", "expiry"],
      ["ACME", 100, 0.2, "front month"],
    ];
    const { problem } = read({ trades: one("ACME", "call", 100, 1, 1), market, ...ONE_CURRENCY });
    expect(problem.market.factors[0].quotes).toBeUndefined();
  });

  const quoted = (...rows: unknown[][]) => ({
    trades: FORWARDS,
    market: [["underlying", "spot", "vol", "expiry", "swapTerm"], ...rows],
  });
  const PAIR = ["EURUSD", 1.15, 0.1, "1Y", ""];
  // prettier-ignore
  test.each<[object, RegExp]>([
    [withCell(SWAP_BLOTTER, 2, 3, 2.5), /row 3 \("S2"\).*Fixed Rate.*decimals/],
    [withCell(SWAP_BLOTTER, 2, 3, 0.75), /75% a year/],
    [withCell(SWAP_BLOTTER, 2, 3, ""), /strike is (blank|0, which could)/],
    [swaps(["Spread", 25, ""]), /"Spread" is 25/],
    [withCell(SWAP_BLOTTER, 2, 4, ""), /pays or receives/],
    [withCell(SWAP_BLOTTER, 2, 4, "Both"), /neither pay nor receive/],
    [withCell(SWAP_BLOTTER, 0, 4, "Client Pay/Rec"), /their side or yours/],
    [replaceColumn(SWAP_BLOTTER, 2, "Notional", -1e7, -5e6), /minus sign/],
    [plus(SWAPS, ["side", "receive", ""]), /says the opposite/],
    [swaps(["Amortising", "", "Y"]), /row 3.*"Amortising"/],
    [swaps(["Notional Type", "Bullet", "Linear"]), /row 3.*"Notional Type"/],
    [swaps(["Final Notional", 1e7, 1e6]), /row 3.*notional that changes/],
    [swaps(["First Call Date", "", "2029-06-15"]), /"First Call Date"/],
    [swaps(["Cap", 0.05, ""]), /"Cap"/],
    [swaps(["Floor", "", "0%"]), /a floor/],
    [withCell(swaps(["Swap Tenor", "5Y", "5Y"]), 0, 6, "Expiry"), /as for a swaption/],
    [swaps(["Gearing", 1, 2]), /row 3.*multiple of the rate/],
    [swaps(["Index 2", "", "ESTR"]), /another index/],
    [swaps(["Fixing Type", "", "In Arrears"]), /cannot be priced/],
    ...["Amortizing swap", "Callable", "MtM reset", "Capped", "ZC Inflation", "Basis swap", "Bermudan"].flatMap((text): [object, RegExp][] => [
      [swaps(["Description", "", `EUR 7Y ${text}`]), /row 3.*cannot be priced/],
      [swaps(["Product", "IRS", text]), /row 3.*(cannot be priced|not known)/],
    ]),
    [swaps(["Product", "IRS", "XCCY"]), /two legs/],
    [swaps(["Other Ccy", "EUR", "EUR"]), /both "USD" and "EUR"/],
    [withCell(SWAP_BLOTTER, 2, 7, "UKRPI"), /index is "UKRPI"/],
    [withCell(SWAP_BLOTTER, 2, 7, "SOFR"), /a rate in USD, but the swap is in EUR/],
    [plus(without(SWAP_BLOTTER, 5), ["Trade Date", "2026-03-13", ""]), /has no start/],
    [withCell(SWAPS, 0, 6, "paymets"), /Did you mean "payments"/],
    [{ options: "asOf=2026-12-21; currency=USD" }, /row 2: fixing is blank/],
    [one("USD", "payer swaption", 0.03, -0.1, 1e6, "", "5Y"), /enter the swap/],
    [one("USD", "floating leg", 0.03, 5, 1e6), /no fixed rate/],
    [one("BRIT", "payer swap", 0.03, 5, 1e6), /a swap's is its currency/],
    [one("USD", "call", 1, 1, 1e6), /no spot in market/],
    [one("GBP", "payer swap", 0.03, 5, 1e6), /no row for the rates of GBP/],
    [one("USDJPY", "forward", 150, 1, 1e6), /no discount curve for JPY/],
    [{ market: MARKET.slice(0, 3) }, /no pair for EUR against the base, USD/],
    [{ market: [...MARKET, ["USDEUR", 0.87, 0.09, ""]] }, /both "EURUSD" and "USDEUR"/],
    [{ market: plus(MARKET, ["dividend", "", "", 0.02, "", ""]) }, /"dividend" is 0.02, but the curves/],
    [{ market: withCell(MARKET, 1, 2, 0.3) }, /market row 2.*lognormal/],
    [{ market: [...MARKET, ["GBPEUR", 1.14, 0.07, ""]], trades: one("EURGBP", "put", 0.9, 1, 1e6) }, /vol of its own/],
    [{ market: withCell(MARKET, 5, 3, "GBp"), trades: one("BRIT", "put", 40, 1, 1) }, /whole units/],
    [plus(one("BRIT", "put", 40, 1, 1), ["Ccy", "USD"]), /struck and paid in GBP/],
    [{ correlation: null }, /3 underlyings are in use: "USD", "EUR" and "EURUSD"/],
    [{ correlation: [["", "USD", "EUR", "USDEUR"], ["USD", 1, 0, 0], ["EUR", 0, 1, 0], ["USDEUR", 0, 0, 1]] }, /a row and a column for "EURUSD"/],
    [{ options: "asOf=2026-12-21" }, /currency=USD/],
    [ONE_CURRENCY, /USD and EUR/],
    [{ ...ONE_CURRENCY, trades: [...FORWARDS.slice(0, 1), ["USD", "payer swap", 0.03, 5, 1e6], ["BRIT", "put", 40, 1, 1]] }, /USD and GBP/],
    [{ ...ONE_CURRENCY, trades: FX_BLOTTER }, /no discount curve for EUR/],
    [withCell(FX_BLOTTER, 1, 2, "EUR"), /two currencies/],
    [withCell(FX_BLOTTER, 1, 3, ""), /sold amount is (blank|0)/],
    [plus(FX_BLOTTER, ["Type", "Call", "Forward"]), /needs an underlying/],
    [plus(FX_BLOTTER, ["Type", "FX Swap", "Forward"]), /each of its two legs/],
    [withCell(FORWARDS, 0, 4, "Notional (USD)"), /an amount of USD, but the quantity is an amount of EUR/],
    [withCell(one("EURUSD", "call", 1.2, 1, 1), 0, 3, "Settlement Date"), /not an option's expiry/],
    [quoted(PAIR, ["EURUSD", "", 0.05, "2Y", ""]), /market row 3.*"EURUSD".*negative variance/],
    [quoted(PAIR, ["EURUSF", "", 0.1, "2Y", ""]), /market row 3.*Did you mean "EURUSD"/],
    [quoted(PAIR, ["EURUSD", 1.2, 0.1, "2Y", ""]), /market row 3.*earlier row/],
    [quoted(PAIR, ["EURUSD", "", 0.11, "12M", ""]), /same option as row 2/],
    [quoted(PAIR, ["EURUSD", "", 0.11, "", ""]), /market row 3.*expiry/],
    [quoted(PAIR, ["USD", "", 0.01, "1Y", ""]), /market row 3: swapTerm is blank/],
  ])("is refused with the cause, case %#", (input, pattern) => {
    const message = messageOf(() => read(input));
    expect(message).toMatch(pattern);
    expect(message.length).toBeLessThanOrEqual(255);
  });

  test("a set holds up to 20 currencies", () => {
    const codes =
      "EUR GBP JPY CHF CAD AUD NZD SEK NOK DKK PLN CZK HUF ZAR INR CNY HKD SGD MXN BRL".split(" ");
    const set = (some: string[]) => ({
      r: [
        ["time", "USD", ...some],
        [1, 0.03, ...some.map(() => 0.02)],
      ],
      market: [["underlying", "spot", "vol"], ...some.map((code) => [`USD${code}`, 2, 0.1])],
      trades: [FORWARDS[0], ...some.map((code) => [`${code}USD`, "forward", 0.5, 1, 1])],
    });
    expect(read(set(codes.slice(1))).problem.market.currencies).toHaveLength(20);
    expect(messageOf(() => read(set(codes)))).toContain("20 currencies");
  });
});

describe("NET_TRADES", () => {
  const shown = (trades: unknown, correlation: unknown = null, market = MARKET) =>
    cells.NET_TRADES(trades, market, CURVES, correlation, OPTIONS);

  test("shows a swap as the function of one trade values it, with what was assumed", () => {
    const [, row] = shown(one("USD", "swap", 0.03, 5, 1e7, "receive"));
    const par = cells.SWAP_RATE(5, CURVES, "currency=USD");
    const value = cells.PRICE(par, 0.03, 5, 0.01, CURVES, "receiver swap", 1e7, "currency=USD");
    expect(row.slice(1, 7)).toEqual([
      "USD",
      "receiver swap",
      0.03,
      5,
      1e7,
      expect.closeTo(value, 5),
    ]);
    expect(row[9]).toMatch(/payments 12M, floating overnight, floatDayCount Act\/360.*start today/);
  });

  test("values forwards in the base by their two curves, with no correlation", () => {
    expect(shown(FX_BLOTTER)[1][6]).toBeCloseTo(
      1.15e6 * Math.exp(-0.02) - 1.2e6 * Math.exp(-0.04),
      6,
    );
  });

  test("needs a correlation only for an option whose variance depends on it", () => {
    const call = one("EURUSD", "call", 1.2, 2, 1e6);
    expect(messageOf(() => shown(call))).toMatch(/^correlation is blank/);
    const market = plus(MARKET, ["expiry", "", "", "2Y", "", ""]);
    expect(shown(call, null, market)[1][6]).toBeCloseTo(
      shown(call, 0.3, market)[1][6] as number,
      6,
    );
    expect(shown(one("BRIT", "call", 40, 1, 1))[1][6]).toBeGreaterThan(0);
  });
});

test("a set whose swaps and FX trades have all ended is worth nothing", () => {
  // prettier-ignore
  const trades = [[...FORWARDS[0], "settlement"], ["USD", "payer swap", 0.03, -1, 1e6], ["EURUSD", "call", 1, -1, 1], ["EUR", "payer swaption", 0.03, -1, 1e6, "cash"]];
  const args = [trades, MARKET, CURVES, 0.02, 0.4, null, null, null, null, null, OPTIONS];
  expect(column(cells.NET_BREAKDOWN(...args), "Value")).toEqual(Array(8).fill(0));
  expect(column(cells.NET_ALLOCATION(...args), "Total")).toEqual([0, 0, 0]);
  expect(new Set(column(cells.NET_GREEKS(...args), "Total"))).toEqual(new Set([0]));
});

test("MODEL_VOLS follows the market's order, and needs only the correlations that it fits with", () => {
  const table = cells.MODEL_VOLS(MARKET, CURVES, null, "currency=USD");
  expect(table.slice(1)).toEqual(MARKET.slice(1).map(([name, , vol]) => [name, "", vol]));
  const quoted = plus(MARKET, ["expiry", "", "", "2Y", "", ""]);
  expect(messageOf(() => cells.MODEL_VOLS(quoted, CURVES, null, "currency=USD"))).toMatch(
    /"USD", "EUR" and "EURUSD"/,
  );
  expect(column(cells.MODEL_VOLS(quoted, CURVES, 0, "currency=USD"), "Time")).toEqual([
    "",
    "",
    2,
    "",
    "",
  ]);
});
