import { greeks } from "../../../../src/engine/analytics/greeks";
import { surface } from "../../../../src/engine/analytics/surface";
import { AGREEMENTS } from "../../../../src/engine/collateral/agreement";
import { price, run } from "../../../../src/engine/methods/price";
import { holdsEarlyExercise } from "../../../../src/engine/products/american/exercise";
import { EuropeanPut } from "../../../../src/engine/products/american/unit-put";
import { valueToday } from "../../../../src/engine/products/value";
import { draws, measured, priced, problemOf, unaided } from "./support";

const sample = (count, draw) => Array.from({ length: count }, () => draw());
const valueOf = (inputs) => valueToday(problemOf({ ...inputs, quantity: 1 }));
const european = (inputs) => ({ ...inputs, type: inputs.type.replace("american ", "") });
const curve = (...rates) => rates.map((rate, i) => ({ end: i + 1, rate }));

const pieces = (...pairs) => pairs.map(([end, rate]) => ({ end, rate }));

describe("an American value", () => {
  test("is at least its European twin's, and its payoff", () => {
    for (const inputs of sample(40, draws(11).american)) {
      const payoff = (inputs.type.endsWith("put") ? -1 : 1) * (inputs.S - inputs.K);
      const least = Math.max(valueOf(european(inputs)), payoff);
      expect(valueOf(inputs)).toBeGreaterThanOrEqual(least - 1e-12 * inputs.K);
    }
  });

  // From validate/peers/american.py. The last two have two boundaries.
  test.each([
    [{ type: "american put", S: 100, K: 130, T: 2, sigma: 0.25, r: 0.03, dividend: 0 }, 31.9073698],
    [
      { type: "american call", S: 100, K: 80, T: 10, sigma: 0.6, r: 0.02, dividend: 0.07 },
      46.5451835,
    ],
    [{ type: "american call", S: 100, K: 95, T: 1, sigma: 0.1, r: -0.02, dividend: 0 }, 6.0450503],
    [
      { type: "american put", S: 100, K: 110, T: 3, sigma: 0.1, r: -0.01, dividend: -0.03 },
      11.1159561,
    ],
    [
      { type: "american put", S: 100, K: 120, T: 8, sigma: 0.15, r: -0.01, dividend: -0.02 },
      27.9526337,
    ],
  ])("is QuantLib's for %j", (inputs, expected) => {
    expect(Math.abs(valueOf(inputs) - expected)).toBeLessThan(1e-6 * inputs.K);
  });

  test("tends to the perpetual put's", () => {
    const power = (2 * 0.08) / 0.2 ** 2;
    const boundary = (105 * power) / (1 + power);
    const perpetual = (105 - boundary) * (100 / boundary) ** -power;
    expect(valueOf({ T: 100, sigma: 0.2, r: 0.08 })).toBeCloseTo(perpetual, 4);
  });

  test("depends on σ and the rates only through what they accrue together", () => {
    const uneven = {
      sigma: curve(0.25 * Math.sqrt(1.5), 0.25 * Math.sqrt(0.5)),
      r: curve(0.075, 0.025),
    };
    expect(valueOf(uneven)).toBeCloseTo(12.86184121, 4);
  });
});

test("the grid's own European put is the engine's", () => {
  const european = new EuropeanPut({ rate: 0.1, yield: 0.04, variance: 0.125 });
  for (const S of [5, 60, 99, 100, 130, 400]) {
    const { value, excess } = european.at(Math.log(S / 105));
    expect(105 * value).toBeCloseTo(valueOf({ type: "put", S, dividend: 0.02 }), 11);
    expect(value + excess).toBeCloseTo(1 - S / 105, 14);
  }
});

test.each([{}, { lambdaC: 3 }, { lambdaC: curve(0.02, 0.06) }])(
  "V has the same digits alone and beside its adjustments, with %j",
  (inputs) => expect(priced(inputs).figures.value).toBe(valueToday(problemOf(inputs))),
);

test("early exercise is judged over the whole curve", () => {
  const isEarly = (type, r, dividend = 0) => holdsEarlyExercise(problemOf({ type, r, dividend }));
  expect(isEarly("american put", curve(0.01, -0.02))).toBe(false);
  expect(isEarly("american put", curve(0.03, -0.02))).toBe(true);
  expect(isEarly("american put", curve(-0.05, 0.001))).toBe(true);
  expect(isEarly("american call", curve(-0.01, 0.03))).toBe(false);
  expect(isEarly("american call", -0.01)).toBe(true);
  expect(isEarly("american put", -0.01, -0.02)).toBe(true);
});

test("with negative rates a put is exercised between two boundaries, until they meet", () => {
  const problem = problemOf({ K: 100, T: 8, sigma: 0.15, r: -0.01, dividend: -0.02 });
  const request = { figure: "cva", spotIntervals: 4, timeIntervals: 4 } as const;
  const { exercised } = run(surface(problem, { method: "fd", tolerance: 1e-3 }, request));
  // Exercise earns nothing below K·r/q.
  expect(exercised![0]!.low).toBeGreaterThan(50);
  expect(exercised![0]!.high).toBeLessThan(100);
  expect(exercised![3]).toBeUndefined();
});

