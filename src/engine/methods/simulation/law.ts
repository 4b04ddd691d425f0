/** The normal variables that a simulation draws on each date. */
import type { Problem } from "../../adjustments/problem";
import { driverNoise } from "../../adjustments/wrong-way";
import { flatCurve } from "../../market/curve";
import type { Factor, Market } from "../../market/market";
import type { FlowBook, FlowValue } from "../../model/flow-book";
import { INTEGRAL, type Kernel, kernelAt, reversionOf, STATE } from "../../model/gaussian";
import type { Noise } from "../../model/prices";

/** The date of a valuation, and the flows' values on it. */
export interface ValuationDate {
  time: number;
  /** Only what is paid then or later counts. */
  aliveAt: number;
  flowsOf(book: FlowBook): FlowValue;
}

/** A sum of variables, each by its place in the law. `power` is that of a price in what it is the log of. */
export type Combination = { variable: number; weight: number; power?: number }[];

/** A constant σ of a price only scales its state, so problems that differ in it can share a law. */
function scaleOf({ kind, sigma }: Factor): number | undefined {
  return kind !== "rates" && sigma.length === 1 ? sigma[0].rate : undefined;
}

/** All of a factor that its law depends on. */
export function shapeOf(factor: Factor): unknown {
  return scaleOf(factor) === undefined ? [factor.sigma, reversionOf(factor)] : 1;
}

/** The factors' states come first, in the plan's order. The trades add what else they need. */
export class Law {
  /** Each variable's kernel on a date, unless it is then certain. */
  readonly variables: ((date: ValuationDate) => Kernel | undefined)[] = [];
  readonly market: Market;
  /** With wrong-way risk: the noise of the driver's log spot or short rate. */
  readonly driver: Combination;
  private readonly places = new Map<unknown, number>();
  private readonly things = new Map<string, unknown>();

  /** `lead` is how much earlier than the plan's first problem its dates fall. */
  constructor(
    readonly problem: Problem,
    factors: number[],
    readonly lead: number,
  ) {
    const { market } = problem;
    const scaled = market.factors.map((factor) =>
      scaleOf(factor) === undefined ? factor : { ...factor, sigma: flatCurve(1) },
    );
    this.market = { ...market, factors: scaled };
    for (const factor of factors) this.state(factor);
    this.driver = problem.wrongWay ? this.combinationOf(driverNoise(problem), market) : [];
  }

  /** The place of the variable with this key, which is added if it is new. */
  variable(key: unknown, kernel: Law["variables"][number]): number {
    if (!this.places.has(key)) this.places.set(key, this.variables.push(kernel) - 1);
    return this.places.get(key)!;
  }

  state(factor: number): number {
    return (
      this.places.get(factor) ?? this.variable(factor, ({ time }) => kernelAt(factor, STATE, time))
    );
  }

  /** A currency's state x, or nothing if its rates are deterministic. */
  ratesOf(currency: number): Combination {
    const { rates } = this.market.currencies[currency];
    return rates === undefined ? [] : [{ variable: this.state(rates), weight: 1 }];
  }

  /** A noise of one of the law's markets. One of the same kind must be asked for before any draw. */
  combinationOf(noise: Noise, { factors }: Market): Combination {
    return noise.flatMap(({ factor, state, integral }) => {
      const terms: Combination = [
        {
          variable: this.state(factor),
          weight: state * (scaleOf(factors[factor]) ?? 1),
          power: state,
        },
      ];
      if (integral === 0) return terms;
      const variable = this.variable(-1 - factor, ({ time }) => kernelAt(factor, INTEGRAL, time));
      return [...terms, { variable, weight: integral }];
    });
  }

  /** One copy for all the law's problems, so that a frame does its work on that thing once. */
  shared<Thing>(key: string, make: () => Thing): Thing {
    if (!this.things.has(key)) this.things.set(key, make());
    return this.things.get(key) as Thing;
  }
}
