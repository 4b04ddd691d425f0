import { ConditionalNormal } from "../../../src/engine/math/conditional-normal";

/** A variable is its loadings on independent normals, so a covariance is a dot product. */
const dot = (a: ArrayLike<number>, b: ArrayLike<number>) =>
  Array.from(a).reduce((sum, x, i) => sum + x * b[i], 0);
const covariances = (rows: number[][]) =>
  Float64Array.from(rows.flatMap((a) => rows.map((b) => dot(a, b))));

const SIZE = 9;
const unit = (i: number) => Array.from({ length: SIZE }, (_, j) => Number(i === j));
const mixed = (seed: number) => unit(0).map((_, j) => (j < 6 ? Math.sin(seed * (j + 1) ** 2) : 0));
const scaled = (row: number[], by: number) => row.map((x) => x * by);
const [A, B, C, D, E, F] = [1, 2, 3, 4, 5, 6].map(mixed);

// One instance serves every case, as it serves every date of a simulation.
const law = new ConditionalNormal();

test.each([
  ["nothing given", undefined, [D, E, F], [true, true, true]],
  ["three given", [A, B, C], [D, E, F], [true, true, true]],
  ["sizes far apart", [scaled(A, 1e-8), B, C], [D, scaled(E, 1e6), F], [true, true, true]],
  [
    "given ones that repeat or are 0",
    [A, scaled(A, 2), scaled(A, 0)],
    [D, E, F],
    [true, true, true],
  ],
  ["ones that add nothing", [A, B, C], [scaled(B, -3), E, scaled(E, 2)], [false, true, false]],
  ["one that is 0", [A, B], [scaled(D, 0), E], [false, true]],
])("with %s, the draws have the covariances asked for", (_, given, own, uses) => {
  law.factorise(own.length, covariances(own), given && covariances(given), (i, j) =>
    dot(own[i], given![j]),
  );
  const earlier = given?.map((row) => Float64Array.from(row));
  const normals = [6, 7, 8].map((i) => Float64Array.from(unit(i)));
  const drawn = own.map((_, i) => {
    const results = new Float64Array(SIZE);
    law.fill(i, earlier, normals, SIZE, results);
    expect(law.onNormals(i)).toEqual([...results.subarray(6, 7 + i)]);
    return results;
  });
  expect(own.map((_, i) => law.uses(i))).toEqual(uses);
  const [wanted, found] = [own, drawn].map((rows) => [...rows, ...(given ?? [])]);
  wanted.forEach((a, i) =>
    wanted.forEach((b, j) => {
      const miss = Math.abs(dot(found[i], found[j]) - dot(a, b));
      expect(miss).toBeLessThanOrEqual(1e-12 * Math.sqrt(dot(a, a) * dot(b, b)));
    }),
  );
});
