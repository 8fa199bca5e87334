import type { Arithmetic } from "./arithmetic.js";
import type { Matrix, Vector } from "./rational-vectors.js";

/** A factored positive definite matrix H. */
export interface Factor<T> {
  /** H⁻¹g. */
  solve(g: Vector<T>): Vector<T>;
  /** √(gᵀH⁻¹g). */
  dualNorm(g: Vector<T>): T;
  /** What Gram–Schmidt makes of the axes in H's inner product, unnormalised: vector k has k + 1 entries, the last 1. */
  conjugateAxes(): Matrix<T>;
}

/** H = LLᵀ, given by the entries of L below its diagonal, row by row, and those on it. */
export class TriangularFactor<T> implements Factor<T> {
  constructor(
    private readonly num: Arithmetic<T>,
    private readonly below: Matrix<T>,
    private readonly diagonal: Vector<T>,
  ) {}

  solve(g: Vector<T>): Vector<T> {
    return this.backward(this.forward(g));
  }

  dualNorm(g: Vector<T>): T {
    return this.num.length(this.forward(g));
  }

  conjugateAxes(): Matrix<T> {
    const { num } = this;
    return this.below.map((row) => [...this.backward(row).map((entry) => num.neg(entry)), num.one]);
  }

  /** L⁻¹g. */
  private forward(g: Vector<T>): Vector<T> {
    const { num, below, diagonal } = this;
    const y: T[] = [];
    for (let j = 0; j < g.length; j++) y.push(num.div(num.sub(g[j], num.dot(below[j], y)), diagonal[j]));
    return y;
  }

  /** L⁻ᵀy, for the leading block of L that is as large as y. */
  private backward(y: Vector<T>): Vector<T> {
    const { num, below, diagonal } = this;
    const x = y.slice();
    for (let j = x.length - 1; j >= 0; j--) {
      x[j] = num.div(x[j], diagonal[j]);
      for (let k = 0; k < j; k++) x[k] = num.sub(x[k], num.mul(below[j][k], x[j]));
    }
    return x;
  }
}
