import { setExposures, setMarginExposures } from "../../adjustments/adjustments";
import { Capital } from "../../adjustments/capital/capital";
import { amountCalled } from "../../collateral/agreement";
import type { Task } from "../../math/task";
import { vectors } from "../../math/vectors";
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

const NO_MARGIN = new Float64Array(BATCH);

/**
 * The weighted sums of V − X − I where it is above 0, of V − X + I where it is below, and
 * of `third`.
 */
function sumSides(
  values: Float64Array,
  held: Float64Array,
  margins: Float64Array,
  third: Float64Array,
  weights: Float64Array,
  size: number,
): [above: number, below: number, third: number] {
  let [above, below, sum] = [0, 0, 0];
  for (let i = 0; i < size; i++) {
    const net = values[i] - held[i];
    const owed = net - margins[i];
    const owing = net + margins[i];
    // The sign is a coin toss, so a branch on it would be slow.
    above += weights[i] * (owed + Math.abs(owed));
    below += weights[i] * (owing - Math.abs(owing));
    sum += weights[i] * third[i];
  }
  return [above / 2, below / 2, sum];
}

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

  /** `times` are those that will be observed. */
  start(batch: Batch, times: number[]): void {
    this.paths.start(batch);
    this.account?.start(times);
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
    const { now, collateral, margins } = this.observer;
    const [weights, values, held] = [
      this.weightsOf(problem),
      now.values[problem],
      collateral[problem],
    ];
    const margin = margins?.[problem];
    setExposures(row, 0, ...sumSides(values, held, NO_MARGIN, held, weights, size));
    if (margin) setMarginExposures(row, ...sumSides(values, held, margin, margin, weights, size));
    if (this.setup.plan.problems[problem].capital) row[row.length - 1] = this.sumCapital(problem);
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
