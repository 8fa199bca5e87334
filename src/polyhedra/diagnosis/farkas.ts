import { nullSpace } from "../../arithmetic/rational/elimination.js";
import { combination, transposed } from "../../arithmetic/rational/integer-vectors.js";
import { gcd } from "../../arithmetic/rational/integers.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { overCommonDenominator } from "../../arithmetic/rational/vectors.js";
import type { Polyhedron } from "../polyhedron.js";

export interface Multiplier {
  readonly index: number;
  readonly multiplier: Rational;
}

/** Farkas's proof that a set is empty: these multiples of its rows add up to 0ᵀx ≥ gap, with gap > 0. */
export interface Empty {
  readonly status: "empty";
  /** Rows of Ax ≥ b, with positive multipliers. */
  readonly rows: readonly Multiplier[];
  /** Rows of Aeq x = beq, with multipliers of either sign. */
  readonly equalities: readonly Multiplier[];
  readonly gap: Rational;
}

/**
 * Finds and checks whole multipliers for rows that, given the equalities, are an irreducible conflict.
 * Irreducible rows have only one set of multipliers, so solving for any finds the positive ones.
 */
export function farkas({ variables, A, b, Aeq, beq }: Polyhedron, conflict: readonly number[]): Empty {
  const n = variables.length;
  const indices = conflict.toSorted((i, j) => i - j);
  const stated = [...indices.map((i) => [...A[i], b[i]]), ...Aeq.map((row, i) => [...row, beq[i]])];
  const cleared = stated.map(overCommonDenominator);
  // One more row, 0ᵀx ≥ −1, whose multiplier is the gap.
  const rows = [...cleared.map(({ numerators }) => numerators), new Array<bigint>(n + 1).fill(0n).with(n, -1n)];
  const space = nullSpace(transposed(rows, n + 1), rows.length);
  // Only the last vector is made: a whole basis has an entry for each pair of redundant equalities.
  const y = space.free.length > 0 ? space.vector(space.free.length - 1) : [];
  const proved =
    (y.at(-1) ?? 0n) > 0n &&
    indices.every((_, k) => y[k] >= 0n) &&
    combination(y, rows, n + 1).every((entry) => entry === 0n);
  if (!proved) throw new Error("the conflicting rows have no multipliers");
  const whole = cleared.map(({ denominator }, k) => y[k] * denominator);
  const common = whole.reduce(gcd, 0n);
  const listed = (places: readonly number[], offset: number): Multiplier[] =>
    places
      .map((index, k) => ({ index, multiplier: Rational.of(whole[offset + k] / common) }))
      .filter(({ multiplier }) => multiplier.sign !== 0);
  return {
    status: "empty",
    rows: listed(indices, 0),
    equalities: listed([...Aeq.keys()], indices.length),
    gap: Rational.of(y[stated.length], common),
  };
}
