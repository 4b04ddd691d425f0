import { changesOf } from "../../../src/engine/math/regimes";

test("finds each change, rising or falling, and several between two points", () => {
  const changes = changesOf((x) => Math.floor(2.5 * Math.sin(x)), [0.1, 1.5, 3]);
  const rises = [Math.asin(0.4), Math.asin(0.8)];
  const truth = [...rises, Math.PI - rises[1], Math.PI - rises[0]];
  expect(changes).toEqual(truth.map((x) => expect.closeTo(x, 8)));
});

test("finds none where there is none, and one that is on a point once", () => {
  expect(changesOf(() => 3, [0, 1, 2])).toEqual([]);
  expect(changesOf((x) => Number(x >= 1), [0, 1, 2])).toEqual([1]);
});

test("follows only four changes between two points, and then goes on", () => {
  const changes = changesOf(
    (x) => (x <= 1 ? Math.floor(100 * x) : 100 + Number(x > 1.5)),
    [0, 1, 2],
  );
  expect(changes).toEqual([0.01, 0.02, 0.03, 0.04, 1.5].map((x) => expect.closeTo(x, 8)));
});
