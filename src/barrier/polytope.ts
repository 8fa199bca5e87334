import type { Rational } from "../arithmetic/rational/rational.js";
import { dot, type Matrix, type Vector } from "../arithmetic/rational/vectors.js";

/** The paper's P = {x : Ax ≥ b}: bounded, with a point where every slack is positive. */
export interface Polytope<T = Rational> {
  readonly A: Matrix<T>;
  readonly b: Vector<T>;
}

/** The affine subspace point + span(basis). */
export interface Subspace<T = Rational> {
  readonly point: Vector<T>;
  readonly basis: Matrix<T>;
}

/** Ax − b, exactly. */
export function exactSlacks({ A, b }: Polytope, x: Vector): Vector {
  return A.map((row, i) => dot(row, x).sub(b[i]));
}
