import fc from "fast-check";
import { readSetRequest } from "../../../src/cells/requests/set-request";
import { withBlanks } from "../../reference/cases";
import { messageOf, SEEDED, withCell, withColumn } from "../support";

const TRADES: unknown[][] = [
  ["underlying", "type", "strike", "maturity", "quantity"],
  ["ACME", "call", 100, 1, 300],
  ["ACME", "put", 90, 2, 500],
];
const MARKET: unknown[][] = [
  ["underlying", "spot", "vol"],
  ["ACME", 100, 0.25],
  ["EURUSD", 1.1, 0.1],
  ["GBPUSD", 1.3, 0.1],
  ["USDJPY", 150, 0.1],
];
const plus = (...columns: unknown[][]) =>
  columns.reduce<unknown[][]>((table, cells) => withColumn(table, ...cells), TRADES);
const headed = (column: number, text: string, table = TRADES) => withCell(table, 0, column, text);
const market = (...columns: unknown[][]) => ({
  market: columns.reduce<unknown[][]>(
    (table, [heading, cell]) => withColumn(table, heading, cell, "", "", ""),
    MARKET,
  ),
});
const pairs = (first: string, second: string, ...currencies: string[]) =>
  withCell(withCell(plus(["Ccy", ...currencies]), 1, 0, first), 2, 0, second);
const AS_OF = "asOf=2026-12-21";
const DIGITALS = withCell(withCell(TRADES, 1, 1, "digital call"), 2, 1, "digital put");

