import { Rational, type Sign } from "./rational/rational.js";
import type { Matrix, Vector } from "./rational/vectors.js";

/** A factored positive definite matrix H. */
export interface Factor<T> {
  /** H⁻¹g. */
  solve(g: Vector<T>): Vector<T>;
  /** √(gᵀH⁻¹g). */
  dualNorm(g: Vector<T>): T;
  /** gᵀH⁻¹g, where that is better found without the root. */
  dualSquare?(g: Vector<T>): T;
  /** What Gram–Schmidt makes of the axes in H's inner product, unnormalised: vector k has k + 1 entries, the last 1. */
  conjugateAxes(): Matrix<T>;
}

/** The Euclidean norm and the factor of UUᵀ, with a weight on each term of their sums. */
export type WeightedKernels<T> = Pick<Arithmetic<T>, "length" | "factor">;

/** H = LLᵀ, given by the entries of L below its diagonal, row by row, and those on it. */
export class TriangularFactor<T> implements Factor<T> {
  constructor(
    private readonly num: Arithmetic<T>,
    private readonly below: Matrix<T>,
    private readonly diagonal: Vector<T>,
  ) {}

  solve(g: Vector<T>): Vector<T> {
    return this.backward(this.forward(g));
  }

  dualNorm(g: Vector<T>): T {
    return this.num.length(this.forward(g));
  }

  conjugateAxes(): Matrix<T> {
    const { num } = this;
    return this.below.map((row) => [...this.backward(row).map((entry) => num.neg(entry)), num.one]);
  }

  /** L⁻¹g. */
  private forward(g: Vector<T>): Vector<T> {
    const { num, below, diagonal } = this;
    const y: T[] = [];
    for (let j = 0; j < g.length; j++) y.push(num.div(num.sub(g[j], num.dot(below[j], y)), diagonal[j]));
    return y;
  }

  /** L⁻ᵀy, for the leading block of L that is as large as y. */
  private backward(y: Vector<T>): Vector<T> {
    const { num, below, diagonal } = this;
    const x = y.slice();
    for (let j = x.length - 1; j >= 0; j--) {
      x[j] = num.div(x[j], diagonal[j]);
      for (let k = 0; k < j; k++) x[k] = num.sub(x[k], num.mul(below[j][k], x[j]));
    }
    return x;
  }
}

/**
 * The Cholesky factor of UUᵀ. In intervals it encloses the true factor of every U in the input, because each entry
 * is a formula in earlier ones; and a pivot that is not surely positive makes all later results unknown.
 *
 * It serves every arithmetic. The other two, DenseCholesky and roughModel, exist for speed in doubles.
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

/**
 * A number system. The method and every claim are written once against this class.
 *
 * No operation throws. One that has no answer, or none that this system can give, returns `unknown`, which spreads
 * as NaN does and compares as undefined. The vector kernels have plain defaults that a system may replace. The
 * busiest are loops, since a callback for each entry costs as much as the arithmetic.
 */
export abstract class Arithmetic<T> {
  abstract readonly name: string;
  abstract readonly zero: T;
  abstract readonly one: T;
  abstract readonly unknown: T;
  /** About how many bits a number keeps. It steers iterations, and no bound rests on it. */
  readonly precision: number = 53;
  /** What a product takes from the budget. Doubles are free, since counting their operations would cost as much. */
  readonly cost: number = 0;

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

  /** A system with no exponential knows only e⁰. */
  exp(a: T): T {
    return this.compare(a, this.zero) === 0 ? this.one : this.unknown;
  }

  /** ln(1 + a). A system that rounds replaces this, so as to keep the digits of a small a. */
  log1p(a: T): T {
    return this.log(this.add(this.one, a));
  }

  /** eᵃ − 1, likewise. */
  expm1(a: T): T {
    return this.sub(this.exp(a), this.one);
  }

  /** The product of `count` factors. 0⁰ is 1. */
  wholePower(base: T, count: bigint): T {
    // The product with zero keeps an unknown base unknown.
    if (count === 0n) return this.add(this.one, this.mul(this.zero, base));
    if (count === 1n) return base;
    const half = this.wholePower(base, count / 2n);
    const square = this.mul(half, half);
    return count % 2n === 0n ? square : this.mul(square, base);
  }

  /** A power of a base that is not negative, by logarithms. */
  realPower(base: T, exponent: T): T {
    if (this.compare(base, this.zero) === 0 && this.compare(exponent, this.zero) === 1) return this.zero;
    return this.exp(this.mul(exponent, this.log(base)));
  }

  /** The fraction that x is known to be. A system that rounds knows only whole numbers and halves. */
  toFraction(x: T): Rational | undefined {
    const halves = Math.round(2 * this.toNumber(x));
    const nearest = Number.isSafeInteger(halves) ? Rational.of(halves, 2) : undefined;
    return nearest && this.compare(x, this.of(nearest)) === 0 ? nearest : undefined;
  }

  /** Whether a is surely 0. */
  isZero(a: T): boolean {
    return this.compare(a, this.zero) === 0;
  }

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
    const result = x.slice();
    for (let j = 0; j < x.length; j++) result[j] = this.add(x[j], this.mul(t, d[j]));
    return result;
  }

  /** x − y. */
  difference(x: Vector<T>, y: Vector<T>): Vector<T> {
    const result = x.slice();
    for (let j = 0; j < x.length; j++) result[j] = this.sub(x[j], y[j]);
    return result;
  }

  /** Entry by entry, a · b. */
  products(a: Vector<T>, b: Vector<T>): Vector<T> {
    return a.map((entry, j) => this.mul(entry, b[j]));
  }

  /** Entry by entry, a / b. */
  quotients(a: Vector<T>, b: Vector<T>): Vector<T> {
    const result = a.slice();
    for (let j = 0; j < a.length; j++) result[j] = this.div(a[j], b[j]);
    return result;
  }

  /** The Euclidean norm. */
  length(a: Vector<T>): T {
    return this.sqrt(this.dot(a, a));
  }

  /** The matrix times x. */
  product(rows: Matrix<T>, x: Vector<T>): Vector<T> {
    const result: T[] = [];
    for (let i = 0; i < rows.length; i++) result.push(this.dot(rows[i], x));
    return result;
  }

  /** Factors UUᵀ. If it is singular, or seems so, the results are unknown. */
  factor(U: Matrix<T>): Factor<T> {
    return cholesky(this, U);
  }

  /** For positive weights. Entries are scaled by their roots first, so a factorisation sees which rows are heavy. */
  weighted(weights: Vector<T>): WeightedKernels<T> {
    const roots = weights.map((weight) => (weight === this.one ? weight : this.sqrt(weight)));
    return {
      length: (a) => this.length(this.products(a, roots)),
      factor: (U) => this.factor(U.map((row) => this.products(row, roots))),
    };
  }
}
