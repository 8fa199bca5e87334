import { nullSpace } from "../../arithmetic/rational/elimination.js";
import {
  combination,
  integerDot,
  scaledDouble,
  magnitude,
  shifted,
  withoutCommonFactor,
} from "../../arithmetic/rational/integer-vectors.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { primitive, type Matrix, type Vector } from "../../arithmetic/rational/vectors.js";
import { FloatSimplex } from "./float-simplex.js";
import { balancings, type Balanced, type Rows } from "./integer-system.js";
import { provesBounded } from "./proves-bounded.js";
import { findInside } from "./relative-interior.js";

/** A direction d ≠ 0 with Ad ≥ 0, in coprime integers. Along a line, Ad = 0. */
export interface Recession<T = bigint> {
  readonly direction: Vector<T>;
  readonly line: boolean;
}

/** Tries Ad ≥ 0, sumᵀd ≥ 1 in doubles. If that fails, the weights on A's rows that its multipliers amount to. */
function cancellingWeights(
  { entries, columnShifts }: Balanced,
  sum: Vector<bigint>,
  top: number,
): number[] | undefined {
  const size = Math.ceil(Math.max(...sum.map((entry, j) => magnitude(entry) + columnShifts[j])));
  const last = Float64Array.from(sum, (entry, j) => scaledDouble(entry, columnShifts[j] - size));
  const { active, isCapped } = new FloatSimplex([...entries, last], [...entries.map(() => 0), -1], sum.length, {
    walls: entries.length,
  });
  const shared = (active.get(entries.length) ?? 0) * 2 ** (top - size);
  return isCapped ? undefined : entries.map((_, i) => shared + (active.get(i) ?? 0));
}

/**
 * A d with Ad ≥ 0 along which every row grows that can; undefined when it is proved that none can. Only the first
 * n entries of each row are read. Any positive sum of the rows grows along such a d, which fixes its length.
 */
export function findRay(rows: Rows, n: number): Vector<bigint> | undefined {
  let sum: Vector<bigint> = [];
  for (const balanced of balancings(rows, n)) {
    const top = balanced.rowShifts.reduce((most, shift) => Math.max(most, shift), 0);
    const factors = balanced.rowShifts.map((shift) => shifted(1n, top - shift));
    sum = combination(factors, rows, n);
    if (sum.every((entry) => entry === 0n)) return undefined;
    const weights = cancellingWeights(balanced, sum, top);
    if (weights && provesBounded(rows, balanced, weights)) return undefined;
  }
  const cone = [...rows.map((row) => [...row.slice(0, n), 0n]), [...withoutCommonFactor(sum), -1n]];
  const inside = findInside(cone, [], n);
  if (inside.status === "empty") return undefined;
  const d = inside.space.member(inside.point);
  if (cone.some((row) => integerDot(row, d) < 0n)) throw new Error("a ray has left its cone");
  return withoutCommonFactor(d.slice(0, n));
}

/** A d ≠ 0 with Ad = 0, for the first n entries of each row. */
export function findLine(rows: Rows, n: number): Vector<bigint> | undefined {
  const normals = rows.map((row) => row.slice(0, n));
  const lines = nullSpace(normals, n);
  return lines.free.length > 0 ? lines.vector(0) : undefined;
}

/** A ray or a line of the set that the rows describe; undefined when it is proved that Ad ≥ 0 forces d = 0. */
export function recessionOf(rows: Rows, n: number): Recession | undefined {
  const line = findLine(rows, n);
  const direction = line ?? findRay(rows, n);
  return direction && { direction, line: line !== undefined };
}

/** The same for {x : Ax ≥ b}. Give n if A may have no rows. */
export function findRecession(A: Matrix, n = A.at(0)?.length ?? 0): Recession<Rational> | undefined {
  const recession = recessionOf(A.map(primitive), n);
  return recession && { ...recession, direction: recession.direction.map((entry) => Rational.of(entry)) };
}
