import { Matrix as DenseMatrix, QrDecomposition } from "ml-matrix";
import { Arithmetic } from "./arithmetic.js";
import { TriangularFactor, type Factor } from "./factor.js";
import type { Rational, Sign } from "./rational.js";
import type { Matrix, Vector } from "./rational-vectors.js";
import { transpose } from "./transpose.js";

/** Plain doubles, as a careful implementer would use them. */
export class Float64 extends Arithmetic<number> {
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

  override dot(a: Vector<number>, b: Vector<number>): number {
    let total = 0;
    for (let j = 0; j < a.length; j++) total += a[j] * b[j];
    return total;
  }

  /** By QR of Uᵀ, which unlike Cholesky of UUᵀ does not square the condition number. */
  override factor(U: Matrix<number>): Factor<number> {
    if (U.length === 0 || U[0].length < U.length) return super.factor(U);
    // Householder QR loses light rows unless the heavy ones come first.
    const rows = transpose(U)
      .map((row) => ({ row, weight: this.dot(row, row) }))
      .sort((a, b) => b.weight - a.weight)
      .map(({ row }) => row);
    const R = new QrDecomposition(new DenseMatrix(rows)).upperTriangularMatrix;
    const below = U.map((_, j) => R.getColumn(j).slice(0, j));
    return new TriangularFactor(this, below, R.diag());
  }
}

export const float64 = new Float64();
