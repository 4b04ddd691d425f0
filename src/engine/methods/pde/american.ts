/** The adjustments of an American option. They are marched beside its value, and are 0 where it is exercised. */
import { ADJUSTMENTS } from "../../adjustments/adjustments";
import { type CreditPeriod, periodAt, survivalPeriods } from "../../adjustments/credit";
import { isRisky, type Problem } from "../../adjustments/problem";
import { amountCalled } from "../../collateral/agreement";
import { callBranches } from "../../collateral/branches";
import { History, vanishAt } from "../../math/moving-boundary";
import { zeros } from "../../math/vectors";
import type { Task } from "../../math/task";
import { FreeBoundary } from "../../products/american/free-boundary";
import type { Mesh } from "../../products/american/mesh";
import { accruedInAll, type UnitPut, unitPutOf } from "../../products/american/unit-put";
import { isLive, type PriceTrade } from "../../products/trade";
import { checkLimit } from "../../refusal";
import { sizeOf } from "../equation/solver";
import { setKnownExposures } from "../equation/source";
import { fastestDecay, MOST_PASSES, settled, uncollateralisedSign } from "./close-out";
import { hasAny } from "./grid-solutions";

/** A problem whose one live trade is an American option, with the dates on which it is read. */
export interface AmericanProblem {
  problem: Problem;
  trade: PriceTrade;
  put: UnitPut;
  credit: CreditPeriod[];
  dates: number[];
  /** The fastest rate at which default, or a risky close-out, wears the adjustments away. */
  decay: number;
}

export function americanProblem(problem: Problem, dates = [0]): AmericanProblem {
  const trade = problem.trades.find(isLive) as PriceTrade;
  const credit = survivalPeriods(problem, trade.maturity);
  const put = unitPutOf(trade, problem.market, [...dates, ...credit.map(({ start }) => start)]);
  checkLimit("deviation", Math.sqrt(accruedInAll(put).variance));
  return { problem, trade, put, credit, dates, decay: fastestDecay(problem, credit) };
}

const EXPOSURES = ADJUSTMENTS.length;
const NODES_PER_PAUSE = 20_000;
/** The share of a cell to each side of a kink, over which the change in slope is measured. */
const NUDGE = 1e-3;

/** The exposures at each node, counted in the unit put's units. */
class NodeExposures {
  readonly rows: Float64Array[];
  private readonly levels: number[];
  private readonly sign: number;
  private readonly row = zeros(EXPOSURES);
  /** At each node: the unit in money, and V − X with whatever the close-out adds. */
  private readonly units: Float64Array;
  private readonly gaps: Float64Array;

  constructor(
    private readonly american: AmericanProblem,
    private readonly option: FreeBoundary,
  ) {
    const array = (): Float64Array => new Float64Array(option.values.length);
    this.rows = zeros(EXPOSURES).map(array);
    [this.units, this.gaps] = [array(), array()];
    this.sign = uncollateralisedSign(american.problem);
    this.levels = callBranches(american.problem.collateral).levels;
  }

  /** `added` is what the close-out adds to the risk-free value. */
  update(added: Float64Array): void {
    const { rows, row, units, gaps, levels, sign } = this;
    const { trade, problem } = this.american;
    const { values, spots } = this.option;
    const { strike, quantity } = trade;
    const isPut = trade.payoff === "put";
    for (let i = 0, before = 0; i < values.length; i++) {
      const unit = (units[i] = isPut ? strike : strike / spots[i]);
      const value = quantity * unit * Math.max(values[i], 0);
      const held = amountCalled(problem.collateral, value);
      const gap = value - held + unit * added[i];
      gaps[i] = sign * gap < 0 ? 0 : gap;
      const perUnit = 1 / unit;
      setKnownExposures(row, gaps[i] * perUnit, held * perUnit);
      for (let k = 0; k < EXPOSURES; k++) rows[k][i] = row[k];
      if (i > 0) {
        for (let k = 0; k < levels.length; k++)
          if ((before - levels[k]) * (value - levels[k]) < 0)
            this.addKink(i, (before - levels[k]) / (before - value), before, value, added);
        if (gaps[i - 1] * gaps[i] < 0)
          this.addKink(i, gaps[i - 1] / (gaps[i - 1] - gaps[i]), before, value, added);
      }
      before = value;
    }
  }

