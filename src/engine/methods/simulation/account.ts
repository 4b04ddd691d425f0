import {
  amountCalled,
  callSpacing,
  type Collateral,
  leftAfterCall,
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
import { framesOf, Valuation } from "./valuation";

/** The number of calls that a path must make up to `time`: none without a minimum transfer. */
export function callsUntil(plan: Plan, time: number): number {
  const spacing = callSpacing(plan.problems[0].collateral);
  return keepsAccount(plan) ? Math.round(pathDate(plan, time) / spacing) + 1 : 0;
}

/** The collateral account under a minimum transfer, which each path keeps from call to call. */
export class Account {
  /** What stands above the latest call, by problem and then by path. */
  readonly excesses: Float64Array[];
  /** One path serves every default date, so it follows the forward measure of the last. */
  readonly measureDate: number;
  private readonly held: Float64Array[];
  private readonly valuation: Valuation;
  private spare: Frame[];
  private readonly terms: Collateral;
  private readonly spacing: number;
  private callsMade = 0;
  /** Whether anything is paid from the call before up to this one. */
  private readonly returnsCollateral: Uint8Array;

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
    this.held = vectors(plan.problems.length, BATCH);
    this.valuation = new Valuation(setup, workspace, framesOf(setup, BATCH));
    this.spare = framesOf(setup, BATCH);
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

  start(): void {
    const { plan } = this.setup;
    const material = callsUntil(plan, Math.min(plan.materialHorizon, this.end));
    this.callsMade = 0;
    this.paths.startCalls(this.returnsCollateral.length - 1, material - 1);
  }

  /** Makes the calls whose collateral has arrived by `time`. */
  *advance(time: number): Task<void> {
    while (this.callsMade < callsUntil(this.setup.plan, time)) yield* this.call(this.callsMade++);
  }

  private *call(index: number): Task<void> {
    const { paths, held, excesses, terms, spacing } = this;
    const { size } = paths;
    const date = index * spacing;
    if (index > 0 && this.returnsCollateral[index]) {
      yield* this.moveTo((index - 1) * spacing, date, (frames) => paths.sameCall(frames, index));
      this.valuation.values.forEach((values, problem) => {
        const [account, excess] = [held[problem], excesses[problem]];
        for (let i = 0; i < size; i++) account[i] = amountCalled(terms, values[i]) + excess[i];
      });
    }
    yield* this.moveTo(date, date, (frames) =>
      index > 0 ? paths.nextCall(frames, index, spacing) : [],
    );
    this.valuation.values.forEach((values, problem) => {
      const [account, excess] = [held[problem], excesses[problem]];
      if (index === 0) account.fill(terms.openingBalance ?? amountCalled(terms, values[0]));
      for (let i = 0; i < size; i++) {
        const gap = account[i] - amountCalled(terms, values[i]);
        excess[i] = leftAfterCall(terms, gap);
        account[i] += excess[i] - gap;
      }
    });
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
