import { setExposures } from "../../adjustments/adjustments";
import type { Task } from "../../math/task";
import { vectors } from "../../math/vectors";
import { Account } from "./account";
import { BATCH, type Batch, Draws } from "./draws";
import { Observer } from "./observer";
import { Workspace } from "./part";
import { Paths } from "./paths";
import { keepsAccount } from "./plan";
import { type Setup, variableCount } from "./valuation";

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

  /** No time is after `end`. */
  constructor(
    private readonly setup: Setup,
    end: number,
  ) {
    const { plan } = setup;
    const workspace = new Workspace(BATCH);
    this.draws = new Draws(plan);
    this.paths = new Paths(plan, this.draws, variableCount(setup));
    this.observer = new Observer(setup, workspace);
    this.account = keepsAccount(plan) ? new Account(setup, workspace, this.paths, end) : undefined;
    this.changed = vectors(this.account ? setup.laws.length : 0, BATCH);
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
    const likelihoods = paths.likelihoods();
    this.observer.now.frames.forEach((frame, law) => {
      const own = account && frame.readMeasureChange(changed[law]) ? changed[law] : undefined;
      if (own) for (let i = 0; i < paths.size; i++) own[i] *= likelihoods[i];
      this.weights[law] = own ?? likelihoods;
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
  }
}
