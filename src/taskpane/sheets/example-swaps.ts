/** The example sheets on swaps and currencies. */
import { CORPORATE_BOOK } from "./example-book";
import { formatted, HEADER, HEADING, INPUT, inputs, live } from "./example-layout";
import { sheet, spilled, table, type Block, type Example } from "./example-layout";
import type { Entry, SheetChart, SheetPlan } from "./sheet-plan";

const WHOLE = "#,##0";

const CREDIT: [string, Entry][] = [
  ["Counterparty hazard rate", 0.02],
  ["Counterparty recovery", 0.4],
  ["Our hazard rate", 0.01],
  ["Our recovery", 0.4],
];

/** Of an exposure profile whose first figures are in `row`, with Time, EE, ENE and PFE in `columns`. */
function profileChart(place: string, columns: string, row: number, rows: number): SheetChart {
  const [x, ...ys] = [...columns].map((column) => `${column}${row}:${column}${row + rows - 1}`);
  return {
    type: "XYScatterLinesNoMarkers",
    title: "Exposure profile",
    place,
    data: ["EE", "ENE", "PFE"].map((name, i) => ({ name, x, y: ys[i] })),
    x: { label: "Years from today" },
  };
}

const CURVE = "$G$5:$J$12";
const TERMS = '"currency="&$B$13&"; reversion="&$B$14';
const SWAP = `$B$18,$B$18,$B$7,$B$8,${CURVE}`;
const DEAL = `${SWAP},$B$9,$B$10,$B$11,$B$12,$B$5,$B$6,"none","auto",${TERMS}`;

const SWAP_SHEET: SheetPlan = {
  ...sheet(
    "XVA swap",
    "A swap, from par quotes to its running spread",
    [
      ...inputs([
        ["Type", "receiver swap"],
        ["Notional", 10_000_000],
        ["Maturity, years", 10],
        ["Normal volatility", 0.009],
        ...CREDIT,
        ["Currency", "USD"],
        ["Mean reversion", "3%"],
      ]),
      [4, "D", [["1. Par swap rates"]], HEADING],
      ...table(5, "D", [
        ["Tenor", "Rate"],
        ["1Y", 0.036],
        ["2Y", 0.0345],
        ["3Y", 0.0345],
        ["5Y", 0.0355],
        ["7Y", 0.037],
        ["10Y", 0.0385],
        ["20Y", 0.041],
      ]),
      ...spilled(4, "G", "2. The zero curve", 4, 'XVA.ZERO_CURVE($D$5:$E$12,"currency="&$B$13)'),
      [17, "A", [["3. The swap at par"]], HEADING],
      [
        18,
        "A",
        [
          ["Par rate", live(`XVA.SWAP_RATE($B$7,${CURVE},${TERMS})`)],
          ...["CVA", "DVA", "FCA", "TOTAL"].map((name) => [name, live(`XVA.${name}(${DEAL})`)]),
        ],
      ],
      [24, "A", [["4. The rate that covers the xVA"]], HEADING],
      [
        25,
        "A",
        [
          ["Fixed rate", live(`XVA.SOLVE("K",0,${DEAL})`)],
          ["Running spread, bp", live("(B25-B18)*10000")],
        ],
      ],
      ...spilled(
        32,
        "D",
        "Exposure at par, on and just after each payment",
        7,
        `XVA.EXPOSURE(${SWAP},$B$5,$B$6,"none","auto",${TERMS}&"; times=40; paymentDates=30")`,
      ),
    ],
    [
      ...formatted("0.00%", "B8:B12", "E6:E12"),
      ...formatted("0.0000%", "H6:H12", "B18", "B25"),
      ...formatted("0.000000", "I6:I12"),
      ...formatted("0.00", "B26", "D34:D134"),
      ...formatted(WHOLE, "B6", "B19:B22", "E34:J134"),
    ],
  ),
  // A longer swap has more rows, up to this many.
  chart: profileChart("D14:J30", "DEFG", 34, 101),
};

const AGREEMENTS = [
  ["No CSA", "none", ""],
  ["Variation margin", "delayed", ""],
  ["Initial margin too", "delayed", "im=model"],
];

const WHOLE_SWAP = "$B$7,$B$8,$B$9,$B$10,$B$11,$B$12,$B$13,$B$14,$B$15,$B$5,$B$6";
const WHOLE_TERMS = '"fundingSpread="&$B$16&"; capitalCost="&$B$17&"; sX="&$B$18';
const PRICE_ITEMS = ["V", "CVA", "DVA", "FCA", "COLVA", "MVA", "KVA", "Total", "Adjusted"];

