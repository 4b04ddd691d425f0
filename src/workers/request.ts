/** A cell's call as text. The seven one-figure functions make the same text, so share one solve. */
import { FIGURE_FUNCTIONS, type CellResult, type FunctionName } from "../cells/signatures";
import { FIGURES, type Figure } from "../engine/adjustments/adjustments";

export const ALL_FIGURES = "figures";

/** One netting set of a portfolio, already read. */
export const ONE_SET = "set";

export type PackedCall = [
  name: FunctionName | typeof ALL_FIGURES | typeof ONE_SET,
  args: unknown[],
];

const figureOf: Partial<Record<FunctionName, Figure>> = FIGURE_FUNCTIONS;

export function encodeRequest(name: FunctionName, args: unknown[]): string {
  return JSON.stringify([figureOf[name] ? ALL_FIGURES : name, args] satisfies PackedCall);
}

export function isForFigures(request: string): boolean {
  return request.startsWith(`["${ALL_FIGURES}"`);
}

/** Takes a function's result from the answer to its request. */
export function resultFrom(name: FunctionName, answer: unknown): CellResult {
  const figure = figureOf[name];
  return figure ? (answer as number[])[FIGURES.indexOf(figure)] : (answer as CellResult);
}
