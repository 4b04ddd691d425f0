import fc from "fast-check";
import { adjustmentsIn, errorScale } from "../../../src/engine/adjustments/adjustments";
import { allocate } from "../../../src/engine/analytics/allocation";
import { exposure } from "../../../src/engine/analytics/exposure";
import { greeks } from "../../../src/engine/analytics/greeks";
import { increment } from "../../../src/engine/analytics/incremental";
import { discountFactor } from "../../../src/engine/market/curve";
import { baseCurve } from "../../../src/engine/market/market";
import { cashFlowsOf } from "../../../src/engine/market/swap";
import { FlowBook } from "../../../src/engine/model/flow-book";
import { covariance, kernelAt, STATE } from "../../../src/engine/model/gaussian";
import { run } from "../../../src/engine/methods/price";
import { swaption, swapTrade } from "../../../src/engine/products/trade";
import { tradeValueToday, valuesByDate } from "../../../src/engine/products/value";
import {
  curveOf,
  DELAY,
  expectAgreement,
  market,
  nearPar,
  priceOf,
  problemOf,
  rates,
  ratesMarkets,
  swap,
  swapTerms,
} from "../rates";
import { between, expectRelative, forAll } from "../support";

const MARKET = market([curveOf(0.02, 0.035)], [rates(0, 0.01, 0.03)]);
const oneSwap = (longest) =>
  fc
    .tuple(ratesMarkets, swapTerms(longest))
    .map(([own, terms]) => ({ own, terms: nearPar(terms, own) }));
const profile = (problem, method, times, settings = {}) =>
  run(exposure(problem, { method, ...settings }, { times }));
const discounted = (own, { time, expected, expectedNegative }) =>
  [expected, expectedNegative].map((figure) => figure * discountFactor(baseCurve(own), time));

test("the methods agree on one swap, from a month to fifty years", () => {
  forAll(fc.tuple(oneSwap(50), fc.boolean()), 6, ([{ own, terms }, secured]) => {
    const threshold = 1e3 * Math.min(terms.end, 10);
    const csa = secured ? { counterpartyThreshold: threshold, issuerThreshold: 2 * threshold } : {};
    const problem = problemOf([swapTrade(terms, 1e6)], own, csa);
    const exact = priceOf(problem, "heat");
    for (const method of ["fourier", "fd", "qmc"])
      expectAgreement(problem, priceOf(problem, method, { paths: 4096 }), exact);
  });
});

test.each([-0.05, 0.5])("the methods agree on fifty years at a reversion of %d", (reversion) => {
  const own = market([curveOf(-0.005, 0.01)], [rates(0, 0.008, reversion)]);
  const problem = problemOf([swapTrade(swap({ end: 50, rate: 0.01 }), 1e6)], own);
  const exact = priceOf(problem, "heat");
  for (const method of ["fourier", "fd", "mc", "qmc"])
    expectAgreement(problem, priceOf(problem, method), exact);
});

test("the methods agree on several swaps, whose coupons reset on different dates", () => {
  const books = fc.tuple(ratesMarkets, fc.array(swapTerms(6), { minLength: 2, maxLength: 4 }));
  forAll(books, 4, ([own, rows]) => {
    const problem = problemOf(
      rows.map((terms, i) => swapTrade(nearPar(terms, own), 1e6 * (1 + i))),
      own,
    );
    const exact = priceOf(problem, "heat");
    for (const method of ["fd", "qmc"])
      expectAgreement(problem, priceOf(problem, method, { paths: 4096 }), exact);
  });
});

test("the simulated value, discounted, is today's value of the flows still to be paid", () => {
  forAll(fc.tuple(oneSwap(50), between(0, 1)), 12, ([{ own, terms }, share]) => {
    const trade = swapTrade(terms, 1e6);
    const [point] = profile(problemOf([trade], own), "qmc", [share * trade.maturity], {
      paths: 65_536,
    });
    const [positive, negative] = discounted(own, point);
    const left = valuesByDate(trade, own).reduce(
      (sum, { time, value }) => sum + (time >= point.time ? value : 0),
      0,
    );
    expect(Math.abs(positive - negative - left)).toBeLessThanOrEqual(1e-3 * (positive + negative));
  });
});

test("a payer and a receiver swap net to nothing", () => {
  forAll(oneSwap(50), 3, ({ own, terms }) => {
    const trades = [terms, { ...terms, payer: !terms.payer }].map((side) => swapTrade(side, 1e6));
    for (const [method, csa] of [
      ["heat", {}],
      ["qmc", DELAY],
    ]) {
      const problem = problemOf(trades, own, csa);
      const { figures } = priceOf(problem, method, { paths: 256 });
      for (const figure of Object.values(figures)) expect(Math.abs(figure)).toBeLessThan(1e-6);
      const shares = run(allocate(problem, { method, paths: 256 } as any)).trades;
      for (const { cva, dva } of shares) expect(Math.abs(cva) + Math.abs(dva)).toBeLessThan(1e-6);
    }
  });
});

test("just after a payment, the discounted EE is the swaption on the rest of the swap", () => {
  forAll(fc.tuple(oneSwap(50), between(0, 1)), 30, ([{ own, terms }, share]) => {
    const years = Math.floor(terms.end - Math.max(terms.start, 0) - 0.03);
    fc.pre(years >= 1);
    const date = terms.end - Math.max(Math.ceil(share * years), 1);
    const [point] = profile(problemOf([swapTrade(terms, 1e6)], own), "heat", [date + 1e-11]);
    const rest = { ...terms, start: date, floating: { ...terms.floating, fixing: undefined } };
    const option = tradeValueToday(swaption(rest, 1e6, false), own);
    expect(Math.abs(discounted(own, point)[0] - option)).toBeLessThan(1e-6 * option + 1e-5);
  });
});

