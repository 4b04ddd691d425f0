import type { Problem } from "../../adjustments/problem";
import { type Deliverable, forwardValue, type Market } from "../../market/market";
import { SAME_DATE } from "../../market/schedule";
import { type CashFlows, cashFlowsOf } from "../../market/swap";
import { ExponentialSum } from "../../math/exponential-sum";
import { interpolate } from "../../math/stencil";
import { FlowBook, type FlowValue } from "../../model/flow-book";
import { kernelAt, STATE } from "../../model/gaussian";
import { valueNoise } from "../../model/prices";
import { fillShocks } from "../../model/running-coupons";
import { SwaptionValue } from "../../model/swaption";
import { claimOf } from "../../products/claim";
import type { Swaption, Trade } from "../../products/trade";
import { tradeValueToday } from "../../products/value";
import type { Frame } from "./frame";
import type { Holding } from "./holdings";
import type { Combination, Law, ValuationDate } from "./law";
import type { Part, Workspace } from "./part";

/** A trade's flows in one deliverable. A forward has one in its underlying and one in its currency. */
function flowsIn(trade: Trade, unit: Deliverable, market: Market): CashFlows {
  const once = (amount: number): CashFlows => ({
    flows: [{ time: trade.maturity, amount }],
    coupons: [],
  });
  if (trade.maturity === 0) return once(tradeValueToday(trade, market));
  if (trade.kind !== "price") return cashFlowsOf(trade.swap, trade.quantity, market.curves);
  const { asset, cash, side } = claimOf(trade);
  const paid = unit.asset === undefined && unit.currency === trade.currency;
  return once(side < 0 ? 0 : paid ? cash : asset);
}

/** Swaps, legs and forwards in one deliverable. A path costs the same however many they are. */
export class FlowPart implements Part {
  protected readonly market: Market;
  protected readonly book: FlowBook;
  protected readonly noise: Combination;
  private readonly maturity: number;
  private readonly state: Combination = [];
  private readonly residual: Combination = [];

  constructor(
    private readonly holding: Holding,
    { trades, market }: Problem,
    law: Law,
  ) {
    const { unit, key } = holding;
    const open = (): FlowBook => {
      const flows = holding.trades.map((owner) => ({
        owner,
        ...flowsIn(trades[owner], unit, market),
      }));
      return new FlowBook(market, unit, flows, true);
    };
    const stochastic =
      unit.asset === undefined && market.currencies[unit.currency].rates !== undefined;
    const book = stochastic ? law.book(key, open) : open();
    this.market = market;
    this.book = book;
    this.maturity = trades[holding.trades[0]].maturity;
    this.noise = law.combinationOf(valueNoise(market, unit, 0), market);
    if (book.rates === undefined) return;
    const residual = law.variable(book, (date) =>
      this.isHeld(date) ? date.flowsOf(book).residual?.kernel : undefined,
    );
    this.state = law.ratesOf(unit.currency);
    this.residual = [{ variable: residual, weight: 1 }];
  }

  unit(): Combination {
    return this.noise;
  }

  value(frame: Frame, workspace: Workspace, _: number, results: Float64Array): void {
    this.fill(
      frame,
      workspace,
      ({ mean, residual }) => ({ mean, deviation: residual?.deviation }),
      results,
    );
  }

  driver(): Combination {
    return this.state;
  }

  slope(frame: Frame, workspace: Workspace, _: number, results: Float64Array): void {
    this.fill(frame, workspace, (flows) => flows.slopes(), results);
  }

  private fill(
    frame: Frame,
    workspace: Workspace,
    sumsOf: (flows: FlowValue) => { mean: ExponentialSum; deviation?: ExponentialSum },
    results: Float64Array,
  ): void {
    const { size } = frame;
    if (!this.isHeld(frame)) return void results.fill(0, 0, size);
    const flows = frame.flowsOf(this.book);
    const { mean, deviation } = sumsOf(flows);
    const [firsts, ratios, shocks, deviations] = this.place(frame, workspace);
    mean.fill(firsts, ratios, size, results);
    if (flows.residual) {
      deviation!.fill(firsts, ratios, size, deviations);
      for (let i = 0; i < size; i++) results[i] += deviations[i] * shocks[i];
    }
    this.scale(frame, workspace, results);
    workspace.tables.work += 4 * size;
  }