/** One breakdown for each agreement, under a table that looks its figures up. */
function wholePriceOf(_: unknown, i: number): Block[] {
  const [column, row] = ["EFG"[i], 20 + 14 * i];
  const breakdown = `$D$${row + 2}:$F$${row + 11}`;
  const figures = PRICE_ITEMS.map((item, j) => {
    const found = `VLOOKUP($D${8 + j},${breakdown},2,FALSE)`;
    // A breakdown has no such row while margin is off.
    return [live(item === "MVA" ? `IFNA(${found},0)` : found)];
  });
  const terms = `${column}$6,"auto",${WHOLE_TERMS}&"; "&${column}$7`;
  return [
    [8, column, figures],
    [17, column, [[live(`VLOOKUP("Total",${breakdown},3,FALSE)`)]]],
    ...spilled(row, "D", AGREEMENTS[i][0], 4, `XVA.BREAKDOWN(${WHOLE_SWAP},${terms})`),
  ];
}

const WHOLE_PRICE_SHEET: SheetPlan = {
  ...sheet(
    "XVA whole price",
    "One swap's whole price, under three agreements",
    [
      ...inputs([
        ["Type", "payer swap"],
        ["Notional", 10_000_000],
        ["Par rate", 0.03],
        ["Fixed rate", 0.03],
        ["Maturity, years", 5],
        ["Normal volatility", 0.009],
        ["Risk-free rate", 0.03],
        ...CREDIT,
        ["Funding spread", "0.5%"],
        ["Cost of capital", "10%"],
        ["Collateral spread", "0.1%"],
      ]),
      [4, "D", [["The whole price"]], HEADING],
      [5, "D", [["Agreement", ...AGREEMENTS.map(([label]) => label)]], HEADER],
      [6, "D", ["CSA", "Terms", ...PRICE_ITEMS, "Error of the total"].map((label) => [label])],
      [6, "E", [1, 2].map((term) => AGREEMENTS.map((agreement) => agreement[term])), INPUT],
      ...AGREEMENTS.flatMap(wholePriceOf),
    ],
    [
      ...formatted("0.00%", "B7:B8", "B10:B15"),
      ...formatted(WHOLE, "B6", "E8:G16", "E22:E59"),
      ...formatted("0.0", "E17:G17", "F22:F59"),
    ],
  ),
  widths: [150, 104],
};

const { trades, market, correlation, rates } = CORPORATE_BOOK;
const BOOK = "$A$13:$G$22,$D$5:$G$8,$N$5:$P$9";
const SET = `${BOOK},$B$5,$B$6,$B$7,$B$8,$I$5:$L$8,$B$9,"auto",$B$10`;

const CORPORATE_SHEET: SheetPlan = {
  ...sheet(
    "XVA corporate",
    "A corporate's book: swaps, a cross-currency swap and FX forwards",
    [
      ...inputs([...CREDIT, ["CSA", "none"], ["Options", `currency=${rates.currency}`]]),
      [4, "D", [["Market"]], HEADING],
      ...table(5, "D", market),
      ...table(5, "I", correlation),
      [4, "N", [["Zero rates"]], HEADING],
      ...table(5, "N", rates.curves),
      [12, "A", [["Trades, from the bank's side"]], HEADING],
      ...table(13, "A", trades),
      ...spilled(24, "A", "The set", 4, `XVA.NET_BREAKDOWN(${SET})`),
      ...spilled(37, "A", "Each trade's share", 7, `XVA.NET_ALLOCATION(${SET})`),
      ...spilled(
        30,
        "I",
        "Exposure, on and just after each payment",
        7,
        `XVA.NET_EXPOSURE(${BOOK},$I$5:$L$8,$B$9,"auto",$B$10&"; times=20; paymentDates=20")`,
      ),
    ],
    [
      ...formatted("0.00%", "B5:B8", "F6:G8", "O6:P9", "D14:D18"),
      ...formatted("0.00", "I32:I92"),
      ...formatted(WHOLE, "F14:F22", "B26:C35", "B39:G48", "J32:O92"),
    ],
  ),
  chart: profileChart("I12:O28", "IJKL", 32, 61),
};

export const RATE_EXAMPLES: Example[] = [
  {
    title: "Swap",
    note: "From par quotes to a curve, the exposure, and the spread that covers the xVA.",
    plan: SWAP_SHEET,
  },
  {
    title: "Whole price",
    note: "One swap with MVA and KVA: no CSA, variation margin, and initial margin.",
    plan: WHOLE_PRICE_SHEET,
  },
  {
    title: "Corporate book",
    note: "Swaps, a cross-currency swap and a strip of FX forwards, in two currencies.",
    plan: CORPORATE_SHEET,
  },
];
