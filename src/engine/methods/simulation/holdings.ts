/** Sorts the trades of a plan's problems into groups that are valued together. */
import type { Problem } from "../../adjustments/problem";
import { BASE, type Deliverable, type Market } from "../../market/market";
import { movesAsOne } from "../../model/prices";
import { claimOf } from "../../products/claim";
import { signOf } from "../../products/sign";
import { currenciesOf, currencyOf, factorsOf, type Trade } from "../../products/trade";
import { shapeOf } from "./law";
import { materialTrades } from "./material";
import type { Plan } from "./plan";

/** It keeps the work between two pauses to a few milliseconds. */
const MOST_TRADES = { options: 500, swaptions: 20, flows: Infinity, exercised: 1 };
/** Fewer options than this are valued as quickly without a table. */
const TABULATED_FROM = 3;

/**
 * Options whose value is a function of one price, linear flows in one deliverable, swaptions in one
 * currency up to their expiries, or the swap that one of those became.
 */
export interface Holding {
  kind: keyof typeof MOST_TRADES;
  /** What its value is counted in. */
  unit: Deliverable;
  /** Places among the problem's trades, the longest first. */
  trades: number[];
  tabulated: boolean;
  /** +1 or −1 when the value never has the other sign, and otherwise 0. */
  sign: number;
  /** The same for the same trades in any of the plan's problems. */
  key: string;
}

/** A holding in the market of the first problem that has it. */
export interface Held {
  holding: Holding;
  problem: Problem;
  law: number;
}

export interface Inventory {
  /** The distinct holdings of all the problems. */
  held: Held[];
  /** For each problem: the places of its own among those, and of its law. */
  own: number[][];
  lawOf: number[];
}

type Needs = Record<"factors" | "currencies", number[]>;

type Place = Pick<Holding, "kind" | "unit"> & { detail?: unknown };

function placesOf(trade: Trade, market: Market): Place[] {
  if (trade.maturity === 0) return [{ kind: "flows", unit: { currency: BASE } }];
  const unit = { currency: currencyOf(trade) };
  if (trade.kind === "swap") return [{ kind: "flows", unit }];
  if (trade.kind === "swaption") {
    const exercised: Place[] = trade.physical ? [{ kind: "exercised", unit, detail: trade }] : [];
    return [{ kind: "swaptions", unit }, ...exercised];
  }
  const { underlying, maturity } = trade;
  const price = [underlying.currency, underlying.asset];
  if (movesAsOne(market, trade)) return [{ kind: "options", unit, detail: price }];
  if (claimOf(trade).barrier > 0) return [{ kind: "options", unit, detail: [...price, maturity] }];
  return [unit, underlying].map((delivered) => ({ kind: "flows", unit: delivered }));
}

/** In an order that does not depend on that of the trades. */
function holdingsOf({ trades, market }: Problem, numberOf: (item: unknown) => number): Holding[] {
  const groups = new Map<string, Place & { places: number[] }>();
  trades.forEach((trade, index) => {
    if (trade.maturity < 0 || trade.quantity === 0) return;
    for (const place of placesOf(trade, market)) {
      const key = JSON.stringify([place.kind, place.unit.currency, place.unit.asset, place.detail]);
      if (!groups.has(key)) groups.set(key, { ...place, places: [] });
      groups.get(key)!.places.push(index);
    }
  });
  const holdings: Holding[] = [];
  for (const name of [...groups.keys()].sort()) {
    const { kind, unit, places } = groups.get(name)!;
    const own = places.map((index) => trades[index]);
    const tabulated = kind !== "options" || materialTrades(own, market).length >= TABULATED_FROM;
    const sign = kind === "options" ? signOf(own) : 0;
    places.sort((a, b) => trades[b].maturity - trades[a].maturity);
    for (let from = 0; from < places.length; from += MOST_TRADES[kind]) {
      const some = places.slice(from, from + MOST_TRADES[kind]);
      const key = `${numberOf(`${name}${some.map((index) => numberOf(trades[index]))}`)} ${tabulated} ${sign}`;
      holdings.push({ kind, unit, trades: some, tabulated, sign, key });
    }
  }
  return holdings;
}

function numbering(): (item: unknown) => number {
  const numbers = new Map<unknown, number>();
  return (item) => numbers.get(item) ?? numbers.set(item, numbers.size).size - 1;
}

/** The factors and the currencies on which a holding's value depends. */
function needsOf({ trades: places }: Holding, { trades, market }: Problem): Needs {
  const own = places.map((index) => trades[index]);
  return {
    factors: [...new Set(own.flatMap((trade) => factorsOf(trade, market)))],
    currencies: [...new Set([BASE, ...own.flatMap(currenciesOf)])],
  };
}

/** A bump to one factor or curve leaves most holdings as in the first problem, to be valued once. */
export function inventoryOf({ problems, leads, factors }: Plan): Inventory {
  const [numberOf, numberOfLaw, numberOfHeld] = [numbering(), numbering(), numbering()];
  const byTrades = new Map<Trade[], [Holding, Needs][]>();
  const inventory: Inventory = { held: [], own: [], lawOf: [] };
  problems.forEach((problem, i) => {
    const { trades, market } = problem;
    const curves = market.currencies.map((_, currency) =>
      numberOf(JSON.stringify(market.curves.filter((curve) => curve.currency === currency))),
    );
    const terms = market.factors.map((factor) => numberOf(JSON.stringify(factor)));
    const simulated = factors.map((index) => market.factors[index]);

    const driving = problem.wrongWay && [problem.counterparty, terms[problem.wrongWay.driver]];
    const law = numberOfLaw(JSON.stringify([leads[i], simulated.map(shapeOf), driving]));
    if (!byTrades.has(trades)) {
      const holdings = holdingsOf(problem, numberOf);
      byTrades.set(
        trades,
        holdings.map((holding) => [holding, needsOf(holding, problem)]),
      );
    }
    const own = byTrades.get(trades)!.map(([holding, needs]) => {
      const inputs = [needs.currencies.map((k) => curves[k]), needs.factors.map((k) => terms[k])];
      const place = numberOfHeld([holding.key, law, inputs].join());
      inventory.held[place] ??= { holding, problem, law };
      return place;
    });
    inventory.own.push(own);
    inventory.lawOf.push(law);
  });
  return inventory;
}
