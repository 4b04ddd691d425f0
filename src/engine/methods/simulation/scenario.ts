/** A frame's paths as the capital rule reads them. */
import type { OnPath, Scenario } from "../../adjustments/capital/positions";
import type { Problem } from "../../adjustments/problem";
import { cashFlowsOf } from "../../market/swap";
import { FlowBook } from "../../model/flow-book";
import { valueNoise } from "../../model/prices";
import { currencyOf, isLive } from "../../products/trade";
import type { ExercisedPart } from "./flow-part";
import type { Frame } from "./frame";
import type { Setup } from "./setup";

/** Each swaption's floating leg and annuity, by its place among a problem's trades. */
export type SwaptionLegs = Map<number, FlowBook[]>;

export function swaptionLegsOf({ trades, market }: Problem): SwaptionLegs {
  const legs: SwaptionLegs = new Map();
  trades.forEach((trade, index) => {
    if (trade.kind !== "swaption" || !isLive(trade)) return;
    const { swap } = trade;
    const floating = { ...swap, payer: true, fixed: undefined };
    const annuity = {
      ...swap,
      payer: false,
      floating: undefined,
      fixed: { ...swap.fixed!, rate: 1 },
    };
    const books = [floating, annuity].map((leg) => {
      const flows = { owner: index, ...cashFlowsOf(leg, 1, market.curves) };
      return new FlowBook(market, { currency: swap.currency }, [flows]);
    });
    legs.set(index, books);
  });
  return legs;
}

export function scenarioOf(setup: Setup, problem: number, frame: Frame): Scenario {
  const { trades, market } = setup.plan.problems[problem];
  const { law, time, size } = frame;
  const read = (fill: (values: Float64Array) => void): OnPath => {
    const values = new Float64Array(size);
    fill(values);
    return (path) => values[path];
  };
  // With deterministic rates a unit's noise is the same for every maturity, and is read once.
  const ratios = new Map<string, OnPath>();
  return {
    time,
    ratio(unit, maturity) {
      const noise = law.combinationOf(valueNoise(market, unit, maturity - time), market);
      const key = noise.map(({ variable, weight }) => [variable, weight]).join();
      if (!ratios.has(key))
        ratios.set(
          key,
          read((values) => frame.readRatio(noise, values)),
        );
      return ratios.get(key)!;
    },
    parRate(trade) {
      const [floating, annuity] = setup.swaptionLegs[problem]
        .get(trade)!
        .map((book) => frame.flowsOf(book).mean);
      const currency = currencyOf(trades[trade]);
      const unit = law.combinationOf(valueNoise(market, { currency }, 0), market);
      const states = read((values) => frame.read(law.ratesOf(currency), unit, 0, values));
      return (path) => floating.at(states(path)) / annuity.at(states(path));
    },
    exercised(trade) {
      const place = setup.own[problem].find((own) => {
        const { holding, problem: owner } = setup.held[own];
        return holding.kind === "exercised" && owner.trades[holding.trades[0]] === trades[trade];
      });
      // One that is settled in cash is asked only on its expiry, when it still counts.
      if (place === undefined) return () => 1;
      return read((values) => (setup.parts[place] as ExercisedPart).readExercise(frame, values));
    },
  };
}
