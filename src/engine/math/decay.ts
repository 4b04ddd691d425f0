/** Integrals of exponential decay, which keep their digits as the rate tends to zero. */

/** ∫₀ᵗ e^(−rate·s) ds. */
export function annuity(rate: number, years: number): number {
  return rate === 0 || years === 0 ? years : -Math.expm1(-rate * years) / rate;
}

/** Below this rate times years, a series takes over from a closed form that cancels. */
const SLOW = 0.1;

/** 1/k!, as far as a series needs. */
const INVERSE_FACTORIALS = Float64Array.from({ length: 24 }, (_, k) => k).map((_, k, all) =>
  all.slice(1, k + 1).reduce((product, factor) => product / factor, 1),
);

/** ∫₀ᵗ annuity(rate, s) ds. */
export function annuityIntegral(rate: number, years: number): number {
  const x = rate * years;
  if (Math.abs(x) > SLOW) return (years - annuity(rate, years)) / rate;
  let sum = 0;
  for (let k = 2, power = 1, term = 1; Math.abs(term) > 1e-16; k++, power *= -x)
    sum += term = power * INVERSE_FACTORIALS[k];
  return years * years * sum;
}

/** ∫₀ᵗ annuity(first, s)·annuity(second, s) ds. */
export function annuityProductIntegral(first: number, second: number, years: number): number {
  const x = first * years;
  const y = second * years;
  if (Math.abs(x + y) > SLOW) {
    const ends = annuity(first, years) * annuity(second, years);
    const sum = annuityIntegral(first, years) + annuityIntegral(second, years);
    return (sum - ends) / (first + second);
  }
  if (Math.abs(x * y) > SLOW * SLOW) {
    const singly = annuity(first, years) + annuity(second, years);
    return (years - singly + annuity(first + second, years)) / (first * second);
  }
  // The term of degree k has ((x + y)^(k+2) − x^(k+2) − y^(k+2))/xy, by a recurrence that divides by neither.
  const size = Math.abs(x) + Math.abs(y);
  let sum = 0;
  for (let k = 3, term = 2, xs = 1, ys = 1, bound = 1; bound * INVERSE_FACTORIALS[k] > 1e-17; k++) {
    sum += term * INVERSE_FACTORIALS[k];
    xs *= -x;
    ys *= -y;
    term = xs + ys - (x + y) * term;
    bound *= size;
  }
  return years * years * years * sum;
}
