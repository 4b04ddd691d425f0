import { vectors } from "../../math/vectors";
import type { Frame } from "./frame";
import type { Combination } from "./law";
import { Tables } from "./tables";

/** A few milliseconds of valuations. */
const WORK_BETWEEN_PAUSES = 250_000;

/** The arrays that valuations share. Nothing in them lasts beyond one valuation. */
export class Workspace {
  readonly tables: Tables;
  readonly ratios: Float64Array;
  readonly scratch: Float64Array;

  constructor(capacity: number) {
    this.tables = new Tables(capacity);
    [this.ratios, this.scratch] = vectors(2, capacity);
  }

  /** Whether enough has been done since the last pause to take another. */
  shouldPause(): boolean {
    if (this.tables.work < WORK_BETWEEN_PAUSES) return false;
    this.tables.work = 0;
    return true;
  }
}

/**
 * A holding as it is valued on many paths at once. It is valued in its own unit, and the unit's
 * value in the base currency multiplies that.
 */
export interface Part {
  /** The noise of the unit's value. */
  unit(frame: Frame): Combination;
  /** `rewind` turns back the clock but not the market, as the paper's approximation of a delay does. */
  value(frame: Frame, workspace: Workspace, rewind: number, results: Float64Array): void;
  /** The noise that its value in that unit depends on, and the slope in it. */
  driver(frame: Frame): Combination;
  slope(frame: Frame, workspace: Workspace, rewind: number, results: Float64Array): void;
  /**
   * For each set of masses, adds to each trade's share the sum over the paths of mass times its value.
   * The interpolations are transposed, so the shares add up to the part's. It may change the masses.
   */
  apportion(
    frame: Frame,
    workspace: Workspace,
    rewind: number,
    masses: Float64Array[],
    shares: Float64Array[],
  ): void;
}
