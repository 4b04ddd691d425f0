/** Integrals of exponential decay, which keep their digits as the rate tends to zero. */

/** ∫₀ᵗ e^(−rate·s) ds. */
export function annuity(rate: number, years: number): number {
  return rate === 0 ? years : -Math.expm1(-rate * years) / rate;
}

/** Below this rate times years, a series takes over from a closed form that cancels. */
const SLOW = 0.1;

/** ∫₀ᵗ annuity(rate, s) ds. */
export function annuityIntegral(rate: number, years: number): number {
  const x = rate * years;
  if (Math.abs(x) > SLOW) return (years - annuity(rate, years)) / rate;
  let sum = 0;
  for (let k = 3, term = 0.5; Math.abs(term) > 1e-17; term *= -x / k++) sum += term;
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
  let sum = 0;
  for (let m = 2, outer = 1; Math.abs(outer) > 1e-16; outer *= -x / m++) {
    for (let n = 2, term = outer; Math.abs(term) > 1e-16; term *= -y / n++)
      sum += term / (m + n - 1);
  }
  return years * years * years * sum;
}
