import { cholesky } from "./cholesky.js";
import type { Factor } from "./factor.js";
import type { Rational, Sign } from "./rational.js";
import type { Matrix, Vector } from "./rational-vectors.js";

/**
 * A number system. The method and every claim are written once against this class.
 *
 * No operation throws. One that has no answer, or none that this system can give, returns `unknown`, which spreads
 * as NaN does and compares as undefined. The vector kernels have plain defaults that a system may replace.
 */
export abstract class Arithmetic<T> {
  abstract readonly name: string;
  abstract readonly zero: T;
  abstract readonly one: T;
  abstract readonly unknown: T;

  abstract of(x: Rational): T;
  /** A number at or near the double x, for guesses only. */
  abstract near(x: number): T;
  /** A double near x, for guesses and display only; NaN if x is unknown. */
  abstract toNumber(x: T): number;
  /** The sign of a − b, or undefined if this system cannot tell. */
  abstract compare(a: T, b: T): Sign | undefined;

  abstract add(a: T, b: T): T;
  abstract sub(a: T, b: T): T;
  abstract mul(a: T, b: T): T;
  abstract div(a: T, b: T): T;
  abstract neg(a: T): T;
  abstract abs(a: T): T;
  abstract max(a: T, b: T): T;
  abstract sqrt(a: T): T;
  abstract log(a: T): T;

  min(a: T, b: T): T {
    return this.neg(this.max(this.neg(a), this.neg(b)));
  }

  /** One number that x stands for. Iterations use it to shed an interval's width. */
  midpoint(x: T): T {
    return x;
  }

  vector(x: Vector): Vector<T> {
    return x.map((entry) => this.of(entry));
  }

  sum(a: Vector<T>): T {
    return a.reduce((total, entry) => this.add(total, entry), this.zero);
  }

  /** Σ aⱼbⱼ over the entries of a; b may be longer. */
  dot(a: Vector<T>, b: Vector<T>): T {
    return a.reduce((total, entry, j) => this.add(total, this.mul(entry, b[j])), this.zero);
  }

  /** x + t·d. */
  along(x: Vector<T>, t: T, d: Vector<T>): Vector<T> {
    return x.map((entry, j) => this.add(entry, this.mul(t, d[j])));
  }

  /** x − y. */
  difference(x: Vector<T>, y: Vector<T>): Vector<T> {
    return x.map((entry, j) => this.sub(entry, y[j]));
  }

  /** Entry by entry, a / b. */
  quotients(a: Vector<T>, b: Vector<T>): Vector<T> {
    return a.map((entry, j) => this.div(entry, b[j]));
  }

  /** The Euclidean norm. */
  length(a: Vector<T>): T {
    return this.sqrt(this.dot(a, a));
  }

  /** The matrix times x. */
  product(rows: Matrix<T>, x: Vector<T>): Vector<T> {
    return rows.map((row) => this.dot(row, x));
  }

  /** Factors UUᵀ. If it is singular, or seems so, the results are unknown. */
  factor(U: Matrix<T>): Factor<T> {
    return cholesky(this, U);
  }
}
