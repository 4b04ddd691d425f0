import { type Curve, flatCurve } from "../../engine/market/curve";
import { HAZARD } from "./bounds";
import { badValue, show } from "./cell-error";
import { unwrap } from "./grid";
import { hasUnit, RATES_ARE_DECIMALS, readNumber } from "./number";

/** A hazard that is given as one number. */
export function readFlatHazard(typed: unknown, name: string): Curve {
  const value = unwrap(typed);
  const rate = readNumber(value, name, HAZARD);
  if (rate <= 1 || hasUnit(value)) return flatCurve(rate);
  const cure = `For a hazard above 100%, type it as text, such as "150%".`;
  throw badValue(name, value, `, or ${show(100 * rate)}% a year. ${RATES_ARE_DECIMALS} ${cure}`);
}
