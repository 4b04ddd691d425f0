import { annuity, annuityIntegral, annuityProductIntegral } from "../../../src/engine/math/decay";
import { simpson } from "../simpson";

const YEARS = 10;
// On both sides of each switch between a series and a closed form, and in pairs that cancel.
const RATES = [0, 1e-14, 1e-7, 0.004, 0.0099, 0.0101, 0.05, 0.5].flatMap((rate) => [rate, -rate]);
const overTerm = (f: (s: number) => number) => simpson(f, [0, YEARS], 8000);

test.each(RATES)("the integrals at a rate of %p match quadrature", (rate) => {
  expect(annuity(rate, YEARS) / overTerm((s) => Math.exp(-rate * s))).toBeCloseTo(1, 12);
  expect(annuityIntegral(rate, YEARS) / overTerm((s) => annuity(rate, s))).toBeCloseTo(1, 12);
  for (const other of RATES) {
    const truth = overTerm((s) => annuity(rate, s) * annuity(other, s));
    expect(annuityProductIntegral(rate, other, YEARS) / truth).toBeCloseTo(1, 12);
  }
});
