/**
 * The one problem type: a netting set under a collateral agreement. A single trade is a set of one,
 * and a flat rate is a curve of one piece. All of it is plain data, so it can cross to a worker.
 */
import type { Collateral } from "../collateral/agreement";
import type { Curve } from "../market/curve";
import type { Holdings } from "../products/trade";

export interface Party {
  hazard: Curve;
  recovery: number;
}

export type Hedge = "no-shortfall" | "perfect" | "single-bond";

export interface Problem extends Holdings {
  counterparty: Party;
  issuer: Party;
  collateral: Collateral;
  /** s_X: the collateral rate less the risk-free rate. */
  collateralSpread: number;
  hedge: Hedge;
}
