import { shifted } from "../rational/integer-vectors.js";
import { absolute, bitLength } from "../rational/integers.js";
import type { Matrix, Vector } from "../rational/vectors.js";

// A short BigInt operation costs mostly its allocation. So a dense row is packed into one long integer, with a slot
// of bits for each entry, and is multiplied and added as a whole (Kronecker's substitution).

/** Packing pays from this many columns on, if one entry in `DENSE` is not 0 and a slot needs at most `WIDEST` bits. */
const LEAST_COLUMNS = 24;
const DENSE = 4;
const WIDEST = 1024;

/** Σ rowⱼ · 2^(j · slot). */
function packed(row: Vector<bigint>, slot: number): bigint {
  if (row.length === 1) return row[0];
  const half = row.length >> 1;
  return packed(row.slice(0, half), slot) + shifted(packed(row.slice(half), slot), half * slot);
}

/** Appends the entries that were packed. Each is below 2^(slot − 2) in size, so the low ones together are the signed remainder. */
function unpack(x: bigint, count: number, slot: number, into: bigint[]): bigint[] {
  if (count === 1) into.push(x);
  else {
    const half = count >> 1;
    const low = BigInt.asIntN(half * slot, x);
    unpack(low, half, slot, into);
    unpack(shifted(x - low, -half * slot), count - half, slot, into);
  }
  return into;
}

/** The bits of the largest entry in the first n columns. */
function mostBits(rows: Matrix<bigint>, n: number): number {
  let most = 0n;
  for (const row of rows) {
    for (let j = 0; j < Math.min(row.length, n); j++)
      if (row[j] !== 0n && absolute(row[j]) > most) most = absolute(row[j]);
  }
  return bitLength(most);
}

/** Each row of `weights` combines the rows of `matrix`, of n entries each. Missing weights are 0, and spare ones ignored. */
export function integerProduct(weights: Matrix<bigint>, matrix: Matrix<bigint>, n: number): bigint[][] {
  const places = matrix.map((row) => [...row.keys()].filter((j) => row[j] !== 0n));
  const terms = (factors: Vector<bigint>): number[] =>
    [...matrix.keys()].filter((k) => k < factors.length && factors[k] !== 0n);
  const filled = places.reduce((sum, { length }) => sum + length, 0);
  if (n >= LEAST_COLUMNS && filled * DENSE >= matrix.length * n) {
    const slot = mostBits(weights, matrix.length) + mostBits(matrix, n) + bitLength(BigInt(matrix.length)) + 2;
    if (slot <= WIDEST) {
      const rows = matrix.map((row) => packed(row, slot));
      const sumOf = (factors: Vector<bigint>): bigint =>
        terms(factors).reduce((sum, k) => sum + factors[k] * rows[k], 0n);
      return weights.map((factors) => unpack(sumOf(factors), n, slot, []));
    }
  }
  return weights.map((factors) => {
    const sum = new Array<bigint>(n).fill(0n);
    for (const k of terms(factors)) for (const j of places[k]) sum[j] += factors[k] * matrix[k][j];
    return sum;
  });
}
