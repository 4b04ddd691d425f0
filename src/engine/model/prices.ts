/**
 * How prices move. Under the forward measure of a date, anything traded is worth its forward value
 * times exp(N − Var N/2) on that date, where its noise N is normal about 0. So one formula serves
 * bonds, assets and exchange rates, and a change of measure only shifts a mean.
 */
import { BASE, type Deliverable, type Market, type Pair, type Price } from "../market/market";
import { annuity } from "../math/decay";
import { covariance, kernelAt, type Loading, reversionOf, stateVariance } from "./gaussian";

/** A sum of loadings on one date, with at most one for each factor. */
export type Noise = (Loading & { factor: number })[];

function add(noise: Noise, factor: number | undefined, state: number, integral: number): void {
  if (factor === undefined) return;
  const own = noise.find((loading) => loading.factor === factor);
  if (!own) return void noise.push({ factor, state, integral });
  own.state += state;
  own.integral += integral;
}

function addValueNoise(
  noise: Noise,
  sign: number,
  { currencies, factors }: Market,
  { currency, asset }: Deliverable,
  yearsLeft: number,
): Noise {
  const { rates, pair } = currencies[currency];
  // In the base currency everything earns the base's short rate, less any rate that it pays out.
  add(noise, currencies[BASE].rates, 0, sign);
  if (pair !== undefined)
    add(noise, pair, (factors[pair] as Pair).first === BASE ? -sign : sign, 0);
  if (asset !== undefined) add(noise, asset, sign, 0);
  else if (rates !== undefined)
    add(noise, rates, -sign * annuity(reversionOf(factors[rates]), yearsLeft), -sign);
  return noise;
}

function withoutZeros(noise: Noise): Noise {
  return noise.filter(({ state, integral }) => state !== 0 || integral !== 0);
}

/** The noise of the value, in the base currency, of a unit that is delivered `yearsLeft` later. */
export function valueNoise(market: Market, unit: Deliverable, yearsLeft: number): Noise {
  return withoutZeros(addValueNoise([], 1, market, unit, yearsLeft));
}

/** The noise of a forward price: the underlying's value over that of the currency that pays for it. */
export function forwardNoise(market: Market, price: Price, yearsLeft: number): Noise {
  const noise = addValueNoise([], 1, market, price.underlying, yearsLeft);
  return withoutZeros(addValueNoise(noise, -1, market, { currency: price.currency }, yearsLeft));
}

/** Whether a price's forwards all move as one, which they do unless its rates are stochastic. */
export function movesAsOne({ currencies }: Market, { underlying, currency }: Price): boolean {
  return (currencies[currency].rates ?? currencies[underlying.currency].rates) === undefined;
}

/** The variance of the log of a price at `time`. */
export function priceVariance(market: Market, price: Price, time: number): number {
  const { asset } = price.underlying;
  if (asset !== undefined && movesAsOne(market, price))
    return stateVariance(market.factors[asset], time);
  const kernels = forwardNoise(market, price, 0).map((own) => kernelAt(own.factor, own, time));
  let sum = 0;
  for (const first of kernels)
    for (const second of kernels) sum += covariance(market, first, second);
  return Math.max(sum, 0);
}

/** The factors on which the value of a unit depends, with those that discount it. */
export function factorsOfUnit({ currencies }: Market, { currency, asset }: Deliverable): number[] {
  const { rates, pair } = currencies[currency];
  return [asset, pair, rates, currencies[BASE].rates].filter((factor) => factor !== undefined);
}
