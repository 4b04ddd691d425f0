/** Repairs a correlation matrix that rounding has left indefinite. */

/** Eigenvalues are raised to this, so that the result factors without trouble. */
const FLOOR = 1e-9;
const MOST_SWEEPS = 30;
const MOST_PROJECTIONS = 20;

/** The eigenvalues of a symmetric matrix, and its eigenvectors as rows, by Jacobi's rotations. */
function eigensystem(matrix: number[][]): { values: number[]; vectors: number[][] } {
  const a = matrix.map((row) => [...row]);
  const vectors = a.map((row, i) => row.map((_, j) => Number(i === j)));
  const rotate = (x: number[], y: number[], cos: number, sin: number): void => {
    for (let k = 0; k < x.length; k++) {
      const first = x[k];
      x[k] = cos * first - sin * y[k];
      y[k] = sin * first + cos * y[k];
    }
  };
  for (let sweep = 0, moved = true; moved && sweep < MOST_SWEEPS; sweep++) {
    moved = false;
    for (let p = 0; p < a.length; p++) {
      for (let q = p + 1; q < a.length; q++) {
        const [pp, qq, pq] = [a[p][p], a[q][q], a[p][q]];
        if (Math.abs(pq) < 1e-14) continue;
        moved = true;
        const angle = Math.atan((2 * pq) / (qq - pp)) / 2;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        rotate(a[p], a[q], cos, sin);
        rotate(vectors[p], vectors[q], cos, sin);
        a[p][p] = pp - (sin / cos) * pq;
        a[q][q] = qq + (sin / cos) * pq;
        a[p][q] = a[q][p] = 0;
        for (let k = 0; k < a.length; k++) {
          a[k][p] = a[p][k];
          a[k][q] = a[q][k];
        }
      }
    }
  }
  return { values: a.map((row, i) => row[i]), vectors };
}

/**
 * A positive definite correlation matrix whose entries are within twice `rounding` of the given
 * ones, if one is found. It alternates between raising the negative eigenvalues and drawing each
 * entry back to within `rounding`.
 */
export function nearbyCorrelation(matrix: number[][], rounding: number): number[][] | undefined {
  let current = matrix;
  for (let step = 0; step < MOST_PROJECTIONS; step++) {
    const { values, vectors } = eigensystem(current);
    // Rounding n entries of a row moves no eigenvalue further than this.
    if (Math.min(...values) < -2 * matrix.length * rounding) return undefined;
    const raised = current.map((row, i) =>
      row.map((entry, j) =>
        values.reduce(
          (sum, value, k) => sum + Math.max(FLOOR - value, 0) * (vectors[k][i] * vectors[k][j]),
          entry,
        ),
      ),
    );
    const scaled = raised.map((row, i) =>
      row.map((x, j) => (i === j ? 1 : x / Math.sqrt(raised[i][i] * raised[j][j]))),
    );
    if (scaled.every((row, i) => row.every((x, j) => Math.abs(x - matrix[i][j]) <= 2 * rounding)))
      return scaled;
    current = raised.map((row, i) =>
      row.map((x, j) =>
        i === j ? 1 : Math.min(Math.max(x, matrix[i][j] - rounding), matrix[i][j] + rounding),
      ),
    );
  }
  return undefined;
}
