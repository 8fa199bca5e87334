import { DenseMatrix, dotAt } from "./dense-matrix.js";

/** The side of the square of sums that the inner loop holds in registers. */
const TILE = 3;
/** This many rows are finished together, so that each earlier row is fetched from memory once for all of them. */
const BAND = 8 * TILE;
const sums = new Float64Array(TILE * TILE);

/** Fills `sums` with the dot products of three rows from j and three from k, over these columns. */
function tileProducts(L: Float64Array, n: number, j: number, k: number, from: number, to: number): void {
  const start = (row: number): number => Math.min(row, n - 1) * n;
  // prettier-ignore
  const p0 = start(j), p1 = start(j + 1), p2 = start(j + 2), q0 = start(k), q1 = start(k + 1), q2 = start(k + 2);
  // prettier-ignore
  let s00 = 0, s01 = 0, s02 = 0, s10 = 0, s11 = 0, s12 = 0, s20 = 0, s21 = 0, s22 = 0;
  // prettier-ignore
  for (let l = from; l < to; l++) {
    const b0 = L[q0 + l], b1 = L[q1 + l], b2 = L[q2 + l];
    let a = L[p0 + l];
    s00 += a * b0; s01 += a * b1; s02 += a * b2;
    a = L[p1 + l];
    s10 += a * b0; s11 += a * b1; s12 += a * b2;
    a = L[p2 + l];
    s20 += a * b0; s21 += a * b1; s22 += a * b2;
  }
  // prettier-ignore
  { sums[0] = s00; sums[1] = s01; sums[2] = s02; sums[3] = s10; sums[4] = s11; sums[5] = s12; sums[6] = s20; sums[7] = s21; sums[8] = s22; }
}

/** Fills one tile of L, given `sums` over the columns before it. False at a pivot that is not positive and finite. */
function finishTile(L: Float64Array, { n, entries }: DenseMatrix, shift: number, top: number, left: number): boolean {
  for (let j = top; j < top + TILE && j < n; j++) {
    for (let k = left; k < left + TILE && k <= j; k++) {
      let rest = entries[j * n + k] + (k === j ? shift : 0) - sums[(j - top) * TILE + k - left];
      for (let l = left; l < k; l++) rest -= L[j * n + l] * L[k * n + l];
      if (k === j && !(rest > 0 && rest < Infinity)) return false;
      L[j * n + k] = k === j ? Math.sqrt(rest) : rest / L[k * n + k];
    }
  }
  return true;
}

/** LLᵀ = H + shift·I in doubles. This is the textbook recurrence, so its backward error is the textbook's. */
export class DenseCholesky {
  private constructor(readonly L: DenseMatrix) {}

  /** Reads the lower triangle of H. Undefined if a pivot is not positive and finite. */
  static of(H: DenseMatrix, shift = 0): DenseCholesky | undefined {
    const { n, entries } = H;
    const L = new Float64Array(n * n);
    // The leading zeros of a row of H stay zeros in L. These are the fewest that each tile of rows has.
    const zeros = new Int32Array(n);
    for (let top = 0; top < n; top += TILE) {
      zeros[top] = top;
      for (let j = top; j < Math.min(top + TILE, n); j++) {
        for (let k = 0; k < zeros[top]; k++) if (entries[j * n + k] !== 0) zeros[top] = k;
      }
    }
    for (let band = 0; band < n; band += BAND) {
      const end = Math.min(band + BAND, n);
      for (let left = 0; left < end; left += TILE) {
        for (let top = Math.max(band, left); top < end; top += TILE) {
          if (left + TILE <= zeros[top]) continue;
          tileProducts(L, n, top, left, Math.max(zeros[top], zeros[left]), left);
          if (!finishTile(L, H, shift, top, left)) return undefined;
        }
      }
    }
    return new DenseCholesky(new DenseMatrix(n, n, L));
  }

  /** L⁻¹g. */
  forward(g: ArrayLike<number>): Float64Array {
    const { n, entries } = this.L;
    const y = new Float64Array(n);
    for (let j = 0; j < n; j++) y[j] = (g[j] - dotAt(entries, j * n, y, 0, j)) / entries[j * n + j];
    return y;
  }

  /** L⁻ᵀy. A shorter y stands for one that ends in zeros, and so does the result. */
  backward(y: ArrayLike<number>): Float64Array {
    const { n, entries } = this.L;
    const x = Float64Array.from(y);
    for (let j = x.length - 1; j >= 0; j--) {
      const value = (x[j] /= entries[j * n + j]);
      if (value !== 0) for (let k = 0; k < j; k++) x[k] -= entries[j * n + k] * value;
    }
    return x;
  }

  /** (LLᵀ)⁻¹g. */
  solve(g: ArrayLike<number>): Float64Array {
    return this.backward(this.forward(g));
  }

  /** ‖L⁻¹g‖, which is Newton's decrement when g is the gradient. */
  dualNorm(g: ArrayLike<number>): number {
    const y = this.forward(g);
    return Math.sqrt(dotAt(y, 0, y, 0, y.length));
  }
}
