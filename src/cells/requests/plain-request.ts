/** One option or forward. It reads no table, so the script that answers plain cells stays small. */
import type { Problem } from "../../engine/adjustments/problem";
import { AGREEMENTS } from "../../engine/collateral/agreement";
import { type Curve, flatCurve } from "../../engine/market/curve";
import { type Asset, BASE, marketOf, plainAsset } from "../../engine/market/market";
import type { Payoff } from "../../engine/products/claim";
import type { Holdings, PriceTrade } from "../../engine/products/trade";
import { ARGUMENT_BOUNDS as BOUNDS } from "../values/bounds";
import { badValue } from "../values/cell-error";
import { readChoice } from "../values/choices";
import { isEmpty, single } from "../values/grid";
import { readYears } from "../values/maturity";
import { type AmericanType, CSAS } from "../values/names";
import { isNumeric, readNumber } from "../values/number";
import type { Arguments } from "./arguments";
import { readFlatHazard } from "../values/hazard";
import { readCounterparty, readIssuer } from "./parties";

const NO_OPTIONS = {};
const ONE_UNDERLYING = [[1]];
const THE_ASSET = { currency: BASE, asset: 0 };

/** A date that has passed is a matured trade, but negative years are a slip. */
export function readMaturity(typed: unknown, asOf: number | undefined): number {
  const years = readYears(typed, "T", asOf);
  const cell = single(typed, "T");
  if (years >= 0 || !isNumeric(cell) || readNumber(cell, "T") > 0) return years;
  throw badValue("T", cell, ", but it must be 0 or more: it is the years left to maturity.");
}

export function readQuantity(typed: unknown): number {
  const size = single(typed, "quantity");
  return isEmpty(size) ? 1 : readNumber(size, "quantity", BOUNDS.quantity);
}

export function readPriceTrade(
  args: Arguments,
  type: Payoff | AmericanType,
  asOf?: number,
): PriceTrade {
  const payoff = type === "american call" ? "call" : type === "american put" ? "put" : type;
  return {
    kind: "price",
    underlying: THE_ASSET,
    currency: BASE,
    payoff,
    american: payoff !== type,
    strike: readNumber(args.K, "K", BOUNDS.K),
    maturity: readMaturity(args.T, asOf),
    quantity: readQuantity(args.quantity),
  };
}

/** `curves` are the discount curve, and then any repo rate's. */
export function holdingsOnAsset(trade: PriceTrade, asset: Asset, curves: Curve[]): Holdings {
  const yields = curves.map((forwards) => ({ currency: BASE, forwards }));
  return { trades: [trade], market: marketOf(yields, [asset], ONE_UNDERLYING) };
}

/** The problem of arguments that are each one number, with no options. */
export function readPlainProblem(args: Arguments, type: Payoff | AmericanType): Problem {
  const spot = readNumber(args.S, "S", BOUNDS.S);
  const asset = plainAsset(spot, readNumber(args.sigma, "sigma", BOUNDS.sigma), 0);
  const curve = flatCurve(readNumber(args.r, "r", BOUNDS.r));
  const { trades, market } = holdingsOnAsset(readPriceTrade(args, type), asset, [curve]);
  return {
    trades,
    market,
    counterparty: readCounterparty(args, NO_OPTIONS, readFlatHazard),
    issuer: readIssuer(args, NO_OPTIONS, readFlatHazard),
    collateral: AGREEMENTS[readChoice(args.csa, "csa", CSAS) ?? "none"],
    collateralSpread: 0,
    hedge: "no-shortfall",
  };
}
