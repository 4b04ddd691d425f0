import type { Problem } from "../../adjustments/problem";
import { forwardValue, type Market } from "../../market/market";
import { SAME_DATE } from "../../market/schedule";
import { valueNoise } from "../../model/prices";
import { SwaptionValue } from "../../model/swaption";
import type { Swaption } from "../../products/trade";
import type { Frame } from "./frame";
import type { Holding } from "./holdings";
import type { Combination, Law } from "./law";
import type { Part, Workspace } from "./part";
import { NODES_PER_DEVIATION, type Tables, type Tabulation } from "./tables";

interface Option {
  owner: number;
  trade: Swaption;
  value: SwaptionValue;
}

type Position = { owner: number; quantity: number } & ReturnType<SwaptionValue["on"]>;

/** Swaptions in one currency, up to their expiries. Their value is a function of its state x. */
export class SwaptionPart implements Part {
  private readonly options: Option[];
  private readonly market: Market;
  private readonly noise: Combination;
  private readonly state: Combination;

  constructor(
    private readonly holding: Holding,
    { trades, market }: Problem,
    law: Law,
  ) {
    this.market = market;
    this.noise = law.combinationOf(valueNoise(market, holding.unit, 0), market);
    this.state = law.ratesOf(holding.unit.currency);
    this.options = holding.trades.map((owner) => {
      const trade = trades[owner] as Swaption;
      return { owner, trade, value: new SwaptionValue(market, trade.swap) };
    });
  }

  unit(): Combination {
    return this.noise;
  }

  value(frame: Frame, { tables }: Workspace, _: number, results: Float64Array): void {
    tables.value(this.arrange(frame, tables), results);
  }

  driver(): Combination {
    return this.state;
  }

  slope(frame: Frame, { tables }: Workspace, _: number, results: Float64Array): void {
    const job = this.arrange(frame, tables);
    job.positions = job.positions.map(({ at, ...position }) => {
      const step = Math.max(1e-4 * position.width, 1e-10);
      return { ...position, at: (x) => (at(x + step) - at(x - step)) / (2 * step) };
    });
    tables.value(job, results);
  }

  apportion(
    frame: Frame,
    { tables }: Workspace,
    _: number,
    masses: Float64Array[],
    shares: Float64Array[],
  ): void {
    tables.apportion(this.arrange(frame, tables), masses, shares);
  }

  private arrange(frame: Frame, tables: Tables): Tabulation<Position> {
    const { time, aliveAt } = frame;
    const variance = frame.covariance(this.state, this.state);
    const forward = forwardValue(this.market, this.holding.unit, time);
    const positions = this.options
      .filter(({ trade, value }) => time <= value.expiry && trade.maturity >= aliveAt - SAME_DATE)
      .map(({ owner, trade, value }) => ({
        owner,
        quantity: forward * trade.quantity,
        ...value.on(time, variance),
      }));
    frame.read(this.state, this.noise, 0, tables.points);
    return {
      size: frame.size,
      positions,
      count: positions.length,
      certain: variance === 0 || positions.length === 0,
      tabulated: true,
      spacingFor: ({ width }) => width / NODES_PER_DEVIATION,
      addValues({ quantity, at }, { count, points }, values) {
        for (let i = 0; i < count; i++) values[i] += quantity * at(points[i]);
      },
    };
  }
}
