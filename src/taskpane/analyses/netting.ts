/** A netting set: its trades as read, its figures, its exposure and what netting is worth. */
import { listArguments, nameArguments } from "../../cells/requests/arguments";
import { formatOptions } from "../../cells/values/options";
import { readSetRequest } from "../../cells/requests/set-request";
import type { Asset } from "../../engine/market/market";
import type { Pricing } from "../../engine/methods/method";
import type { PriceTrade } from "../../engine/products/trade";
import type { BarChart, LineChart, Waterfall } from "../charts/chart-data";
import { messageOf, plural } from "../format";
import { callOf, vary, type Call, type Request } from "../formulas/call";
import { exposureChart, withAndWithout, withoutCollateral, type Profile } from "./exposure";
import { columnOf, pricingOf, tableOf, type Job, type Rows } from "./job";

export interface SetReport {
  warnings: string[];
  trades?: { formula: string; table: Rows };
  breakdown?: { formula: string; pricing: Pricing };
  exposure?: LineChart;
  contributors?: BarChart;
  benefit?: Waterfall;
}

const LARGEST = 8;
/** Few enough that cells' own calls are not kept waiting. */
const TRADES_AT_A_TIME = 200;

export async function reportOn(
  job: Job<SetReport>,
  request: Request,
  warnings: string[],
): Promise<SetReport> {
  const breakdowns = withAndWithout("NET_BREAKDOWN", request);
  const exposures = withAndWithout("NET_EXPOSURE", vary(request, {}, { times: "48" }));
  const allocation = callOf("NET_ALLOCATION", request);
  const steps = breakdowns.length + exposures.length + 2;
  let step = 0;
  const next = (call: Call): Promise<Rows> => tableOf(job, call, step++, steps);

  // What was read is shown first, and stays if the pricing fails.
  let report: SetReport = { warnings };
  job.show(report);
  report = { ...report, trades: await tradesAsRead(job, request) };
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
  await add("netting benefit", async () => {
    const bare = breakdowns[1] ? pricingOf(await next(breakdowns[1])) : pricing;
    const gross = await sumOf(job, singleCalls(request), (done) =>
      job.progress((step + done) / steps),
    );
    const sources = [
      ...breakdowns.map((call) => call.formula),
      "The sum of XVA.CVA for each trade alone, with no CSA",
    ];
    return {
      benefit: benefitChart(gross, bare.figures.cva, breakdowns[1] && pricing.figures.cva, sources),
    };
  });
  step = steps - 1;
  await add("contributors", async () => ({
    contributors: largest(await next(allocation), allocation.formula),
  }));
  return report;
}

async function tradesAsRead(
  job: Job<SetReport>,
  { args, options: { asOf = "", ignore = "" } }: Request,
): Promise<SetReport["trades"]> {
  const call = callOf("NET_TRADES", { args, options: { asOf, ignore } });
  try {
    return { formula: call.formula, table: (await job.calculate(call)).value as Rows };
  } catch (error) {
    if (!args.correlation) throw error;
    // A fault in the correlation need not hide the trades. The pricing will report it.
    return tradesAsRead(job, {
      args: { ...args, correlation: undefined },
      options: { asOf, ignore },
    });
  }
}

/** CVA of each trade as if nothing else were owed. */
function singleCalls(request: Request): Omit<Call, "formula">[] {
  const { args } = callOf("NET_BREAKDOWN", withoutCollateral(request));
  const named = nameArguments("NET_BREAKDOWN", args);
  const { problem, options } = readSetRequest(named);
  return (problem.trades as PriceTrade[]).map(
    ({ underlying, payoff, strike, maturity, quantity }) => {
      const asset = problem.market.factors[underlying.asset!] as Asset;
      const trade = {
        S: asset.spot,
        K: strike,
        T: Math.max(maturity, 0),
        sigma: asset.sigma[0].rate,
        type: payoff,
        quantity,
      };
      const text = formatOptions({
        asOf: options.asOf,
        hedge: options.hedge,
        ignore: options.ignore,
        dividend: asset.yield,
      });
      return {
        name: "CVA",
        args: listArguments("CVA", { ...named, ...trade, method: null, options: text }),
      };
    },
  );
}

async function sumOf(
  job: Job<SetReport>,
  calls: Omit<Call, "formula">[],
  onProgress: (done: number) => void,
): Promise<number> {
  let sum = 0;
  for (let done = 0; done < calls.length; done += TRADES_AT_A_TIME) {
    onProgress(done / calls.length);
    const batch = calls.slice(done, done + TRADES_AT_A_TIME).map((call) => job.calculate(call));
    for (const { value } of await Promise.all(batch)) sum += value as number;
  }
  return sum;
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

function largest(allocation: Rows, formula: string): BarChart {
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
    title: "Largest contributors to CVA",
    sources: [formula],
    valueLabel: "CVA",
    bars: rest.length > 0 ? [...shares, others] : shares,
  };
}
