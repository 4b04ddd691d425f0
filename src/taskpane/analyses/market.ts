/** Pictures of the curves and quotes as the cell functions read them. */
import { readYieldCurves } from "../../cells/tables/yield-curves";
import { currencyIn } from "../../cells/values/currency";
import { unwrap } from "../../cells/values/grid";
import { parseOptions } from "../../cells/values/options";
import { NORMAL_VOLATILITY } from "../../cells/values/swap-terms";
import { integral, type Curve } from "../../engine/market/curve";
import type { LineChart, Point, Series } from "../charts/chart-data";
import { callOf, optionsText, type Request } from "../formulas/call";
import { forValue } from "../formulas/requests";
import { readTrade } from "../formulas/trade";
import type { Rows } from "./job";

const YEARS = { label: "Years from today" };
/** Between two rows a zero rate is not a straight line. */
const POINTS_BETWEEN_ROWS = 6;

function steps(curve: Curve, scale: number): Point[] {
  return curve.flatMap(({ end, rate }, i) =>
    [curve[i - 1]?.end ?? 0, end].map((x) => ({ x, y: scale * rate })),
  );
}

function zeroRates(curve: Curve): Point[] {
  const times = curve.flatMap(({ end }, i) => {
    const step = (end - (curve[i - 1]?.end ?? 0)) / POINTS_BETWEEN_ROWS;
    return Array.from({ length: POINTS_BETWEEN_ROWS }, (_, j) => end - j * step).reverse();
  });
  const points = times.map((x) => ({ x, y: (100 * integral(curve, x)) / x }));
  return [{ x: 0, y: 100 * curve[0].rate }, ...points];
}

export function ratesChart({ args: { r }, options }: Request): LineChart | undefined {
  if (!r || !Array.isArray(unwrap(r.value))) return undefined;
  const curves = readYieldCurves(r.value, parseOptions(optionsText(options)));
  return {
    kind: "lines",
    title: "Rates, as read",
    sources: [`=${r.source}`],
    x: YEARS,
    y: { label: "Rate, %" },
    series: curves.flatMap(({ name, forwards }, colour) => [
      { name: name ? `${name} zero` : "Zero", points: zeroRates(forwards), colour },
      {
        name: name ? `${name} forward` : "Forward",
        points: steps(forwards, 100),
        colour,
        dashed: true,
      },
    ]),
  };
}

/** `draw` is given the scale of the axis: basis points for rates, and percent for a price. */
function volatilities(
  title: string,
  ofRates: boolean,
  formula: string,
  draw: (scale: number) => Series[],
): LineChart {
  const y = { label: ofRates ? "Normal volatility, bp" : "Volatility, %" };
  const series = draw(ofRates ? 1e4 : 100);
  return { kind: "lines", title, sources: [formula], x: YEARS, y, series };
}

/** One trade's quotes, and the σ that reprices them. */
export function volatilityChart(request: Request): LineChart | undefined {
  if (!Array.isArray(request.args.sigma?.value)) return undefined;
  const { formula } = callOf("PRICE", forValue(request));
  const [{ kind, quotes, sigma }] = readTrade(request).problem.market.factors;
  if (!quotes) return undefined;
  return volatilities("Volatility, as read", kind === "rates", formula, (scale) => [
    {
      name: "Quotes",
      points: quotes.map(({ expiry, volatility }) => ({ x: expiry, y: scale * volatility })),
      dots: true,
    },
    { name: "The model's σ", points: steps(sigma, scale) },
  ]);
}

/** From what MODEL_VOLS gives: a chart for the rates that have quotes, and one for the prices. */
export function fittedCharts(modelVols: Rows, formula: string): LineChart[] {
  const curves = new Map<string, Curve>();
  for (const [name, end, rate] of modelVols.slice(1)) {
    if (typeof end !== "number") continue;
    curves.set(String(name), [...(curves.get(String(name)) ?? []), { end, rate: Number(rate) }]);
  }
  const isOfRates = ([name, [first]]: [string, Curve]): boolean =>
    currencyIn(name) !== undefined && first.rate <= NORMAL_VOLATILITY.max;
  return [true, false].flatMap((ofRates) => {
    const own = [...curves].filter((entry) => isOfRates(entry) === ofRates);
    if (own.length === 0) return [];
    return volatilities(
      `σ of ${ofRates ? "rates" : "prices"}, as fitted`,
      ofRates,
      formula,
      (scale) => own.map(([name, curve]) => ({ name, points: steps(curve, scale) })),
    );
  });
}
