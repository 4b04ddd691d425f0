import { type MarginRule, marginRule } from "../../collateral/initial-margin";
import type { Task } from "../../math/task";
import { horizon } from "../../products/trade";
import { ExercisedPart, FlowPart } from "./flow-part";
import { type Inventory, inventoryOf } from "./holdings";
import { Law } from "./law";
import { OptionPart } from "./option-part";
import type { Part } from "./part";
import type { Plan } from "./plan";
import { type SwaptionLegs, swaptionLegsOf } from "./scenario";
import { SwaptionPart } from "./swaption-part";
import { valueTodayOnPath } from "./volatility";

const PARTS = {
  options: OptionPart,
  swaptions: SwaptionPart,
  flows: FlowPart,
  exercised: ExercisedPart,
};

/** What all the blocks of a simulation share. Nothing in it changes once it is built. */
export interface Setup extends Inventory {
  plan: Plan;
  laws: Law[];
  /** For each of `held`. */
  parts: Part[];
  /** For each problem, if there is initial margin, and if there is capital. */
  marginRules: MarginRule[];
  swaptionLegs: SwaptionLegs[];
}

/** The probe, the run and any further try of one plan share its setup. */
const setups = new WeakMap<Plan, Setup>();

/** With `problems`, it is for those alone, which must have no lead. */
export function* setupOf(plan: Plan, problems = plan.problems): Task<Setup> {
  if (problems.length < plan.problems.length || problems[0] !== plan.problems[0])
    return yield* build({ ...plan, problems });
  if (!setups.has(plan)) setups.set(plan, yield* build(plan));
  return setups.get(plan)!;
}

function* build(plan: Plan): Task<Setup> {
  const { problems } = plan;
  const inventory = inventoryOf(plan);
  const laws: Law[] = [];
  inventory.lawOf.forEach(
    (law, i) => (laws[law] ??= new Law(problems[i], plan.factors, plan.leads[i])),
  );
  const parts: Part[] = [];
  for (const { holding, problem, law } of inventory.held) {
    parts.push(new PARTS[holding.kind](holding, problem, laws[law]));
    yield;
  }
  const swaptionLegs = problems[0].capital ? problems.map(swaptionLegsOf) : [];
  const setup: Setup = { ...inventory, plan, laws, parts, marginRules: [], swaptionLegs };
  const { initialMargin } = problems[0].collateral;
  if (initialMargin) {
    const { volatilities } = yield* valueTodayOnPath(setup);
    // The first trade with a counterparty is added to an empty set, which has no margin to scale.
    setup.marginRules = problems.map((problem, i) =>
      marginRule(initialMargin, () => (horizon(problem) > 0 ? volatilities[i] : 1)),
    );
  }
  return setup;
}
