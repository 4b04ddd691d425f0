import { amountCalled, type Collateral, isLagged, openingExcess } from "../../collateral/agreement";
import type { Task } from "../../math/task";
import { addMultiple, vectors } from "../../math/vectors";
import { valueToday } from "../../products/value";
import type { Account } from "./account";
import { moveToDefault } from "./copula";
import { drawFrames } from "./frame";
import type { Workspace } from "./part";
import type { Shocks } from "./paths";
import { pathDate } from "./plan";
import type { Setup } from "./setup";
import { framesOf, Valuation } from "./valuation";
import { Volatility } from "./volatility";

function fillCalls(
  terms: Collateral,
  values: Float64Array,
  constant: number,
  size: number,
  held: Float64Array,
): void {
  if (terms.counterpartyThreshold === Infinity && terms.issuerThreshold === Infinity)
    held.fill(constant, 0, size);
  else for (let i = 0; i < size; i++) held[i] = amountCalled(terms, values[i]) + constant;
}

/** Draws the market on a default date and at its margin call, and gives each problem's V and X. */
export class Observer {
  /** V, and the value on which X was called. Without a delay they are one. */
  readonly now: Valuation;
  readonly atCall: Valuation;
  /** X, by problem and then by path. */
  readonly collateral: Float64Array[];
  /** How far each problem's opening balance stands above today's call. */
  private readonly openingExcesses: number[];
  /** The initial margin that is held, likewise, and the ς that it is called on. */
  readonly margins: Float64Array[] | undefined;
  private readonly volatility: Volatility | undefined;

  constructor(
    private readonly setup: Setup,
    private readonly workspace: Workspace,
  ) {
    const { problems } = setup.plan;
    const terms = problems[0].collateral;
    const capacity = workspace.ratios.length;
    const frames = framesOf(setup, capacity, true);
    const apart = isLagged(terms) || problems[0].wrongWay?.jump;
    const rewind = terms.driftApproximation ? terms.marginPeriod : 0;
    this.now = this.atCall = new Valuation(setup, workspace, frames);
    if (apart || rewind > 0)
      this.atCall = new Valuation(
        setup,
        workspace,
        apart ? framesOf(setup, capacity) : frames,
        rewind,
      );
    this.volatility = terms.initialMargin && new Volatility(setup, workspace, this.atCall);
    this.margins = this.volatility?.values;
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
    if (account || !plan.problems[0].wrongWay?.correlation) return;
    now.forEach((frame, law) => moveToDefault(frame, atCall[law], this.workspace.ratios));
  }

  *observe(time: number, shocks: Shocks, account?: Account): Task<void> {
    this.draw(time, shocks, account);
    yield* this.now.update();
    if (this.atCall !== this.now) yield* this.atCall.update();
    if (this.volatility) yield* this.volatility.updateMargins();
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
    fillCalls(terms, values, constant, size, held);
    if (excess && !opening) addMultiple(held, 1, excess, size);
  }
}