  /** Adds the Euler-Maclaurin correction for a kink that lies a `share` of the way from node i − 1 to i. */
  private addKink(i: number, share: number, from: number, to: number, added: Float64Array): void {
    const { rows, row, units } = this;
    const bernoulli = (share * share - share + 1 / 6) / 2;
    for (const nudge of [-1, 0, 1]) {
      const at = share + nudge * NUDGE;
      const value = from + at * (to - from);
      const held = amountCalled(this.american.problem.collateral, value);
      const extra = (1 - at) * units[i - 1] * added[i - 1] + at * units[i] * added[i];
      setKnownExposures(row, value - held + extra, held);
      const weight = ((nudge === 0 ? -2 : 1) * bernoulli) / NUDGE;
      for (let k = 0; k < EXPOSURES; k++) {
        rows[k][i - 1] += ((1 - share) * weight * row[k]) / units[i - 1];
        rows[k][i] += (share * weight * row[k]) / units[i];
      }
    }
  }
}

/** What is read on one date. */
export interface Reading {
  /** At each spot: V, and the unit put's value. */
  values: number[];
  unitValues: number[];
  /** At each spot in turn. */
  adjustments: number[];
  /** The values of x between which the option is exercised. */
  exercised: { low: number; high: number } | undefined;
}

/** A reading for each of the problem's dates that is before maturity. */
export function* marchAmerican(
  american: AmericanProblem,
  mesh: Mesh,
  spots: number[],
): Task<Reading[]> {
  const { problem, trade, put, credit, dates } = american;
  const { nodes } = mesh;
  const option = new FreeBoundary(put, mesh);
  const { line } = option;
  const exposures = new NodeExposures(american, option);
  const array = (): Float64Array => new Float64Array(nodes.length);
  const parts = ADJUSTMENTS.map(() => ({
    history: new History(nodes.length),
    recalled: array(),
    next: nodes,
    started: false,
  }));
  const [load, added, total] = [array(), array(), array()];
  const risky = isRisky(problem);
  const readings: Reading[] = [];
  let work = 0;

  function solveParts(rates: number[], decay: number): void {
    exposures.update(added);
    parts.forEach((part, k) => {
      const { history, recalled, next } = part;
      const [rate, exposure] = [rates[k], exposures.rows[k]];
      part.started ||= rate !== 0 && hasAny(exposure);
      if (!part.started) return;
      for (let i = 0; i < load.length; i++) load[i] = recalled[i] + rate * exposure[i];
      if (!option.exercised) line.solve(history.lead + decay, load, next);
      else next.fill(0);
      for (const boundary of option.exercised ?? []) {
        line.eliminate(boundary.side, history.lead + decay, load, boundary.node);
        vanishAt(line, boundary, next);
      }
    });
  }

  for (const period of [...put.periods].reverse()) {
    const { rates, hazard } = periodAt(credit, period.start);
    for (const { time, fresh, count } of option.stepsThrough(period)) {
      for (const part of parts) {
        if (fresh) part.history.restart();
        part.next = part.history.open(time);
        if (part.started) part.history.recall(part.recalled);
      }
      for (let pass = 0; pass < MOST_PASSES; pass++) {
        solveParts(rates, period.rate + hazard);
        if (!risky) break;
        total.fill(0);
        for (const { next, started } of parts)
          for (let i = 0; started && i < total.length; i++) total[i] += next[i];
        if (settled(added, total, sizeOf(rates) / parts[0].history.lead, 0.01 * count ** -3.5))
          break;
      }
      for (const { history } of parts) history.close();
      if ((work += nodes.length) > NODES_PER_PAUSE) {
        work = 0;
        yield;
      }
    }
    if (!dates.includes(period.start)) continue;
    const unitValues = spots.map((spot) => option.valueAt(put.xOf(spot)));
    readings.push({
      values: spots.map((spot, i) => trade.quantity * put.unit(spot) * unitValues[i]),
      unitValues,
      adjustments: spots.flatMap((spot) =>
        parts.map(
          ({ history }) => put.unit(spot) * (option.read(history.values, put.xOf(spot)) ?? 0),
        ),
      ),
      exercised: option.exerciseInterval(),
    });
  }
  return readings.reverse();
}
