import { Matrix as DenseMatrix, QrDecomposition } from "ml-matrix";
import { TriangularFactor, type Factor } from "./arithmetic.js";
import { Doubles } from "./dense/doubles.js";
import { transpose, type Matrix } from "./rational/vectors.js";

/** Doubles, as a careful implementer would use them. */
export class Float64 extends Doubles {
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
