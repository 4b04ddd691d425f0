/** Problems with curves, swaps and currencies, in the engine's own types. */
import fc from "fast-check";
import { adjustmentsIn, errorScale } from "../../src/engine/adjustments/adjustments";
import { AGREEMENTS } from "../../src/engine/collateral/agreement";
import { flatCurve, fromZeroRates } from "../../src/engine/market/curve";
import { marketOf } from "../../src/engine/market/market";
import { parRate } from "../../src/engine/market/swap";
import { price, run } from "../../src/engine/methods/price";
import { calibrate } from "../../src/engine/model/calibration";
import { swapTrade } from "../../src/engine/products/trade";
import { between, logBetween } from "./support";

export const priceOf = (problem, method, settings = {}) =>
  run(price(problem, { method, ...settings }));

/** A curve through a short rate and a long one. */
export const curveOf = (short, long = short) =>
  fromZeroRates([1, 5, 30].map((time, i) => ({ time, rate: short + ((long - short) * i) / 2 })));

export const rates = (currency, sigma, reversion = 0) => ({
  kind: "rates",
  currency,
  reversion,
  sigma: flatCurve(sigma),
});
export const pair = (first, second, spot, sigma) => ({
  kind: "pair",
  first,
  second,
  spot,
  sigma: flatCurve(sigma),
});
export const asset = (currency, spot, sigma) => ({
  kind: "asset",
  currency,
  funding: currency,
  spot,
  yield: 0.01,
  sigma: flatCurve(sigma),
});

/** `correlation` is one number, or a matrix. */
export const market = (curves, factors, correlation: any = 0) =>
  calibrate(
    marketOf(
      curves.map((forwards, currency) => ({ currency, forwards })),
      factors,
      Array.isArray(correlation)
        ? correlation
        : factors.map((_, i) => factors.map((_, j) => (i === j ? 1 : correlation))),
    ),
  );

/** `floating` is the months of a term rate, or 0 for an overnight one. */
export const swap = ({
  end,
  rate = 0.03,
  start = 0,
  payer = true,
  floating = 0,
  months = 12,
  currency = 0,
  ...rest
}: any) => ({
  currency,
  start,
  end,
  payer,
  fixed: { rate, months, dayCount: "Act/365F" },
  floating: {
    overnight: floating === 0,
    months: floating || months,
    dayCount: "Act/360",
    spread: 0,
    index: currency,
    fixing: start < 0 ? 0.02 : undefined,
  },
  ...rest,
});

/** One leg, with its notional exchanged. A positive quantity receives it. */
export const leg = (kind: "fixed" | "floating", terms, quantity) => {
  const left = kind === "fixed" ? "floating" : "fixed";
  return swapTrade(
    { ...swap({ ...terms, exchange: true, payer: kind === "floating" }), [left]: undefined },
    quantity,
  );
};

export const priceTrade = (underlying, currency, payoff, strike, maturity, quantity) => ({
  kind: "price",
  underlying,
  currency,
  payoff,
  strike,
  maturity,
  quantity,
});

export const problemOf = (trades, own, collateral = {}, rest = {}): any => ({
  trades,
  market: own,
  counterparty: { hazard: flatCurve(0.03), recovery: 0.4 },
  issuer: { hazard: flatCurve(0.01), recovery: 0.4 },
  collateral:
    Object.keys(collateral).length > 0
      ? { ...AGREEMENTS["two-way"], ...collateral }
      : AGREEMENTS.none,
  collateralSpread: 0.003,
  hedge: "no-shortfall",
  ...rest,
});

export const DELAY = { marginPeriod: 10 / 252 };

/** Two pricings agree within their errors. A simulation has four of them, and 1e-5 of the scale. */
export function expectAgreement(problem, first, second) {
  const room = ({ method, errors, figures }) =>
    adjustmentsIn(errors).map((error) =>
      /mc/.test(method) ? 4 * error + 1e-5 * errorScale(problem, figures) : error,
    );
  const [one, other] = [room(first), room(second)];
  const expected = adjustmentsIn(second.figures);
  adjustmentsIn(first.figures).forEach((figure, i) =>
    expect(Math.abs(figure - expected[i])).toBeLessThanOrEqual(one[i] + other[i]),
  );
}

/** Negative rates, and reversions from −5% to 50%. */
export const ratesMarkets = fc
  .record({
    short: between(-0.01, 0.06),
    slope: between(-0.01, 0.02),
    sigma: logBetween(0.001, 0.015),
    reversion: fc.oneof(between(-0.05, 0.5), between(-0.05, 0.05), fc.constant(0)),
  })
  .map(({ short, slope, sigma, reversion }) =>
    market([curveOf(short, short + slope)], [rates(0, sigma, reversion)]),
  );

/** From one month to `longest` years, struck near par. */
export const swapTerms = (longest) =>
  fc.record({
    end: logBetween(1 / 12, longest),
    startShare: fc.oneof(fc.constant(0), between(-0.5, 0.5)),
    payer: fc.boolean(),
    floating: fc.constantFrom(0, 3, 6, 12),
    months: fc.constantFrom(6, 12),
    deviations: between(-1.5, 1.5),
  });

export function nearPar({ startShare, deviations, ...terms }, own): any {
  const start = startShare * terms.end;
  const spread = deviations * own.factors[0].sigma[0].rate * Math.sqrt(Math.min(terms.end, 4));
  return swap({
    ...terms,
    start,
    rate: parRate(swap({ ...terms, start }) as any, own.curves) + spread,
  });
}
