/** SOLVE: the value of one input at which the adjusted value meets a target. */
import { amountCalled, BUSINESS_DAY } from "../../engine/collateral/agreement";
import { type Curve, isFlat } from "../../engine/market/curve";
import { parRate } from "../../engine/market/swap";
import { type Asset, baseCurve, spotOf } from "../../engine/market/market";
import { nearestRoot, type Probe } from "../../engine/math/nearest-root";
import type { Task } from "../../engine/math/task";
import { price } from "../../engine/methods/price";
import { notional } from "../../engine/products/trade";
import { valueToday } from "../../engine/products/value";
import { Refusal } from "../../engine/refusal";
import type { Arguments } from "../requests/arguments";
import { badValue, CellError, show, showRounded } from "../values/cell-error";
import { unwrap } from "../values/grid";
import { withUnit } from "../values/swap-terms";
import { finite } from "./failure";
import { describeBounds, type Bounds, inBounds, readNumber } from "../values/number";
import { numberOrDefault } from "../values/options";
import type { Request } from "../requests/terms";
import { readTradeRequest } from "../requests/trade-request";
import { type InputName, readVariedInput, type VariedInput } from "../requests/varied-input";

type Values = Partial<Record<InputName, number>>;

function flatRate(curve: Curve): number | undefined {
  return isFlat(curve) ? curve[0].rate : undefined;
}

/** The inputs that only one kind of trade has. */
function ownValues({
  problem: {
    trades: [trade],
    market,
  },
  options,
}: Request): Values {
  if (trade.kind === "price") {
    const { spot, funding } = market.factors[0] as Asset;
    const repo = flatRate(market.curves[funding].forwards);
    return { S: spot, K: trade.strike, T: trade.maturity, dividend: options.dividend ?? 0, repo };
  }
  const { swap } = trade;
  const shared = {
    S: parRate(swap, market.curves) || 0,
    K: swap.fixed!.rate,
    reversion: options.reversion ?? 0,
  };
  if (trade.kind === "swaption") return { ...shared, T: swap.start, swapTerm: options.swapTerm };
  const fixing = swap.floating!.fixing;
  return {
    ...shared,
    T: swap.end,
    start: swap.start,
    fixing: fixing === "curve" ? undefined : fixing,
  };
}

/** What each input of the contract and the market is now. A curve has no one value. */
function givenValues(request: Request): Values {
  const { problem, options } = request;
  const { trades, market, counterparty, issuer, collateral } = problem;
  const own = ownValues(request);
  return {
    ...own,
    T: Math.max(own.T!, 0),
    sigma: flatRate(market.factors[0].sigma),
    r: flatRate(baseCurve(market)),
    lambdaC: flatRate(counterparty.hazard),
    RC: counterparty.recovery,
    lambdaB: flatRate(issuer.hazard),
    RB: issuer.recovery,
    quantity: trades[0].quantity,
    sX: problem.collateralSpread,
    thresholdC: collateral.counterpartyThreshold,
    thresholdB: collateral.issuerThreshold,
    independentAmount: collateral.independentAmount,
    mta: collateral.minimumTransfer,
    balance: collateral.openingBalance ?? amountCalled(collateral, valueToday(problem)),
    mpor: collateral.marginPeriod / BUSINESS_DAY,
    alpha: collateral.alpha,
    beta: collateral.beta,
    fundingSpread: options.fundingSpread ?? (1 - issuer.recovery) * issuer.hazard[0].rate,
    imToday: options.imToday ?? 0,
    imThreshold: options.imThreshold ?? 0,
    capitalCost: options.capitalCost ?? 0,
    capitalRatio: numberOrDefault(options, "capitalRatio"),
    riskWeight: numberOrDefault(options, "riskWeight"),
    cvaWeight: numberOrDefault(options, "cvaWeight"),
    creditCorrelation: options.creditCorrelation ?? 0,
    defaultJump: options.defaultJump ?? 0,
  };
}

/** The size of a large change in an input, which sets the search's first steps. */
function scaleOf(name: InputName, bounds: Bounds, start: number, { problem }: Request): number {
  const [trade] = problem.trades;
  if (trade.kind !== "price" && ["S", "K", "sigma", "fixing"].includes(name)) return 0.01;
  if (trade.kind === "price" && (name === "S" || name === "K"))
    return start || Math.max(spotOf(problem.market, trade), trade.strike) || 1;
  if (bounds.max > 1e6 && name !== "quantity")
    return Math.max(Math.abs(start), notional(problem) / 10) || 1;
  return Math.max(Math.abs(start), bounds.rate ? 0.1 : 1);
}

function* probeAt(input: VariedInput, target: number, x: number): Task<Probe> {
  const { problem, settings } = input.requestAt(input.bounds!.rate ? withUnit(x) : x);
  yield;
  const { figures, errors } = yield* price(problem, settings);
  const noise = errors.adjusted + 1e-14 * Math.abs(figures.value);
  const residual = figures.adjusted - target;
  // Where the input hardly matters, the last digit is all that ever differs.
  const rounding = 2 * Number.EPSILON * Math.abs(target);
  return { x, residual: Math.abs(residual) <= rounding ? 0 : residual, noise };
}

/** At some values a swap has no period or lacks a fixing, or a quote cannot be fitted. */
function isOutOfReach(error: unknown): boolean {
  if (!(error instanceof CellError)) return error instanceof Refusal;
  return ["T", "start", "fixing", "swapTerm", "sigma"].includes(error.argument ?? "");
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
      if (bounds.open && !inBounds(x, bounds)) return undefined;
      try {
        const probe = yield* probeAt(input, target, x);
        return Number.isFinite(probe.residual) ? probe : undefined;
      } catch (error) {
        if (isOutOfReach(error)) return undefined;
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
  const { name } = input;
  const isCurve = ["r", "sigma"].includes(name) && Array.isArray(unwrap(args[name as "r"]));
  const given = isCurve ? undefined : givenValues(request)[name];
  if (given !== undefined) return search(input, target, given, request);
  const complaint = /^(lambda.|r|sigma|repo|fixing)$/.test(name)
    ? `, which is a curve here, or has no value. Give it as one number to solve for a flat ${name.startsWith("lambda") ? "hazard" : "one"}.`
    : ", which is not a term of the trade or its market. Name one that is, such as K.";
  throw badValue("input", name, complaint);
}
