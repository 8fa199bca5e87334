import { scaledDouble } from "../rational/integer-vectors.js";
import { bitLength } from "../rational/integers.js";
import type { Vector } from "../rational/vectors.js";
import { DenseMatrix } from "./dense-matrix.js";
import { entriesOf, roundRow, type IntegerRow } from "./integer-rows.js";

/** 2⁻ᵏ down to the least normal double, by halving, which is exact. */
const HALVINGS = new Float64Array(1023).fill(1);
for (let k = 1; k < HALVINGS.length; k++) HALVINGS[k] = HALVINGS[k - 1] / 2;

/** Stands for the exponent of 0. */
const NO_EXPONENT = -(2 ** 30);
const bytes = new DataView(new ArrayBuffer(8));

/** A matrix in doubles, whose column j is 2^shifts[j] times the true one. */
export interface Quotients {
  readonly matrix: DenseMatrix;
  readonly shifts: readonly number[];
}

/** Integers of any length, each rounded to mantissa · 2^exponent, with 1/2 ≤ |mantissa| ≤ 2 or 0. */
export class WideMatrix {
  readonly m: number;
  private readonly mantissas: Float64Array;
  private readonly exponents: Int32Array;

  /** The first n entries of each row. */
  constructor(
    rows: readonly IntegerRow[],
    readonly n: number,
  ) {
    this.m = rows.length;
    this.mantissas = new Float64Array(this.m * n);
    this.exponents = new Int32Array(this.m * n).fill(NO_EXPONENT);
    const values = new Float64Array(n);
    rows.forEach((row, i) => {
      roundRow(row, values);
      for (let j = 0, at = i * n; j < n; j++, at++) {
        if (values[j] === 0) continue;
        bytes.setFloat64(0, values[j]);
        const exponent = ((bytes.getUint16(0) >> 4) & 0x7ff) - 1023;
        if (exponent < HALVINGS.length) {
          this.exponents[at] = exponent;
          this.mantissas[at] = values[j] * HALVINGS[exponent];
        } else {
          this.exponents[at] = bitLength(entriesOf(row)[j]);
          this.mantissas[at] = scaledDouble(entriesOf(row)[j], -this.exponents[at]);
        }
      }
    });
  }

  /**
   * Entry (i, j) times 2^shifts[j] / divisors[i], for positive divisors. It is within 40 roundoffs (at most 36 of the
   * entry, two of the divisor and one of the quotient), plus 2⁻¹⁰²⁰ for underflow.
   * The shifts bring the largest entry of each column, unless all are 0, to a size from 1/4 to 4.
   */
  quotients(divisors: Vector<bigint>): Quotients {
    const { m, n } = this;
    const below = new WideMatrix([divisors], m);
    const tops = new Int32Array(n).fill(NO_EXPONENT / 2);
    const matrix = new DenseMatrix(m, n);
    // One row to a call: V8 compiles a long loop afresh each time that it meets new code after it.
    for (let i = 0; i < m; i++) this.raise(tops, i, below.exponents[i]);
    for (let i = 0; i < m; i++) this.divide(matrix.entries, tops, i, below.mantissas[i], below.exponents[i]);
    return { matrix, shifts: Array.from(tops, (top) => -top) };
  }

  private raise(tops: Int32Array, i: number, exponent: number): void {
    const { n, exponents } = this;
    for (let j = 0, at = i * n; j < n; j++, at++)
      if (exponents[at] - exponent > tops[j]) tops[j] = exponents[at] - exponent;
  }

  private divide(into: Float64Array, tops: Int32Array, i: number, mantissa: number, exponent: number): void {
    const { n, mantissas, exponents } = this;
    for (let j = 0, at = i * n; j < n; j++, at++) {
      const halvings = tops[j] + exponent - exponents[at];
      if (halvings < HALVINGS.length) into[at] = (mantissas[at] / mantissa) * HALVINGS[halvings];
    }
  }
}
