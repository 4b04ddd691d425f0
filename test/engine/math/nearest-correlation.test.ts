import fc from "fast-check";
import { semidefiniteFactor } from "../../../src/engine/math/cholesky";
import { nearbyCorrelation } from "../../../src/engine/math/nearest-correlation";

test("a rounded matrix of low rank is mended within its last digit", () => {
  const angles = fc.array(fc.integer({ min: 0, max: 6283 }), { minLength: 3, maxLength: 25 });
  const property = fc.property(angles, fc.constantFrom(100, 1e4, 1e6), (list, scale) => {
    const rounded = list.map((a) =>
      list.map((b) => Math.round(scale * Math.cos((a - b) / 1000)) / scale),
    );
    const mended = nearbyCorrelation(rounded, 0.5 / scale)!;
    expect(semidefiniteFactor(mended)).toHaveProperty("factor");
    const moves = mended.flatMap((row, i) => row.map((x, j) => Math.abs(x - rounded[i][j])));
    expect(Math.max(...moves)).toBeLessThanOrEqual(1 / scale);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("a matrix that rounding cannot explain is not mended", () => {
  // prettier-ignore
  expect(nearbyCorrelation([[1, 0.9, 0.5], [0.9, 1, 0.9], [0.5, 0.9, 1]], 0.005)).toBeUndefined();
});
