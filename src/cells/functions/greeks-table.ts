/** The tables of GREEKS and NET_GREEKS. */
import type { Greek } from "../../engine/analytics/greeks";
import { BASIS_POINT, type GreekName } from "../../engine/analytics/sensitivities";
import type { SetRequest } from "../requests/set-request";
import type { Request } from "../requests/terms";
import type { CellValue } from "../values/grid";
import { yearsLabel } from "../values/maturity";
import { bucketLabel, type CurveSet } from "../values/named-curves";
import { addedIn, labelsOf, pick, VALUE_TO_TOTAL } from "./layouts";

/** Only a netting set has `labels`, and with them the column Underlying. */
type Named = Request & { curves?: CurveSet; labels?: SetRequest["labels"] };
type Column = [heading: string, cell: (greek: Greek) => CellValue];

const GREEKS: Record<GreekName, [label: string, unit: string, unitOfRates?: string]> = {
  delta: ["Delta", "per unit of spot", "per bp"],
  gamma: ["Gamma", "per unit of spot squared", "per bp squared"],
  vega: ["Vega", "per vol point", "per bp"],
  rho: ["Rho", "per bp"],
  theta: ["Theta", "per calendar day"],
  counterpartyCs01: ["CS01 C", "per bp of spread"],
  issuerCs01: ["CS01 B", "per bp of spread"],
};

function unitOf({ name, unit }: Greek): string {
  const [, usual, ofRates = usual] = GREEKS[name];
  return unit === BASIS_POINT ? ofRates : usual;
}

function underlyingOf({ factor, currency }: Greek, { labels, curves }: Named): CellValue {
  if (factor !== undefined) return labels![factor].name;
  return currency === undefined ? "" : (curves?.currencies[currency] ?? "");
}

/** A number in place of a curve or of quotes is one bucket, "flat". */
function bucketOf({ bucket, factor }: Greek, { problem, options, curves }: Named): string {
  if (!bucket) return "";
  const { curve, row, time } = bucket;
  if (curve !== undefined)
    return (curves?.named[curve] && bucketLabel(curves.named[curve], row)) || "flat";
  if (time === Infinity) return "flat";
  const swap = factor === undefined ? undefined : problem.market.factors[factor].quotes![row].swap;
  const label = yearsLabel(time, options.asOf);
  return swap ? `${label} into ${yearsLabel(swap.end - swap.start)}` : label;
}

/** Underlyings come in the order of the market table, and buckets after every other row. */
function inOrder(greeks: Greek[], { labels }: Named): Greek[] {
  const place = ({ factor }: Greek): number =>
    factor === undefined ? Number.MAX_SAFE_INTEGER : (labels?.[factor].row ?? 0);
  const sorted = (rows: Greek[]): Greek[] => rows.sort((a, b) => place(a) - place(b));
  const buckets = Object.keys(GREEKS).map((name) =>
    greeks.filter((greek) => greek.bucket && greek.name === name),
  );
  const [, , vega, rho, ...others] = buckets;
  return [greeks.filter(({ bucket }) => !bucket), rho, vega, ...others].flatMap(sorted);
}

export function greeksTable(greeks: Greek[], request: Named): CellValue[][] {
  const columns: Column[] = [["Unit", unitOf]];
  if (request.labels) columns.push(["Underlying", (greek) => underlyingOf(greek, request)]);
  for (const name of addedIn(...greeks.map(({ figures }) => figures)))
    columns.push([labelsOf([name])[0], ({ figures }) => figures[name] ?? 0]);
  if (request.options.buckets) columns.push(["Bucket", (greek) => bucketOf(greek, request)]);
  if (request.options.errors) columns.push(["Error", ({ error }) => error]);
  return [
    ["Greek", ...labelsOf(VALUE_TO_TOTAL), ...columns.map(([heading]) => heading)],
    ...inOrder(greeks, request).map((greek) => [
      GREEKS[greek.name][0],
      ...pick(greek.figures, VALUE_TO_TOTAL),
      ...columns.map(([, cell]) => cell(greek)),
    ]),
  ];
}
