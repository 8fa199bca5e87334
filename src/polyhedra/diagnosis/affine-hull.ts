import { nullSpace, type NullSpace } from "../../arithmetic/rational/elimination.js";
import { combination, transposed, withoutCommonFactor } from "../../arithmetic/rational/integer-vectors.js";
import { lcm } from "../../arithmetic/rational/integers.js";
import { Rational } from "../../arithmetic/rational/rational.js";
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
export function restricted(rows: Rows, { free, vectors }: NullSpace): Rows {
  const width = vectors[0].length;
  if (free.length === width) return rows;
  const common = vectors.reduce((multiple, vector, k) => lcm(multiple, vector[free[k]]), 1n);
  const scaled = vectors.map((vector, k) =>
    vector.map((entry) => (entry === 0n ? 0n : entry * (common / vector[free[k]]))),
  );
  const substitution = transposed(scaled, width);
  return rows.map((row) => withoutCommonFactor(combination(row, substitution, free.length)));
}

export function toHull({ free, vectors }: NullSpace): Hull {
  const members = vectors.map((vector, k) =>
    vector.slice(0, -1).map((entry) => (entry === 0n ? Rational.ZERO : Rational.of(entry, vector[free[k]]))),
  );
  return { point: members[members.length - 1], basis: members.slice(0, -1), free: free.slice(0, -1) };
}
