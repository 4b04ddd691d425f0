/** What one trade and a netting set read alike: credit, collateral and the numerical settings. */
import type { Problem } from "../../engine/adjustments/problem";
import { AGREEMENTS, BUSINESS_DAY, type Collateral } from "../../engine/collateral/agreement";
import { isFlat } from "../../engine/market/curve";
import type { Market } from "../../engine/market/market";
import { equationObstacle } from "../../engine/methods/equation/equation";
import type { Settings } from "../../engine/methods/method";
import type { Holdings } from "../../engine/products/trade";
import type { Arguments } from "./arguments";
import { CellError, listed } from "../values/cell-error";
import { readChoice } from "../values/choices";
import { readHazard } from "../tables/curve";
import { CSAS, METHODS } from "../values/names";
import {
  NO_OPTIONS,
  type OptionKey,
  OPTIONS,
  type ParsedOptions,
  refuseZero,
} from "../values/options";
import { marketTermsOfTrade, readFurtherTerms, readInitialMargin } from "./further-terms";
import { readCounterparty, readIssuer } from "./parties";

export interface Request {
  problem: Problem;
  settings: Settings;
  options: ParsedOptions;
}

const CALL_DAYS = { continuous: 0, daily: 1, weekly: 5, monthly: 21 };
const COLLATERAL_KEYS = OPTIONS.filter(({ group }) => group === "collateral").map(({ key }) => key);
const SETTINGS = OPTIONS.filter(({ methods }) => methods);

function withoutAgreement(options: ParsedOptions): Collateral {
  // A 0 from a range is a blank cell where that would be the default under any agreement.
  const isBlankCell = (key: OptionKey): boolean =>
    ["independentAmount", "mta", "mpor"].includes(key) && options.zeros?.includes(key) === true;
  const isOff = (key: OptionKey): boolean =>
    key.startsWith("im") && (!options[key] || options.im === "none");
  const key = COLLATERAL_KEYS.find((term) => term in options && !isBlankCell(term) && !isOff(term));
  if (key === undefined) return AGREEMENTS.none;
  const cure = `Give a csa (${listed(CSAS.names.slice(1))}), or "none" to ignore the terms.`;
  throw new CellError(`${key} is a collateral term, but csa is blank. ${cure}`, "csa");
}

function checkDriftTerms(terms: Collateral): void {
  const unsupported = {
    frequency: terms.callInterval > 0,
    mta: terms.minimumTransfer > 0,
    balance: terms.openingBalance !== undefined,
  };
  for (const [key, given] of Object.entries(unsupported)) {
    if (!given) continue;
    const cure = `Remove it, or use "delayed" for the true delay.`;
    throw new CellError(`csa "delayed-drift" takes no ${key}. ${cure}`, key);
  }
}

function checkDriftMarket({ curves, factors }: Market): void {
  const unsupported = {
    "stochastic rates": factors.some(({ kind }) => kind === "rates"),
    "volatility quotes": factors.some(({ quotes }) => quotes),
    "a rate curve": !curves.every(({ forwards }) => isFlat(forwards)),
  };
  for (const [what, given] of Object.entries(unsupported)) {
    if (!given) continue;
    const cure = `Use "delayed" for the true delay.`;
    throw new CellError(`csa "delayed-drift" cannot be used with ${what}. ${cure}`, "csa");
  }
}

export function readCollateral(args: Arguments, options: ParsedOptions): Collateral {
  const name = "csa" in args ? readChoice(args.csa, "csa", CSAS) : "none";
  if (name === "none" || options === NO_OPTIONS) return AGREEMENTS[name ?? "none"];
  if (name === undefined) return withoutAgreement(options);
  const named: Collateral = AGREEMENTS[name];
  const term = (key: OptionKey, standard: number): number => {
    if (standard !== 0) refuseZero(options, key);
    return (options[key] as number | undefined) ?? standard;
  };
  const terms: Collateral = {
    counterpartyThreshold: term("thresholdC", named.counterpartyThreshold),
    issuerThreshold: term("thresholdB", named.issuerThreshold),
    independentAmount: term("independentAmount", named.independentAmount),
    alpha: term("alpha", named.alpha),
    beta: term("beta", named.beta),
    marginPeriod: term("mpor", Math.round(named.marginPeriod / BUSINESS_DAY)) * BUSINESS_DAY,
    callInterval: CALL_DAYS[options.frequency ?? "continuous"] * BUSINESS_DAY,
    minimumTransfer: term("mta", named.minimumTransfer),
    driftApproximation: named.driftApproximation,
  };
  refuseZero(options, "balance");
  if (options.balance !== undefined) terms.openingBalance = options.balance;
  const initialMargin = readInitialMargin(options);
  if (initialMargin) terms.initialMargin = initialMargin;
  if (terms.driftApproximation) checkDriftTerms(terms);
  return terms;
}

export function readSettings(
  method: Settings["method"],
  options: ParsedOptions,
  problem: Problem,
): Settings {
  if (options === NO_OPTIONS) return { method };
  const simulates =
    method === "auto" && (problem.trades.length > 1 || equationObstacle(problem) !== undefined);
  const reader = simulates ? "qmc" : method;
  const settings: Partial<Record<OptionKey, unknown>> = {};
  for (const { key, methods } of SETTINGS) {
    if (options[key] === undefined) continue;
    if (methods!.some((name) => name === reader)) refuseZero(options, key);
    settings[key] = options[key];
  }
  return { method, ...settings } as Settings;
}

/** A function without the credit arguments, or without `csa`, has no default and no collateral. */
export function readProblem(
  { trades, market }: Holdings,
  args: Arguments,
  options: ParsedOptions,
): Problem {
  const problem: Problem = {
    trades,
    market,
    counterparty: readCounterparty(args, options, readHazard),
    issuer: readIssuer(args, options, readHazard),
    collateral: readCollateral(args, options),
    collateralSpread: options.sX ?? 0,
    hedge: options.hedge ?? "no-shortfall",
    closeOut: options.closeOut,
  };
  if (problem.collateral.driftApproximation) checkDriftMarket(market);
  return problem;
}

export function completeRequest(
  holdings: Holdings,
  args: Arguments,
  options: ParsedOptions,
  marketTerms = marketTermsOfTrade(options),
): Request {
  const problem = readProblem(holdings, args, options);
  // They act on the adjustments alone, and a function without the credit arguments gives none.
  if ("lambdaC" in args && options !== NO_OPTIONS)
    Object.assign(problem, readFurtherTerms(problem, options, marketTerms));
  const method = readChoice(args.method, "method", METHODS) ?? "auto";
  return { problem, settings: readSettings(method, options, problem), options };
}
