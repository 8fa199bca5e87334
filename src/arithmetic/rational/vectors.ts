import { gcd, lcm } from "./integers.js";
import { Rational } from "./rational.js";

export type Vector<T = Rational> = readonly T[];
/** A list of vectors: the rows of a matrix, or the members of a basis. */
export type Matrix<T = Rational> = readonly Vector<T>[];

export function dot(a: Vector, b: Vector): Rational {
  return a.reduce((sum, entry, j) => sum.add(entry.mul(b[j])), Rational.ZERO);
}

/** x + t·d. */
export function along(x: Vector, t: Rational, d: Vector): Vector {
  return x.map((entry, j) => entry.add(t.mul(d[j])));
}

export function difference(x: Vector, y: Vector): Vector {
  return x.map((entry, j) => entry.sub(y[j]));
}

export function zeros(n: number): Vector {
  return new Array<Rational>(n).fill(Rational.ZERO);
}

/** The n unit vectors. */
export function axes(n: number): Matrix {
  return zeros(n).map((_, i, origin) => origin.with(i, Rational.ONE));
}

/** The vector as integers over its least common denominator. */
export function overCommonDenominator(x: Vector): { numerators: bigint[]; denominator: bigint } {
  const denominator = x.reduce((common, entry) => lcm(common, entry.denominator), 1n);
  // A numerator that needs no factor is shared, which is most of the memory of a matrix of integers.
  const numerators = x.map(({ numerator: p, denominator: q }) =>
    q === denominator || p === 0n ? p : p * (denominator / q),
  );
  return { numerators, denominator };
}

/** The positive multiple of x whose entries are coprime integers. */
export function primitive(x: Vector): bigint[] {
  const { numerators } = overCommonDenominator(x);
  const common = numerators.reduce(
    (factor, entry) => (factor === 1n || entry === 0n ? factor : gcd(factor, entry)),
    0n,
  );
  return common <= 1n ? numerators : numerators.map((entry) => entry / common);
}

/** The columns of a matrix that has at least one row. */
export function transpose<T>(rows: Matrix<T>): Matrix<T> {
  return rows[0].map((_, j) => rows.map((row) => row[j]));
}
