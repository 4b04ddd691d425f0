/** Puts whatever went wrong into the words that a cell shows. */
import {
  type Conflict,
  type NonlinearTerm,
  type Obstacle,
  type Reason,
  Refusal,
  type WorkLimit,
} from "../../engine/refusal";
import { CellError, listed, showRounded } from "../values/cell-error";
import { showCount } from "../values/limits";

const OBSTACLES: Record<Obstacle, string> = {
  "early exercise": "an American option that may be exercised early",
  "risky close-out": "this with closeOut=risky",
  "nonlinear source": "an exposure that is not a fixed multiple of the value",
  "several underlyings": "trades on several underlyings",
  "minimum transfer": "a minimum transfer amount (mta), which depends on the path",
  "discrete calls": "daily, weekly or monthly collateral calls",
  "no diffusion": "a sigma or S of 0 on the uniform grid that dx, xMin and xMax select",
  swaption: "a swaption",
  "delayed swap": "a swap whose collateral is delayed, or called on fixed dates",
  "foreign payment": "a trade that is struck and paid in a foreign currency",
  "margin or capital": "initial margin or capital, except for one option or forward",
  "delayed wrong-way": "wrong-way risk with a delay or discrete calls",
};

const NONLINEAR_TERMS: Record<NonlinearTerm, { name: string; without: string }> = {
  "early exercise": {
    name: "An American option that may be exercised early",
    without: "make it European",
  },
  "risky close-out": { name: "closeOut=risky", without: "remove closeOut" },
};

/** What each conflict rules out, and the way round it. */
const CONFLICTS: Record<Conflict, [fault: string, cure: string]> = {
  "several trades": ["cannot be netted with other trades", "Price it in a set of its own"],
  swaps: ["cannot be priced for swaps or swaptions", "Leave them out"],
  "stochastic rates": ["needs deterministic rates", "Give the rates no volatility"],
  "foreign payment": [
    "must be struck and paid in the base currency",
    "Make that currency the base",
  ],
  "several underlyings": ["needs all the trades on one underlying", "Price each underlying apart"],
  "minimum transfer": ["cannot be priced with a minimum transfer", "Remove mta"],
  "discrete calls": ["needs continuous collateral calls", "Remove frequency"],
  delay: ["cannot be priced with a margin period of risk", "Use csa two-way with no mpor"],
  "initial margin": ["cannot be priced with initial margin", "Remove im"],
  capital: ["cannot be priced with capital", "Remove capitalCost"],
  "wrong-way": ["cannot be priced with wrong-way risk", "Remove creditCorrelation and defaultJump"],
  exposure: ["has no exposure profile", "Use BREAKDOWN or FD_GRID"],
  allocation: ["has no allocation to trades", "Use NET_BREAKDOWN or NET_INCREMENTAL"],
  "no diffusion": ["has no grid when sigma, S or K is 0", "Use LADDER"],
};

const OVERFLOW =
  "These inputs give numbers too large to compute. Check the size of the rates, the volatility and the maturity.";

const FEWER_PATHS = "Use fewer paths, steps or times.";
const COARSER_RULE = "Use a larger ds or dy, or a smaller yMax.";
const COARSER_GRID = "Use a larger dx or dt, or a narrower grid.";
const SIMULATE = "Use the method qmc, which takes any number of trades.";

/** The way back under each of the engine's limits. */
const LIMIT_CURES: Record<WorkLimit, string> = {
  deviation: "Check sigma and T. Only the closed form has no such limit.",
  tradeDates: SIMULATE,
  allocatedDates: SIMULATE,
  trapezoidIntervals: COARSER_RULE,
  trapezoidPoints: COARSER_RULE,
  gridNodes: COARSER_GRID,
  gridSteps: "Use a larger dt.",
  gridPoints: COARSER_GRID,
  paths: FEWER_PATHS,
  simulatedSteps: "Use fewer steps.",
  valuations: FEWER_PATHS,
  factors: "Price a smaller set.",
  physicalSwaptions: "Net those with the same terms into one row.",
};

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
    case "conflict": {
      const { name, without } = NONLINEAR_TERMS[reason.term];
      const [fault, cure] = CONFLICTS[reason.conflict];
      return new CellError(`${name} ${fault}. ${cure}, or ${without}.`);
    }
    case "tolerance": {
      const [wanted, reached] = [reason.wanted, reason.reached].map((x) =>
        Number(x.toPrecision(2)).toExponential(),
      );
      const outcome = Number.isFinite(reason.reached) ? `reached ${reached}` : "did not settle";
      const cure = "Give a larger tolerance in options, or another method if one applies.";
      const message = `tolerance ${wanted} cannot be met: ${reason.method} ${outcome}. ${cure}`;
      return new CellError(message, "tolerance");
    }
    case "limit": {
      const asked = Number.isFinite(reason.asked) ? showCount(reason.asked) : "far more";
      const limit = `The limit is ${showCount(reason.limit)} ${reason.what}`;

      return new CellError(`${limit}, and this needs ${asked}. ${LIMIT_CURES[reason.code]}`);
    }
    case "setting": {
      const { setting, value, relation, bound } = reason;
      const demand = `it must be ${relation} ${showRounded(bound, 6)}`;
      return new CellError(`${setting} is ${showRounded(value, 6)}, but here ${demand}.`, setting);
    }
    case "quote":
      return new CellError(
        "A volatility quote is so near one that needs a negative variance that it cannot be moved. Smooth the quotes.",
      );
    case "riskless":
      return new CellError(
        "imToday cannot be met: today the value has no first-order risk to scale. Remove imToday.",
        "imToday",
      );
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
