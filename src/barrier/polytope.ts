import type { Rational } from "../arithmetic/rational/rational.js";
import { dot, type Matrix, type Vector } from "../arithmetic/rational/vectors.js";

/** The set {x : Ax ≥ b}, for work in which it does not matter how often a row is repeated. */
export interface Inequalities<T = Rational> {
  readonly A: Matrix<T>;
  readonly b: Vector<T>;
}

/** The paper's P = {x : Ax ≥ b}: bounded, with a point where every slack is positive. */
export interface Polytope extends Inequalities {
  /** How many of the paper's m rows each listed row stands for: a whole number from 1. */
  readonly copies: readonly number[];
}

/** The affine subspace point + span(basis). */
export interface Subspace<T = Rational> {
  readonly point: Vector<T>;
  readonly basis: Matrix<T>;
}

/** The polytope with one copy of each row. */
export function polytopeOf({ A, b }: Inequalities): Polytope {
  return { A, b, copies: A.map(() => 1) };
}

/** The paper's m, which counts every copy. What a polytope costs is `A.length`. */
export function rowCount({ copies }: Polytope): number {
  return copies.reduce((total, count) => total + count, 0);
}

export function hasCopies({ copies }: Polytope): boolean {
  return copies.some((count) => count !== 1);
}

/** The listed rows at these positions. They keep their copies unless others are given. */
export function selectRows(
  { A, b, copies }: Polytope,
  rows: readonly number[],
  newCopies: readonly number[] = rows.map((i) => copies[i]),
): Polytope {
  return { A: rows.map((i) => A[i]), b: rows.map((i) => b[i]), copies: newCopies };
}

/** Ax − b, exactly. */
export function exactSlacks({ A, b }: Inequalities, x: Vector): Vector {
  return A.map((row, i) => dot(row, x).sub(b[i]));
}
