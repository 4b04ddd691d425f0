import fc from "fast-check";
import { Cache } from "../../src/workers/cache";

test("what the cache holds never outweighs its bound, and is what was put in", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(3000), { minLength: 20, maxLength: 60 }), (lengths) => {
      const cache = new Cache<number[][]>(50_000);
      const tables = lengths.map((length) => [new Array(length).fill(0.5)]);
      tables.forEach((table, i) => cache.set(String(i), table));
      const inside = [...cache["young"], ...cache["old"]];
      const bytes = inside.reduce((sum, [, [row]]) => sum + 8 * row.length, 0);
      expect(bytes).toBeLessThanOrEqual(50_000);
      for (const [key, table] of inside) expect(table).toBe(tables[Number(key)]);
    }),
    { seed: 1 },
  );
});

test("an entry in use outlives any number of newer ones", () => {
  const cache = new Cache<number>(10_000);
  cache.set("used", 1);
  cache.set("unused", 2);
  for (let i = 0; i < 1000; i++) {
    cache.set(String(i), i);
    expect(cache.get("used")).toBe(1);
  }
  expect(cache.get("unused")).toBeUndefined();
});

test("a key or a value too large to keep pushes nothing out", () => {
  const cache = new Cache<string>(10_000);
  cache.set("small", "kept");
  cache.set("large", "x".repeat(10_000));
  cache.set("x".repeat(10_000), "large key");
  expect([cache.get("small"), cache.get("large")]).toEqual(["kept", undefined]);
  expect(cache.get("x".repeat(10_000))).toBeUndefined();
});
