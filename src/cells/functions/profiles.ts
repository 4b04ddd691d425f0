/** The tables that run through time: the finite-difference surface and the exposure profile. */
import { exposure } from "../../engine/analytics/exposure";
import { exposureSummary } from "../../engine/analytics/exposure-summary";
import { profileTimes } from "../../engine/analytics/profile-times";
import { surface } from "../../engine/analytics/surface";
import { baseCurve } from "../../engine/market/market";
import type { Task } from "../../engine/math/task";
import { nonlinearTerm } from "../../engine/methods/nonlinear";
import { applicableMethods } from "../../engine/methods/price";
import type { Surface } from "../../engine/methods/tables";
import { badValue, CellError, listed, show } from "../values/cell-error";
import { exposureTable, summaryTable, surfaceTable } from "./layouts";
import { checkSize } from "../values/limits";
import { numberOrDefault } from "../values/options";
import { requireFigure } from "../requests/further-terms";
import type { Request } from "../requests/terms";
import { mapTask } from "./tasks";
import type { CellValue } from "../values/grid";

/** An end that lies beyond the grid's reach is left blank, and both are where nothing is exercised. */
function boundaryTable({ timesToMaturity, exercised = [] }: Surface): CellValue[][] {
  const shown = (spot = 0): CellValue => (spot > 0 && spot < Infinity ? spot : "");
  return [
    ["Years", "Exercised", "From", "To"],
    ...timesToMaturity.slice(1).map((years, i) => {
      const stretch = exercised[i];
      return [years, stretch ? "yes" : "no", shown(stretch?.low), shown(stretch?.high)];
    }),
  ];
}

export function surfaceTask({ problem, settings, options }: Request): Task<CellValue[][]> {
  if (problem.trades[0].kind !== "price") {
    const cure = 'LADDER over "S" gives the figures at several par rates.';
    throw new CellError(`FD_GRID has no grid of spots for a swap or a swaption. ${cure}`, "type");
  }
  if (problem.wrongWay) {
    const cause = "wrong-way risk (creditCorrelation, defaultJump), which is measured from today";
    const cure = 'LADDER over "S" gives the figures at several spots.';
    throw new CellError(`FD_GRID cannot show ${cause}. ${cure}`, "options");
  }
  const { minSpot, maxSpot } = options;
  const figure = requireFigure(problem, options.component ?? "total");
  const spotIntervals = numberOrDefault(options, "spots");
  const timeIntervals = numberOrDefault(options, "times");
  checkSize("outputCells", (spotIntervals + 2) * (timeIntervals + 2), "spots and times");
  if (minSpot !== undefined && maxSpot !== undefined && minSpot >= maxSpot) {
    throw badValue(
      "minSpot",
      minSpot,
      `, but it must be below maxSpot, which is ${show(maxSpot)}.`,
    );
  }
  const request = { figure, spotIntervals, timeIntervals, minSpot, maxSpot };
  if (!nonlinearTerm(problem) && applicableMethods(problem, ["fd"]).length === 0) {
    const term = problem.collateral.minimumTransfer > 0 ? "mta" : "frequency";
    const cure = `LADDER gives the figures at several spots, by ${listed(applicableMethods(problem))}.`;
    throw new CellError(`FD_GRID uses method fd, which cannot price ${term}. ${cure}`, term);
  }
  if (options.exerciseBoundary) return mapTask(surface(problem, settings, request), boundaryTable);
  return mapTask(surface(problem, settings, request), (result) => surfaceTable(result, figure));
}

export function exposureTask({ problem, settings, options }: Request): Task<CellValue[][]> {
  const quantile = numberOrDefault(options, "quantile");
  if (options.summary) return mapTask(exposureSummary(problem, settings, quantile), summaryTable);
  const intervals = numberOrDefault(options, "times");
  checkSize("exposureTimes", intervals, "times");
  const times = profileTimes(problem, intervals, options.paymentDates ?? 0);
  return mapTask(exposure(problem, settings, { times, quantile }), (points) =>
    exposureTable(points, baseCurve(problem.market)),
  );
}
