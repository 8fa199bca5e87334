import { integerProduct } from "../../arithmetic/dense/integer-product.js";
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
