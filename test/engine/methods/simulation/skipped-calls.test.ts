import {
  AGREEMENTS,
  amountCalled,
  leftAfterCall,
} from "../../../../src/engine/collateral/agreement";
import { normalQuantile } from "../../../../src/engine/math/normal-quantile";
import { fillWords, wordToUniform } from "../../../../src/engine/math/random";
import { run } from "../../../../src/engine/methods/price";
import { pricingOf, simulate } from "../../../../src/engine/methods/simulation/estimate";
import { planBumps } from "../../../../src/engine/methods/simulation/plan";
import { excessAfter } from "../../../../src/engine/methods/simulation/skipped-calls";
import { swapTrade } from "../../../../src/engine/products/trade";
import { resolve } from "../../../../src/engine/released/resolve";
import { curveOf, DELAY, market, problemOf, rates, swap } from "../../rates";
import { bookOf, manyTrades, MARKET } from "./support";

test.each([
  ["no threshold", { minimumTransfer: 1.5 }, 0],
  ["a threshold nearby", { minimumTransfer: 1.5, counterpartyThreshold: 4 }, 3],
  ["a threshold far below", { minimumTransfer: 1.5, counterpartyThreshold: 4, alpha: 0.5 }, 500],
  ["a minimum that is seldom met", { minimumTransfer: 40 }, 0],
])(
  "with %s, the calls that are remembered leave the excess that all of them do",
  (_, own, start) => {
    const terms = { ...AGREEMENTS.delayed, ...own };
    const [calls, paths] = [64, 12_000];
    const words = new Int32Array(calls);
    let differences = 0;
    for (let path = 0; path < paths; path++) {
      fillWords(1, path, 0, calls, words);
      const walk = new Float64Array(calls + 1);
      words.forEach((word, k) => (walk[k + 1] = walk[k] + normalQuantile(wordToUniform(word))));
      const values = walk.map((step) => start + step - walk[calls]).reverse();
      let account = amountCalled(terms, start) + 0.7;
      for (const called of values.slice(1).map((value) => amountCalled(terms, value)))
        account = called + leftAfterCall(terms, account - called);
      const end = values[calls];
      const excess = excessAfter(terms, 0.7, start, end, 1, calls, walk, 0);
      differences += excess ** 2 - (account - amountCalled(terms, end)) ** 2;
    }
    expect(Math.abs(differences / paths)).toBeLessThan(0.01 * terms.minimumTransfer ** 2);
  },
);

const SWAP = problemOf(
  [swapTrade(swap({ end: 2, floating: 3 }), 1e6)],
  market([curveOf(0.02, 0.035)], [rates(0, 0.01, 0.03)]),
  { ...DELAY, minimumTransfer: 2000, counterpartyThreshold: 3000 },
);
const options = (count, mta) =>
  resolve(bookOf(manyTrades(count, [MARKET[0]]), { csa: "delayed", mta }));

/** With a `stride`, the simulation cannot choose another. */
function priceWith(problem, stride?) {
  const plan = planBumps([problem], "qmc", {});
  if (stride) Object.defineProperty(plan, "stride", { get: () => stride, set: () => {} });
  return { ...pricingOf(run(simulate(plan, { paths: 8192 })), 0), stride: plan.stride };
}

test.each([
  ["a swap", SWAP],
  [
    "a swap whose minimum is never met",
    { ...SWAP, collateral: { ...SWAP.collateral, minimumTransfer: 1e6 } },
  ],
  ["a book of options", options(60, 8)],
])("%s has the price that it has when it is valued at every call", (_, problem) => {
  const [bridged, exact] = [priceWith(problem), priceWith(problem, 1)];
  expect(bridged.stride).toBeGreaterThan(1);
  for (const name of ["cva", "dva"]) {
    const error = Math.hypot(bridged.errors[name], exact.errors[name]);
    expect(Math.abs(bridged.figures[name] - exact.figures[name])).toBeLessThan(3 * error);
  }
});

test.each([
  ["a few options", options(6, 1)],
  ["a minimum of many days' moves", options(60, 200)],
])("%s are valued at every call", (_, problem) => {
  const plan = planBumps([problem], "qmc", {});
  run(simulate(plan, { paths: 16 }));
  expect(plan.stride).toBe(1);
});
