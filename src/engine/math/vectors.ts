export function zeros(size: number): number[] {
  const values = new Array<number>(size);
  // One fraction makes the JavaScript engine store doubles from the first, with no later conversion.
  if (size > 0) values[0] = 0.5;
  for (let i = 0; i < size; i++) values[i] = 0;
  return values;
}

export function vectors(count: number, length: number): Float64Array[] {
  return Array.from({ length: count }, () => new Float64Array(length));
}

/** The sum of the first `size` products. */
export function dot(left: ArrayLike<number>, right: ArrayLike<number>, size = left.length): number {
  let sum = 0;
  for (let i = 0; i < size; i++) sum += left[i] * right[i];
  return sum;
}

/** Adds `multiple` × `source` to the first `size` entries of `target`. */
export function addMultiple(
  target: Float64Array,
  multiple: number,
  source: Float64Array,
  size: number,
): void {
  for (let i = 0; i < size; i++) target[i] += multiple * source[i];
}

/** Multiplies the first `size` entries of `target` by those of `factors`. */
export function multiplyEach(target: Float64Array, factors: Float64Array, size: number): void {
  for (let i = 0; i < size; i++) target[i] *= factors[i];
}

/** Sets `target` to `constant` + Σ multiples[k] × sources[k], several terms at a pass to spare loads and stores. */
export function combine(
  target: Float64Array,
  multiples: number[],
  sources: Float64Array[],
  size: number,
  constant = 0,
): void {
  let terms = multiples.length;
  while (terms > 0 && multiples[terms - 1] === 0) terms--;
  if (terms === 0) return void target.fill(constant, 0, size);
  let k = 2 - (terms % 2);
  start(
    target,
    constant,
    multiples[0],
    sources[0],
    k === 2 ? multiples[1] : 0,
    sources[k - 1],
    size,
  );
  for (; k + 4 <= terms; k += 4) {
    const [a, b, c, d] = [multiples[k], multiples[k + 1], multiples[k + 2], multiples[k + 3]];
    const [w, x, y, z] = [sources[k], sources[k + 1], sources[k + 2], sources[k + 3]];
    for (let i = 0; i < size; i++) target[i] += a * w[i] + b * x[i] + (c * y[i] + d * z[i]);
  }
  if (k === terms) return;
  const [a, b, x, y] = [multiples[k], multiples[k + 1], sources[k], sources[k + 1]];
  for (let i = 0; i < size; i++) target[i] += a * x[i] + b * y[i];
}

function start(
  target: Float64Array,
  constant: number,
  a: number,
  x: Float64Array,
  b: number,
  y: Float64Array,
  size: number,
): void {
  if (b === 0) for (let i = 0; i < size; i++) target[i] = constant + a * x[i];
  else for (let i = 0; i < size; i++) target[i] = constant + a * x[i] + b * y[i];
}
