import { Matrix as DenseMatrix, QrDecomposition } from "ml-matrix";
import { TriangularFactor, type Factor } from "./arithmetic.js";
import { Doubles, doubles } from "./dense/doubles.js";
import { transpose, type Matrix, type Vector } from "./rational/vectors.js";

/** R of a QR factorisation. Householder's method loses light rows unless the heavy ones come first. */
function triangleOf(rows: Matrix<number>): DenseMatrix {
  const weighed = rows.map((row) => ({ row, weight: doubles.dot(row, row) })).sort((a, b) => b.weight - a.weight);
  return new QrDecomposition(new DenseMatrix(weighed.map(({ row }) => row))).upperTriangularMatrix;
}

/** Whether rounding alone can account for all that some column of R adds to those before it. */
function seemsSingular(R: DenseMatrix, m: number): boolean {
  return R.diag().some(
    (pivot, j) => Math.abs(pivot) <= (4 + m) * Number.EPSILON * Math.max(...R.getColumn(j).map(Math.abs)),
  );
}

function evened(row: Vector<number>): Vector<number> {
  const largest = Math.max(...row.map(Math.abs));
  return largest > 0 ? row.map((entry) => entry / largest) : row;
}

/** Doubles, as a careful implementer would use them. */
export class Float64 extends Doubles {
  /** By QR of Uᵀ, which unlike Cholesky of UUᵀ does not square the condition number. */
  override factor(U: Matrix<number>): Factor<number> {
    if (U.length === 0) return super.factor(U);
    const rows = transpose(U);
    const R = rows.length < U.length ? undefined : triangleOf(rows);
    // One heavy row also makes the pivots small, and does no harm. Weights do not change the rank, so they are removed.
    if (!R || (seemsSingular(R, rows.length) && seemsSingular(triangleOf(rows.map(evened)), rows.length))) {
      const unknown = U.map(() => NaN);
      return new TriangularFactor(
        this,
        U.map((_, j) => unknown.slice(0, j)),
        unknown,
      );
    }
    return new TriangularFactor(
      this,
      U.map((_, j) => R.getColumn(j).slice(0, j)),
      R.diag(),
    );
  }
}

export const float64 = new Float64();
