import type { Problem } from "../../adjustments/problem";
import { type Deliverable, forwardValue, type Market } from "../../market/market";
import { SAME_DATE } from "../../market/schedule";
import { type CashFlows, cashFlowsOf } from "../../market/swap";
import { ExponentialSum } from "../../math/exponential-sum";
import { interpolate } from "../../math/stencil";
import { multiplyEach } from "../../math/vectors";
import { type Amounts, FlowBook, type FlowValue, type OwnedFlows } from "../../model/flow-book";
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
  /** If its curves are not those that the book was opened with. */
  private readonly amounts: Amounts | undefined;
  /** For what a frame keeps. Parts with the same book and the same noise have the same keys. */
  private readonly keys: Record<"place" | "value", object>;
  private readonly maturity: number;
  private readonly state: Combination = [];
  private readonly residual: Combination = [];

  constructor(
    private readonly holding: Holding,
    { trades, market }: Problem,
    law: Law,
  ) {
    const { unit, key } = holding;
    const flows = (): OwnedFlows[] =>
      holding.trades.map((owner) => ({ owner, ...flowsIn(trades[owner], unit, market) }));
    const open = (): FlowBook => new FlowBook(market, unit, flows(), true);
    const stochastic =
      unit.asset === undefined && market.currencies[unit.currency].rates !== undefined;
    const book = stochastic ? law.shared(key, open) : open();
    const moved = market.curves.some(
      (curve, i) => curve.currency === unit.currency && curve !== book.market.curves[i],
    );
    this.amounts = moved ? book.amountsIn(market, flows()) : undefined;
    this.market = market;
    this.book = book;
    this.maturity = trades[holding.trades[0]].maturity;
    const noise = law.combinationOf(valueNoise(market, unit, 0), market);
    this.noise = law.shared(JSON.stringify(noise), () => noise);
    const keys = { place: {}, value: {} };
    this.keys = stochastic ? law.shared(key + JSON.stringify(noise), () => keys) : keys;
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
    if (!this.isHeld(frame)) return void results.fill(0, 0, frame.size);
    const flows = this.flowsOn(frame);
    const fill = ([values]: Float64Array[]): void =>
      this.fill(frame, workspace, flows.mean, flows.residual?.deviation, values);
    if (flows !== frame.flowsOf(this.book)) fill([results]);
    else results.set(frame.kept(this.keys.value, 1, fill)[0].subarray(0, frame.size));
    this.scale(frame, workspace, results);
  }

  driver(): Combination {
    return this.state;
  }

  slope(frame: Frame, workspace: Workspace, _: number, results: Float64Array): void {
    if (!this.isHeld(frame)) return void results.fill(0, 0, frame.size);
    const flows = this.flowsOn(frame);
    const { mean, deviation } = flows.slopes();
    this.fill(frame, workspace, mean, flows.residual && deviation, results);
    this.scale(frame, workspace, results);
  }

  private flowsOn(frame: Frame): FlowValue {
    const flows = frame.flowsOf(this.book);
    return this.amounts ? flows.withAmounts(this.amounts) : flows;
  }

  private fill(
    frame: Frame,
    workspace: Workspace,
    mean: ExponentialSum,
    deviation: ExponentialSum | undefined,
    results: Float64Array,
  ): void {
    const [firsts, ratios, shocks] = this.place(frame);
    const { size } = frame;
    const { scratch, tables } = workspace;
    tables.work += 4 * size;
    mean.fill(firsts, ratios, size, results);
    if (!deviation) return;
    deviation.fill(firsts, ratios, size, scratch);
    for (let i = 0; i < size; i++) results[i] += scratch[i] * shocks[i];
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
    const [firsts, ratios, shocks] = this.place(frame);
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
      multiplyEach(mass, shocks, size);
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

  /** Each path's two powers of e^x and its coupons' shock. */
  private place(frame: Frame): Float64Array[] {
    const { mean, residual } = frame.flowsOf(this.book);
    return frame.kept(this.keys.place, 3, ([firsts, ratios, shocks]) => {
      frame.read(this.state, this.noise, 0, shocks);
      ExponentialSum.powers(mean.grid, shocks, frame.size, firsts, ratios);
      if (!residual) return;
      frame.read(this.residual, this.noise, 0, shocks);
      fillShocks(residual.skew, shocks, frame.size);
    });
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
    const exercised = workspace.scratch;
    this.readExercise(frame, exercised);
    multiplyEach(values, exercised, frame.size);
    super.scale(frame, workspace, values);
  }
}
