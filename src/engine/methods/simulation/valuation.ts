import type { Task } from "../../math/task";
import { combine, multiplyEach, vectors } from "../../math/vectors";
import { Frame } from "./frame";
import type { Workspace } from "./part";
import type { Setup } from "./setup";

/** How to get one problem's value from the parts': all of its own, or the first's with changes. */
interface Recipe {
  signs: number[];
  sources: Float64Array[];
}

/** The values of all the plan's problems on the same paths. */
export class Valuation {
  /** By problem, or by part, and then by path. */
  readonly values: Float64Array[];
  readonly partValues: Float64Array[];
  private readonly recipes: Recipe[];

  /** There is a frame for each law. `rewind` is that of `Part.value`. */
  constructor(
    private readonly setup: Setup,
    private readonly workspace: Workspace,
    public frames: Frame[],
    readonly rewind = 0,
  ) {
    const { own } = setup;
    const capacity = workspace.ratios.length;
    this.partValues = vectors(setup.parts.length, capacity);
    this.values = vectors(own.length, capacity);
    const first = new Set(own[0]);
    this.recipes = own.map((parts, problem) => {
      const kept = new Set(parts);
      const removed = own[0].filter((part) => !kept.has(part));
      const added = parts.filter((part) => !first.has(part));
      // Taking a part away again leaves its rounding behind, so it is done only when it saves work.
      const fromFirst = problem > 0 && 2 * (removed.length + added.length) < parts.length;
      const valuesOf = (places: number[]): Float64Array[] => places.map((k) => this.partValues[k]);
      if (!fromFirst) return { signs: parts.map(() => 1), sources: valuesOf(parts) };
      return {
        signs: [1, ...removed.map(() => -1), ...added.map(() => 1)],
        sources: [this.values[0], ...valuesOf(removed), ...valuesOf(added)],
      };
    });
  }

  /** Values everything on the frames as they stand. */
  *update(): Task<void> {
    const { setup, workspace, partValues, values, recipes } = this;
    const { size } = this.frames[0];
    for (let k = 0; k < partValues.length; k++) {
      const { holding, law } = setup.held[k];
      const { sign } = holding;
      const own = partValues[k];
      setup.parts[k].value(this.frames[law], workspace, this.rewind, own);
      if (sign !== 0) keepSign(own, sign, size);
      this.convert(k, [own]);
      if (this.workspace.shouldPause()) yield;
    }
    for (let problem = 0; problem < recipes.length; problem++) {
      combine(values[problem], recipes[problem].signs, recipes[problem].sources, size);
      workspace.tables.work += size;
    }
  }

  /** Adds to each trade's share, for each set of masses. The plan must have one problem. */
  *apportion(masses: Float64Array[], copies: Float64Array[], shares: Float64Array[]): Task<void> {
    const [frame] = this.frames;
    for (const [k, part] of this.setup.parts.entries()) {
      const { sign } = this.setup.held[k].holding;
      const values = this.partValues[k];
      const own = masses.map((mass, set) => {
        const copy = copies[set];
        for (let i = 0; i < frame.size; i++) copy[i] = sign !== 0 && values[i] === 0 ? 0 : mass[i];
        return copy;
      });
      this.convert(k, own);
      part.apportion(frame, this.workspace, this.rewind, own, shares);
      if (this.workspace.shouldPause()) yield;
    }
  }

  /** From a part's own unit to the base currency. */
  convert(part: number, arrays: Float64Array[]): void {
    const frame = this.frames[this.setup.held[part].law];
    const unit = this.setup.parts[part].unit(frame);
    if (unit.length === 0) return;
    const [ratios] = frame.kept(unit, 1, ([ratios]) => frame.readRatio(unit, ratios));
    for (const values of arrays) multiplyEach(values, ratios, frame.size);
  }
}

/** Interpolation ripples about 0, which would give bought options a DVA. */
function keepSign(values: Float64Array, sign: number, size: number): void {
  for (let i = 0; i < size; i++) if (values[i] * sign < 0) values[i] = 0;
}

export function framesOf({ laws }: Setup, capacity: number, atDefault = false): Frame[] {
  return laws.map((law) => new Frame(law, capacity, atDefault));
}

/** The normals that any of the laws can need at once. */
export function variableCount({ laws }: Setup): number {
  return Math.max(...laws.map(({ variables }) => variables.length));
}
