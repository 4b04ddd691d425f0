/**
 * The solution in frequency space: transform the source, multiply each frequency k by the propagator
 * e^(−k²t/2), and invert.
 *
 * The source grows with the spot and has no transform, so it is damped and then truncated. With
 * M = e^(σw − σ²t/2), the function g = f/(1 + M) is bounded. Since M moves the kernel's centre from 0
 * to σt, E[f] is the propagated g at 0 plus the same at σt. Those two points lie evenly about σt/2, so
 * from there only cosines count. Truncation makes the frequencies discrete.
 */
import { type Goal, Quadrature } from "../../math/quadrature";
import { zeros } from "../../math/vectors";
import { intervalAfter, TAIL, TODAY } from "../equation/book";
import type { Solver } from "../equation/solver";
import { spansFromToday } from "./heat";
import type { Propagator } from "./density";
import { quadratureSolver } from "./time-integral";

/** Adds the modes of each part, which are stored mode by mode. */
function sumModes(spectrum: number[], size: number): number[] {
  const sums = zeros(size);
  for (let at = 0; at < spectrum.length; at += size) {
    for (let i = 0; i < size; i++) sums[i] += spectrum[at + i];
  }
  return sums;
}

const fourierKernel: Propagator = (source, growth, goal, out) => {
  const { variance } = source;
  const size = goal.importance.length;
  const { low, high } = intervalAfter(TODAY, variance, growth);
  const centre = (low + high) / 2;
  const lowest = (2 * Math.PI) / (high - low);
  const modes = Math.ceil(TAIL / Math.sqrt(variance) / lowest) + 1;
  // The propagator and the inverse transform at both points, with ±k taken together.
  const factors = Array.from({ length: modes }, (_, mode) => {
    const k = mode * lowest;
    const both = ((mode === 0 ? 2 : 4) * Math.cos(k * centre)) / (high - low);
    return both * Math.exp((-k * k * variance) / 2);
  });
  const spectrumGoal: Goal = {
    importance: factors.flatMap(() => goal.importance),
    allowed: (spectrum) => goal.allowed(sumModes(spectrum, size)),
  };

  const transform = new Quadrature(spansFromToday(source, growth, 3), spectrumGoal);
  const parts = zeros(size);
  while (transform.next()) {
    const { x, sample } = transform;
    source.at(x, parts);
    const damping = 1 / (1 + Math.exp(growth * (x - centre)));
    const first = Math.cos(lowest * (x - centre));
    for (let mode = 0, cosine = 1, before = first; mode < modes; mode++) {
      const weight = damping * factors[mode] * cosine;
      for (let i = 0; i < size; i++) sample[mode * size + i] = weight * parts[i];
      const next = 2 * first * cosine - before;
      before = cosine;
      cosine = next;
    }
  }
  out.values = sumModes(transform.values, size);
  out.errors = sumModes(transform.errors, size);
};

export function fourierSolver(tolerance: number): Solver {
  return quadratureSolver("fourier", tolerance, fourierKernel);
}
