/** The engine's results, laid out as the tables that cells spill. */
import {
  ADJUSTMENTS,
  type Figure,
  type Figures,
  FIGURES,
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

export const VALUE_TO_TOTAL = ["value", ...ADJUSTMENTS, "total"] as const;

export function labelsOf(names: readonly Figure[]): string[] {
  return names.map((name) => FIGURE_LABELS[name]);
}

export function pick(figures: Figures, names: readonly Figure[]): number[] {
  return names.map((name) => figures[name]);
}

export function breakdownTable({ method, figures, errors }: Pricing): Rows {
  return [
    ["Item", "Value", "Error", "Method"],
    ...FIGURES.map((name) => [FIGURE_LABELS[name], figures[name], errors[name], method]),
  ];
}

export function surfaceTable({ spots, timesToMaturity, values }: Surface, figure: Figure): Rows {
  return [
    [`${FIGURE_LABELS[figure]}: spot \\ years to maturity`, ...timesToMaturity],
    ...spots.map((spot, i) => [spot, ...values[i]]),
  ];
}

export function exposureTable(points: ExposurePoint[], forwards: Curve): Rows {
  return [
    ["Time", "EE", "ENE", "PFE", "Collateral", "Discounted EE", "Discounted ENE"],
    ...points.map(({ time, expected, expectedNegative, potential, collateral }) => {
      const discounted = [expected, expectedNegative].map(
        (x) => x * discountFactor(forwards, time),
      );
      return [time, expected, expectedNegative, potential, collateral, ...discounted];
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
    ...FIGURES.map((name) => {
      const change = after[name] - before[name];
      return [FIGURE_LABELS[name], before[name], after[name], change, errors[name]];
    }),
  ];
}
