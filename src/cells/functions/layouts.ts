/** The engine's results, laid out as the tables that cells spill. */
import {
  ADJUSTMENTS,
  type Figures,
  FIGURES,
  OPTIONAL_ADJUSTMENTS,
  type OptionalFigure,
} from "../../engine/adjustments/adjustments";
import { type Curve, discountFactor } from "../../engine/market/curve";
import type { Pricing } from "../../engine/methods/method";
import type {
  Allocation,
  ExposurePoint,
  ExposureSummary,
  Increment,
  Surface,
} from "../../engine/methods/tables";
import { FIGURE_LABELS } from "../values/names";
import type { CellValue } from "../values/grid";

type Rows = CellValue[][];
type Figure = keyof Figures;

export const VALUE_TO_TOTAL = ["value", ...ADJUSTMENTS, "total"] as const;

export function labelsOf(names: readonly Figure[]): string[] {
  return names.map((name) => FIGURE_LABELS[name]);
}

export function pick(figures: Figures, names: readonly Figure[]): number[] {
  return names.map((name) => figures[name] ?? 0);
}

/** MVA and KVA, where they are on. They come last, so that a table's other cells stay in place. */
export function addedIn(...results: Figures[]): OptionalFigure[] {
  return OPTIONAL_ADJUSTMENTS.filter((name) => results.some((figures) => name in figures));
}

export function breakdownTable({ method, figures, errors }: Pricing): Rows {
  return [
    ["Item", "Value", "Error", "Method"],
    ...[...FIGURES, ...addedIn(figures)].map((name) => [
      FIGURE_LABELS[name],
      figures[name]!,
      errors[name]!,
      method,
    ]),
  ];
}

export function surfaceTable({ spots, timesToMaturity, values }: Surface, figure: Figure): Rows {
  return [
    [`${FIGURE_LABELS[figure]}: spot \\ years to maturity`, ...timesToMaturity],
    ...spots.map((spot, i) => [spot, ...values[i]]),
  ];
}

export function exposureTable(points: ExposurePoint[], forwards: Curve): Rows {
  const added = points[0].margin === undefined ? [] : ["Initial margin"];
  return [
    ["Time", "EE", "ENE", "PFE", "Collateral", "Discounted EE", "Discounted ENE", ...added],
    ...points.map(({ time, expected, expectedNegative, potential, collateral, margin }) => {
      const discounted = [expected, expectedNegative].map(
        (x) => x * discountFactor(forwards, time),
      );
      return [
        time,
        expected,
        expectedNegative,
        potential,
        collateral,
        ...discounted,
        ...added.map(() => margin!),
      ];
    }),
  ];
}

export function summaryTable(summary: ExposureSummary): Rows {
  return [
    ["Item", "Value"],
    ["EPE", summary.expectedPositive],
    ["Effective EPE", summary.effectiveExpectedPositive],
    ["Peak PFE", summary.peakPotential],
  ];
}

export function curveTable(curve: Curve): Rows {
  return [
    ["Time", "Hazard", "Survival"],
    ...curve.map(({ end, rate }) => [end, rate, discountFactor(curve, end)]),
  ];
}

export function allocationTable({ trades, collateralTerms }: Allocation, ids: CellValue[]): Rows {
  const rows = trades.map((figures, i) => [ids[i], ...pick(figures, VALUE_TO_TOTAL)]);
  if (collateralTerms) {
    rows.push(["Collateral terms", ...pick(collateralTerms, VALUE_TO_TOTAL)]);
  }
  return [["Id", ...labelsOf(VALUE_TO_TOTAL)], ...rows];
}

export function incrementTable({ before, after, errors }: Increment): Rows {
  return [
    ["Item", "Before", "After", "Change", "Error"],
    ...[...FIGURES, ...addedIn(after)].map((name) => {
      const [was, is, error] = [before, after, errors].map((figures) => figures[name] ?? 0);
      return [FIGURE_LABELS[name], was, is, is - was, error];
    }),
  ];
}
