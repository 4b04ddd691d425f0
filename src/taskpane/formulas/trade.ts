/** What can be told of one trade's valid request before it is priced. */
import { nameArguments } from "../../cells/requests/arguments";
import { readTradeRequest } from "../../cells/requests/trade-request";
import { adjustmentsOf, OPTIONAL_ADJUSTMENTS } from "../../engine/adjustments/adjustments";
import type { OptionalFigure } from "../../engine/adjustments/adjustments";
import { applicableMethods, chooseMethod, isSimulation } from "../../engine/methods/price";
import { Refusal, type MethodName } from "../../engine/refusal";
import { callOf, type Request } from "./call";

export function readTrade(request: Request): ReturnType<typeof readTradeRequest> {
  return readTradeRequest(nameArguments("BREAKDOWN", callOf("BREAKDOWN", request).args));
}

/** MVA and KVA, if they are on. */
export function addedTo(request: Request): OptionalFigure[] {
  const names = adjustmentsOf(readTrade(request).problem);
  return OPTIONAL_ADJUSTMENTS.filter((name) => names.includes(name));
}

export function methodsFor(request: Request): MethodName[] {
  return applicableMethods(readTrade(request).problem);
}

/** A trade that its method refuses is not simulated. */
export function isSimulated(request: Request): boolean {
  const { problem, settings } = readTrade(request);
  try {
    return isSimulation(chooseMethod(problem, settings));
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}
