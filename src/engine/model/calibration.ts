/** Fits each factor's σ to its quotes, one expiry at a time. σ is constant between expiries. */
import type { Curve } from "../market/curve";
import type { Asset, Market, Pair, Price, Quote } from "../market/market";
import { annuityOf, parRate } from "../market/swap";
import { findRoot } from "../math/roots";
import { Refusal } from "../refusal";
import { priceVariance } from "./prices";
import { SwaptionValue } from "./swaption";

/** A quote this close to the lowest that can be fitted needs a σ of 0, not a negative variance. */
const ROUNDING = 1e-10;
const HIGHEST_RATES_SIGMA = 2;

/** The σ of the last piece, or else the lowest quote that could have been fitted. */
type Fit = { sigma: number } | { bound: number };

/** `set` puts a σ into the last piece of the factor's curve. */
type Fitter = (quotes: Quote[], set: (sigma: number) => void) => Fit;

export function priceOfFactor(factor: Asset | Pair, index: number): Price {
  return factor.kind === "asset"
    ? { underlying: { currency: factor.currency, asset: index }, currency: factor.currency }
    : { underlying: { currency: factor.first }, currency: factor.second };
}

/** The variance is a quadratic in σ. Of two roots the larger is taken. */
function priceFitter(market: Market, price: Price): Fitter {
  return ([{ expiry, volatility }], set) => {
    const [down, none, up] = [-1, 0, 1].map((sigma) => {
      set(sigma);
      return priceVariance(market, price, expiry);
    });
    const [square, linear] = [(up + down) / 2 - none, (up - down) / 2];
    const lowestAt = Math.max(-linear / (2 * square), 0);
    const lowest = none - square * lowestAt * lowestAt;
    const wanted = volatility * volatility * expiry;
    if (wanted < lowest * (1 - ROUNDING)) return { bound: Math.sqrt(lowest / expiry) };
    const root = Math.sqrt(Math.max(linear * linear + 4 * square * (wanted - none), 0));
    return { sigma: Math.max((root - linear) / (2 * square), 0) };
  };
}

/** The model's normal volatility of an at-the-money swaption. */
function normalVolatility(market: Market, { expiry, swap }: Quote): number {
  const fixed = { ...swap!.fixed!, rate: parRate(swap!, market.curves) };
  const value = new SwaptionValue(market, { ...swap!, fixed }).today();
  return value / annuityOf(swap!, fixed, market.curves) / Math.sqrt(expiry / (2 * Math.PI));
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}

/** With several swaps at one expiry, the mean of the model's volatilities meets that of the quotes. */
function ratesFitter(market: Market): Fitter {
  return (quotes, set) => {
    const wanted = mean(quotes.map(({ volatility }) => volatility));
    const excess = (sigma: number): number => {
      set(sigma);
      return mean(quotes.map((quote) => normalVolatility(market, quote))) - wanted;
    };
    const atZero = excess(0);
    if (atZero >= 0)
      return atZero <= ROUNDING * wanted + 1e-14 ? { sigma: 0 } : { bound: wanted + atZero };
    let high = wanted;
    let atHigh = excess(high);
    for (; atHigh < 0 && high < HIGHEST_RATES_SIGMA; atHigh = excess(high)) high *= 2;
    if (!(atHigh >= 0)) return { bound: wanted + atHigh };
    return { sigma: findRoot(excess, 0, high, atZero, atHigh, 1e-14 * wanted) };
  };
}

/** The market with every quoted σ fitted. Rates come first, since a price's quotes include them. */
export function calibrate(given: Market): Market {
  if (!given.factors.some(({ quotes }) => quotes)) return given;
  const market = { ...given, factors: [...given.factors] };
  const isPrice = (index: number): number => Number(given.factors[index].kind !== "rates");
  for (const index of [...given.factors.keys()].sort((a, b) => isPrice(a) - isPrice(b))) {
    const factor = given.factors[index];
    if (!factor.quotes) continue;
    const sigma: Curve = [];
    market.factors[index] = { ...factor, sigma };
    const fit =
      factor.kind === "rates"
        ? ratesFitter(market)
        : priceFitter(market, priceOfFactor(factor, index));
    for (const end of new Set(factor.quotes.map(({ expiry }) => expiry))) {
      const piece = { end, rate: 0 };
      sigma.push(piece);
      const quotes = factor.quotes.filter(({ expiry }) => expiry === end);
      const result = fit(quotes, (trial) => void (piece.rate = trial));
      if ("bound" in result) {
        const quote = factor.quotes.indexOf(quotes[0]);
        throw new Refusal({ kind: "quote", factor: index, quote, bound: result.bound });
      }
      piece.rate = result.sigma;
    }
  }
  return market;
}
