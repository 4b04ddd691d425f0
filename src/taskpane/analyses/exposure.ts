import type { LineChart, Series } from "../charts/chart-data";
import { callOf, vary, type Call, type Request } from "../formulas/call";
import { NO_CAPITAL, NO_WRONG_WAY, underCsa } from "../formulas/requests";
import { unmeasured } from "./amounts";
import { columnOf, type Rows } from "./job";

const MEASURES = ["EE", "PFE", "ENE", "Initial margin"];
/** Every quarter of thirty years. A chart has no room to show more jumps. */
const PAYMENT_DATES = "120";

export interface Profile {
  formula: string;
  table: Rows;
  /** If it is simulated: its `samplingShare`. */
  share?: number;
}

/** The request under its own CSA and, if it has one, under none, with only what moves an exposure. */
export function withAndWithout(request: Request): Request[] {
  const own = vary(request, {}, { ...NO_CAPITAL, ...NO_WRONG_WAY });
  return own.args.csa ? [own, underCsa(own)] : [own];
}

/** The profiles that a chart needs, with rows on both sides of each payment. */
export function profileCalls(name: Call["name"], request: Request, times: number): Call[] {
  const options = { times: String(times), paymentDates: PAYMENT_DATES };
  return withAndWithout(request).map((each) => callOf(name, vary(each, {}, options)));
}

/** Of the calls of `profileCalls`. A measure that is always zero is left out. */
export function exposureChart(profiles: Profile[]): LineChart {
  const series = MEASURES.flatMap((measure, colour): Series[] => {
    const lines = profiles.flatMap(({ table, share }, bare) => {
      if (!table[0].includes(measure)) return [];
      const values = columnOf(table, measure);
      return {
        name: bare ? `${measure}, no CSA` : measure,
        points: columnOf(table, "Time").map((x, i) => {
          const { value: y, ...accuracy } = unmeasured(values[i], share);
          return { x, y, ...accuracy };
        }),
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
