import { cholesky, type Factor } from "../../arithmetic/arithmetic.js";
import { FixedPoint, type Fixed } from "../../arithmetic/dense/fixed-point.js";
import { Float64 } from "../../arithmetic/float64.js";
import { scaledDouble, scaledInteger } from "../../arithmetic/rational/integer-vectors.js";
import { bitLength } from "../../arithmetic/rational/integers.js";
import { zeros, transpose, type Matrix, type Vector } from "../../arithmetic/rational/vectors.js";
import { ApproximateBarrier } from "../../barrier/approximate-barrier.js";
import { roughStep } from "../../barrier/rough-minimizer.js";
import type { LocalView } from "./local-view.js";

/** A view is well conditioned, so Cholesky is safe, and it is several times faster than QR. */
class CholeskyFloat64 extends Float64 {
  override factor(U: Matrix<number>): Factor<number> {
    return cholesky(this, U);
  }
}

/** The methods on a view, in doubles. */
export class FloatViewBarrier extends ApproximateBarrier<number> {
  constructor({ U }: LocalView) {
    super(new CholeskyFloat64(), { rounded: { A: transpose(U), b: U[0].map(() => -1) } }, () => zeros(U.length));
  }

  /** Beside a facet the minimum may lie beyond the range of doubles. This search then goes as far as they can. */
  override stepLength(slacks: Vector<number>, change: Vector<number>): number {
    return roughStep(this.num.quotients(change, slacks));
  }
}

/** A search needs the curvature along its direction to at least this many units. */
const LEAST_SQUARE = 1n << 32n;

/** A round of refinement gains some 40 bits and costs 4/n of a Hessian, so it pays up to this many bits a dimension. */
const REFINED_BITS = 20;
/** A residual this short is far below the square of the decrement. */
const NOISE_BITS = 24;

/** The methods on a view, in fixed point. */
export class FixedViewBarrier extends ApproximateBarrier<Fixed> {
  constructor(
    private readonly view: LocalView,
    private readonly bits: number,
  ) {
    const num = new FixedPoint(bits);
    const A = transpose(view.fixedU(bits));
    super(num, { rounded: { A, b: A.map(() => -num.one) } }, () => zeros(A[0].length));
  }

  /** Each round solves for what is left of the residual in doubles, which spares forming the Hessian in BigInt. */
  override newtonPoint(v: Vector<Fixed>): Vector<Fixed> {
    const { num, bits } = this;
    if (bits > REFINED_BITS * this.n) return super.newtonPoint(v);
    const factor = this.view.scaled.hessian.roughFactor();
    const slacks = this.slacks(v);
    const U = this.U(v);
    let x = v;
    for (let before = Infinity; ;) {
      const relative = num.quotients(this.changes(num.difference(x, v)), slacks);
      const residual = num
        .product(
          U,
          relative.map((entry) => num.sub(num.one, entry)),
        )
        .map((entry) => entry ?? 0n);
      const size = Math.max(...residual.map(bitLength));
      if (size >= before || size <= NOISE_BITS) return x;
      const correction = factor.solve(residual.map((entry) => scaledDouble(entry, -size)));
      x = x.map((entry, k) => num.add(entry, scaledInteger(correction[k], size)));
      before = size;
    }
  }

  /** A gradient too short to search along counts as 0, which makes conjugate gradients restart with more bits. */
  override gradientAtSlacks(slacks: Vector<Fixed>): Vector<Fixed> {
    const g = super.gradientAtSlacks(slacks);
    return this.num.compare(this.num.dot(g, g), LEAST_SQUARE) === -1 ? g.map(() => 0n) : g;
  }
}
