/** Problems for the finite-difference method, given or random. validate/american.js shares them. */
import { ADJUSTMENTS, errorScale, figuresOf } from "../../../../src/engine/adjustments/adjustments";
import { AGREEMENTS } from "../../../../src/engine/collateral/agreement";
import { flatCurve } from "../../../../src/engine/market/curve";
import { marketOf, plainAsset } from "../../../../src/engine/market/market";
import { equationOf } from "../../../../src/engine/methods/equation/equation";
import { solve } from "../../../../src/engine/methods/equation/solver";
import { fittedSolver } from "../../../../src/engine/methods/pde/solver";
import { price, run } from "../../../../src/engine/methods/price";
import { PAYOFFS } from "../../../../src/engine/products/claim";

const curveOf = (given) => (Array.isArray(given) ? given : flatCurve(given));

/** One asset. Any rate, volatility or hazard may be a curve, and `more` holds further trades. */
export function problemOf(inputs): any {
  const { S = 100, sigma = 0.25, r = 0.05, dividend = 0, lambdaC = 0.05, lambdaB = 0.02 } = inputs;
  const tradeOf = ({ type = "american put", K = 105, T = 2, quantity = 10 }) => ({
    kind: "price",
    payoff: type.replace("american ", ""),
    american: type.startsWith("american"),
    strike: K,
    maturity: T,
    quantity,
    underlying: { currency: 0, asset: 0 },
    currency: 0,
  });
  const asset = { ...plainAsset(S, 0, dividend), sigma: curveOf(sigma) };
  return {
    trades: [inputs, ...(inputs.more ?? [])].map(tradeOf),
    market: marketOf([{ currency: 0, forwards: curveOf(r) }], [asset], [[1]]),
    counterparty: { hazard: curveOf(lambdaC), recovery: 0.4 },
    issuer: { hazard: curveOf(lambdaB), recovery: 0.4 },
    collateral: { ...AGREEMENTS[inputs.csa ?? "none"], ...inputs.terms },
    collateralSpread: inputs.sX ?? 0,
    hedge: inputs.hedge ?? "no-shortfall",
    closeOut: inputs.closeOut,
  };
}

export const priced = (inputs, settings = {}) =>
  run(price(problemOf(inputs), { method: "auto", ...settings }));

/** A linear problem, with the errors that a nonlinear one would be given. */
export function unaided(inputs) {
  const solver = fittedSolver({ method: "fd" }, 1e-5, true);
  const [{ values, errors }] = run(solve(solver, [equationOf(problemOf(inputs))]));
  return { figures: figuresOf(0, values), errors: figuresOf(0, errors) };
}

/** The largest true error over the one that was claimed, and the summed true error over the scale. */
export function measured(inputs, claim, truth) {
  const gap = (name) => Math.abs(claim.figures[name] - truth.figures[name]);
  const ratios = [...ADJUSTMENTS, "total"].map(
    (name) => gap(name) && gap(name) / claim.errors[name],
  );
  const distance = ADJUSTMENTS.reduce((sum, name) => sum + gap(name), 0);
  return {
    ratio: Math.max(...ratios),
    error: distance / errorScale(problemOf(inputs), truth.figures),
  };
}

/** Seeded draws of inputs: a week to 20 years, σ from 5% to 100%, and rates and yields from −3% to 10%. */
export function draws(seed) {
  let state = seed;
  const between = (low, high) =>
    low + ((high - low) * (state = (state * 48271) % 2147483647)) / 2147483647;
  const logBetween = (low, high) => Math.exp(between(Math.log(low), Math.log(high)));
  const oneOf = (...choices) => choices[Math.floor(between(0, choices.length))];

  function flat(types = ["american put", "american call"]) {
    const [T, sigma] = [logBetween(0.02, 20), logBetween(0.05, 1)];
    const deviation = Math.min(sigma * Math.sqrt(T), 1);
    const K = 100 * Math.exp(between(-2, 2) * deviation);
    const [r, dividend] = [between(-0.03, 0.1), oneOf(0, between(-0.03, 0.1), between(-0.03, 0.1))];
    return { type: oneOf(...types), S: 100, K, T, sigma, r, dividend, quantity: oneOf(1, -1) };
  }

  /** The same with credit and collateral, and at times with curves. */
  function full(types?) {
    const trade = flat(types);
    const size = trade.type.startsWith("digital")
      ? 1
      : 100 * Math.min(trade.sigma * Math.sqrt(trade.T), 1);
    const curve = (draw) =>
      [between(0.05, 0.4), between(0.4, 0.95), 2].map((share) => ({
        end: share * trade.T,
        rate: draw(),
      }));
    const atTimes = (level, draw) => (between(0, 1) < 0.3 ? curve(draw) : level);
    const hazard = () => logBetween(0.002, 0.5);
    const csa = oneOf("none", "two-way");
    const terms = {
      counterpartyThreshold: between(0, 1) * size,
      issuerThreshold: between(0, 1) * size,
      independentAmount: oneOf(0, between(-0.3, 0.3) * size),
    };
    return {
      ...trade,
      r: atTimes(trade.r, () => between(-0.03, 0.1)),
      sigma: atTimes(trade.sigma, () => trade.sigma * between(0.6, 1.4)),
      lambdaC: atTimes(hazard(), hazard),
      lambdaB: logBetween(0.002, 0.1),
      sX: between(-0.01, 0.02),
      hedge: oneOf("no-shortfall", "perfect", "single-bond"),
      csa,
      terms: csa === "none" ? {} : terms,
    };
  }

  /** One to four European trades. */
  function european() {
    const first = full(PAYOFFS);
    const more = Array.from({ length: oneOf(0, 0, 1, 3) }, () => ({
      type: oneOf(...PAYOFFS),
      K: first.K * between(0.8, 1.25),
      T: first.T * between(0.1, 1),
      quantity: between(-2, 2),
    }));
    return { ...first, more };
  }

  return { flat, american: () => ({ ...full(), closeOut: oneOf("risk-free", "risky") }), european };
}
