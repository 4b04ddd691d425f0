import fc from "fast-check";
import { exposure } from "../../../src/engine/analytics/exposure";
import { greeks } from "../../../src/engine/analytics/greeks";
import { discountFactor } from "../../../src/engine/market/curve";
import { baseCurve } from "../../../src/engine/market/market";
import { run } from "../../../src/engine/methods/price";
import { swaption, swapTrade } from "../../../src/engine/products/trade";
import { tradeValueToday, valuesByDate, valueToday } from "../../../src/engine/products/value";
import {
  asset,
  curveOf,
  DELAY,
  expectAgreement,
  leg,
  market,
  pair,
  priceOf,
  priceTrade,
  problemOf,
  rates,
  swap,
} from "../rates";
import { between, expectRelative, forAll } from "../support";

/** Two currencies with stochastic rates, their pair, and an asset in the second. */
const worlds = fc.record({
  zeros: fc.tuple(between(-0.01, 0.06), between(-0.01, 0.06)),
  sigmas: fc.tuple(between(0.002, 0.012), between(0.002, 0.012)),
  reversions: fc.tuple(between(-0.02, 0.2), between(-0.02, 0.2)),
  spot: between(0.5, 2),
  volatility: between(0.05, 0.2),
  loadings: fc.array(between(-0.9, 0.9), { minLength: 4, maxLength: 4 }),
  years: between(1, 15),
});

/** The same world with either currency as the base, and with its pair quoted either way round. */
function setOf(
  { zeros, sigmas, reversions, spot, volatility, loadings, years },
  { base = 0, inverted = false, csa = {} } = {},
) {
  const [home, away] = base === 0 ? [0, 1] : [1, 0];
  const signs = [1, 1, inverted ? -1 : 1, 1];
  const correlation = loadings.map((a, i) =>
    loadings.map((b, j) => (i === j ? 1 : a * b * signs[i] * signs[j])),
  );
  const quoted = inverted
    ? pair(home, away, 1 / spot, volatility)
    : pair(away, home, spot, volatility);
  const factors = [
    rates(home, sigmas[0], reversions[0]),
    rates(away, sigmas[1], reversions[1]),
    quoted,
    asset(away, 50, 0.25),
  ];
  const curves = [home, away].map((place) => curveOf(zeros[place], zeros[place] + 0.005));
  const trades = [
    priceTrade({ currency: away }, home, "forward", spot, years, 1e6),
    priceTrade({ currency: away }, home, "put", 1.05 * spot, 0.8 * years, 5e5),
    priceTrade({ currency: home }, away, "digital call", 1 / spot, 0.9 * years, -2e5),
    priceTrade({ currency: away, asset: 3 }, away, "call", 55, 0.7 * years, -4e3),
    priceTrade({ currency: away, asset: 3 }, away, "forward", 48, years, 2e3),
    swapTrade(swap({ currency: away, end: years, rate: zeros[1], floating: 12 }), 3e6),
    leg("floating", { currency: away, start: 0.2 * years, end: years }, -1e6),
    swaption(
      swap({ currency: away, start: 0.7 * years, end: years + 1, rate: zeros[1] }),
      4e6,
      false,
    ),
  ];
  return problemOf(trades, market(curves, factors, correlation), csa);
}

test("every simulated price is a martingale once it is discounted", () => {
  forAll(fc.tuple(worlds, between(0.05, 0.65)), 6, ([world, share]) => {
    const problem = setOf(world);
    const time = share * world.years;
    const physical = { ...problem.trades.at(-1), physical: true, maturity: world.years + 1 };
    const discount = discountFactor(baseCurve(problem.market), time);
    const meanAt = (trade, date) => {
      const [point] = run(
        exposure(
          { ...problem, trades: [trade] },
          { method: "qmc", paths: 32_768 },
          { times: [date] },
        ),
      );
      return {
        mean: point.expected - point.expectedNegative,
        size: point.expected + point.expectedNegative,
      };
    };
    for (const trade of problem.trades) {
      const { mean, size } = meanAt(trade, time);
      const left = valuesByDate(trade, problem.market).reduce(
        (sum, own) => sum + (own.time >= time ? own.value : 0),
        0,
      );
      expect(Math.abs(mean - left / discount)).toBeLessThan(5e-3 * size + 1e-6);
    }
    // A physical swaption is still worth its price just after it has become a swap or lapsed.
    const later = physical.swap.start + 0.015;
    const value =
      tradeValueToday(physical, problem.market) / discountFactor(baseCurve(problem.market), later);
    expectRelative(meanAt(physical, later).mean, value, 5e-3);
  });
});

