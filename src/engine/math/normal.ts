/**
 * The standard normal distribution. Every solver spends most of its time here, so the lower tail is
 * a table of Taylor polynomials, built at load, that needs no exponential. It is good to about 1e-14
 * of its own value.
 */

const DENSITY_AT_ZERO = 1 / Math.sqrt(2 * Math.PI);
const TABLE_END = 9;
const CELLS_PER_UNIT = 64;
const TERMS = 8;

export function normalDensity(x: number): number {
  return DENSITY_AT_ZERO * Math.exp(-0.5 * x * x);
}

/** Φ(−x) by Laplace's continued fraction, which converges faster the larger x is. */
function tailByFraction(x: number): number {
  let fraction = x;
  for (let k = Math.ceil(8 + 500 / (x * x)); k > 0; k--) fraction = x + k / fraction;
  return normalDensity(x) / fraction;
}

/** Φ(−x) by its series of positive terms, which cancels against ½ unless x is small. */
function tailBySeries(x: number): number {
  let sum = 0;
  for (let k = 1, term = x; term > 1e-18; k += 2, term *= (x * x) / k) sum += term;
  return 0.5 - normalDensity(x) * sum;
}

function buildTable(): Float64Array {
  const table = new Float64Array((TABLE_END * CELLS_PER_UNIT + 1) * TERMS);
  for (let at = 0; at < table.length; at += TERMS) {
    const x = at / TERMS / CELLS_PER_UNIT;
    table[at] = x < 1.25 ? tailBySeries(x) : tailByFraction(x);
    // The density solves φ′ = −xφ, which gives its Taylor coefficients by recurrence.
    let previous = 0;
    let current = normalDensity(x);
    for (let k = 1; k < TERMS; k++) {
      table[at + k] = -current / k;
      [previous, current] = [current, -(x * current + previous) / k];
    }
  }
  return table;
}

const TABLE = buildTable();

function lowerTail(x: number): number {
  if (!(x < TABLE_END)) return x > 38.5 ? 0 : tailByFraction(x);
  const cell = (x * CELLS_PER_UNIT + 0.5) | 0;
  const h = x - cell / CELLS_PER_UNIT;
  const at = cell * TERMS;
  const h2 = h * h;
  const low = TABLE[at + 1] * h + h2 * (TABLE[at + 2] + TABLE[at + 3] * h);
  const high = TABLE[at + 4] + TABLE[at + 5] * h + h2 * (TABLE[at + 6] + TABLE[at + 7] * h);
  return TABLE[at] + (low + h2 * h2 * high);
}

export function normalCdf(x: number): number {
  if (x < 0) return lowerTail(-x);
  return x > 8.3 ? 1 : 1 - lowerTail(x);
}

/** Φ(to) − Φ(from), taken from the nearer tail so that it does not cancel. */
export function normalMass(from: number, to: number): number {
  if (from === -Infinity) return normalCdf(to);
  if (to === Infinity) return normalCdf(-from);
  return from > 0 ? normalCdf(-from) - normalCdf(-to) : normalCdf(to) - normalCdf(from);
}
