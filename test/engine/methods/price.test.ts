import { optionSpec } from "../../../src/cells/values/options";
import { chooseMethod, Refusal } from "../../../src/engine";
import { nettingSetCases, PAPER, tradeProblem } from "../../reference/problems";
import { priceBy } from "../support";

function reasonOf(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof Refusal) return error.reason;
    throw error;
  }
  return undefined;
}

const paper = (change = {}) => tradeProblem({ ...PAPER, ...change });

describe("auto", () => {
  test.each([
    [{}, "closed"],
    [{ type: "forward", csa: "two-way", sX: 0.01 }, "closed"],
    [{ csa: "two-way", alpha: 0.5 }, "closed"],
    [{ type: "forward" }, "heat"],
    [{ csa: "two-way", thresholdC: 1 }, "heat"],
    [{ csa: "two-way", independentAmount: 1 }, "heat"],
    [{ csa: "delayed", frequency: "monthly", balance: 1 }, "heat"],
    [{ csa: "delayed", mta: 0.1 }, "qmc"],
  ])("for %j it takes %s", (change, method) => {
    expect(chooseMethod(paper(change), { method: "auto" })).toBe(method);
  });

  test("it ignores the grids and rules of named methods", () => {
    const forward = paper({ type: "forward" });
    expect(priceBy("auto", forward, { dx: 1, ds: 1, paths: 16 })).toEqual(priceBy("heat", forward));
  });
});

describe("a refusal", () => {
  test("names the methods that can price the problem", () => {
    expect(reasonOf(() => priceBy("closed", paper({ type: "forward" })))).toMatchObject({
      obstacle: "nonlinear source",
      alternatives: ["heat", "fourier", "fd", "mc", "qmc"],
    });
    expect(reasonOf(() => priceBy("fd", nettingSetCases[2].problem))).toMatchObject({
      obstacle: "several underlyings",
      alternatives: ["mc", "qmc"],
    });
  });

  test.each(["closed", "heat", "fd"])("by %s says what tolerance was reached", (method) => {
    const reason = reasonOf(() => priceBy(method, paper(), { tolerance: 1e-16 }));
    expect(reason).toMatchObject({ kind: "tolerance", method, wanted: 1e-16 });
    expect(reason.reached).toBeLessThan(1e-9);
  });

  test.each([
    ["fd", { dx: 1e-9 }, "limit"],
    ["fd", { dt: 1e-9 }, "limit"],
    ["heat", { ds: 1e-9 }, "limit"],
    ["heat", { dy: 1e-12 }, "limit"],
    ["fd", { dx: 0.1, xMax: 2 }, "setting"],
    ["fd", { dx: 8, xMin: -5, xMax: 5 }, "setting"],
  ])("meets %s with %j", (method, settings, kind) => {
    expect(reasonOf(() => priceBy(method, paper(), settings))).toMatchObject({ kind });
  });
});

test("the reference page's defaults are those that the methods take", () => {
  const defaultsOf = (...keys) =>
    Object.fromEntries(keys.map((key) => [key, optionSpec(key).default]));
  expect(priceBy("mc", paper(), defaultsOf("paths", "seed"))).toEqual(priceBy("mc", paper()));
});
