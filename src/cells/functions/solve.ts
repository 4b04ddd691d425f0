/** SOLVE: the value of one input at which the adjusted value meets a target. */
import type { Party } from "../../engine/adjustments/problem";
import { amountCalled, BUSINESS_DAY } from "../../engine/collateral/agreement";
import { type Asset, baseCurve } from "../../engine/market/market";
import { nearestRoot, type Probe } from "../../engine/math/nearest-root";
import type { Task } from "../../engine/math/task";
import { price } from "../../engine/methods/price";
import { notional, type PriceTrade } from "../../engine/products/trade";
import { valueToday } from "../../engine/products/value";
import { Refusal } from "../../engine/refusal";
import type { Arguments } from "../requests/arguments";
import { badValue, CellError, show, showRounded } from "../values/cell-error";
import { finite } from "./failure";
import { describeBounds, type Bounds, readNumber } from "../values/number";
import type { Request } from "../requests/terms";
import { readTradeRequest } from "../requests/trade-request";
import { type InputName, readVariedInput, type VariedInput } from "../requests/varied-input";

function flatRate({ hazard }: Party): number | undefined {
  return hazard.every(({ rate }) => rate === hazard[0].rate) ? hazard[0].rate : undefined;
}

/** What each input of the contract and the market is now. A curve has no one value. */
function givenValues({ problem, options }: Request): Partial<Record<InputName, number>> {
  const { market, counterparty, issuer, collateral } = problem;
  const trades = problem.trades as PriceTrade[];
  const asset = market.factors[0] as Asset;
  const { rate } = baseCurve(market)[0];
  return {
    S: asset.spot,
    K: trades[0].strike,
    T: Math.max(trades[0].maturity, 0),
    sigma: asset.sigma[0].rate,
    r: rate,
    lambdaC: flatRate(counterparty),
    RC: counterparty.recovery,
    lambdaB: flatRate(issuer),
    RB: issuer.recovery,
    quantity: trades[0].quantity,
    dividend: options.dividend ?? 0,
    repo: options.repo ?? rate,
    sX: problem.collateralSpread,
    thresholdC: collateral.counterpartyThreshold,
    thresholdB: collateral.issuerThreshold,
    independentAmount: collateral.independentAmount,
    mta: collateral.minimumTransfer,
    balance: collateral.openingBalance ?? amountCalled(collateral, valueToday(problem)),
    mpor: collateral.marginPeriod / BUSINESS_DAY,
    alpha: collateral.alpha,
    beta: collateral.beta,
  };
}

/** The size of a large change in an input, which sets the search's first steps. */
function scaleOf(name: InputName, bounds: Bounds, start: number, { problem }: Request): number {
  const { spot } = problem.market.factors[0] as Asset;
  if (name === "S" || name === "K")
    return start || Math.max(spot, (problem.trades[0] as PriceTrade).strike) || 1;
  if (bounds.max > 1e6 && name !== "quantity")
    return Math.max(Math.abs(start), notional(problem) / 10) || 1;
  return Math.max(Math.abs(start), bounds.rate ? 0.1 : 1);
}

function* probeAt(input: VariedInput, target: number, x: number): Task<Probe> {
  // Only as a curve may a hazard be above 100%.
  const { problem, settings } = input.requestAt(input.name.startsWith("lambda") ? [[1, x]] : x);
  yield;
  const { figures, errors } = yield* price(problem, settings);
  const noise = errors.adjusted + 1e-14 * Math.abs(figures.value);
  const residual = figures.adjusted - target;
  // Where the input hardly matters, the last digit is all that ever differs.
  const rounding = 2 * Number.EPSILON * Math.abs(target);
  return { x, residual: Math.abs(residual) <= rounding ? 0 : residual, noise };
}

function* search(
  input: VariedInput,
  target: number,
  given: number,
  request: Request,
): Task<number> {
  const { name } = input;
  const bounds = input.bounds!;
  // From a threshold of none, the search starts where a threshold begins to matter.
  const start = yield* probeAt(
    input,
    target,
    given === Infinity ? Math.min(notional(request.problem), bounds.max) : given,
  );
  finite(start.residual);
  const { root, jump, closest } = yield* nearestRoot({
    *probe(x) {
      try {
        const probe = yield* probeAt(input, target, x);
        return Number.isFinite(probe.residual) ? probe : undefined;
      } catch (error) {
        if (error instanceof Refusal) return undefined;
        throw error;
      }
    },
    start,
    ...bounds,
    scale: scaleOf(name, bounds, start.x, request),
  });
  if (root !== undefined) return root;
  const detail =
    jump === undefined
      ? `The closest found is ${showRounded(closest.residual + target, 6)}, at ${name} = ${showRounded(closest.x, 6)}`
      : `It jumps past the target at ${name} = ${showRounded(jump, 6)}`;
  const demand = `no ${name} ${describeBounds(bounds)} makes ADJUSTED equal the target ${show(target)}`;
  throw new CellError(`There is no root: ${demand}. ${detail}.`, "target");
}

export function solveTask(args: Arguments): Task<number> {
  const input = readVariedInput(args);
  const target = readNumber(args.target, "target");
  const request = readTradeRequest(args);
  const given = givenValues(request)[input.name];
  if (given !== undefined) return search(input, target, given, request);
  const complaint = input.name.startsWith("lambda")
    ? ", which is a curve here. Give it as one number to solve for a flat hazard."
    : ", which is not a term of the trade or its market. Name one that is, such as K.";
  throw badValue("input", input.name, complaint);
}
