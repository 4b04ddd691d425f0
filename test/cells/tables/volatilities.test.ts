import fc from "fast-check";
import { cells } from "../../../src/cells";
import { damaged, messageOf, SEEDED, valueOrClearError } from "../support";

const call = (sigma: unknown, T = 2) => cells.PRICE(100, 100, T, sigma, 0.03);
const swaption = (sigma: unknown) =>
  cells.PRICE(0.03, 0.03, 2, sigma, 0.03, "payer swaption", 1, "swapTerm=5Y");
const SWAPTIONS = [
  ["expiry", "swapTerm", "vol"],
  ["1Y", "5Y", 0.01],
  ["2Y", "5Y", 0.009],
];

test("an option takes the quote at its expiry, and the total variance between two", () => {
  const quotes = [
    ["Expiry", "Implied vol (%)"],
    ["2Y", 25],
    ["1Y", 30],
  ];
  expect(call(quotes)).toBeCloseTo(call(0.25), 12);
  expect(call(quotes, 1.5)).toBeCloseTo(call(Math.sqrt((0.09 + 0.125) / 2 / 1.5), 1.5), 12);
});

test.each([
  [
    [
      ["Option Tenor", "Swap Tenor", "Normal Vol (bp)"],
      ["1Y", "5Y", 100],
      ["2Y", "5Y", 90],
    ],
  ],
  [
    [
      ["Tenor", "Expiry", "Vol (normal)"],
      [5, 2, "90bp"],
      [5, 1, "1%"],
    ],
  ],
  [
    [
      ["expiry", "1Y", "2Y"],
      ["swapTerm", "5Y", "5Y"],
      ["vol", 0.01, 0.009],
    ],
  ],
])("reads swaption quotes as %j", (table) => {
  expect(swaption(table)).toBeCloseTo(swaption(SWAPTIONS), 14);
});

test.each<[(sigma: unknown) => number, unknown, string]>([
  [
    call,
    [
      ["1Y", 0.4],
      ["2Y", 0.2],
    ],
    'sigma row 2: the quote of 20% at "2Y" needs a negative variance. After the earlier quotes it must be at least 28.284%',
  ],
  [
    call,
    [
      ["1Y", 0.4],
      ["2Y", 0],
    ],
    "could be zero or a blank",
  ],
  [call, SWAPTIONS, "swaption quotes"],
  [
    call,
    [
      ["expiry", "strike", "vol"],
      [1, 90, 0.3],
    ],
    "smile",
  ],
  [
    swaption,
    [...SWAPTIONS, ["3Y", "5Y", 0.002]],
    'sigma row 4: the quote of 20 bp at "3Y" needs a negative variance',
  ],
  [swaption, 0.25, "lognormal"],
  [swaption, 90, '"90bp"'],
  [
    swaption,
    [...SWAPTIONS, ["3Y", "5Y", 0.25]],
    "sigma row 4: vol is 0.25, which looks like a lognormal",
  ],
  [
    swaption,
    [
      ["expiry", "Black vol"],
      [1, 0.04],
    ],
    "normal volatilities",
  ],
  [swaption, [[7, 0.01]], "no quote that expires before"],
])("refusal %#", (price, sigma, message) => {
  expect(messageOf(() => price(sigma))).toContain(message);
});

test("damaged quotes give a price or a clear error", () => {
  const prices = (sigma: unknown) => Number.isFinite(valueOrClearError(() => swaption(sigma)) ?? 0);
  fc.assert(fc.property(damaged(SWAPTIONS), prices), SEEDED);
});
