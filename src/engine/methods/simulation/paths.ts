import { Bridge } from "../../math/bridge";
import { addMultiple, combine, dot, vectors } from "../../math/vectors";
import { type Batch, BATCH, type Draws, type Purpose } from "./draws";
import { directionIn, type Frame } from "./frame";
import { keepsAccount, type Plan, type Tilt } from "./plan";

const { exp, min, sqrt } = Math;

/** The share of the paths that keep the pricing measure. It bounds every weight by its inverse. */
const UNTILTED_SHARE = 0.5;

/** Standard normals on `size` paths, for each variable that any of the frames uses. */
export interface Shocks {
  size: number;
  /** Those that lead to the margin call on `date`, or with no lag to the default itself. */
  toCall(frames: Frame[], date: number): Float64Array[];
  /** Those of the move from there over `lag` years. */
  move(frames: Frame[], date: number, lag: number): Float64Array[];
}

/** How many deviations a tilt shifts the normals that carry a path over `years` from `date`. */
export function tiltOver({ drift, until }: Tilt, date: number, years: number): number {
  return years > 0 ? (drift * (min(date + years, until) - min(date, until))) / sqrt(years) : 0;
}

export function tiltOfMove(tilt: Tilt, date: number, lag: number): number {
  return lag > 0 ? tiltOver(tilt, date, lag) + tilt.jump : 0;
}

/**
 * The random normals of a batch, by importance sampling from a mixture of the pricing measure and
 * the plan's tilts. An exposure needs only the joint law of its margin call and its own date, so each
 * step is drawn afresh. Only under a minimum transfer do the steps branch off one path of calls.
 */
export class Paths implements Shocks {
  size = 0;
  step = 0;
  private batch!: Batch;
  private readonly normals: Float64Array[];
  /** The path of calls, and where it stood at the one before. */
  private readonly bridge: Bridge;
  private readonly before: Float64Array[];
  /** Tilt k moves the paths from `cuts[k]` up to `cuts[k + 1]`. */
  private readonly cuts: Int32Array;
  /** For each tilt, the log of its density along the calls, and that with the current step's. */
  private readonly alongCalls: Float64Array[];
  private readonly logDensities: Float64Array[];
  private readonly projection = new Float64Array(BATCH);
  private readonly weights = new Float64Array(BATCH).fill(1);

  constructor(
    private readonly plan: Plan,
    private readonly draws: Draws,
    variables: number,
  ) {
    const states = keepsAccount(plan) ? plan.factors.length : 0;
    this.normals = vectors(variables, BATCH);
    this.before = vectors(states, BATCH);
    this.alongCalls = vectors(plan.tilts.length, BATCH);
    this.logDensities = vectors(plan.tilts.length, BATCH);
    this.cuts = new Int32Array(plan.tilts.length + 1);
    this.bridge = new Bridge(states, BATCH, (span, node, state, normals) =>
      draws.bridge(this.batch, span, node, state, normals),
    );
  }

  start(batch: Batch): void {
    const { tilts } = this.plan;
    this.batch = batch;
    this.size = batch.size;
    if (tilts.length === 0) return;
    // A random offset makes the expected share of each tilt exact, whatever the batch's size.
    const offset = this.draws.deal(batch);
    for (let k = 0; k <= tilts.length; k++) {
      const share = UNTILTED_SHARE + ((1 - UNTILTED_SHARE) * k) / tilts.length;
      this.cuts[k] = Math.floor(share * batch.size + offset);
    }
    for (const values of this.alongCalls) values.fill(0);
  }

  /** Readies a path through these calls after today's. The first `materialCalls` do not depend on the rest. */
  startCalls(calls: number[], materialCalls: number): void {
    this.bridge.start(calls, materialCalls, this.size);
    for (const values of this.before) values.fill(0);
  }

  /** The normals that carry the path from call number `last` to `call`. The states' come from a bridge. */
  nextCall(frames: Frame[], last: number, call: number, spacing: number): Float64Array[] {
    const { normals, before, size } = this;
    const scale = 1 / sqrt(call - last);
    this.fill(frames, before.length, "call", call);
    this.bridge.advance();
    this.bridge.values.forEach((values, state) => {
      const [normal, stood] = [normals[state], before[state]];
      for (let i = 0; i < size; i++) {
        normal[i] = scale * (values[i] - stood[i]);
        stood[i] = values[i];
      }
    });
    this.tilt(frames[0], this.alongCalls, (tilt) =>
      tiltOver(tilt, last * spacing, (call - last) * spacing),
    );
    return normals;
  }

  /** See `Draws.walk`. */
  walk(call: number, steps: number): Float64Array {
    return this.draws.walk(this.batch, call, steps);
  }

  /** Those of what is left to draw when, on the date of a call, fewer flows count. */
  sameCall(frames: Frame[], call: number): Float64Array[] {
    return this.fill(frames, 0, "recount", call);
  }

  toCall(frames: Frame[], date: number): Float64Array[] {
    const years = keepsAccount(this.plan) ? 0 : date;
    this.logDensities.forEach((values, k) => values.set(this.alongCalls[k]));
    this.fill(frames, 0, keepsAccount(this.plan) ? "branch" : "date", this.step);
    this.tilt(frames[0], this.logDensities, (tilt) => tiltOver(tilt, 0, years));
    return this.normals;
  }

  move(frames: Frame[], date: number, lag: number): Float64Array[] {
    this.fill(frames, 0, "move", this.step);
    this.tilt(frames[0], this.logDensities, (tilt) => tiltOfMove(tilt, date, lag));
    return this.normals;
  }

  /** The likelihood ratio of each path, once a step has been drawn. */
  likelihoods(): Float64Array {
    const { weights, size, logDensities } = this;
    if (logDensities.length === 0) return weights;
    const share = (1 - UNTILTED_SHARE) / logDensities.length;
    weights.fill(UNTILTED_SHARE, 0, size);
    for (const logs of logDensities)
      for (let i = 0; i < size; i++) weights[i] += share * exp(logs[i]);
    for (let i = 0; i < size; i++) weights[i] = 1 / weights[i];
    return weights;
  }

  private fill(frames: Frame[], first: number, purpose: Purpose, position: number): Float64Array[] {
    const { normals } = this;
    for (let variable = first; variable < normals.length; variable++) {
      if (frames.some(({ conditional }) => conditional.uses(variable)))
        this.draws.normals(this.batch, purpose, position, variable, normals[variable]);
    }
    return normals;
  }

  /** Shifts each tilt's share of the paths, and adds to every path the log of each tilt's density. */
  private tilt(frame: Frame, logDensities: Float64Array[], shiftOf: (tilt: Tilt) => number): void {
    const { normals, projection, cuts, size } = this;
    const shifts = this.plan.tilts.map((tilt) => {
      const distance = shiftOf(tilt);
      return distance === 0
        ? []
        : directionIn(frame, tilt.weights).map((share) => share * distance);
    });
    shifts.forEach((shift, k) => {
      shift.forEach((distance, variable) => {
        const values = normals[variable];
        for (let i = cuts[k]; i < cuts[k + 1]; i++) values[i] += distance;
      });
    });
    shifts.forEach((shift, k) => {
      if (shift.length === 0) return;
      combine(projection, shift, normals, size, -0.5 * dot(shift, shift));
      addMultiple(logDensities[k], 1, projection, size);
    });
  }
}