  apportion(
    frame: Frame,
    workspace: Workspace,
    _: number,
    masses: Float64Array[],
    shares: Float64Array[],
  ): void {
    const { size } = frame;
    if (!this.isHeld(frame)) return;
    const { mean, residual, terms } = frame.flowsOf(this.book);
    const { exponents, means, loads, owners } = terms();
    const [firsts, ratios, shocks] = this.place(frame, workspace);
    const moments = new Float64Array(exponents.length);
    const addTerms = (mass: Float64Array, amounts: Float64Array, sums: Float64Array): void => {
      const onGrid = mean.moments(firsts, ratios, mass, size);
      interpolate(mean.grid, onGrid, exponents, amounts.length, moments);
      for (let k = 0; k < amounts.length; k++) sums[owners[k]] += amounts[k] * moments[k];
    };
    masses.forEach((mass, set) => {
      this.scale(frame, workspace, mass);
      addTerms(mass, means, shares[set]);
      if (!residual) return;
      for (let i = 0; i < size; i++) mass[i] *= shocks[i];
      addTerms(mass, loads, shares[set]);
    });
    workspace.tables.work += 8 * (size + exponents.length);
  }

  protected isHeld({ aliveAt }: ValuationDate): boolean {
    return aliveAt - SAME_DATE <= this.maturity;
  }

  /** Multiplies by what one unit of the flows is expected to be worth on each path. */
  protected scale(frame: Frame, _: Workspace, values: Float64Array): void {
    const forward = forwardValue(this.market, this.holding.unit, frame.time);
    if (forward !== 1) for (let i = 0; i < frame.size; i++) values[i] *= forward;
  }

  /** Each path's two powers of e^x and its coupons' shock, and an array to spare. */
  private place(frame: Frame, { scratch }: Workspace): Float64Array[] {
    const { mean, residual } = frame.flowsOf(this.book);
    const [firsts, ratios, shocks, states] = scratch;
    frame.read(this.state, this.noise, 0, states);
    ExponentialSum.powers(mean.grid, states, frame.size, firsts, ratios);
    if (residual) {
      frame.read(this.residual, this.noise, 0, shocks);
      fillShocks(residual.skew, shocks, frame.size);
    }
    return scratch;
  }
}

/** The swap of a physical swaption, after its expiry and on the paths where it was exercised. */
export class ExercisedPart extends FlowPart {
  private readonly option: SwaptionValue;
  private readonly atExpiry: Combination = [];

  constructor(holding: Holding, problem: Problem, law: Law) {
    super(holding, problem, law);
    const { swap } = problem.trades[holding.trades[0]] as Swaption;
    const { rates } = this.book;
    this.option = new SwaptionValue(problem.market, swap);

    if (rates === undefined) return;
    const kernel = kernelAt(rates, STATE, this.option.expiry);
    const variable = law.variable(holding.key, (date) => (this.isHeld(date) ? kernel : undefined));
    this.atExpiry = [{ variable, weight: 1 }];
  }

  protected override isHeld(date: ValuationDate): boolean {
    return date.time > this.option.expiry && super.isHeld(date);
  }

  /** 1 on the paths where it was exercised, and 0 on the others. */
  readExercise(frame: Frame, results: Float64Array): void {
    const { exercise } = this.option;
    frame.read(this.atExpiry, this.noise, this.option.driftTo(frame.time), results);
    for (let i = 0; i < frame.size; i++) {
      const state = results[i];
      results[i] = 0;
      for (const { low, high } of exercise) results[i] += +(state > low) * +(state <= high);
    }
  }

  protected override scale(frame: Frame, workspace: Workspace, values: Float64Array): void {
    const exercised = workspace.scratch[4];
    this.readExercise(frame, exercised);
    for (let i = 0; i < frame.size; i++) values[i] *= exercised[i];
    super.scale(frame, workspace, values);
  }
}
