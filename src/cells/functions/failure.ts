/** Puts whatever went wrong into the words that a cell shows. */
import type { Obstacle } from "../../engine/methods/method";
import { type Reason, Refusal } from "../../engine/methods/refusal";
import { CellError, listed, showRounded } from "../values/cell-error";
import { showCount } from "../values/limits";

const OBSTACLES: Record<Obstacle, string> = {
  "nonlinear source": "an exposure that is not a fixed multiple of the value",
  "several underlyings": "trades on several underlyings",
  "minimum transfer": "a minimum transfer amount (mta), which depends on the path",
  "discrete calls": "daily, weekly or monthly collateral calls",
  "no diffusion": "a sigma or S of 0 on the uniform grid that dx, xMin and xMax select",
};

const OVERFLOW =
  "These inputs give numbers too large to compute. Check the size of the rates, the volatility and the maturity.";

/** The way back under each of the engine's limits, by what it counts. The last fits any. */
const LIMIT_CURES: [RegExp, string][] = [
  [/deviations/, "Check sigma and T. Only the closed form has no such limit."],
  [/maturities/, "Use the method qmc, which takes any number of trades."],
  [/paths|valuations/, "Use fewer paths, steps or times."],
  [/trapezoid|in y/, "Use a larger ds or dy, or a smaller yMax."],
  [/grid/, "Use a larger dx or dt, or a narrower grid."],
  [/time steps/, "Use fewer steps, or a larger dt."],
  [/./, "Use coarser settings or a smaller problem."],
];

function cellErrorOf(reason: Reason): CellError {
  switch (reason.kind) {
    case "obstacle":
    case "table": {
      const what =
        reason.kind === "table" ? "give this table" : `price ${OBSTACLES[reason.obstacle]}`;
      const cure =
        reason.alternatives.length > 0 ? `Use ${listed(reason.alternatives)}.` : "No method can.";
      return new CellError(`method ${reason.method} cannot ${what}. ${cure}`, "method");
    }
    case "tolerance": {
      const [wanted, reached] = [reason.wanted, reason.reached].map((x) =>
        Number(x.toPrecision(2)).toExponential(),
      );
      const outcome = Number.isFinite(reason.reached) ? `reached ${reached}` : "did not settle";
      const cure = "Give a larger tolerance in options, or use another method.";
      const message = `tolerance ${wanted} cannot be met: ${reason.method} ${outcome}. ${cure}`;
      return new CellError(message, "tolerance");
    }
    case "limit": {
      const asked = Number.isFinite(reason.asked) ? showCount(reason.asked) : "far more";
      const limit = `The limit is ${showCount(reason.limit)} ${reason.what}`;
      const [, cure] = LIMIT_CURES.find(([what]) => what.test(reason.what))!;
      return new CellError(`${limit}, and this needs ${asked}. ${cure}`);
    }
    case "setting": {
      const { setting, value, relation, bound } = reason;
      const demand = `it must be ${relation} ${showRounded(bound, 6)}`;
      return new CellError(`${setting} is ${showRounded(value, 6)}, but here ${demand}.`, setting);
    }
    case "overflow":
      return new CellError(OVERFLOW);
  }
}

/** A refusal becomes a `CellError`. Anything else is left as it is. */
export function worded(error: unknown): unknown {
  return error instanceof Refusal ? cellErrorOf(error.reason) : error;
}

export function describeFailure(error: unknown): string {
  const failure = worded(error);
  if (failure instanceof CellError) return failure.message;
  const detail = failure instanceof Error ? failure.message : String(failure);
  return `XVA failed through a fault of its own, not of the input: ${detail.slice(0, 160)}`;
}

/** The last check on a number before it reaches a cell. It turns −0 into 0. */
export function finite(value: number): number {
  if (Number.isFinite(value)) return value + 0;
  throw new CellError(OVERFLOW);
}
