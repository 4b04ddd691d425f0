import type { LineChart, Series } from "../charts/chart-data";
import { callOf, vary, type Call, type Request } from "../formulas/call";
import { NO_TERMS } from "../formulas/requests";
import { columnOf, type Rows } from "./job";

const MEASURES = ["EE", "PFE", "ENE", "Initial margin"];
/** Every quarter of thirty years. A chart has no room to show more jumps. */
const PAYMENT_DATES = "120";

export interface Profile {
  formula: string;
  table: Rows;
}

export function withoutCollateral(request: Request): Request {
  return vary(request, { csa: "" }, NO_TERMS);
}

/** The call under the request's own CSA and, if it has one, the same call with none. */
export function withAndWithout(name: Call["name"], request: Request): Call[] {
  const requests = request.args.csa ? [request, withoutCollateral(request)] : [request];
  return requests.map((each) => callOf(name, each));
}

/** The profiles that a chart needs, with rows on both sides of each payment. */
export function profileCalls(name: Call["name"], request: Request, times: number): Call[] {
  return withAndWithout(
    name,
    vary(request, {}, { times: String(times), paymentDates: PAYMENT_DATES }),
  );
}

/** Of the calls of `profileCalls`. A measure that is always zero is left out. */
export function exposureChart(profiles: Profile[]): LineChart {
  const series = MEASURES.flatMap((measure, colour): Series[] => {
    const lines = profiles.flatMap(({ table }, bare) => {
      if (!table[0].includes(measure)) return [];
      const values = columnOf(table, measure);
      return {
        name: bare ? `${measure}, no CSA` : measure,
        points: columnOf(table, "Time").map((x, i) => ({ x, y: values[i] })),
        dashed: bare > 0,
        colour,
      };
    });
    const nothing = lines.every(({ points }) => points.every(({ y }) => y === 0));
    return nothing && measure !== "EE" ? [] : lines;
  });
  return {
    kind: "lines",
    title: "Exposure profile",
    sources: profiles.map(({ formula }) => formula),
    x: { label: "Years from today" },
    y: { label: "Exposure" },
    series,
  };
}
