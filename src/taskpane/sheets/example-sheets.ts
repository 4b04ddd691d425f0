/** Sheets of live formulas. A saved .xlsx cannot hold them, so the pane writes them. */
import { OPTIONS_BOOK } from "./example-book";
import { AMOUNT, FIGURE, formatted, HEADER, HEADING, INPUT } from "./example-layout";
import { inputs, live, sheet, spilled, table, type Block, type Example } from "./example-layout";
import { RATE_EXAMPLES } from "./example-swaps";
import type { Entry, Look, SheetPlan } from "./sheet-plan";

const CREDIT: [string, Entry][] = [
  ["Risk-free rate", 0.03],
  ["Counterparty hazard rate", 0.05],
  ["Counterparty recovery", 0.4],
  ["Our hazard rate", 0.02],
  ["Our recovery", 0.4],
];

function tradeInputs(strike: number, type: string, quantity: number): Block[] {
  return inputs([
    ["Spot", 12],
    ["Strike", strike],
    ["Maturity, years", 2],
    ["Volatility", 0.25],
    ...CREDIT,
    ["Type", type],
    ["Quantity", quantity],
  ]);
}

const TRADE = "$B$5,$B$6,$B$7,$B$8,$B$9";
const TERMS = "$B$14,$B$15";
const DEAL = `${TRADE},$B$10,$B$11,$B$12,$B$13,${TERMS}`;
const RATES: Look = { address: "B8:B13", numberFormat: "0.0%" };

const BASICS = sheet(
  "XVA basics",
  "One trade",
  [
    ...tradeInputs(15, "call", 1),
    [17, "A", [["One figure a cell"]], HEADING],
    [
      18,
      "A",
      [
        ["Risk-free value", live(`XVA.PRICE(${TRADE},${TERMS})`)],
        ...["CVA", "DVA", "FCA", "COLVA", "FVA", "TOTAL", "ADJUSTED"].map((name) => [
          name,
          live(`XVA.${name}(${DEAL})`),
        ]),
        ["Strike for an adjusted value of 1", live(`XVA.SOLVE("K",1,${DEAL})`)],
      ],
    ],
    ...spilled(4, "D", "Every figure, with its error", 4, `XVA.BREAKDOWN(${DEAL})`),
    ...spilled(15, "D", "The methods side by side", 8, `XVA.COMPARE(${DEAL})`),
    ...spilled(24, "D", "Sensitivities", 8, `XVA.GREEKS(${DEAL})`),
    ...spilled(34, "D", "A ladder of spots", 8, `XVA.LADDER("S",{8;10;12;14;16},${DEAL})`),
    [34, "A", [["CDS quotes"]], HEADING],
    ...table(35, "A", [
      ["Tenor", "Spread (bp)"],
      ["1Y", 60],
      ["3Y", 110],
      ["5Y", 160],
      ["10Y", 200],
    ]),
    ...spilled(
      42,
      "D",
      "The hazard curve of those quotes",
      3,
      "XVA.HAZARD_CURVE(A35:B39,$B$11,$B$9)",
    ),
    [
      43,
      "A",
      [["CVA on that curve", live(`XVA.CVA(${TRADE},D43:F47,$B$11,$B$12,$B$13,${TERMS})`)]],
    ],
  ],
  [
    RATES,
    ...formatted(FIGURE, "B18:B26", "B43", "E6:E13", "E17:I22", "E26:J32", "E36:K40", "E44:F47"),
    ...formatted("0.0E+00", "F6:F13", "J17:K22"),
  ],
);

const AGREEMENTS = [
  ["No collateral", "none", ""],
  ["Only we post", "one-way", ""],
  ["Both post at once", "two-way", ""],
  ["Ten-day margin period", "delayed", ""],
  ["Twenty-day margin period", "delayed", "mpor=20"],
  ["Weekly calls", "delayed", "frequency=weekly"],
  ["Thresholds", "delayed", "thresholdC=1000; thresholdB=1000"],
  ["Independent amount", "delayed", "independentAmount=500"],
  ["Minimum transfer", "delayed", "mta=250"],
];

