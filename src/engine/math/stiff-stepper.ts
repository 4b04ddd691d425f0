/** A tridiagonal matrix. Row i has `lower[i]`, `diagonal[i]` and `upper[i]`. */
export interface Bands {
  lower: Float64Array;
  diagonal: Float64Array;
  upper: Float64Array;
}

export function emptyBands(size: number): Bands {
  const [lower, diagonal, upper] = [0, 1, 2].map(() => new Float64Array(size));
  return { lower, diagonal, upper };
}

export function multiply(
  { lower, diagonal, upper }: Bands,
  x: Float64Array,
  out: Float64Array,
): void {
  const last = x.length - 1;
  out[0] = diagonal[0] * x[0] + upper[0] * x[1];
  for (let i = 1; i < last; i++) {
    out[i] = lower[i] * x[i - 1] + diagonal[i] * x[i] + upper[i] * x[i + 1];
  }
  out[last] = lower[last] * x[last - 1] + diagonal[last] * x[last];
}

type Complex = [real: number, imaginary: number];

/**
 * An L-stable implicit Runge-Kutta method, diagonalised. With λ an eigenvalue of the inverse of its
 * matrix, a step is the real part of Σ (λM − ΔL)⁻¹ (λ Σᵢ qᵢ Mu + Δ Σᵢ qᵢ bᵢ). One pole stands for a
 * conjugate pair, so its q are doubled.
 */
export interface Scheme {
  /** Where in the step the load b is taken. */
  stages: number[];
  /** u at stage i is the same sum, with each pole's term times its `atStage[i]`. */
  poles: { eigenvalue: Complex; q: Complex[]; atStage: Complex[] }[];
}

/** Radau IIA, of order 5. */
export const RADAU: Scheme = {
  stages: [(4 - Math.sqrt(6)) / 10, (4 + Math.sqrt(6)) / 10, 1],
  poles: [
    {
      eigenvalue: [3.637834252744496, 0],
      q: [
        [4.178718591551905, 0],
        [0.32768282076106237, 0],
        [0.5233764454994495, 0],
      ],
      atStage: [
        [0.0944387624889752, 0],
        [0.2502131229653333, 0],
        [1, 0],
      ],
    },
    {
      eigenvalue: [2.6810828736277523, 3.0504301992474105],
      q: [
        [-4.178718591551905, -0.5028726349457868],
        [-0.32768282076106237, 2.571926949855605],
        [0.47662355450055044, -0.5960392048282249],
      ],
      atStage: [
        [-0.1412552950209542, 0.03002919410514742],
        [0.2041293522937999, -0.3829421127572619],
        [1, 0],
      ],
    },
  ],
};

/** Lobatto IIIC, of order 2. */
export const LOBATTO: Scheme = {
  stages: [0, 1],
  poles: [
    {
      eigenvalue: [1, 1],
      q: [
        [0, 1],
        [1, 0],
      ],
      atStage: [
        [0, -1],
        [1, 0],
      ],
    },
  ],
};

/** For each row, as complex pairs: the lower band over the pivot, 1/pivot, the upper over the pivot. */
const FACTOR_SIZE = 6;

/** Steps M u′ = L u + b(t), for tridiagonal M and L. It allocates nothing once built. */
export class StiffStepper {
  private readonly factors: Float64Array[];
  private readonly real: Float64Array;
  private readonly imaginary: Float64Array;
  private step = NaN;

  constructor(
    private readonly scheme: Scheme,
    private readonly mass: Bands,
    private readonly operator: Bands,
  ) {
    const size = mass.diagonal.length;
    this.factors = scheme.poles.map(() => new Float64Array(FACTOR_SIZE * size));
    this.real = new Float64Array(size);
    this.imaginary = new Float64Array(size);
  }

