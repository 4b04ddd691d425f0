import { rateAfter } from "../../market/curve";
import type { Task } from "../../math/task";
import { addMultiple, combine, vectors } from "../../math/vectors";
import { correlationOf } from "../../model/gaussian";
import { drawFrames, type Frame } from "./frame";
import type { Combination } from "./law";
import { Workspace } from "./part";
import type { Setup } from "./setup";
import { framesOf, Valuation } from "./valuation";

/** ς on each path, where ς² dt is the variance of dV. It is what initial margin is called on. */
export class Volatility {
  /** By problem and then by path. */
  readonly values: Float64Array[];
  /** Each part's slope in its own driver, and one problem's slope in each factor's Brownian motion. */
  private readonly slopes: Float64Array[];
  private readonly gradient: Float64Array[];

  constructor(
    private readonly setup: Setup,
    private readonly workspace: Workspace,
    private readonly valuation: Valuation,
  ) {
    const capacity = workspace.ratios.length;
    this.values = vectors(setup.own.length, capacity);
    this.slopes = vectors(setup.parts.length, capacity);
    this.gradient = vectors(setup.plan.factors.length, capacity);
  }

  /** The valuation must be up to date. */
  *update(): Task<void> {
    const { setup, valuation, workspace, slopes } = this;
    for (const [k, part] of setup.parts.entries()) {
      part.slope(valuation.frames[setup.held[k].law], workspace, valuation.rewind, slopes[k]);
      valuation.convert(k, [slopes[k]]);
      if (workspace.shouldPause()) yield;
    }
    for (let problem = 0; problem < this.values.length; problem++) this.combineSlopes(problem);
  }

  /** The same, and then turns each ς into the margin that it calls for. */
  *updateMargins(): Task<void> {
    yield* this.update();
    const { size } = this.valuation.frames[0];
    this.values.forEach((values, problem) => {
      const rule = this.setup.marginRules[problem];
      for (let i = 0; i < size; i++) values[i] = rule(values[i]);
    });
  }

  private combineSlopes(problem: number): void {
    const { setup, valuation, gradient } = this;
    const { factors } = setup.plan;
    const frame = valuation.frames[setup.lawOf[problem]];
    const { law, size, time } = frame;
    for (const slopes of gradient) slopes.fill(0, 0, size);
    // Only the states are shaken from one instant to the next, and they are the law's first variables.
    const add = (noise: Combination, slopes: Float64Array): void => {
      for (const { variable, weight } of noise) {
        if (variable >= factors.length) continue;
        const sigma = rateAfter(law.market.factors[factors[variable]].sigma, time);
        addMultiple(gradient[variable], weight * sigma, slopes, size);
      }
    };
    for (const k of setup.own[problem]) {
      add(setup.parts[k].driver(frame), this.slopes[k]);
      add(setup.parts[k].unit(frame), valuation.partValues[k]);
    }
    const variances = this.values[problem].fill(0, 0, size);
    const row = this.workspace.scratch;
    gradient.forEach((slopes, i) => {
      const weights = factors
        .slice(0, i + 1)
        .map((other, j) => (j < i ? 2 : 1) * correlationOf(law.market, factors[i], other));
      combine(row, weights, gradient, size);
      for (let path = 0; path < size; path++) variances[path] += slopes[path] * row[path];
    });
    for (let path = 0; path < size; path++)
      variances[path] = Math.sqrt(Math.max(variances[path], 0));
  }
}

/** Today's market as a batch of one path, with each problem's ς. */
export function* valueTodayOnPath(setup: Setup): Task<{ frames: Frame[]; volatilities: number[] }> {
  const [workspace, frames] = [new Workspace(1), framesOf(setup, 1)];
  for (const frame of frames) frame.prepare(0, 0, 0);
  drawFrames(frames, undefined, 1, []);
  const valuation = new Valuation(setup, workspace, frames);
  const volatility = new Volatility(setup, workspace, valuation);
  yield* valuation.update();
  yield* volatility.update();
  return { frames, volatilities: volatility.values.map(([today]) => today) };
}