test("quoting a pair the other way round, with its correlations reversed, changes nothing", () => {
  forAll(worlds, 3, (world) => {
    const csa = { ...DELAY, counterpartyThreshold: 5e4 };
    const [direct, inverse] = [false, true].map((inverted) => setOf(world, { inverted, csa }));
    expectRelative(valueToday(inverse), valueToday(direct), 1e-10);
    expectAgreement(
      direct,
      ...([direct, inverse].map((own) => priceOf(own, "qmc", { paths: 2048 })) as [any, any]),
    );
  });
});

test("without collateral, the adjustments in the other base currency are the same money at spot", () => {
  forAll(worlds, 4, (world) => {
    const [home, away] = [0, 1].map((base) =>
      priceOf(setOf(world, { base }), "qmc", { paths: 4096 }),
    );
    const atSpot = (figures) =>
      Object.fromEntries(
        Object.entries<number>(figures).map(([name, x]) => [name, x * world.spot]),
      );
    expectRelative(away.figures.value * world.spot, home.figures.value, 1e-10);
    expectAgreement(
      setOf(world),
      { ...away, figures: atSpot(away.figures), errors: atSpot(away.errors) },
      home,
    );
  });
});

const USD_EUR = market(
  [curveOf(0.04), curveOf(0.02, 0.03)],
  [rates(0, 0.011), rates(1, 0.009), pair(1, 0, 1.15, 0.11)],
  [
    [1, 0.4, 0.3],
    [0.4, 1, -0.3],
    [0.3, -0.3, 1],
  ],
);

test.each(["mc", "qmc"])(
  "%s has an honest error on a thirty-year cross-currency swap",
  (method) => {
    const trades = [
      leg("fixed", { currency: 1, end: 30 }, 1e7),
      leg("floating", { end: 30 }, -1.15e7),
    ];
    const problem = problemOf(trades, USD_EUR);
    const truth = priceOf(problem, "qmc", { paths: 65_536, seed: 99 }).figures.cva;
    const scores = Array.from({ length: 9 }, (_, seed) => {
      const { figures, errors } = priceOf(problem, method, { paths: 1024, seed });
      return (figures.cva - truth) / errors.cva;
    });
    expect(Math.max(...scores.map(Math.abs))).toBeLessThan(4);
    expect(Math.hypot(...scores) / 3).toBeLessThan(1.7);
  },
);

test("a tiny minimum transfer gives daily calls, though its paths follow another measure", () => {
  const trades = [
    swapTrade(swap({ end: 20, months: 12, floating: 3 }), 1e6),
    priceTrade({ currency: 1 }, 0, "forward", 1.2, 10, 1e6),
  ];
  const terms = { marginPeriod: 10 / 252, callInterval: 21 / 252, counterpartyThreshold: 1e5 };
  const [tiny, none] = [1e-6, 0].map((minimumTransfer) =>
    problemOf(trades, USD_EUR, { ...terms, minimumTransfer }),
  );
  expectAgreement(
    none,
    priceOf(tiny, "qmc", { paths: 2048 }),
    priceOf(none, "qmc", { paths: 4096 }),
  );
});

test("the currencies' deltas add up to rho, and V's delta in the pair is the foreign bond", () => {
  const problem = problemOf([priceTrade({ currency: 1 }, 0, "forward", 1.2, 5, 1e6)], USD_EUR);
  const rows = run(greeks(problem, { method: "qmc", paths: 1024 }));
  const delta = (factor) =>
    rows.find((row) => row.name === "delta" && row.factor === factor)!.figures;
  const rho = rows.find(({ name }) => name === "rho")!.figures;
  for (const name of ["value", "cva"])
    expect(Math.abs(delta(0)[name] + delta(1)[name] - rho[name])).toBeLessThan(
      2e-3 * Math.abs(delta(0)[name]),
    );
  expectRelative(delta(2).value, 1e6 * discountFactor(USD_EUR.curves[1].forwards, 5), 1e-8);
});