test("the greeks of a right that is never used are the European ones", () => {
  const [american, plain] = ["american put", "put"].map((type) =>
    run(greeks(problemOf({ type, r: 0 }), { method: "auto" })),
  );
  expect(american).toEqual(plain);
});

test("the two close-outs meet as the hazards vanish", () => {
  const { european: set, american } = draws(12);
  for (const inputs of [...sample(6, set), ...sample(3, american)]) {
    const gaps = [0.01, 1e-4].map((exposed) => {
      const credit = {
        ...inputs,
        lambdaC: exposed / inputs.T,
        lambdaB: exposed / inputs.T / 2,
        csa: "none",
        terms: {},
      };
      const [risky, riskFree] = ["risky", "risk-free"].map((closeOut) =>
        priced({ ...credit, closeOut }),
      );
      return measured(credit, risky, riskFree).error;
    });
    expect(gaps[0]).toBeLessThan(0.03);
    expect(gaps[1]).toBeLessThan(5e-4);
  }
});

describe("the error that fd gives itself covers", () => {
  test("its distance from heat, on linear problems", () => {
    for (const inputs of sample(25, draws(13).european)) {
      const truth = priced(inputs, { method: "heat", tolerance: 1e-8 });
      expect(measured(inputs, unaided(inputs), truth).ratio).toBeLessThanOrEqual(1);
    }
  });

  const digital = { type: "digital put", K: 96, quantity: -1, csa: "two-way", sX: 0.018 };
  test.each([
    ["plateau", { T: 12.56, sigma: 0.064, r: 0.0353, terms: { issuerThreshold: 0.99424 } }],
    [
      "trough",
      {
        K: 93.94,
        T: 1.0945,
        sigma: pieces([0.38366, 0.11125], [0.90872, 0.05945], [2, 0.06067]),
        lambdaC: 0.084,
        lambdaB: 0.01375,
        r: 0.0068,
        dividend: 0.08884,
        terms: {
          issuerThreshold: 0.30593,
          counterpartyThreshold: 0.37245,
          independentAmount: -0.07291,
        },
        more: [{ type: "put", K: 92.66, T: 0.8467, quantity: 0.651 }],
      },
    ],
  ])("the kink in time where a %s of V reaches a threshold", (_, changes) => {
    for (const shift of [0, 0.001, 0.002, 0.003]) {
      const { issuerThreshold } = changes.terms;
      const terms = { ...changes.terms, issuerThreshold: issuerThreshold * (1 - shift) };
      const inputs = { ...digital, ...changes, terms };
      const truth = priced(inputs, { method: "heat", tolerance: 1e-8 });
      expect(measured(inputs, unaided(inputs), truth).ratio).toBeLessThanOrEqual(1);
    }
  });

  test("its distance from the closed form of the risky close-out", () => {
    const { flat } = draws(14);
    const steep = { type: "call", T: 9, sigma: 1, lambdaC: 2 };
    for (const trade of [...sample(10, () => flat(["call", "put", "digital call"])), steep]) {
      const inputs = { ...trade, closeOut: "risky" };
      const [claim, truth] = ["fd", "closed"].map((method) => priced(inputs, { method }));
      expect(measured(inputs, claim, truth).ratio).toBeLessThanOrEqual(1);
    }
  });

  test("its distance from a far finer grid, where a fall in the rate moves the boundary quickly", () => {
    const inputs = {
      K: 112.23,
      T: 0.031942,
      sigma: pieces([0.0043, 0.3168], [0.02803, 0.2965], [0.06388, 0.3136]),
      r: pieces([0.007701, -0.01513], [0.01591, -0.005348], [0.06388, 0.04711]),
      dividend: -0.025841,
      lambdaC: pieces([0.007843, 0.05183], [0.02737, 0.02208], [0.06388, 0.1914]),
      lambdaB: 0.01719,
      hedge: "single-bond",
      closeOut: "risky",
    };
    const [claim, truth] = [undefined, 2e-5].map((tolerance) =>
      priced(inputs, { method: "fd", tolerance }),
    );
    expect(measured(inputs, claim, truth).ratio).toBeLessThanOrEqual(1);
  });

  test("its distance from finer grids, for American options", () => {
    const opening = { K: 110, T: 3, sigma: 0.2, dividend: -0.02, r: curve(0.01, 0.01, -0.03) };
    for (const inputs of [...sample(4, draws(15).american), opening]) {
      const [claim, truth] = [1e-3, 5e-5].map((tolerance) =>
        priced(inputs, { method: "fd", tolerance }),
      );
      expect(measured(inputs, claim, truth).ratio).toBeLessThanOrEqual(1);
    }
  });
});

test.each([
  ["initial margin", { collateral: { ...AGREEMENTS["two-way"], initialMargin: { threshold: 0 } } }],
  ["capital", { capital: { cost: 0.1 } }],
  ["wrong-way", { wrongWay: { driver: 0, correlation: 0.5, jump: 0 } }],
])("%s is refused beside either term", (conflict, terms) => {
  for (const inputs of [{}, { type: "call", closeOut: "risky" }])
    expect(() => run(price({ ...problemOf(inputs), ...terms }, { method: "auto" }))).toThrow(
      conflict,
    );
});
