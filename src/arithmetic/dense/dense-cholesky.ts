import { DenseMatrix, dotAt } from "./dense-matrix.js";

/** LLᵀ = H + shift·I in doubles. This is the textbook recurrence, so its backward error is the textbook's. */
export class DenseCholesky {
  private constructor(readonly L: DenseMatrix) {}

  /** Reads the lower triangle of H. Undefined if a pivot is not positive and finite. */
  static of(H: DenseMatrix, shift = 0): DenseCholesky | undefined {
    const { n, entries } = H;
    const L = new Float64Array(n * n);
    for (let j = 0; j < n; j++) {
      const row = j * n;
      // The leading zeros of a row of H stay zeros in L.
      let first = 0;
      while (first < j && entries[row + first] === 0) first++;
      for (let k = first; k < j; k++) {
        L[row + k] = (entries[row + k] - dotAt(L, row + first, L, k * n + first, k - first)) / L[k * n + k];
      }
      const pivot = entries[row + j] + shift - dotAt(L, row + first, L, row + first, j - first);
      if (!(pivot > 0 && pivot < Infinity)) return undefined;
      L[row + j] = Math.sqrt(pivot);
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
