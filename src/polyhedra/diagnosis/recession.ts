import { integerProduct } from "../../arithmetic/dense/integer-product.js";
import { nullSpace } from "../../arithmetic/rational/elimination.js";
import {
  combination,
  integerDot,
  magnitude,
  scaledDouble,
  scaledInteger,
  shifted,
  withoutCommonFactor,
} from "../../arithmetic/rational/integer-vectors.js";
import { absolute } from "../../arithmetic/rational/integers.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { primitive, type Matrix, type Vector } from "../../arithmetic/rational/vectors.js";
import { spanningRows, SparseRow } from "./float-basis.js";
import { FloatSimplex } from "./float-simplex.js";
import { balancings, type Balanced, type Rows } from "./integer-system.js";
import { findInside } from "./relative-interior.js";

/** Binary places kept of the approximate inverse and of the weights. */
const PLACES = 60;

function oneNorm(x: Vector<bigint>): bigint {
  return x.reduce((sum, entry) => sum + absolute(entry), 0n);
}

/**
 * Whether weights y > 0 that nearly cancel the balanced rows S prove that Sd ≥ 0 forces d = 0. No system is solved
 * exactly. Let r = Sᵀy, let B be n of the rows, and let R have ‖I − RB‖∞ ≤ 1/2. If Sd ≥ 0 then
 * ‖d‖∞ ≤ 2 max|R| ‖Bd‖₁ ≤ 2 max|R| rᵀd / min y ≤ (2 max|R| ‖r‖₁ / min y) ‖d‖∞, so a factor below 1 leaves only d = 0.
 */
export function provesBounded(normals: Rows, balanced: Balanced, weights: readonly number[]): boolean {
  const { entries, rowShifts, columnShifts } = balanced;
  const n = columnShifts.length;
  const { members, edges } = spanningRows(
    entries.map((row) => new SparseRow(row)),
    n,
  );
  if (!weights.every(Number.isFinite) || !edges.every((edge) => edge.every(Number.isFinite))) return false;

  // Sums of the rows of S are kept in integers, times 2^top.
  const top = rowShifts.reduce((most, shift) => Math.max(most, shift), 0);
  const lifted = (i: number, factor: bigint): bigint => factor && shifted(factor, top - rowShifts[i]);
  const scaled = (sum: Vector<bigint>): bigint[] => sum.map((entry, j) => entry && shifted(entry, columnShifts[j]));
  const one = shifted(1n, top + PLACES);
  const R = members.map((_, j) => edges.map((edge) => scaledInteger(edge[j], PLACES)));
  const factors = R.map((row) => members.map((i, k) => lifted(i, row[k])));
  const basis = members.map((i) => normals[i].slice(0, n));
  const inverts = integerProduct(factors, basis, n)
    .map(scaled)
    .every((row, j) => 2n * oneNorm(row.with(j, row[j] - one)) <= one);
  const y = weights.map((weight) => scaledInteger(weight, PLACES));
  const largest = R.flat().reduce((most, entry) => (absolute(entry) > most ? absolute(entry) : most), 0n);
  const multipliers = y.map((weight, i) => lifted(i, weight));
  const needed = 2n * largest * oneNorm(scaled(combination(multipliers, normals, n)));
  return inverts && y.every((weight) => needed < weight * one);
}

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
