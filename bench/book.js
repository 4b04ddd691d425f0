/** The benchmark's netting sets, as the tables and arguments of a NET_ function. */

const UNDERLYINGS = 10;
const YEARS = 5;
const TYPES = ["call", "put", "forward", "digital call", "digital put"];

const CREDIT = { lambdaC: 0.05, RC: 0.4, lambdaB: 0.02, RB: 0.4, csa: "delayed" };

/** Park and Miller's generator: the same book on every machine. */
function generator() {
  let state = 123456789;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return {
    uniform,
    between: (low, high) => low + (high - low) * uniform(),
    oneOf: (items) => items[Math.floor(items.length * uniform())],
  };
}

/** `count` trades, half long and half short, with distinct maturities, under a ten-day delay. */
function book(count) {
  const { uniform, between, oneOf } = generator();
  const market = Array.from({ length: UNDERLYINGS }, (_, i) => [
    `U${i}`,
    between(50, 150),
    between(0.15, 0.45),
    between(0, 0.03),
  ]);
  const trades = Array.from({ length: count }, (_, i) => {
    const [underlying, spot] = oneOf(market);
    const type = oneOf(TYPES);
    // A digital pays 1, so it takes more of them to matter beside the other trades.
    const size = between(10, 100) * (type.startsWith("digital") ? 20 : 1);
    const maturity = (YEARS * (i + uniform())) / count;
    return [
      `T${i + 1}`,
      underlying,
      type,
      spot * between(0.7, 1.3),
      maturity,
      i % 2 ? size : -size,
    ];
  });
  return {
    trades: [["id", "underlying", "type", "strike", "maturity", "quantity"], ...trades],
    market: [["underlying", "spot", "vol", "dividend"], ...market],
    r: 0.03,
    correlation: 0.3,
    ...CREDIT,
  };
}

/** Zero rates at one and at thirty years, and then the spot in dollars. */
const CURRENCIES = { USD: [0.041, 0.039], EUR: [0.02, 0.029, 1.15], GBP: [0.038, 0.045, 1.32] };
const PILLARS = [1, 2, 3, 5, 7, 10, 15, 20, 25, 30];

function zeroRate(currency, years) {
  const [short, long] = CURRENCIES[currency];
  return short + ((long - short) * Math.log(Math.max(years, 1))) / Math.log(30);
}

/**
 * Four overnight swaps of up to thirty years to each FX forward of up to five, in three currencies
 * with ten-row curves. Maturities are distinct, sides are random, and strikes are near the market.
 */
function swapBook(count) {
  const { uniform, between, oneOf } = generator();
  const codes = Object.keys(CURRENCIES);
  const trades = Array.from({ length: count }, (_, i) => {
    const [id, share, size] = [`T${i + 1}`, (i + uniform()) / count, between(1e6, 1e7)];
    if (i % 5 === 0) {
      const code = oneOf(codes.slice(1));
      const strike = CURRENCIES[code][2] * between(0.9, 1.1);
      return [id, `${code}USD`, "forward", strike, 5 * share, oneOf([-1, 1]) * size];
    }
    const [code, years] = [oneOf(codes), 0.1 + 29.9 * share];
    const strike = zeroRate(code, years) + between(-0.01, 0.01);
    return [id, code, oneOf(["payer swap", "receiver swap"]), strike, years, size];
  });
  return {
    trades: [["id", "underlying", "type", "strike", "maturity", "quantity"], ...trades],
    market: [
      ["underlying", "spot", "vol", "reversion"],
      ["USD", "", 0.0095, 0.03],
      ["EUR", "", 0.008, 0.02],
      ["GBP", "", 0.01, 0.04],
      ["EURUSD", CURRENCIES.EUR[2], 0.09, ""],
      ["GBPUSD", CURRENCIES.GBP[2], 0.1, ""],
    ],
    r: [["time", ...codes], ...PILLARS.map((t) => [t, ...codes.map((code) => zeroRate(code, t))])],
    correlation: 0.3,
    ...CREDIT,
    options: "currency=USD",
  };
}

/** The arguments of a NET_ function, up to `csa`. */
function setArguments({ trades, market, r, lambdaC, RC, lambdaB, RB, correlation, csa }) {
  return [trades, market, r, lambdaC, RC, lambdaB, RB, correlation, csa];
}

module.exports = { book, swapBook, setArguments, generator };
