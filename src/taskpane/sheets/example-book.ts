/** Two small made-up netting sets, for the Netting view and for the example sheets. */

type Table = (string | number)[][];

export interface ExampleBook {
  trades: Table;
  market: Table;
  correlation: Table;
  /** With these, the book brings its own rates. */
  rates?: { curves: Table; currency: string };
}

const TRADES = [
  ["Id", "Underlying", "Type", "Strike", "Maturity", "Quantity", "Side"],
  ["T1", "Index", "call", 100, 2, 1000, "buy"],
  ["T2", "Index", "put", 90, 1, 1500, "sell"],
  ["T3", "Index", "forward", 105, 3, 600, "sell"],
  ["T4", "Index", "digital call", 120, "18M", 4000, "buy"],
  ["T5", "Oil", "forward", 72, 2, 900, "buy"],
  ["T6", "Oil", "call", 85, "30M", 700, "sell"],
  ["T7", "Gold", "put", 1900, 4, 40, "buy"],
  ["T8", "Gold", "forward", 2100, 1, 25, "buy"],
];

const MARKET = [
  ["Underlying", "Spot", "Vol", "Dividend"],
  ["Index", 100, 0.2, 0.01],
  ["Oil", 70, 0.35, 0],
  ["Gold", 2000, 0.15, 0],
];

const CORRELATION = [
  ["Correlation", "Index", "Oil", "Gold"],
  ["Index", 1, 0.3, -0.1],
  ["Oil", 0.3, 1, 0.2],
  ["Gold", -0.1, 0.2, 1],
];

export const OPTIONS_BOOK: ExampleBook = {
  trades: TRADES,
  market: MARKET,
  correlation: CORRELATION,
};

/**
 * A bank's side of an exporter's hedges. The exporter pays fixed on its loans, has swapped a euro
 * bond into dollars, and sells its euro income forward.
 */
export const CORPORATE_BOOK = {
  trades: [
    ["Id", "Underlying", "Type", "Strike", "Maturity", "Quantity", "Exchange"],
    ["IRS-1", "USD", "receiver swap", 0.039, "5Y", 25e6, ""],
    ["IRS-2", "USD", "payer swap", 0.038, "10Y", 10e6, ""],
    ["IRS-3", "EUR", "receiver swap", 0.026, "7Y", 15e6, ""],
    ["XCCY", "USD", "fixed leg", 0.039, "6Y", 11.5e6, "yes"],
    ["XCCY", "EUR", "fixed leg", 0.025, "6Y", -10e6, "yes"],
    ["FX-1", "EURUSD", "forward", 1.16, "6M", 4e6, ""],
    ["FX-2", "EURUSD", "forward", 1.17, "1Y", 4e6, ""],
    ["FX-3", "EURUSD", "forward", 1.18, "18M", 4e6, ""],
    ["FX-4", "EURUSD", "forward", 1.19, "2Y", 4e6, ""],
  ],
  market: [
    ["Underlying", "Spot", "Vol", "Reversion"],
    ["USD", "", 0.0095, 0.03],
    ["EUR", "", 0.008, 0.03],
    ["EURUSD", 1.15, 0.09, ""],
  ],
  correlation: [
    ["Correlation", "USD", "EUR", "EURUSD"],
    ["USD", 1, 0.6, -0.2],
    ["EUR", 0.6, 1, 0.15],
    ["EURUSD", -0.2, 0.15, 1],
  ],
  rates: {
    curves: [
      ["Time", "USD", "EUR"],
      ["1Y", 0.04, 0.02],
      ["2Y", 0.039, 0.021],
      ["5Y", 0.038, 0.024],
      ["10Y", 0.0395, 0.0275],
    ],
    currency: "USD",
  },
} satisfies ExampleBook;
