/** MODEL_VOLS: the model's σ(t) of each underlying, as fitted to its quotes. */
import { priceOfFactor } from "../../engine/model/calibration";
import { forwardNoise } from "../../engine/model/prices";
import type { Arguments } from "../requests/arguments";
import { type MarketInputs, readMarketInputs } from "../requests/set-books";
import { fitted, type Needs, pairWithBase, readSetMarket } from "../requests/set-market";
import { currenciesWithRates } from "../requests/set-needs";
import { assetCurrencies } from "../tables/currency-checks";
import { pairIn } from "../values/currency";
import type { CellValue } from "../values/grid";
import { baseCurrency } from "../values/named-curves";

/** Every underlying but a cross, which has no σ of its own. */
function wholeMarket({ listing, base: named }: MarketInputs): Needs {
  const { names, kinds, hasPairs } = listing;
  const withRates = currenciesWithRates(listing);
  const base = named ?? baseCurrency([], undefined, withRates);
  const stated = hasPairs || base ? assetCurrencies(listing) : () => undefined;
  const currencyOf = (row: number): string | undefined => stated(row) ?? base;
  const otherIn = (row: number): string => pairIn(names[row])!.find((code) => code !== base)!;
  const rows = [...names.keys()].filter(
    (row) => kinds[row] !== "pair" || (pairIn(names[row])!.includes(base!) && otherIn(row)),
  );
  const pairs = rows.filter((row) => kinds[row] === "pair").map(otherIn);
  for (const code of pairs) pairWithBase(listing, code, base!);
  const ofAssets = rows.filter((row) => kinds[row] === "asset").map(currencyOf);
  const foreign = [...new Set([...withRates, ...pairs, ...ofAssets])].filter(
    (code) => code !== base,
  );
  return { base, foreign: foreign as string[], rows: new Set(rows), idle: new Set(), currencyOf };
}

export function modelVols(args: Arguments): CellValue[][] {
  const inputs = readMarketInputs(args);
  const set = readSetMarket(inputs.listing, inputs.curves, wholeMarket(inputs), inputs.options);
  // Only a quoted price whose rates are stochastic is fitted with correlations.
  const correlated = set.market.factors.flatMap((factor, index) => {
    if (factor.kind === "rates" || !factor.quotes) return [];
    const noise = forwardNoise(set.market, priceOfFactor(factor, index), 0);
    return noise.length > 1 ? noise.map((loading) => loading.factor) : [];
  });
  const { market } = fitted(set, args.correlation, [...new Set(correlated)]);
  const rows = set.labels
    .map(({ name, row }, index) => ({ name, row, ...market.factors[index] }))
    .sort((a, b) => a.row - b.row)
    .flatMap(({ name, sigma, quotes }) =>
      sigma.map(({ end, rate }) => [name, quotes ? end : "", rate]),
    );
  return [["Underlying", "Time", "Vol"], ...rows];
}
