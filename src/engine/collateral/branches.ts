import { type Collateral, lowerTrigger, marginCallSlope, upperTrigger } from "./agreement";

/** A stretch of values v on which the collateral called is `slope`·v + `intercept`. */
export interface Branch {
  slope: number;
  intercept: number;
  /** The sign of v − c(v) at one value inside it. */
  sign: number;
}

/** Branch i lies between `levels[i − 1]` and `levels[i]`. */
export interface Branches {
  levels: number[];
  branches: Branch[];
}

export function floorOf(levels: number[], branch: number): number {
  return branch > 0 ? levels[branch - 1] : -Infinity;
}

export function ceilingOf(levels: number[], branch: number): number {
  return branch < levels.length ? levels[branch] : Infinity;
}

/** A value within branch i. With no levels at all, it is one that keeps clear of `trigger`. */
function valueInside(levels: number[], i: number, trigger: number): number {
  if (i > 0 && i < levels.length) return (levels[i - 1] + levels[i]) / 2;
  if (i < levels.length) return levels[0] - 1 - Math.abs(levels[0]);
  const below = i > 0 ? levels[i - 1] : trigger;
  return below + 1 + Math.abs(below);
}

function branchesBetween(terms: Collateral, levels: number[], margin: number): Branches {
  const branches: Branch[] = [];
  for (let i = 0; i <= levels.length; i++) {
    const inside = valueInside(levels, i, -terms.independentAmount);
    const slope = marginCallSlope(terms, inside);
    const trigger = inside > upperTrigger(terms) ? upperTrigger(terms) : lowerTrigger(terms);
    const intercept = slope === 0 ? 0 : -slope * trigger;
    branches.push({ slope, intercept, sign: Math.sign((1 - slope) * inside - intercept - margin) });
  }
  return { levels, branches };
}

/** The straight pieces of c(v). */
export function callBranches(terms: Collateral): Branches {
  const [lower, upper] = [lowerTrigger(terms), upperTrigger(terms)];
  const levels: number[] = [];
  if (lower === upper) {
    if (terms.alpha !== -terms.beta) levels.push(upper);
  } else {
    if (lower > -Infinity && terms.beta !== 0) levels.push(lower);
    if (upper < Infinity && terms.alpha !== 0) levels.push(upper);
  }
  return branchesBetween(terms, levels, 0);
}

/** The same, cut again wherever v − c(v) passes `margin`, so that each has one sign against it. */
export function exposureBranches(terms: Collateral, margin = 0): Branches {
  const { levels, branches } = callBranches(terms);
  const cuts: number[] = [];
  branches.forEach(({ slope, intercept }, i) => {
    const crossing = (intercept + margin) / (1 - slope);
    if (crossing > floorOf(levels, i) && crossing < ceilingOf(levels, i)) cuts.push(crossing);
    if (i < levels.length) cuts.push(levels[i]);
  });
  return branchesBetween(terms, cuts, margin);
}
