import {
  breaksOf,
  discountFactor,
  flatCurve,
  fromZeroRates,
  integral,
  isFlat,
  rateAfter,
  seenFrom,
  shifted,
  shiftedZero,
} from "../../../src/engine/market/curve";
import { simpson } from "../simpson";

const CURVE = [
  { end: 0.5, rate: -0.01 },
  { end: 2, rate: 0.03 },
  { end: 5, rate: 0.03 },
  { end: 10, rate: 0.05 },
];
const rateAt = (t: number) => (t < 0.5 ? -0.01 : t < 5 ? 0.03 : 0.05);
const TIMES = [0, 0.2, 0.5, 1, 5, 7, 10, 40];

test.each(TIMES)("the rate at %p years, and the integrals of it and its square", (time) => {
  const cuts = [0, 0.5, 5].filter((cut) => cut < time).concat(time);
  expect(rateAfter(CURVE, time)).toBe(rateAt(time));
  expect(discountFactor(CURVE, time)).toBeCloseTo(Math.exp(-simpson(rateAt, cuts)), 13);
  expect(integral(CURVE, time, true)).toBeCloseTo(
    simpson((t) => rateAt(t) ** 2, cuts),
    13,
  );
});

test("before today the first rate holds", () => {
  expect(integral(CURVE, -2)).toBe(0.02);
});

test("a break is where the rate changes, which the last end is not", () => {
  expect(breaksOf(CURVE)).toEqual([0.5, 5]);
  expect([CURVE, CURVE.slice(1, 3), flatCurve(0.1)].map(isFlat)).toEqual([false, true, true]);
});

test("from zero rates, log P is linear between the rows and after the last", () => {
  const curve = fromZeroRates([
    { time: 1, rate: -0.005 },
    { time: 3, rate: 0.02 },
  ]);
  const found = [0.5, 1, 2, 3, 5].map((time) => integral(curve, time));
  expect(found).toEqual([-0.0025, -0.005, 0.0275, 0.06, 0.125].map((x) => expect.closeTo(x, 15)));
});

test("a move of one zero rate holds the others, and such moves add up to the parallel one", () => {
  const move = (curve: typeof CURVE, time: number) => integral(curve, time) - integral(CURVE, time);
  const moved = CURVE.map((_, piece) => shiftedZero(CURVE, 0.01, piece));
  moved.forEach((curve, piece) =>
    CURVE.forEach(({ end }, i) =>
      expect(move(curve, end) / end).toBeCloseTo(i === piece ? 0.01 : 0, 15),
    ),
  );
  for (const time of TIMES) {
    expect(moved.reduce((sum, curve) => sum + move(curve, time), 0)).toBeCloseTo(0.01 * time, 13);
    expect(move(shifted(CURVE, 0.01), time)).toBeCloseTo(0.01 * time, 13);
  }
  expect(move(shifted(CURVE, 0.01, 2), 40)).toBeCloseTo(0.03, 13);
});

test.each(TIMES)("seen from %p years, it gives the forward discount factors", (date) => {
  for (const time of TIMES) {
    const forward = discountFactor(CURVE, date + time) / discountFactor(CURVE, date);
    expect(discountFactor(seenFrom(CURVE, date), time)).toBeCloseTo(forward, 14);
  }
});
