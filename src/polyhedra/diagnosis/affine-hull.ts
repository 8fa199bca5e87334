import { nullSpace, type NullSpace } from "../../arithmetic/rational/elimination.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";
import type { Subspace } from "../../barrier/polytope.js";
import type { Rows } from "./integer-system.js";

/** An affine subspace whose coordinates are some of the user's variables. */
export interface Hull extends Subspace {
  /** Coordinate k of the hull is variable `free[k]`; the equalities give the others. */
  readonly free: readonly number[];
}

/** The solutions of homogeneous equalities in n variables: directions first, then a point. Undefined if there are none. */
export function solutions(equalities: Rows, n: number): NullSpace | undefined {
  const space = nullSpace(equalities, n + 1);
  return space.free.at(-1) === n ? space : undefined;
}

/** The rows in the free variables, each times a positive number. */
export function restricted(rows: Rows, space: NullSpace): Rows {
  const { free } = space;
  if (free.length === rows.at(0)?.length) return rows;
  return rows.map((row) => {
    const reduced = space.reduced(row);
    return free.map((j) => reduced[j]);
  });
}

/** The basis has about n² entries, so it is made only when it is asked for. */
export function toHull(space: NullSpace): Hull {
  const { free } = space;
  const scaled = (vector: Vector<bigint>, k: number): Vector =>
    vector.slice(0, -1).map((entry) => (entry === 0n ? Rational.ZERO : Rational.of(entry, vector[free[k]])));
  let basis: Matrix | undefined;
  return {
    point: scaled(space.vector(free.length - 1), free.length - 1),
    get basis() {
      return (basis ??= space.vectors.slice(0, -1).map(scaled));
    },
    free: free.slice(0, -1),
  };
}
