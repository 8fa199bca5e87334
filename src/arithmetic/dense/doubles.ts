import { Arithmetic, type Factor } from "../arithmetic.js";
import type { Rational, Sign } from "../rational/rational.js";
import type { Matrix, Vector } from "../rational/vectors.js";
import { DenseCholesky } from "./dense-cholesky.js";
import { DenseMatrix } from "./dense-matrix.js";

/** Plain doubles, which factor by Cholesky. Code that needs no QR uses these, and so does not wait for ml-matrix to load. */
export class Doubles extends Arithmetic<number> {
  readonly name = "float64";
  readonly zero = 0;
  readonly one = 1;
  readonly unknown = NaN;

  of(x: Rational): number {
    return x.toNumber();
  }

  near(x: number): number {
    return x;
  }

  toNumber(x: number): number {
    return x;
  }

  compare(a: number, b: number): Sign | undefined {
    if (!Number.isFinite(a) || !Number.isFinite(b)) return undefined;
    return a < b ? -1 : a > b ? 1 : 0;
  }

  add(a: number, b: number): number {
    return a + b;
  }

  sub(a: number, b: number): number {
    return a - b;
  }

  mul(a: number, b: number): number {
    return a * b;
  }

  div(a: number, b: number): number {
    return b === 0 ? NaN : a / b;
  }

  neg(a: number): number {
    return -a;
  }

  abs(a: number): number {
    return Math.abs(a);
  }

  max(a: number, b: number): number {
    return Math.max(a, b);
  }

  sqrt(a: number): number {
    return Math.sqrt(a);
  }

  log(a: number): number {
    return a > 0 ? Math.log(a) : NaN;
  }

  override exp(a: number): number {
    return Number.isFinite(a) ? Math.exp(a) : NaN;
  }

  override log1p(a: number): number {
    return a > -1 ? Math.log1p(a) : NaN;
  }

  override expm1(a: number): number {
    return Number.isFinite(a) ? Math.expm1(a) : NaN;
  }

  override along(x: Vector<number>, t: number, d: Vector<number>): Vector<number> {
    const moved = x.slice();
    for (let j = 0; j < moved.length; j++) moved[j] += t * d[j];
    return moved;
  }

  override quotients(a: Vector<number>, b: Vector<number>): Vector<number> {
    const result = a.slice();
    for (let j = 0; j < result.length; j++) result[j] = this.div(a[j], b[j]);
    return result;
  }

  override sum(a: Vector<number>): number {
    let total = 0;
    for (const entry of a) total += entry;
    return total;
  }

  override dot(a: Vector<number>, b: Vector<number>): number {
    let total = 0;
    for (let j = 0; j < a.length; j++) total += a[j] * b[j];
    return total;
  }

  override factor(U: Matrix<number>): Factor<number> {
    return asFactor(DenseCholesky.of(DenseMatrix.ofColumns(U).gram()), U.length);
  }
}

/** The kernel's factor of an n × n matrix as the methods take it. If there is none, every result is unknown. */
export function asFactor(cholesky: DenseCholesky | undefined, n: number): Factor<number> {
  const unknown = (length: number): number[] => new Array<number>(length).fill(NaN);
  return {
    solve: (g) => (cholesky ? plain(cholesky.solve(g)) : unknown(n)),
    dualNorm: (g) => cholesky?.dualNorm(g) ?? NaN,
    conjugateAxes: () =>
      Array.from({ length: n }, (_, k) => {
        const weights = cholesky ? plain(cholesky.backward(cholesky.L.row(k).subarray(0, k))) : unknown(k);
        return [...weights.map((weight) => -weight), 1];
      }),
  };
}

/** An ordinary array. The loop is many times faster than Array.from. */
export function plain(x: Float64Array): number[] {
  const copy = new Array<number>(x.length);
  for (let j = 0; j < x.length; j++) copy[j] = x[j];
  return copy;
}

export const doubles = new Doubles();
