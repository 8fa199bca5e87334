import type { Arithmetic } from "./arithmetic.js";
import { TriangularFactor, type Factor } from "./factor.js";
import type { Matrix } from "./rational-vectors.js";

/**
 * The Cholesky factor of UUᵀ. In intervals it encloses the true factor of every U in the input, because each entry
 * is a formula in earlier ones; and a pivot that is not surely positive makes all later results unknown.
 */
export function cholesky<T>(num: Arithmetic<T>, U: Matrix<T>): Factor<T> {
  const below: T[][] = [];
  const diagonal: T[] = [];
  for (let j = 0; j < U.length; j++) {
    const row: T[] = [];
    for (let k = 0; k < j; k++) row.push(num.div(num.sub(num.dot(U[j], U[k]), num.dot(row, below[k])), diagonal[k]));
    const pivot = num.sub(num.dot(U[j], U[j]), num.dot(row, row));
    diagonal.push(num.compare(pivot, num.zero) === 1 ? num.sqrt(pivot) : num.unknown);
    below.push(row);
  }
  return new TriangularFactor(num, below, diagonal);
}
