/** Each party's hazard and recovery. The caller says whether a hazard may be a table. */
import type { Party } from "../../engine/adjustments/problem";
import { flatCurve } from "../../engine/market/curve";
import type { CurveContext, readHazard } from "../tables/curve";
import { RECOVERY } from "../values/bounds";
import { badValue } from "../values/cell-error";
import { isBlankRange, isEmpty, single, unwrap } from "../values/grid";
import { readNumber } from "../values/number";
import type { ParsedOptions } from "../values/options";
import type { Arguments } from "./arguments";

/** With full recovery it has no credit spread either, so its CS01 is 0. */
const CANNOT_DEFAULT: Party = { hazard: flatCurve(0), recovery: 1 };

/** The recovery with which a hazard table's own must agree. */
function recoveryIn(typed: unknown, name: string): CurveContext["recovery"] {
  return isEmpty(single(typed, name)) ? undefined : [readNumber(typed, name, RECOVERY), name];
}

type HazardReader = typeof readHazard;

export function readCounterparty(
  args: Arguments,
  { asOf, ignore }: ParsedOptions,
  read: HazardReader,
): Party {
  if (!("lambdaC" in args)) return CANNOT_DEFAULT;
  const context = { ignore, recovery: recoveryIn(args.RC, "RC") };
  const hazard = read(args.lambdaC, "lambdaC", asOf, context);
  return { hazard, recovery: readNumber(args.RC, "RC", RECOVERY) };
}

export function readIssuer(
  { lambdaB, RB }: Arguments,
  { asOf, ignore }: ParsedOptions,
  read: HazardReader,
): Party {
  const cell = unwrap(lambdaB);
  const omitted = Array.isArray(cell) ? isBlankRange(cell, "lambdaB") : isEmpty(cell);
  const hazard = omitted
    ? undefined
    : read(lambdaB, "lambdaB", asOf, { ignore, recovery: recoveryIn(RB, "RB") });
  if (!isEmpty(single(RB, "RB"))) {
    const recovery = readNumber(RB, "RB", RECOVERY);
    return hazard ? { hazard, recovery } : CANNOT_DEFAULT;
  }
  if (!hazard?.some(({ rate }) => rate > 0)) return CANNOT_DEFAULT;
  throw badValue("RB", null, ", but lambdaB is above 0. Give the issuer's recovery, such as 40%.");
}