  /** Factors λM − ΔL for each pole. */
  setStep(step: number): void {
    if (step === this.step) return;
    this.step = step;
    const { mass, operator } = this;
    this.scheme.poles.forEach(({ eigenvalue: [re, im] }, pole) => {
      const factor = this.factors[pole];
      let aboveRe = 0;
      let aboveIm = 0;
      for (let i = 0, at = 0; at < factor.length; i++, at += FACTOR_SIZE) {
        const lowerRe = re * mass.lower[i] - step * operator.lower[i];
        const lowerIm = im * mass.lower[i];
        const upperRe = re * mass.upper[i] - step * operator.upper[i];
        const upperIm = im * mass.upper[i];
        const pivotRe =
          re * mass.diagonal[i] -
          step * operator.diagonal[i] -
          lowerRe * aboveRe +
          lowerIm * aboveIm;
        const pivotIm = im * mass.diagonal[i] - lowerRe * aboveIm - lowerIm * aboveRe;
        const norm = 1 / (pivotRe * pivotRe + pivotIm * pivotIm);
        const inverseRe = pivotRe * norm;
        const inverseIm = -pivotIm * norm;
        factor[at] = lowerRe * inverseRe - lowerIm * inverseIm;
        factor[at + 1] = lowerRe * inverseIm + lowerIm * inverseRe;
        factor[at + 2] = inverseRe;
        factor[at + 3] = inverseIm;
        factor[at + 4] = aboveRe = upperRe * inverseRe - upperIm * inverseIm;
        factor[at + 5] = aboveIm = upperRe * inverseIm + upperIm * inverseRe;
      }
    });
  }

  /**
   * From `weighted`, which is Mu, writes the next u. The load at stage i is `rate`·`loads[i]`.
   * `stages` takes u at each stage in turn.
   */
  advance(
    weighted: Float64Array,
    loads: Float64Array[],
    rate: number,
    next: Float64Array,
    stages?: Float64Array,
  ): void {
    const { real, imaginary } = this;
    const size = next.length;
    next.fill(0);
    stages?.fill(0);
    for (let pole = 0; pole < this.factors.length; pole++) {
      this.rightSide(pole, weighted, loads, rate);
      const factor = this.factors[pole];
      let re = 0;
      let im = 0;
      for (let i = 0, at = 0; i < size; i++, at += FACTOR_SIZE) {
        const ownRe = real[i] * factor[at + 2] - imaginary[i] * factor[at + 3];
        const ownIm = real[i] * factor[at + 3] + imaginary[i] * factor[at + 2];
        real[i] = ownRe - (factor[at] * re - factor[at + 1] * im);
        imaginary[i] = im = ownIm - (factor[at] * im + factor[at + 1] * re);
        re = real[i];
      }
      re = im = 0;
      for (let i = size - 1, at = i * FACTOR_SIZE; i >= 0; i--, at -= FACTOR_SIZE) {
        const nextRe = real[i] - (factor[at + 4] * re - factor[at + 5] * im);
        im = imaginary[i] - (factor[at + 4] * im + factor[at + 5] * re);
        re = nextRe;
        next[i] += re;
        real[i] = re;
        imaginary[i] = im;
      }
      if (!stages) continue;
      this.scheme.poles[pole].atStage.forEach(([a, b], stage) => {
        for (let i = 0; i < size; i++) stages[stage * size + i] += a * real[i] - b * imaginary[i];
      });
    }
  }

  private rightSide(
    pole: number,
    weighted: Float64Array,
    loads: Float64Array[],
    rate: number,
  ): void {
    const { real, imaginary } = this;
    const { eigenvalue, q } = this.scheme.poles[pole];
    let startRe = 0;
    let startIm = 0;
    for (const weight of q) {
      startRe += eigenvalue[0] * weight[0] - eigenvalue[1] * weight[1];
      startIm += eigenvalue[0] * weight[1] + eigenvalue[1] * weight[0];
    }
    for (let i = 0; i < real.length; i++) {
      real[i] = startRe * weighted[i];
      imaginary[i] = startIm * weighted[i];
    }
    for (let stage = 0; stage < loads.length; stage++) {
      const load = loads[stage];
      const re = this.step * rate * q[stage][0];
      const im = this.step * rate * q[stage][1];
      for (let i = 0; i < real.length; i++) {
        real[i] += re * load[i];
        imaginary[i] += im * load[i];
      }
    }
  }
}
