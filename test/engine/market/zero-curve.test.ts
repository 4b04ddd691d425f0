import { type Curve, discountFactor, flatCurve } from "../../../src/engine/market/curve";
import type { Swap } from "../../../src/engine/market/swap";
import { bootstrapCurve } from "../../../src/engine/market/zero-curve";

const TENORS = [1, 2, 5, 10, 30, 50];
const curveOf = (rates: number[]) => TENORS.map((end, i) => ({ end, rate: rates[i] }));

function annualSwap(end: number, rate: number, index = 0): Swap {
  const leg = { months: 12, dayCount: "Act/365F" } as const;
  const floating = { ...leg, overnight: index === 0, spread: 0, index };
  return { start: 0, end, currency: 0, payer: true, fixed: { ...leg, rate }, floating };
}

/** The forward rates' mean, weighted by the discount factors. */
function parRate(tenor: number, discount: Curve, index: Curve) {
  let [floating, annuity] = [0, 0];
  for (let year = 1; year <= tenor; year++) {
    const forward = discountFactor(index, year - 1) / discountFactor(index, year) - 1;
    floating += forward * discountFactor(discount, year);
    annuity += discountFactor(discount, year);
  }
  return floating / annuity;
}

test.each([
  ["rising", [0.01, 0.02, 0.03, 0.04, 0.045, 0.04]],
  ["negative", [-0.008, -0.006, -0.002, 0, 0.003, -0.001]],
  ["high and inverted", [0.45, 0.3, 0.2, 0.12, 0.08, 0.06]],
])("%s forward rates come back from their par rates, as do an index curve's", (_, rates) => {
  const discount = curveOf(rates);
  [discount, curveOf(rates.map((rate, i) => rate + 0.004 / (i + 1)))].forEach((truth, place) => {
    const swaps = TENORS.map((tenor) => annualSwap(tenor, parRate(tenor, discount, truth), place));
    const known = place === 0 ? [] : [{ currency: 0, forwards: discount }];
    expect(bootstrapCurve(swaps, place, known)).toEqual({
      curve: truth.map(({ end, rate }) => ({ end, rate: expect.closeTo(rate, 12) })),
    });
  });
});

test("it names a swap whose earlier coupons are already worth more than its notional", () => {
  const swaps = [annualSwap(10, 0.01), annualSwap(11, 0.15)];
  expect(bootstrapCurve(swaps, 0, [{ currency: 0, forwards: flatCurve(0) }])).toEqual({
    failsAt: 1,
  });
});