const ADJUSTMENT_COLUMNS = ["CVA", "DVA", "FCA", "COLVA", "TOTAL"];

const CSAS: SheetPlan = {
  ...sheet(
    "XVA collateral",
    "One trade under nine agreements",
    [
      ...tradeInputs(12, "forward", 1000),
      [16, "A", [["Funding"]]],
      [16, "B", [["sX=0.5%"]], INPUT],
      [18, "A", [["Agreement", "CSA", ...ADJUSTMENT_COLUMNS, "Terms", "", ""]], HEADER],
      [19, "A", AGREEMENTS.map(([label]) => [label])],
      [19, "B", AGREEMENTS.map(([, csa]) => [csa]), INPUT],
      [19, "H", AGREEMENTS.map(([, , terms]) => [terms, "", ""]), INPUT],
      [
        19,
        "C",
        AGREEMENTS.map((_, i) =>
          ADJUSTMENT_COLUMNS.map((name) =>
            live(`XVA.${name}(${DEAL},$B${19 + i},"auto",$B$16&";"&$H${19 + i})`),
          ),
        ),
        { numberFormat: AMOUNT },
      ],
      ...spilled(
        29,
        "A",
        "Exposure with no collateral",
        7,
        `XVA.EXPOSURE(${TRADE},${TERMS},"none","auto","times=8")`,
      ),
      ...spilled(
        41,
        "A",
        "Exposure with a ten-day margin period",
        7,
        `XVA.EXPOSURE(${TRADE},${TERMS},"delayed","auto","times=8")`,
      ),
    ],
    [RATES, ...formatted(AMOUNT, "A31:G39", "A43:G51")],
  ),
  chart: {
    type: "ColumnStacked",
    title: "CVA by agreement",
    place: "D3:J16",
    data: [{ name: "CVA", x: "A19:A27", y: "C19:C27" }],
  },
};

const BOOK = "$A$13:$G$21,$D$5:$G$8,$B$5";
const SET = `${BOOK},$B$6,$B$7,$B$8,$B$9,$I$5:$L$8,$B$10`;

const NETTING = sheet(
  "XVA netting set",
  "A netting set on three underlyings",
  [
    ...inputs([...CREDIT, ["CSA", "none"]]),
    [4, "D", [["Market"]], HEADING],
    ...table(5, "D", OPTIONS_BOOK.market),
    ...table(5, "I", OPTIONS_BOOK.correlation),
    [12, "A", [["Trades"]], HEADING],
    ...table(13, "A", OPTIONS_BOOK.trades),
    [12, "I", [["One more trade"]], HEADING],
    ...table(13, "I", [OPTIONS_BOOK.trades[0], ["New", "Oil", "forward", 74, 2, 500, "sell"]]),
    ...spilled(23, "A", "The set", 4, `XVA.NET_BREAKDOWN(${SET})`),
    ...spilled(23, "I", "What one more trade adds", 5, `XVA.NET_INCREMENTAL($I$13:$O$14,${SET})`),
    ...spilled(34, "A", "Each trade's share", 7, `XVA.NET_ALLOCATION(${SET})`),
    ...spilled(
      34,
      "I",
      "Exposure",
      7,
      `XVA.NET_EXPOSURE(${BOOK},$I$5:$L$8,$B$10,"auto","times=8")`,
    ),
  ],
  [
    { address: "B5:B9", numberFormat: "0.0%" },
    { address: "F6:G8", numberFormat: "0.0%" },
    ...formatted(AMOUNT, "B25:C32", "J25:M32", "B36:G44", "I36:O44"),
  ],
);

export const EXAMPLES: Example[] = [
  { title: "Basics", note: "One trade: every figure, method and sensitivity.", plan: BASICS },
  { title: "Collateral", note: "Nine agreements compared on one forward.", plan: CSAS },
  { title: "Netting set", note: "Eight trades, their shares, and one more trade.", plan: NETTING },
  ...RATE_EXAMPLES,
];
