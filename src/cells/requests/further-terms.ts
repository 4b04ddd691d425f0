/** The terms beyond the paper's: the funding spread, initial margin, capital and wrong-way risk. */
import type { Figures } from "../../engine/adjustments/adjustments";
import type { CapitalTerms } from "../../engine/adjustments/capital/supervisory";
import type { Party, Problem } from "../../engine/adjustments/problem";
import type { InitialMargin } from "../../engine/collateral/agreement";
import { CellError } from "../values/cell-error";
import { numberOrDefault, type ParsedOptions, refuseOptions, refuseZero } from "../values/options";

/** What these terms need to know of the market. Each is read only if its term is on. */
export interface MarketTerms {
  forCapital(): Pick<CapitalTerms, "classes" | "crosses">;
  /** The driver's factor, or nothing if no trade is live. */
  driver(): number | undefined;
}

export function marketTermsOfTrade(options: ParsedOptions): MarketTerms {
  return {
    forCapital: () => ({ classes: [options.class], crosses: [] }),
    driver() {
      refuseOptions(options, ["driver"], "is for a netting set: one trade has one underlying");
      return 0;
    },
  };
}

/** A 0 from a range may be a blank cell, and so turns nothing on. */
function stated(options: ParsedOptions, key: "fundingSpread" | "capitalCost"): number | undefined {
  return options.zeros?.includes(key) ? undefined : options[key];
}

export function readInitialMargin(options: ParsedOptions): InitialMargin | undefined {
  if (options.im === "model") {
    refuseZero(options, "imToday");
    return { threshold: options.imThreshold ?? 0, today: options.imToday };
  }
  const key = (["imToday", "imThreshold"] as const).find((term) => options[term]);
  if (!key || options.im) return undefined;
  const cure = 'Add "im=model", or "im=none" to ignore it.';
  throw new CellError(`${key} is a term of initial margin, but im is not given. ${cure}`, key);
}

function readFundingSpread(problem: Problem, options: ParsedOptions): number | undefined {
  const { hedge, collateral, issuer } = problem;
  if (hedge === "perfect" && !collateral.initialMargin) {
    refuseOptions(options, ["fundingSpread"], "has nothing to fund with hedge=perfect and no im");
  } else if (!isRiskless(issuer)) {
    refuseZero(options, "fundingSpread");
  }
  return stated(options, "fundingSpread");
}

export function readCapital(cost: number, options: ParsedOptions, of: MarketTerms): CapitalTerms {
  const keys = ["capitalRatio", "riskWeight", "cvaWeight"] as const;
  const [ratio, riskWeight, cvaWeight] = keys.map((key) => {
    refuseZero(options, key);
    return numberOrDefault(options, key);
  });
  return { cost, ratio, riskWeight, cvaWeight, ...of.forCapital() };
}

export function isWrongWay({ creditCorrelation, defaultJump }: ParsedOptions): boolean {
  return !!creditCorrelation || !!defaultJump;
}

function readWrongWay(
  { market }: Problem,
  options: ParsedOptions,
  of: MarketTerms,
): Problem["wrongWay"] {
  const driver = isWrongWay(options) ? of.driver() : undefined;
  if (driver === undefined) return undefined;
  const { creditCorrelation: correlation = 0, defaultJump: jump = 0 } = options;
  if (jump !== 0 && market.factors[driver].kind === "rates")
    refuseOptions(options, ["defaultJump"], "moves a price, and a currency's rates cannot jump");
  return { driver, correlation, jump };
}

function isRiskless({ hazard, recovery }: Party): boolean {
  return recovery === 1 || hazard.every(({ rate }) => rate === 0);
}

/** Refuses a figure that is off, or that would be 0 only for want of an input. */
export function requireFigure<Name extends keyof Figures>(problem: Problem, name: Name): Name {
  if (name === "kva" && !problem.capital)
    throw new CellError(
      'KVA needs the option capitalCost, such as "capitalCost=10%".',
      "capitalCost",
    );
  if (name !== "mva") return name;
  if (!problem.collateral.initialMargin)
    throw new CellError(
      'MVA needs initial margin: a csa other than none, and the option "im=model".',
      "im",
    );
  if (problem.fundingSpread !== undefined || !isRiskless(problem.issuer)) return name;
  const cure = 'Give the option fundingSpread, such as "fundingSpread=0.5%", or lambdaB and RB.';
  throw new CellError(`MVA needs a cost of funding. ${cure}`, "fundingSpread");
}

/** Only the terms that are on. */
export function readFurtherTerms(
  problem: Problem,
  options: ParsedOptions,
  of: MarketTerms,
): Pick<Problem, "fundingSpread" | "capital" | "wrongWay"> {
  const fundingSpread = readFundingSpread(problem, options);
  const cost = stated(options, "capitalCost");
  const wrongWay = readWrongWay(problem, options, of);
  return {
    ...(fundingSpread !== undefined && { fundingSpread }),
    ...(cost !== undefined && { capital: readCapital(cost, options, of) }),
    ...(wrongWay && { wrongWay }),
  };
}
