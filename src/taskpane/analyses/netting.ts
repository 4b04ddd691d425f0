/** A netting set: its trades as read, its figures, its exposure and what netting is worth. */
import type { Pricing } from "../../engine/methods/method";
import type { BarChart, LineChart, Waterfall } from "../charts/chart-data";
import { messageOf, plural } from "../format";
import { callOf, vary, type Call, type Request } from "../formulas/call";
import { forValue } from "../formulas/requests";
import { exposureChart, profileCalls, withAndWithout, withoutCollateral } from "./exposure";
import type { Profile } from "./exposure";
import { columnOf, pricingOf, tableOf, type Job, type Rows } from "./job";
import { fittedCharts, ratesChart } from "./market";

export interface SetReport {
  warnings: string[];
  trades?: { formula: string; table: Rows };
  breakdown?: { formula: string; pricing: Pricing };
  exposure?: LineChart;
  contributors?: BarChart;
  /** Why the contributors are the trades alone, and not their shares. */
  unallocated?: string;
  benefit?: Waterfall;
  /** The curves as they were read, and the volatilities as they were fitted. */
  market?: LineChart[];
}

const LARGEST = 8;

export async function reportOn(
  job: Job<SetReport>,
  request: Request,
  warnings: string[],
): Promise<SetReport> {
  const breakdowns = withAndWithout("NET_BREAKDOWN", request);
  const exposures = profileCalls("NET_EXPOSURE", request, 48);
  const allocation = callOf("NET_ALLOCATION", request);
  // The set's method need not suit each of its trades.
  const alone = callOf(
    "NET_ALLOCATION",
    vary(withoutCollateral(request), { method: "" }, { standalone: "true" }),
  );
  const steps = breakdowns.length + exposures.length + 2;
  let step = 0;
  const next = (call: Call): Promise<Rows> => tableOf(job, call, step++, steps);

  // What was read is shown first, and stays if the pricing fails.
  let report: SetReport = { warnings };
  job.show(report);
  report = { ...report, trades: await tradesAsRead(job, forValue(request)) };
  job.show(report);
  report = { ...report, market: await marketCharts(job, forValue(request)) };
  job.show(report);
  const pricing = pricingOf(await next(breakdowns[0]));
  report = { ...report, breakdown: { formula: breakdowns[0].formula, pricing } };
  job.show(report);

  /** One part that cannot be had, such as an allocation past its limit, does not stop the rest. */
  async function add(part: string, work: () => Promise<Partial<SetReport>>): Promise<void> {
    const found = await work().catch((error: unknown) => {
      job.signal.throwIfAborted();
      return { warnings: [...report.warnings, `No ${part}: ${messageOf(error)}`] };
    });
    job.show((report = { ...report, ...found }));
  }
  await add("exposure profile", async () => {
    const profiles: Profile[] = [];
    for (const call of exposures) profiles.push({ formula: call.formula, table: await next(call) });
    return { exposure: exposureChart(profiles) };
  });
  let standalone: Rows | undefined;
  await add("netting benefit", async () => {
    const bare = breakdowns[1] ? pricingOf(await next(breakdowns[1])) : pricing;
    standalone = await next(alone);
    const gross = columnOf(standalone, "CVA").reduce((sum, cva) => sum + cva, 0);
    const sources = [...breakdowns, alone].map((call) => call.formula);
    return {
      benefit: benefitChart(gross, bare.figures.cva, breakdowns[1] && pricing.figures.cva, sources),
    };
  });
  step = steps - 1;
  await add("contributors", async () => {
    try {
      return {
        contributors: largest("Largest contributors to CVA", await next(allocation), allocation),
      };
    } catch (error) {
      if (!standalone || job.signal.aborted) throw error;
      const contributors = largest("Largest CVAs, each trade alone", standalone, alone);
      return { contributors, unallocated: messageOf(error) };
    }
  });
  return report;
}

async function tradesAsRead(job: Job<SetReport>, request: Request): Promise<SetReport["trades"]> {
  const call = callOf("NET_TRADES", request);
  try {
    return { formula: call.formula, table: (await job.calculate(call)).value as Rows };
  } catch (error) {
    if (!request.args.correlation) throw error;
    // A fault in the correlation need not hide the trades. The pricing will report it.
    return tradesAsRead(job, vary(request, { correlation: "" }));
  }
}

/** MODEL_VOLS reads the whole market, so it may refuse a row that no trade uses. The pricing reports the rest. */
async function marketCharts(job: Job<SetReport>, request: Request): Promise<LineChart[]> {
  const call = callOf("MODEL_VOLS", request);
  const fitted = await job.calculate(call).then(
    ({ value }) => fittedCharts(value as Rows, call.formula),
    () => [],
  );
  return [ratesChart(request) ?? [], fitted].flat();
}

/** Netting is measured without collateral, because a threshold has no meaning for one trade of a set. */
function benefitChart(
  gross: number,
  netted: number,
  secured: number | undefined,
  sources: string[],
): Waterfall {
  const collateral =
    secured === undefined ? [] : [{ label: "Collateral", value: secured - netted }];
  return {
    kind: "waterfall",
    title: "Netting benefit in CVA",
    sources,
    start: { label: "Trades alone", value: gross },
    changes: [{ label: "Netting", value: netted - gross }, ...collateral],
    end: { label: "The set", value: secured ?? netted },
  };
}

function largest(title: string, allocation: Rows, { formula }: Call): BarChart {
  const shares = columnOf(allocation, "CVA")
    .map((value, i) => ({ label: String(allocation[i + 1][0]), value }))
    .sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
  const rest = shares.length > LARGEST + 1 ? shares.splice(LARGEST) : [];
  const others = {
    label: plural(rest.length, "other"),
    value: rest.reduce((sum, { value }) => sum + value, 0),
  };
  return {
    kind: "bars",
    title,
    sources: [formula],
    valueLabel: "CVA",
    bars: rest.length > 0 ? [...shares, others] : shares,
  };
}
