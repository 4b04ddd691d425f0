import { setExposures, setMarginExposures } from "../../adjustments/adjustments";
import { Capital } from "../../adjustments/capital/capital";
import { amountCalled } from "../../collateral/agreement";
import type { Task } from "../../math/task";
import { dot, vectors } from "../../math/vectors";
import { Account } from "./account";
import { weighForDefault } from "./copula";
import { BATCH, type Batch, Draws } from "./draws";
import { Observer } from "./observer";
import { Workspace } from "./part";
import { Paths } from "./paths";
import { keepsAccount } from "./plan";
import { scenarioOf } from "./scenario";
import type { Setup } from "./setup";
import { variableCount } from "./valuation";
import { Volatility } from "./volatility";

const { abs } = Math;

/** Carries a batch of paths through increasing times, and observes the exposure at each. */
export class Sweep {
  readonly draws: Draws;
  readonly paths: Paths;
  readonly observer: Observer;
  private readonly account: Account | undefined;
  /** Each path's weight under the date's forward measure, for each law, and arrays to hold them. */
  private readonly weights: Float64Array[] = [];
  private readonly changed: Float64Array[];
  private readonly workspace = new Workspace(BATCH);
  /** For capital under a delay: the margin that would be called at once. */
  private readonly marginNow: Volatility | undefined;

  /** No time is after `end`. */
  constructor(
    private readonly setup: Setup,
    end: number,
  ) {
    const { plan } = setup;
    const { workspace } = this;
    this.draws = new Draws(plan);
    this.paths = new Paths(plan, this.draws, variableCount(setup));
    this.observer = new Observer(setup, workspace);
    this.account = keepsAccount(plan) ? new Account(setup, workspace, this.paths, end) : undefined;
    this.changed = vectors(this.account ? setup.laws.length : 0, BATCH);
    const { now, atCall, margins } = this.observer;
    if (plan.problems[0].capital && margins && now !== atCall)
      this.marginNow = new Volatility(setup, workspace, now);
  }

  start(batch: Batch): void {
    this.paths.start(batch);
    this.account?.start();
  }

  /** Times must not fall. Steps with the same number draw the same normals. */
  *observe(time: number, step: number): Task<void> {
    const { paths, account, changed } = this;
    if (account) yield* account.advance(time);
    paths.step = step;
    yield* this.observer.observe(time, paths, account);
    if (this.marginNow) yield* this.marginNow.updateMargins();
    const likelihoods = paths.likelihoods();
    this.observer.now.frames.forEach((frame, law) => {
      this.weights[law] = account ? changed[law] : likelihoods;
      if (!account) return;
      changed[law].set(likelihoods);
      frame.weighForMeasure(changed[law], this.workspace.ratios);
      if (frame.law.problem.wrongWay?.correlation)
        weighForDefault(frame, changed[law], this.workspace.ratios);
    });
  }

  weightsOf(problem: number): Float64Array {
    return this.weights[this.setup.lawOf[problem]];
  }

  /** Fills a row with a problem's exposures, weighted and summed over the paths. */
  sumExposures(problem: number, row: number[] | Float64Array): void {
    const { size } = this.paths;
    const weights = this.weightsOf(problem);
    const values = this.observer.now.values[problem];
    const collateral = this.observer.collateral[problem];
    let above = 0;
    let below = 0;
    let held = 0;
    for (let i = 0; i < size; i++) {
      const net = weights[i] * (values[i] - collateral[i]);
      // The sign is a coin toss, so a branch on it would be slow.
      above += net + abs(net);
      below += net - abs(net);
      held += weights[i] * collateral[i];
    }
    setExposures(row, 0, above / 2, below / 2, held);
    if (this.observer.margins) this.sumMargins(problem, this.observer.margins[problem], row);
    if (this.setup.plan.problems[problem].capital) row[row.length - 1] = this.sumCapital(problem);
  }

  private sumMargins(problem: number, margins: Float64Array, row: number[] | Float64Array): void {
    const weights = this.weightsOf(problem);
    const values = this.observer.now.values[problem];
    const collateral = this.observer.collateral[problem];
    let above = 0;
    let below = 0;
    for (let i = 0; i < this.paths.size; i++) {
      above += weights[i] * Math.max(values[i] - collateral[i] - margins[i], 0);
      below += weights[i] * Math.min(values[i] - collateral[i] + margins[i], 0);
    }
    setMarginExposures(row, above, below, dot(weights, margins, this.paths.size));
  }

  private sumCapital(index: number): number {
    const { setup, observer } = this;
    const problem = setup.plan.problems[index];
    const frame = observer.now.frames[setup.lawOf[index]];
    const capital = new Capital(problem, scenarioOf(setup, index, frame), frame.aliveAt);
    const [weights, values] = [this.weightsOf(index), observer.now.values[index]];
    const margins = (this.marginNow?.values ?? observer.margins)?.[index];
    let sum = 0;
    for (let i = 0; i < frame.size; i++) {
      const held = amountCalled(problem.collateral, values[i]);
      sum += weights[i] * capital.at(i, values[i], held, margins?.[i] ?? 0).capital;
    }
    return sum;
  }
}
