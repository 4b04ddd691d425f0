/** Every method on one trade: once each with its time, or over a range of efforts. */
import { compareTable, type Unpriced } from "../../cells/functions/compare";
import { isSimulation } from "../../engine/methods/price";
import { METHOD_NAMES, type MethodName, type Pricing } from "../../engine/methods/method";
import type { LineChart, Point } from "../charts/chart-data";
import { messageOf } from "../format";
import { callOf, vary, type Call, type Request } from "../formulas/call";
import { NO_SETTINGS } from "../formulas/requests";
import { methodsFor } from "../formulas/trade";
import { METHOD_LABELS } from "../labels";
import { pricingOf, type Job, type Rows } from "./job";

export interface Comparison {
  formula: string;
  /** As COMPARE lays it out. */
  table: Rows;
  milliseconds: Partial<Record<MethodName, number>>;
}

const TOLERANCES = ["1e-2", "1e-3", "1e-4", "1e-5", "1e-6", "1e-7", "1e-8"];
const PATHS = ["1024", "4096", "16384", "65536", "262144"];
/** A browser's clock is no finer. */
const CLOCK_MILLISECONDS = 0.1;
const QUICK_MILLISECONDS = 100;
const SLOW_MILLISECONDS = 1500;

/** A first run includes compiling the code, so a quick one is repeated and the best time kept. */
async function timed<Result>(job: Job<Result>, call: Call): Promise<[Pricing, number]> {
  let best = Infinity;
  for (let attempt = 1; ; attempt++) {
    const { value, milliseconds } = await job.calculate(call, { fresh: true });
    best = Math.min(best, milliseconds);
    if (attempt === 3 || best > QUICK_MILLISECONDS) return [pricingOf(value as Rows), best];
  }
}

export async function compareMethods(job: Job<Comparison>, request: Request): Promise<Comparison> {
  const { formula } = callOf("COMPARE", request);
  const results: (Pricing | Unpriced)[] = [];
  const milliseconds: Comparison["milliseconds"] = {};
  const methods = methodsFor(request);
  for (const method of methods) {
    job.progress(results.length / methods.length);
    try {
      const [pricing, time] = await timed(job, callOf("BREAKDOWN", vary(request, { method })));
      results.push(pricing);
      milliseconds[method] = time;
    } catch (error) {
      job.signal.throwIfAborted();
      results.push({ method, failure: messageOf(error) });
    }
    job.show({ formula, table: compareTable(results), milliseconds });
  }
  return { formula, table: compareTable(results), milliseconds };
}

export interface Race {
  chart: LineChart;
  /** Why a method has no point at all. */
  failures: string[];
}

export async function raceMethods(job: Job<Race>, request: Request): Promise<Race> {
  const methods = methodsFor(request);
  const lines = methods.map((method) => ({ method, points: [] as Point[] }));
  const sources: string[] = [];
  const failures: string[] = [];
  const race = (): Race => ({
    failures,
    chart: {
      kind: "lines",
      title: "Error against time",
      sources: [...sources],
      markers: true,
      digits: 2,
      x: { label: "Milliseconds", log: true },
      y: { label: "Error of the total", log: true },
      series: lines.map(({ method, points }) => ({
        name: METHOD_LABELS[method],
        colour: METHOD_NAMES.indexOf(method),
        points,
      })),
    },
  });
  for (const [place, line] of lines.entries()) {
    const { method } = line;
    const [key, efforts] = isSimulation(method)
      ? ["paths", PATHS]
      : ["tolerance", method === "closed" ? [""] : TOLERANCES];
    for (const [step, effort] of efforts.entries()) {
      job.progress((place + step / efforts.length) / lines.length);
      const call = callOf(
        "BREAKDOWN",
        vary(request, { method }, { ...NO_SETTINGS, [key]: effort }),
      );
      try {
        const [{ figures, errors }, time] = await timed(job, call);
        const y = Math.max(errors.total, Number.EPSILON * Math.abs(figures.total));
        const x = Math.max(time, CLOCK_MILLISECONDS);
        // Only the best trade-offs are kept: a run that another beats on both counts says nothing.
        if (line.points.some((point) => point.x <= x && point.y <= y)) continue;
        const kept = line.points.filter((point) => point.x < x || point.y < y);
        line.points = [...kept, { x, y }].sort((a, b) => a.x - b.x);
        sources.push(call.formula);
        job.show(race());
        if (time > SLOW_MILLISECONDS) break;
      } catch (error) {
        job.signal.throwIfAborted();
        if (line.points.length === 0)
          failures.push(`${METHOD_LABELS[method]}: ${messageOf(error)}`);
        break;
      }
    }
  }
  return race();
}
