import fc from "fast-check";
import { formatAmount, formatInColumn, type Amount } from "../../src/taskpane/format";

test.each<[Amount, string]>([
  [{ value: -881.531, error: 0.27, noise: "standard" }, "−881.5 ± 0.3"],
  [{ value: -36022.5, error: 96, noise: "standard" }, "−36,000 ± 100"],
  [{ value: -0.0751812, error: 8.8e-6, noise: "standard" }, "−0.075181 ± 0.000009"],
  [{ value: 2.345e-6, error: 2e-8, noise: "standard" }, "2.35e−6 ± 2e−8"],
  [{ value: -3, error: 30, noise: "standard" }, "0 ± 30"],
  [{ value: 9.996, error: 0.02, noise: "standard" }, "10.00 ± 0.02"],
  [{ value: 0, error: 0, noise: "standard" }, "0"],
  [{ value: 24144, error: 190, noise: "rough" }, "≈ 24,100"],
  [{ value: -0.0751694, error: 1.2e-6 }, "−0.075169"],
  [{ value: -0.05369330656, error: 3e-15 }, "−0.0536933"],
])("%j is shown as %s", (amount, text) => expect(formatAmount(amount)).toBe(text));

test("a column has its own decimals, unless the error supports fewer", () => {
  expect(formatInColumn({ value: -12.3456, error: 1e-9 }, 2)).toBe("−12.35");
  expect(formatInColumn({ value: -12.3456, error: 0.4 }, 2)).toBe("−12.3");
});

test("a simulated figure ends at the first digit of its ±, which never understates", () => {
  const sized = (low, high) =>
    fc.integer({ min: 1000 * low, max: 1000 * high }).map((x) => 10 ** (x / 1000));
  fc.assert(
    fc.property(sized(-9, 11), sized(-6, 1), (value, share) => {
      const error = share * value;
      const [shown, noise] = formatAmount({ value, error, noise: "standard" })
        .split(" ± ")
        .map((text) => Number(text.replaceAll("−", "-").replaceAll(",", "")));
      const unit = 10 ** Number(noise.toExponential().split("e")[1]);
      expect(shown / unit).toBeCloseTo(Math.round(value / unit), 6);
      expect(noise / error).toBeGreaterThan(1 - 1e-6);
      expect(noise / error).toBeLessThanOrEqual(2);
    }),
    { seed: 1, numRuns: 500 },
  );
});
