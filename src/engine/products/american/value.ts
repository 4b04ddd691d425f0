/** The risk-free value of an option that may be exercised early, in its own currency. */
import { type Market, spotOf } from "../../market/market";
import { refineUntil } from "../../math/refinement";
import type { Task } from "../../math/task";
import { movesAsOne } from "../../model/prices";
import { checkLimit, Refusal } from "../../refusal";
import type { PriceTrade } from "../trade";
import { FreeBoundary } from "./free-boundary";
import { fittedMesh, isAffordable, REFINEMENT, type Mesh } from "./mesh";
import { accruedInAll, EuropeanPut, type UnitPut, unitPutOf } from "./unit-put";

/** As a share of the strike. A call far in the money may only reach this share of the spot. */
export const VALUE_TOLERANCE = 1e-6;

const STEPS_PER_PAUSE = 32;

function* valueOn(put: UnitPut, mesh: Mesh): Task<number> {
  const solution = new FreeBoundary(put, mesh);
  for (const period of [...put.periods].reverse()) {
    const steps = solution.stepsThrough(period);
    for (let taken = 1; !steps.next().done; taken++) if (taken % STEPS_PER_PAUSE === 0) yield;
  }
  return solution.valueAt(put.today);
}

/** The unit put's value today, from a march that was made for something else. */
export interface Marched {
  put: UnitPut;
  mesh: Mesh;
  value: number;
}

/** Whether it was the same march, step for step, and so gave the same digits. */
function isSameMarch(other: Marched, put: UnitPut, mesh: Mesh): boolean {
  return (
    other.put.periods.length === put.periods.length &&
    other.mesh.nodes.length === mesh.nodes.length &&
    mesh.nodes.every((node, i) => node === other.mesh.nodes[i]) &&
    put.periods.every((period) => mesh.steps(period).length === other.mesh.steps(period).length)
  );
}

export interface AmericanOption {
  trade: PriceTrade;
  market: Market;
}

/** The last change is some twice the error that is left, and V has little noise. */
const VALUE_REFINEMENT = { ...REFINEMENT, safety: 1.25 };

/** The error that is left, as a share of the last change, at the order that the scheme usually shows. */
const LEFT = 1 / (1.5 ** 2.65 - 1);

/** Richardson's step from the last two levels. */
function extrapolated(put: UnitPut, levels: number[]): number {
  const [coarse, fine] = levels.slice(-2);
  const least = Math.max(
    -Math.expm1(put.today),
    new EuropeanPut(accruedInAll(put)).at(put.today).value,
  );
  return Math.max(fine + LEFT * (fine - coarse), least);
}

/**
 * The value of each position. Those after the first are small changes to it, and share its grid.
 * `tightness` scales the error that is aimed at. What was already `marched` is not solved again.
 */
export function* americanValues(
  options: AmericanOption[],
  tightness = 1,
  marched: Marched[] = [],
): Task<number[]> {
  const { trade, market } = options[0];
  if (!movesAsOne(market, trade))
    throw new Refusal({ kind: "conflict", term: "early exercise", conflict: "stochastic rates" });
  const puts = options.map((own) => unitPutOf(own.trade, own.market));
  const units = options.map((own, i) => puts[i].unit(spotOf(own.market, own.trade)));
  const [put] = puts;
  checkLimit("deviation", Math.sqrt(accruedInAll(put).variance));
  const aim = tightness * VALUE_TOLERANCE * Math.min(trade.strike / units[0], 1);
  let mesh = fittedMesh(put, 1);
  const levels: number[] = [];
  const { values, errors } = yield* refineUntil(
    VALUE_REFINEMENT,
    function* (fineness) {
      mesh = fittedMesh(put, fineness);
      const known = marched.find((other) => isSameMarch(other, put, mesh));
      levels.push(known ? known.value : yield* valueOn(put, mesh));
      return levels.slice(-1);
    },
    (estimate) => estimate.errors[0] <= aim || !isAffordable(put, mesh),
  );
  const [wanted, reached] = [VALUE_TOLERANCE, errors[0]];
  if (!(reached <= wanted)) throw new Refusal({ kind: "tolerance", method: "fd", wanted, reached });
  if (puts.length === 1) values[0] = extrapolated(put, levels);
  for (const other of puts.slice(1)) values.push(yield* valueOn(other, mesh));
  return options.map((own, i) => own.trade.quantity * units[i] * values[i]);
}

export function americanValue(trade: PriceTrade, market: Market): number {
  const task = americanValues([{ trade, market }]);
  for (let step = task.next(); ; step = task.next()) if (step.done) return step.value[0];
}
