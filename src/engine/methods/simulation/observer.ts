import { amountCalled, isDelayed, isLagged, openingExcess } from "../../collateral/agreement";
import type { Task } from "../../math/task";
import { vectors } from "../../math/vectors";
import { valueToday } from "../../products/value";
import type { Account } from "./account";
import { drawFrames } from "./frame";
import type { Workspace } from "./part";
import type { Shocks } from "./paths";
import { pathDate } from "./plan";
import { framesOf, type Setup, Valuation } from "./valuation";

/** Draws the market on a default date and at its margin call, and gives each problem's V and X. */
export class Observer {
  /** V, and the value on which X was called. Without a delay they are one. */
  readonly now: Valuation;
  readonly atCall: Valuation;
  /** X, by problem and then by path. */
  readonly collateral: Float64Array[];
  /** How far each problem's opening balance stands above today's call. */
  private readonly openingExcesses: number[];

  constructor(
    private readonly setup: Setup,
    workspace: Workspace,
  ) {
    const { problems } = setup.plan;
    const terms = problems[0].collateral;
    const capacity = workspace.ratios.length;
    this.now = this.atCall = new Valuation(setup, workspace, framesOf(setup, capacity));
    if (isLagged(terms)) this.atCall = new Valuation(setup, workspace, framesOf(setup, capacity));
    else if (isDelayed(terms))
      this.atCall = new Valuation(setup, workspace, this.now.frames, terms.marginPeriod);
    this.collateral = vectors(problems.length, capacity);
    this.openingExcesses = problems.map((problem) =>
      terms.openingBalance === undefined ? 0 : openingExcess(terms, valueToday(problem)),
    );
  }

  /** Draws under the date's own forward measure, or else from where the `account`'s path stands. */
  draw(time: number, shocks: Shocks, account?: Account): void {
    const { plan, laws } = this.setup;
    const [now, atCall] = [this.now.frames, this.atCall.frames];
    const date = pathDate(plan, time);
    laws.forEach(({ lead }, law) => {
      const own = Math.max(time - lead, 0);
      const measureDate = account?.measureDate ?? own;
      atCall[law].prepare(pathDate(plan, own), own, measureDate, account?.frames[law]);
      if (atCall !== now) now[law].prepare(own, own, measureDate, atCall[law]);
    });
    drawFrames(atCall, account?.frames, shocks.size, shocks.toCall(atCall, date));
    if (atCall !== now) drawFrames(now, atCall, shocks.size, shocks.move(now, date, time - date));
  }

  *observe(time: number, shocks: Shocks, account?: Account): Task<void> {
    this.draw(time, shocks, account);
    yield* this.now.update();
    if (this.atCall !== this.now) yield* this.atCall.update();
    for (let problem = 0; problem < this.collateral.length; problem++) {
      this.collect(problem, shocks.size, account?.excesses[problem]);
    }
  }

  /** `excess` is what a minimum transfer has left above the latest call, on each path. */
  private collect(problem: number, size: number, excess?: Float64Array): void {
    const terms = this.setup.plan.problems[problem].collateral;
    const values = this.atCall.values[problem];
    const held = this.collateral[problem];
    const opening = this.now.frames[this.setup.lawOf[problem]].time < terms.marginPeriod;
    const constant = opening ? this.openingExcesses[problem] : 0;
    for (let i = 0; i < size; i++) held[i] = amountCalled(terms, values[i]) + constant;
    if (excess && !opening) for (let i = 0; i < size; i++) held[i] += excess[i];
  }
}
