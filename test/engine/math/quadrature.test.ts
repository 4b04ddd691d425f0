import { Quadrature } from "../../../src/engine/math/quadrature";

function integrate(f, spans, allowed) {
  const quadrature = new Quadrature(spans, { importance: [1], allowed: () => allowed });
  let samples = 0;
  for (; quadrature.next(); samples++) quadrature.sample[0] = f(quadrature.x);
  return { value: quadrature.values[0], error: quadrature.errors[0], samples };
}

describe("adaptive quadrature", () => {
  test("its error covers the true one wherever a kink falls", () => {
    for (let kink = 0.0003; kink < 1; kink += 0.00731) {
      const { value, error } = integrate((x) => Math.abs(x - kink), [{ from: 0, to: 1 }], 1e-7);
      expect(Math.abs(value - (kink ** 2 + (1 - kink) ** 2) / 2)).toBeLessThanOrEqual(
        error + 1e-15,
      );
      expect(error).toBeLessThanOrEqual(1e-7);
    }
  });

  test("square roots at sharp ends cost few samples", () => {
    const span = { from: -1, to: 1, sharpStart: true, sharpEnd: true };
    const { value, samples } = integrate((x) => Math.sqrt(1 - x * x), [span], 1e-12);
    expect(value).toBeCloseTo(Math.PI / 2, 13);
    expect(samples).toBeLessThan(70);
  });

  test("a long sum of a smooth function takes a fraction of its terms", () => {
    let truth = 0;
    for (let k = 1; k <= 7000; k++) truth += Math.sqrt(k);
    const { value, error, samples } = integrate(
      Math.sqrt,
      [{ from: 1, to: 7000, discrete: true }],
      1e-4,
    );
    expect(Math.abs(value - truth)).toBeLessThanOrEqual(error);
    expect(samples).toBeLessThan(400);
  });

  test("brief spans take five points each, and more where the function bends", () => {
    const spans = Array.from({ length: 300 }, (_, i) => ({ from: i, to: i + 1, brief: true }));
    const smooth = integrate((x) => Math.exp(x / 100), spans, 1e-6);
    expect(smooth.value).toBeCloseTo(100 * Math.expm1(3), 9);
    expect(smooth.samples).toBe(1500);
    const kinked = integrate((x) => Math.abs(x - 77.3), spans, 1e-6);
    expect(Math.abs(kinked.value - (77.3 ** 2 + 222.7 ** 2) / 2)).toBeLessThan(kinked.error);
    expect(kinked.error).toBeLessThan(1e-6);
  });

  test("it stops, and says so in its error, when the goal is out of reach", () => {
    expect(integrate((x) => Math.sin(1e7 * x), [{ from: 0, to: 1 }], 1e-12).error).toBeGreaterThan(
      1e-3,
    );
  });
});