describe.each([0, null])("with blanks as %j", (blank) => {
  const read = (input: object) => {
    const given = {
      trades: TRADES,
      market: MARKET,
      ...(Array.isArray(input) ? { trades: input } : input),
    };
    const [trades, market] = withBlanks([given.trades, given.market], blank);
    return readSetRequest({
      r: 0.03,
      correlation: 0.5,
      lambdaC: 0.05,
      RC: 0.4,
      ...given,
      trades,
      market,
    }).problem;
  };

  // prettier-ignore
  test.each<[object, number[]]>([
    [plus(["Action", "BTO", "STO"]), [300, -500]],
    [plus(["Trans Code", "BOT", "SLD"]), [300, -500]],
    [plus(["Action", "YOU BOUGHT OPENING TRANSACTION CALL (ACME)", "YOU SOLD OPENING TRANSACTION PUT (ACME)"]), [300, -500]],
    [plus(["Sub Type", "Buy to Cover", "Sell Short"]), [300, -500]],
    [plus(["Richtung", "Kauf", "Verkauf"]), [300, -500]],
    [plus(["Position", "Long", "Short"]), [300, -500]],
    [plus(["Trade", "Buy", "Sell"]), [300, -500]],
    [plus(["", "B", "S"]), [300, -500]],
    [plus(["Book Side", "Buy", "Sell"], ["Category", "Power", "Asian equities"], ["Trigger", "Client request", ""]), [300, -500]],
    [headed(4, "Quantity (1 = 100 shares)"), [3e4, 5e4]],
    [plus(["Sign", 1, -1]), [300, -500]],
    [plus(["IsBuy", true, false]), [300, -500]],
    [plus(["Short?", "", "Y"]), [300, -500]],
    [plus(["Action", "Sell to Open", "Sell to Open"]), [-300, -500]],
    [withCell(TRADES, 2, 1, "Short Put"), [300, -500]],
    [withCell(plus(["Client Side", "Sell", "Buy"]), 2, 4, -500), [300, -500]],
    [plus(["Term", "Long", "Short"], ["Region", "American", "Asian"], ["Name", "American Airlines", "Digital Realty"]), [300, 500]],
    [plus(["Action", "New", "Amend"], ["Open/Close", "Open", "Close"], ["Trader", "Al", "Bo"], ["Avg Price", 3, 4], ["Market Cap", 5, 5]), [300, 500]],
    [plus(["Counterparty", "Bank A", "BANK A "], ["Cpty Ref", "x1", "y2"], ["Ccy", "USD", "usd"], ["Premium Ccy", "USD", "EUR"]), [300, 500]],
    [plus(["Barrier", "", "n/a"], ["Barrier Type", "None", "-"], ["Style", "European", "E"], ["Recovery", "40%", 0.4]), [300, 500]],
    [plus(["Mult.", 100, "10"]), [30_000, 5000]],
    [plus(["Multiplier", 100, 100], ["FXRateToBase", 3, 5]), [30_000, 50_000]],
    [plus(["Lot Size", 100, 100], ["Lots", 3, 5]), [300, 500]],
    [headed(4, "Shares", plus(["Multiplier", 100, 100])), [300, 500]],
    [headed(4, "Contracts", plus(["Shares per contract", 100, 100])), [30_000, 50_000]],
    [headed(4, "Qty (x100)", plus(["Multiplier", 100, 100])), [30_000, 50_000]],
    [market(["Point Value", 50]), [15_000, 25_000]],
    [headed(4, "Qty (000s)"), [3e5, 5e5]],
    [headed(4, "Qty x100"), [3e4, 5e4]],
    [headed(4, "Quantity (mm)"), [3e8, 5e8]],
    [headed(4, "Quantity (-1 = short)"), [300, 500]],
    [withColumn(DIGITALS, "Cash Payout", 10, 500), [3000, 500]],
    [plus(["Payout", 10, 20]), [300, 500]],
    [plus(["Trade Status", "VERIFIED", "CANC"]), [300, 0]],
    [plus(["Event", "New", "Terminated"]), [300, 0]],
    [plus(["Active", 1, 0]), [300, 0]],
    [plus(["Cancelled?", "", "Y"]), [300, 0]],
    [[...plus(["Status", "Live", "Live"], ["Cpty", "A", "A"]), ["GONE", "swap", "", "", "", "Void", "B"]], [300, 500, 0]],
    [withCell(plus(["Barrier", "", 120], ["Cpty", "A", "B"]), 2, 3, -1), [300, 500]],
    [[...TRADES, ["ACME Total", "", 190, "", 800], ["", "Call Total", "", "", 1], ["", "", "", "", 800]], [300, 500]],
    [{ trades: plus(["Counterparty", "A", "B"], ["Barrier Level", 1, 2], ["Multiplier", 5, 5]), options: "ignore=counterparty, Barrier Level, multiplier; seed=2" }, [300, 500]],
    [pairs("EURUSD", "GBPUSD", "EUR", "GBP"), [300, 500]],
    [plus(["Style", "American", "European"]), [300, 500]],
    [{ trades: plus(["Termination Date", "", "2026-11-02"]), options: AS_OF }, [300, 0]],
    [{ trades: plus(["Close Date", 46_300, ""]), options: AS_OF }, [0, 500]],
    [{ trades: plus(["Close Date", "2026-12-18", "2026-12-18"], ["Start Date", "2026-01-05", "2026-12-23"]), options: AS_OF }, [300, 500]],
    [plus(["Leverage", 7.31, 4], ["Participation", "100%", 1], ["Lower Bound", 2.9, 0.5], ["Phi", 1, -1]), [300, 500]],
    [plus(["O", 99, 99], ["H", 102, 102], ["L", 98, 98], ["C", 100, 100]), [300, 500]],
    [plus(["Description", "Western Digital call", "American Express put"], ["Comment", "Anglo American 100 call", "hedges the barrier book"]), [300, 500]],
    [headed(4, "Quantity (USD)", DIGITALS), [300, 500]],
    [headed(4, "Quantity (EUR)", pairs("EURUSD", "EURUSD", "USD", "USD")), [300, 500]],
    [withCell(plus(["Prämie", "12,50", "3,75"]), 1, 4, "1.000"), [1000, 500]],
  ])("quantities are read, case %#", (input, quantities) => {
    expect(read(input).trades.map(({ quantity }) => quantity)).toEqual(quantities);
  });

  // prettier-ignore
  test.each<[object, string[]]>([
    [plus(["Payoff Type", "Binary", "Vanilla"]), ["digital call", "put"]],
    [plus(["Family", "FX Digital Option", "Equity Option"]), ["digital call", "put"]],
    [plus(["Digital", "N", "Y"]), ["call", "digital put"]],
    [headed(1, "Put/Call", withCell(plus(["Product", "Option", "Equity Forward"]), 2, 1, "")), ["call", "forward"]],
    [plus(["Strategy", "Synthetic forward", "Digital"], ["CP", "Bank A", "Bank A"]), ["call", "put"]],
  ])("products are read, case %#", (input, payoffs) => {
    expect(read(input).trades.map(({ payoff }) => payoff)).toEqual(payoffs);
  });

  // prettier-ignore
  test.each<[object, number]>([
    [headed(3, "DTE"), 1 / 365],
    [{ trades: headed(3, "Tenor", plus(["Settlement Date", "2026-12-23", "2026-12-23"])), options: AS_OF }, 1],
    [headed(3, "Tenor", plus(["Termination Date", "2027-12-21", "2028-12-21"])), 1],
    [headed(3, "MaturityDays"), 1 / 365],
    [headed(3, "Trading days to expiry"), 1 / 252],
    [headed(3, "Expiry (cal. days)"), 1 / 365],
    [headed(3, "Tenor (M)"), 1 / 12],
    [headed(3, "Maturity (days/365)"), 1],
    [plus(["Tenor Unit", "Months", "Months"]), 1 / 12],
    [withCell(TRADES, 1, 3, "P1Y6M"), 1.5],
    [withCell(plus(["DTE", 73, 80]), 1, 3, 46_400), 0.2],
    [{ trades: withCell(plus(["Trade date", "25/11/2026", ""]), 1, 3, "02/01/2027"), options: "asOf=2027-01-01" }, 1 / 365],
    [{ trades: withCell(headed(3, "Expiry (mm/dd/yyyy)"), 1, 3, "02/01/2027"), options: "asOf=2027-01-01" }, 31 / 365],
  ])("maturities are read, case %#", (input, years) => {
    expect(read(input).trades[0].maturity).toBeCloseTo(years, 14);
  });

  // prettier-ignore
  test.each<[object, number]>([
    ...["Div Yld", "DY", "12M Yield", "EQY_DVD_YLD_IND", "dividendYield", "Foreign interest rate", "Convenience yield"].map((text): [object, number] => [market([text, 0.02]), 0.01]),
    [market(["Dividend", 0.1], ["Yield", 0.004]), 0.026],
    [market(["Dividend", 0.01], ["Yield", 0.05]), 0.02],
    [market(["Dividend ($)", 2], ["Div yield", "2%"], ["Ex-Dividend Date", 46_400]), 0.01],
    [{ market: withColumn(MARKET, "DPS", "", 5, "", "") }, 0.03],
    [{ market: [...withCell(MARKET, 2, 1, "#N/A"), ["Total", 251, ""]] }, 0.03],
  ])("the drift is read, case %#", (input, drift) => {
    expect(0.03 - read(input).market.factors[0].yield).toBeCloseTo(drift, 14);
  });

  // prettier-ignore
  test.each<[object, RegExp]>([
    [plus(["NettingSetId", "NS1", "NS2"]), /more than one netting set.*"NettingSetId".*ignore=NettingSetId/],
    [plus(["CPTY_NM", "A", "B"]), /more than one counterparty/],
    [plus(["Description", "Bought 300 calls", "Sold 500 puts"]), /no column marks a sale/],
    [plus(["Size", 1000, 1000]), /may be a multiplier/],
    [plus(["Client Name", "A", "B"]), /more than one counterparty/],
    [plus(["With", "Barclays", "UBS"]), /more than one counterparty/],
    [{ trades: plus(["Cpty", "A", "A"]), newTrades: plus(["Counterparty", "B", "B"]) }, /newTrades has more than one counterparty/],
    [plus(["LevelOfDetail", "SUMMARY", "LOT"]), /count twice/],
    [plus(["id", 7, 7], ["Version", 1, 2]), /more than one version/],
    [plus(["Buyer", "Us", "Bank"]), /Add a column "side"/],
    [plus(["Client Side", "Buy", "Sell"]), /their side or yours/],
    [plus(["Action", "Sell to Open", "Assigned"]), /"Assigned", which is neither/],
    [withCell(plus(["side", "sell", "sell"]), 2, 4, -500), /could be short 500 or long 500/],
    [plus(["Status", "Filled", "Partially filled"]), /may or may not be a live trade/],
    [plus(["KO Level", "", 120]), /row 3: "KO Level" is 120, an exotic term/],
    [plus(["Product", "Vanilla", "Asian Option"]), /"Asian Option", a product that cannot/],
    [plus(["Feature", "", "Down-and-In"]), /"Down-and-In"/],
    [plus(["Description", "ACME call", "ACME 90 put knock-out 70"]), /exotic product/],
    [plus(["Product", "Forward", "Option"]), /but the type is call/],
    [plus(["Exercise", "E", "A"]), /row 3.*early exercise/],
    [plus(["IsAmerican", true, true]), /row 3.*early exercise/],
    [{ trades: plus(["Style", "American", "European"]), ...market(["div", 0.02]) }, /row 2.*early exercise/],
    [plus(["Strike Type", "Absolute", "Percent"]), /not a price/],
    [plus(["Conversion ratio", 1, 0.1]), /row 3.*ratio/],
    [plus(["Multiplier", 100, ""]), /row 3: "Multiplier" is blank/],
    [plus(["Shares", 30_000, 50_000]), /Add a column "multiplier"/],
    [plus(["Notional", 3e6, 4.5e6]), /"Notional"/],
    [plus(["Div Yield", 0.02, 0.02]), /Move it to market/],
    [plus(["Recovery", 0.25, 0.25]), /but RC is 0.4/],
    [headed(4, "Contracts"), /counts contracts/],
    [headed(3, "Tenor (fortnights)"), /cannot be read in "fortnights"/],
    [headed(2, "Strike (x1000)"), /cannot be read in "x1000"/],
    [{ market: headed(2, "Vol (daily)", MARKET) }, /cannot be read in "daily"/],
    [pairs("EURUSD", "USDJPY", "USD", "USD"), /more than one currency: "USD".*"JPY"/],
    [{ trades: plus(["Ccy", "USD", "USD"]), ...market(["Currency", "EUR"]) }, /more than one currency/],
    [{ trades: withCell(plus(["Ccy", "GBP", "GBP"]), 1, 2, 1), ...market(["Ccy", "GBX"]) }, /"GBP".*"GBp"/],
    [market(["DPS", 0.1]), /"DPS" is 0.1, a dividend that is not a known yield/],
    [market(["Dividend", 0.96]), /dividend in cash/],
    [market(["Dividend", "$0.10"]), /dividend in cash/],
    [market(["Vol Type", "Normal"]), /lognormal/],
    [market(["Fwd Points", 25]), /"Fwd Points"/],
    [{ trades: withCell(plus(["DTE", 1825, 730]), 1, 3, 46_377 + 1825 - 1462), options: "asOf=2026-12-21" }, /1904/],
    [headed(4, "Quantity (USD)"), /amount of USD, but the quantity is units of "ACME"/],
    [headed(4, "Notional"), /amount of money/],
    [headed(4, "Qty (USD)", pairs("EURUSD", "EURUSD", "USD", "USD")), /an amount of EUR/],
    [headed(2, "Rate"), /may not be this trade's strike/],
    [plus(["Close Date", "", "2026-11-02"]), /may have ended.*asOf/],
    [{ trades: plus(["Start Date", "", "2027-06-01"]), options: AS_OF }, /row 3.*starts later/],
    [plus(["Leverage", 1, "2x"]), /row 3.*scale the payoff/],
    [plus(["Upside Participation", "150%", ""]), /scales the payoff/],
    [plus(["H", 120, ""]), /may be a barrier/],
    [plus(["Lower Bound", "", 70]), /may be a barrier/],
    [plus(["Description", "ACME 100 Digital Call", ""]), /may be a digital/],
    [plus(["Notes", "", "ACME put (American)"]), /row 3.*early exercise/],
    [plus(["Trade Name", "", "ACME barrier put"]), /exotic product/],
    [plus(["Pos Ind", -1, 1]), /may be a side/],
    [plus(["KV", "K", "V"]), /may be a side/],
    [withCell(withCell(withCell(TRADES, 1, 4, "1.000"), 1, 2, "100,5"), 2, 2, "90.5"), /both decimal points and commas/],
  ])("is refused with the column and the cure, case %#", (input, pattern) => {
    const message = messageOf(() => read(input));
    expect(message).toMatch(pattern);
    expect(message.length).toBeLessThanOrEqual(255);
  });

  test("a clean table, dressed in any mix of real forms, gives the clean trades", () => {
    const trade = fc.record({
      payoff: fc.constantFrom("call", "put", "forward", "digital call", "digital put"),
      strike: fc.integer({ min: 100, max: 3000 }).map((x) => x + 0.5),
      months: fc.integer({ min: 1, max: 60 }),
      lots: fc.integer({ min: -90, max: 90 }).filter((x) => x !== 0),
    });
    const dress = fc.record({
      side: fc.constantFrom(
        ["Action", "BUY_TO_OPEN", "SELL_TO_OPEN"],
        ["Buy/Sell", "B", "S"],
        ["Held", "Purchased", "Written"],
      ),
      size: fc.constantFrom("multiplier", "heading", "included", "units"),
      time: fc.constantFrom("iso", "heading", "tenor"),
      signed: fc.boolean(),
      product: fc.boolean(),
      commas: fc.boolean(),
      cancelled: fc.boolean(),
      total: fc.boolean(),
      order: fc.array(fc.nat(), { minLength: 16, maxLength: 16 }),
    });
    const property = fc.property(
      fc.array(trade, { minLength: 1, maxLength: 5 }),
      dress,
      (book, form) => {
        const records = book.map(({ payoff, strike, months, lots }) => {
          const count = form.signed ? lots : Math.abs(lots);
          const spell = (x: number) => x.toLocaleString(form.commas ? "de-DE" : "en-US");
          return {
            Symbol: "ACME  271217C00100000",
            "Underlying Symbol": "ACME",
            Strike: spell(strike),
            Trader: "Al",
            Counterparty: "Bank A",
            Status: "Live",
            [form.side[0]]: form.side[lots > 0 ? 1 : 2],
            ...(form.product
              ? {
                  Product: payoff.includes(" ")
                    ? "Digital"
                    : payoff === "forward"
                      ? "Forward"
                      : "Option",
                  "Put/Call": /call|put/.exec(payoff)?.[0] ?? "",
                }
              : { Type: payoff }),
            ...{
              iso: { Expiry: `P${months}M` },
              heading: { "Term (months)": months },
              tenor: { Tenor: `${months}m` },
            }[form.time],
            ...{
              multiplier: { Qty: count, "Contract Size": 100 },
              heading: { "Qty (x100)": count },
              included: { Quantity: spell(100 * count), Contracts: count, Multiplier: 100 },
              units: { Units: spell(100 * count), Multiplier: 100 },
            }[form.size],
          } as Record<string, unknown>;
        });
        const headings = Object.keys(records[0])
          .map((text, i) => ({ text, place: form.order[i] }))
          .sort((a, b) => a.place - b.place)
          .map(({ text }) => text);
        if (form.cancelled)
          records.push({ ...records[0], Status: "Cancelled", Counterparty: "Bank B" });
        if (form.total) records.push({ Symbol: "Grand Total", Qty: 12, Units: 12 });
        const { trades } = read([
          headings,
          ...records.map((record) => headings.map((text) => record[text] ?? "")),
        ]);
        expect(trades.filter(({ quantity }) => quantity !== 0)).toEqual(
          book.map(({ payoff, strike, months, lots }) => ({
            kind: "price",
            underlying: { currency: 0, asset: 0 },
            currency: 0,
            payoff,
            strike,
            maturity: months / 12,
            quantity: 100 * lots,
          })),
        );
      },
    );
    fc.assert(property, { ...SEEDED, numRuns: 300 });
  });
});
