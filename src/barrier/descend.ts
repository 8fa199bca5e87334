import type { Arithmetic, Factor } from "../arithmetic/arithmetic.js";
import { transpose, type Matrix, type Vector } from "../arithmetic/rational/vectors.js";
import { FULL_STEP, roughMinimizer, roughStep } from "./rough-minimizer.js";

/**
 * F on an affine subspace: φ(z) = −Σ ln(slacks + Σⱼ zⱼ·changes[j])ᵢ. The centre, a minimiser over a subspace and a
 * line search are all the minimiser of such a φ. There is at least one change.
 */
export interface Restriction<T> {
  readonly slacks: Vector<T>;
  readonly changes: Matrix<T>;
}

/** Where Newton's method stopped, with φ's factored Hessian and Newton decrement there. */
export interface Descent<T> {
  readonly z: Vector<T>;
  readonly factor: Factor<T>;
  readonly decrement: T;
}

const MOST_STEPS = 500;

/** The slacks, with `unknown` for any that is not surely positive: nothing is defined outside P. */
export function insideOnly<T>(num: Arithmetic<T>, slacks: Vector<T>): Vector<T> {
  return slacks.map((slack) => (num.compare(slack, num.zero) === 1 ? slack : num.unknown));
}

/** U for φ at z: the changes, relative to the slacks there. */
export function relativeChanges<T>(num: Arithmetic<T>, { slacks, changes }: Restriction<T>, z: Vector<T>): Matrix<T> {
  let moved = slacks;
  for (let j = 0; j < z.length; j++) moved = num.along(moved, z[j], changes[j]);
  const inside = insideOnly(num, moved);
  return changes.map((change) => num.quotients(change, inside));
}

/** A start for `descend` from plain doubles. */
export function roughStart<T>(num: Arithmetic<T>, { slacks, changes }: Restriction<T>): Vector<T> {
  const sizes = slacks.map((slack) => num.toNumber(slack));
  const U = changes.map((change) => change.map((entry, i) => num.toNumber(entry) / sizes[i]));
  return roughMinimizer(U).map((entry) => num.near(entry));
}

/** A step to near the minimum along Newton's direction. Far from ω it gains much more than a damped step. */
function searchedLength<T>(num: Arithmetic<T>, U: Matrix<T>, step: Vector<T>): T {
  return num.near(roughStep(num.product(transpose(U), step).map((entry) => num.toNumber(entry))));
}

/**
 * Newton's method on φ until the arithmetic can do no better. It starts from `guess`, or from 0 if that turns out to
 * lie outside. Iterates are single points even in intervals, so that widths do not build up.
 */
export function descend<T>(num: Arithmetic<T>, restriction: Restriction<T>, guess?: Vector<T>): Descent<T> {
  let z = guess ?? restriction.changes.map(() => num.zero);
  let promised: T | undefined;
  for (let count = 0; ; count++) {
    const U = relativeChanges(num, restriction, z);
    const pull = U.map((row) => num.sum(row));
    const factor = num.factor(U);
    const decrement = factor.dualNorm(pull);
    const size = num.toNumber(decrement);
    if (guess && count === 0 && Number.isNaN(size)) return descend(num, restriction);
    const isNoise =
      num.compare(decrement, num.zero) !== 1 || (promised !== undefined && num.compare(decrement, promised) !== -1);
    if (isNoise || count === MOST_STEPS) return { z, factor, decrement };
    const step = factor.solve(pull);
    const length = size < FULL_STEP ? num.one : searchedLength(num, U, step);
    z = num.along(z, length, step).map((entry) => num.midpoint(entry));
    // The next decrement is about the square of this one. Intervals never tie, so they always evaluate it.
    const remaining = num.mul(decrement, decrement);
    if (num.compare(num.add(num.one, remaining), num.one) === 0) return { z, factor, decrement: remaining };
    promised = size < FULL_STEP ? num.mul(decrement, num.near(0.5)) : undefined;
  }
}
