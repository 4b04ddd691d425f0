/**
 * Known flows, netted by date. On any date a bond's value is smooth in its duration B, so all those
 * beyond the next half year can be interpolated on to a few even durations, however many they are.
 */
import type { Flow } from "../market/swap";
import { annuity } from "../math/decay";
import { exponentGrid } from "../math/exponential-sum";
import { firstFrom } from "../math/features";
import { type EvenGrid, spread } from "../math/stencil";

/** The years from one tail to the next. */
const STRETCH = 0.5;
/** As `exponentGrid` has it. Each tail is gathered from the next, so their errors add up. */
const RESOLUTION = 0.02;

/** What is paid from some date on. */
interface Tail {
  /** Its first bond among the dates, and its first value among the values. */
  first: number;
  offset: number;
  /** As seen from its start: the durations of its own stretch's bonds, and then of the next tail's. */
  sources: Float64Array;
  /** Those that stand for them: the nodes of the grid if that has fewer, or else the same. */
  durations: Float64Array;
  grid?: EvenGrid;
}

export class Bonds {
  /** The distinct dates, in order, and each flow's place among them. */
  readonly dates: Float64Array;
  private readonly places: Int32Array;
  /** Tail k starts k + 1 stretches from today. The last is empty. */
  private readonly tails: Tail[] = [];
  private size: number;

  /** `variance` is that of x on a date. */
  constructor(
    flows: Flow[],
    private readonly reversion: number,
    variance: (time: number) => number,
  ) {
    const given = new Float64Array(flows.length);
    for (let i = 0; i < flows.length; i++) given[i] = flows[i].time;
    const dates = given.slice().sort();
    let count = 0;
    for (let i = 0; i < dates.length; i++) if (dates[i] !== dates[i + 1]) dates[count++] = dates[i];
    this.dates = dates.subarray(0, count);
    this.size = count;
    this.places = new Int32Array(flows.length);
    for (let i = 0; i < flows.length; i++) this.places[i] = this.firstOn(given[i]);
    const variances = [variance(STRETCH)];
    for (let k = 1; k * STRETCH <= dates[count - 1]; k++)
      variances.push(Math.max(variances[k - 1], variance((k + 1) * STRETCH)));
    for (let k = variances.length - 1; k >= 0; k--)
      this.tails.unshift(this.tailFrom((k + 1) * STRETCH, variances[k], this.tails[0]));
  }

  /** Today's values of the dates' bonds and then of the tails', for flows on the dates that it was built for. */
  valuesOf(flows: Flow[], discount: (time: number) => number): Float64Array {
    const { dates, places, tails } = this;
    const values = new Float64Array(this.size);
    for (let i = 0; i < flows.length; i++) values[places[i]] += flows[i].amount;
    for (let i = 0; i < dates.length; i++) values[i] *= discount(dates[i]);
    for (let k = tails.length - 2; k >= 0; k--) {
      const [{ first, offset, sources, grid }, next] = [tails[k], tails[k + 1]];
      const masses = grid ? new Float64Array(sources.length) : values.subarray(offset);
      masses.set(values.subarray(first, next.first));
      masses.set(values.subarray(next.offset, offset), next.first - first);
      if (grid) spread(grid, masses, sources, sources.length, values.subarray(offset));
    }
    return values;
  }

  /** What is paid at `from` or later: its places among the values, and its durations at `time`. */
  on(time: number, from: number): { places: number[]; durations: number[] } {
    const { dates, reversion, tails } = this;
    const k = Math.min(Math.floor(Math.max(from, 0) / STRETCH), tails.length - 1);
    const tail = tails[k];
    const [places, durations]: number[][] = [[], []];
    for (let i = this.firstOn(from); i < tail.first; i++) {
      places.push(i);
      durations.push(annuity(reversion, dates[i] - time));
    }
    const wait = annuity(reversion, (k + 1) * STRETCH - time);
    for (let j = 0; j < tail.durations.length; j++) {
      places.push(tail.offset + j);
      durations.push(wait + (1 - reversion * wait) * tail.durations[j]);
    }
    return { places, durations };
  }

  private tailFrom(start: number, variance: number, next: Tail | undefined): Tail {
    const { dates, reversion } = this;
    const first = this.firstOn(start);
    const own = (next?.first ?? first) - first;
    const sources = new Float64Array(own + (next?.durations.length ?? 0));
    const wait = annuity(reversion, STRETCH);
    for (let i = 0; i < sources.length; i++) {
      sources[i] =
        i < own
          ? annuity(reversion, dates[first + i] - start)
          : wait + (1 - reversion * wait) * next!.durations[i - own];
    }
    const tail: Tail = { first, offset: this.size, sources, durations: sources };
    const grid = exponentGrid(sources, variance, RESOLUTION);
    if (grid.size < sources.length) {
      tail.grid = grid;
      tail.durations = new Float64Array(grid.size).map((_, j) => grid.start + j * grid.spacing);
    }
    this.size += tail.durations.length;
    return tail;
  }

  private firstOn(time: number): number {
    const { dates } = this;
    return firstFrom(dates.length, (i) => dates[i] >= time);
  }
}
