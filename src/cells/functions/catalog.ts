/** Every cell function: from the arguments that Excel passes to the value that it shows. */
import type { Figures } from "../../engine/adjustments/adjustments";
import { hasFurtherTerms } from "../../engine/adjustments/problem";
import { allocate } from "../../engine/analytics/allocation";
import { greeks } from "../../engine/analytics/greeks";
import { increment } from "../../engine/analytics/incremental";
import type { Task } from "../../engine/math/task";
import { price } from "../../engine/methods/price";
import { valueToday } from "../../engine/products/value";
import { type Arguments, nameArguments } from "../requests/arguments";
import { requireFigure } from "../requests/further-terms";
import { CellError } from "../values/cell-error";
import { capitalTask } from "./capital";
import { compareTask } from "./compare";
import { convergenceTask } from "./convergence";
import { curveFromQuotes } from "../tables/curve";
import { finite, worded } from "./failure";
import { greeksTable } from "./greeks-table";
import { swapRate, zeroCurveTable } from "./par-rates";
import { ladderTask } from "./ladder";
import { allocationTable, breakdownTable, curveTable, incrementTable } from "./layouts";
import { checkSize } from "../values/limits";
import { modelVols } from "./model-vols";
import { portfolioTask } from "../portfolio/report";
import { exposureTask, surfaceTask } from "./profiles";
import { readSetRequest } from "../requests/set-request";
import { type CellResult, FIGURE_FUNCTIONS, type FunctionName } from "../signatures";
import { solveTask } from "./solve";
import { standaloneTask } from "./standalone";
import { finished, mapTask } from "./tasks";
import { tradesAsRead } from "./trades-as-read";
import type { Request } from "../requests/terms";
import { readTradeRequest } from "../requests/trade-request";

export type { CellResult, CellValue, FunctionName } from "../signatures";

/** Reads the arguments at once, and throws if they are bad. No solver runs until the task does. */
type Definition = (args: Arguments) => Task<CellResult>;

function figure(name: keyof Figures): Definition {
  return (args) => {
    const { problem, settings } = readTradeRequest(args);
    requireFigure(problem, name);
    return mapTask(price(problem, settings), ({ figures }) => figures[name]!);
  };
}

function breakdownTask({ problem, settings }: Request): Task<CellResult> {
  return mapTask(price(problem, settings), breakdownTable);
}

function greeksTask(request: Request, inParRate: boolean): Task<CellResult> {
  const { problem, settings, options } = request;
  const rows = greeks(problem, settings, { buckets: options.buckets, inParRate });
  return mapTask(rows, (result) => greeksTable(result, request));
}

const FIGURE_DEFINITIONS = Object.fromEntries(
  Object.entries(FIGURE_FUNCTIONS).map(([name, shown]) => [name, figure(shown)]),
) as Record<keyof typeof FIGURE_FUNCTIONS, Definition>;

const DEFINITIONS: Record<FunctionName, Definition> = {
  ...FIGURE_DEFINITIONS,
  MVA: figure("mva"),
  KVA: figure("kva"),
  PRICE: (args) => finished(valueToday(readTradeRequest(args).problem)),
  BREAKDOWN: (args) => breakdownTask(readTradeRequest(args)),
  FD_GRID: (args) => surfaceTask(readTradeRequest({ ...args, method: "fd" })),
  COMPARE: compareTask,
  CONVERGENCE: convergenceTask,
  EXPOSURE: (args) => exposureTask(readTradeRequest(args)),
  GREEKS: (args) => greeksTask(readTradeRequest(args), true),
  LADDER: ladderTask,
  SOLVE: solveTask,
  SWAP_RATE: (args) => finished(swapRate(args)),
  ZERO_CURVE: (args) => finished(zeroCurveTable(args)),
  HAZARD_CURVE: (args) => finished(curveTable(curveFromQuotes(args))),
  NET_BREAKDOWN: (args) => breakdownTask(readSetRequest(args)),
  NET_EXPOSURE: (args) => exposureTask(readSetRequest(args)),
  NET_ALLOCATION(args) {
    const request = readSetRequest(args);
    const { problem, settings, ids } = request;
    if (hasFurtherTerms(problem)) {
      const terms = "initial margin (im), capital (capitalCost) or wrong-way risk";
      const cure = "NET_INCREMENTAL gives what a trade adds.";
      throw new CellError(`NET_ALLOCATION cannot share out ${terms}. ${cure}`, "options");
    }
    if (request.options.standalone) return standaloneTask(request);
    checkSize("allocatedTrades", ids.length, "trades");
    return mapTask(allocate(problem, settings), (shares) => allocationTable(shares, ids));
  },
  NET_INCREMENTAL(args) {
    const { problem, settings, existing } = readSetRequest(args);
    const before = { ...problem, trades: problem.trades.slice(0, existing) };
    return mapTask(increment(before, problem, settings), incrementTable);
  },
  NET_GREEKS: (args) => greeksTask(readSetRequest(args), false),
  NET_CAPITAL: capitalTask,
  NET_TRADES: (args) => finished(tradesAsRead(args)),
  MODEL_VOLS: (args) => finished(modelVols(args)),
  PORTFOLIO: portfolioTask,
};

/** Throws a `CellError` for bad input, and for anything that the engine refuses. */
export function* cellTask(name: FunctionName, args: readonly unknown[]): Task<CellResult> {
  try {
    const result = yield* DEFINITIONS[name](nameArguments(name, args));
    if (typeof result === "number") return finite(result);
    return result.map((row) => row.map((cell) => (typeof cell === "number" ? finite(cell) : cell)));
  } catch (error) {
    throw worded(error);
  }
}

/** Throws the `CellError` that the arguments would get from being read, without solving. */
export function checkArguments(name: FunctionName, args: readonly unknown[]): void {
  try {
    DEFINITIONS[name](nameArguments(name, args));
  } catch (error) {
    throw worded(error);
  }
}
