/** A netting set: its trades as read, its figures, its exposure and what netting is worth. */
import { isWrongWay } from "../../cells/requests/further-terms";
import { parseOptions } from "../../cells/values/options";
import type { Pricing } from "../../engine/methods/method";
import type { Bar, BarChart, LineChart, Waterfall } from "../charts/chart-data";
import { messageOf, type Amount } from "../format";
import { callOf, optionsText, vary, type Call, type Request } from "../formulas/call";
import { forValue, NO_CAPITAL, NO_WRONG_WAY, underCsa } from "../formulas/requests";
import { amountOf, largestOf, samplingShare, sumOf, unmeasured } from "./amounts";
import { exposureChart, profileCalls, withAndWithout } from "./exposure";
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

/** Gives a value the error that sets its digits. */
type Rounding = (value: number) => Amount;

const LARGEST = 8;

/** The set with netting alone, and then with each further term that moves its CVA. The last is the set itself. */
function stagesOf(request: Request): { label: string; call: Call }[] {
  const secured = vary(request, {}, { ...NO_CAPITAL, ...NO_WRONG_WAY });
  const stages: [string, Request][] = [["Netting", underCsa(secured)]];
  if (request.args.csa) stages.push(["Collateral", secured]);
  if (isWrongWay(parseOptions(optionsText(request.options)))) stages.push(["Wrong-way", request]);
  return stages.map(([label, stage], i) => ({
    label,
    call: callOf("NET_BREAKDOWN", i === stages.length - 1 ? request : stage),
  }));
}

export async function reportOn(
  job: Job<SetReport>,
  request: Request,
  warnings: string[],
): Promise<SetReport> {
  const breakdown = callOf("NET_BREAKDOWN", request);
  const stages = stagesOf(request);
  const exposures = profileCalls("NET_EXPOSURE", request, 48);
  // Capital cannot be shared out, and leaves CVA as it is.
  const allocation = callOf("NET_ALLOCATION", vary(request, {}, NO_CAPITAL));
  // The set's method need not suit each of its trades.
  const alone = callOf(
    "NET_ALLOCATION",
    vary(withAndWithout(request).at(-1)!, { method: "" }, { standalone: "true" }),
  );
  const steps = stages.length + exposures.length + 2;
  let step = 0;
  const next = (call: Call): Promise<Rows> => tableOf(job, call, step++, steps);

  // What was read is shown first, and stays if the pricing fails.
  let report: SetReport = { warnings };
  job.show(report);
  report = { ...report, trades: await listTrades(job, forValue(request)) };
  job.show(report);
  report = { ...report, market: await marketCharts(job, forValue(request)) };
  job.show(report);
  const pricing = pricingOf(await next(breakdown));
  report = { ...report, breakdown: { formula: breakdown.formula, pricing } };
  job.show(report);

  /** One part that cannot be had, such as an allocation past its limit, does not stop the rest. */
  async function add(part: string, work: () => Promise<Partial<SetReport>>): Promise<void> {
    const found = await work().catch((error: unknown) => {
      job.signal.throwIfAborted();
      return { warnings: [...report.warnings, `No ${part}: ${messageOf(error)}`] };
    });
    job.show((report = { ...report, ...found }));
  }
  const cva = amountOf(pricing, "cva");
  const partOf =
    ({ noise, error }: Amount): Rounding =>
    (value) =>
      unmeasured(value, noise && samplingShare(request), error);
  await add("exposure profile", async () => {
    const share = cva.noise && samplingShare(request);
    const profiles: Profile[] = [];
    for (const call of exposures) {
      profiles.push({ formula: call.formula, table: await next(call), share });
    }
    return { exposure: exposureChart(profiles) };
  });
  let standalone: BarChart | undefined;
  await add("netting benefit", async () => {
    const levels: Bar[] = [];
    for (const { label, call } of stages) {
      const isLast = levels.length === stages.length - 1;
      levels.push({ label, ...(isLast ? cva : amountOf(pricingOf(await next(call)), "cva")) });
    }
    const rounded = partOf(levels[0]);
    standalone = cvaBars("Largest CVAs, each trade alone", await next(alone), alone, rounded);
    const sources = [...stages.map(({ call }) => call.formula), alone.formula];
    return { benefit: benefitChart(rounded(sumOf(standalone.bars).value), levels, sources) };
  });
  step = steps - 1;
  await add("contributors", async () => {
    try {
      const shares = await next(allocation);
      return {
        contributors: cvaBars("Largest contributors to CVA", shares, allocation, partOf(cva)),
      };
    } catch (error) {
      if (!standalone || job.signal.aborted) throw error;
      return { contributors: standalone, unallocated: messageOf(error) };
    }
  });
  return report;
}

async function listTrades(job: Job<SetReport>, request: Request): Promise<SetReport["trades"]> {
  const call = callOf("NET_TRADES", request);
  try {
    return { formula: call.formula, table: (await job.calculate(call)).value as Rows };
  } catch (error) {
    if (!request.args.correlation) throw error;
    // A fault in the correlation need not hide the trades. The pricing will report it.
    return listTrades(job, vary(request, { correlation: "" }));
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
function benefitChart(gross: Amount, levels: Bar[], sources: string[]): Waterfall {
  const start = { label: "Trades alone", ...gross };
  const changes = levels.map((level, i) => {
    const before = levels[i - 1] ?? start;
    return { label: level.label, ...sumOf([{ ...before, value: -before.value }, level]) };
  });
  const end = { ...levels[levels.length - 1], label: "The set" };
  return { kind: "waterfall", title: "Netting benefit in CVA", sources, start, changes, end };
}

/** The legs of a cross-currency swap share an id, and so a bar: each alone dwarfs the swap. */
function cvaBars(title: string, allocation: Rows, { formula }: Call, rounded: Rounding): BarChart {
  const bars = columnOf(allocation, "CVA").map((value, i) => ({
    label: String(allocation[i + 1][0]),
    value,
  }));
  const largest = largestOf(bars, LARGEST).map(({ label, value }) => ({
    label,
    ...rounded(value),
  }));
  return { kind: "bars", title, sources: [formula], valueLabel: "CVA", bars: largest };
}
