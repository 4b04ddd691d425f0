/** One setting refined step by step, as CONVERGENCE does, but with each point shown as it arrives. */
import {
  convergencePlan,
  type ConvergencePlan,
  type Point,
} from "../../cells/functions/convergence";
import type { Pricing } from "../../engine/methods/method";
import { formatShort, messageOf } from "../format";
import { callOf, vary, type Request } from "../formulas/call";
import { NO_SETTINGS } from "../formulas/requests";
import type { Fields } from "../state/state";
import { pricingOf, tableOf, type Job } from "./job";

export interface Sweep extends Pick<ConvergencePlan, "method" | "vary"> {
  /** The CONVERGENCE formula, or else the formula of each row. */
  sources: string[];
  /** Where the error is taken, when that is not today's spot. */
  place?: string;
  /** Arguments of BREAKDOWN: for the row, and for what it is measured against. */
  rows: { setting: number; args: unknown[]; reference?: unknown[] }[];
}

export interface Trace extends Omit<Sweep, "rows"> {
  points: (Point & { exact?: number })[];
}

const PAPER_GRID = { ...NO_SETTINGS, boundary: "log-linear" };
const PAPER_PATHS = [3, 3.5, 4, 4.5, 5].map((power) => Math.round(10 ** power));

export function sweepOf(request: Request, method: string, options: Fields): Sweep {
  const call = callOf("CONVERGENCE", vary(request, { method }, { ...options, tolerance: "" }));
  const { rows, reference, ...plan } = convergencePlan(call.args);
  return { ...plan, sources: [call.formula], rows: rows.map((row) => ({ ...row, reference })) };
}

/** A sweep that CONVERGENCE has no rows for. */
function ownSweep(like: Sweep, requests: [number, Request][], place?: string): Sweep {
  const calls = requests.map(([, request]) => callOf("BREAKDOWN", request));
  const exact = like.rows[0].reference !== undefined;
  return {
    ...like,
    place,
    sources: calls.map(({ formula }) => formula),
    rows: requests.map(([setting, request], i) => ({
      setting,
      args: calls[i].args,
      reference: exact
        ? callOf("BREAKDOWN", vary(request, { method: "" }, NO_SETTINGS)).args
        : undefined,
    })),
  };
}

export const PAPER_STUDIES = {
  "paper-grid"(request: Request): Sweep[] {
    const grid = { ...PAPER_GRID, xMin: "-5", xMax: "5" };
    return [
      sweepOf(request, "fd", { ...grid, vary: "dx" }),
      sweepOf(request, "fd", { ...grid, dx: "2^-6", vary: "dt" }),
    ];
  },
  "paper-domain"(request: Request): Sweep[] {
    const grid = { ...PAPER_GRID, xMin: "-4", dx: "2^-6" };
    const atSpot = sweepOf(request, "fd", { ...grid, vary: "xMax" });
    const edges = atSpot.rows.map(({ setting }): [number, Request] => {
      // The spot must lie inside the grid, if only just.
      const S = Math.exp(setting - 1e-9).toPrecision(12);
      return [setting, vary(request, { S, method: "fd" }, { ...grid, xMax: String(setting) })];
    });
    return [atSpot, ownSweep(atSpot, edges, "at the edge")];
  },
  "paper-paths"(request: Request): Sweep[] {
    const rows = PAPER_PATHS.map((paths): [number, Request] => [
      paths,
      vary(request, { method: "mc" }, { ...NO_SETTINGS, paths: String(paths) }),
    ]);
    return [ownSweep(sweepOf(request, "mc", NO_SETTINGS), rows)];
  },
};

export async function follow(job: Job<Trace[]>, sweeps: Sweep[]): Promise<Trace[]> {
  const steps = sweeps.reduce((sum, { rows }) => sum + rows.length, 0);
  let step = 0;
  let traces: Trace[] = [];
  const price = async (args: unknown[]): Promise<Pricing> =>
    pricingOf(await tableOf(job, { name: "BREAKDOWN", args }, step, steps));
  for (const { rows, ...sweep } of sweeps) {
    const earlier = traces;
    const points: Trace["points"] = [];
    for (const { setting, args, reference } of rows) {
      const { figures, errors } = await price(args).catch((error: unknown) => {
        throw new Error(`At ${sweep.vary} = ${formatShort(setting, 4)}: ${messageOf(error)}`, {
          cause: error,
        });
      });
      // Without a reference the method's own estimates are still worth showing.
      const exact = reference && (await price(reference).catch(() => undefined))?.figures.total;
      job.signal.throwIfAborted();
      points.push({ setting, value: figures.total, error: errors.total, exact });
      traces = [...earlier, { ...sweep, points: [...points] }];
      job.show(traces);
      step++;
    }
  }
  return traces;
}
