/**
 * The one problem type: a netting set under a collateral agreement. A single trade is a set of one,
 * and a flat rate is a curve of one piece. All of it is plain data, so it can cross to a worker.
 */
import type { Collateral } from "../collateral/agreement";
import type { Curve } from "../market/curve";
import type { Holdings } from "../products/trade";
import type { AdjustmentName } from "./adjustments";
import type { CapitalTerms } from "./capital/supervisory";
import type { WrongWay } from "./wrong-way";

export interface Party {
  hazard: Curve;
  recovery: number;
}

export type Hedge = "no-shortfall" | "perfect" | "single-bond";

export type CloseOut = "risk-free" | "risky";

export interface Problem extends Holdings {
  counterparty: Party;
  issuer: Party;
  collateral: Collateral;
  /** s_X: the collateral rate less the risk-free rate. */
  collateralSpread: number;
  hedge: Hedge;
  /** The value at which a default is settled: V, which is the default, or V with its adjustments. */
  closeOut?: CloseOut;
  /** s_F: what the issuer pays over the risk-free rate. By default it is its own expected loss. */
  fundingSpread?: number;
  capital?: CapitalTerms;
  wrongWay?: WrongWay;
  /** For a part of a problem: the adjustments that it is solved for. The others are 0. */
  solving?: readonly AdjustmentName[];
}

/** Whether it has initial margin, capital or wrong-way risk. None has a closed form or an allocation. */
export function hasFurtherTerms({ collateral, capital, wrongWay }: Problem): boolean {
  return (collateral.initialMargin ?? capital ?? wrongWay) !== undefined;
}

export function isRisky({ closeOut }: Problem): boolean {
  return closeOut === "risky";
}
