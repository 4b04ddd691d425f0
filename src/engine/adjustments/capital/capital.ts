/** One counterparty's capital: SA-CCR's exposure at default, with the reduced basic approach to CVA risk. */
import { type Collateral, upperTrigger } from "../../collateral/agreement";
import { annuity } from "../../math/decay";
import { zeros } from "../../math/vectors";
import type { Problem } from "../problem";
import { type OnPath, type Position, Positions, type Scenario, type Weight } from "./positions";
import { type AddOn, ALPHA, marginedFactor, type RiskClass, unmarginedFactor } from "./supervisory";

/** Every step of the calculation. Where the unmargined cap binds, they are the unmargined ones. */
export interface CapitalSteps {
  replacementCost: number;
  addOns: Record<AddOn, number>;
  addOn: number;
  multiplier: number;
  exposureAtDefault: number;
  cvaCapital: number;
  capital: number;
  /** It changes wherever the capital has a kink. */
  regime: number;
}

/** Positions with one size, already times their maturity factors. */
interface Term extends Pick<Position, "size" | "cap"> {
  slot: number;
  unmargined: number;
  margined: number;
}

const BUCKETS = 3;

/** The capital on one date, on any of a scenario's paths. */
export class Capital {
  private readonly terms: Term[] = [];
  private readonly sets: { riskClass: RiskClass; group: number }[] = [];
  private readonly groups: AddOn[] = [];
  private readonly agreement: Collateral;
  private readonly margined: number | undefined;
  /** The trades that are live on every path are one entry. */
  private readonly weights: Weight[];
  private readonly sums: [unmargined: number[], margined: number[]];
  private readonly groupSums: number[];

  constructor(
    private readonly problem: Problem,
    scenario: Scenario,
    aliveAt: number,
  ) {
    const { positions, weights } = new Positions(problem, scenario, aliveAt);
    this.agreement = problem.capital!.agreement ?? problem.collateral;
    this.margined = marginedFactor(this.agreement, weights.length);
    const [sets, groups] = [new Map<string, number>(), new Map<string, number>()];
    const shared = new Map<OnPath, Term[]>();
    for (const { riskClass, hedgingSet, bucket, maturity, amount, size, cap } of positions) {
      const group = riskClass.group ?? hedgingSet;
      if (!groups.has(group)) groups.set(group, this.groups.push(riskClass.addOn) - 1);
      if (!sets.has(hedgingSet))
        sets.set(hedgingSet, this.sets.push({ riskClass, group: groups.get(group)! }) - 1);
      const slot = sets.get(hedgingSet)! * BUCKETS + bucket;
      const alike = shared.get(size) ?? shared.set(size, []).get(size)!;
      let term = alike.find((own) => own.slot === slot);
      if (!term) {
        alike.push((term = { size, cap, slot, unmargined: 0, margined: 0 }));
        this.terms.push(term);
      }
      term.unmargined += amount * unmarginedFactor(maturity);
      term.margined += amount * (this.margined ?? 0);
    }
    const certain = weights.filter(({ isLive }) => !isLive);
    const notional = certain.reduce((sum, own) => sum + own.notional, 0);
    const maturity =
      certain.reduce((sum, own) => sum + own.notional * own.maturity, 0) / notional || 0;
    this.weights = [{ notional, maturity }, ...weights.filter(({ isLive }) => isLive)];
    this.sums = [zeros(sets.size * BUCKETS), zeros(sets.size * BUCKETS)];
    this.groupSums = zeros(2 * groups.size);
  }

  /** `held` is the collateral that the set's `value` calls for, apart from the initial `margin`. */
  at(path: number, value: number, held: number, margin: number): CapitalSteps {
    const { agreement } = this;
    const { ratio, riskWeight, cvaWeight } = this.problem.capital!;
    const capped = this.sumPositions(path);
    const net = value - held - margin;
    let steps = this.stepsFor(this.sums[0], net, Math.max(net, 0));
    if (this.margined !== undefined) {
      const uncalled = upperTrigger(agreement) + agreement.minimumTransfer - margin;
      const margined = this.stepsFor(this.sums[1], net, Math.max(net, uncalled, 0));
      // Above the threshold V − C is the uncalled amount itself, to rounding.
      const isOver = net > uncalled + 1e-9 * Math.abs(value);
      margined.regime += 2 + 4 * Number(isOver) + 8 * Number(uncalled > 0);
      if (margined.exposureAtDefault <= steps.exposureAtDefault) steps = margined;
    }
    const { exposureAtDefault } = steps;
    steps.cvaCapital =
      0.65 * (cvaWeight / ALPHA) * exposureAtDefault * annuity(0.05, this.meanMaturity(path));
    steps.capital = ratio * (riskWeight * exposureAtDefault + 12.5 * steps.cvaCapital);
    steps.regime += 16 * capped;
    return steps;
  }

  /** Gives a count of the caps that bind, and of the digitals that are short. */
  private sumPositions(path: number): number {
    const [unmargined, margined] = this.sums;
    unmargined.fill(0);
    margined.fill(0);
    let capped = 0;
    for (const term of this.terms) {
      const size = term.size(path);
      const cap = term.cap ? term.cap(path) : Infinity;
      const [first, second] = [term.unmargined * size, term.margined * size];
      unmargined[term.slot] += Math.max(Math.min(first, cap), -cap);
      margined[term.slot] += Math.max(Math.min(second, cap), -cap);
      if (term.cap)
        capped +=
          Number(Math.abs(first) > cap) + Number(Math.abs(second) > cap) + 3 * Number(size < 0);
    }
    return capped;
  }

  private stepsFor(sums: number[], net: number, replacementCost: number): CapitalSteps {
    const { sets, groups, groupSums } = this;
    groupSums.fill(0);
    for (let set = 0; set < sets.length; set++) {
      const { riskClass, group } = sets[set];
      const { factor, correlation = 0 } = riskClass;
      // Only rates use more than the first bucket.
      const short = factor * sums[set * BUCKETS];
      const middle = factor * sums[set * BUCKETS + 1];
      const long = factor * sums[set * BUCKETS + 2];
      const square =
        short ** 2 + middle ** 2 + long ** 2 + 1.4 * middle * (short + long) + 0.6 * short * long;
      groupSums[2 * group] += correlation * short;
      groupSums[2 * group + 1] += (1 - correlation ** 2) * square;
    }
    const addOns = { rates: 0, fx: 0, equity: 0, commodity: 0 };
    let addOn = 0;
    for (let group = 0; group < groups.length; group++) {
      const own = Math.sqrt(groupSums[2 * group] ** 2 + groupSums[2 * group + 1]);
      addOns[groups[group]] += own;
      addOn += own;
    }
    const multiplier = net < 0 && addOn > 0 ? 0.05 + 0.95 * Math.exp(net / (1.9 * addOn)) : 1;
    const exposureAtDefault = ALPHA * (replacementCost + multiplier * addOn);
    const regime = Number(net < 0);
    return {
      replacementCost,
      addOns,
      addOn,
      multiplier,
      exposureAtDefault,
      cvaCapital: 0,
      capital: 0,
      regime,
    };
  }

  private meanMaturity(path: number): number {
    let [weight, sum] = [0, 0];
    for (const { notional, maturity, isLive } of this.weights) {
      const own = isLive ? notional * isLive(path) : notional;
      weight += own;
      sum += own * maturity;
    }
    return Math.max(sum / weight || 0, 1);
  }
}
