import type { Arithmetic } from "../../arithmetic/arithmetic.js";
import { cholesky } from "../../arithmetic/cholesky.js";
import type { Factor } from "../../arithmetic/factor.js";
import { FixedPoint } from "../../arithmetic/fixed-point.js";
import { Float64 } from "../../arithmetic/float64.js";
import { scaledInteger } from "../../arithmetic/integer-vectors.js";
import { bitLength } from "../../arithmetic/integers.js";
import type { Rational } from "../../arithmetic/rational.js";
import { zeros, type Matrix, type Vector } from "../../arithmetic/rational-vectors.js";
import { transpose } from "../../arithmetic/transpose.js";
import { ApproximateBarrier } from "../../barrier/approximate-barrier.js";
import { conjugateGradients } from "../../barrier/conjugate-gradients.js";
import { FULL_STEP, roughStep } from "../../barrier/rough-minimizer.js";
import type { LocalView } from "./local-view.js";

export type Method = "newton" | "conjugate-directions" | "conjugate-gradients";

/** Down to a decrement of 2⁻¹⁷, its square is still well above the rounding of doubles. */
const FLOAT_BITS = 17;
/** Bits beyond the square of the decrement, which absorb the conditioning that a view allows. */
const GUARD_BITS = 64;

/** A view is well conditioned, so Cholesky is safe, and it is several times faster than QR. */
class CholeskyFloat64 extends Float64 {
  override factor(U: Matrix<number>): Factor<number> {
    return cholesky(this, U);
  }
}

/** About −log₂ x. */
export function leadingZeros(x: Rational): number {
  return bitLength(x.denominator) - bitLength(x.numerator);
}

/** Enough bits to resolve the square of this decrement. */
export function bitsForSquare(zeroBits: number): number {
  return 2 * Math.max(zeroBits, 0) + GUARD_BITS;
}

/** Whether Newton's method shortens or lengthens its step, by a line search, at this decrement. */
export function isDamped(decrement: Rational): boolean {
  return decrement.toNumber() >= FULL_STEP;
}

/** One iteration from z = 0 in {z : 1 + Uᵀz ≥ 0}. */
function iterate<T>(num: Arithmetic<T>, U: Matrix<T>, method: Method, damped: boolean): Vector<T> {
  const rounded = { A: transpose(U), b: U[0].map(() => num.neg(num.one)) };
  const barrier = new ApproximateBarrier(num, { rounded }, () => zeros(U.length));
  const v = U.map(() => num.zero);
  if (method === "newton") {
    const d = barrier.newtonPoint(v);
    if (!damped) return d;
    return num.along(v, num.near(roughStep(barrier.changes(d).map((entry) => num.toNumber(entry)))), d);
  }
  const iterates =
    method === "conjugate-directions"
      ? barrier.cycle(v)
      : conjugateGradients(barrier, v, { rule: "polak-ribiere", preconditioned: true });
  // Conjugate gradients can use up the precision in fewer than n steps, and then restart early.
  return iterates.findLast((z) => z.every((entry) => num.compare(entry, num.zero) !== undefined)) ?? v;
}

/** One Newton step, one cycle, or n conjugate-gradient steps, in a precision that leaves the convergence quadratic. */
export function takeStep(view: LocalView, method: Method, decrement: Rational): LocalView {
  const zeroBits = leadingZeros(decrement);
  const bits = bitsForSquare(zeroBits);
  const z =
    zeroBits < FLOAT_BITS
      ? iterate(new CholeskyFloat64(), view.U, method, isDamped(decrement)).map((entry) => scaledInteger(entry, bits))
      : iterate(new FixedPoint(bits), view.fixedU(bits), method, false).map((entry) => entry ?? 0n);
  return view.moved(z, bits);
}
