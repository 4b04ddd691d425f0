/** Turns the inputs of the reference cases, which are named as cell arguments, into engine problems. */
import { AGREEMENTS, BUSINESS_DAY, flatHazard, type Problem } from "../../src/engine";
import collateral from "./collateral.json";
import nettingSet from "./netting-set.json";
import singleTrade from "./single-trade.json";

const CALL_DAYS = { continuous: 0, daily: 1, weekly: 5, monthly: 21 };

export const PAPER = { S: 12, K: 15, T: 2, sigma: 0.25, r: 0.03, lambdaB: 0.02, lambdaC: 0.05, RB: 0.4, RC: 0.4 };

function party(hazard = 0, recovery = 1) {
  return {
    hazard: Array.isArray(hazard) ? hazard.map(([end, rate]) => ({ end, rate })) : flatHazard(hazard),
    recovery,
  };
}

function creditAndCollateral(inputs) {
  const named = AGREEMENTS[inputs.csa ?? "none"];
  return {
    counterparty: party(inputs.lambdaC, inputs.RC),
    issuer: party(inputs.lambdaB, inputs.RB),
    collateralSpread: inputs.sX ?? 0,
    hedge: inputs.hedge ?? "no-shortfall",
    collateral: {
      ...named,
      counterpartyThreshold: inputs.thresholdC ?? named.counterpartyThreshold,
      issuerThreshold: inputs.thresholdB ?? named.issuerThreshold,
      independentAmount: inputs.independentAmount ?? 0,
      alpha: inputs.alpha ?? 1,
      beta: inputs.beta ?? -1,
      marginPeriod: inputs.mpor === undefined ? named.marginPeriod : inputs.mpor * BUSINESS_DAY,
      callInterval: CALL_DAYS[inputs.frequency ?? "continuous"] * BUSINESS_DAY,
      minimumTransfer: inputs.mta ?? 0,
      openingBalance: inputs.balance,
    },
  };
}

export function tradeProblem(inputs): Problem {
  const { S, K, T, sigma, r, type = "call", quantity = 1, repo = r, dividend = 0 } = inputs;
  return {
    trades: [{ underlying: 0, payoff: type, strike: K, maturity: T, quantity }],
    market: { rate: r, underlyings: [{ spot: S, volatility: sigma, drift: repo - dividend }], correlation: [[1]] },
    ...creditAndCollateral(inputs),
  };
}

export function setProblem(inputs): Problem {
  const { r, market, correlation = 0 } = inputs;
  return {
    trades: inputs.trades.map(({ underlying, type, strike, maturity, quantity }) => ({
      underlying: market.findIndex((row) => row.underlying === underlying),
      payoff: type,
      strike,
      maturity,
      quantity,
    })),
    market: {
      rate: r,
      underlyings: market.map(({ spot, vol, dividend = 0, borrow = 0 }) => ({
        spot,
        volatility: vol,
        drift: r - borrow - dividend,
      })),
      correlation: Array.isArray(correlation)
        ? correlation
        : market.map((_, i) => market.map((_, j) => (i === j ? 1 : correlation))),
    },
    ...creditAndCollateral(inputs),
  };
}

function cases(rows, problemOf) {
  return rows.map(({ name, inputs, expected: { V, CVA, DVA, FCA, COLVA }, accuracy }) => ({
    name,
    problem: problemOf(inputs),
    expected: { value: V, cva: CVA, dva: DVA, fca: FCA, colva: COLVA },
    accuracy,
  }));
}

export const singleTradeCases = cases(singleTrade, tradeProblem);
export const collateralCases = cases(collateral, tradeProblem);
export const nettingSetCases = cases(nettingSet, setProblem);
