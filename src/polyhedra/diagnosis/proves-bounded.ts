import { combination, scaledInteger, shifted } from "../../arithmetic/rational/integer-vectors.js";
import { absolute } from "../../arithmetic/rational/integers.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import { SparseRow, spanningRows } from "./float-basis.js";
import type { Balanced, Rows } from "./integer-system.js";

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
  const sumOf = (indices: readonly number[], factors: Vector<bigint>): bigint[] => {
    const lifted = indices.map((i, k) => factors[k] && shifted(factors[k], top - rowShifts[i]));
    return combination(
      lifted,
      indices.map((i) => normals[i]),
      n,
    ).map((entry, j) => entry && shifted(entry, columnShifts[j]));
  };
  const one = shifted(1n, top + PLACES);
  const R = members.map((_, j) => edges.map((edge) => scaledInteger(edge[j], PLACES)));
  const inverts = R.every((row, j) => {
    const product = sumOf(members, row);
    return 2n * oneNorm(product.with(j, product[j] - one)) <= one;
  });
  const y = weights.map((weight) => scaledInteger(weight, PLACES));
  const largest = R.flat().reduce((most, entry) => (absolute(entry) > most ? absolute(entry) : most), 0n);
  const needed = 2n * largest * oneNorm(sumOf([...normals.keys()], y));
  return inverts && y.every((weight) => needed < weight * one);
}
