import fc from "fast-check";
import { bootstrapHazards } from "../../../src/engine/market/cds";
import { type Curve, discountFactor, flatCurve, rateAfter } from "../../../src/engine/market/curve";

/** The par spread from its definition, by Simpson's rule between all the dates that matter. */
function parSpread(curve: Curve, tenor: number, recovery: number, rate: number) {
  const weight = (t: number) => Math.exp(-rate * t) * discountFactor(curve, t);
  let [protection, premium] = [0, 0];
  for (let start = 0; start < tenor; start += 0.25) {
    const end = Math.min(start + 0.25, tenor);
    const cuts = [
      start,
      ...curve.map((piece) => piece.end).filter((t) => t > start && t < end),
      end,
    ];
    cuts.slice(1).forEach((to, k) => {
      const step = (to - cuts[k]) / 32;
      for (let i = 0; i <= 32; i++) {
        const t = cuts[k] + i * step;
        const mass =
          (step / 3) * (i % 32 === 0 ? 1 : 2 + 2 * (i % 2)) * rateAfter(curve, cuts[k]) * weight(t);
        protection += (1 - recovery) * mass;
        premium += (t - start) * mass;
      }
    });
    premium += (end - start) * weight(end);
  }
  return protection / ((premium * 365) / 360);
}

function hazardsFor(quotes: { tenor: number; spread: number }[], recovery: number, rate: number) {
  const result = bootstrapHazards(quotes, recovery, flatCurve(rate), 20);
  if ("failsAt" in result) throw new Error(`Quote ${result.failsAt} was refused.`);
  return result.curve;
}

test("a bootstrapped curve reprices its quotes", () => {
  const piece = fc.tuple(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 3000 }));
  const pieces = fc.array(piece, { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(
      pieces,
      fc.nat(90),
      fc.integer({ min: -5, max: 15 }),
      (rows, recovered, percent) => {
        const [recovery, rate] = [recovered / 100, percent / 100];
        let end = 0;
        const curve = rows.map(([months, bp]) => ({ end: (end += months / 12), rate: bp / 1e4 }));
        const quotes = curve.map(({ end: tenor }) => ({
          tenor,
          spread: parSpread(curve, tenor, recovery, rate),
        }));
        const found = hazardsFor(quotes, recovery, rate);
        for (const { tenor, spread } of quotes) {
          expect(parSpread(found, tenor, recovery, rate) / spread).toBeCloseTo(1, 10);
        }
      },
    ),
    { seed: 4, numRuns: 60 },
  );
});

test("with no discounting the hazard is the spread over the loss, in Act/365", () => {
  const [{ rate }] = hazardsFor([{ tenor: 4.1, spread: 0.02 }], 0.4, 0);
  expect(rate).toBeCloseTo((0.02 * 365) / 360 / 0.6, 14);
});

test("a spread of 0 is a hazard of 0", () => {
  expect(hazardsFor([{ tenor: 1, spread: 0 }], 0.4, 0.03)).toEqual([{ end: 1, rate: 0 }]);
});

test("a quote that needs a negative hazard is named, with the lowest that would do", () => {
  const first = { tenor: 1, spread: 0.05 };
  const lowest = parSpread([...hazardsFor([first], 0.4, 0.03), { end: 2, rate: 0 }], 2, 0.4, 0.03);
  const result = bootstrapHazards([first, { tenor: 2, spread: 0.01 }], 0.4, flatCurve(0.03), 20);
  expect(result).toEqual({ failsAt: 1, bound: expect.closeTo(lowest, 12) });
});

test("a flat hazard of 3% gives the survival in Lehman's guide to exotic credit derivatives", () => {
  const curve = [{ end: 1, rate: 0.03 }];
  expect([1, 2].map((years) => discountFactor(curve, years).toFixed(4))).toEqual([
    "0.9704",
    "0.9418",
  ]);
});
