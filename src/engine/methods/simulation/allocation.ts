/** The blocks of an allocation: the marginal rule, on the paths of the price. */
import { ADJUSTMENTS, setExposures } from "../../adjustments/adjustments";
import { calledShare, significance } from "../../collateral/shares";
import type { Task } from "../../math/task";
import { vectors, zeros } from "../../math/vectors";
import { notional } from "../../products/trade";
import { BATCH } from "./draws";
import { Integral } from "./integral";
import type { Setup } from "./setup";

/** A block holds the adjustments of each trade, of the collateral that is no trade's, and of the set. */
export function allocationBlocks(
  setup: Setup,
  paths: number,
): (block: number) => Task<Float64Array> {
  return function* (block) {
    const allocator = new Allocator(setup, new Integral(setup, paths));
    yield* allocator.integral.walk(block, () => allocator.addStep());
    return allocator.sums;
  };
}

class Allocator {
  readonly sums: Float64Array;
  /** On each path, the weight of a unit of value in V − X where that is above 0, and below. */
  private readonly ofValue = vectors(2, BATCH);
  /** The same for a unit of value at the call, and then its weight in X. */
  private readonly ofCall = vectors(3, BATCH);
  private readonly copies = vectors(3, BATCH);
  /** Those three sums for each trade, and last for the collateral that is no trade's. */
  private readonly shares: Float64Array[];
  private readonly gross = new Float64Array(BATCH);
  private readonly notionals: number[];
  private readonly row = zeros(ADJUSTMENTS.length);

  constructor(
    private readonly setup: Setup,
    readonly integral: Integral,
  ) {
    const { trades, market } = setup.plan.problems[0];
    this.sums = new Float64Array((trades.length + 2) * ADJUSTMENTS.length);
    this.shares = vectors(3, trades.length + 1);
    this.notionals = setup.held.map(({ holding }) =>
      notional({ trades: holding.trades.map((index) => trades[index]), market }),
    );
  }

  *addStep(): Task<void> {
    const { sums, shares, row, integral } = this;
    const { observer } = integral.sweep;
    for (const share of shares) share.fill(0);
    const anyCalled = this.weighPaths();
    yield* observer.now.apportion(this.ofValue, this.copies, shares);
    if (anyCalled) yield* observer.atCall.apportion(this.ofCall, this.copies, shares);
    const [above, below, held] = shares;
    for (let owner = 0; owner <= above.length; owner++) {
      if (owner < above.length) setExposures(row, 0, above[owner], below[owner], held[owner]);
      else integral.sweep.sumExposures(0, row);
      integral.add(0, row, sums, owner * ADJUSTMENTS.length);
    }
  }

  /** Says whether any trade's value was called as collateral. */
  private weighPaths(): boolean {
    const { ofValue, ofCall, shares } = this;
    const { sweep } = this.integral;
    const { observer, paths } = sweep;
    const terms = this.setup.plan.problems[0].collateral;
    const [weights, gross] = [sweep.weightsOf(0), this.grossValues(paths.size)];
    const [values] = observer.now.values;
    const [called] = observer.atCall.values;
    const [held] = observer.collateral;
    const last = shares[0].length - 1;
    let anyCalled = false;
    for (let i = 0; i < paths.size; i++) {
      const gap = values[i] - held[i];
      const weight = weights[i] * significance(gap, gross[i]);
      const share = calledShare(terms, called[i]);
      const rest = held[i] - share * called[i];
      ofValue[0][i] = weight * +(gap > 0);
      ofValue[1][i] = weight * +(gap < 0);
      for (let side = 0; side < 2; side++) {
        ofCall[side][i] = -share * ofValue[side][i];
        shares[side][last] -= rest * ofValue[side][i];
      }
      ofCall[2][i] = share * weights[i];
      shares[2][last] += rest * weights[i];
      anyCalled ||= share !== 0;
    }
    return anyCalled;
  }

  /** The size of what may cancel in V. Within a part of both signs, that is its notional. */
  private grossValues(size: number): Float64Array {
    const gross = this.gross.fill(0);
    this.integral.sweep.observer.now.partValues.forEach((values, part) => {
      const hidden = this.setup.held[part].holding.sign === 0 ? this.notionals[part] : 0;
      for (let i = 0; i < size; i++) gross[i] += Math.abs(values[i]) + hidden;
    });
    return gross;
  }
}
