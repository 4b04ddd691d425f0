/** The cells that cost less to price than to send to a worker. It brings in no other method. */
import type { Figure } from "../../engine/adjustments/adjustments";
import { closedFigures } from "../../engine/methods/closed/annuities";
import { type Arguments, nameArguments } from "../requests/arguments";
import { CellError } from "../values/cell-error";
import { FIGURE_FUNCTIONS, type FunctionName } from "../signatures";
import { readPlainProblem } from "../requests/plain-request";
import { readChoice } from "../values/choices";
import { isSwapType, METHODS, TYPES } from "../values/names";
import { isBlankOrZero, isEmpty, unwrap } from "../values/grid";

const FIGURE_OF: Partial<Record<FunctionName, Figure>> = FIGURE_FUNCTIONS;

function isPlain(arg: unknown): boolean {
  const cell = unwrap(arg);
  return typeof cell === "number" || isEmpty(cell);
}

/** Curves, tenors, options and numbers in text all take many times longer to read than to price. */
function isQuickToRead({
  S,
  K,
  T,
  sigma,
  r,
  lambdaC,
  RC,
  lambdaB,
  RB,
  quantity,
  options,
}: Arguments): boolean {
  const hasOptions = !isBlankOrZero(unwrap(options));
  return !hasOptions && [S, K, T, sigma, r, lambdaC, RC, lambdaB, RB, quantity].every(isPlain);
}

/** The cell's value, if it is one figure in closed form. Anything else, errors too, gives nothing. */
export function closedFigure(name: FunctionName, args: readonly unknown[]): number | undefined {
  const figure = FIGURE_OF[name];
  if (figure === undefined) return undefined;
  try {
    const named = nameArguments(name, args);
    if (!isQuickToRead(named)) return undefined;
    const type = readChoice(named.type, "type", TYPES) ?? "call";
    // Without collateral a forward's exposure has a kink, and so no closed form.
    if (isSwapType(type) || (type === "forward" && isBlankOrZero(unwrap(named.csa))))
      return undefined;
    const method = readChoice(named.method, "method", METHODS) ?? "auto";
    if (method !== "auto" && method !== "closed") return undefined;
    const figures = closedFigures(readPlainProblem(named, type));
    // Adding 0 turns −0 into 0.
    return figures && Number.isFinite(figures.adjusted) ? figures[figure] + 0 : undefined;
  } catch (error) {
    if (error instanceof CellError) return undefined;
    throw error;
  }
}
