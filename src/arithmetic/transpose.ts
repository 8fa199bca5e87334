import type { Matrix } from "./rational-vectors.js";

/** The columns of a matrix that has at least one row. */
export function transpose<T>(rows: Matrix<T>): Matrix<T> {
  return rows[0].map((_, j) => rows.map((row) => row[j]));
}
