import {
  amountCalled,
  callSpacing,
  type Collateral,
  leftAfterCall,
  openingExcess,
} from "../../collateral/agreement";
import type { Task } from "../../math/task";
import { vectors } from "../../math/vectors";
import { paymentDates } from "../../products/trade";
import { BATCH } from "./draws";
import { drawFrames, type Frame } from "./frame";
import type { Workspace } from "./part";
import type { Paths } from "./paths";
import { keepsAccount, pathDate, type Plan } from "./plan";
import type { Setup } from "./setup";
import { carryOver, PATH_SPACING } from "./skipped-calls";
import { framesOf, Valuation } from "./valuation";
import { Volatility } from "./volatility";

/** The number of calls that a path must make up to `time`: none without a minimum transfer. */
export function callsUntil(plan: Plan, time: number): number {
  const spacing = callSpacing(plan.problems[0].collateral);
  return keepsAccount(plan) ? Math.round(pathDate(plan, time) / spacing) + 1 : 0;
}

/** Carries each path's excess over one call, as its value goes from `starts` to `ends`. */
function carry(
  terms: Collateral,
  starts: Float64Array,
  ends: Float64Array,
  size: number,
  excess: Float64Array,
): void {
  for (let i = 0; i < size; i++) {
    const move = amountCalled(terms, ends[i]) - amountCalled(terms, starts[i]);
    excess[i] = leftAfterCall(terms, excess[i] - move);
  }
}

/** The collateral account under a minimum transfer, which each path keeps from call to call. */
export class Account {
  /** What stands above the latest call, by problem and then by path. */
  readonly excesses: Float64Array[];
  /** One path serves every default date, so it follows the forward measure of the last. */
  readonly measureDate: number;
  /** The values at the call before, of what is still to be paid at the latest. */
  private readonly before: Float64Array[];
  private readonly volatility: Volatility | undefined;
  private readonly valuation: Valuation;
  private spare: Frame[];
  private readonly terms: Collateral;
  private readonly spacing: number;
  /** The numbers of the calls at which the path is valued, and how many of them have been made. */
  private visits: number[] = [];
  private visited = 0;
  /** Whether anything is paid from the call before up to this one. Without it, something always may be. */
  private readonly returnsCollateral: Uint8Array | undefined;

  constructor(
    private readonly setup: Setup,
    workspace: Workspace,
    private readonly paths: Paths,
    private readonly end: number,
  ) {
    const { plan } = setup;
    this.terms = plan.problems[0].collateral;
    this.spacing = callSpacing(this.terms);
    this.measureDate = Math.max(plan.materialHorizon, 0);
    this.excesses = vectors(plan.problems.length, BATCH);
    this.before = vectors(plan.problems.length, BATCH);
    this.valuation = new Valuation(setup, workspace, framesOf(setup, BATCH));
    this.spare = framesOf(setup, BATCH);
    if (plan.stride > 1) {
      this.volatility = new Volatility(setup, workspace, this.valuation);
      return;
    }
    this.returnsCollateral = new Uint8Array(callsUntil(plan, end));
    for (const trade of new Set(plan.problems.flatMap(({ trades }) => trades))) {
      for (const date of trade.maturity === 0 ? [0] : paymentDates(trade)) {
        const nearest = Math.round(date / this.spacing);
        this.returnsCollateral[nearest] = this.returnsCollateral[nearest + 1] = 1;
      }
    }
  }

  /** The market at the latest call. */
  get frames(): Frame[] {
    return this.valuation.frames;
  }

  start(times: number[]): void {
    const { plan } = this.setup;
    const { stride, landmarks, materialHorizon } = plan;
    const needed =
      stride > 1
        ? [...times, ...landmarks.filter((time) => time < times[times.length - 1])].sort(
            (a, b) => a - b,
          )
        : [Math.min(materialHorizon, this.end), this.end];
    const visits = [0];
    let material = 0;
    for (const time of needed) {
      const last = visits[visits.length - 1];
      const calls = callsUntil(plan, time) - 1 - last;
      const legs = Math.ceil(calls / stride);
      for (let leg = 1; leg <= legs; leg++) visits.push(last + Math.round((calls * leg) / legs));
      if (time <= materialHorizon) material = visits.length - 1;
    }
    [this.visits, this.visited] = [visits, 0];
    this.paths.startCalls(visits.slice(1), material);
  }

  /** Makes the calls whose collateral has arrived by `time`. */
  *advance(time: number): Task<void> {
    const { visits } = this;
    for (; visits[this.visited] < callsUntil(this.setup.plan, time); this.visited++) {
      yield* this.visited === 0
        ? this.open()
        : this.call(visits[this.visited - 1], visits[this.visited]);
    }
  }

  private *open(): Task<void> {
    const { terms } = this;
    yield* this.moveTo(0, 0, () => []);
    this.valuation.values.forEach(([value], problem) =>
      this.excesses[problem].fill(leftAfterCall(terms, openingExcess(terms, value))),
    );
  }

  /** Collateral for what has been paid goes back with the payment, which leaves the excess as it was. */
  private *call(last: number, index: number): Task<void> {
    const { paths, before, excesses, terms, spacing, volatility } = this;
    const { size } = paths;
    const [date, calls] = [index * spacing, index - last];
    if (this.returnsCollateral?.[index] !== 0)
      yield* this.moveTo(last * spacing, date, (frames) => paths.sameCall(frames, index));
    this.valuation.values.forEach((values, problem) => before[problem].set(values));
    yield* this.moveTo(date, date, (frames) => paths.nextCall(frames, last, index, spacing));
    if (calls > 1) yield* volatility!.update();
    const walk = calls > 1 && paths.walk(index, PATH_SPACING * size + calls);
    for (const [problem, values] of this.valuation.values.entries()) {
      const [starts, excess] = [before[problem], excesses[problem]];
      if (walk) {
        const deviations = volatility!.values[problem];
        carryOver(terms, calls, starts, values, deviations, walk, size, excess);
        yield;
      } else carry(terms, starts, values, size, excess);
    }
  }

  private moveTo(
    date: number,
    aliveAt: number,
    shocks: (frames: Frame[]) => Float64Array[],
  ): Task<void> {
    const [frames, last] = [this.spare, this.frames];
    const given = aliveAt > 0 ? last : undefined;
    frames.forEach((frame, law) => frame.prepare(date, aliveAt, this.measureDate, given?.[law]));
    drawFrames(frames, given, this.paths.size, shocks(frames));
    [this.valuation.frames, this.spare] = [frames, last];
    return this.valuation.update();
  }
}
