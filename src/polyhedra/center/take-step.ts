import { asFactor } from "../../arithmetic/dense/doubles.js";
import { ROUNDOFF } from "../../arithmetic/intervals/enclosure.js";
import { scaledInteger } from "../../arithmetic/rational/integer-vectors.js";
import { bitLength } from "../../arithmetic/rational/integers.js";
import type { Rational } from "../../arithmetic/rational/rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { Barrier } from "../../barrier/barrier.js";
import { conjugateGradients } from "../../barrier/conjugate-gradients.js";
import { FULL_STEP } from "../../barrier/rough-minimizer.js";
import { DenseBarrier, FixedBarrier } from "./local-barriers.js";
import type { LocalView } from "./local-view.js";

export type Method = "newton" | "conjugate-directions" | "conjugate-gradients";

/** Doubles serve while the square of the decrement is this many times the rounding of a slack: at best, down to 2⁻¹⁷. */
const MARGIN = 2 ** 19;
/** Slacks that have drifted apart by this factor may have worsened the Hessian's condition by its square. */
const MOST_DRIFT = 256;
/** Bits beyond the square of the decrement, which absorb the conditioning that a view allows. */
const GUARD_BITS = 64;
/** Binary places kept of an iterate in doubles: all that the last of them has. */
export const FLOAT_PLACES = bitsForSquare(17);

/** About −log₂ x. */
export function leadingZeros(x: Rational): number {
  return bitLength(x.denominator) - bitLength(x.numerator);
}

/** Enough bits to resolve the square of a number with this many leading zeros. */
export function bitsForSquare(zeroBits: number): number {
  return 2 * Math.max(zeroBits, 0) + GUARD_BITS;
}

/** The end of a Newton step, whose length a line search sets while the decrement is large. */
function newtonIterate<T>(barrier: Barrier<T>, v: Vector<T>): Vector<T> {
  const { num } = barrier;
  const newton = barrier.newtonPoint(v);
  const d = num.difference(newton, v);
  const [slacks, change] = [barrier.slacks(v), barrier.changes(d)];
  const decrement = num.toNumber(num.length(num.quotients(change, slacks)));
  return decrement < FULL_STEP ? newton : num.along(v, barrier.stepLength(slacks, change), d);
}

/** Where one Newton step, one cycle, or n conjugate-gradient steps from v end. */
export function iterate<T>(barrier: Barrier<T>, v: Vector<T>, method: Method): Vector<T> {
  const { num } = barrier;
  const visited =
    method === "newton"
      ? [newtonIterate(barrier, v)]
      : method === "conjugate-directions"
        ? barrier.cycle(v)
        : conjugateGradients(barrier, v, { rule: "polak-ribiere", preconditioned: true });
  // After a very long step, or once the gradient is only noise, rounding can spoil the rest of a cycle, or take it
  // outside. F is convex, so a part of the way is still a gain.
  const end = visited.findLast((z) => z.every((entry) => num.compare(entry, num.zero) !== undefined)) ?? v;
  for (let share = 1, z = end; share > ROUNDOFF; z = num.along(v, num.near((share /= 2)), num.difference(end, v))) {
    if (barrier.slacks(z).every((slack) => num.compare(slack, num.zero) === 1)) return z;
  }
  return v;
}

/** Whether doubles can be trusted with the iteration from z, and its decrement is above `goal`. */
function doublesServe(barrier: DenseBarrier, z: Vector<number>, goal: number): boolean {
  const slacks = barrier.slacks(z);
  const least = slacks.reduce((a, b) => Math.min(a, b));
  if (!slacks.every((slack) => Math.max(slack, 1) < MOST_DRIFT * least)) return false;
  const rounding = (ROUNDOFF * z.reduce((sum, entry) => sum + Math.abs(entry), 1)) / least;
  const decrement = barrier.newtonDecrement(z);
  return decrement > goal && Math.min(decrement, 1) ** 2 > MARGIN * rounding;
}

/**
 * Up to `most` iterations in doubles, for as long as they serve, with no work in integers between them. Yields the z
 * after each, in units of 2^−FLOAT_PLACES.
 */
export function* floatSteps(view: LocalView, method: Method, goal: number, most: number): Generator<Vector<bigint>> {
  const { hessian } = view;
  const { dense, factor } = hessian;
  // Near the centre this spares setting up the barrier.
  if (factor.dualNorm(dense.transposeTimes(view.slacks.map(() => 1))) ** 2 <= MARGIN * ROUNDOFF) return;
  let z: Vector<number> = new Array<number>(dense.n).fill(0);
  const barrier = new DenseBarrier(dense, {
    at: z,
    factor: { ...asFactor(factor, dense.n), solve: (g) => hessian.solve(g) },
  });
  for (let count = 0; count < most && doublesServe(barrier, z, goal); count++) {
    z = iterate(barrier, z, method);
    yield z.map((entry) => scaledInteger(entry, FLOAT_PLACES));
  }
}

/** One iteration near the centre, in enough bits to leave the convergence quadratic. */
export function preciseStep(view: LocalView, method: Method, decrement: Rational): LocalView {
  const zeroBits = leadingZeros(decrement);
  // The second conjugate-gradient direction is as short as the decrement's square, and is itself squared.
  const bits = bitsForSquare(method === "conjugate-gradients" ? 2 * zeroBits : zeroBits);
  if (method === "newton") return view.moved(view.newtonStep(bits), bits);
  const barrier = new FixedBarrier(view.fixed(bits), bits);
  const z = iterate(barrier, new Array<bigint>(barrier.n).fill(0n), method);
  return view.moved(
    z.map((entry) => entry ?? 0n),
    bits,
  );
}
