import { lowestTerms, splitVector, type Fraction } from "../rational/fraction.js";
import { bitLength, lcm } from "../rational/integers.js";
import { overCommonDenominator, transpose, type Matrix, type Vector } from "../rational/vectors.js";
import { charge, fractionSize, sizeOf } from "../budget.js";

/**
 * UUᵀ after Bareiss's fraction-free elimination. Each row of U is first multiplied by what its denominators share,
 * which is only a change of units; below, U and H = UUᵀ are in those units.
 *
 * Let D be the product of the denominators of U's columns. By Cauchy–Binet, D² times any minor of H is an integer,
 * whatever its size. Starting the elimination from the divisor D² keeps exactly those integers, so entries stay about
 * as long as D² instead of growing with each step.
 *
 * A weight p/q on a column is the whole weight pq on that column over q. Whole weights keep those minors integers.
 */
export class ExactFactor {
  private constructor(
    /** Row k as it stood when it was the pivot row, from the diagonal on. */
    private readonly rows: Matrix<bigint>,
    /** D², then the pivots. */
    private readonly divisors: Vector<bigint>,
    /** What each row of U was multiplied by. */
    private readonly units: Vector<bigint>,
  ) {}

  /** Undefined if UUᵀ is singular. U has at least one row. */
  static of(U: Matrix<Fraction>, weights?: Vector<Fraction>): ExactFactor | undefined {
    for (const entry of U.flat()) charge(10, fractionSize(entry));
    const split = U.map(splitVector);
    const columns = transpose(split.map(({ entries }) => entries)).map((column, i) => {
      const { numerators, denominator } = overCommonDenominator(column.map(lowestTerms));
      if (!weights) return { numerators, denominator, copies: 1n };
      charge(10, fractionSize(weights[i]));
      const { numerator: p, denominator: q } = lowestTerms(weights[i]);
      return { numerators, denominator: denominator * q, copies: p * q };
    });
    charge(
      4,
      columns.reduce((bits, { denominator }) => bits + bitLength(denominator), 0),
    );
    const scale = columns.reduce((product, { denominator }) => product * denominator, 1n) ** 2n;
    const rows = U.map(() => U.map(() => 0n));
    for (const { numerators, denominator, copies } of columns) {
      charge((U.length * (U.length + 3)) / 2, sizeOf(scale), 2 * sizeOf(denominator));
      const weight = (scale / denominator ** 2n) * copies;
      numerators.forEach((entry, j) => {
        for (let k = j; k < U.length && entry !== 0n; k++) rows[j][k] += entry * numerators[k] * weight;
      });
    }
    const divisors = [scale];
    for (const [k, pivotRow] of rows.entries()) {
      if (pivotRow[k] === 0n) return undefined;
      divisors.push(pivotRow[k]);
      charge(2 * (rows.length - k - 1) ** 2, sizeOf(pivotRow[k]));
      for (let i = k + 1; i < rows.length; i++) {
        for (let j = i; j < rows.length; j++) {
          rows[i][j] = (pivotRow[k] * rows[i][j] - pivotRow[i] * pivotRow[j]) / divisors[k];
        }
      }
    }
    return new ExactFactor(
      rows,
      divisors,
      split.map(({ shared }) => shared),
    );
  }

  solve(g: Vector<Fraction>): Vector<Fraction> {
    const { rows, divisors, units } = this;
    const size = Math.max(...g.map(fractionSize));
    charge(4, size);
    charge(2 * rows.length ** 2, size + sizeOf(divisors[rows.length]), sizeOf(divisors[rows.length]));
    const common = g.reduce((multiple, { denominator }) => lcm(multiple, denominator), 1n);
    const column = g.map(
      ({ numerator, denominator }, j) => numerator * (common / denominator) * units[j] * divisors[0],
    );
    rows.forEach((pivotRow, k) => {
      for (let i = k + 1; i < rows.length; i++) {
        column[i] = (pivotRow[k] * column[i] - pivotRow[i] * column[k]) / divisors[k];
      }
    });
    const denominator = divisors[rows.length] * common;
    return this.backward(column).map((entry, j) => ({ numerator: entry * units[j], denominator }));
  }

  conjugateAxes(): Matrix<Fraction> {
    return this.rows.map((_, k) => {
      charge((k * (k + 5)) / 2, sizeOf(this.divisors[k]));
      const entries = [...this.backward(this.rows.slice(0, k).map((row) => -row[k])), this.divisors[k]];
      const denominator = this.divisors[k] * this.units[k];
      return entries.map((entry, j) => ({ numerator: entry * this.units[j], denominator }));
    });
  }

  /** Solves the leading block for an eliminated column, times the block's pivot: integers, by Cramer's rule. */
  private backward(column: Vector<bigint>): bigint[] {
    const x = column.map((entry) => entry * this.divisors[column.length]);
    for (let i = x.length - 1; i >= 0; i--) {
      for (let j = i + 1; j < x.length; j++) x[i] -= this.rows[i][j] * x[j];
      x[i] /= this.rows[i][i];
    }
    return x;
  }
}
