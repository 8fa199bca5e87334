import type { Factor } from "../../arithmetic/arithmetic.js";
import { DenseCholesky } from "../../arithmetic/dense/dense-cholesky.js";
import type { DenseMatrix } from "../../arithmetic/dense/dense-matrix.js";
import { asFactor, doubles, plain } from "../../arithmetic/dense/doubles.js";
import { FixedPoint, type Fixed } from "../../arithmetic/dense/fixed-point.js";
import { zeros, type Matrix, type Vector } from "../../arithmetic/rational/vectors.js";
import { ApproximateBarrier } from "../../barrier/approximate-barrier.js";
import { roughStep } from "../../barrier/rough-minimizer.js";

/** The methods on {z : 1 + Az ≥ 0} in doubles, on the dense kernel. A is well conditioned, so Cholesky is safe. */
export class DenseBarrier extends ApproximateBarrier<number> {
  private last?: { readonly at: Vector<number>; readonly slacks: Vector<number> };

  /** `factored` is a Hessian that is already known. */
  constructor(
    private readonly dense: DenseMatrix,
    private factored?: { readonly at: Vector<number>; readonly factor: Factor<number> },
  ) {
    const A = Array.from({ length: dense.m }, (_, i) => plain(dense.row(i)));
    super(doubles, { rounded: { A, b: A.map(() => -1) } }, () => zeros(dense.n));
  }

  /** An iteration and the tests around it ask for the same slacks six times. */
  override slacks(z: Vector<number>): Vector<number> {
    if (this.last?.at !== z) this.last = { at: z, slacks: super.slacks(z) };
    return this.last.slacks;
  }

  override changes(d: Vector<number>): Vector<number> {
    return plain(this.dense.times(d));
  }

  override transposeTimes(w: Vector<number>): Vector<number> {
    return plain(this.dense.transposeTimes(w));
  }

  /** The last factor is kept, since the test of a point and the iteration from it need the same one. */
  override hessianFactor(z: Vector<number>, basis?: Matrix<number>): Factor<number> {
    if (basis) return super.hessianFactor(z, basis);
    if (this.factored?.at !== z) {
      const hessian = this.dense.gram(this.slacks(z).map((slack) => 1 / slack));
      this.factored = { at: z, factor: asFactor(DenseCholesky.of(hessian), this.n) };
    }
    return this.factored.factor;
  }

  /** Beside a facet the minimum may lie beyond the range of doubles. This search then goes as far as they can. */
  override stepLength(slacks: Vector<number>, change: Vector<number>): number {
    return roughStep(this.num.quotients(change, slacks));
  }
}

/** A search needs the curvature along its direction to at least this many units. */
const LEAST_SQUARE = 1n << 32n;

/** The same in fixed point, for A in units of 2⁻ᵇⁱᵗˢ. */
export class FixedBarrier extends ApproximateBarrier<Fixed> {
  constructor(A: Matrix<bigint>, bits: number) {
    const num = new FixedPoint(bits);
    super(num, { rounded: { A, b: A.map(() => -num.one) } }, () => zeros(A[0].length));
  }

  /** A gradient too short to search along counts as 0, which makes conjugate gradients restart with more bits. */
  override gradientAtSlacks(slacks: Vector<Fixed>): Vector<Fixed> {
    const g = super.gradientAtSlacks(slacks);
    return this.num.compare(this.num.dot(g, g), LEAST_SQUARE) === -1 ? g.map(() => 0n) : g;
  }
}