test("under a plain two-way agreement, the closed form gives a swap's COLVA", () => {
  const problem = problemOf([swapTrade(swap({ end: 6.4, start: -0.6 }), 1e6)], MARKET, {
    alpha: 1,
  });
  expectAgreement(problem, priceOf(problem, "closed"), priceOf(problem, "heat"));
});

test("a physical swaption that is sure to be exercised is its swap", () => {
  const terms = swap({ start: 1.3, end: 5.3, rate: -0.1, floating: 6 });
  const [asSwap, asOption] = [swapTrade(terms, 1e6), swaption(terms, 1e6, true)].map((trade) =>
    problemOf([trade], MARKET, { counterpartyThreshold: 3e5 }),
  );
  expectAgreement(asSwap, priceOf(asOption, "qmc"), priceOf(asSwap, "heat"));
});

describe("a large book", () => {
  const many = (count, years) =>
    Array.from({ length: count }, (_, i) => {
      const [end, start] = [0.3 + years * ((i * Math.SQRT2) % 1), -((i * Math.PI) % 1)];
      const terms = swap({
        end,
        start,
        payer: i % 2 === 0,
        floating: [0, 3, 6][i % 3],
        rate: 0.025 + 0.005 * Math.sin(i),
      });
      return swapTrade(terms, 1e6 * (1 + ((i * Math.E) % 1)));
    });

  test("loses under 1e-4 of its exposure by gathering its coupons and bonds", () => {
    const problem = problemOf(many(250, 10), MARKET);
    const times = [0.37, 1.61, 4.23, 8.1];
    const exact = profile(problem, "heat", times, { tolerance: 1e-7 });
    profile(problem, "qmc", times, { paths: 2 ** 18 }).forEach((point, i) => {
      const size = exact[i].expected + exact[i].expectedNegative;
      expect(Math.abs(point.expected - exact[i].expected)).toBeLessThan(1e-4 * size);
    });
  });

  test("keeps the variance of a hedged book's move over a margin period", () => {
    const flows = many(250, 10).map(({ swap, quantity }, owner) => ({
      owner,
      ...cashFlowsOf(swap, quantity, MARKET.curves),
    }));
    const view = { unit: 1, interval: { low: 0, high: 0 }, resolution: 0.03 };
    const variance = (book, time) => {
      const call = time - DELAY.marginPeriod;
      const noises = [call, time].flatMap((date, i) => {
        const { mean, residual } = book.on(date, time, view, call);
        mean.at(0);
        return [
          [(2 * i - 1) * mean.slope, kernelAt(0, STATE, date)],
          [(2 * i - 1) * residual.deviation.at(0), residual.kernel],
        ];
      });
      return noises
        .flatMap(([a, one]) => noises.map(([b, other]) => a * b * covariance(MARKET, one, other)))
        .reduce((sum, term) => sum + term);
    };
    const [gathered, exact] = [true, false].map(
      (gather) => new FlowBook(MARKET, { currency: 0 }, flows, gather),
    );
    for (const time of [0.37, 1.61, 4.23, 6, 8.1])
      expectRelative(variance(gathered, time), variance(exact, time), 5e-4);
  });

  test("has shares that are the same by simulation and by the heat kernel", () => {
    const problem = problemOf(many(4, 3), MARKET, {
      counterpartyThreshold: 8e3,
      issuerThreshold: 2e4,
      independentAmount: 2e3,
    });
    const [simulated, exact] = ["qmc", "heat"].map((method: any) => {
      const { trades, collateralTerms } = run(allocate(problem, { method }));
      return [...trades, collateralTerms].flatMap(adjustmentsIn);
    });
    const scale = errorScale(problem, priceOf(problem, "heat").figures);
    simulated.forEach((share, i) => expect(Math.abs(share - exact[i])).toBeLessThan(3e-3 * scale));
  });

  test("takes a small new swap with an error far below the change", () => {
    const trades = many(5, 4);
    const added = swapTrade(swap({ end: 6, floating: 6 }), 1e4);
    const [before, after] = [trades, [...trades, added]].map((own) => problemOf(own, MARKET));
    const [simulated, exact] = ["qmc", "heat"].map((method: any) =>
      run(increment(before, after, { method })),
    );
    const change = (result) => result.after.cva - result.before.cva;
    expect(Math.abs(change(simulated) - change(exact))).toBeLessThan(
      4 * simulated.errors.cva + 1e-4 * -exact.after.cva,
    );
    expectRelative(change(simulated), change(exact), 0.02);
  });
});

describe("greeks", () => {
  const greeksOf = (problem, method) => run(greeks(problem, { method }, { inParRate: true }));

  test.each([0, 6])(
    "on a flat curve V grows at r, with a floating period of %d months",
    (floating) => {
      const own = market([curveOf(0.03)], [rates(0, 0.009)]);
      const trade = swapTrade(swap({ end: 3, rate: 0.02, floating }), 1e7);
      const theta = greeksOf(problemOf([trade], own), "heat").find(({ name }) => name === "theta")!;
      expectRelative(theta.figures.value, (tradeValueToday(trade, own) * 0.03) / 365, 1e-6);
    },
  );

  test("simulation gives those of the heat kernel", () => {
    const problem = problemOf(
      [swapTrade(swap({ end: 4.3, start: -0.7, floating: 6 }), 1e7)],
      MARKET,
    );
    const exact = greeksOf(problem, "heat");
    greeksOf(problem, "qmc").forEach(({ figures, error }, i) => {
      const { total, cva, dva } = exact[i].figures;
      expect(Math.abs(figures.total - total)).toBeLessThan(
        4 * error + 2e-3 * (Math.abs(cva) + Math.abs(dva)),
      );
    });
  });
});
