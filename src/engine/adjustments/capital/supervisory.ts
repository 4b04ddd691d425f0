/** The supervisory figures of SA-CCR, from chapter CRE52 of the Basel Framework. */
import { BUSINESS_DAY, type Collateral } from "../../collateral/agreement";
import { normalCdf } from "../../math/normal";
import { inDeviations } from "../../products/claim";

const DAYS = 250;
/** The least maturity, and the least supervisory duration. */
export const SHORTEST = 10 / DAYS;
export const ALPHA = 1.4;

export type AddOn = "rates" | "fx" | "equity" | "commodity";

export interface RiskClass {
  addOn: AddOn;
  factor: number;
  volatility: number;
  /** Underlyings of one group offset in part, each with this correlation to the group's market. */
  group?: string;
  correlation?: number;
}

const COMMODITY = { addOn: "commodity", factor: 0.18, volatility: 0.7, correlation: 0.4 } as const;

export const RATES_CLASS: RiskClass = { addOn: "rates", factor: 0.005, volatility: 0.5 };

// prettier-ignore
export const ASSET_CLASSES = {
  equity: { addOn: "equity", factor: 0.32, volatility: 1.2, group: "equity", correlation: 0.5 },
  index: { addOn: "equity", factor: 0.2, volatility: 0.75, group: "equity", correlation: 0.8 },
  fx: { addOn: "fx", factor: 0.04, volatility: 0.15 },
  energy: { ...COMMODITY, group: "energy" },
  electricity: { ...COMMODITY, factor: 0.4, volatility: 1.5, group: "energy" },
  metals: { ...COMMODITY, group: "metals" },
  agricultural: { ...COMMODITY, group: "agricultural" },
  "other commodity": { ...COMMODITY, group: "other" },
} satisfies Record<string, RiskClass>;

export type AssetClass = keyof typeof ASSET_CLASSES;

/** What capital is held, and what it costs. */
export interface CapitalTerms {
  /** A year, for each unit of capital. */
  cost: number;
  ratio: number;
  riskWeight: number;
  cvaWeight: number;
  /** By factor. An asset without one is an equity. */
  classes: (AssetClass | undefined)[];
  /** The order of the two currencies in each pair that does not include the base. */
  crosses: [first: number, second: number][];
  /** The agreement, where the problem's own has had its delay taken out. */
  agreement?: Collateral;
}

export function unmarginedFactor(maturity: number): number {
  return Math.sqrt(Math.min(Math.max(maturity, SHORTEST), 1));
}

/** The maturity factor of every trade in a margined set. A set is margined only if the counterparty posts. */
export function marginedFactor(terms: Collateral, trades: number): number | undefined {
  if (terms.counterpartyThreshold === Infinity || terms.alpha === 0) return undefined;
  const floor = trades > 5000 ? 20 : 10;
  const betweenCalls = Math.max(terms.callInterval / BUSINESS_DAY - 1, 0);
  return (
    1.5 * Math.sqrt((Math.max(terms.marginPeriod / BUSINESS_DAY, floor) + betweenCalls) / DAYS)
  );
}

/** For interest that runs from `start` to `end`. */
export function supervisoryDuration(start: number, end: number): number {
  return Math.max((Math.exp(-0.05 * Math.max(start, 0)) - Math.exp(-0.05 * end)) / 0.05, SHORTEST);
}

/** A long call's delta, or with a `side` of −1 a long put's. `moneyness` is log(F/K). */
export function supervisoryDelta(side: number, moneyness: number, deviation: number): number {
  return side * normalCdf(side * (inDeviations(moneyness, deviation) + deviation / 2));
}
