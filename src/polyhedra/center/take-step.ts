import { scaledInteger } from "../../arithmetic/rational/integer-vectors.js";
import { bitLength } from "../../arithmetic/rational/integers.js";
import type { Rational } from "../../arithmetic/rational/rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { Barrier } from "../../barrier/barrier.js";
import { conjugateGradients } from "../../barrier/conjugate-gradients.js";
import { FULL_STEP } from "../../barrier/rough-minimizer.js";
import { FixedViewBarrier, FloatViewBarrier } from "./local-barriers.js";
import type { LocalView } from "./local-view.js";

export type Method = "newton" | "conjugate-directions" | "conjugate-gradients";

/** Down to a decrement of 2⁻¹⁷, its square is still well above the rounding of doubles. */
const FLOAT_BITS = 17;
/** Bits beyond the square of the decrement, which absorb the conditioning that a view allows. */
const GUARD_BITS = 64;

/** About −log₂ x. */
export function leadingZeros(x: Rational): number {
  return bitLength(x.denominator) - bitLength(x.numerator);
}

/** Enough bits to resolve the square of a number with this many leading zeros. */
export function bitsForSquare(zeroBits: number): number {
  return 2 * Math.max(zeroBits, 0) + GUARD_BITS;
}

/** Whether a line search sets the length of Newton's step at this decrement. */
export function isDamped(decrement: Rational): boolean {
  return decrement.toNumber() >= FULL_STEP;
}

/** One iteration from the origin. */
function iterate<T>(barrier: Barrier<T>, method: Method, damped: boolean): Vector<T> {
  const { num } = barrier;
  const v = new Array<T>(barrier.n).fill(num.zero);
  if (method === "newton") {
    const d = barrier.newtonPoint(v);
    return damped ? num.along(v, barrier.stepLength(barrier.slacks(v), barrier.changes(d)), d) : d;
  }
  const iterates =
    method === "conjugate-directions"
      ? barrier.cycle(v)
      : conjugateGradients(barrier, v, { rule: "polak-ribiere", preconditioned: true });
  // After very long steps rounding can spoil the rest of a cycle. The next one starts from exact slacks again.
  return iterates.findLast((z) => z.every((entry) => num.compare(entry, num.zero) !== undefined)) ?? v;
}

/** One Newton step, one cycle, or n conjugate-gradient steps, in a precision that leaves the convergence quadratic. */
export function takeStep(view: LocalView, method: Method, decrement: Rational): LocalView {
  const zeroBits = leadingZeros(decrement);
  // The second conjugate-gradient direction is as short as the decrement's square, and is itself squared.
  const bits = bitsForSquare(method === "conjugate-gradients" ? 2 * zeroBits : zeroBits);
  const z =
    zeroBits < FLOAT_BITS
      ? iterate(new FloatViewBarrier(view), method, isDamped(decrement)).map((entry) => scaledInteger(entry, bits))
      : iterate(new FixedViewBarrier(view, bits), method, false).map((entry) => entry ?? 0n);
  return view.moved(z, bits);
}
