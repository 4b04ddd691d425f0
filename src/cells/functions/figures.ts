import { type Figures, FIGURES } from "../../engine/adjustments/adjustments";
import type { Task } from "../../engine/math/task";
import { price } from "../../engine/methods/price";
import { nameArguments } from "../requests/arguments";
import { readTradeRequest } from "../requests/trade-request";
import { finite, worded } from "./failure";

/** The one solve that CVA, DVA and the other `FIGURE_FUNCTIONS` share. */
export function* figuresTask(args: readonly unknown[]): Task<Figures> {
  try {
    const { problem, settings } = readTradeRequest(nameArguments("CVA", args));
    const figures = { ...(yield* price(problem, settings)).figures };
    for (const name of FIGURES) figures[name] = finite(figures[name]);
    return figures;
  } catch (error) {
    throw worded(error);
  }
}
